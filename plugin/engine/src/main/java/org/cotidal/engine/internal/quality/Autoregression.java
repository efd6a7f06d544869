package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import org.cotidal.engine.algebra.Rows;

/** The autoregression of a series' differences, as the weights r(k) with which {@link Series} measures a leap. */
final class Autoregression {
    /** White noise that is added, as a share of the variance, to keep the filter mild on a smooth series. */
    private static final double NUGGET = 0.01;

    private Autoregression() {}

    /** r(k) from 0 to the order, by the Levinson-Durbin recursion. */
    static double[] echo(double[] differences, int order) {
        double[] covariance = lagProducts(differences, order);
        double[] a = new double[order + 1];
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
        double[] products = lagProducts(a, order);
        return Arrays.stream(products).map(product -> product / products[0]).toArray();
    }

    private static double[] lagProducts(double[] values, int longest) {
        double[] products = new double[longest + 1];
        Arrays.setAll(products, k -> Rows.dot(values, Arrays.copyOfRange(values, k, values.length), values.length - k));
        return products;
    }
}
