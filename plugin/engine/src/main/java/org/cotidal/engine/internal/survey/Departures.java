package org.cotidal.engine.internal.survey;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.water.Ranges;
import org.cotidal.engine.internal.water.WaterNet;
import org.cotidal.engine.internal.water.WaterPaths;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Warning;

/**
 * How far the water stood from the prediction at any place and time, by what gauges observed. It serves one request, whose
 * heights it counts where the gauges fell short. Thread-safe.
 */
public final class Departures {
    /** Metres: a gauge's own error. */
    private static final double GAUGE = 0.01;

    /** Metres within which a gauge's departure also makes good the error of the predicted waves. */
    private static final double WAVE_RANGE = 5000;

    /** With less of the slow band's variance told than this, a height is hardly better than the prediction. */
    private static final double TOLD = 0.3;

    private final List<ObservedGauge> gauges;
    private final ReadSummary reading;
    private final WaterPaths paths;
    private final BandSpread slow;
    private final BandSpread fast;
    private final List<Tally> inGaps;
    private final Tally untold = new Tally();

    Departures(
            List<ObservedGauge> gauges,
            ReadSummary reading,
            Function<List<LocalTide>, WaterNet> nets,
            Progress progress) {
        this.gauges = gauges;
        this.reading = reading;
        List<LocalTide> places = gauges.stream().map(ObservedGauge::place).toList();
        paths = new WaterPaths(nets.apply(places), places, progress);
        double[][] between = paths.between();
        slow = new BandSpread(Band.SLOW, gauges, between);
        fast = new BandSpread(Band.FAST, gauges, between);
        inGaps = Stream.generate(Tally::new).limit(gauges.size()).toList();
    }

    /** The RMS of the departures that are usual, which a prediction alone leaves in a water level. */
    public static double usual() {
        return Math.hypot(Band.SLOW.size, Band.FAST.size);
    }

    /** What is to be said of the records, and of the heights so far. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (untold.count > 0) {
            warnings.add(new Warning(
                    Warning.Code.NOT_OBSERVED,
                    "No gauge within reach by water was measuring for " + untold.describe()
                            + ". They are little more than the prediction, and their errors say so."));
        }
        for (int k = 0; k < gauges.size(); k++) {
            if (inGaps.get(k).count > 0) {
                warnings.add(new Warning(
                                Warning.Code.RECORD_GAP,
                                "It is the nearest gauge, but was not measuring, for "
                                        + inGaps.get(k).describe()
                                        + ". They rest on its heights before and after, and on any other gauges.")
                        .about(gauges.get(k).name()));
            }
        }
        warnings.addAll(reading.codedWarnings());
        return warnings;
    }

    /** What reading the records found, beside the warnings that have codes. */
    public List<String> notes() {
        return reading.warnings();
    }

    /** Some of the heights that were asked for. */
    private static final class Tally {
        private long count;
        private double first = Double.POSITIVE_INFINITY;
        private double last = Double.NEGATIVE_INFINITY;

        synchronized void add(double seconds) {
            count++;
            first = Math.min(first, seconds);
            last = Math.max(last, seconds);
        }

        synchronized String describe() {
            Instant from = Times.instant(Math.rint(first));
            return count + " of the heights, "
                    + (first == last ? "at " + from : "between " + from + " and " + Times.instant(Math.rint(last)));
        }
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Gives departures for one thread. */
    public final class Cursor {
        private final BandSpread.Cursor slowBand = slow.cursor();
        private final BandSpread.Cursor fastBand = fast.cursor();
        private final double[] metres = new double[gauges.size()];
        private int nearest;
        private double variance;

        private Cursor() {}

        public void moveTo(LocalTide place) {
            paths.from(place, metres);
            slowBand.moveTo(metres);
            fastBand.moveTo(metres);
            // The fast band holds the error of the waves at the gauges, so only what a place has beyond that is added.
            nearest = 0;
            for (int k = 1; k < metres.length; k++) {
                nearest = metres[k] < metres[nearest] ? k : nearest;
            }
            double shared = Math.min(
                    gauges.get(nearest).place().variance(),
                    Math.pow(gauges.get(nearest).size(Band.FAST), 2));
            variance = Math.max(0, place.variance() - shared);
        }

        /** The departure, with the standard error of the prediction plus it. */
        public Height at(double seconds) {
            Height surge = slowBand.at(seconds);
            Height rest = fastBand.at(seconds);
            double zeros = 0;
            double measuring = Double.POSITIVE_INFINITY;
            for (int k = 0; k < metres.length; k++) {
                zeros += Math.pow(slowBand.weight(k) * gauges.get(k).zeroError(), 2);
                measuring = slowBand.measured(k) ? Math.min(measuring, metres[k]) : measuring;
            }
            if (slowBand.explained() < TOLD) {
                untold.add(seconds);
            } else if (!slowBand.measured(nearest)) {
                inGaps.get(nearest).add(seconds);
            }
            return new Height(
                    surge.metres() + rest.metres(),
                    Math.sqrt(surge.error() * surge.error()
                            + rest.error() * rest.error()
                            + zeros
                            + GAUGE * GAUGE
                            + variance * (1 - Ranges.fade(measuring / WAVE_RANGE))));
        }
    }
}
