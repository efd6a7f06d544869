package org.cotidal.engine.internal.sparse;

import java.util.Arrays;

/** A sparse complex matrix that equals its conjugate transpose. Of each pair of mirrored elements, it holds one. */
public final class HermitianMatrix {
    private final FrontTree tree;

    /** For each link of the pattern from an unknown to one eliminated no earlier: the element in the latter's row. */
    private final double[] values;

    /** A matrix of zeros. */
    public HermitianMatrix(FrontTree tree) {
        this.tree = tree;
        values = new double[2 * tree.pattern().neighbours().length];
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    /** Adds to an element of the pattern, and so the conjugate to its mirror. On the diagonal, give a real number. */
    public void add(int row, int column, double real, double imaginary) {
        boolean lower = tree.position(row) >= tree.position(column);
        int link = lower ? tree.pattern().link(column, row) : tree.pattern().link(row, column);
        values[2 * link] += real;
        values[2 * link + 1] += lower ? imaginary : -imaginary;
    }

    /** This matrix times a vector. */
    public double[] times(double[] x) {
        Graph pattern = tree.pattern();
        double[] product = new double[x.length];
        for (int j = 0; j < pattern.size(); j++) {
            for (int link = pattern.start()[j]; link < pattern.start()[j + 1]; link++) {
                int i = pattern.neighbours()[link];
                double real = values[2 * link];
                double imaginary = values[2 * link + 1];
                product[2 * i] += real * x[2 * j] - imaginary * x[2 * j + 1];
                product[2 * i + 1] += real * x[2 * j + 1] + imaginary * x[2 * j];
                if (i != j) {
                    product[2 * j] += real * x[2 * i] + imaginary * x[2 * i + 1];
                    product[2 * j + 1] += real * x[2 * i + 1] - imaginary * x[2 * i];
                }
            }
        }
        return product;
    }

    public FrontTree tree() {
        return tree;
    }

    double[] values() {
        return values;
    }
}
