package org.cotidal.engine.analysis;

import org.cotidal.engine.algebra.Rows;

/**
 * A Cholesky factorisation that grows a term at a time, and so measures what each new term adds to those before it.
 *
 * <p>A wave's share is the part of its energy that the earlier terms cannot imitate, at its worst phase. The variance
 * of its estimate is that of a lone wave, divided by its share. For two waves in an unbroken record it is 1 when they
 * drift a whole cycle apart (Rayleigh's criterion), 0.7 at 0.56 of a cycle and 0.25 at 0.29.
 */
final class Sieve {
    private final double[][] gram;
    private final int[] columns;
    private final double[][] lower;
    private int size;

    Sieve(double[][] gram) {
        this.gram = gram;
        columns = new int[gram.length];
        lower = new double[gram.length][];
    }

    /** Admits one column if its share is at least {@code least}. */
    boolean admit(int column, double least) {
        double[] row = whiten(column);
        double rest = gram[column][column] - Rows.dot(row, row, size);
        if (!(rest > least * gram[column][column])) {
            return false;
        }
        row[size] = Math.sqrt(rest);
        append(column, row);
        return true;
    }

    /** Admits a wave's two columns if its share is at least {@code least}, and returns the share. */
    double admitWave(int cosine, double least) {
        int sine = cosine + 1;
        double[] first = whiten(cosine);
        double[] second = whiten(sine);
        double a = gram[cosine][cosine] - Rows.dot(first, first, size);
        double b = gram[cosine][sine] - Rows.dot(first, second, size);
        double c = gram[sine][sine] - Rows.dot(second, second, size);
        double share = (a + c - Math.sqrt((a - c) * (a - c) + 4 * b * b)) / (gram[cosine][cosine] + gram[sine][sine]);
        if (share >= least) {
            first[size] = Math.sqrt(a);
            second[size] = b / first[size];
            second[size + 1] = Math.sqrt(c - b * b / a);
            append(cosine, first);
            append(sine, second);
        }
        return share;
    }

    /** The part of a wave's energy that one other term, of {@code count} columns from {@code first}, can imitate. */
    double overlap(int cosine, int first, int count) {
        double sum = 0;
        for (int other = first; other < first + count; other++) {
            sum += (gram[cosine][other] * gram[cosine][other] + gram[cosine + 1][other] * gram[cosine + 1][other])
                    / gram[other][other];
        }
        return sum / (gram[cosine][cosine] + gram[cosine + 1][cosine + 1]);
    }

    /** The share of a wave on its own: under 1 when the samples favour one of its phases. */
    double alone(int cosine) {
        double a = gram[cosine][cosine];
        double c = gram[cosine + 1][cosine + 1];
        return 1 - Math.hypot(a - c, 2 * gram[cosine][cosine + 1]) / (a + c);
    }

    private double[] whiten(int column) {
        double[] row = new double[size + 2];
        for (int i = 0; i < size; i++) {
            row[i] = (gram[column][columns[i]] - Rows.dot(lower[i], row, i)) / lower[i][i];
        }
        return row;
    }

    private void append(int column, double[] row) {
        columns[size] = column;
        lower[size++] = row;
    }
}
