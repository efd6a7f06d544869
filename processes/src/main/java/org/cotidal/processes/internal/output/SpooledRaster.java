package org.cotidal.processes.internal.output;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;

/**
 * A raster in a temporary file, band after band. The file is removed on closing, or when the raster is collected
 * without having been closed.
 */
public final class SpooledRaster implements RasterRows, AutoCloseable {
    /** The cells of a picture: several for each pixel of a chart. */
    private static final double PICTURE_CELLS = 1 << 21;

    private final Lattice lattice;
    private final List<Raster.Band> bands;
    private final FileChannel file;

    private SpooledRaster(Drawing drawing) throws IOException {
        lattice = drawing.lattice();
        bands = drawing.bands();
        file = FileChannel.open(
                Files.createTempFile("cotidal-grid", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Draws a raster, holding a strip at a time. */
    public static SpooledRaster of(Drawing drawing, Progress progress) {
        Limit.checkMemory(
                (double) Float.BYTES
                        * drawing.bands().size()
                        * Tile.SIZE
                        * drawing.lattice().columns(),
                "A grid of this width");
        try {
            SpooledRaster raster = new SpooledRaster(drawing);
            boolean whole = false;
            try {
                raster.draw(drawing, progress);
                whole = true;
                return raster;
            } finally {
                if (!whole) {
                    raster.close();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The temporary folder cannot hold the grid: " + e.getMessage(), e);
        }
    }

    private void draw(Drawing drawing, Progress progress) throws IOException {
        int columns = lattice.columns();
        double rows = lattice.rows();
        ByteBuffer line = buffer(columns);
        for (int first = 0; first < rows; first += Tile.SIZE) {
            int count = Math.min(Tile.SIZE, lattice.rows() - first);
            Raster strip = drawing.rows(first, count, progress.part(first / rows, (first + count) / rows));
            for (int band = 0; band < bands.size(); band++) {
                for (int row = 0; row < count; row++) {
                    line.clear().asFloatBuffer().put(strip.bands().get(band).values(), row * columns, columns);
                    while (line.hasRemaining()) {
                        file.write(line, position(band, first + row, 0) + line.position());
                    }
                }
            }
        }
    }

    private long position(int band, int row, int column) {
        return Float.BYTES * (((long) band * lattice.rows() + row) * lattice.columns() + column);
    }

    private static ByteBuffer buffer(int floats) {
        return ByteBuffer.allocate(Float.BYTES * floats).order(ByteOrder.nativeOrder());
    }

    @Override
    public Lattice lattice() {
        return lattice;
    }

    @Override
    public List<Raster.Band> bands() {
        return bands;
    }

    @Override
    public void read(int band, int row, int column, float[] into, int offset, int count) {
        ByteBuffer bytes = buffer(count);
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, position(band, row, column) + bytes.position()) < 0) {
                    throw new EOFException("it ends too soon");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The grid's temporary file cannot be read: " + e, e);
        }
        bytes.flip().asFloatBuffer().get(into, offset, count);
    }

    /** Every so many cells. Those of a whole circle still close it, if any stride near the best lets them. */
    @Override
    public Raster picture() {
        int least = (int) Math.ceil(Math.sqrt(lattice.size() / PICTURE_CELLS));
        int stride = IntStream.rangeClosed(least, 2 * least)
                .filter(cells -> !lattice.wraps() || lattice.columns() % cells == 0)
                .findFirst()
                .orElse(least);
        int left = (lattice.columns() - 1) % stride / 2;
        int bottom = (lattice.rows() - 1) % stride / 2;
        Lattice thin = new Lattice(
                lattice.lon(left),
                lattice.lat(bottom),
                stride * lattice.lonStep(),
                stride * lattice.latStep(),
                (lattice.columns() - 1) / stride + 1,
                (lattice.rows() - 1) / stride + 1);
        float[] line = new float[lattice.columns()];
        List<Raster.Band> kept = new ArrayList<>();
        for (Raster.Band band : bands) {
            float[] values = new float[thin.size()];
            for (int row = 0; row < thin.rows(); row++) {
                read(kept.size(), bottom + stride * row, 0, line, 0, line.length);
                for (int column = 0; column < thin.columns(); column++) {
                    values[row * thin.columns() + column] = line[left + stride * column];
                }
            }
            kept.add(new Raster.Band(band.name(), band.unit(), values));
        }
        return new Raster(thin, kept);
    }

    @Override
    public double heapBytes() {
        return 0;
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
