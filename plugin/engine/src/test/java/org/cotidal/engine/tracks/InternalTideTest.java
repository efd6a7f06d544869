package org.cotidal.engine.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.CancelAt;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InternalTideTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final InternalTide.Request CHOSEN = new InternalTide.Request(M2, null, null, Double.NaN);
    private static final double STEP_KM = 6.2;

    @ParameterizedTest
    @CsvSource({
        // km, the noise in each part in m, the order, the cut-off in m, the method expected
        "1000,  0,     ,  ,       polynomial",
        "2000,  0,     ,  ,       polynomial",
        "3000,  0,     ,  ,       polynomial",
        "2000,  0,     7, ,       polynomial",
        "2000,  0,     ,  400000, filter",
        "12000, 0,     ,  ,       filter",
        "2000,  0.001, ,  ,       polynomial"
    })
    void twoCentimetresAt150KilometresAreRecoveredWithin3Millimetres(
            double km, double noise, @Nullable Integer order, @Nullable Double cutOff, String method) {
        double worst = 0;
        for (int turn = 0; turn < 4; turn++) {
            int phase = turn;
            InternalTide tide =
                    separate(pass(km, noise, phase), new InternalTide.Request(M2, order, cutOff, Double.NaN));
            assertThat(tide.report().segments())
                    .extracting(InternalTide.Stretch::method)
                    .containsExactly(method);
            worst = Math.max(
                    worst, rms(tide, point -> point.internal().distanceTo(internal(point.distance() / 1000, phase))));
        }
        System.out.printf(Locale.ROOT, "%.0f km, %s: at worst %.2f mm%n", km, method, 1000 * worst);
        assertThat(worst).isLessThan(0.003);
    }

    @Property(tries = 10, seed = "1")
    void thePartsAddUpAndTheOrderOfThePointsDoesNotMatter(@ForAll long seed) {
        List<Station> stations = new ArrayList<>(pass(1500, 0.005, (int) (seed % 100)));
        InternalTide sorted = separate(stations, CHOSEN);
        Collections.shuffle(stations, new Random(seed));
        assertThat(separate(stations, CHOSEN)).isEqualTo(sorted);
        assertThat(sorted.points()).allSatisfy(point -> assertThat(
                        point.barotropic().inPhase() + point.internal().inPhase())
                .isCloseTo(point.station().constants().get(M2).inPhase(), within(1e-12)));
        assertThat(rms(sorted, point -> point.barotropic()
                        .distanceTo(barotropic(point.distance() / 1000, (int) (seed % 100)))))
                .isLessThan(0.004);
    }

    @Test
    void crossValidationFindsTheOrderOfAPolynomialAndReportsEachOrder() {
        SplittableRandom random = new SplittableRandom(2);
        List<Station> stations = pass(2000, km -> {
            double x = km / 1000 - 1;
            Harmonic wave = internal(km, 0);
            return new Harmonic(
                    0.2 * x * x * x + wave.inPhase() + 0.003 * random.nextGaussian(),
                    0.3 - 0.1 * x * x + wave.quadrature() + 0.003 * random.nextGaussian(),
                    0.003);
        });
        InternalTide.Stretch segment =
                separate(stations, CHOSEN).report().segments().get(0);
        assertThat(segment.order()).isEqualTo(3);
        assertThat(segment.orders())
                .extracting(InternalTide.Order::order)
                .startsWith(0, 1, 2, 3)
                .contains(11);
        assertThat(segment.orders().get(2).crossValidationError())
                .isGreaterThan(3 * segment.orders().get(3).crossValidationError());
        assertThat(segment.internalRms()).isCloseTo(Math.hypot(0.02 / Math.sqrt(2), 0.003), within(0.0005));
    }

    @Test
    void aPassIsCutAtAGapAndAtLand() {
        List<Station> stations = new ArrayList<>(pass(3000, 0, 0));
        Station island = stations.get(302);
        stations.subList(300, 305).clear();
        stations.subList(100, 120).clear();
        Lattice cell = new Lattice(island.lon(), island.lat(), 0.1, 0.1, 1, 1);
        LandMask land = new LandMask(cell, BitSet.valueOf(new long[] {1}));
        assertThat(InternalTide.of(stations, CHOSEN, land, Progress.NONE)
                        .report()
                        .segments())
                .extracting(InternalTide.Stretch::points)
                .containsExactly(100, 180, 179);
        assertThat(separate(stations, CHOSEN).report().segments()).hasSize(2);
        assertThat(separate(stations, new InternalTide.Request(M2, null, null, 200_000))
                        .report()
                        .segments())
                .hasSize(1);
    }

    @Test
    void whatCannotBeDoneIsExplained() {
        assertThat(separate(pass(120, 0, 0), CHOSEN).report().warnings())
                .singleElement()
                .asString()
                .contains("under 600 km");
        assertThatThrownBy(() -> separate(pass(50, 0, 0), new InternalTide.Request(M2, 11, null, Double.NaN)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("13 points");
        assertThatThrownBy(() ->
                        separate(pass(500, 0, 0), new InternalTide.Request(Constituent.named("K1"), 3, null, 1e5)))
                .hasMessageContainingAll("K1", "[M2]");
        assertThatThrownBy(() -> new InternalTide.Request(M2, 3, 1e5, 1e5)).hasMessageContaining("not both");
        assertThatThrownBy(() -> InternalTide.of(pass(500, 0, 0), CHOSEN, LandMask.NONE, new CancelAt(0)))
                .isInstanceOf(CancellationException.class);
    }

    /** Its amplitude swings by 15 cm over 3,000 km, and its phase turns once in 6,000 km. */
    private static Harmonic barotropic(double km, int phase) {
        return Harmonic.polar(0.4 + 0.15 * Math.sin(2 * Math.PI * km / 3000 + phase), 0.06 * km + 50 * phase, 0);
    }

    private static Harmonic internal(double km, int phase) {
        return Harmonic.polar(0.02, 360 * km / 150 + 110 * phase, 0);
    }

    private static List<Station> pass(double length, double noise, int phase) {
        SplittableRandom random = new SplittableRandom(phase);
        return pass(
                length,
                km -> new Harmonic(
                        barotropic(km, phase).inPhase() + internal(km, phase).inPhase() + noise * random.nextGaussian(),
                        barotropic(km, phase).quadrature()
                                + internal(km, phase).quadrature()
                                + noise * random.nextGaussian(),
                        noise == 0 ? Double.NaN : noise));
    }

    /** Along a great circle that crosses the equator at the antimeridian. */
    private static List<Station> pass(double length, DoubleFunction<Harmonic> tide) {
        return IntStream.rangeClosed(0, (int) (length / STEP_KM))
                .mapToObj(i -> {
                    double angle = 1000 * (i * STEP_KM - length / 2) / Sphere.RADIUS;
                    double lon = Math.toDegrees(Math.atan2(Math.cos(1.15) * Math.sin(angle), Math.cos(angle)));
                    double lat = Math.toDegrees(Math.asin(Math.sin(1.15) * Math.sin(angle)));
                    return new Station(
                            "" + i, Angles.wrap180(180 + lon), lat, 7, 0, Map.of(M2, tide.apply(i * STEP_KM)));
                })
                .toList();
    }

    private static InternalTide separate(List<Station> stations, InternalTide.Request request) {
        return InternalTide.of(stations, request, LandMask.NONE, Progress.NONE);
    }

    /** Of the vector error, which is root 2 times that of the height. */
    private static double rms(InternalTide tide, ToDoubleFunction<InternalTide.Point> error) {
        return Math.sqrt(tide.points().stream()
                .mapToDouble(error)
                .map(e -> e * e)
                .average()
                .orElseThrow());
    }
}
