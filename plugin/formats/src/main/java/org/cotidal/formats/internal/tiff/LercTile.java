package org.cotidal.formats.internal.tiff;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.cotidal.engine.internal.tiles.Tile;

/**
 * A tile that stays as {@link LercEncoder} packed it. Each of its blobs is followed by a CRC-32, which takes in the
 * blob's number, so that a damaged index cannot pass off one tile for another.
 */
public final class LercTile implements Tile {
    /** Values are read as whole words, which may reach this far past the last blob. */
    static final int PADDING = Long.BYTES;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int BLOCK = LercEncoder.BLOCK;
    private static final int BLOCKS = LercEncoder.BLOCKS;

    /** A packed block: its kind, its least value, its bits for each value, its count, and from here its numbers. */
    private static final int NUMBERS_AT = 7;

    private static final int BITS_AT = 5;
    private static final int BITS_MASK = 31;

    private final byte[] data;
    private final double step;

    /** For each block of each part, where it starts in {@link #data}. No tile reaches 64 kB. */
    private final char[] starts;

    /** For each block of each part, a bit for each node that has a value; empty when all have. */
    private final long[] masks;

    /** Takes the first {@code parts} blobs of tile {@code number}, refusing any that fails its checksum. */
    LercTile(byte[] data, int number, int parts) throws IOException {
        this.data = data;
        int[] blobs = new int[parts + 1];
        boolean full = true;
        for (int part = 0; part < parts; part++) {
            blobs[part + 1] = verified(blobs[part], number, part);
            full &= integer(blobs[part] + LercEncoder.VALID_COUNT_AT) == LercEncoder.NODES;
        }
        step = 2 * Double.longBitsToDouble((long) LONG.get(data, LercEncoder.HALF_STEP_AT));
        starts = new char[parts * BLOCKS * BLOCKS];
        masks = new long[full ? 0 : starts.length];
        for (int part = 0; part < parts; part++) {
            index(blobs[part], part * BLOCKS * BLOCKS);
        }
    }

    static int checksum(byte[] bytes, int offset, int length, int number, int part) {
        CRC32 crc = new CRC32();
        crc.update(bytes, offset, length);
        return (int) crc.getValue() ^ (number << 2 | part);
    }

    /** Checks the blob at an offset, and returns the offset of the next. */
    private int verified(int at, int number, int part) throws IOException {
        int room = data.length - PADDING - Integer.BYTES - at;
        int size = room < LercEncoder.MASK_AT ? -1 : integer(at + LercEncoder.SIZE_AT);
        if (size < LercEncoder.MASK_AT || size > room || integer(at + size) != checksum(data, at, size, number, part)) {
            throw new IOException("tile " + number + " fails its checksum");
        }
        return at + size + Integer.BYTES;
    }

    private void index(int blob, int firstBlock) {
        int valid = integer(blob + LercEncoder.VALID_COUNT_AT);
        int mask = blob + LercEncoder.MASK_AT + Integer.BYTES;
        int at = mask + integer(blob + LercEncoder.MASK_AT) + LercEncoder.RANGE_BYTES;
        for (int block = 0; valid > 0 && block < BLOCKS * BLOCKS; block++) {
            long nodes = valid == LercEncoder.NODES ? -1 : nodes(mask + Short.BYTES, block);
            if (masks.length > 0) {
                masks[firstBlock + block] = nodes;
            }
            starts[firstBlock + block] = (char) at;
            int count = Long.bitCount(nodes);
            at += switch (data[at] & 3) {
                case LercEncoder.PACKED -> NUMBERS_AT + ((count * (data[at + BITS_AT] & BITS_MASK) + 7) >> 3);
                case LercEncoder.RAW -> 1 + count * Float.BYTES;
                case LercEncoder.CONSTANT -> 1 + Float.BYTES;
                default -> 1;
            };
        }
    }

    /** A block's bits of the mask, its first node's lowest. The mask has a byte for each row of a block. */
    private long nodes(int mask, int block) {
        long bits = 0;
        for (int row = 0; row < BLOCK; row++) {
            bits = bits << BLOCK
                    | Byte.toUnsignedLong(data[mask + (block / BLOCKS * BLOCK + row) * BLOCKS + block % BLOCKS]);
        }
        return Long.reverse(bits);
    }

    @Override
    public float value(int part, int column, int row) {
        int block = (part * BLOCKS + (row >> 3)) * BLOCKS + (column >> 3);
        int rank = (row & 7) * BLOCK + (column & 7);
        if (masks.length > 0) {
            if ((masks[block] >>> rank & 1) == 0) {
                return Float.NaN;
            }
            rank = Long.bitCount(masks[block] & ((1L << rank) - 1));
        }
        int at = starts[block];
        int kind = data[at] & 3;
        if (kind != LercEncoder.PACKED) {
            return Float.intBitsToFloat(integer(at + 1 + (kind == LercEncoder.RAW ? rank * Float.BYTES : 0)));
        }
        int bits = data[at + BITS_AT] & BITS_MASK;
        int bit = rank * bits;
        int steps = integer(at + NUMBERS_AT + (bit >> 3)) >>> (bit & 7) & ((1 << bits) - 1);
        return (float) (Float.intBitsToFloat(integer(at + 1)) + steps * step);
    }

    /** About how much of the heap it takes. */
    public int bytes() {
        return data.length + Character.BYTES * starts.length + Long.BYTES * masks.length;
    }

    private int integer(int at) {
        return (int) INT.get(data, at);
    }
}
