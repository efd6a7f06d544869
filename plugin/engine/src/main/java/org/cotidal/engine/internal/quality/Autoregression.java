package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import org.cotidal.engine.algebra.Rows;

/** The autoregression of a series' differences d: sum a(k) d(t - k) is white, with a(0) = 1. */
final class Autoregression {
    /** The order at most, a lunar day of hours; and the values that each coefficient needs. */
    static final int ORDER = 26;

    private static final int VALUES_A_COEFFICIENT = 15;

    /** White noise that is added, as a share of the variance, to keep the filter mild on a smooth series. */
    private static final double NUGGET = 0.01;

    private final double[] a;

    /** By the Levinson-Durbin recursion. The differences are clipped at a limit, so that faults do not shape it. */
    Autoregression(double[] differences, double limit) {
        int order = Math.min(ORDER, differences.length / VALUES_A_COEFFICIENT);
        double[] clipped = new double[differences.length];
        Arrays.setAll(clipped, i -> Math.max(-limit, Math.min(limit, differences[i])));
        double[] covariance = lagProducts(clipped, order);
        a = new double[order + 1];
        a[0] = 1;
        double variance = (1 + NUGGET) * covariance[0];
        for (int m = 1; m <= order && variance > 0; m++) {
            double sum = 0;
            for (int j = 0; j < m; j++) {
                sum += a[j] * covariance[m - j];
            }
            double reflection = -sum / variance;
            double[] before = a.clone();
            for (int j = 1; j <= m; j++) {
                a[j] += reflection * before[m - j];
            }
            variance *= 1 - reflection * reflection;
        }
    }

    /** What is new in each of some differences. */
    double[] whiten(double[] differences) {
        double[] white = new double[differences.length];
        for (int i = 0; i < white.length; i++) {
            for (int k = 0; k <= Math.min(i, a.length - 1); k++) {
                white[i] += a[k] * differences[i - k];
            }
        }
        return white;
    }

    /** The weights r(k), from 0 to the order, with which {@link Series} measures a leap. */
    double[] echo() {
        double[] products = lagProducts(a, a.length - 1);
        return Arrays.stream(products).map(product -> product / products[0]).toArray();
    }

    private static double[] lagProducts(double[] values, int longest) {
        double[] products = new double[longest + 1];
        Arrays.setAll(products, k -> Rows.dot(values, Arrays.copyOfRange(values, k, values.length), values.length - k));
        return products;
    }
}
