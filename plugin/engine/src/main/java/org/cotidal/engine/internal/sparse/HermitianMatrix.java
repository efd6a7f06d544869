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

    /** One part of an element of the pattern: 0 for the real, 1 for the imaginary. */
    public double get(int row, int column, int part) {
        boolean lower = tree.position(row) >= tree.position(column);
        double value = values[
                2 * (lower ? tree.pattern().link(column, row) : tree.pattern().link(row, column)) + part];
        return lower || part == 0 ? value : -value;
    }

    public FrontTree tree() {
        return tree;
    }

    double[] values() {
        return values;
    }
}
