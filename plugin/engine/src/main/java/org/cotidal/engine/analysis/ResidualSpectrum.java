package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.jspecify.annotations.Nullable;

/**
 * The level of the noise beside each fitted term, which is what limits its accuracy.
 *
 * <p>The residuals are multiplied by the wave's own exp(i(V + u)) at the sample times. That brings the noise at the
 * wave's frequency, and all that aliases onto it, to zero frequency, however the record was sampled. The products are
 * gathered into 64 bins by rank (so gaps close up), and the power at the first few Fourier frequencies on either side
 * is summed. The fit has already taken the power at its own frequencies, which would make the level too low in a
 * crowded band. A probe, a vector with unit energy along each direction of the fit, is therefore treated alike, and
 * its power is the share that was taken. The band widens until ten frequencies' worth is left; five will do once it spans a fifth of the wave's own frequency on each side, since a red spectrum curves.
 */
final class ResidualSpectrum {
    private static final int BINS = 64;
    private static final int WIDEST = 16;
    private static final double FREE_WANTED = 10;
    private static final double FREE_NEEDED = 2;
    private static final double NARROW = 0.2;
    private static final double[] COSINES = new double[BINS];
    private static final double[] SINES = new double[BINS];

    /** A bin holds the real and imaginary sums of the residuals, then those of the probe. */
    private static final int SUMS = 4;

    static {
        Arrays.setAll(COSINES, i -> Math.cos(2 * Math.PI * i / BINS));
        Arrays.setAll(SINES, i -> Math.sin(2 * Math.PI * i / BINS));
    }

    private final Design design;
    private final double[][] gram;
    private final double[] residuals;
    private final double[] weights;
    private final Level white;

    /** The bins of the mean, then of each wave that was kept; null for the others. */
    private final double[] @Nullable [] bins;

    ResidualSpectrum(
            Design design, double[][] gram, List<Integer> kept, Unknowns unknowns, Reweighting fit, Progress progress) {
        this.design = design;
        this.gram = gram;
        weights = fit.weights();
        residuals = new double[design.samples().size()];
        double[] probe = unknowns.probe(fit.solution().factor());
        List<double[][]> parts = design.scan(
                progress,
                "Estimating errors",
                () -> new double[1 + kept.size()][SUMS * (BINS + 1)],
                (sums, block) -> gather(block, kept, fit, probe, sums));
        double[][] total = parts.get(0);
        bins = new double[1 + design.waves().size()][];
        for (int term = 0; term < total.length; term++) {
            for (double[][] part : parts.subList(1, parts.size())) {
                for (int i = 0; i < total[term].length; i++) {
                    total[term][i] += part[term][i];
                }
            }
            bins[term == 0 ? 0 : 1 + kept.get(term - 1)] = total[term];
        }
        double squares = 0;
        for (int i = 0; i < residuals.length; i++) {
            squares += fit.weights()[i] * fit.weights()[i] * residuals[i] * residuals[i];
        }
        int freedom = residuals.length - unknowns.count();
        white = new Level(squares / freedom, freedom, 0, 0);
    }

    /** The residuals, each times the root of its height's stated weight. */
    double[] residuals() {
        return residuals;
    }

    /** The level at zero frequency, for the mean and the covariates. */
    Level atMean() {
        return level(0, gram[0][0], 0);
    }

    /** The level beside a wave that was kept, by its index in the design. */
    Level atWave(int wave) {
        double[] times = design.samples().time();
        double cycles = design.waves().get(wave).speed() * (times[times.length - 1] - times[0]) / (360 * Times.HOUR);
        int cosine = design.column(wave);
        return level(1 + wave, gram[cosine][cosine] + gram[cosine + 1][cosine + 1], cycles);
    }

    /** For a term that turns so many {@code cycles} in the record. */
    private Level level(int term, double energy, double cycles) {
        if (residuals.length < BINS) {
            return white;
        }
        double[] sums = Objects.requireNonNull(bins[term]);
        double power = 0;
        double free = 0;
        int offset = 1;
        for (; offset <= WIDEST && free < (offset > NARROW * cycles ? FREE_WANTED / 2 : FREE_WANTED); offset++) {
            power += power(sums, 0, offset);
            // The first term is the response of linear binning to white noise, on both sides.
            free += 2 * (2 + COSINES[offset]) / 3 - power(sums, 2, offset) / energy;
        }
        // The two sides of a band that spans zero frequency hold the same noise.
        boolean folded = cycles < FREE_WANTED / 2;
        return free < FREE_NEEDED
                ? white
                : new Level(
                        power / (free * energy), Math.min(white.freedom, folded ? free : 2 * free), term, offset - 1);
    }

    /**
     * The complex correlation of this noise with that of another component of the record, in the band of a level. Its
     * real part tells of noise along a slanting line, and its imaginary part of noise that turns one way.
     */
    double[] coherence(ResidualSpectrum other, Level level) {
        double[] sums = new double[4];
        for (int offset = 1; offset <= level.offsets; offset++) {
            double[] own = transform(Objects.requireNonNull(bins[level.term]), 0, offset);
            double[] its = transform(Objects.requireNonNull(other.bins[level.term]), 0, offset);
            addProducts(own[0], own[2], its[0], its[2], sums);
            addProducts(own[1], own[3], its[1], its[3], sums);
        }
        for (int i = 0; level.offsets == 0 && i < residuals.length; i++) {
            addProducts(weights[i] * residuals[i], 0, weights[i] * other.residuals[i], 0, sums);
        }
        double norm = Math.sqrt(sums[2] * sums[3]);
        return norm > 0 ? new double[] {sums[0] / norm, sums[1] / norm} : new double[2];
    }

    /** Adds the two parts of (a + ib)(c - id), and the squared size of each factor. */
    private static void addProducts(double a, double b, double c, double d, double[] sums) {
        sums[0] += a * c + b * d;
        sums[1] += b * c - a * d;
        sums[2] += a * a + b * b;
        sums[3] += c * c + d * d;
    }

    /** The power at an offset above the term's frequency, plus that at the same offset below. */
    private static double power(double[] sums, int real, int offset) {
        double[] t = transform(sums, real, offset);
        return 2 * (t[0] * t[0] + t[1] * t[1] + t[2] * t[2] + t[3] * t[3]);
    }

    /** The cosine and sine transforms of the bins' real parts at an offset, then those of their imaginary parts. */
    private static double[] transform(double[] sums, int real, int offset) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int bin = 0; bin <= BINS; bin++) {
            int angle = (bin * offset) & (BINS - 1);
            double x = sums[SUMS * bin + real];
            double y = sums[SUMS * bin + real + 1];
            a += x * COSINES[angle];
            b += x * SINES[angle];
            c += y * COSINES[angle];
            d += y * SINES[angle];
        }
        return new double[] {a, b, c, d};
    }

    private void gather(Block block, List<Integer> kept, Reweighting fit, double[] probe, double[][] sums) {
        double[] scores = block.residuals(fit.solution().coefficients());
        System.arraycopy(scores, 0, residuals, block.first(), block.count());
        for (int row = 0; row < scores.length; row++) {
            scores[row] *= fit.weights()[block.first() + row];
        }
        double[] probes = block.combine(probe);
        double[][] vectors = {scores, probes, new double[scores.length], new double[scores.length]};
        double[][] products = new double[vectors.length][design.width()];
        double binsARow = (double) BINS / residuals.length;
        for (int from = 0, to = 0; from < scores.length; from = to) {
            int bin = (int) ((block.first() + from + 0.5) * binsARow);
            for (; to < scores.length && (block.first() + to + 0.5) * binsARow < bin + 1; to++) {
                double fraction = (block.first() + to + 0.5) * binsARow - bin;
                vectors[2][to] = fraction * scores[to];
                vectors[3][to] = fraction * probes[to];
            }
            block.project(vectors, from, to, products);
            share(products, 0, sums[0], SUMS * bin);
            for (int k = 0; k < kept.size(); k++) {
                int cosine = design.column(kept.get(k));
                share(products, cosine, sums[1 + k], SUMS * bin);
                share(products, cosine + 1, sums[1 + k], SUMS * bin + 1);
            }
        }
    }

    /** Shares a column's products with the scores and the probe, over the rows between two bins, between those two. */
    private static void share(double[][] products, int column, double[] sums, int at) {
        sums[at] += products[0][column] - products[2][column];
        sums[at + 2] += products[1][column] - products[3][column];
        sums[at + SUMS] += products[2][column];
        sums[at + SUMS + 2] += products[3][column];
    }

    /**
     * The variance of the white noise that has the same level, and the degrees of freedom of that estimate.
     *
     * @param offsets how many frequencies on each side of the {@code term} gave it; 0 if all the residuals did
     */
    record Level(double variance, double freedom, int term, int offsets) {
        /** The 97.5 % point of Student's t, by Fisher's expansion; tabulated where that is poor. */
        double quantile() {
            if (freedom < 3) {
                return freedom < 2 ? 12.706 : 4.303;
            }
            double x = 1 / freedom;
            return 1.95996 + x * (2.37227 + x * (2.8225 + x * (2.5558 + x * 1.5895)));
        }
    }
}
