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

    void add(double lon, double lat) {
        int at = 3 * cell(lon, lat);
        sums[at]++;
        sums[at + 1] += lon;
        sums[at + 2] += lat;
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
