package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.jspecify.annotations.Nullable;

/**
 * One wave's observations, in the order of the {@link Network}, as complex vectors that are zero where there is none.
 *
 * @param constants null where there is none, or it lies inland
 * @param total the constants
 * @param fitted what is to be mapped: the constants, less the prior if there is one
 */
record WaveData(
        Constituent wave,
        @Nullable Harmonic[] constants,
        double[] total,
        double[] fitted,
        @Nullable PriorWave prior) {
    /** Square metres. No tide is taken to be smaller than a millimetre, so that every variance is positive. */
    private static final double LEAST_SQUARE = 1e-6;

    static WaveData of(
            Constituent wave, Network network, IntFunction<Optional<Waters.Spot>> places, @Nullable PriorWave prior) {
        WaveData data = new WaveData(
                wave,
                new @Nullable Harmonic[network.size()],
                new double[2 * network.size()],
                new double[2 * network.size()],
                prior);
        for (int i = 0; i < network.size(); i++) {
            Harmonic value = network.station(i).constants().get(wave);
            Waters.Spot spot = places.apply(i).orElse(null);
            if (value != null && spot != null) {
                data.constants[i] = new Harmonic(
                        value.inPhase(),
                        value.quadrature(),
                        network.alongTrack(i)
                                ? value.error()
                                : Math.hypot(
                                        value.error() > 0 ? value.error() : 0,
                                        DefaultErrors.ashore(value.amplitude(), spot.distance())));
                Complex total = new Complex(value.inPhase(), value.quadrature());
                total.addTo(data.total, i);
                total.plus(
                                prior == null
                                        ? Complex.ZERO
                                        : prior.at(spot.lon(), spot.lat(), spot.location())
                                                .times(-1))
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

    /**
     * The square of the amplitude to expect in the sea beyond the mesh. Gauges gather in bays and rivers that damp the tide,
     * so for them it goes by the greatest.
     */
    double outerSquare(Network network) {
        double greatest = IntStream.range(0, constants.length)
                .filter(i -> !network.alongTrack(i))
                .mapToDouble(i -> Complex.at(total, i).norm())
                .max()
                .orElse(0);
        return Math.max(meanSquare(), greatest);
    }
}
