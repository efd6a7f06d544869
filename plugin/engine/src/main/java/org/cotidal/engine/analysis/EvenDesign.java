package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;

/**
 * The design of a long, unweighted record at {@link EvenSteps}, whose rows are never written out.
 *
 * <p>With the nodal correction held at that of a frame's centre, a wave's two columns at a time d from the centre are
 *
 * <pre>
 * cosine = C c(d) - S s(d)      C + iS = f exp(i(V + u)) at the centre
 * sine   = S c(d) + C s(d)      c + is = exp(i speed d), the same in every frame
 * </pre>
 *
 * <p>Over a whole frame each c is orthogonal to each s. So the products of two waves' columns over all frames follow
 * from the products of C and S, a row a frame, times those of c and of s, which are summed once. Rows that a frame lacks
 * are then taken off. Because c is even and s is odd, half a frame's table serves for every other product too. The
 * constants are within some micrometres of those of {@link DenseBlock}s.
 */
final class EvenDesign {
    /** As in {@link Design}, a fixed number. Each holds three square matrices, and the work is light. */
    private static final int STRETCHES = 4;

    private final Samples samples;
    private final List<Constituent> waves;
    private final EvenSteps steps;
    private final int firstWave;
    private final int half;

    /** c and s of each wave, at the steps after the centre: by step and then wave, and the other way about. */
    private final double[][] cosines;

    private final double[][] sines;
    private final double[][] cosinesByWave;
    private final double[][] sinesByWave;

    EvenDesign(Samples samples, List<Constituent> waves, EvenSteps steps) {
        this.samples = samples;
        this.waves = waves;
        this.steps = steps;
        firstWave = 1 + samples.covariates().size();
        half = steps.length() / 2;
        cosines = new double[half][waves.size()];
        sines = new double[half][waves.size()];
        cosinesByWave = new double[waves.size()][half];
        sinesByWave = new double[waves.size()][half];
        for (int k = 0; k < waves.size(); k++) {
            for (int d = 0; d < half; d++) {
                double angle = Math.toRadians(waves.get(k).speed() * (d + 0.5) * steps.step() / Times.HOUR);
                cosines[d][k] = Math.cos(angle);
                sines[d][k] = Math.sin(angle);
                cosinesByWave[k][d] = cosines[d][k];
                sinesByWave[k][d] = sines[d][k];
            }
        }
    }

    <S> List<S> scan(Progress progress, String task, Supplier<S> newState, BiConsumer<S, ? super FrameBlock> step) {
        List<EvenSteps.Frame> frames = steps.frames();
        return Workers.map(STRETCHES, progress, task, stretch -> {
            S state = newState.get();
            FrameBlock block = new FrameBlock();
            for (EvenSteps.Frame frame :
                    frames.subList(stretch * frames.size() / STRETCHES, (stretch + 1) * frames.size() / STRETCHES)) {
                progress.checkCancelled();
                block.moveTo(frame);
                step.accept(state, block);
            }
            return state;
        });
    }

    /** For each stretch, the upper triangle of the products of all pairs of columns, the heights' last. */
    List<double[][]> grams(Progress progress) {
        double[][] evenProducts = new double[waves.size()][waves.size()];
        double[][] oddProducts = new double[waves.size()][waves.size()];
        Products.add(cosinesByWave, half, evenProducts);
        Products.add(sinesByWave, half, oddProducts);
        return scan(progress, "Fitting", Sums::new, Sums::add).stream()
                .map(sums -> sums.gram(evenProducts, oddProducts))
                .toList();
    }

    /** One stretch's sums. */
    private final class Sums {
        private final int width = firstWave + 2 * waves.size();
        private final double[][] gram = new double[width + 1][width + 1];
        private final Products.Buffer centres = new Products.Buffer(2 * waves.size());
        private final Products.Buffer added = new Products.Buffer(2 * waves.size());
        private final Products.Buffer lacking = new Products.Buffer(2 * waves.size());
        private final double[] products = new double[width];
        private final double[] ones = new double[steps.length()];

        Sums() {
            Arrays.fill(ones, 1);
        }

        void add(FrameBlock block) {
            for (int term = 0; term < firstWave; term++) {
                block.project(term == 0 ? ones : block.covariate(term), 0, block.count(), products);
                for (int j = term; j < width; j++) {
                    gram[term][j] += products[j];
                }
            }
            double[] heights = block.rowsOf(samples.height());
            block.project(heights, 0, block.count(), products);
            for (int j = 0; j < width; j++) {
                gram[j][width] += products[j];
            }
            gram[width][width] += Rows.dot(heights, heights, heights.length);
            boolean mostlyFull = block.count() > half;
            if (mostlyFull) {
                centres.add(block.centre);
            }
            for (int slot = 0, row = 0; slot < steps.length(); slot++) {
                boolean present = row < block.count() && steps.slot()[block.first() + row] == slot;
                row += present ? 1 : 0;
                if (present != mostlyFull) {
                    (present ? added : lacking).add(block.termsAt(slot));
                }
            }
        }

        double[][] gram(double[][] evenProducts, double[][] oddProducts) {
            double[][] whole = centres.products();
            double[][] plus = added.products();
            double[][] minus = lacking.products();
            for (int i = 0; i < whole.length; i++) {
                for (int j = i; j < whole.length; j++) {
                    // Flipping the lowest bit swaps a wave's cosine and sine.
                    double swapped = whole[Math.min(i ^ 1, j ^ 1)][Math.max(i ^ 1, j ^ 1)];
                    double sign = (i + j) % 2 == 0 ? 1 : -1;
                    double frames =
                            whole[i][j] * evenProducts[i / 2][j / 2] + sign * swapped * oddProducts[i / 2][j / 2];
                    gram[firstWave + i][firstWave + j] = 2 * frames + plus[i][j] - minus[i][j];
                }
            }
            return gram;
        }
    }

    /** The rows of one frame at a time. */
    final class FrameBlock implements Block {
        private final TidalBasis basis = new TidalBasis(waves);

        /** C and S of each wave. */
        private final double[] centre = new double[2 * waves.size()];

        private final double[] evenOfWave = new double[waves.size()];
        private final double[] oddOfWave = new double[waves.size()];
        private final double[] evenOfStep = new double[half];
        private final double[] oddOfStep = new double[half];
        private int first;
        private int count;

        private void moveTo(EvenSteps.Frame frame) {
            first = frame.first();
            count = frame.count();
            basis.evaluate(frame.centre(), centre, 0);
        }

        @Override
        public int first() {
            return first;
        }

        @Override
        public int count() {
            return count;
        }

        @Override
        public double[] combine(double[] coefficients) {
            for (int k = 0; k < evenOfWave.length; k++) {
                double inPhase = coefficients[firstWave + 2 * k];
                double quadrature = coefficients[firstWave + 2 * k + 1];
                evenOfWave[k] = inPhase * centre[2 * k] + quadrature * centre[2 * k + 1];
                oddOfWave[k] = quadrature * centre[2 * k] - inPhase * centre[2 * k + 1];
            }
            Arrays.fill(evenOfStep, coefficients[0]);
            Arrays.fill(oddOfStep, 0);
            Rows.add(evenOfStep, evenOfWave, cosinesByWave, evenOfWave.length);
            Rows.add(oddOfStep, oddOfWave, sinesByWave, oddOfWave.length);
            double[] sum = new double[count];
            int[] slots = steps.slot();
            for (int row = 0; row < count; row++) {
                int d = slots[first + row] - half;
                sum[row] = d < 0 ? evenOfStep[-1 - d] - oddOfStep[-1 - d] : evenOfStep[d] + oddOfStep[d];
            }
            for (int term = 1; term < firstWave; term++) {
                Rows.add(sum, coefficients[term], covariate(term));
            }
            return sum;
        }

        @Override
        public double[] residuals(double[] coefficients) {
            double[] residuals = rowsOf(samples.height());
            Rows.add(residuals, -1, combine(coefficients));
            return residuals;
        }

        @Override
        public void project(double[][] vectors, int from, int to, double[][] products) {
            for (int v = 0; v < vectors.length; v++) {
                project(vectors[v], from, to, products[v]);
            }
        }

        private void project(double[] vector, int from, int to, double[] products) {
            Arrays.fill(evenOfStep, 0);
            Arrays.fill(oddOfStep, 0);
            int[] slots = steps.slot();
            double total = 0;
            for (int row = from; row < to; row++) {
                int d = slots[first + row] - half;
                evenOfStep[d < 0 ? -1 - d : d] += vector[row];
                oddOfStep[d < 0 ? -1 - d : d] += d < 0 ? -vector[row] : vector[row];
                total += vector[row];
            }
            products[0] = total;
            for (int term = 1; term < firstWave; term++) {
                double[] values = covariate(term);
                products[term] = 0;
                for (int row = from; row < to; row++) {
                    products[term] += vector[row] * values[row];
                }
            }
            Arrays.fill(evenOfWave, 0);
            Arrays.fill(oddOfWave, 0);
            Rows.add(evenOfWave, evenOfStep, cosines, half);
            Rows.add(oddOfWave, oddOfStep, sines, half);
            turn(evenOfWave, oddOfWave, 1, products, firstWave);
        }

        /** The waves' columns at one step of the frame. */
        private double[] termsAt(int slot) {
            int d = slot < half ? half - 1 - slot : slot - half;
            double[] terms = new double[centre.length];
            turn(cosines[d], sines[d], slot < half ? -1 : 1, terms, 0);
            return terms;
        }

        /** Writes (C + iS) (real + i sign imaginary) of each wave. */
        private void turn(double[] real, double[] imaginary, int sign, double[] target, int offset) {
            for (int k = 0; k < real.length; k++) {
                double odd = sign * imaginary[k];
                target[offset + 2 * k] = centre[2 * k] * real[k] - centre[2 * k + 1] * odd;
                target[offset + 2 * k + 1] = centre[2 * k + 1] * real[k] + centre[2 * k] * odd;
            }
        }

        private double[] covariate(int term) {
            return rowsOf(samples.covariates().get(term - 1).values());
        }

        private double[] rowsOf(double[] values) {
            return Arrays.copyOfRange(values, first, first + count);
        }
    }
}
