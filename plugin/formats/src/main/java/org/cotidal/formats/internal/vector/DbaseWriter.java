package org.cotidal.formats.internal.vector;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams a shapefile's attributes as dBASE III in UTF-8. The library that reads them would hold them all in memory. */
final class DbaseWriter {
    private static final int LONGEST_NAME = 10;
    private static final int LONGEST_TEXT = 254;
    private static final int MOST_FIELDS = 255;

    /** As GDAL declares real numbers. Every double fits, with an exponent if need be. */
    private static final int REAL_WIDTH = 24;

    private static final int REAL_DECIMALS = 15;

    private final List<Field> fields;
    private final char[] kinds;
    private final int[] widths;

    DbaseWriter(Schema schema) {
        fields = schema.fields();
        if (fields.size() > MOST_FIELDS) {
            throw ShapefileWriter.unfit("it has more than " + MOST_FIELDS + " fields");
        }
        kinds = new char[fields.size()];
        widths = new int[fields.size()];
        for (int i = 0; i < kinds.length; i++) {
            Field.Type type = fields.get(i).type();
            kinds[i] = type.isNumber() ? 'N' : type == Field.Type.BOOLEAN ? 'L' : type == Field.Type.DATE ? 'D' : 'C';
            // Readers tell the kinds of whole numbers by their widths.
            widths[i] = switch (type) {
                case SMALLINT, MEDIUMINT -> 9;
                case KEY, INTEGER -> 18;
                case FLOAT, REAL -> REAL_WIDTH;
                case DATE -> 8;
                default -> Math.max(1, Math.min(LONGEST_TEXT, fields.get(i).width()));
            };
        }
    }

    /** Widens the fields to hold a feature. */
    void measure(Feature feature, int number) {
        for (int i = 0; i < widths.length; i++) {
            Object value = feature.values().get(i);
            boolean fits = value == null
                    || (kinds[i] == 'N' && value instanceof Number)
                    || (kinds[i] == 'L' && value instanceof Boolean)
                    || (kinds[i] == 'D' && Field.Type.of(value) == Field.Type.DATE);
            if (!fits && kinds[i] != 'C') {
                throw ShapefileWriter.unfit(
                        "'" + fields.get(i).name() + "' of feature " + number + " is not of its field's type");
            }
            widths[i] = Math.max(widths[i], cell(value, kinds[i]).length);
            if (widths[i] > LONGEST_TEXT) {
                throw ShapefileWriter.unfit("'" + fields.get(i).name() + "' of feature " + number + " is longer than "
                        + LONGEST_TEXT + " bytes");
            }
        }
    }

    private static byte[] cell(@Nullable Object value, char kind) {
        String text = Field.text(value);
        if (kind == 'L') {
            text = value == null ? "?" : value.equals(true) ? "T" : "F";
        } else if (kind == 'D') {
            text = text.replace("-", "");
        } else if (kind == 'N' && value instanceof Double number) {
            text = !Double.isFinite(number) ? "" : text.length() > REAL_WIDTH ? number.toString() : text;
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private int rowBytes() {
        return 1 + Arrays.stream(widths).sum();
    }

    long size(int count) {
        return 32L * fields.size() + 34 + (long) count * rowBytes();
    }

    void write(Layer layer, int count, OutputStream out) throws IOException {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        ByteBuffer header = ByteBuffer.allocate(32 * fields.size() + 33).order(ByteOrder.LITTLE_ENDIAN);
        header.put(new byte[] {
            3, (byte) (today.getYear() - 1900), (byte) today.getMonthValue(), (byte) today.getDayOfMonth()
        });
        header.putInt(count).putShort((short) header.capacity()).putShort((short) rowBytes());
        List<String> names = Names.shortened(layer.schema().names(), LONGEST_NAME);
        for (int i = 0; i < widths.length; i++) {
            int start = 32 * (i + 1);
            boolean real = kinds[i] == 'N' && !fields.get(i).type().isWhole();
            header.put(start, names.get(i).getBytes(StandardCharsets.UTF_8)).put(start + 11, (byte) kinds[i]);
            header.put(start + 16, (byte) widths[i]).put(start + 17, (byte) (real ? REAL_DECIMALS : 0));
        }
        out.write(header.put(header.capacity() - 1, (byte) '\r').array());
        byte[] row = new byte[rowBytes()];
        layer.forEach(feature -> {
            Arrays.fill(row, (byte) ' ');
            for (int i = 0, start = 1; i < widths.length; start += widths[i++]) {
                byte[] cell = cell(feature.values().get(i), kinds[i]);
                System.arraycopy(cell, 0, row, kinds[i] == 'N' ? start + widths[i] - cell.length : start, cell.length);
            }
            out.write(row);
        });
        out.write(0x1A);
    }
}
