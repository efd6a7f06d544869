package org.cotidal.geoserver;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/**
 * Adds GDAL's no-data tag, with the value NaN, to a finished TIFF. A longer copy of the first directory goes at the end
 * of the file and the header is pointed to it, so nothing else moves (TIFF 6.0, section 2).
 */
final class NoDataTag {
    private static final int CLASSIC = 42;
    private static final int GDAL_NO_DATA = 42_113;
    private static final short ASCII = 2;
    private static final int ENTRY = 12;

    /** Four bytes, which an entry holds itself. */
    private static final byte[] NAN = "nan\0".getBytes(StandardCharsets.US_ASCII);

    private NoDataTag() {}

    /** A file that has the tag is left as it is. So is a BigTIFF, and a file too long for another directory. */
    static void addTo(FileChannel file) throws IOException {
        ByteBuffer header = read(file, 0, 8, ByteOrder.BIG_ENDIAN);
        ByteOrder order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        if (header.order(order).getShort(2) != CLASSIC) {
            return;
        }
        long start = Integer.toUnsignedLong(header.getInt(4));
        int count = Short.toUnsignedInt(read(file, start, 2, order).getShort(0));
        // The entries, in the order of their tags, and then the place of the next directory.
        ByteBuffer old = read(file, start + 2, count * ENTRY + 4, order);
        int at = 0;
        while (at < count * ENTRY && Short.toUnsignedInt(old.getShort(at)) < GDAL_NO_DATA) {
            at += ENTRY;
        }
        ByteBuffer directory = ByteBuffer.allocate(2 + ENTRY + old.capacity()).order(order);
        long end = file.size() + file.size() % 2;
        boolean present = at < count * ENTRY && Short.toUnsignedInt(old.getShort(at)) == GDAL_NO_DATA;
        if (present || end + directory.capacity() >= 1L << Integer.SIZE) {
            return;
        }
        directory.putShort((short) (count + 1)).put(old.slice(0, at));
        directory
                .putShort((short) GDAL_NO_DATA)
                .putShort(ASCII)
                .putInt(NAN.length)
                .put(NAN);
        directory.put(old.slice(at, old.capacity() - at));
        write(file, end, directory);
        write(file, 0, header.putInt(4, (int) end));
    }

    private static ByteBuffer read(FileChannel file, long position, int length, ByteOrder order) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException("The GeoTIFF is cut short");
            }
        }
        return bytes;
    }

    private static void write(FileChannel file, long position, ByteBuffer bytes) throws IOException {
        bytes.rewind();
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
