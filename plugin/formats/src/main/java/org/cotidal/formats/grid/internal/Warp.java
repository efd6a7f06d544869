package org.cotidal.formats.grid.internal;

import java.util.Optional;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * Resamples a projected grid to longitude and latitude. Each new cell takes the value of the old cell that holds its
 * centre, and is the largest that fits in an old cell: as large for an upright grid, and 0.7 of it at 45 degrees. A line
 * through the centres of edge-connected old cells then crosses only new cells whose centres lie in those, so a channel
 * or a spit one cell wide stays edge-connected.
 *
 * @param lonStep degrees, for old cells that are not thinned, as is {@code latStep}
 */
record Warp(ReferenceSystem system, Box box, double lonStep, double latStep) {
    /** Degrees over which the projection is differenced. */
    private static final double NUDGE = 1e-4;

    /** For the projection's change between the places where it is differenced. */
    private static final double SAFETY = 0.995;

    /** Empty if the window, with cells of {@code xStep} by {@code yStep}, misses the box. */
    static Optional<Warp> of(ReferenceSystem system, Window window, double xStep, double yStep, Box within) {
        return window.footprint(system, within).map(box -> {
            double[] here = Window.of(box).grown(-2 * NUDGE, -2 * NUDGE).samples();
            double[] east = here.clone();
            double[] north = here.clone();
            for (int i = 0; i < here.length; i += 2) {
                east[i] += NUDGE;
                north[i + 1] += NUDGE;
            }
            system.fromLonLat().accept(here);
            system.fromLonLat().accept(east);
            system.fromLonLat().accept(north);
            // Old cells to a degree, along each of the old axes.
            double perLon = 0;
            double perLat = 0;
            for (int i = 0; i < here.length; i++) {
                double step = NUDGE * (i % 2 == 0 ? xStep : yStep);
                east[i] = rate(east[i] - here[i], step, window, xStep);
                north[i] = rate(north[i] - here[i], step, window, xStep);
                perLon = Math.max(perLon, east[i]);
                perLat = Math.max(perLat, north[i]);
            }
            double worst = 0;
            for (int i = 0; i < here.length; i++) {
                worst = Math.max(worst, east[i] / perLon + north[i] / perLat);
            }
            return new Warp(system, box, SAFETY / worst / perLon, SAFETY / worst / perLat);
        });
    }

    /** Zero where the projection fails, or jumps at its seam. */
    private static double rate(double change, double step, Window window, double cell) {
        return Math.abs(change) < Math.max(window.east() - window.west(), 1000 * cell) / 2
                ? Math.abs(change) / step
                : 0;
    }

    double columns(int thinning) {
        return Math.ceil(box.width() / lonStep / thinning);
    }

    double rows(int thinning) {
        return Math.ceil((box.north() - box.south()) / latStep / thinning);
    }

    /** Resamples cells whose lattice is in the system's coordinates. */
    Field apply(Field old, int thinning, Progress progress) {
        int columns = (int) columns(thinning);
        int rows = (int) rows(thinning);
        double across = box.width() / columns;
        double up = (box.north() - box.south()) / rows;
        Lattice lattice = new Lattice(box.west() + across / 2, box.south() + up / 2, across, up, columns, rows);
        Lattice from = old.lattice();
        float[] values = new float[lattice.size()];
        double[] places = new double[2 * columns];
        for (int row = 0; row < rows; row++) {
            progress.checkCancelled();
            for (int column = 0; column < columns; column++) {
                places[2 * column] = lattice.lon(column);
                places[2 * column + 1] = lattice.lat(row);
            }
            system.fromLonLat().accept(places);
            for (int column = 0; column < columns; column++) {
                double x = (places[2 * column] - from.west()) / from.lonStep() + 0.5;
                double y = from.row(places[2 * column + 1]) + 0.5;
                boolean inside = x >= 0 && x < from.columns() && y >= 0 && y < from.rows();
                values[row * columns + column] =
                        inside ? old.values()[((int) y) * from.columns() + (int) x] : Float.NaN;
            }
        }
        return new Field(lattice, values);
    }
}
