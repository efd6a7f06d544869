package org.cotidal.engine.internal.survey;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.water.Kriging;
import org.cotidal.engine.internal.water.Ranges;

/**
 * One band of the gauges' departures, kriged by the distance through the water. Thread-safe.
 *
 * <p>How the correlation falls with distance is fitted to each gauge and its nearest neighbours. A gauge in a gap counts for
 * as much as is still known of it, so its neighbours take over without a step. A place's error is the share that the gauges
 * leave untold, of the RMS of those near it.
 */
final class BandSpread {
    private static final int NEIGHBOURS = 3;

    /** The scatter, among real pairs of gauges at one distance, of the logarithm of one less their correlation. */
    private static final double SCATTER = 0.6;

    /** One less the correlation of two gauges on one pier. */
    private static final double SAME_PIER = 0.005;

    /** The share that is known of a gauge is rounded to one of so many, so that its weights can be kept. */
    private static final int LEVELS = 16;

    private static final int MOST_KEPT = 256;

    private final Band band;
    private final List<ObservedGauge> gauges;
    private final double[][] between;
    private final Ranges correlation;

    private record Pair(double metres, double unshared, double weight) {}

    BandSpread(Band band, List<ObservedGauge> gauges, double[][] between) {
        this.band = band;
        this.gauges = gauges;
        this.between = between;
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < gauges.size(); i++) {
            int own = i;
            Trace hours = gauges.get(i).trace(band);
            IntStream.range(0, gauges.size())
                    .filter(other -> other != own && Double.isFinite(between[own][other]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(other -> between[own][other]))
                    .limit(NEIGHBOURS)
                    .forEach(other -> pairs.add(pair(hours, gauges.get(other), between[own][other])));
        }
        pairs.removeIf(pair -> !(pair.weight > 0 && pair.unshared >= 0));
        correlation = band.correlation
                .fitted(tried -> misfit(tried.normalised(), pairs))
                .safeFor(between)
                .normalised();
    }

    private Pair pair(Trace own, ObservedGauge other, double metres) {
        double step = own.step();
        int stride = (int) Math.max(1, Times.HOUR / Math.max(1, step));
        double both = 0;
        double first = 0;
        double second = 0;
        double seconds = 0;
        for (int i = 0; i < own.size(); i += stride) {
            ObservedGauge.Reading reading = other.at(band, own.times()[i]);
            if (reading.known() == 1) {
                both += own.values()[i] * reading.metres();
                first += own.values()[i] * own.values()[i];
                second += reading.metres() * reading.metres();
                seconds += stride * step;
            }
        }
        // Most pairs are met from both ends.
        return new Pair(
                metres, Math.max(0, 1 - both / Math.sqrt(first * second)), seconds / (seconds + band.trust) / 2);
    }

    private static double misfit(Ranges tried, List<Pair> pairs) {
        return pairs.stream()
                .mapToDouble(pair -> pair.weight
                        * Math.pow(
                                Math.log((SAME_PIER + pair.unshared) / (SAME_PIER + 1 - tried.covariance(pair.metres)))
                                        / SCATTER,
                                2))
                .sum();
    }

    private static double share(byte level) {
        return level == 0 ? 0 : Math.pow(Math.sin(Math.PI / 2 * level / LEVELS), 2);
    }

    /** A gauge of which nothing is known is given no covariance with anything, and so no weight. */
    private Kriging kriging(byte[] levels) {
        return new Kriging(
                levels.length,
                (i, j) -> i == j
                        ? (levels[i] == 0 ? 1 : share(levels[i]))
                        : share(levels[i]) * share(levels[j]) * correlation.covariance(between[i][j]));
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** Spreads the band for one thread. */
    final class Cursor {
        private final int count = gauges.size();
        private final Map<ByteBuffer, Kriging> kept = new HashMap<>();
        private final double[] correlations = new double[count];
        private final double[] covariances = new double[count];
        private final double[] weights = new double[count];
        private final double[] values = new double[count];
        private final byte[] levels = new byte[count];
        private double size;
        private double explained = Double.NaN;

        private Cursor() {}

        /** Goes to a place that is so many metres from each gauge. */
        void moveTo(double[] metres) {
            double sizes = 0;
            double sum = 0;
            for (int k = 0; k < count; k++) {
                correlations[k] = correlation.covariance(metres[k]);
                double weight = 1 / (1 + metres[k] * metres[k]);
                sizes += weight * gauges.get(k).size(band);
                sum += weight;
            }
            size = sum > 0 ? sizes / sum : band.size;
            explained = Double.NaN;
        }

        Height at(double seconds) {
            for (int k = 0; k < count; k++) {
                ObservedGauge.Reading reading = gauges.get(k).at(band, seconds);
                byte level = reading.known() >= 1
                        ? LEVELS
                        : (byte) Math.min(
                                LEVELS - 1, Math.round(Math.asin(Math.sqrt(reading.known())) / (Math.PI / 2) * LEVELS));
                explained = level == levels[k] ? explained : Double.NaN;
                levels[k] = level;
                values[k] = reading.metres();
            }
            if (Double.isNaN(explained)) {
                weigh();
            }
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += weights[k] * values[k];
            }
            return new Height(sum, size * Math.sqrt(Math.max(0, 1 - explained)));
        }

        private void weigh() {
            Kriging kriging = kept.get(ByteBuffer.wrap(levels));
            if (kriging == null) {
                if (kept.size() >= MOST_KEPT) {
                    kept.clear();
                }
                kriging = kriging(levels);
                kept.put(ByteBuffer.wrap(levels.clone()), kriging);
            }
            Arrays.setAll(covariances, k -> levels[k] == LEVELS ? correlations[k] : share(levels[k]) * correlations[k]);
            explained = kriging.weigh(covariances, weights);
        }

        /** After {@link #at}: the share of the band's variance that the gauges told. */
        double explained() {
            return explained;
        }

        /** After {@link #at}: a gauge's weight. */
        double weight(int gauge) {
            return weights[gauge];
        }

        /** After {@link #at}: whether a gauge was measuring. */
        boolean measured(int gauge) {
            return levels[gauge] == LEVELS;
        }
    }
}
