package org.cotidal.formats.grid.internal;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/** A rectangle in the coordinates of some reference system. */
record Window(double west, double south, double east, double north) {
    private static final int SAMPLES = 33;

    static Window of(Box box) {
        return new Window(box.west(), box.south(), box.east(), box.north());
    }

    /** The outer edges of the cells. */
    static Window of(Axis xs, Axis ys) {
        return new Window(xs.at(-0.5), ys.at(-0.5), xs.at(xs.size() - 0.5), ys.at(ys.size() - 0.5));
    }

    /** The least window round pairs of coordinates, of which some may be NaN. */
    static Optional<Window> round(double[] places) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (int i = 0; i < places.length; i += 2) {
            if (Double.isFinite(places[i] + places[i + 1])) {
                xs.accept(places[i]);
                ys.accept(places[i + 1]);
            }
        }
        return xs.getCount() == 0
                ? Optional.empty()
                : Optional.of(new Window(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax()));
    }

    /** Pairs of coordinates all over it, edges and middle included. */
    double[] samples() {
        return IntStream.range(0, 2 * SAMPLES * SAMPLES)
                .mapToDouble(i -> {
                    int along = i % 2 == 0 ? i / 2 % SAMPLES : i / 2 / SAMPLES;
                    double share = along / (SAMPLES - 1.0);
                    return i % 2 == 0 ? west + share * (east - west) : south + share * (north - south);
                })
                .toArray();
    }

    double[] middle() {
        return new double[] {(west + east) / 2, (south + north) / 2};
    }

    Window grown(double x, double y) {
        return new Window(west - x, south - y, east + x, north + y);
    }

    Window with(Window other) {
        return new Window(
                Math.min(west, other.west),
                Math.min(south, other.south),
                Math.max(east, other.east),
                Math.max(north, other.north));
    }

    boolean meets(Window other) {
        return west <= other.east && other.west <= east && south <= other.north && other.south <= north;
    }

    /** The metres that a step to the north of a system makes, near this window's middle. */
    double metres(ReferenceSystem system, double step) {
        // Off the middle, where a polar grid has its pole.
        double x = (3 * west + east) / 4;
        double y = (south + north) / 2;
        double[] ends = {x, y - step / 2, x, y + step / 2};
        system.toLonLat().accept(ends);
        double across = Angles.wrap180(ends[2] - ends[0]) * Math.cos(Math.toRadians(ends[1]));
        return Sphere.DEGREE * Math.hypot(across, ends[3] - ends[1]);
    }

    /** The longitudes and latitudes that this window of a system covers within a box. */
    Optional<Box> footprint(ReferenceSystem system, Box box) {
        double[] places = samples();
        system.toLonLat().accept(places);
        double centre = places[places.length / 2 - 1];
        double middle = box.west() + box.width() / 2;
        for (int i = 0; i < places.length; i += 2) {
            places[i] = middle + Angles.wrap180(centre - middle) + Angles.wrap180(places[i] - centre);
        }
        return round(places).flatMap(all -> {
            boolean northPole = holds(system, 90);
            boolean southPole = holds(system, -90);
            boolean anyLon = northPole || southPole || (box.width() < 360 && all.east - all.west + box.width() > 360);
            boolean cut = box.width() < 360;
            double from = anyLon ? box.west() : cut ? Math.max(all.west, box.west()) : all.west;
            double to = anyLon ? box.east() : cut ? Math.min(all.east, box.east()) : all.east;
            double bottom = Math.max(box.south(), southPole ? -90 : all.south);
            double top = Math.min(box.north(), northPole ? 90 : all.north);
            return from < to && bottom < top ? Optional.of(Box.of(from, bottom, to, top)) : Optional.empty();
        });
    }

    private boolean holds(ReferenceSystem system, double poleLatitude) {
        double[] pole = {0, poleLatitude};
        system.fromLonLat().accept(pole);
        return meets(new Window(pole[0], pole[1], pole[0], pole[1]));
    }
}
