package org.cotidal.formats.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Reads any part of a zip entry that was deflated without compression, as the grids of format 1 were. Such an entry is
 * a chain of plain blocks (RFC 1951, 3.2.4), so an index of the blocks finds any byte in the file.
 */
final class UncompressedEntry {
    /** A local header's mark, its bytes before the name, and the place of the name's length (APPNOTE 4.3.7). */
    private static final int LOCAL_MARK = 0x04034b50;

    private static final int LOCAL_BYTES = 30;
    private static final int NAME_LENGTH = 26;

    /** What follows an entry that was written to a stream: a mark, its checksum and its two lengths. */
    private static final int DESCRIPTOR_BYTES = 16;

    /** A block starts with its type, its length, and the complement of that. */
    private static final int BLOCK_HEAD = 5;

    private static final int LONGEST_BLOCK = 0xffff;

    private final long start;

    /** For each block that holds anything, its first byte's place in the content; then the content's length. */
    private final int[] inContent;

    /** The same bytes' places in the file, counted from {@link #start}. */
    private final int[] inFile;

    /** Indexes the entry whose data start at {@code start}, and checks all of it against its checksum. */
    UncompressedEntry(RandomAccessFile file, ZipEntry entry, long start) throws IOException {
        this.start = start;
        IntStream.Builder contents = IntStream.builder();
        IntStream.Builder places = IntStream.builder();
        ByteBuffer head = ByteBuffer.allocate(BLOCK_HEAD).order(ByteOrder.LITTLE_ENDIAN);
        byte[] block = new byte[LONGEST_BLOCK];
        CRC32 crc = new CRC32();
        int content = 0;
        for (int place = 0; content < entry.getSize() && place < entry.getCompressedSize(); ) {
            fetch(file, start + place, head);
            int length = head.getChar(1);
            fetch(file, start + place + BLOCK_HEAD, block, 0, length);
            crc.update(block, 0, length);
            if (length > 0) {
                contents.add(content);
                places.add(place + BLOCK_HEAD);
            }
            content += length;
            place += BLOCK_HEAD + length;
        }
        if (content != entry.getSize() || crc.getValue() != entry.getCrc()) {
            throw new IOException("fails its checksum");
        }
        inContent = contents.add(content).build().toArray();
        inFile = places.build().toArray();
    }

    /**
     * Where the data of each entry start, by name, for as long as the file is laid out as Cotidal wrote it. One that
     * another program has packed again has none.
     */
    static Map<String, Long> starts(ZipFile zip, RandomAccessFile file) throws IOException {
        Map<String, Long> starts = new HashMap<>();
        long position = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            byte[] name = entry.getName().getBytes(StandardCharsets.UTF_8);
            ByteBuffer head =
                    ByteBuffer.allocate(LOCAL_BYTES + name.length + BLOCK_HEAD).order(ByteOrder.LITTLE_ENDIAN);
            long end = position + LOCAL_BYTES + name.length + entry.getCompressedSize();
            if (entry.getCompressedSize() < entry.getSize() + BLOCK_HEAD
                    || entry.getCompressedSize() > Integer.MAX_VALUE - 2 * LONGEST_BLOCK
                    || end > file.length()) {
                break;
            }
            fetch(file, position, head);
            // The name's length, and after it that of the extra field, which is zero.
            if (head.getInt(0) != LOCAL_MARK
                    || head.getInt(NAME_LENGTH) != name.length
                    || !head.slice(LOCAL_BYTES, name.length).equals(ByteBuffer.wrap(name))
                    || (head.get(LOCAL_BYTES + name.length) & ~1) != 0) {
                break;
            }
            starts.put(entry.getName(), position + LOCAL_BYTES + name.length);
            position = end + DESCRIPTOR_BYTES;
        }
        return starts;
    }

    /** The heap that this index takes. */
    int bytes() {
        return Integer.BYTES * (inContent.length + inFile.length);
    }

    /** Reads so many bytes of the content from {@code offset} on, which must lie within it. */
    void read(RandomAccessFile file, int offset, byte[] into, int length) throws IOException {
        int found = Arrays.binarySearch(inContent, offset);
        int block = found < 0 ? -found - 2 : found;
        for (int done = 0; done < length; block++) {
            int count = Math.min(length - done, inContent[block + 1] - offset - done);
            fetch(file, start + inFile[block] + offset + done - inContent[block], into, done, count);
            done += count;
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
    private static void fetch(RandomAccessFile file, long position, ByteBuffer into) throws IOException {
        fetch(file, position, into.array(), 0, into.capacity());
    }

    /** Not through a channel, which an interrupt would close. */
    private static void fetch(RandomAccessFile file, long position, byte[] into, int offset, int length)
            throws IOException {
        synchronized (file) {
            file.seek(position);
            file.readFully(into, offset, length);
        }
    }
}
