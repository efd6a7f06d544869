package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.dynamics.Inversion.Solution;

/**
 * For each of some errors, half the squared size of its estimate over its variance: as found with the real
 * observations, and as expected from errors drawn at random. Where variances are right the two agree on average, and
 * the expected one is the share of a degree of freedom that the observations spend on that error.
 */
record Energy(double[] found, double[] expected) {
    /** From squared sizes in the real solution, which is the first, and in the others. */
    static Energy of(List<Solution> solutions, Function<Solution, double[]> squares) {
        double[] found = squares.apply(solutions.get(0));
        double[] expected = new double[found.length];
        for (Solution draw : solutions.subList(1, solutions.size())) {
            Rows.add(expected, 0.5 / (solutions.size() - 1), squares.apply(draw));
        }
        Arrays.setAll(found, i -> found[i] / 2);
        return new Energy(found, expected);
    }

    /** Each error's energy times its factor. */
    Energy times(IntToDoubleFunction factors) {
        Energy scaled = new Energy(new double[found.length], new double[found.length]);
        for (int i = 0; i < found.length; i++) {
            double factor = factors.applyAsDouble(i);
            scaled.found[i] = factor * found[i];
            scaled.expected[i] = factor * expected[i];
        }
        return scaled;
    }

    /** The sums of both energies, each error's times its weight. */
    Total total(IntToDoubleFunction weights) {
        double foundSum = 0;
        double expectedSum = 0;
        for (int i = 0; i < found.length; i++) {
            double weight = weights.applyAsDouble(i);
            foundSum += weight * found[i];
            expectedSum += weight * expected[i];
        }
        return new Total(foundSum, expectedSum);
    }

    /** The energy of a set of errors. */
    record Total(double found, double expected) {
        static final Total NONE = new Total(0, 0);

        /** Keeps the ratio at one for errors that no observation feels. */
        private static final double TRACE = 1e-9;

        Total plus(Total other) {
            return new Total(found + other.found, expected + other.expected);
        }

        /** By how much the variances should grow. */
        double ratio() {
            return (found + TRACE) / (expected + TRACE);
        }

        /** This, once a scale that it shares with others has grown by their common ratio. */
        Total beyond(Total all) {
            return new Total(found / all.ratio(), expected);
        }
    }
}
