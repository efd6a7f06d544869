package org.cotidal.formats.internal.coast;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import org.cotidal.engine.internal.coast.RingIndex;

/**
 * The file of the bundled shoreline, held compressed. Tiles are square degrees, counted east from 180 W and then north
 * from 90 S, and so are the blocks of 5 by 5 tiles and the tiles in a block.
 *
 * <p>The file holds a byte for each tile ({@link #SEA}, {@link #LAND} or {@link #COAST}), a big-endian int for the
 * length of each block, and the blocks, each a zlib stream. A block holds an int for the length of each of its 50
 * layers, and the layers: each tile's land, then its lakes. A layer is the number of its rings and, for each, the number
 * of its vertices and their zigzag-coded steps east and north from the vertex before. A number is one byte, or 255 and
 * two more.
 */
final class ShoreFile {
    static final int SEA = 0;
    static final int LAND = 1;
    static final int COAST = 2;
    static final int TILES = 360 * 180;

    /** The units of a layer's coordinates in a degree. They start at the tile's south-west corner. */
    static final int STEPS = 4800;

    private static final int BLOCK = 5;
    private static final int LAYERS = 2 * BLOCK * BLOCK;
    private static final int BLOCKS = TILES / (BLOCK * BLOCK);

    private final byte[] bytes;
    private final int[] starts = new int[BLOCKS + 1];

    ShoreFile() {
        try (InputStream in = Objects.requireNonNull(ShoreFile.class.getResourceAsStream("gshhg.bin"))) {
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer lengths = ByteBuffer.wrap(bytes, TILES, Integer.BYTES * BLOCKS);
        starts[0] = lengths.limit();
        for (int block = 0; block < BLOCKS; block++) {
            starts[block + 1] = starts[block] + lengths.getInt();
        }
    }

    int kind(int tile) {
        return bytes[tile];
    }

    /** Decodes a tile's land, or its lakes. */
    RingIndex layer(int tile, boolean lakes) {
        int column = tile % 360;
        int row = tile / 360;
        int block = row / BLOCK * (360 / BLOCK) + column / BLOCK;
        int layer = 2 * (row % BLOCK * BLOCK + column % BLOCK) + (lakes ? 1 : 0);
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(bytes, starts[block], starts[block + 1] - starts[block]))) {
            ByteBuffer lengths = ByteBuffer.wrap(in.readNBytes(Integer.BYTES * LAYERS));
            for (int before = 0; before < layer; before++) {
                in.skipNBytes(lengths.getInt());
            }
            return rings(ByteBuffer.wrap(in.readNBytes(lengths.getInt())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static RingIndex rings(ByteBuffer in) {
        // A ring of n vertices takes over 2n bytes, and n + 2 places.
        float[] xs = new float[in.remaining()];
        float[] ys = new float[xs.length];
        int next = 0;
        int x = 0;
        int y = 0;
        for (int rings = number(in); rings > 0; rings--) {
            int first = next;
            for (int vertices = number(in); vertices > 0; vertices--) {
                x += step(in);
                y += step(in);
                xs[next] = x;
                ys[next++] = y;
            }
            xs[next] = xs[first];
            ys[next++] = ys[first];
            xs[next++] = Float.NaN;
        }
        return new RingIndex(Arrays.copyOf(xs, next), Arrays.copyOf(ys, next));
    }

    private static int step(ByteBuffer in) {
        int zigzag = number(in);
        return (zigzag >> 1) ^ -(zigzag & 1);
    }

    private static int number(ByteBuffer in) {
        int first = Byte.toUnsignedInt(in.get());
        return first < 255 ? first : in.getChar();
    }
}
