package org.cotidal.engine.internal.datums;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.datums.HarmonicDatums.Found;
import org.cotidal.engine.internal.water.Kriging;
import org.cotidal.engine.internal.water.Ranges;

/**
 * One datum, made to pass through its official values. Thread-safe.
 *
 * <p>The differences between those and the model's own datum are kriged by the distance through the water, as VDatum
 * spreads them (Shi and Myers 2016, doi:10.3390/jmse4040064). A difference has two parts. What the waves do not explain is
 * shared within a harbour, a bay and a coast, in the proportions that make the differences most likely. The error of
 * the waves themselves is shared nearby, and only as far as both places have it: a gauge whose waves are known says
 * nothing of their error in the lagoon next to it.
 */
final class TiedSurface {
    /** The first guess, in shares of a datum's unexplained variance. */
    private static final Ranges TIDAL =
            new Ranges(new double[] {2000, 20_000, 200_000}, new double[] {0.15, 0.35, 0.5});

    /** The same for a surface whose zero may be off everywhere, by a metre or so. */
    private static final Ranges LEVELLED = new Ranges(
            new double[] {2000, 20_000, 200_000, Double.POSITIVE_INFINITY}, new double[] {0.02, 0.18, 0.8, 100});

    /** Metres over which the waves' error is shared. */
    private static final double WAVE_RANGE = 10_000;

    private final List<Tied> stations;
    private final double[] differences;
    private final Ranges ranges;
    private final Kriging kriging;

    /**
     * A station with an official value of this datum.
     *
     * @param number its place among all the stations that distances are measured to
     * @param own the model's datum there
     */
    record Tied(int number, String name, double official, Found own) {
        double difference() {
            return official - own.metres();
        }
    }

    /** Takes the metres between all stations. {@code levelled} says that the datum was not found from the tide. */
    TiedSurface(List<Tied> stations, double[][] between, boolean levelled) {
        this.stations = stations;
        differences = stations.stream().mapToDouble(Tied::difference).toArray();
        double[][] metres = stations.stream()
                .map(from -> stations.stream()
                        .mapToDouble(to -> between[from.number][to.number])
                        .toArray())
                .toArray(double[][]::new);
        ranges = (levelled ? LEVELLED : TIDAL)
                .safeFor(metres)
                .fitted(tried -> Kriging.misfit(differences, among(tried, metres)))
                .safeFor(metres);
        kriging = new Kriging(stations.size(), among(ranges, metres));
    }

    private Kriging.Covariances among(Ranges tried, double[][] metres) {
        return (i, j) -> covariance(tried, stations.get(i).own, stations.get(j).own, metres[i][j]);
    }

    private static double covariance(Ranges ranges, Found first, Found second, double metres) {
        double shared = Math.min(first.ofWaves(), second.ofWaves());
        return first.unexplained() * second.unexplained() * ranges.covariance(metres)
                + shared * shared * Ranges.fade(metres / WAVE_RANGE);
    }

    /** The datum at a place where the model's own is known, and that is so many metres from each station. */
    Height at(Found own, double[] metres) {
        double[] covariances = new double[differences.length];
        double[] weights = new double[differences.length];
        Arrays.setAll(covariances, k -> covariance(ranges, own, stations.get(k).own, metres[stations.get(k).number]));
        double left = covariance(ranges, own, own, 0) - kriging.weigh(covariances, weights);
        return new Height(
                own.metres() + Rows.dot(weights, differences, weights.length),
                Math.sqrt(Math.max(0, left) + Tie.ERROR * Tie.ERROR));
    }

    List<Tied> stations() {
        return stations;
    }

    /** For each station, its official value less what the surface would be without it. */
    List<Height> withheld() {
        return IntStream.range(0, differences.length)
                .mapToObj(k ->
                        new Height(kriging.withheld(k, differences), Math.hypot(kriging.withheldError(k), Tie.ERROR)))
                .toList();
    }
}
