package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Plane;
import org.cotidal.engine.sphere.Sphere;

/**
 * An unbroken stretch of a pass.
 *
 * @param points indices into the list of stations, in order along the pass
 * @param distances metres from the first point
 */
record Segment(int[] points, double[] distances) {
    /** The usual longest step within a segment: so many of the pass's median steps, and at least so many metres. */
    private static final double GAP_STEPS = 3.5;

    private static final double LEAST_GAP = 40_000;
    private static final double SHARPEST_TURN = Math.cos(Math.toRadians(40));

    /** Metres between looks at the land mask. Its cells are coarse, so no look is nearer than this to a point. */
    private static final double LAND_STEP = 5000;

    double length() {
        return distances[distances.length - 1];
    }

    /**
     * Cuts stations into segments: by pass, at gaps, and where land lies between neighbours. Two ground tracks that
     * share a pass number, or have none, are kept apart by following each from point to point.
     *
     * @param longestGap metres; NaN to choose from each pass's spacing
     */
    static List<Segment> of(List<Station> stations, LandMask land, double longestGap, Progress progress) {
        Map<Integer, List<Integer>> passes = new TreeMap<>();
        for (int i = 0; i < stations.size(); i++) {
            passes.computeIfAbsent(
                            Objects.requireNonNullElse(stations.get(i).pass(), Arc.UNNUMBERED),
                            pass -> new ArrayList<>())
                    .add(i);
        }
        List<Segment> segments = new ArrayList<>();
        for (List<Integer> pass : passes.values()) {
            List<Integer> ordered = alongPass(pass.stream().map(stations::get).toList()).stream()
                    .map(pass::get)
                    .toList();
            segments.addAll(follow(stations, ordered, land, longestGap, progress));
        }
        return segments;
    }

    /** The indices of a pass's stations by their distance from one end, which is the southern one. */
    static List<Integer> alongPass(List<Station> pass) {
        Station one = farthest(pass, pass.get(0));
        Station other = farthest(pass, one);
        Station start = one.lat() <= other.lat() ? one : other;
        double[] distances =
                pass.stream().mapToDouble(station -> distance(start, station)).toArray();
        return IntStream.range(0, pass.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .toList();
    }

    private static List<Segment> follow(
            List<Station> stations, List<Integer> ordered, LandMask land, double longestGap, Progress progress) {
        double step = medianStep(ordered.stream().map(stations::get).toList());
        double gap = Double.isNaN(longestGap) ? Math.max(LEAST_GAP, GAP_STEPS * step) : longestGap;
        Station start = stations.get(ordered.get(0));
        List<List<Integer>> chains = new ArrayList<>();
        List<List<Integer>> open = new ArrayList<>();
        for (int index : ordered) {
            progress.checkCancelled();
            Station next = stations.get(index);
            open.removeIf(chain -> distance(start, next) - distance(start, fromEnd(stations, chain, 1)) > gap);
            List<Integer> chain = open.stream()
                    .filter(candidate -> distance(fromEnd(stations, candidate, 1), next) <= gap)
                    .filter(candidate -> candidate.size() < 2
                            || straight(fromEnd(stations, candidate, 2), fromEnd(stations, candidate, 1), next))
                    .min(Comparator.comparingDouble(candidate -> distance(fromEnd(stations, candidate, 1), next)))
                    .filter(candidate -> !landBetween(fromEnd(stations, candidate, 1), next, step, land))
                    .orElseGet(ArrayList::new);
            if (chain.isEmpty()) {
                chains.add(chain);
                open.add(chain);
            }
            chain.add(index);
        }
        return chains.stream().map(chain -> measured(stations, chain)).toList();
    }

    private static Segment measured(List<Station> stations, List<Integer> chain) {
        double[] distances = new double[chain.size()];
        for (int i = 1; i < distances.length; i++) {
            distances[i] = distances[i - 1] + distance(stations.get(chain.get(i - 1)), stations.get(chain.get(i)));
        }
        return new Segment(chain.stream().mapToInt(Integer::intValue).toArray(), distances);
    }

    /** The median distance to the nearest of the few points before, which need not be on one track. */
    private static double medianStep(List<Station> ordered) {
        double[] steps = IntStream.range(1, ordered.size())
                .mapToDouble(i -> IntStream.range(Math.max(0, i - 4), i)
                        .mapToDouble(j -> distance(ordered.get(j), ordered.get(i)))
                        .min()
                        .orElseThrow())
                .toArray();
        return Median.orElse(steps, 0);
    }

    /** Whether the way from a through b to c bends little. A very short step has no direction to speak of. */
    private static boolean straight(Station a, Station b, Station c) {
        Plane plane = new Plane(b.lon(), b.lat());
        double before = Math.hypot(plane.east(a.lon()), plane.north(a.lat()));
        double after = Math.hypot(plane.east(c.lon()), plane.north(c.lat()));
        double dot = -plane.east(a.lon()) * plane.east(c.lon()) - plane.north(a.lat()) * plane.north(c.lat());
        return Math.min(before, after) < LAND_STEP / 2 || dot > SHARPEST_TURN * before * after;
    }

    /** Points at the usual spacing where the mask has land show that it is wrong there, or that this is a lake. */
    private static boolean landBetween(Station a, Station b, double step, LandMask land) {
        double length = distance(a, b);
        if (length < 1.5 * step && (land.isLand(a.lon(), a.lat()) || land.isLand(b.lon(), b.lat()))) {
            return false;
        }
        int looks = (int) (length / LAND_STEP);
        double east = Angles.wrap180(b.lon() - a.lon());
        return IntStream.range(1, looks)
                .anyMatch(i -> land.isLand(a.lon() + east * i / looks, a.lat() + (b.lat() - a.lat()) * i / looks));
    }

    private static Station fromEnd(List<Station> stations, List<Integer> chain, int place) {
        return stations.get(chain.get(chain.size() - place));
    }

    private static Station farthest(List<Station> pass, Station from) {
        return Collections.max(pass, Comparator.comparingDouble(station -> distance(from, station)));
    }

    private static double distance(Station a, Station b) {
        return Sphere.distance(a.lon(), a.lat(), b.lon(), b.lat());
    }
}
