package org.cotidal.formats.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.cotidal.engine.sphere.Lattice;

/** The tags of one tiled image of floats: an image file directory (TIFF 6.0, sections 2, 15 and 19; GeoTIFF 1.1). */
final class TiffDirectory {
    static final int HEADER_BYTES = 8;
    static final int ENTRY_BYTES = 12;

    static final int SUBFILE_TYPE = 254;
    static final int COMPRESSION = 259;
    static final int DESCRIPTION = 270;
    static final int PLANAR_CONFIGURATION = 284;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTE_COUNTS = 325;
    static final int GDAL_METADATA = 42_112;

    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS_PER_SAMPLE = 258;
    private static final int PHOTOMETRIC = 262;
    private static final int SAMPLES_PER_PIXEL = 277;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_LENGTH = 323;
    private static final int EXTRA_SAMPLES = 338;
    private static final int SAMPLE_FORMAT = 339;
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINT = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int GEO_KEYS = 34_735;
    private static final int GDAL_NO_DATA = 42_113;

    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;

    private static final int BLACK_IS_ZERO = 1;
    private static final int IEEE_FLOAT = 3;

    /** A header, then three keys: the model is geographic, a pixel is an area, and the system is EPSG:4326. */
    private static final int[] WGS_84 = {1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326};

    private record Entry(int type, int count, byte[] value) {}

    private final Map<Integer, Entry> entries = new TreeMap<>();

    /** An image with NaN for no-data, in square tiles. */
    TiffDirectory(int columns, int rows, int bands, int tileSize) {
        longs(WIDTH, columns).longs(HEIGHT, rows).shorts(SAMPLES_PER_PIXEL, bands);
        shorts(BITS_PER_SAMPLE, repeated(Float.SIZE, bands)).shorts(SAMPLE_FORMAT, repeated(IEEE_FLOAT, bands));
        shorts(TILE_WIDTH, tileSize).shorts(TILE_LENGTH, tileSize);
        shorts(PHOTOMETRIC, BLACK_IS_ZERO).text(GDAL_NO_DATA, "nan");
        if (bands > 1) {
            shorts(EXTRA_SAMPLES, new int[bands - 1]);
        }
    }

    /** The first bytes of a file whose first directory lies at {@code offset}. */
    static ByteBuffer header(long offset) throws IOException {
        return buffer(HEADER_BYTES)
                .put(new byte[] {'I', 'I', 42, 0})
                .putInt(unsigned(offset))
                .flip();
    }

    /** A place in the file, as its tags hold it. */
    static int unsigned(long offset) throws IOException {
        if (offset >> Integer.SIZE != 0) {
            throw new IOException("one grid takes more than the 4 GB that a TIFF can hold");
        }
        return (int) offset;
    }

    /** Places the image on a lattice, with its first row in the north. */
    TiffDirectory northUp(Lattice lattice) {
        double west = lattice.west() - lattice.lonStep() / 2;
        double north = lattice.south() - lattice.latStep() / 2 + lattice.rows() * lattice.latStep();
        return doubles(PIXEL_SCALE, lattice.lonStep(), lattice.latStep(), 0)
                .doubles(TIE_POINT, 0, 0, 0, west, north, 0)
                .shorts(GEO_KEYS, WGS_84);
    }

    /** The same with its first row in the south, which takes a 4 by 4 matrix. */
    TiffDirectory southUp(Lattice lattice) {
        double[] matrix = new double[16];
        matrix[0] = lattice.lonStep();
        matrix[3] = lattice.west() - lattice.lonStep() / 2;
        matrix[5] = lattice.latStep();
        matrix[7] = lattice.south() - lattice.latStep() / 2;
        matrix[15] = 1;
        return doubles(TRANSFORMATION, matrix).shorts(GEO_KEYS, WGS_84);
    }

    TiffDirectory shorts(int tag, int... values) {
        ByteBuffer bytes = buffer(Short.BYTES * values.length);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return put(tag, SHORT, values.length, bytes);
    }

    TiffDirectory longs(int tag, int... values) {
        ByteBuffer bytes = buffer(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return put(tag, LONG, values.length, bytes);
    }

    TiffDirectory text(int tag, String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.US_ASCII);
        return put(tag, ASCII, bytes.length, ByteBuffer.wrap(bytes));
    }

    private TiffDirectory doubles(int tag, double... values) {
        ByteBuffer bytes = buffer(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return put(tag, DOUBLE, values.length, bytes);
    }

    private TiffDirectory put(int tag, int type, int count, ByteBuffer value) {
        byte[] bytes = new byte[value.capacity()];
        value.get(0, bytes);
        entries.put(tag, new Entry(type, count, bytes));
        return this;
    }

    /** The length of {@link #encode}'s result, which is even. */
    int bytes() {
        return tableBytes()
                + entries.values().stream().mapToInt(TiffDirectory::spilled).sum();
    }

    /**
     * The directory, and after it the values that do not fit in their entries.
     *
     * @param offset where it will lie in the file; even
     * @param followed whether another directory comes straight after it
     */
    ByteBuffer encode(long offset, boolean followed) throws IOException {
        ByteBuffer out = buffer(bytes()).putShort((short) entries.size());
        int free = tableBytes();
        for (Map.Entry<Integer, Entry> tagged : entries.entrySet()) {
            Entry entry = tagged.getValue();
            out.putShort(tagged.getKey().shortValue())
                    .putShort((short) entry.type)
                    .putInt(entry.count);
            if (spilled(entry) == 0) {
                out.put(Arrays.copyOf(entry.value, Integer.BYTES));
            } else {
                out.putInt(unsigned(offset + free)).put(free, entry.value);
                free += spilled(entry);
            }
        }
        return out.putInt(followed ? unsigned(offset + free) : 0).clear();
    }

    private int tableBytes() {
        return Short.BYTES + ENTRY_BYTES * entries.size() + Integer.BYTES;
    }

    private static int spilled(Entry entry) {
        return entry.value.length <= Integer.BYTES ? 0 : (entry.value.length + 1) & ~1;
    }

    private static int[] repeated(int value, int count) {
        int[] values = new int[count];
        Arrays.fill(values, value);
        return values;
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
