package org.cotidal.engine.analysis;

/** Rows that are written out, as columns that may be longer than {@code count}. The last column is the heights. */
record DenseBlock(int first, int count, double[][] columns) implements Block {
    @Override
    public double[] combine(double[] coefficients) {
        double[] sum = new double[count];
        for (int j = 0; j < coefficients.length; j++) {
            double coefficient = coefficients[j];
            double[] column = columns[j];
            if (coefficient != 0) {
                for (int row = 0; row < sum.length; row++) {
                    sum[row] += coefficient * column[row];
                }
            }
        }
        return sum;
    }

    @Override
    public double[] residuals(double[] coefficients) {
        double[] residuals = combine(coefficients);
        double[] heights = columns[columns.length - 1];
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] = heights[row] - residuals[row];
        }
        return residuals;
    }

    @Override
    public void project(double[][] vectors, int from, int to, double[][] products) {
        double[] first = vectors[0];
        double[] second = vectors[1];
        double[] third = vectors[2];
        double[] fourth = vectors[3];
        for (int j = 0; j < columns.length - 1; j++) {
            double[] column = columns[j];
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int row = from; row < to; row++) {
                a += column[row] * first[row];
                b += column[row] * second[row];
                c += column[row] * third[row];
                d += column[row] * fourth[row];
            }
            products[0][j] = a;
            products[1][j] = b;
            products[2][j] = c;
            products[3][j] = d;
        }
    }
}
