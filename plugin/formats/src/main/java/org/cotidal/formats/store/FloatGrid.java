package org.cotidal.formats.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.zip.ZipEntry;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Lattice;

/**
 * A wave or surface of an open model of format 1, whose parts are rows of floats. Tiles are cut from the rows, and come
 * through the shared cache. A part has one checksum, so all of it is read once before its first tile.
 *
 * @param version tells this version of the file from all others, whichever request opened it
 * @param damaged words a failure to read an entry
 */
record FloatGrid(
        RandomAccessFile file,
        List<Part> entries,
        String version,
        Lattice lattice,
        BiFunction<String, IOException, InputException> damaged)
        implements TiledGrid {
    private static final int INDEX = -1;
    private static final int NODES = Tile.SIZE * Tile.SIZE;

    /** The entry of one part, and where in the file its data start. */
    record Part(ZipEntry entry, long start) {}

    @Override
    public int parts() {
        return entries.size();
    }

    @Override
    public Tile tile(int across, int up) {
        float[] values = TileCache.SHARED.get(
                key(entries.get(0), up * Tile.count(lattice.columns()) + across),
                float[].class,
                () -> readTile(across, up),
                tile -> Float.BYTES * tile.length);
        return (part, column, row) -> values[part * NODES + row * Tile.SIZE + column];
    }

    private TileCache.Key key(Part part, int piece) {
        return new TileCache.Key(version + " " + part.entry.getName() + " " + part.entry.getCrc(), piece);
    }

    private float[] readTile(int across, int up) {
        float[] values = new float[parts() * NODES];
        Arrays.fill(values, Float.NaN);
        int columns = Math.min(Tile.SIZE, lattice.columns() - across * Tile.SIZE);
        int rows = Math.min(Tile.SIZE, lattice.rows() - up * Tile.SIZE);
        byte[] line = new byte[Float.BYTES * columns];
        FloatBuffer floats =
                ByteBuffer.wrap(line).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int k = 0; k < parts(); k++) {
            Part part = entries.get(k);
            UncompressedEntry content = TileCache.SHARED.get(
                    key(part, INDEX), UncompressedEntry.class, () -> index(part), UncompressedEntry::bytes);
            try {
                for (int row = 0; row < rows; row++) {
                    int node = lattice.index(across * Tile.SIZE, up * Tile.SIZE + row);
                    content.read(file, Float.BYTES * node, line, line.length);
                    floats.get(0, values, k * NODES + row * Tile.SIZE, columns);
                }
            } catch (IOException e) {
                throw damaged.apply(part.entry.getName() + " cannot be read", e);
            }
        }
        return values;
    }

    private UncompressedEntry index(Part part) {
        String name = part.entry.getName();
        if (part.entry.getSize() < (long) Float.BYTES * lattice.size()) {
            throw damaged.apply(name + " ends too soon", new EOFException());
        }
        try {
            return new UncompressedEntry(file, part.entry, part.start);
        } catch (EOFException e) {
            throw damaged.apply(name + " ends too soon", e);
        } catch (IOException e) {
            throw damaged.apply(name + " " + e.getMessage(), e);
        }
    }
}
