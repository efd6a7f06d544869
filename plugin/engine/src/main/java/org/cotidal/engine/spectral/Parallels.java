package org.cotidal.engine.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;

/**
 * Sums over degree on a block of parallels, and their transpose, which is a quadrature.
 *
 * <p>The Legendre functions come from the forward column recursion (Holmes and Featherstone 2002, 2.1), run for all
 * the parallels side by side so that the compiler can vectorise it. The sectoral functions that start each column
 * matter down to exp(-degree / e), which is 1e-350 at degree 2190, so all values are carried times 2^900. That holds
 * to degree {@value #MAX_DEGREE}. Orders that have died away on every parallel of the block are skipped.
 */
public final class Parallels {
    /** How many parallels fill the vector units and still fit the first-level cache. */
    public static final int BLOCK = 128;

    public static final int MAX_DEGREE = 3200;

    private static final double SCALE = 0x1p900;

    /** Scaled values below this are dropped before they become subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-270;

    private final double[] sines;
    private final double[] cosines;
    private final double[] ratios;

    /**
     * Takes the sine and cosine of each latitude.
     *
     * @param ratios on each parallel, the terms of degree n are multiplied by this to the power n + 1
     */
    public Parallels(double[] sines, double[] cosines, double[] ratios) {
        this.sines = sines;
        this.cosines = cosines;
        this.ratios = ratios;
    }

    /** Parallels of the unit sphere, from their latitudes in radians. */
    public static Parallels onSphere(double[] radians) {
        return new Parallels(
                Arrays.stream(radians).map(Math::sin).toArray(),
                Arrays.stream(radians).map(Math::cos).toArray(),
                Arrays.stream(radians).map(unused -> 1).toArray());
    }

    /** How many blocks hold this many parallels. */
    public static int blocks(int parallels) {
        return (parallels + BLOCK - 1) / BLOCK;
    }

    /** The values that belong to one block. */
    public static double[] block(double[] values, int block) {
        return Arrays.copyOfRange(values, block * BLOCK, Math.min(values.length, (block + 1) * BLOCK));
    }

    /** The series summed over degree, for each order. */
    public Spectra sum(Coefficients series) {
        Spectra spectra = new Spectra(series.degree(), sines.length);
        Recursion recursion = new Recursion(series.degree());
        for (int m = 0; m <= recursion.lastOrder; m++) {
            double[] cosineSums = spectra.cosines()[m];
            double[] sineSums = spectra.sines()[m];
            for (int n = m; n <= series.degree(); n++) {
                accumulate(recursion.next(n, m), series.cosine(n, m), series.sine(n, m), cosineSums, sineSums);
            }
            for (int i = 0; i < sines.length; i++) {
                cosineSums[i] /= SCALE;
                sineSums[i] /= SCALE;
            }
        }
        return spectra;
    }

    /**
     * Adds this block's share to the coefficients of a function. Blocks may run in parallel on one series.
     *
     * @param weights quadrature weights in the sine of latitude, which add up to 2 from pole to pole
     */
    public void project(Spectra function, double[] weights, Coefficients series) {
        Recursion recursion = new Recursion(series.degree());
        double[] cosineParts = new double[sines.length];
        double[] sineParts = new double[sines.length];
        double[] cosineSums = new double[series.degree() + 1];
        double[] sineSums = new double[series.degree() + 1];
        for (int m = 0; m <= Math.min(recursion.lastOrder, function.degree()); m++) {
            for (int i = 0; i < sines.length; i++) {
                cosineParts[i] = function.cosines()[m][i] * weights[i] / (m == 0 ? 2 : 4);
                sineParts[i] = function.sines()[m][i] * weights[i] / 4;
            }
            for (int n = m; n <= series.degree(); n++) {
                double[] functions = recursion.next(n, m);
                double cosine = 0;
                double sine = 0;
                for (int i = 0; i < functions.length; i++) {
                    cosine += cosineParts[i] * functions[i];
                    sine += sineParts[i] * functions[i];
                }
                cosineSums[n] = cosine / SCALE;
                sineSums[n] = sine / SCALE;
            }
            synchronized (series) {
                for (int n = m; n <= series.degree(); n++) {
                    series.add(n, m, cosineSums[n], sineSums[n]);
                }
            }
        }
    }

    private static void accumulate(
            double[] functions, double cosine, double sine, double[] cosineSums, double[] sineSums) {
        for (int i = 0; i < functions.length; i++) {
            cosineSums[i] += cosine * functions[i];
            sineSums[i] += sine * functions[i];
        }
    }

    /** The scaled functions, which must be asked for order by order and, within an order, degree by degree. */
    private final class Recursion {
        private final int lastOrder;
        private final double[] roots;
        private final double[] sineTimesRatio = new double[sines.length];
        private final double[] ratioSquared = new double[sines.length];
        private final double[] sectoral = new double[sines.length];
        private double[] current = new double[sines.length];
        private double[] before = new double[sines.length];
        private double factor;

        Recursion(int degree) {
            if (degree > MAX_DEGREE) {
                throw new InputException("Harmonic series can be summed to degree " + MAX_DEGREE + " at most.");
            }
            roots = IntStream.rangeClosed(0, 2 * degree + 1)
                    .mapToDouble(Math::sqrt)
                    .toArray();
            double widest = 0;
            for (int i = 0; i < sines.length; i++) {
                sineTimesRatio[i] = sines[i] * ratios[i];
                ratioSquared[i] = ratios[i] * ratios[i];
                sectoral[i] = SCALE * ratios[i];
                widest = Math.max(widest, Math.abs(cosines[i]));
            }
            // Past the order n cos(lat) the functions fall like Airy's, to 1e-16 within this margin.
            lastOrder = (int) Math.min(degree, degree * widest + 10 + 8 * Math.cbrt(degree));
        }

        double[] next(int n, int m) {
            if (n == m) {
                startOrder(m);
                return current;
            }
            double nextFactor = roots[2 * n - 1] * roots[2 * n + 1] / (roots[n - m] * roots[n + m]);
            double[] result = before;
            step(nextFactor, nextFactor / factor, current, result);
            factor = nextFactor;
            before = current;
            current = result;
            return result;
        }

        private void step(double first, double second, double[] last, double[] lastButOne) {
            for (int i = 0; i < last.length; i++) {
                lastButOne[i] = first * sineTimesRatio[i] * last[i] - second * ratioSquared[i] * lastButOne[i];
            }
        }

        private void startOrder(int m) {
            if (m > 0) {
                double growth = m == 1 ? roots[3] : roots[2 * m + 1] / roots[2 * m];
                for (int i = 0; i < sectoral.length; i++) {
                    double value = sectoral[i] * growth * cosines[i] * ratios[i];
                    sectoral[i] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
                }
            }
            System.arraycopy(sectoral, 0, current, 0, sectoral.length);
            Arrays.fill(before, 0);
            factor = 1;
        }
    }
}
