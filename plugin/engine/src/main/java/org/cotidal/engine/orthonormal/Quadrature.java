package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;

/** How many nodes a polynomial needs, and where Gauss's rule puts them (Golub and Welsch 1969). */
final class Quadrature {
    private Quadrature() {}

    /**
     * The widest range of phase, in radians, over which the polynomial through 0, 1, ... {@code most} Chebyshev nodes
     * follows a sinusoid of amplitude one within {@code tolerance}: its error is at most 2 (range / 4)^n / n!.
     */
    static double[] ranges(int most, double tolerance) {
        double[] ranges = new double[most + 1];
        double factorial = 1;
        for (int n = 1; n <= most; n++) {
            factorial *= n;
            ranges[n] = 4 * Math.pow(tolerance * factorial / 2, 1.0 / n);
        }
        return ranges;
    }

    /** The fewest nodes whose entry in {@link #ranges} holds a range; the most there are if none does. */
    static int nodesFor(double range, double[] ranges) {
        int nodes = 1;
        while (nodes < ranges.length - 1 && ranges[nodes] < range) {
            nodes++;
        }
        return nodes;
    }

    /**
     * The roots of p(count), where the orthonormal polynomials obey x p(k) = links[k] p(k + 1) + centres[k] p(k) +
     * links[k - 1] p(k - 1). They are NaN if the iteration fails.
     */
    static double[] nodes(double[] centres, double[] links, int count) {
        SymmetricQrAlgorithm_DDRM eigenvalues = new SymmetricQrAlgorithm_DDRM();
        boolean found = eigenvalues.process(count, centres.clone(), links.clone());
        double[] nodes = new double[count];
        Arrays.setAll(nodes, i -> found ? eigenvalues.getEigenvalue(i) : Double.NaN);
        return nodes;
    }

    /** Writes p(0) = 1 to p(count - 1) at a node, and returns the node's share of the whole weight. */
    static double weight(double node, double[] centres, double[] links, int count, double[] polynomials) {
        double squares = 1;
        polynomials[0] = 1;
        for (int k = 1; k < count; k++) {
            double before = k == 1 ? 0 : links[k - 2] * polynomials[k - 2];
            polynomials[k] = ((node - centres[k - 1]) * polynomials[k - 1] - before) / links[k - 1];
            squares += polynomials[k] * polynomials[k];
        }
        return 1 / squares;
    }
}
