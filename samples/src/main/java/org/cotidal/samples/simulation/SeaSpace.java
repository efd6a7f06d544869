package org.cotidal.samples.simulation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * Coordinates in which places are near only if water joins them, so that Panama's two tides stay apart.
 *
 * <p>Three coordinates are a place's unit vector. Three more say how far that vector drifts when it is diffused over
 * the sea, with coasts that let nothing through: on the two sides of an isthmus it drifts opposite ways. Distances
 * stay Euclidean, so any covariance function of them stays positive definite.
 */
final class SeaSpace {
    static final Lattice LATTICE = Lattice.cells(Box.WORLD, 1);

    /** Steps of diffusion, which reach about six degrees. */
    private static final int STEPS = 100;
    /** The share that a cell exchanges with each neighbour in a step; stable below a quarter. */
    private static final double EXCHANGE = 0.2;
    /** How much a drift counts beside a distance on the sphere. */
    private static final double DRIFT_WEIGHT = 2;
    /** A cell is tested for land at this many places each way. */
    private static final int PROBES = 12;

    private final boolean[] sea = new boolean[LATTICE.size()];
    private final Field[] drift = new Field[3];

    SeaSpace(LandMask land) {
        float[] water =
                Field.of(LATTICE, (lon, lat) -> seaShare(land, lon, lat, 0.5)).values();
        for (int cell = 0; cell < sea.length; cell++) {
            // Any less, and the cells along an isthmus would join its two seas.
            sea[cell] = water[cell] > 0.75;
        }
        Arrays.setAll(drift, this::drift);
    }

    /** The share of sea within {@code reach} degrees of longitude and latitude. */
    static double seaShare(LandMask land, double lon, double lat, double reach) {
        int wet = 0;
        for (int i = 0; i < PROBES; i++) {
            for (int j = 0; j < PROBES; j++) {
                double east = reach * ((2 * i + 1.0) / PROBES - 1);
                double north = reach * ((2 * j + 1.0) / PROBES - 1);
                wet += land.isLand(lon + east, lat + north) ? 0 : 1;
            }
        }
        return (double) wet / (PROBES * PROBES);
    }

    /** The six coordinates of a place, in Earth radii. */
    double[] place(double lon, double lat) {
        double[] place = Arrays.copyOf(Sphere.unitVector(lon, lat), 6);
        for (int axis = 0; axis < 3; axis++) {
            place[3 + axis] = DRIFT_WEIGHT * drift[axis].at(lon, lat);
        }
        return place;
    }

    /** Metres between two results of {@link #place}. */
    static double distance(double[] from, double[] to) {
        double sum = 0;
        for (int axis = 0; axis < from.length; axis++) {
            sum += (from[axis] - to[axis]) * (from[axis] - to[axis]);
        }
        return Sphere.RADIUS * Math.sqrt(sum);
    }

    private Field drift(int axis) {
        float[] start = Field.of(LATTICE, (lon, lat) -> Sphere.unitVector(lon, lat)[axis])
                .values();
        float[] values = start;
        for (int step = 0; step < STEPS; step++) {
            values = diffuse(values);
        }
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = sea[cell] ? values[cell] - start[cell] : Float.NaN;
        }
        return inland(new Field(LATTICE, values));
    }

    private float[] diffuse(float[] values) {
        float[] next = values.clone();
        for (int row = 0; row < LATTICE.rows(); row++) {
            for (int column = 0; column < LATTICE.columns(); column++) {
                int cell = LATTICE.index(column, row);
                exchange(values, next, cell, LATTICE.index(column + 1, row));
                exchange(values, next, cell, LATTICE.index(column, row + 1));
            }
        }
        return next;
    }

    private void exchange(float[] values, float[] next, int cell, int neighbour) {
        if (neighbour >= 0 && sea[cell] && sea[neighbour]) {
            float flow = (float) (EXCHANGE * (values[neighbour] - values[cell]));
            next[cell] += flow;
            next[neighbour] -= flow;
        }
    }

    /** Carries the values of the sea onto the land, a ring of cells at a time, until every cell has one. */
    private static Field inland(Field sea) {
        float[] values = sea.values().clone();
        boolean gaps = false;
        for (int cell = 0; cell < values.length; cell++) {
            if (Float.isNaN(values[cell])) {
                int column = cell % LATTICE.columns();
                int row = cell / LATTICE.columns();
                values[cell] = (float) DoubleStream.of(
                                sea.node(column - 1, row),
                                sea.node(column + 1, row),
                                sea.node(column, row - 1),
                                sea.node(column, row + 1))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN);
                gaps |= Float.isNaN(values[cell]);
            }
        }
        Field grown = new Field(LATTICE, values);
        return gaps ? inland(grown) : grown;
    }
}
