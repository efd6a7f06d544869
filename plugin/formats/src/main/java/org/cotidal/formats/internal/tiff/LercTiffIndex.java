package org.cotidal.formats.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Where the tiles lie in a file of {@link LercTiffWriter}'s. It needs no check of its own: each tile has one. */
public final class LercTiffIndex {
    private final int parts;
    private final int[] offsets;
    private final int[] lengths;

    /** Reads a part of the file. */
    @FunctionalInterface
    public interface Bytes {
        /** Fills the start of {@code into} with {@code length} bytes, or fails. */
        void read(long offset, byte[] into, int length) throws IOException;
    }

    /** Reads the index of the first {@code parts} parts of a grid of so many tiles. */
    public LercTiffIndex(Bytes file, int tiles, int parts) throws IOException {
        this.parts = parts;
        long directory =
                Integer.toUnsignedLong(read(file, Integer.BYTES, Integer.BYTES).getInt());
        int count = Short.toUnsignedInt(read(file, directory, Short.BYTES).getShort());
        ByteBuffer entries = read(file, directory + Short.BYTES, count * TiffDirectory.ENTRY_BYTES);
        IntBuffer starts = values(file, entries, TiffDirectory.TILE_OFFSETS, tiles * parts);
        IntBuffer sizes = values(file, entries, TiffDirectory.TILE_BYTE_COUNTS, tiles * parts);
        offsets = new int[tiles];
        lengths = new int[tiles];
        starts.get(offsets);
        for (int i = 0; i < tiles * parts; i++) {
            lengths[i % tiles] += sizes.get(i) + Integer.BYTES;
        }
    }

    /** Reads and checks a tile, numbered row by row from the south-west. */
    public LercTile tile(Bytes file, int number) throws IOException {
        int length = lengths[number];
        if (length < 0 || length > parts * LercEncoder.MOST_BYTES) {
            throw new IOException("tile " + number + " has an impossible length");
        }
        byte[] data = new byte[length + LercTile.PADDING];
        file.read(Integer.toUnsignedLong(offsets[number]), data, length);
        return new LercTile(data, number, parts);
    }

    /** About how much of the heap it takes. */
    public int bytes() {
        return 2 * Integer.BYTES * offsets.length;
    }

    private static IntBuffer values(Bytes file, ByteBuffer entries, int tag, int count) throws IOException {
        for (int at = 0; at < entries.limit(); at += TiffDirectory.ENTRY_BYTES) {
            if (Short.toUnsignedInt(entries.getShort(at)) == tag) {
                // After the tag and the type come the count, and a lone value or the place of several.
                ByteBuffer value = entries.slice(at + 8, Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                return (count == 1 && entries.getInt(at + 4) == 1
                                ? value
                                : read(file, Integer.toUnsignedLong(value.getInt()), count * Integer.BYTES))
                        .asIntBuffer();
            }
        }
        throw new IOException("it has no index of tiles");
    }

    private static ByteBuffer read(Bytes file, long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.read(offset, bytes, length);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
