package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Angles;

/**
 * Simulated TOPEX-like passes across the antimeridian, over a sea whose mean surface slopes and whose tide is known.
 * No two cycles sample the same positions.
 */
final class Orbit {
    static final List<Constituent> WAVES = Constituent.list("M2 S2 K1 O1");
    static final int SAMPLES = 60;

    private static final double REPEAT = 9.9156 * Times.DAY;

    private Orbit() {}

    static double mean(double lon, double lat) {
        return 20 + 8 * Angles.wrap180(lon - 180) + 3 * Math.sin(3 * lat);
    }

    static Harmonic tide(Constituent wave, double lon, double lat) {
        return Harmonic.polar(wave.potential() * (1 + 0.03 * lat), 4 * Angles.wrap180(lon - 180) + 3 * lat + 359, 0);
    }

    /** The passes of one mission, each as a number and the longitude at which it crosses the equator; odd ones ascend. */
    record Mission(
            String name, double bias, int firstCycle, int cycles, Map<Integer, Double> passes, boolean numbered) {
        List<HeightBatch> fly(double noise, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            return IntStream.range(firstCycle, firstCycle + cycles)
                    .mapToObj(cycle -> cycle(cycle, noise, random))
                    .toList();
        }

        private HeightBatch cycle(int cycle, double noise, SplittableRandom random) {
            List<double[]> rows = new ArrayList<>();
            TidalBasis basis = new TidalBasis(WAVES);
            double[] terms = new double[2 * WAVES.size()];
            new TreeMap<>(passes).forEach((pass, equator) -> {
                double along = random.nextDouble(-0.5, 0.5);
                double across = random.nextDouble(-0.009, 0.009);
                // The first cycle has only a piece of each pass, and later ones lose a piece now and then.
                int from = cycle == firstCycle || random.nextInt(10) == 0 ? random.nextInt(SAMPLES) : 0;
                for (int i = from; i < SAMPLES; i++) {
                    double seconds = i + along - SAMPLES / 2.0;
                    double lon = Angles.wrap180(equator + 0.018 * seconds + across);
                    double lat = (pass % 2 == 1 ? 0.049 : -0.049) * seconds;
                    double time = cycle * REPEAT + pass * 3372.9 + seconds;
                    double height = mean(lon, lat) + bias + noise * random.nextGaussian();
                    basis.evaluate(time, terms, 0);
                    for (int k = 0; k < WAVES.size(); k++) {
                        Harmonic wave = tide(WAVES.get(k), lon, lat);
                        height += wave.inPhase() * terms[2 * k] + wave.quadrature() * terms[2 * k + 1];
                    }
                    rows.add(new double[] {time, lon, lat, height, pass});
                }
            });
            IntFunction<double[]> column =
                    j -> rows.stream().mapToDouble(row -> row[j]).toArray();
            int[] numbers = rows.stream().mapToInt(row -> (int) row[4]).toArray();
            return new HeightBatch(
                    name,
                    column.apply(0),
                    column.apply(1),
                    column.apply(2),
                    column.apply(3),
                    null,
                    numbered ? numbers : null);
        }
    }
}
