package org.cotidal.formats.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.internal.tiff.LercTiffIndex;
import org.cotidal.formats.internal.tiff.LercTile;

/**
 * A wave or surface of an open model of format 2. It holds nothing itself: tiles come through the shared cache.
 *
 * @param identity tells this version of this grid from all others, whichever request opened it
 * @param damaged words a failure to read
 */
record StoredGrid(
        ZipFile zip,
        ZipEntry entry,
        String identity,
        Lattice lattice,
        int parts,
        Function<IOException, InputException> damaged)
        implements TiledGrid {
    private static final int INDEX = -1;

    @Override
    public Tile tile(int across, int up) {
        int number = up * Tile.count(lattice.columns()) + across;
        return TileCache.SHARED.get(
                new TileCache.Key(identity, number), LercTile.class, () -> readTile(number), LercTile::bytes);
    }

    private LercTile readTile(int number) {
        LercTiffIndex index = TileCache.SHARED.get(
                new TileCache.Key(identity, INDEX), LercTiffIndex.class, this::readIndex, LercTiffIndex::bytes);
        try {
            return index.tile(this::read, number);
        } catch (IOException e) {
            throw damaged.apply(e);
        }
    }

    private LercTiffIndex readIndex() {
        try {
            return new LercTiffIndex(this::read, Tile.count(lattice.columns()) * Tile.count(lattice.rows()), parts);
        } catch (IOException e) {
            throw damaged.apply(e);
        }
    }

    /** The entry is stored as it is, so skipping costs nothing. Unlike a channel, a zip outlives an interrupt. */
    private void read(long offset, byte[] into, int length) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            if (in.skip(offset) < offset || in.readNBytes(into, 0, length) < length) {
                throw new EOFException("it ends too soon");
            }
        }
    }
}
