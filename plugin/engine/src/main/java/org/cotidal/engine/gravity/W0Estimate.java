package org.cotidal.engine.gravity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.sphere.Field;

/**
 * The mean gravity potential on the mean sea surface. Potentials are m2/s2.
 *
 * @param w0 NaN when there is no node to average
 * @param error its standard error, with the topography taken as correlated noise
 * @param deviation the standard deviation of the potential over the nodes
 * @param correlationLength metres
 * @param outliers the nodes left out for lying over 10 m from the median level surface, as the Caspian Sea does
 * @param area the share of the globe that the nodes' cells cover
 */
public record W0Estimate(
        double w0,
        double error,
        double deviation,
        double correlationLength,
        int points,
        int outliers,
        double area,
        List<AtLimit> sensitivity) {
    private static final double[] LIMITS = {50, 60, 66, 70, 75, 82, 90};
    private static final double OUTLYING = 100;
    private static final int MEDIAN_SAMPLE = 100_000;

    /** What W0 would be with another limit of latitude. */
    public record AtLimit(double maxLatitude, double w0, int points) {}

    /** Takes the potential less {@link Geoid#CONVENTIONAL_W0} at the nodes at sea, and clears the outliers in it. */
    static W0Estimate of(Field excess, double maxLatitude, Weighting weighting) {
        int before = SpatialMean.Sums.of(excess, maxLatitude, weighting).points();
        dropOutliers(excess.values());
        SpatialMean mean = SpatialMean.of(excess, maxLatitude, weighting);
        List<AtLimit> sensitivity = new ArrayList<>();
        int points = 0;
        for (double limit : LIMITS) {
            SpatialMean.Sums sums = SpatialMean.Sums.of(excess, limit, weighting);
            if (sums.points() > points) {
                points = sums.points();
                sensitivity.add(new AtLimit(limit, Geoid.CONVENTIONAL_W0 + sums.mean(), points));
            }
        }
        double cell = Math.toRadians(excess.lattice().lonStep())
                * Math.toRadians(excess.lattice().latStep());
        return new W0Estimate(
                Geoid.CONVENTIONAL_W0 + mean.mean(),
                mean.error(),
                mean.deviation(),
                mean.correlationLength(),
                mean.points(),
                before - mean.points(),
                SpatialMean.Sums.of(excess, maxLatitude, Weighting.AREA).weight() * cell / (4 * Math.PI),
                sensitivity);
    }

    private static void dropOutliers(float[] values) {
        int stride = 1 + values.length / MEDIAN_SAMPLE;
        double[] sample = IntStream.iterate(0, i -> i < values.length, i -> i + stride)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .toArray();
        double median = Median.orElse(sample, Double.NaN);
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i] - median) > OUTLYING) {
                values[i] = Float.NaN;
            }
        }
    }
}
