package org.cotidal.engine.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;

/**
 * A simulated sea under straight repeat passes, 12 degrees square and centred on the equator. Its tide is a pair of
 * plane waves, and its noise is 3 cm of white noise and 6 cm of eddies that last along a pass.
 */
record Basin(double west, double repeatDays, double noise) {
    static final Conventions CONVENTIONS =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);
    static final List<Constituent> WAVES = Constituent.list("M2 K1 S2 O1");
    static final Basin PLAIN = new Basin(-150, 9.9156, 1);

    private static final double[] AMPLITUDES = {0.6, 0.3, 0.2, 0.15};

    Box box() {
        return Box.of(west, -6, west + 12, 6);
    }

    Harmonic tide(int wave, double lon, double lat) {
        double east = Angles.wrap180(lon - west);
        double turns = WAVES.get(wave).species() * (5 * east + 2 * lat);
        return Harmonic.polar(AMPLITUDES[wave] * (1 + 0.03 * lat), 70 * wave + turns, 0);
    }

    /** Rolling by metres over a few degrees, as the geoid does. */
    double geoid(double lon, double lat) {
        return 30 + 2 * Math.sin(Math.toRadians(90 * Angles.wrap180(lon - west))) * Math.cos(Math.toRadians(80 * lat));
    }

    double level(double lon, double lat) {
        return geoid(lon, lat) + 0.02 * lat;
    }

    List<HeightBatch> cycles(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::cycle).toList();
    }

    private HeightBatch cycle(int number) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        TidalBasis basis = new TidalBasis(WAVES);
        double[] terms = new double[2 * WAVES.size()];
        List<double[]> rows = new ArrayList<>();
        for (int pass = 0; pass < 12; pass++) {
            double start = (number + pass * 0.0791) * repeatDays * Times.DAY;
            double eddy = random.nextGaussian();
            double across = 0.005 * random.nextGaussian();
            for (double lat = -6 + 0.1 * random.nextDouble(); lat < 6; lat += 0.1) {
                double lon = Angles.wrap180(
                        west - 1 + 2.8 * Math.floor(pass / 2.0) + (pass % 2 == 0 ? 0.36 : -0.36) * lat + across);
                double time = start + 20 * lat;
                eddy = 0.85 * eddy + Math.sqrt(1 - 0.85 * 0.85) * random.nextGaussian();
                double height = level(lon, lat) + noise * (0.06 * eddy + 0.03 * random.nextGaussian());
                basis.evaluate(time, terms, 0);
                for (int k = 0; k < WAVES.size(); k++) {
                    Harmonic wave = tide(k, lon, lat);
                    height += wave.inPhase() * terms[2 * k] + wave.quadrature() * terms[2 * k + 1];
                }
                if (box().contains(lon, lat)) {
                    rows.add(new double[] {time, lon, lat, height});
                }
            }
        }
        IntFunction<double[]> column =
                j -> rows.stream().mapToDouble(row -> row[j]).toArray();
        return new HeightBatch("", column.apply(0), column.apply(1), column.apply(2), column.apply(3), null, null);
    }

    /** A function of longitude and latitude at points well inside the basin. */
    double[] inside(DoubleBinaryOperator function) {
        return IntStream.range(0, 400)
                .mapToDouble(
                        i -> function.applyAsDouble(west + 1.25 + i % 20 * 0.5, -4.75 + Math.floor(i / 20.0) * 0.5))
                .toArray();
    }

    /** The RMS over the period and the basin of a wave's error, metres. */
    double error(TideModel model, int wave) {
        WaveField field = model.wave(WAVES.get(wave));
        return rms(inside((lon, lat) -> field.at(lon, lat).distanceTo(tide(wave, lon, lat)))) / Math.sqrt(2);
    }

    static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }
}
