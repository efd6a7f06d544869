package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.astronomy.Inference;

/**
 * The linear map from what a fit solves for to the coefficients of its design's columns. A fitted term is an unknown
 * of its own. An inferred wave adds its columns to those of its references, so the inference holds inside the fit, at
 * any sampling, and needs no correction afterwards.
 */
final class Unknowns {
    private final int width;
    private final List<Link> links = new ArrayList<>();
    private final List<List<Link>> byColumn = new ArrayList<>();
    private int count;

    Unknowns(Design design, Separation separation, List<Inference> inferences) {
        width = design.width();
        for (int column = 0; column < width; column++) {
            byColumn.add(new ArrayList<>(1));
        }
        separation.terms().forEach(column -> link(count++, column, 1));
        for (int wave : separation.kept()) {
            link(count++, design.column(wave), 1);
            link(count++, design.column(wave) + 1, 1);
        }
        for (Inference inference : inferences) {
            int cosine = design.column(design.waves().indexOf(inference.wave()));
            for (Inference.Share share : inference.shares()) {
                int reference = design.column(design.waves().indexOf(share.reference()));
                int inPhase = byColumn.get(reference).get(0).unknown;
                link(inPhase, cosine, share.real());
                link(inPhase, cosine + 1, share.imaginary());
                link(inPhase + 1, cosine, -share.imaginary());
                link(inPhase + 1, cosine + 1, share.real());
            }
        }
    }

    int count() {
        return count;
    }

    /** The least-squares solution, from the products of the design's columns. */
    Solution solve(double[][] gram) {
        double[][] normal = new double[count][count];
        double[] right = new double[count];
        for (Link a : links) {
            double[] products = gram[a.column];
            double[] row = normal[a.unknown];
            right[a.unknown] += a.weight * products[width];
            for (Link b : links) {
                row[b.unknown] += a.weight * b.weight * products[b.column];
            }
        }
        Cholesky factor = Cholesky.factor(normal, Progress.NONE)
                .orElseThrow(() -> new InputException("The waves and their inferences cancel at these times, so they"
                        + " cannot be solved for. Ask for fewer."));
        return new Solution(factor, spread(factor.solve(right)));
    }

    /** The coefficients of a combination of columns that has unit energy along each independent direction of the fit. */
    double[] probe(Cholesky factor) {
        SplittableRandom signs = new SplittableRandom(1);
        double[][] upper = factor.upper();
        double[] values = new double[count];
        for (int i = count - 1; i >= 0; i--) {
            double sum = signs.nextBoolean() ? 1 : -1;
            for (int j = i + 1; j < count; j++) {
                sum -= upper[i][j] * values[j];
            }
            values[i] = sum / upper[i][i];
        }
        return spread(values);
    }

    /** The covariance of two columns' coefficients, from that of the unknowns. */
    double covariance(double[][] inverse, int first, int second) {
        double sum = 0;
        for (Link a : byColumn.get(first)) {
            for (Link b : byColumn.get(second)) {
                sum += a.weight * b.weight * inverse[a.unknown][b.unknown];
            }
        }
        return sum;
    }

    private double[] spread(double[] values) {
        double[] coefficients = new double[width];
        links.forEach(link -> coefficients[link.column] += link.weight * values[link.unknown]);
        return coefficients;
    }

    private void link(int unknown, int column, double weight) {
        Link link = new Link(unknown, column, weight);
        links.add(link);
        byColumn.get(column).add(link);
    }

    /** The factorised normal matrix, and a coefficient for each column of the design. */
    record Solution(Cholesky factor, double[] coefficients) {}

    private record Link(int unknown, int column, double weight) {}
}
