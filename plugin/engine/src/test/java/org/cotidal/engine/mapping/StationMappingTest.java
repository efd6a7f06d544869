package org.cotidal.engine.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // These also hold the released classes to their word.
class StationMappingTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Constituent K1 = Constituent.named("K1");

    private static Station gauge(double lon, double lat, Map<Constituent, Harmonic> constants) {
        return new Station("gauge", lon, lat, null, Double.NaN, constants);
    }

    private static TideModel map(List<Station> stations, LandMask land) {
        Evidence evidence = new Evidence(List.of(M2, K1), Box.WORLD, 0.25);
        evidence.add(stations);
        Background none = new Background(Optional.empty(), new TideModel(Conventions.UNKNOWN));
        return new SeaMapper(evidence, none, Interpolator.collocation(500_000), Seabed.deep(land))
                .map(Conventions.UNKNOWN, List.of(), Progress.NONE)
                .model();
    }

    /** Land from the south pole to {@code tip}, two thirds of a degree wide, along the prime meridian. */
    private static LandMask wall(double tip) {
        Lattice lattice = Lattice.cells(Box.of(-20, -30, 20, 30), 1.0 / 12);
        BitSet land = new BitSet();
        for (int cell = 0; cell < lattice.size(); cell++) {
            land.set(
                    cell,
                    Math.abs(lattice.lon(cell % lattice.columns())) < 1.0 / 3
                            && lattice.lat(cell / lattice.columns()) < tip);
        }
        return new LandMask(lattice, land);
    }

    private static List<Station> network(DoubleBinaryOperator inPhase) {
        Random random = new Random(5);
        return Stream.generate(() -> new double[] {10 * random.nextDouble() - 5, 10 * random.nextDouble() - 5})
                .filter(at -> Math.abs(at[0]) > 1)
                .limit(120)
                .map(at -> gauge(
                        at[0],
                        at[1],
                        Map.of(
                                M2,
                                new Harmonic(
                                        inPhase.applyAsDouble(at[0], at[1]) + 0.003 * random.nextGaussian(),
                                        0.003 * random.nextGaussian(),
                                        0.003))))
                .toList();
    }

    @Test
    void anIsthmusKeepsTwoSeasApart() {
        List<Station> stations = network((lon, lat) -> lon < 0 ? 1.8 : 0.05);

        WaveField parted = map(stations, wall(90)).wave(M2);

        assertThat(parted.at(0.4, 0).inPhase()).isCloseTo(0.05, within(0.005));
        assertThat(parted.at(-0.4, 0).inPhase()).isCloseTo(1.8, within(0.02));
        assertThat(map(stations, LandMask.NONE).wave(M2).at(0.4, 0).inPhase())
                .as("with no land between")
                .isGreaterThan(0.2);
    }

    @Test
    void aPeninsulaKeepsItsShoresApart() {
        // The tide changes smoothly round the tip at 5 N, and by a metre across the root.
        DoubleBinaryOperator tide = (lon, lat) ->
                0.05 * Math.signum(lon) * Math.hypot(lon, 5 - lat) * Math.cos(Math.atan2(Math.abs(lon), 5 - lat) / 2);

        WaveField field = map(network(tide), wall(5)).wave(M2);

        for (double lon : new double[] {-0.4, 0.4}) {
            assertThat(field.at(lon, -3).inPhase()).isCloseTo(tide.applyAsDouble(lon, -3), within(0.05));
        }
    }

    @Test
    void aSeaWithoutObservationsGetsNothingFromOverLand() {
        List<Station> west = network((lon, lat) -> 1).stream()
                .filter(station -> station.lon() < 0)
                .toList();
        assertThat(map(west, wall(90)).wave(M2).at(0.7, 0).amplitude()).isNaN();
    }

    @Test
    void oneGaugeGivesItsOwnTideNearbyWithAnErrorThatGrows() {
        WaveField field = map(
                        List.of(gauge(10.125, 10.125, Map.of(M2, Harmonic.polar(1, 359, Double.NaN)))), LandMask.NONE)
                .wave(M2);

        assertThat(field.at(10.125, 10.125).distanceTo(Harmonic.polar(1, 359, 0)))
                .isLessThan(0.005);
        assertThat(field.at(10.8, 10.125).error())
                .isGreaterThan(1.5 * field.at(10.125, 10.125).error());
        assertThat(field.at(12, 10).amplitude()).isNaN();
    }

    @Test
    void eachWaveIsMappedFromTheStationsThatHaveIt() {
        Harmonic value = Harmonic.polar(0.5, 30, 0.002);
        TideModel model = map(
                List.of(
                        gauge(0, 0, Map.of(M2, value, K1, value)),
                        gauge(0, 0, Map.of(M2, value)),
                        gauge(20, 0, Map.of(M2, value))),
                LandMask.NONE);

        assertThat(model.wave(M2).at(20, 0).amplitude()).isCloseTo(0.5, within(0.005));
        assertThat(model.wave(K1).at(0, 0).amplitude()).isCloseTo(0.5, within(0.005));
        assertThat(model.wave(K1).at(20, 0).amplitude()).isNaN();
    }

    @Test
    void aWaveThatWasSmoothedBeforehandDoesNotSpoilTheOthers() {
        Random random = new Random(2);
        List<Station> pass = IntStream.range(0, 40)
                .mapToObj(i -> new Station(
                        "",
                        0.02 * i,
                        0.05 * i,
                        1,
                        Double.NaN,
                        Map.of(
                                M2, new Harmonic(0.5 + 0.001 * i, 0.1, 0.008),
                                K1,
                                        new Harmonic(
                                                0.3 + 0.008 * random.nextGaussian(),
                                                0.2 + 0.008 * random.nextGaussian(),
                                                0.008))))
                .toList();

        TideModel model = map(pass, LandMask.NONE);

        assertThat(model.wave(K1).at(0.4, 1).distanceTo(new Harmonic(0.3, 0.2, 0)))
                .isLessThan(0.008);
        assertThat(model.wave(M2).at(0.4, 1).error()).isGreaterThan(0.0005);
    }

    @Test
    void stationsInlandAreRefused() {
        Lattice world = Lattice.cells(Box.WORLD, 180);
        BitSet everywhere = new BitSet();
        everywhere.set(0, world.size());
        assertThatThrownBy(() -> map(network((lon, lat) -> 1), new LandMask(world, everywhere)))
                .hasMessageContaining("inland");
    }
}
