package org.cotidal.engine.internal.sparse;

import java.util.Arrays;
import org.cotidal.engine.internal.sparse.FrontTree.Front;

/**
 * Takes the product of some finished columns from the rest of a large front. The columns are first laid out as rows of
 * real and of imaginary parts, so that the work is in the one form of loop that the JIT compiler vectorises.
 */
final class WideUpdate {
    /** Columns at a time, an even number. This many stay in the second-level cache. */
    static final int COLUMNS = 32;

    /** Rows are summed to a multiple of this length, which saves the scalar end of each loop. */
    private static final int STRIDE = 8;

    private final double[][] re = new double[COLUMNS][0];
    private final double[][] im = new double[COLUMNS][0];
    private double[] sumRe = new double[0];
    private double[] sumIm = new double[0];

    /** Subtracts the panel's columns from {@code first} up to {@code end}, times those of its mirror, from all later ones. */
    void subtract(Front front, int first, int end, double[] panel, double[] mirror, double[] update) {
        int width = 2 * front.pivots();
        int count = end - first;
        layOut(mirror, width, first, end, front.rows());
        for (int i = end; i < front.rows(); i++) {
            int length = i - end + 1;
            int padded = length + STRIDE - 1 - (length - 1) % STRIDE;
            Arrays.fill(sumRe, 0, padded, 0);
            Arrays.fill(sumIm, 0, padded, 0);
            for (int k = 0; k < count; k += 2) {
                int at = i * width + 2 * (first + k);
                double c = k + 1 < count ? panel[at + 2] : 0;
                double d = k + 1 < count ? panel[at + 3] : 0;
                add(sumRe, padded, panel[at], re[k], -panel[at + 1], im[k], c, re[k + 1], -d, im[k + 1]);
                add(sumIm, padded, panel[at], im[k], panel[at + 1], re[k], c, im[k + 1], d, re[k + 1]);
            }
            int inPanel = Math.min(length, front.pivots() - end);
            int below = i - front.pivots();
            take(0, inPanel, panel, i * width + 2 * end);
            take(inPanel, length, update, below * (below + 1) - 2 * inPanel);
        }
    }

    private void layOut(double[] mirror, int width, int first, int end, int rows) {
        if (sumRe.length < rows + STRIDE) {
            sumRe = new double[2 * rows + STRIDE];
            sumIm = new double[sumRe.length];
            Arrays.setAll(re, k -> new double[sumRe.length]);
            Arrays.setAll(im, k -> new double[sumRe.length]);
        }
        for (int j = end; j < rows; j++) {
            for (int k = first; k < end; k++) {
                re[k - first][j - end] = mirror[j * width + 2 * k];
                im[k - first][j - end] = mirror[j * width + 2 * k + 1];
            }
        }
    }

    private static void add(
            double[] sum,
            int length,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s) {
        for (int j = 0; j < length; j++) {
            sum[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }

    private void take(int from, int to, double[] target, int offset) {
        for (int j = from; j < to; j++) {
            target[offset + 2 * j] -= sumRe[j];
            target[offset + 2 * j + 1] -= sumIm[j];
        }
    }
}
