package org.cotidal.engine.orthonormal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.jspecify.annotations.Nullable;

/** The sea that some observations cover, and the highest degree of the functions that it can carry. */
final class ObservedSea {
    /** Past this, rounding in the normal equations reaches a tenth of a millimetre. */
    private static final double MOST_CONDITION = 1e10;
    /** The functions have a mean square of one at the observations. Far above that between them, they are guesses. */
    private static final double MOST_MEAN_SQUARE = 10;

    /** With fewer cells for each function, a series swings wildly round a lone island's gauge. */
    private static final int CELLS_A_FUNCTION = 10;

    private static final int CHUNK = 2048;

    private final SupportedSea coverage;
    private final int degree;
    private final int cells;
    private final double[] observed;
    private final double[] supported;

    ObservedSea(Footprint footprint, int degree, @Nullable Box box, LandMask land, Progress progress) {
        List<Footprint.Patch> patches = footprint.cells();
        this.degree = degree;
        cells = patches.size();
        coverage = new SupportedSea(footprint, box, land);
        observed = moments(patches, progress.part(0.5, 0.75));
        supported = moments(coverage.cells(), progress.part(0.75, 1));
    }

    SupportedSea coverage() {
        return coverage;
    }

    /** The functions of the highest usable degree up to {@code most}. Degree 0, a constant, is always usable. */
    SeaFunctions functions(int most, Progress progress) {
        int low = 0;
        int high = Math.min(most, (int) Math.sqrt((double) cells / CELLS_A_FUNCTION) - 1);
        SeaFunctions best = SeaFunctions.over(observed, 0, progress).orElseThrow();
        for (int trial = high; low < high; trial = (low + high + 1) / 2) {
            progress.checkCancelled();
            Optional<SeaFunctions> functions =
                    SeaFunctions.over(observed, trial, progress).filter(this::usable);
            if (functions.isPresent()) {
                best = functions.get();
                low = trial;
            } else {
                high = trial - 1;
            }
        }
        return best;
    }

    /** The sentence that tells a user why these, the highest usable functions, fall short of the degree asked for. */
    String whyLowered(SeaFunctions functions, Progress progress) {
        int next = functions.degree() + 1;
        double condition = SeaFunctions.over(observed, next, progress)
                .map(SeaFunctions::conditionNumber)
                .orElse(Double.POSITIVE_INFINITY);
        String cause = condition <= MOST_CONDITION
                ? "the observations would not determine the functions between and beside them"
                : Double.isInfinite(condition)
                        ? "the Gram matrix is singular"
                        : String.format(
                                Locale.ROOT,
                                "the Gram matrix's condition number is %.1e, past the limit of %.0e",
                                condition,
                                MOST_CONDITION);
        return String.format(
                Locale.ROOT,
                "The degree was lowered from %d to %d: the observations lie in %,d one-degree %s, and at degree %d %s.",
                degree,
                functions.degree(),
                cells,
                cells == 1 ? "cell" : "cells",
                next,
                cause);
    }

    private boolean usable(SeaFunctions functions) {
        if (functions.conditionNumber() > MOST_CONDITION) {
            return false;
        }
        double[][] squares = functions.productSums(supported);
        return IntStream.range(0, squares.length)
                        .mapToDouble(i -> squares[i][i])
                        .sum()
                <= MOST_MEAN_SQUARE * squares.length;
    }

    /** The area-weighted mean of each harmonic to twice the degree. */
    private double[] moments(List<Footprint.Patch> patches, Progress progress) {
        Harmonics harmonics = new Harmonics(2 * degree);
        double area = patches.stream().mapToDouble(Footprint.Patch::area).sum();
        List<double[]> parts =
                Workers.map((patches.size() + CHUNK - 1) / CHUNK, progress, "Orthonormalising", chunk -> {
                    double[] sums = new double[harmonics.size()];
                    double[] row = new double[harmonics.size()];
                    for (Footprint.Patch patch :
                            patches.subList(chunk * CHUNK, Math.min(patches.size(), (chunk + 1) * CHUNK))) {
                        harmonics.evaluate(patch.lon(), patch.lat(), row);
                        Rows.add(sums, patch.area() / area, row);
                    }
                    return sums;
                });
        double[] moments = new double[harmonics.size()];
        parts.forEach(part -> Rows.add(moments, 1, part));
        return moments;
    }
}
