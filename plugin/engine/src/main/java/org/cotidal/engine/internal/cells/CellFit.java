package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Harmonic;

/**
 * The least-squares solution of one cell, with a prior on every term so that it exists however few heights there are.
 * Its variance is estimated from its residuals, as if the overflights' errors were independent.
 *
 * <p>With N and b the {@link Cell}'s normal equations, scatter included, w its mean weight, n its overflights, and each
 * term's prior mean m and standard deviation s (the constant term has none):
 *
 * <pre>
 * P = diag(USUAL_VARIANCE w / s^2)
 * x = (N + P)^-1 (b + P m),   cov x = variance w (N + P)^-1
 *
 * freedom  = n - 2 - sum over the waves of 2 / (1 + USUAL_VARIANCE / (s^2 n / 2))
 * variance = (weighted residual squares / w + PRIOR_FREEDOM typical) / (freedom + PRIOR_FREEDOM)
 * </pre>
 *
 * The surface is charged two degrees of freedom and not six: the scatter finds its slope along the track, which leaves
 * the level and the slope across.
 */
final class CellFit {
    /** Metres: a prior this wide, as large as nearly any tide, leaves a wave to the data. */
    static final double FREE = 3;

    /** Metres: a prior this narrow holds a wave at its given value. */
    static final double HELD = 1e-5;

    /** Empirical: the degrees of freedom granted to the typical variance, which steady that of a cell with few overflights. */
    static final double PRIOR_FREEDOM = 6;

    /** Square metres: sea level's usual variance without the tide, against which the priors are weighed. */
    static final double USUAL_VARIANCE = 0.08 * 0.08;

    /** Metres a degree: several times the geoid's usual slope. */
    private static final double SLOPE = 10;

    /** Metres a square degree, likewise. */
    private static final double CURVATURE = 5;

    /** Square metres: a tenth of a millimetre, so that exact heights still give errors that can be divided by. */
    private static final double LEAST_VARIANCE = 1e-8;

    private final Cell cell;
    private final Cholesky normal;
    private final double[] coefficients;
    private final double freedom;
    private final double overflightVariance;
    private final double scatterVariance;

    /**
     * Solves a cell.
     *
     * @param step the cell's size, degrees
     * @param prior each wave's expected constants, whose error says how far they may be off
     * @param typicalVariance that of an overflight in other cells
     */
    CellFit(Cell cell, double step, List<Harmonic> prior, double typicalVariance) {
        this.cell = cell;
        int size = cell.width - 1;
        double half = step / 2;
        double[][] matrix = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                matrix[i][j] = cell.products[Cell.at(j, i)];
            }
            right[i] = cell.products[Cell.at(size, i)];
        }
        for (int i = 1; i < Cell.SHAPE; i++) {
            for (int j = i; j < Cell.SHAPE; j++) {
                matrix[i][j] += cell.scatter[Cell.at(j - 1, i - 1)];
            }
            right[i] += cell.scatter[Cell.at(Cell.SCATTER - 1, i - 1)];
        }
        double unit = USUAL_VARIANCE * cell.meanWeight();
        // The stored sums are rounded to single precision, which must not make the matrix indefinite.
        double rounding = 1e-6 * cell.products[0];
        for (int i = 1; i < size; i++) {
            Harmonic wave = i < Cell.SHAPE ? null : prior.get((i - Cell.SHAPE) / 2);
            double sigma = wave != null ? wave.error() : i < 3 ? SLOPE * half : CURVATURE * half * half;
            double precision = Math.max(unit / (sigma * sigma), rounding);
            matrix[i][i] += precision;
            right[i] += wave == null ? 0 : precision * (i % 2 == 0 ? wave.inPhase() : wave.quadrature());
        }
        normal = Cholesky.factor(matrix, Progress.NONE).orElseThrow();
        coefficients = normal.solve(right);
        // A wave costs its two degrees of freedom only as far as the data, and not its prior, determine it.
        double information = (double) cell.overflights / 2;
        double spent = prior.stream()
                .mapToDouble(wave -> 2 / (1 + USUAL_VARIANCE / (information * wave.error() * wave.error())))
                .sum();
        freedom = Math.max(0, (double) cell.overflights - 2 - spent);
        double squares = squares();
        overflightVariance =
                Math.max(LEAST_VARIANCE, (squares + PRIOR_FREEDOM * typicalVariance) / (freedom + PRIOR_FREEDOM));
        double[] slopes = Arrays.copyOfRange(coefficients, 1, Cell.SHAPE);
        scatterVariance = residualSquares(cell.scatter, slopes) / cell.meanWeight() / (double) cell.heights;
    }

    /** A prior that leaves this many waves to the data. */
    static List<Harmonic> free(int waves) {
        return Collections.nCopies(waves, new Harmonic(0, 0, FREE));
    }

    private static double residualSquares(double[] triangle, double[] solution) {
        double[] row = Arrays.copyOf(solution, solution.length + 1);
        row[solution.length] = -1;
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            double partial = row[i] * triangle[Cell.at(i, i)];
            for (int j = 0; j < i; j++) {
                partial += 2 * row[j] * triangle[Cell.at(i, j)];
            }
            sum += row[i] * partial;
        }
        return Math.max(0, sum);
    }

    double[] coefficients() {
        return coefficients;
    }

    long overflights() {
        return cell.overflights;
    }

    double freedom() {
        return freedom;
    }

    /** The sum of the squared residuals of the overflights, each of the cell's mean weight. */
    double squares() {
        return residualSquares(cell.products, coefficients) / cell.meanWeight();
    }

    /** The variance of an overflight's mean about the fit. */
    double overflightVariance() {
        return overflightVariance;
    }

    /** The mean square of the heights about their overflight's mean, slope removed. */
    double scatterVariance() {
        return scatterVariance;
    }

    /** The constants of wave k. */
    Harmonic wave(int k) {
        int first = Cell.SHAPE + 2 * k;
        double[] pick = new double[coefficients.length];
        pick[first] = 1;
        double variance = variance(pick);
        pick[first] = 0;
        pick[first + 1] = 1;
        return new Harmonic(coefficients[first], coefficients[first + 1], Math.sqrt((variance + variance(pick)) / 2));
    }

    /** The mean level at a position in the cell, as a constant with no quadrature part. */
    Harmonic level(double x, double y) {
        double[] row = new double[coefficients.length];
        Cell.shape(x, y, row);
        return new Harmonic(Rows.dot(row, coefficients, row.length), 0, Math.sqrt(variance(row)));
    }

    /** A vector of sums whitened by the normal matrix, so that dot products of such vectors apply its inverse. */
    double[] whiten(double[] sums) {
        return normal.whiten(Arrays.copyOf(sums, coefficients.length));
    }

    private double variance(double[] combination) {
        double[] whitened = normal.whiten(combination);
        return Rows.dot(whitened, whitened, whitened.length) * overflightVariance * cell.meanWeight();
    }
}
