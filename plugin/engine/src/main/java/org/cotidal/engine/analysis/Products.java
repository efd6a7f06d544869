package org.cotidal.engine.analysis;

/** The kernel of the normal equations: dot products of columns, three by three so that the sums stay in registers. */
final class Products {
    private Products() {}

    /** Adds the product of columns i and j, over {@code count} rows, to {@code sums[i][j]} for every j from i on. */
    static void add(double[][] columns, int count, double[][] sums) {
        double[] tile = new double[9];
        for (int i = 0; i < columns.length; i += 3) {
            for (int j = i; j < columns.length; j += 3) {
                multiply(columns, i, j, count, tile);
                for (int a = 0; a < 3 && i + a < columns.length; a++) {
                    for (int b = 0; b < 3 && j + b < columns.length; b++) {
                        sums[i + a][j + b] += tile[3 * a + b];
                    }
                }
            }
        }
    }

    /** Sums the products of rows that come one at a time. */
    static final class Buffer {
        private static final int ROWS = 128;

        private final double[][] columns;
        private final double[][] sums;
        private int count;

        Buffer(int width) {
            columns = new double[width][ROWS];
            sums = new double[width][width];
        }

        void add(double[] row) {
            for (int j = 0; j < row.length; j++) {
                columns[j][count] = row[j];
            }
            if (++count == ROWS) {
                products();
            }
        }

        /** The sums so far, for every j from i on. */
        double[][] products() {
            if (count > 0) {
                Products.add(columns, count, sums);
                count = 0;
            }
            return sums;
        }
    }

    private static void multiply(double[][] columns, int i, int j, int count, double[] tile) {
        int last = columns.length - 1;
        double[] a0 = columns[i];
        double[] a1 = columns[Math.min(last, i + 1)];
        double[] a2 = columns[Math.min(last, i + 2)];
        double[] b0 = columns[j];
        double[] b1 = columns[Math.min(last, j + 1)];
        double[] b2 = columns[Math.min(last, j + 2)];
        double s00 = 0;
        double s01 = 0;
        double s02 = 0;
        double s10 = 0;
        double s11 = 0;
        double s12 = 0;
        double s20 = 0;
        double s21 = 0;
        double s22 = 0;
        for (int row = 0; row < count; row++) {
            double y0 = b0[row];
            double y1 = b1[row];
            double y2 = b2[row];
            double x = a0[row];
            s00 += x * y0;
            s01 += x * y1;
            s02 += x * y2;
            x = a1[row];
            s10 += x * y0;
            s11 += x * y1;
            s12 += x * y2;
            x = a2[row];
            s20 += x * y0;
            s21 += x * y1;
            s22 += x * y2;
        }
        tile[0] = s00;
        tile[1] = s01;
        tile[2] = s02;
        tile[3] = s10;
        tile[4] = s11;
        tile[5] = s12;
        tile[6] = s20;
        tile[7] = s21;
        tile[8] = s22;
    }
}
