package org.cotidal.formats.exchange;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes OTIS's binary files, a Fortran record at a time. */
final class OtisFixtures {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ByteOrder order;

    OtisFixtures(ByteOrder order) {
        this.order = order;
    }

    /** A record of integers, floats and texts, each of its own type; other numbers are written as floats. */
    OtisFixtures record(Object... values) {
        ByteBuffer record = ByteBuffer.allocate(1 << 12).order(order).putInt(0);
        for (Object value : values) {
            if (value instanceof Integer number) {
                record.putInt(number);
            } else if (value instanceof String text) {
                record.put(text.getBytes(StandardCharsets.US_ASCII));
            } else if (value instanceof double[] numbers) {
                Arrays.stream(numbers).forEach(number -> record.putFloat((float) number));
            } else {
                record.putFloat(((Number) value).floatValue());
            }
        }
        int length = record.position() - Integer.BYTES;
        bytes.write(record.putInt(length).putInt(0, length).array(), 0, length + 2 * Integer.BYTES);
        return this;
    }

    /** The header of a file over the nodes of {@link GridFixtures}, which are the centres of its cells. */
    OtisFixtures header(String waves) {
        return record(4, 3, waves.length() / 4, -30.5, -27.5, 199.5, 203.5, waves);
    }

    /** The wave of {@link GridFixtures} as H exp(-ig), row by row. */
    OtisFixtures wave() {
        return record((Object) IntStream.range(0, 24)
                .mapToDouble(i -> part(i % 2 == 1, -1, GridFixtures.LONS[i / 2 % 4], GridFixtures.LATS[i / 8]))
                .toArray());
    }

    /** A part of that wave, in metres, as H exp(i sign g); zero on land. */
    static double part(boolean imaginary, int sign, double lon, double lat) {
        double phase = sign * Math.toRadians(GridFixtures.phase("", 0).value().applyAsDouble(lon, lat));
        return GridFixtures.amplitude("", "", 1, 0).value().applyAsDouble(lon, lat)
                * (imaginary ? Math.sin(phase) : Math.cos(phase));
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }
}
