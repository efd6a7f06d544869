package org.cotidal.formats.grid.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.input.InputFile;

/**
 * Evenly spaced nodes in rising order, and where each lies in its file.
 *
 * @param indices the file's index of each node
 */
public record Axis(double first, double step, int[] indices) {
    /** Degrees: how far coordinates kept in single precision or four decimals lie from the true ones. */
    private static final double ROUNDING = 1e-4;

    /** The share of a step by which a node may be out of place. */
    private static final double SLACK = 0.1;

    /** Longitudes in any convention, which may jump by 360. Nodes that repeat earlier ones are dropped. */
    public static Axis longitudes(InputFile file, double[] coordinates) {
        if (!Arrays.stream(coordinates).allMatch(lon -> Math.abs(lon) <= 720)) {
            throw file.error("its longitudes are not degrees. Reproject it to EPSG:4326.");
        }
        double[] unwrapped = coordinates.clone();
        for (int i = 1; i < unwrapped.length; i++) {
            unwrapped[i] = unwrapped[i - 1] + Angles.wrap180(coordinates[i] - coordinates[i - 1]);
        }
        Axis axis = even(file, unwrapped, "longitudes");
        double period = 360 / axis.step;
        if (axis.size() < period - SLACK) {
            return axis;
        }
        // A step that does not divide the circle leaves a narrower gap at the seam.
        boolean divides = Math.abs(period - Math.rint(period)) < SLACK;
        int count = (int) (divides ? Math.rint(period) : period);
        return new Axis(axis.first, divides ? 360.0 / count : axis.step, Arrays.copyOf(axis.indices, count));
    }

    public static Axis latitudes(InputFile file, double[] coordinates) {
        if (!Arrays.stream(coordinates).allMatch(lat -> Math.abs(lat) <= 91)) {
            throw file.error("its latitudes are not degrees from -90 to 90. Reproject it to EPSG:4326.");
        }
        return even(file, coordinates, "latitudes");
    }

    /** Coordinates of any kind, which messages call {@code name}. */
    static Axis even(InputFile file, double[] coordinates, String name) {
        int last = coordinates.length - 1;
        double step = last < 1 ? 0 : (coordinates[last] - coordinates[0]) / last;
        if (Math.abs(step) < 1e-7) {
            throw file.error("a grid needs at least two different " + name + ".");
        }
        for (int i = 0; i <= last; i++) {
            if (Math.abs(coordinates[i] - coordinates[0] - i * step) > SLACK * Math.abs(step)) {
                throw file.error("its " + name + " are not evenly spaced. Resample it to an even grid.");
            }
        }
        double size = Math.abs(step);
        double tolerance = Math.min(ROUNDING, SLACK * size);
        double roundSize = nearby(size, 360 / Math.rint(360 / size), tolerance / last);
        double first = coordinates[step > 0 ? 0 : last];
        return new Axis(
                nearby(first, Math.rint(2 * first / roundSize) * roundSize / 2, tolerance),
                roundSize,
                IntStream.rangeClosed(0, last).map(i -> step > 0 ? i : last - i).toArray());
    }

    private static double nearby(double value, double round, double tolerance) {
        return Math.abs(value - round) < tolerance ? round : value;
    }

    public int size() {
        return indices.length;
    }

    /** Every so many nodes, at most {@code spacing} degrees apart; a whole circle stays whole. */
    public Axis thinned(double spacing) {
        int stride = (int) Math.max(1, Math.min(size() - 1, spacing / step + 0.01));
        while (circles() && size() % stride != 0) {
            stride--;
        }
        int chosen = stride;
        return new Axis(
                first,
                step * stride,
                IntStream.iterate(0, i -> i < size(), i -> i + chosen)
                        .map(i -> indices[i])
                        .toArray());
    }

    /** The nodes needed to interpolate from {@code from} to {@code from + span} degrees; there may be none. */
    public Axis part(double from, double span) {
        if (circles()) {
            int start = (int) Math.floor((from - first) / step) - 1;
            int end = (int) Math.ceil((from + span - first) / step) + 1;
            return end - start + 1 >= size() ? this : nodes(start, end);
        }
        IntSummaryStatistics inside = IntStream.range(0, size())
                .filter(i -> Angles.wrap360(first + (i + 2) * step - from) < span + 4 * step)
                .summaryStatistics();
        return inside.getCount() == 0 ? new Axis(first, step, new int[0]) : nodes(inside.getMin(), inside.getMax());
    }

    /** The coordinate of a fractional node. */
    double at(double node) {
        return first + node * step;
    }

    /** The nodes between two coordinates that are not angles, and a few more; there may be none. */
    Axis between(double from, double to) {
        double margin = 2 + (to - from) / step / 200;
        int start = (int) Math.max(0, (from - first) / step - margin);
        int end = (int) Math.min(size() - 1, Math.ceil((to - first) / step + margin));
        return nodes(start, end);
    }

    private Axis nodes(int start, int end) {
        return new Axis(
                first + start * step,
                step,
                IntStream.rangeClosed(start, end)
                        .map(i -> indices[Math.floorMod(i, size())])
                        .toArray());
    }

    private boolean circles() {
        return Math.abs(size() * step - 360) < 0.01 * step;
    }
}
