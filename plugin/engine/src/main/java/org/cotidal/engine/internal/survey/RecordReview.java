package org.cotidal.engine.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Holds one gauge's record against the prediction for its place. A wrong zero, time zone or unit would go straight into
 * every sounding, and a record of a few days cannot show them by itself.
 */
final class RecordReview {
    /** The levels that a record may be counted from. */
    static final List<Datum> ZEROS = List.of(Datum.GAUGE, Datum.CD, Datum.MLLW, Datum.LAT, Datum.LAND);

    /** Metres that the weather seldom keeps the sea off its mean: for a few days, and for longer than a month. */
    private static final double BRIEF_SURGE = 0.75;

    private static final double LASTING_SURGE = 0.5;
    private static final double MONTH = 27 * Times.DAY;

    /** A record is tried at other times and scales if what it leaves is this share of the tide. */
    private static final double POOR = 0.2;

    private static final int TRIED_HEIGHTS = 500;
    private static final int HALF_HOURS = 26;

    private final String name;
    private final PlaceDatums place;
    private final List<Warning> warnings = new ArrayList<>();

    private record Match(double hours, double gain, double rms) {}

    RecordReview(String name, PlaceDatums place) {
        this.name = name;
        this.place = place;
    }

    List<Warning> warnings() {
        return warnings;
    }

    /** The gauge, unless its record cannot be the tide of its place. {@code zero} is null if the user named none. */
    Optional<ObservedGauge> gauge(Trace heights, @Nullable GaugeZero zero) {
        Trace all = heights.minus(predicted(heights.times(), 0));
        BitSet spikes = all.spikes();
        Trace departures = all.without(spikes);
        if (!follows(heights.without(spikes), departures)) {
            return Optional.empty();
        }
        if (!spikes.isEmpty()) {
            warn(
                    Warning.Code.CORRECTED,
                    "Spikes were left out: %d, the first at %s.",
                    spikes.cardinality(),
                    Times.instant(all.times()[spikes.nextSetBit(0)]));
        }
        Height own = zero == null ? likelyZero(departures) : zero(zero, departures);
        return Optional.of(new ObservedGauge(name, place.tide(), departures.plus(own.metres()), own.error()));
    }

    private Trace predicted(double[] times, double later) {
        TideTerms time = new TideTerms(place.synthesis());
        double[] terms = new double[place.synthesis().size()];
        double[] heights = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            time.evaluate(times[i] - later, terms);
            heights[i] = place.tide().height(terms);
        }
        return new Trace(times, heights);
    }

    /** Whether the record has the predicted tide's time and size, or nearly. */
    private boolean follows(Trace heights, Trace departures) {
        Trace tidal = heights.minus(departures.slow()).binned(Times.HOUR / 2);
        double[] times = Arrays.copyOf(tidal.times(), Math.min(TRIED_HEIGHTS, tidal.size()));
        Trace seen = new Trace(times, Arrays.copyOf(tidal.values(), times.length));
        Trace tide = predicted(times, 0);
        double left = Math.sqrt(seen.minus(tide).meanSquare());
        if (seen.span() < Times.DAY / 2 || left < Math.max(Band.FAST.size, POOR * Math.sqrt(tide.meanSquare()))) {
            return true;
        }
        Trace raw = new Trace(times, Arrays.stream(times).map(heights::at).toArray());
        Match best = IntStream.rangeClosed(-HALF_HOURS, HALF_HOURS)
                .mapToObj(step -> match(raw, step / 2.0))
                .filter(match -> match.gain > 0)
                .min(Comparator.comparingDouble(Match::rms))
                .orElse(null);
        if (best == null || best.rms > match(raw, 0, 1).rms / 2) {
            return true;
        }
        // A model may be an hour or a third out in a creek, and the gauge is then just what is needed.
        boolean usable = Math.abs(best.hours) < 2 && best.gain > 0.4 && best.gain < 2.5;
        warn(
                usable ? Warning.Code.CONTRADICTED : Warning.Code.UNUSED_GAUGE,
                "%sIts tide is %.1f hours %s than the prediction, and %.2f times as great. Check its time zone, unit and"
                        + " position: see observedTimeZone, observedUnits and observedAt.",
                usable ? "" : "Its record was left out. ",
                Math.abs(best.hours),
                best.hours < 0 ? "earlier" : "later",
                best.gain);
        return usable;
    }

    private Match match(Trace seen, double hours) {
        return match(seen, hours, Double.NaN);
    }

    /** The fit of a level and the tide, so many hours late, to some heights; a gain that is NaN is fitted too. */
    private Match match(Trace seen, double hours, double gain) {
        double[] x = centred(predicted(seen.times(), hours * Times.HOUR));
        double[] y = centred(seen);
        double fitted = Double.isNaN(gain) ? mean(x, y) / mean(x, x) : gain;
        return new Match(
                hours,
                fitted,
                Math.sqrt(Math.max(0, mean(y, y) - 2 * fitted * mean(x, y) + fitted * fitted * mean(x, x))));
    }

    private static double[] centred(Trace trace) {
        return trace.plus(-Arrays.stream(trace.values()).average().orElse(0)).values();
    }

    private static double mean(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum() / x.length;
    }

    /** The height of the record's zero above mean sea level. */
    private Height zero(GaugeZero zero, Trace departures) {
        Height level = place.height(zero.level());
        if (!Double.isNaN(level.metres())) {
            Height stated = new Height(level.metres() - zero.below(), level.error());
            double left = Median.of(departures.values()) + stated.metres();
            if (Math.abs(left) >= BRIEF_SURGE) {
                warn(
                        Warning.Code.CONTRADICTED,
                        "The water stood %.2f m %s the prediction, on the whole. Unless that was a storm, check observedDatum.",
                        Math.abs(left),
                        left < 0 ? "below" : "above");
            }
            return stated;
        }
        if (zero.level() != Datum.GAUGE) {
            throw new InputException("observedDatum: " + zero.level() + " is not known at " + name + ".");
        }
        return ownMean(departures);
    }

    /** Mean sea level, or the station's official zero, whichever fits; else a long record's own mean. */
    private Height likelyZero(Trace departures) {
        double usual = Median.of(departures.values());
        double limit = departures.span() < MONTH ? BRIEF_SURGE : LASTING_SURGE;
        Height official = place.height(Datum.GAUGE);
        boolean own = Math.abs(usual + official.metres()) < Math.abs(usual);
        double left = usual + (own ? official.metres() : 0);
        if (Math.abs(left) < limit) {
            warn(
                    Warning.Code.ASSUMED_DATUM,
                    "Its heights were taken to be above %s. The water then stood %.2f m %s the prediction, on the whole."
                            + " If they are above another zero, give observedDatum.",
                    own ? "the station's official zero" : "mean sea level",
                    Math.abs(left),
                    left < 0 ? "below" : "above");
            return own ? official : Height.ZERO;
        }
        if (departures.span() >= MONTH) {
            return ownMean(departures);
        }
        String fitting = ZEROS.stream()
                .filter(level -> Math.abs(usual + place.height(level).metres()) < LASTING_SURGE)
                .map(Datum::toString)
                .collect(Collectors.joining(" or "));
        throw new InputException(String.format(
                Locale.ROOT,
                "observedDatum: the heights at %s stand %.2f m off the prediction above mean sea level, which is more than"
                        + " the weather usually gives. Say what they are counted from%s: a datum's name, or the metres of"
                        + " mean sea level above their zero.",
                name,
                usual,
                fitting.isEmpty() ? "" : " (" + fitting + " would fit)"));
    }

    private Height ownMean(Trace departures) {
        double mean =
                Arrays.stream(departures.binned(Times.HOUR).values()).average().orElseThrow();
        double days = departures.span() / Times.DAY;
        warn(
                Warning.Code.ASSUMED_DATUM,
                "Its zero is not known, so the mean of its %.1f days, %.3f m, was taken for mean sea level. Any departure"
                        + " that lasted so long is missed. Give observedDatum.",
                days,
                mean);
        // The mean of a month scatters by some 7 cm, and that of a year by 3.
        return new Height(-mean, Math.hypot(0.03, Band.SLOW.size / Math.sqrt(1 + departures.span() / Band.SLOW.trust)));
    }

    private void warn(Warning.Code code, String format, Object... values) {
        warnings.add(new Warning(code, String.format(Locale.ROOT, format, values)).about(name));
    }
}
