package org.cotidal.processes.internal.geotools;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.coverage.grid.GridCoverage2D;

/**
 * Writes a GeoTIFF with the tags that GeoTools leaves out and GDAL, and so QGIS, looks for: NaN as no-data, the bands'
 * names and units, and the count of bands that are not colours. They go into a copy of the file's directory, which is
 * appended (TIFF 6.0, section 2).
 */
public final class GdalTags {
    private static final int ENTRY = 12;
    private static final int DIRECTORY_POINTER = 4;
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int EXTRA_SAMPLES = 338;
    private static final int NO_DATA = 42_113;

    private final ByteBuffer file;
    private final Map<Integer, byte[]> entries = new TreeMap<>();
    private final ByteArrayOutputStream values = new ByteArrayOutputStream();

    private GdalTags(byte[] tiff) {
        file = ByteBuffer.wrap(tiff).order(tiff[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int directory = file.getInt(DIRECTORY_POINTER);
        for (int i = 0; i < file.getShort(directory); i++) {
            int at = directory + Short.BYTES + i * ENTRY;
            entries.put(Short.toUnsignedInt(file.getShort(at)), Arrays.copyOfRange(tiff, at, at + ENTRY));
        }
    }

    public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        Rasters.writeGeoTiff(coverage, plain);
        byte[] tiff = plain.toByteArray();
        GdalTags tags = new GdalTags(tiff);
        int extra = coverage.getNumSampleDimensions() - 1;
        if (extra > 0) {
            tags.put(EXTRA_SAMPLES, SHORT, extra, new byte[extra * Short.BYTES]);
        }
        tags.putText(
                Integer.parseInt(TiffLabels.GDAL_TAG),
                TiffLabels.gdal(Rasters.names(coverage), Rasters.units(coverage)));
        tags.putText(NO_DATA, "nan");
        byte[] tail = tags.tail();
        out.write(tiff);
        out.write(tail);
    }

    private void putText(int tag, String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.US_ASCII);
        put(tag, ASCII, bytes.length, bytes);
    }

    private void put(int tag, int type, int count, byte[] value) {
        ByteBuffer entry = ByteBuffer.allocate(ENTRY).order(file.order());
        entry.putShort((short) tag).putShort((short) type).putInt(count);
        if (value.length <= Integer.BYTES) {
            entry.put(value);
        } else {
            entry.putInt(align());
            values.writeBytes(value);
        }
        entries.put(tag, entry.array());
    }

    /** Pads the tail to a word boundary, and returns that place in the file. */
    private int align() {
        if ((file.capacity() + values.size()) % 2 != 0) {
            values.write(0);
        }
        return file.capacity() + values.size();
    }

    /** The new values and directory, at which the file's header is made to point. */
    private byte[] tail() {
        file.putInt(DIRECTORY_POINTER, align());
        ByteBuffer directory = ByteBuffer.allocate(Short.BYTES + entries.size() * ENTRY + Integer.BYTES)
                .order(file.order());
        directory.putShort((short) entries.size());
        entries.values().forEach(directory::put);
        values.writeBytes(directory.array());
        return values.toByteArray();
    }
}
