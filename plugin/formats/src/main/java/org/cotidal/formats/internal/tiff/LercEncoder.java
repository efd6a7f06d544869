package org.cotidal.formats.internal.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cotidal.engine.internal.tiles.Tile;

/**
 * Packs one part of a tile as a blob of Esri's Limited Error Raster Compression ("Lerc2 byte stream specification",
 * version 4, at github.com/Esri/lerc). For one thread.
 *
 * <p>A blob is a header, a bit mask of the nodes that have values, and blocks of 8 by 8 nodes. A block holds its least
 * value z0 and, for each value z, q = round((z - z0) / step) in as few bits as its largest q needs. So the error is at
 * most half a step, packing what was unpacked changes nothing, and {@link LercTile} can pick out one value without
 * unpacking the rest. Deflate would save a further half, but a track across the globe would then have to inflate the
 * whole model. Only the plainest forms of the specification are written.
 */
final class LercEncoder {
    static final int BLOCK = 8;
    static final int BLOCKS = Tile.SIZE / BLOCK;
    static final int NODES = Tile.SIZE * Tile.SIZE;

    /** Places in the header. */
    static final int VALID_COUNT_AT = 26;

    static final int SIZE_AT = 34;
    static final int HALF_STEP_AT = 42;
    static final int MASK_AT = 66;

    /** Between the mask and the blocks: the least and greatest value, and a flag that is 0 for blocks. */
    static final int RANGE_BYTES = 2 * Float.BYTES + 1;

    /** The kinds of block, in the low two bits of its first byte. */
    static final int RAW = 0;

    static final int PACKED = 1;
    static final int EMPTY = 2;
    static final int CONSTANT = 3;

    /** No blob is longer. */
    static final int MOST_BYTES = 1024 + NODES * Float.BYTES;

    private static final byte[] SIGNATURE = "Lerc2 ".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 4;
    private static final int CHECKSUM_AT = 10;
    private static final int FLOAT_TYPE = 6;
    private static final int ONE_BYTE_COUNT = 2 << 6;

    /** A float has no more bits than this, so a block that needs more is kept as it is. */
    private static final int MOST_BITS = 24;

    private final double step;
    private final float[] values = new float[NODES];
    private final int[] counts = new int[BLOCKS * BLOCKS];
    private final byte[] mask = new byte[NODES / Byte.SIZE];
    private final ByteBuffer out = TiffDirectory.buffer(MOST_BYTES + Long.BYTES);
    private int valid;

    /** Takes the step that values are rounded to; 0 keeps them exactly. */
    LercEncoder(double step) {
        this.step = step;
    }

    /** The blob, which lasts until the next call. */
    ByteBuffer encode(Tile tile, int part) {
        gather(tile, part);
        float least = valid == 0 ? 0 : values[0];
        float greatest = least;
        for (int i = 0; i < valid; i++) {
            least = values[i] < least ? values[i] : least;
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        // Decoders clip to this bound, and expect no blocks if it equals the least value.
        float bound = Math.nextUp((float) (greatest + step));
        out.clear().put(SIGNATURE).putInt(VERSION).putInt(0);
        out.putInt(Tile.SIZE).putInt(Tile.SIZE).putInt(1).putInt(valid).putInt(BLOCK);
        out.putInt(0).putInt(FLOAT_TYPE).putDouble(step / 2).putDouble(least).putDouble(bound);
        if (valid == 0 || valid == NODES) {
            out.putInt(0);
        } else {
            // The mask is run-length coded: here, one run of bytes as they are, and the end mark.
            out.putInt(mask.length + 2 * Short.BYTES).putShort((short) mask.length);
            out.put(mask).putShort(Short.MIN_VALUE);
        }
        if (valid > 0) {
            out.putFloat(least).putFloat(bound).put((byte) 0);
            int first = 0;
            for (int block = 0; block < counts.length; block++) {
                block(first, counts[block], (block % BLOCKS) << 2);
                first += counts[block];
            }
        }
        out.flip().putInt(SIZE_AT, out.limit());
        return out.putInt(CHECKSUM_AT, fletcher32());
    }

    /** Whether the last blob holds any value. */
    boolean foundValues() {
        return valid > 0;
    }

    /** Lines up the values that there are, block by block. */
    private void gather(Tile tile, int part) {
        Arrays.fill(mask, (byte) 0);
        valid = 0;
        for (int block = 0; block < counts.length; block++) {
            int before = valid;
            for (int node = 0; node < BLOCK * BLOCK; node++) {
                int row = block / BLOCKS * BLOCK + node / BLOCK;
                float value = tile.value(part, block % BLOCKS * BLOCK + node % BLOCK, row);
                if (!Float.isNaN(value)) {
                    values[valid++] = value;
                    mask[row * BLOCKS + block % BLOCKS] |= (byte) (0x80 >> (node % BLOCK));
                }
            }
            counts[block] = valid - before;
        }
    }

    /** Writes a block; {@code check} is its place in the row, as the first byte repeats it. */
    private void block(int first, int count, int check) {
        if (count == 0) {
            out.put((byte) (check | EMPTY));
            return;
        }
        float least = values[first];
        float greatest = least;
        for (int i = first; i < first + count; i++) {
            least = values[i] < least ? values[i] : least;
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        long steps = least == greatest ? 0 : Math.round(((double) greatest - least) / step);
        int bits = Long.SIZE - Long.numberOfLeadingZeros(steps);
        if (bits == 0) {
            out.put((byte) (check | CONSTANT)).putFloat(least);
        } else if (bits > MOST_BITS) {
            out.put((byte) (check | RAW));
            for (int i = first; i < first + count; i++) {
                out.putFloat(values[i]);
            }
        } else {
            out.put((byte) (check | PACKED)).putFloat(least);
            out.put((byte) (ONE_BYTE_COUNT | bits)).put((byte) count);
            pack(first, count, least, bits);
        }
    }

    /** Each number's lowest bit first. */
    private void pack(int first, int count, double least, int bits) {
        long pending = 0;
        int held = 0;
        for (int i = first; i < first + count; i++) {
            pending |= Math.round((values[i] - least) / step) << held;
            for (held += bits; held >= Byte.SIZE; held -= Byte.SIZE) {
                out.put((byte) pending);
                pending >>>= Byte.SIZE;
            }
        }
        if (held > 0) {
            out.put((byte) pending);
        }
    }

    /** Over the big-endian words after the checksum's own place, with both sums in 1 to 65535. */
    private int fletcher32() {
        long sum = 0;
        long sumOfSums = 0;
        for (int i = CHECKSUM_AT + Integer.BYTES; i < out.limit(); i += 2) {
            int low = i + 1 < out.limit() ? Byte.toUnsignedInt(out.get(i + 1)) : 0;
            sum += Byte.toUnsignedInt(out.get(i)) << Byte.SIZE | low;
            sumOfSums += sum;
        }
        return (int) (((sumOfSums - 1) % 0xFFFF + 1) << Short.SIZE | ((sum - 1) % 0xFFFF + 1));
    }
}
