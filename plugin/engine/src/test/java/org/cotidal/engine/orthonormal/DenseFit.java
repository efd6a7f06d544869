package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Legendre;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The fit done the obvious way: a full design row for every height. Its functions are orthonormal over a sample of the
 * heights, and span the same space as those of the fast fit, so the fields and their errors must be the same.
 */
final class DenseFit {
    private static final int BLOCK = 16;

    private final int degree;
    private final Legendre legendre;
    private final TidalBasis basis;
    private final Cholesky gram;
    private final double[] terms;
    private final double[][] normal;
    private final double[] right;
    private double squares;
    private long count;

    DenseFit(int degree, List<Constituent> waves, HeightBatch sample) {
        this.degree = degree;
        legendre = new Legendre(degree);
        basis = new TidalBasis(waves);
        terms = new double[2 * waves.size() + 1];
        right = new double[terms.length * (degree + 1) * (degree + 1)];
        normal = new double[right.length][];
        Arrays.setAll(normal, i -> new double[i + 1]);
        double[][] rows = IntStream.range(0, 4000)
                .map(k -> (int) (sample.size() * (k / 4000.0)))
                .mapToObj(i -> harmonics(sample.lon()[i], sample.lat()[i]))
                .toArray(double[][]::new);
        gram = Cholesky.factor(Rows.transposedProduct(rows, rows), Progress.NONE)
                .orElseThrow();
    }

    void add(HeightBatch batch) {
        for (int first = 0; first < batch.size(); first += BLOCK) {
            double[][] rows = new double[Math.min(BLOCK, batch.size() - first)][];
            for (int k = 0; k < rows.length; k++) {
                int i = first + k;
                double root = 1 / (batch.sigma() == null ? 0.03 : batch.sigma()[i]);
                rows[k] = row(batch.time()[i], batch.lon()[i], batch.lat()[i], root);
                Rows.add(right, root * batch.height()[i], rows[k]);
                squares += Math.pow(root * batch.height()[i], 2);
            }
            double[] weights = new double[rows.length];
            for (int i = 0; i < normal.length; i++) {
                for (int k = 0; k < rows.length; k++) {
                    weights[k] = rows[k][i];
                }
                Rows.add(normal[i], weights, rows, rows.length);
            }
        }
        count += batch.size();
    }

    Solved solve() {
        DMatrixRMaj inverse = new DMatrixRMaj(right.length, right.length);
        for (int i = 0; i < right.length; i++) {
            for (int j = 0; j <= i; j++) {
                inverse.set(i, j, normal[i][j]);
                inverse.set(j, i, normal[i][j]);
            }
        }
        DMatrixRMaj unknowns = new DMatrixRMaj(right.length, 1);
        if (!CommonOps_DDRM.solveSPD(inverse.copy(), new DMatrixRMaj(right), unknowns)
                || !CommonOps_DDRM.invertSPD(inverse.copy(), inverse)) {
            throw new IllegalStateException("Singular");
        }
        double factor = (squares - Rows.dot(right, unknowns.data, right.length)) / (count - right.length);
        return new Solved(unknowns.data, inverse, factor);
    }

    private double[] row(double seconds, double lon, double lat, double scale) {
        terms[0] = 1;
        basis.evaluate(seconds, terms, 1);
        double[] functions = functions(lon, lat);
        double[] row = new double[right.length];
        Arrays.setAll(row, i -> scale * terms[i / functions.length] * functions[i % functions.length]);
        return row;
    }

    private double[] functions(double lon, double lat) {
        return gram.whiten(harmonics(lon, lat));
    }

    private double[] harmonics(double lon, double lat) {
        double[] functions = legendre.evaluate(lat);
        double[] harmonics = new double[(degree + 1) * (degree + 1)];
        int at = 0;
        for (int m = 0; m <= degree; m++) {
            double cos = Math.cos(m * Math.toRadians(lon));
            double sin = Math.sin(m * Math.toRadians(lon));
            for (int n = m; n <= degree; n++) {
                harmonics[at++] = functions[Legendre.index(n, m)] * cos;
                if (m > 0) {
                    harmonics[at++] = functions[Legendre.index(n, m)] * sin;
                }
            }
        }
        return harmonics;
    }

    /** The fields of the terms: 0 is the mean, and 2k + 1 and 2k + 2 are the parts of wave k. */
    final class Solved {
        private final double[] unknowns;
        private final DMatrixRMaj inverse;
        final double varianceFactor;

        private Solved(double[] unknowns, DMatrixRMaj inverse, double varianceFactor) {
            this.unknowns = unknowns;
            this.inverse = inverse;
            this.varianceFactor = varianceFactor;
        }

        double value(int term, double lon, double lat) {
            double[] functions = functions(lon, lat);
            return IntStream.range(0, functions.length)
                    .mapToDouble(i -> functions[i] * unknowns[term * functions.length + i])
                    .sum();
        }

        double variance(int term, double lon, double lat) {
            double[] functions = functions(lon, lat);
            int first = term * functions.length;
            double sum = 0;
            for (int i = 0; i < functions.length; i++) {
                for (int j = 0; j < functions.length; j++) {
                    sum += functions[i] * functions[j] * inverse.get(first + i, first + j);
                }
            }
            return varianceFactor * sum;
        }
    }
}
