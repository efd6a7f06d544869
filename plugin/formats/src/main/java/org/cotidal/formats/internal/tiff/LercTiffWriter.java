package org.cotidal.formats.internal.tiff;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.sphere.Lattice;

/**
 * Writes a grid as a GeoTIFF of LERC tiles, which may come in any order. Each part is a plane of its own, but the
 * parts of a tile lie side by side, each followed by the checksum that {@link LercTile} describes.
 */
public final class LercTiffWriter {
    private static final int LERC = 34_887;
    private static final int LERC_PARAMETERS = 50_674;
    private static final int SEPARATE_PLANES = 2;

    private final FileChannel file;
    private final OutputStream out;
    private final Lattice lattice;
    private final LercEncoder encoder;
    private final int[] offsets;
    private final int[] lengths;
    private final boolean[] used;
    private long position = TiffDirectory.HEADER_BYTES;

    /** Empties a file to write to; values are rounded to {@code step}, or kept exactly if that is 0. */
    public LercTiffWriter(FileChannel file, Lattice lattice, int parts, double step) throws IOException {
        this.file = file.truncate(0).position(position);
        this.lattice = lattice;
        out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
        encoder = new LercEncoder(step);
        offsets = new int[parts * Tile.count(lattice.columns()) * Tile.count(lattice.rows())];
        lengths = new int[offsets.length];
        used = new boolean[parts];
    }

    public void write(int across, int up, Tile tile) throws IOException {
        int number = up * Tile.count(lattice.columns()) + across;
        for (int part = 0; part < used.length; part++) {
            ByteBuffer blob = encoder.encode(tile, part);
            int length = blob.limit();
            used[part] |= encoder.foundValues();
            offsets[part * offsets.length / used.length + number] = TiffDirectory.unsigned(position);
            lengths[part * offsets.length / used.length + number] = length;
            int checksum = LercTile.checksum(blob.array(), blob.arrayOffset(), length, number, part);
            append(blob.limit(length + Integer.BYTES).putInt(length, checksum));
        }
    }

    /** Whether a part has had any value. */
    public boolean hasValues(int part) {
        return part < used.length && used[part];
    }

    /** Ends the file, once every tile has been written. */
    public void finish() throws IOException {
        append(ByteBuffer.allocate((int) (position % 2)));
        ByteBuffer header = TiffDirectory.header(position);
        append(new TiffDirectory(lattice.columns(), lattice.rows(), used.length, Tile.SIZE)
                .southUp(lattice)
                .shorts(TiffDirectory.COMPRESSION, LERC)
                // The blobs' version, and no further compression.
                .longs(LERC_PARAMETERS, 4, 0)
                .shorts(TiffDirectory.PLANAR_CONFIGURATION, SEPARATE_PLANES)
                .longs(TiffDirectory.TILE_OFFSETS, offsets)
                .longs(TiffDirectory.TILE_BYTE_COUNTS, lengths)
                .encode(position, false));
        out.flush();
        while (header.hasRemaining()) {
            file.write(header, header.position());
        }
    }

    private void append(ByteBuffer bytes) throws IOException {
        out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
        position += bytes.limit();
    }
}
