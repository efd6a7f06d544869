package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a least-squares fit, made a block of rows at a time so that a long record needs little memory: the
 * mean, the covariates, a cosine and a sine for each wave, and last the heights. Each row is multiplied by the root of
 * its weight. A short record's blocks are made once and kept; a long one at even steps is left to {@link EvenDesign}.
 */
final class Design {
    private static final int BLOCK_ROWS = 256;
    private static final int KEPT_ROWS = 4096;

    /** Below this many rows, writing them out takes under a tenth of a second. */
    private static final int EVEN_ROWS = 16_384;

    /** A long record is shared out in this many stretches, whatever the number of threads, so sums repeat exactly. */
    private static final int STRETCHES = 16;

    private final Samples samples;
    private final List<Constituent> waves;
    private final int firstWave;
    private final int width;
    private final List<DenseBlock> kept = new ArrayList<>();
    private final @Nullable EvenDesign even;

    Design(Samples samples, List<Constituent> waves) {
        this.samples = samples;
        this.waves = waves;
        firstWave = 1 + samples.covariates().size();
        width = firstWave + 2 * waves.size();
        even = samples.size() >= EVEN_ROWS && samples.weight() == null
                ? EvenSteps.of(samples.time())
                        .map(steps -> new EvenDesign(samples, waves, steps))
                        .orElse(null)
                : null;
        if (samples.size() <= KEPT_ROWS) {
            TidalBasis basis = new TidalBasis(waves);
            for (int first = 0; first < samples.size(); first += BLOCK_ROWS) {
                int count = Math.min(BLOCK_ROWS, samples.size() - first);
                kept.add(fill(new double[width + 1][count], first, count, basis));
            }
        }
    }

    Samples samples() {
        return samples;
    }

    List<Constituent> waves() {
        return waves;
    }

    /** The number of columns before that of the heights, and so its index. */
    int width() {
        return width;
    }

    /** The cosine column of the wave at an index; its sine column is the next. */
    int column(int wave) {
        return firstWave + 2 * wave;
    }

    /** Hands every block to {@code step}, with one state for each stretch of the record. Returns the states in order. */
    <S> List<S> scan(Progress progress, String task, Supplier<S> newState, BiConsumer<S, Block> step) {
        return even != null ? even.scan(progress, task, newState, step) : scanDense(progress, task, newState, step);
    }

    /** The sum of the columns at every row, each times its coefficient. */
    double[] combine(double[] coefficients, Progress progress) {
        double[] sum = new double[samples.size()];
        scan(
                progress,
                "",
                () -> sum,
                (all, block) -> System.arraycopy(block.combine(coefficients), 0, all, block.first(), block.count()));
        return sum;
    }

    private <S> List<S> scanDense(
            Progress progress, String task, Supplier<S> newState, BiConsumer<S, ? super DenseBlock> step) {
        if (samples.size() <= KEPT_ROWS) {
            progress.checkCancelled();
            S state = newState.get();
            kept.forEach(block -> step.accept(state, block));
            return List.of(state);
        }
        return Workers.map(STRETCHES, progress, task, stretch -> {
            S state = newState.get();
            TidalBasis basis = new TidalBasis(waves);
            double[][] columns = new double[width + 1][BLOCK_ROWS];
            int end = (int) ((stretch + 1L) * samples.size() / STRETCHES);
            for (int first = (int) ((long) stretch * samples.size() / STRETCHES); first < end; first += BLOCK_ROWS) {
                progress.checkCancelled();
                step.accept(state, fill(columns, first, Math.min(BLOCK_ROWS, end - first), basis));
            }
            return state;
        });
    }

    /** The products of all pairs of columns, that of the heights included. */
    double[][] gram(Progress progress) {
        List<double[][]> parts = even != null
                ? even.grams(progress)
                : scanDense(
                        progress,
                        "Fitting",
                        () -> new double[width + 1][width + 1],
                        (sums, block) -> Products.add(block.columns(), block.count(), sums));
        double[][] gram = parts.get(0);
        for (int i = 0; i <= width; i++) {
            for (int part = 1; part < parts.size(); part++) {
                double[] row = parts.get(part)[i];
                for (int j = i; j <= width; j++) {
                    gram[i][j] += row[j];
                }
            }
            for (int j = 0; j < i; j++) {
                gram[i][j] = gram[j][i];
            }
        }
        return gram;
    }

    /** The same, given those of a {@code twin} with other heights, which alone are multiplied anew. Neither has weights. */
    double[][] gram(double[][] twin, Progress progress) {
        List<double[]> parts = scan(progress, "Fitting", () -> new double[width + 1], (sums, block) -> {
            double[] heights = Arrays.copyOfRange(samples.height(), block.first(), block.first() + block.count());
            double[][] vectors = new double[block instanceof DenseBlock ? 4 : 1][];
            double[][] products = new double[vectors.length][width];
            Arrays.fill(vectors, heights);
            block.project(vectors, 0, heights.length, products);
            Arrays.setAll(
                    sums, j -> sums[j] + (j < width ? products[0][j] : Rows.dot(heights, heights, heights.length)));
        });
        double[][] gram = Arrays.stream(twin).map(double[]::clone).toArray(double[][]::new);
        for (int j = 0; j <= width; j++) {
            int column = j;
            gram[j][width] = parts.stream().mapToDouble(sums -> sums[column]).sum();
            gram[width][j] = gram[j][width];
        }
        return gram;
    }

    private DenseBlock fill(double[][] columns, int first, int count, TidalBasis basis) {
        double[] terms = new double[2 * waves.size()];
        for (int row = 0; row < count; row++) {
            basis.evaluate(samples.time()[first + row], terms, 0);
            for (int k = 0; k < terms.length; k++) {
                columns[firstWave + k][row] = terms[k];
            }
        }
        Arrays.fill(columns[0], 1);
        for (int j = 1; j < firstWave; j++) {
            System.arraycopy(samples.covariates().get(j - 1).values(), first, columns[j], 0, count);
        }
        System.arraycopy(samples.height(), first, columns[width], 0, count);
        boolean[] slope = samples.slope();
        for (int row = 0; slope != null && row < count; row++) {
            if (slope[first + row]) {
                differentiate(columns, row);
            }
        }
        double[] weight = samples.weight();
        if (weight != null) {
            double[] roots = new double[count];
            Arrays.setAll(roots, row -> Math.sqrt(weight[first + row]));
            for (int j = 0; j <= width; j++) {
                for (int row = 0; row < count; row++) {
                    columns[j][row] *= roots[row];
                }
            }
        }
        return new DenseBlock(first, count, columns);
    }

    /** Turns a row of heights into one of slopes, scaled as {@link TurningPoints} says. */
    private void differentiate(double[][] columns, int row) {
        columns[0][row] = 0;
        for (int k = 0; k < waves.size(); k++) {
            double speed = waves.get(k).speed() / TurningPoints.SCALING_SPEED;
            double cosine = columns[column(k)][row];
            columns[column(k)][row] = -speed * columns[column(k) + 1][row];
            columns[column(k) + 1][row] = speed * cosine;
        }
    }
}
