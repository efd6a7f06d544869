package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.jspecify.annotations.Nullable;

/**
 * One wave's observations, in the order of the {@link Network}, as complex vectors that are zero where there is none.
 *
 * @param constants null where there is none, or it lies inland or outside the prior
 * @param total the constants
 * @param fitted what is to be mapped: the constants, less the prior if there is one
 */
record WaveData(Constituent wave, @Nullable Harmonic[] constants, double[] total, double[] fitted, boolean hasPrior) {
    /** Square metres. No tide is taken to be smaller than a millimetre, so that every variance is positive. */
    private static final double LEAST_SQUARE = 1e-6;

    static WaveData of(Constituent wave, Network network, IntPredicate placed, @Nullable WaveField prior) {
        WaveData data = new WaveData(
                wave,
                new @Nullable Harmonic[network.size()],
                new double[2 * network.size()],
                new double[2 * network.size()],
                prior != null);
        for (int i = 0; i < network.size(); i++) {
            Station station = network.station(i);
            Harmonic value = station.constants().get(wave);
            Harmonic base = prior == null ? new Harmonic(0, 0, 0) : prior.at(station.lon(), station.lat());
            if (value != null && placed.test(i) && !Double.isNaN(base.inPhase())) {
                data.constants[i] = value;
                new Complex(value.inPhase(), value.quadrature()).addTo(data.total, i);
                new Complex(value.inPhase() - base.inPhase(), value.quadrature() - base.quadrature())
                        .addTo(data.fitted, i);
            }
        }
        return data;
    }

    boolean holds(int i) {
        return constants[i] != null;
    }

    long count() {
        return Arrays.stream(constants).filter(Objects::nonNull).count();
    }

    /** The mean square of the amplitudes. */
    double meanSquare() {
        return LEAST_SQUARE + Rows.dot(total, total, total.length) / (double) Math.max(1, count());
    }
}
