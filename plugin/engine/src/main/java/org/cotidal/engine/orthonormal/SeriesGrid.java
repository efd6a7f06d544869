package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/** Evaluates series, and their standard errors, on the covered nodes of a lattice, a row of latitude at a time. */
final class SeriesGrid {
    private final Lattice lattice;
    private final BitSet covered;
    private final Harmonics harmonics;
    private final int[] slots;
    /** The longitude factor of each slot, to twice the degree, at each column. */
    private final double[][] waves;

    /** A grid with {@code parts} steps to half a degree. */
    SeriesGrid(SupportedSea coverage, int parts, int degree) {
        lattice = coverage.lattice(parts);
        covered = coverage.nodes(lattice);
        harmonics = new Harmonics(degree);
        slots = IntStream.range(0, harmonics.size()).map(Harmonics::slot).toArray();
        waves = new double[2 * degree + 1][lattice.columns()];
        for (int slot = 0; slot < waves.length; slot++) {
            for (int column = 0; column < lattice.columns(); column++) {
                waves[slot][column] = Harmonics.longitudeFactor(slot, lattice.lon(column));
            }
        }
    }

    WaveField wave(Series series) {
        return new WaveField(
                field(series.parts().get(0), null), field(series.parts().get(1), null), error(series.covariance()));
    }

    /** The mean, on top of the surface that was taken off the heights, if any was. */
    SurfaceField surface(Series series, @Nullable Field reference) {
        return new SurfaceField(field(series.parts().get(0), reference), error(series.covariance()));
    }

    private Field field(double[] coefficients, @Nullable Field reference) {
        return rows(lat -> {
            double[] factors = harmonics.latitudeFactors(lat);
            double[] amplitudes = new double[waves.length];
            for (int i = 0; i < factors.length; i++) {
                amplitudes[slots[i]] += coefficients[i] * factors[i];
            }
            double[] values = new double[lattice.columns()];
            if (reference != null) {
                Arrays.setAll(values, column -> reference.smoothAt(lattice.lon(column), lat));
            }
            Rows.add(values, amplitudes, waves, waves.length);
            return values;
        });
    }

    private Field error(double[][] covariance) {
        return rows(lat -> {
            double[] factors = harmonics.latitudeFactors(lat);
            double[][] partial = new double[waves.length][factors.length];
            for (int i = 0; i < factors.length; i++) {
                Rows.add(partial[slots[i]], factors[i], covariance[i]);
            }
            double[] variances = new double[lattice.columns()];
            for (int slot = 0; slot < waves.length; slot++) {
                double[] amplitudes = new double[waves.length];
                for (int j = 0; j < factors.length; j++) {
                    amplitudes[slots[j]] += partial[slot][j] * factors[j] * (slots[j] < slot ? 2 : 1);
                }
                double[] line = new double[variances.length];
                Rows.add(line, amplitudes, waves, slot + 1);
                addProducts(variances, line, waves[slot]);
            }
            Arrays.setAll(variances, column -> Math.sqrt(Math.max(0, variances[column])));
            return variances;
        });
    }

    private static void addProducts(double[] target, double[] a, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += a[i] * b[i];
        }
    }

    private Field rows(DoubleFunction<double[]> atLatitude) {
        float[] values = new float[lattice.size()];
        Workers.forEach(lattice.rows(), Progress.NONE, "", row -> {
            double[] line = atLatitude.apply(lattice.lat(row));
            for (int column = 0; column < line.length; column++) {
                int node = row * line.length + column;
                values[node] = covered.get(node) ? (float) line[column] : Float.NaN;
            }
        });
        return new Field(lattice, values);
    }
}
