package org.cotidal.formats.gravity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Legendre;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;

/** Gathers the coefficients of a gravity model from lines in any order, refusing those that cannot be the Earth's. */
final class StokesTable {
    /** EGM2008 and its kin run to degree 2190, but only to this order. */
    private static final int LAST_FULL_ORDER = 2159;

    /** C20, the largest coefficient after C00, is a half of this. A number that lost its exponent is far above it. */
    private static final double LARGEST = 1e-3;

    /** Six metres of geoid from one coefficient. */
    private static final double LARGEST_ERROR = 1e-6;

    private final InputFile file;
    private final boolean normalised;
    private final Progress progress;
    private final Coefficients coefficients;
    private final BitSet given = new BitSet();
    private final double[] errorVariances;
    private int count;

    StokesTable(InputFile file, int degree, boolean normalised, Progress progress) {
        Limit.DEGREE.check(degree, file.name() + " (gravityDegree can cut it lower)");
        this.file = file;
        this.normalised = normalised;
        this.progress = progress;
        coefficients = new Coefficients(degree);
        errorVariances = new double[degree + 1];
    }

    /**
     * Takes the coefficient whose n, m, C and S start at the word {@code first}. It may come only once. Its errors are the
     * next two words, unless its numbers stop before them, at the word {@code end}; calibrated errors precede formal ones.
     */
    void set(Words words, int first, int end, TextInput in) {
        if (add(words, first, 1, in)) {
            if (end >= first + 6) {
                addErrors(words, first);
            }
            int index = Legendre.index(words.count(first), words.count(first + 1));
            if (given.get(index)) {
                throw in.error(
                        "degree " + words.count(first) + ", order " + words.count(first + 1) + " is given twice.");
            }
            given.set(index);
            if (++count % 10_000 == 0) {
                progress.report(
                        (double) count / Legendre.index(coefficients.degree() + 1, 0), "Reading the gravity model");
            }
        }
    }

    /** An error that is no number, or too large to be one, counts as not stated, since the coefficients serve without it. */
    private void addErrors(Words words, int first) {
        int n = words.count(first);
        for (int word = first + 4; word < first + 6; word++) {
            double error = normalise(words.numberOrNaN(word), n, words.count(first + 1));
            errorVariances[n] += Math.abs(error) < LARGEST_ERROR ? error * error : 0;
        }
    }

    /** By degree; empty when no coefficient has an error. */
    List<Double> errorVariances() {
        return Arrays.stream(errorVariances).sum() > 0
                ? Arrays.stream(errorVariances).boxed().toList()
                : List.of();
    }

    /** Adds a term times {@code factor}, and says whether its degree is among those kept. */
    boolean add(Words words, int first, double factor, TextInput in) {
        progress.checkCancelled();
        int n = words.count(first);
        int m = words.count(first + 1);
        if (m > n) {
            throw in.error("the order " + m + " is above the degree " + n + ".");
        }
        if (n > coefficients.degree()) {
            return false;
        }
        double cosine = normalise(words.number(first + 2), n, m);
        double sine = normalise(words.number(first + 3), n, m);
        if (!(Math.max(Math.abs(cosine), Math.abs(sine)) < (n == 0 ? 2 : LARGEST))) {
            throw in.error("the coefficients " + words.quoted(first + 2) + " and " + words.quoted(first + 3)
                    + " are too large for the Earth's field; the line is damaged or cut short.");
        }
        coefficients.add(n, m, factor * cosine, factor * sine);
        return true;
    }

    boolean holds(int n, int m) {
        return given.get(Legendre.index(n, m));
    }

    /**
     * The series. Coefficients that were not given are zero, and C00 is 1; but the one that ends a file, whether it runs
     * by degree or by order, must be there.
     */
    Coefficients finish() {
        int degree = coefficients.degree();
        int order = Math.min(degree, LAST_FULL_ORDER);
        if (!holds(degree, order)) {
            throw file.error("it lacks the coefficient of degree " + degree + " and order " + order
                    + ", so it is cut short. To use a lower degree that is whole, give gravityDegree.");
        }
        if (!holds(0, 0)) {
            coefficients.add(0, 0, 1, 0);
        }
        return coefficients;
    }

    private double normalise(double value, int n, int m) {
        if (normalised) {
            return value;
        }
        double scaled = value / Math.sqrt((m == 0 ? 1 : 2) * (2.0 * n + 1));
        for (int k = n - m + 1; k <= n + m; k++) {
            scaled *= Math.sqrt(k);
        }
        return scaled;
    }
}
