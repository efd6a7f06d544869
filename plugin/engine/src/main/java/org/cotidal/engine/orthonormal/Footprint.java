package org.cotidal.engine.orthonormal;

import java.util.ArrayList;
import java.util.List;

/**
 * The observed sea: the one-degree cells that hold an observation. Each counts by its area, and stands at the mean
 * place of its observations, so that the cells along one pass are seen to lie on a line.
 */
final class Footprint {
    /** The number of sums: a count, a longitude and a latitude for each cell. */
    static final int LENGTH = 3 * 360 * 180;

    private final double[] sums = new double[LENGTH];

    /** The cell of a place, whose longitude is in [-180, 180); from 0 to 64,799. */
    static int cell(double lon, double lat) {
        return 360 * Math.min(179, (int) (lat + 90)) + Math.min(359, (int) (lon + 180));
    }

    /** Adds places. Those that follow one another in a cell are summed first, which is much the faster. */
    void add(HeightBuffer places) {
        int i = 0;
        while (i < places.size) {
            int first = i;
            int cell = cell(places.lon[i], places.lat[i]);
            int row = cell / 360;
            double west = cell % 360 - 180;
            double south = row - 90;
            double lons = places.lon[i];
            double lats = places.lat[i];
            for (i++; i < places.size && within(places.lon[i], west) && within(places.lat[i], south); i++) {
                lons += places.lon[i];
                lats += places.lat[i];
            }
            sums[3 * cell] += i - first;
            sums[3 * cell + 1] += lons;
            sums[3 * cell + 2] += lats;
        }
    }

    private static boolean within(double degrees, double edge) {
        return degrees >= edge && degrees < edge + 1;
    }

    double[] sums() {
        return sums;
    }

    List<Patch> cells() {
        List<Patch> cells = new ArrayList<>();
        for (int at = 0; at < LENGTH; at += 3) {
            if (sums[at] > 0) {
                int row = at / (3 * 360);
                cells.add(new Patch(
                        sums[at + 1] / sums[at], sums[at + 2] / sums[at], Math.cos(Math.toRadians(row - 89.5))));
            }
        }
        return cells;
    }

    /** A piece of sea, with its area in any unit. */
    record Patch(double lon, double lat, double area) {}
}
