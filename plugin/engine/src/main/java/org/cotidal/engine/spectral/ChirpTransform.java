package org.cotidal.engine.spectral;

import java.util.Arrays;

/**
 * The sums y(k) = sum over j of x(j) exp(i j k step), for any step and any two lengths, in the time of a fast Fourier
 * transform. This is Bluestein's chirp z-transform: jk = (j^2 + k^2 - (k - j)^2) / 2 turns the sums into a convolution.
 * The spectra are multiplied in bit-reversed order, so nothing is ever reordered. An instance serves one thread.
 */
final class ChirpTransform {
    /** The inputs before {@link #run}, and the outputs after it. */
    final double[] real;

    final double[] imaginary;

    private final int inputs;
    private final int outputs;
    private final double[] chirpReal;
    private final double[] chirpImaginary;
    private final double[] kernelReal;
    private final double[] kernelImaginary;

    /** At index half + j, exp(i pi j / half): the factors of the stage whose butterflies span half. */
    private final double[] turnReal;

    private final double[] turnImaginary;

    /** Takes the step in degrees. */
    ChirpTransform(int inputs, int outputs, double step) {
        this.inputs = inputs;
        this.outputs = outputs;
        int size = 2 * Integer.highestOneBit(Math.max(1, inputs + outputs - 2));
        real = new double[size];
        imaginary = new double[size];
        turnReal = new double[size];
        turnImaginary = new double[size];
        for (int half = 1; half < size; half *= 2) {
            for (int j = 0; j < half; j++) {
                turnReal[half + j] = Math.cos(Math.PI * j / half);
                turnImaginary[half + j] = Math.sin(Math.PI * j / half);
            }
        }
        chirpReal = new double[Math.max(inputs, outputs)];
        chirpImaginary = new double[chirpReal.length];
        for (int j = 0; j < chirpReal.length; j++) {
            double angle = Math.toRadians(step * j * j / 2 % 360);
            chirpReal[j] = Math.cos(angle);
            chirpImaginary[j] = Math.sin(angle);
        }
        for (int lag = 1 - inputs; lag < outputs; lag++) {
            real[Math.floorMod(lag, size)] = chirpReal[Math.abs(lag)] / size;
            imaginary[Math.floorMod(lag, size)] = -chirpImaginary[Math.abs(lag)] / size;
        }
        forward();
        kernelReal = real.clone();
        kernelImaginary = imaginary.clone();
    }

    void run() {
        multiply(chirpReal, chirpImaginary, inputs);
        Arrays.fill(real, inputs, real.length, 0);
        Arrays.fill(imaginary, inputs, real.length, 0);
        forward();
        multiply(kernelReal, kernelImaginary, real.length);
        backward();
        multiply(chirpReal, chirpImaginary, outputs);
    }

    private void multiply(double[] byReal, double[] byImaginary, int count) {
        for (int j = 0; j < count; j++) {
            double x = real[j];
            real[j] = x * byReal[j] - imaginary[j] * byImaginary[j];
            imaginary[j] = x * byImaginary[j] + imaginary[j] * byReal[j];
        }
    }

    /** Decimation in frequency: natural order in, bit-reversed out. */
    private void forward() {
        for (int half = real.length / 2; half >= 1; half /= 2) {
            for (int pair = 0; pair < real.length / 2; pair++) {
                int turn = half + (pair & (half - 1));
                int low = pair + (pair & -half);
                int high = low + half;
                double x = real[low] - real[high];
                double y = imaginary[low] - imaginary[high];
                real[low] += real[high];
                imaginary[low] += imaginary[high];
                real[high] = x * turnReal[turn] + y * turnImaginary[turn];
                imaginary[high] = y * turnReal[turn] - x * turnImaginary[turn];
            }
        }
    }

    /** Decimation in time: undoes {@link #forward} but for a factor of the size. */
    private void backward() {
        for (int half = 1; half < real.length; half *= 2) {
            for (int pair = 0; pair < real.length / 2; pair++) {
                int turn = half + (pair & (half - 1));
                int low = pair + (pair & -half);
                int high = low + half;
                double x = real[high] * turnReal[turn] - imaginary[high] * turnImaginary[turn];
                double y = real[high] * turnImaginary[turn] + imaginary[high] * turnReal[turn];
                real[high] = real[low] - x;
                imaginary[high] = imaginary[low] - y;
                real[low] += x;
                imaginary[low] += y;
            }
        }
    }
}
