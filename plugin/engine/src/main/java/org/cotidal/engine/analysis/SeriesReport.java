package org.cotidal.engine.analysis;

import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.quality.Finding;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of one series, as users get it. Lengths are metres and angles degrees, and each error is half of a 95 %
 * interval.
 *
 * @param name the gauge or mission, when the heights name one
 * @param mean the mean height, at the centroid of the positions and, with a trend, at the mean time
 * @param trend metres a year; NaN unless asked for
 * @param biases of the other groups against the one that {@code name} gives
 * @param unresolved the waves that were tried and could not be fitted, whether then inferred or not
 * @param formFactor (K1 + O1) / (M2 + S2); NaN without all four
 * @param varianceExplained the share of the heights' variance that the waves take out, from 0 to 1
 * @param warnings what matters most comes first
 * @param findings the faults of the record, in order of time
 * @param series null unless asked for
 */
public record SeriesReport(
        @Nullable String name,
        double lon,
        double lat,
        double mean,
        double meanError,
        double trend,
        double trendError,
        List<Bias> biases,
        List<Wave> constituents,
        List<Conflict> unresolved,
        double formFactor,
        @Nullable String tideType,
        double varianceExplained,
        double residualRms,
        Heights heights,
        Conventions conventions,
        Map<String, String> definitions,
        List<String> warnings,
        List<Finding> findings,
        @Nullable Plot series) {

    /** A report without findings. */
    public SeriesReport(
            @Nullable String name,
            double lon,
            double lat,
            double mean,
            double meanError,
            double trend,
            double trendError,
            List<Bias> biases,
            List<Wave> constituents,
            List<Conflict> unresolved,
            double formFactor,
            @Nullable String tideType,
            double varianceExplained,
            double residualRms,
            Heights heights,
            Conventions conventions,
            Map<String, String> definitions,
            List<String> warnings,
            @Nullable Plot series) {
        this(
                name,
                lon,
                lat,
                mean,
                meanError,
                trend,
                trendError,
                biases,
                constituents,
                unresolved,
                formFactor,
                tideType,
                varianceExplained,
                residualRms,
                heights,
                conventions,
                definitions,
                warnings,
                List.of(),
                series);
    }

    /**
     * One wave.
     *
     * @param speed degrees an hour
     * @param argument the formula of V
     * @param snr the square of the amplitude over its error; a wave is significant above about 2
     * @param aliasPeriod the days that the wave seems to take at this sampling; NaN when it is not aliased
     * @param inferredFrom empty when it was fitted
     */
    public record Wave(
            Constituent name,
            double amplitude,
            double phase,
            double amplitudeError,
            double phaseError,
            double snr,
            double speed,
            String argument,
            double aliasPeriod,
            boolean inferred,
            List<Constituent> inferredFrom) {}

    /** One height, as it was read. */
    public record Point(Instant time, double height) {}

    /** How much higher a group's heights stand. */
    public record Bias(String name, double bias, double biasError) {}

    /**
     * What was analysed.
     *
     * @param step the usual seconds between samples
     * @param dropped how many heights were left out, by cause
     */
    public record Heights(
            int used, Instant start, Instant end, double step, Map<String, Long> dropped, List<String> formats) {}

    /**
     * Heights with the fit, as columns.
     *
     * @param thinned whether these are only the extremes of stretches of the record
     * @param faulty the heights that the checks found to be bad, thinned evenly if they are many
     */
    public record Plot(
            boolean thinned,
            List<Instant> time,
            double[] observed,
            double[] fitted,
            double[] residual,
            List<Point> faulty) {
        private static final int MOST_POINTS = 12_000;
        private static final int MOST_FAULTY = 2000;

        /** A plot without faulty heights. */
        public Plot(boolean thinned, List<Instant> time, double[] observed, double[] fitted, double[] residual) {
            this(thinned, time, observed, fitted, residual, List.of());
        }

        /** {@code bad} are rows of the heights as they were {@code read}. */
        static Plot of(Samples samples, double[] residuals, Samples read, BitSet bad) {
            int[] faulty = bad.stream().toArray();
            int shown = Math.min(MOST_FAULTY, faulty.length);
            boolean thinned = samples.size() > MOST_POINTS;
            int[] rows = thinned
                    ? extremes(samples.height(), residuals)
                    : IntStream.range(0, samples.size()).toArray();
            return new Plot(
                    thinned,
                    Arrays.stream(rows)
                            .mapToObj(i -> Times.instant(samples.time()[i]))
                            .toList(),
                    column(rows, i -> samples.height()[i]),
                    column(rows, i -> samples.height()[i] - residuals[i]),
                    column(rows, i -> residuals[i]),
                    IntStream.range(0, shown)
                            .map(k -> faulty[(int) ((long) k * faulty.length / shown)])
                            .mapToObj(
                                    i -> new Point(Times.instant(read.time()[i]), Decimals.round(read.height()[i], 4)))
                            .toList());
        }

        /** Taking every nth height would alias the tide and hide the surges; the extremes keep both envelopes. */
        private static int[] extremes(double[] heights, double[] residuals) {
            int stretches = MOST_POINTS / 4;
            BitSet kept = new BitSet();
            for (long stretch = 0; stretch < stretches; stretch++) {
                int from = (int) (stretch * heights.length / stretches);
                int to = (int) ((stretch + 1) * heights.length / stretches);
                for (double[] values : List.of(heights, residuals)) {
                    int lowest = from;
                    int highest = from;
                    for (int i = from; i < to; i++) {
                        lowest = values[i] < values[lowest] ? i : lowest;
                        highest = values[i] > values[highest] ? i : highest;
                    }
                    kept.set(lowest);
                    kept.set(highest);
                }
            }
            return kept.stream().toArray();
        }

        private static double[] column(int[] rows, IntToDoubleFunction value) {
            return Arrays.stream(rows)
                    .mapToDouble(i -> Decimals.round(value.applyAsDouble(i), 4))
                    .toArray();
        }
    }
}
