package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.engine.internal.mesh.Location;
import org.jspecify.annotations.Nullable;

/**
 * A finished wave.
 *
 * @param heights at the nodes: the wave, or with a prior the correction to it
 * @param variances those of its error
 * @param currents those of the whole wave; null for a wave without dynamics
 * @param residuals each observation's distance from the fit
 * @param withheld its distance from a fit without its pass or gauge; NaN if that was not tried
 */
record FittedWave(
        WaveData data,
        double[] heights,
        double[] variances,
        @Nullable Currents currents,
        double[] residuals,
        double[] withheld,
        ObservationErrors errors) {
    /**
     * A wave's currents, in single precision.
     *
     * @param transports four numbers for each element
     * @param velocities four for each node
     * @param errors the standard errors of the eastward and of the northward velocity, node by node
     */
    record Currents(float[] transports, float[] velocities, List<double[]> errors, MeterReport.Found atStations) {}

    /** The waves with a third or more of the amplitude of a gauge's greatest. */
    static Stream<FittedWave> major(int i, List<FittedWave> waves) {
        double greatest = waves.stream()
                .mapToDouble(wave -> Complex.at(wave.data().total(), i).norm())
                .max()
                .orElse(0);
        return waves.stream()
                .filter(wave -> wave.data().holds(i)
                        && 9 * Complex.at(wave.data().total(), i).norm() >= greatest);
    }

    /** Whether a gauge was taken, in one of its larger waves, to stand in one of the {@link Lagoons}. */
    static boolean inLagoon(int i, List<FittedWave> waves) {
        return major(i, waves).anyMatch(wave -> wave.errors().screening().inLagoon(i));
    }

    /** This wave on another mesh, given where each of that one's nodes lies in this one's. */
    FittedWave at(List<Location> nodes) {
        double[] moved = new double[2 * nodes.size()];
        Arrays.setAll(moved, k -> nodes.get(k / 2).value(heights, 2, k % 2));
        return new FittedWave(
                data,
                moved,
                nodes.stream().mapToDouble(node -> node.value(variances, 1, 0)).toArray(),
                currents,
                residuals,
                withheld,
                errors);
    }
}
