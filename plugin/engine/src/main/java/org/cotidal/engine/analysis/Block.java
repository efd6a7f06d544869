package org.cotidal.engine.analysis;

/** Some consecutive rows of a {@link Design}. Vectors have a value for each row of the block, from 0. */
interface Block {
    /** The index of its first row in the design. */
    int first();

    int count();

    /** The sum of the columns, each times its coefficient. */
    double[] combine(double[] coefficients);

    /** The weighted heights less what the coefficients give. */
    double[] residuals(double[] coefficients);

    /** Sets {@code products[v][column]} to the product of each of four vectors with each column, over some rows. */
    void project(double[][] vectors, int from, int to, double[][] products);
}
