package org.cotidal.engine.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;

/**
 * A raster that is yet to be drawn, whole or a strip at a time.
 *
 * @param bands their names and units; they hold no values
 * @param cells gives each block of cells a function of its own, which may keep a state
 */
public record Drawing(Canvas canvas, List<Raster.Band> bands, Supplier<Cell> cells) {
    /** Cells along the side of a block. Rows would each run through more of the model's tiles than the cache holds. */
    private static final int BLOCK = 32;

    /** The values of one cell at sea. */
    @FunctionalInterface
    public interface Cell {
        /** Writes the value of each band at a cell's centre. */
        void evaluate(double lon, double lat, float[] bands);

        /** Does the same for a cell that is on land or got no value, if it is to have one all the same; says whether it is. */
        default boolean reach(double lon, double lat, float[] bands) {
            return false;
        }
    }

    /** A drawing of one band. */
    public static Drawing of(Canvas canvas, String name, String unit, Supplier<DoubleBinaryOperator> functions) {
        return new Drawing(canvas, List.of(band(name, unit)), () -> {
            DoubleBinaryOperator function = functions.get();
            return (lon, lat, bands) -> bands[0] = (float) function.applyAsDouble(lon, lat);
        });
    }

    /** A drawing of what a raster already holds. */
    public static Drawing of(Raster raster) {
        Lattice lattice = raster.lattice();
        List<Raster.Band> held = raster.bands();
        return new Drawing(
                new Canvas(lattice, Box.WORLD, (lon, lat) -> false, null),
                held.stream().map(own -> band(own.name(), own.unit())).toList(),
                () -> (lon, lat, bands) -> {
                    for (int band = 0; band < bands.length; band++) {
                        bands[band] = held.get(band).values()[lattice.cell(lon, lat)];
                    }
                });
    }

    public static Raster.Band band(String name, String unit) {
        return new Raster.Band(name, unit, new float[0]);
    }

    public Lattice lattice() {
        return canvas.lattice();
    }

    /** The whole raster; one too large for the heap is refused. */
    public Raster whole(Progress progress) {
        canvas.checkMemory(bands.size());
        return rows(0, lattice().rows(), progress);
    }

    /** So many of its rows, counted from the south. */
    public Raster rows(int first, int count, Progress progress) {
        Lattice whole = lattice();
        int columns = whole.columns();
        Raster strip = blank(
                new Lattice(whole.west(), whole.lat(first), whole.lonStep(), whole.latStep(), columns, count), bands);
        float[][] values = strip.bands().stream().map(Raster.Band::values).toArray(float[][]::new);
        int across = (columns + BLOCK - 1) / BLOCK;
        Workers.forEach(across * ((count + BLOCK - 1) / BLOCK), progress, "Gridding", block -> {
            int left = block % across * BLOCK;
            int bottom = block / across * BLOCK;
            Cell cell = cells.get();
            float[] found = new float[values.length];
            for (int row = bottom; row < Math.min(count, bottom + BLOCK); row++) {
                double lat = whole.lat(first + row);
                for (int column = left; column < Math.min(columns, left + BLOCK); column++) {
                    if (canvas.evaluate(whole.lon(column), lat, cell, found)) {
                        for (int band = 0; band < values.length; band++) {
                            values[band][row * columns + column] = found[band];
                        }
                    }
                }
            }
        });
        return strip;
    }

    /** A raster of such bands with no values. */
    static Raster blank(Lattice lattice, List<Raster.Band> bands) {
        List<Raster.Band> blank = new ArrayList<>();
        for (Raster.Band band : bands) {
            float[] values = new float[lattice.size()];
            Arrays.fill(values, Float.NaN);
            blank.add(new Raster.Band(band.name(), band.unit(), values));
        }
        return new Raster(lattice, blank);
    }
}
