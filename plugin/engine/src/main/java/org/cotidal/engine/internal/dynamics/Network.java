package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Plane;
import org.cotidal.engine.sphere.Sphere;

/**
 * Where the observations lie, and which of them share their errors.
 *
 * <p>A gauge's error is its own. An altimeter's constants have two kinds of shared error. Eddies make that of each
 * point a Markov chain along the pass: it is correlated with the error of one earlier point, its {@link #previous}.
 * Errors of the orbit and of the corrections last for thousands of kilometres, and are taken as linear between knots
 * along the pass. Observations are numbered from south to north.
 */
final class Network {
    /** Metres in which the correlation of eddies falls to 1/e: about their radius in middle latitudes. */
    private static final double EDDY = 80_000;

    /** The share of the error that two points at one place have in common. The rest is the instrument's noise. */
    private static final double SHARED_ON_PASS = 0.95;

    /** The same where passes cannot be told apart, since the neighbour may be on another. */
    private static final double SHARED_OFF_PASS = 0.8;

    /** Metres between the knots of a pass's long errors: a few times the width of a weather system. */
    private static final double KNOT_SPACING = 1_500_000;

    /** Metres. Errors are measured by their means over this length, as shorter ones hardly reach the map. */
    private static final double STRETCH = 300_000;

    /** Points that state no pass are still on one if this many lie in line, closer together than {@link #ONE_HERTZ}. */
    private static final int UNSTATED_PASS = 20;

    /** Metres: a generous spacing of an altimeter's one-second points. */
    private static final double ONE_HERTZ = 12_000;

    /** Metres. From further than this, the equations alone carry the tide, and they may be what is wrong. */
    private static final double NEIGHBOURHOOD = 200_000;

    private final List<Station> stations;
    private final boolean[] alongTrack;
    private final int[] previous;
    private final double[] correlation;
    private final int[] group;
    private final int[] stretch;
    private final double[] knotPlace;
    private final BitSet lone = new BitSet();
    private int groups;
    private int stretches;
    private int knots;

    Network(List<Station> given) {
        stations = given.stream()
                .sorted(Comparator.comparingDouble(Station::lat).thenComparingDouble(Station::lon))
                .toList();
        int count = stations.size();
        alongTrack = new boolean[count];
        previous = new int[count];
        correlation = new double[count];
        group = new int[count];
        stretch = new int[count];
        knotPlace = new double[count];
        Arrays.fill(previous, -1);
        Arrays.fill(knotPlace, -1);
        List<Station> tracks =
                stations.stream().filter(station -> station.pass() != null).toList();
        double spacing = Passes.spacing(tracks.isEmpty() ? stations : tracks);
        if (!tracks.isEmpty() || spacing < ONE_HERTZ) {
            Passes.of(stations, spacing).stream()
                    .filter(points -> stations.get(points[0]).pass() != null
                            || (tracks.isEmpty() && points.length >= UNSTATED_PASS))
                    .forEach(this::addPass);
        }
        Map<Long, int[]> squares = new HashMap<>();
        boolean[] onPass = alongTrack.clone();
        for (int i = 0; i < count; i++) {
            if (!onPass[i] && stations.get(i).pass() == null) {
                group[i] = groups++;
                stretch[i] = stretches++;
                lone.set(stretch[i], Passes.nearest(stations, i) > NEIGHBOURHOOD);
            } else if (!onPass[i]) {
                addLoose(i, spacing, onPass, squares);
            }
        }
    }

    private void addPass(int[] points) {
        double[] along = new double[points.length];
        for (int k = 1; k < points.length; k++) {
            along[k] = along[k - 1] + distance(points[k - 1], points[k]);
            previous[points[k]] = points[k - 1];
            correlation[points[k]] = SHARED_ON_PASS * Math.exp((along[k - 1] - along[k]) / EDDY);
        }
        double length = along[points.length - 1];
        int spans = (int) (length / KNOT_SPACING) + 1;
        int pieces = (int) Math.max(1, Math.round(length / STRETCH));
        boolean knotted = length > STRETCH;
        for (int k = 0; k < points.length; k++) {
            alongTrack[points[k]] = true;
            group[points[k]] = groups;
            stretch[points[k]] = stretches + (int) (along[k] / (length + 1) * pieces);
            knotPlace[points[k]] = knotted ? knots + spans / 2.0 + (along[k] - length / 2) / KNOT_SPACING : -1;
        }
        groups++;
        stretches += pieces;
        knots += knotted ? spans + 1 : 0;
    }

    /** An along-track point on no pass that could be found, as at a crossover or where several missions share cells. */
    private void addLoose(int i, double spacing, boolean[] onPass, Map<Long, int[]> squares) {
        Station station = stations.get(i);
        alongTrack[i] = true;
        Plane plane = new Plane(station.lon(), station.lat());
        double least = Math.min(3 * spacing, 3 * EDDY);
        for (int j = i - 1; j >= 0 && -plane.north(stations.get(j).lat()) < least; j--) {
            Station other = stations.get(j);
            if (Math.abs(plane.east(other.lon())) < least
                    && Objects.equals(station.pass(), other.pass())
                    && distance(i, j) < least) {
                least = distance(i, j);
                previous[i] = j;
                correlation[i] = SHARED_OFF_PASS * Math.exp(-least / EDDY);
            }
        }
        long row = Math.round(station.lat() * Sphere.DEGREE / STRETCH);
        long column =
                Math.round(station.lon() * Sphere.DEGREE * Math.cos((double) row * STRETCH / Sphere.RADIUS) / STRETCH);
        int[] joined = previous[i] >= 0 && onPass[previous[i]]
                ? new int[] {group[previous[i]], stretch[previous[i]]}
                : squares.computeIfAbsent((row << Integer.SIZE) + column, unused -> new int[] {groups++, stretches++});
        group[i] = joined[0];
        stretch[i] = joined[1];
    }

    private double distance(int i, int j) {
        return Sphere.distance(
                stations.get(i).lon(),
                stations.get(i).lat(),
                stations.get(j).lon(),
                stations.get(j).lat());
    }

    int size() {
        return stations.size();
    }

    Station station(int i) {
        return stations.get(i);
    }

    /** Whether an observation is a cell of heights, which has neither a name nor a real pass number. */
    boolean isCell(int i) {
        return stations.get(i).name().isEmpty()
                && Objects.equals(stations.get(i).pass(), 0);
    }

    boolean hasGauges() {
        return IntStream.range(0, size()).anyMatch(i -> !alongTrack[i]);
    }

    boolean hasTracks() {
        return IntStream.range(0, size()).anyMatch(i -> alongTrack[i]);
    }

    boolean alongTrack(int i) {
        return alongTrack[i];
    }

    /** The earlier observation with whose error this one's is correlated; -1 for none. */
    int previous(int i) {
        return previous[i];
    }

    double correlation(int i) {
        return correlation[i];
    }

    /** The number of the pass or gauge: what is withheld as one in cross-validation. */
    int group(int i) {
        return group[i];
    }

    /** The number of the stretch of a pass, or of the gauge: what counts as one error when errors are measured. */
    int stretch(int i) {
        return stretch[i];
    }

    /** Whether a stretch is a gauge with no other observation near enough to contradict it. */
    boolean lone(int number) {
        return lone.get(number);
    }

    int stretches() {
        return stretches;
    }

    int knots() {
        return knots;
    }

    /** The knot before an observation; -1 if it has none. */
    int knot(int i) {
        return (int) knotPlace[i];
    }

    /** How far an observation lies from its knot towards the next, from 0 to 1. */
    double knotShare(int i) {
        return knotPlace[i] % 1;
    }
}
