package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Sphere;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * A place where two passes cross. Each pass's complex constants are interpolated there between its two neighbouring
 * points; the passes were flown at different times, so their difference measures the errors.
 *
 * @param first the nearest point on one pass, by its index
 * @param second that on the other
 * @param differences the length of each wave's vector difference, metres
 */
record Crossover(int first, int second, Map<Constituent, Double> differences) {
    /** Metres between neighbours, past which a straight line no longer follows the tide. */
    private static final double LONGEST_STEP = 150_000;

    /** The sine of the least angle of a crossing; near their turning latitude, passes run side by side. */
    private static final double LEAST_ANGLE = Math.sin(Math.toRadians(10));

    static List<Crossover> find(List<Station> stations, LandMask land, Progress progress) {
        STRtree index = new STRtree();
        List<Step> steps = new ArrayList<>();
        for (Segment segment : Segment.of(stations, land, Double.NaN, progress)) {
            for (int i = 1; i < segment.points().length; i++) {
                if (segment.distances()[i] - segment.distances()[i - 1] <= LONGEST_STEP) {
                    Step step = Step.of(stations, segment.points()[i - 1], segment.points()[i]);
                    index.insert(step.envelope(), step);
                    steps.add(step);
                }
            }
        }
        List<Crossover> crossovers = new ArrayList<>();
        for (Step step : steps) {
            progress.checkCancelled();
            index.query(step.envelope(), found -> {
                if (found instanceof Step other && other.from > step.from) {
                    between(stations, step, other).ifPresent(crossovers::add);
                }
            });
        }
        progress.report(1, "Comparing crossovers");
        return crossovers;
    }

    /** Puts each crossover on the nearest point of both its passes, unless that point has one already. */
    static Map<Integer, TrackAnalysis.Crossing> byPoint(List<Crossover> crossovers, List<Station> stations) {
        Map<Integer, TrackAnalysis.Crossing> crossings = new HashMap<>();
        for (Crossover crossover : crossovers) {
            crossings.putIfAbsent(crossover.first, crossover.with(stations.get(crossover.second)));
            crossings.putIfAbsent(crossover.second, crossover.with(stations.get(crossover.first)));
        }
        return crossings;
    }

    /** For each wave that has crossovers, the root of the mean of half the squared difference. */
    static Map<String, Double> rms(List<Crossover> crossovers, List<Constituent> waves) {
        Map<String, Double> rms = new LinkedHashMap<>();
        for (Constituent wave : waves) {
            crossovers.stream()
                    .flatMap(crossover -> Stream.ofNullable(crossover.differences.get(wave)))
                    .mapToDouble(difference -> difference * difference / 2)
                    .average()
                    .ifPresent(mean -> rms.put(wave.name(), Decimals.length(Math.sqrt(mean))));
        }
        return rms;
    }

    private TrackAnalysis.Crossing with(Station other) {
        return new TrackAnalysis.Crossing(other.pass(), differences);
    }

    private static Optional<Crossover> between(List<Station> stations, Step one, Step two) {
        double along = one.share(two);
        double across = two.share(one);
        if (!(along >= 0 && along < 1 && across >= 0 && across < 1)
                || dot(one.start, two.start) < Math.cos(2 * LONGEST_STEP / Sphere.RADIUS)
                || Math.abs(dot(one.pole, two.pole)) > Math.sqrt(1 - LEAST_ANGLE * LEAST_ANGLE)) {
            return Optional.empty();
        }
        Map<Constituent, Double> differences = new HashMap<>();
        for (Constituent wave : stations.get(one.from).constants().keySet()) {
            one.interpolate(stations, wave, along)
                    .flatMap(here -> two.interpolate(stations, wave, across).map(here::distanceTo))
                    .ifPresent(difference -> differences.put(wave, difference));
        }
        return Optional.of(
                new Crossover(along < 0.5 ? one.from : one.to, across < 0.5 ? two.from : two.to, differences));
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** The way from one point to the next, as unit vectors, which have no seam; {@code pole} is its great circle's. */
    private record Step(int from, int to, double[] start, double[] end, double[] pole) {
        static Step of(List<Station> stations, int from, int to) {
            double[] a = Sphere.unitVector(
                    stations.get(from).lon(), stations.get(from).lat());
            double[] b =
                    Sphere.unitVector(stations.get(to).lon(), stations.get(to).lat());
            double[] pole = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
            double length = Math.sqrt(dot(pole, pole));
            return new Step(from, to, a, b, new double[] {pole[0] / length, pole[1] / length, pole[2] / length});
        }

        /** Seen from above the pole, with room for the arc's bulge over its chord. */
        Envelope envelope() {
            Envelope envelope = new Envelope(start[0], end[0], start[1], end[1]);
            envelope.expandBy((1 - dot(start, end)) / 2);
            return envelope;
        }

        /** How far along this step it meets the other's great circle; from 0 to 1 if it does. */
        double share(Step other) {
            double before = dot(start, other.pole);
            return before / (before - dot(end, other.pole));
        }

        Optional<Harmonic> interpolate(List<Station> stations, Constituent wave, double share) {
            Harmonic a = stations.get(from).constants().get(wave);
            Harmonic b = stations.get(to).constants().get(wave);
            return a == null || b == null
                    ? Optional.empty()
                    : Optional.of(new Harmonic(
                            a.inPhase() + share * (b.inPhase() - a.inPhase()),
                            a.quadrature() + share * (b.quadrature() - a.quadrature()),
                            Double.NaN));
        }
    }
}
