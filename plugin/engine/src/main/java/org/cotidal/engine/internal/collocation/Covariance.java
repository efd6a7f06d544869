package org.cotidal.engine.internal.collocation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * The shapes of the signal's and the noise's covariance functions. Their sizes are estimated in each patch.
 *
 * <p>The signal is a broad Matern field plus a short one (Matern 3/2), whose amplitude at each place is multiplied by
 * that place's roughness. So the quick changes of the tide over a shelf are not taken for a trend of the deep sea.
 *
 * @param length the broad field's length, metres
 * @param smooth whether it is Matern 5/2 rather than 3/2
 * @param detail the short field's variance at unit roughness, over the broad one's semivariance at 300 km
 * @param detailLength the short field's length, metres
 * @param shared the share of an along-track sample's error variance that it has in common with its neighbours
 * @param eddy the distance at which that share has fallen to 1/e, metres
 */
record Covariance(double length, boolean smooth, double detail, double detailLength, double shared, double eddy) {
    /** The broad field's semivariance at the yardstick's distance, whatever its shape. */
    static final double SEMIVARIANCE = 0.03;

    private static final double YARDSTICK = 300_000;

    /** The signal's covariance between two places. */
    ToDoubleBiFunction<Place, Place> signal() {
        double broad = SEMIVARIANCE / (1 - matern(YARDSTICK / length, smooth));
        double variance = detail * SEMIVARIANCE;
        return (a, b) -> {
            double distance = Math.sqrt(a.squaredDistance(b));
            double roughness = a.roughness() * b.roughness();
            boolean near = roughness > 0 && distance < 12 * detailLength;
            return broad * matern(distance / length, smooth)
                    + (near ? variance * roughness * matern(distance / detailLength, false) : 0);
        };
    }

    private static double matern(double lengths, boolean smooth) {
        double r = Math.sqrt(smooth ? 5 : 3) * lengths;
        return (1 + r + (smooth ? r * r / 3 : 0)) * Math.exp(-r);
    }

    /** The correlation of the errors of two different along-track samples. */
    double noise(double squaredDistance) {
        double r = squaredDistance / (eddy * eddy);
        return r > 16 ? 0 : shared * Math.exp(-r);
    }

    /** The shapes one step away, for a search; a step that leaves the plausible range gives this shape. */
    List<Covariance> neighbours() {
        List<Covariance> steps = new ArrayList<>();
        for (double factor : new double[] {2, 0.5}) {
            steps.add(new Covariance(length, smooth, detail * factor * factor, detailLength, shared, eddy));
            steps.add(new Covariance(length, smooth, detail, detailLength * Math.sqrt(factor), shared, eddy));
            steps.add(new Covariance(length * factor, smooth, detail, detailLength, shared, eddy));
            steps.add(new Covariance(length, smooth, detail, detailLength, 1 - (1 - shared) * factor, eddy));
            steps.add(new Covariance(length, smooth, detail, detailLength, shared, eddy * Math.sqrt(factor)));
        }
        steps.add(new Covariance(smooth ? length * 2 : length / 2, !smooth, detail, detailLength, shared, eddy));
        return steps.stream().map(step -> step.plausible() ? step : this).toList();
    }

    private boolean plausible() {
        return length >= 100_000
                && length <= 4_000_000
                && detailLength >= 15_000
                && detailLength <= 300_000
                && shared >= 0
                && shared < 0.97
                && eddy >= 30_000
                && eddy <= 300_000;
    }
}
