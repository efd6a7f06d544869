package org.cotidal.engine.internal.drawing;

import java.util.List;
import org.cotidal.engine.Limit;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;

/** A finished raster that is read a piece of a row at a time, so that it need not be in memory. Thread-safe. */
public interface RasterRows {
    Lattice lattice();

    /** The names and units of the bands; their values are to be had from {@link #read}. */
    List<Raster.Band> bands();

    /** Copies {@code count} cells of a row, counted from the south, from a column on. */
    void read(int band, int row, int column, float[] into, int offset, int count);

    /** So many rows, counted from the south. */
    default Raster rows(int first, int count) {
        Lattice all = lattice();
        int columns = all.columns();
        Raster strip = Drawing.blank(
                new Lattice(all.west(), all.lat(first), all.lonStep(), all.latStep(), columns, count), bands());
        for (int band = 0; band < bands().size(); band++) {
            for (int row = 0; row < count; row++) {
                read(band, first + row, 0, strip.bands().get(band).values(), row * columns, columns);
            }
        }
        return strip;
    }

    /** All of it; one too large for the heap is refused. */
    default Raster whole() {
        Limit.checkMemory((double) Float.BYTES * bands().size() * lattice().size(), "Holding this grid whole");
        return rows(0, lattice().rows());
    }

    /** Enough of it to draw a picture from: all, if that is in memory. */
    Raster picture();

    /** The bytes of heap that its values take. */
    double heapBytes();

    /** A raster in memory. Nothing is copied. */
    record Held(Raster whole) implements RasterRows {
        @Override
        public Lattice lattice() {
            return whole.lattice();
        }

        @Override
        public List<Raster.Band> bands() {
            return whole.bands();
        }

        @Override
        public void read(int band, int row, int column, float[] into, int offset, int count) {
            System.arraycopy(bands().get(band).values(), row * lattice().columns() + column, into, offset, count);
        }

        @Override
        public Raster picture() {
            return whole;
        }

        @Override
        public double heapBytes() {
            return (double) Float.BYTES * bands().size() * lattice().size();
        }
    }
}
