package org.cotidal.engine.internal.survey;

import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.prediction.LocalTide;

/** How the water at one gauge departed from the prediction, at any time. Thread-safe. */
final class ObservedGauge {
    /** Seconds. Quicker heights are averaged, since waves and wash are no part of the water level. */
    private static final double SHORTEST_STEP = 300;

    /** Heights further apart than this cannot follow a tide, even if that is the record's usual step. */
    private static final double LONGEST_STEP = 3.1 * Times.HOUR;

    private final String name;
    private final LocalTide place;
    private final double zeroError;
    private final Part slow;
    private final Part fast;
    /** Seconds: a longer wait for the next height is a gap. */
    private final double gap;

    /** The value of a band at a time, and the share of its variance that this tells: 1 within the record, 0 far from it. */
    record Reading(double metres, double known) {}

    /** A band, and its RMS. */
    private record Part(Trace trace, double size) {
        static Part of(Band band, Trace trace) {
            double length = trace.size() * trace.step();
            return new Part(
                    trace,
                    Math.sqrt((length * trace.meanSquare() + band.trust * band.size * band.size)
                            / (length + band.trust)));
        }
    }

    /** Takes the departures, and the standard error of the zero that they were counted from. */
    ObservedGauge(String name, LocalTide place, Trace departures, double zeroError) {
        this.name = name;
        this.place = place;
        this.zeroError = zeroError;
        Trace whole = departures.binned(SHORTEST_STEP);
        slow = Part.of(Band.SLOW, whole.slow());
        fast = Part.of(Band.FAST, whole.minus(slow.trace));
        gap = Math.min(LONGEST_STEP, Math.max(Times.HOUR + 1, 1.5 * whole.step()));
    }

    String name() {
        return name;
    }

    LocalTide place() {
        return place;
    }

    double zeroError() {
        return zeroError;
    }

    Trace trace(Band band) {
        return (band == Band.SLOW ? slow : fast).trace;
    }

    /** A band's RMS here. */
    double size(Band band) {
        return (band == Band.SLOW ? slow : fast).size;
    }

    /** In a gap and beyond the ends, a band fades from the heights on either side, as a first-order Markov process does. */
    Reading at(Band band, double seconds) {
        Trace trace = trace(band);
        int last = trace.before(seconds);
        int next = last + 1;
        double since = last < 0 ? Double.POSITIVE_INFINITY : seconds - trace.times()[last];
        double until = next == trace.size() ? Double.POSITIVE_INFINITY : trace.times()[next] - seconds;
        if (since + until <= gap || Math.min(since, until) < SHORTEST_STEP / 2) {
            return new Reading(
                    since + until <= gap ? trace.at(seconds) : trace.values()[since < until ? last : next], 1);
        }
        double early = Math.exp(-since / band.memory);
        double late = Math.exp(-until / band.memory);
        double across = early * late;
        double ofLast = (early - late * across) / (1 - across * across);
        double ofNext = (late - early * across) / (1 - across * across);
        return new Reading(
                ofLast * trace.values()[Math.max(0, last)] + ofNext * trace.values()[Math.min(trace.size() - 1, next)],
                ofLast * early + ofNext * late);
    }
}
