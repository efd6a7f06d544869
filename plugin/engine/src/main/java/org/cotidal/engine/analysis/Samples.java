package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heights that one fit takes, in order of time.
 *
 * @param weight the reciprocal of each height's variance, to any common scale; null when all are equal
 * @param covariates what else the heights depend on, beside their mean and the tide
 * @param slope marks the rows that give the slope of the water and not its height; null when none does
 */
public record Samples(
        double[] time,
        double[] height,
        double @Nullable [] weight,
        List<Covariate> covariates,
        boolean @Nullable [] slope) {
    public Samples(double[] time, double[] height, double @Nullable [] weight, List<Covariate> covariates) {
        this(time, height, weight, covariates, null);
    }

    public Samples(double[] time, double[] height) {
        this(time, height, null, List.of());
    }

    public int size() {
        return time.length;
    }

    /** The samples at some indices, with their weights multiplied by {@code factors}, which has one for every sample. */
    Samples subset(int[] indices, double[] factors) {
        double[] weights = pick(factors, indices);
        for (int i = 0; weight != null && i < indices.length; i++) {
            weights[i] *= weight[indices[i]];
        }
        Samples rows = subset(indices);
        return new Samples(rows.time, rows.height, weights, rows.covariates, rows.slope);
    }

    /** The samples at some indices. */
    Samples subset(int[] indices) {
        boolean[] slopes = slope == null ? null : new boolean[indices.length];
        for (int i = 0; slope != null && slopes != null && i < indices.length; i++) {
            slopes[i] = slope[indices[i]];
        }
        return new Samples(
                pick(time, indices),
                pick(height, indices),
                weight == null ? null : pick(weight, indices),
                covariates.stream()
                        .map(covariate ->
                                new Covariate(covariate.name, pick(covariate.values, indices), covariate.ofTime))
                        .toList(),
                slopes);
    }

    private static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, i -> values[indices[i]]);
        return picked;
    }

    /**
     * A term that is fitted with the tide.
     *
     * @param name reads as the end of "cannot be separated from ..."
     * @param ofTime whether it follows time, as a trend or a mission's bias does, and so may hide a wave. One that
     *     follows position resembles a wave only by chance, and has no say in the choice of waves
     */
    public record Covariate(String name, double[] values, boolean ofTime) {}
}
