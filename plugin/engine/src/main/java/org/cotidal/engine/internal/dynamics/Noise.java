package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * The covariance R of the observations' own errors in one wave.
 *
 * <p>With s the standard errors and r the correlation of point i with its previous point p, the innovations (e[i] /
 * s[i] - r e[p] / s[p]) / sqrt(1 - r^2) are independent and of unit variance. So the inverse of R is as sparse as the
 * passes.
 */
final class Noise {
    private final Network network;
    private final double[] variances;
    private final double[] own;
    private final double[] carried;

    /** Takes each observation's variance, which is infinite if it is not to be used. */
    Noise(Network network, double[] variances) {
        this.network = network;
        this.variances = variances;
        own = new double[variances.length];
        carried = new double[variances.length];
        for (int i = 0; i < own.length; i++) {
            int p = network.previous(i);
            // What makes one point much worse than its neighbour is not shared with it.
            double r = p >= 0 && uses(i) && uses(p)
                    ? network.correlation(i)
                            * Math.sqrt(Math.min(variances[i] / variances[p], variances[p] / variances[i]))
                    : 0;
            own[i] = 1 / Math.sqrt(variances[i] * (1 - r * r));
            carried[i] = r > 0 ? -r / Math.sqrt(variances[p] * (1 - r * r)) : 0;
        }
    }

    boolean uses(int i) {
        return variances[i] < Double.POSITIVE_INFINITY;
    }

    double variance(int i) {
        return variances[i];
    }

    /** The same without some observations. */
    Noise without(IntPredicate withheld) {
        double[] rest = new double[variances.length];
        Arrays.setAll(rest, i -> withheld.test(i) ? Double.POSITIVE_INFINITY : variances[i]);
        return new Noise(network, rest);
    }

    /** The weight of an observation's error in its innovation. */
    double own(int i) {
        return own[i];
    }

    /** The weight in it of the previous observation's error. */
    double carried(int i) {
        return carried[i];
    }

    /** The inverse of R times a complex vector. */
    double[] weigh(double[] errors) {
        double[] weighed = new double[errors.length];
        for (int i = 0; i < own.length; i++) {
            int p = Math.max(0, network.previous(i));
            for (int part = 0; part < 2; part++) {
                double innovation = own[i] * errors[2 * i + part] + carried[i] * errors[2 * p + part];
                weighed[2 * i + part] += own[i] * innovation;
                weighed[2 * p + part] += carried[i] * innovation;
            }
        }
        return weighed;
    }

    /** Errors with this covariance. */
    double[] draw(SplittableRandom random) {
        double[] errors = new double[2 * own.length];
        for (int i = 0; i < own.length; i++) {
            if (uses(i)) {
                Complex before = Complex.at(errors, Math.max(0, network.previous(i)));
                Complex.draw(random, 1)
                        .plus(before.times(-carried[i]))
                        .times(1 / own[i])
                        .addTo(errors, i);
            }
        }
        return errors;
    }
}
