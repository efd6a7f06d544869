package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.currents.CurrentCheck;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.engine.internal.gridding.TideMapper.Tide;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Meshes;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The currents of whole fits to the heights of exact solutions. */
class CurrentFitTest {
    private static final Constituent M2 = Channel.M2;
    private static final Constituent S2 = Constituent.named("S2");

    /** Deep enough for its currents' own friction to be slight. */
    private static final Channel GULF = new Channel(10, 1.5, 80, 4e-6);

    /** Depths that make the gulf a fjord 2 km wide, and close it at two thirds of its length. */
    private static final Bathymetry CUT_SHORT =
            new MadeSea((lon, lat) -> Math.abs(lat) < 0.01 && lon < 11 ? GULF.depth() : Double.NaN, 100);

    private static Tide fit(List<Station> gauges, Bathymetry depths, List<CurrentStation> currents) {
        return new DynamicMapper(new DynamicMapper.Settings(
                        (box, lowWater) -> depths, Box.WORLD, 600_000, 1500, null, true, List.of(), currents))
                .map(
                        Lattice.cells(Box.WORLD, 90),
                        gauges,
                        List.copyOf(gauges.get(0).constants().keySet()),
                        lattice -> Map.of(),
                        Progress.NONE);
    }

    private static Harmonic harmonic(Complex value) {
        return new Harmonic(value.re(), value.im(), 0.002);
    }

    private static Station gauge(double lon, double lat, Complex tide) {
        return new Station("", lon, lat, null, Double.NaN, Map.of(M2, harmonic(tide)));
    }

    private static WaveCurrent current(Tide tide, Constituent wave, double lon, double lat) {
        return new WaveCurrent(
                tide.currents().get(Companion.EAST).get(wave).cursor().harmonic(lon, lat),
                tide.currents().get(Companion.NORTH).get(wave).cursor().harmonic(lon, lat));
    }

    private static Harmonic inGulf(double lon) {
        return harmonic(GULF.transport(lon).times(1 / GULF.depth()));
    }

    private static List<Station> gulfGauges(double... lons) {
        return Arrays.stream(lons)
                .mapToObj(lon -> gauge(lon, 0.005, GULF.tide(lon)))
                .toList();
    }

    private static double share(Harmonic found, Harmonic exact) {
        return found.distanceTo(exact) / exact.amplitude();
    }

    @Test
    void aChannelsCurrentIsItsTransportOverItsDepth() {
        Tide tide = fit(gulfGauges(10, 10.4, 10.8, 11.2), GULF.bathymetry(100), List.of());

        for (double lon : new double[] {10.1, 10.6, 11.1}) {
            WaveCurrent found = current(tide, M2, lon, 0.02);
            // The fit has the Moon's own pull, which the formula lacks: a slope of 5e-8, which is 1 % of the
            // tide's at the mouth and 4 % at the last of these places.
            assertThat(share(found.east(), inGulf(lon))).isLessThan(0.04);
            assertThat(found.north().amplitude()).isLessThan(0.02 * inGulf(lon).amplitude());
            // The error does not vanish with the current at the head, beyond which the depths may lack some water.
            double travelling = harmonic(GULF.tide(lon)).amplitude() * Math.sqrt(WaveEquation.GRAVITY / GULF.depth());
            assertThat(found.error()).isBetween(0.1 * travelling, 0.3 * travelling);
        }
    }

    /**
     * A round bay 9 km across lies behind a mouth 2 m deep, which the fit deepens by a floor. The current there, times the
     * mouth's true section, must be the bay's area times the rate at which it rises, at whatever angle the mouth runs.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0, 20, 45})
    void theFlowThroughAMouthFillsTheBay(double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        Bathymetry coast = new MadeSea(
                (lon, lat) -> {
                    double along = lon * cos + lat * sin;
                    double across = lat * cos - lon * sin;
                    return along < 0 || Math.hypot(along - 0.12, across) < 0.04
                            ? 30
                            : along < 0.12 && Math.abs(across) < 0.005 ? 2 : Double.NaN;
                },
                30);
        Complex sea = new Complex(0.02, 0);
        Tide tide = fit(List.of(gauge(-0.03 * cos, -0.03 * sin, sea)), coast, List.of());
        Harmonic inside = tide.fields().get(M2).cursor().harmonic(0.12 * cos, 0.12 * sin);
        // Beyond the middle of the mouth lie the bay and the mouth's inner half.
        double area = (Math.PI * 0.04 * 0.04 + 0.04 * 0.01) * Sphere.DEGREE * Sphere.DEGREE;
        Waters waters = ((MeshWave) tide.fields().get(M2)).waters();
        // The mouth's width as it was sounded, from 100 lines across it.
        long wet = IntStream.range(0, 20_000)
                .filter(k -> {
                    double along = 0.02 + 0.0004 * Math.floor(k / 200.0);
                    double across = 0.0001 * (k % 200 - 99.5);
                    return !waters.isLand(along * cos - across * sin, along * sin + across * cos);
                })
                .count();
        double section = 2 * wet * 1e-6 * Sphere.DEGREE;

        Harmonic found = current(tide, M2, 0.04 * cos, 0.04 * sin).along(90 - degrees);

        // The sounded banks are steps of an eighth of the width, and one place's section may be out by one of them.
        assertThat(share(
                        found,
                        Harmonic.polar(
                                Channel.FREQUENCY * area * inside.amplitude() / section, inside.phase() - 90, 0)))
                .isLessThan(0.125);
    }

    private static CurrentStation station(double lon, double factor) {
        Harmonic mean = inGulf(lon);
        return new CurrentStation(
                "at " + lon,
                lon,
                0,
                CurrentLevel.SURFACE,
                270,
                CurrentStation.Steady.NONE,
                Map.of(
                        M2,
                        WaveCurrent.toward(
                                270,
                                Harmonic.polar(factor * 8 / 7 * mean.amplitude(), mean.phase() + 180, Double.NaN))));
    }

    @Test
    void stationsOfOneAxisRestoreTheFlowIntoWaterThatTheDepthsLackInEveryWaveOfTheSpecies() {
        List<Station> gauges = gulfGauges(10, 10.2).stream()
                .map(gauge -> {
                    Harmonic m2 = gauge.constants().get(M2);
                    Harmonic s2 = Harmonic.polar(m2.amplitude() / 3, m2.phase() + 40, 0.002);
                    return new Station("", gauge.lon(), gauge.lat(), null, Double.NaN, Map.of(M2, m2, S2, s2));
                })
                .toList();

        Tide without = fit(gauges, CUT_SHORT, List.of());
        Tide with = fit(gauges, CUT_SHORT, List.of(station(10.5, 1), station(10.7, 1), station(10.9, 1)));

        WaveCurrent before = current(without, M2, 10.8, 0.004);
        WaveCurrent after = current(with, M2, 10.8, 0.004);
        assertThat(share(before.east(), inGulf(10.8))).isGreaterThan(0.5);
        // The stations' own error is taken as 13 %.
        assertThat(share(after.east(), inGulf(10.8))).isLessThan(0.2);
        assertThat(current(with, S2, 10.8, 0.004).amplitude() / after.amplitude())
                .isCloseTo(1 / 3.0, within(0.05));
        assertThat(with.fields().get(S2).cursor().harmonic(10.8, 0.004))
                .as("the heights")
                .isEqualTo(without.fields().get(S2).cursor().harmonic(10.8, 0.004));
    }

    @Test
    void theReportedMissIsThatOfAFitWithoutTheStationAndStationsInlandAreNamed() {
        List<Station> gauges = gulfGauges(10, 10.4, 10.8, 11.2);
        List<CurrentStation> stations = new ArrayList<>(List.of(station(10.2, 1.05), station(10.6, 1.05)));
        Tide without = fit(gauges, GULF.bathymetry(100), stations);
        stations.add(station(10.4, 1.2));
        stations.add(station(11.6, 1));

        Tide with = fit(gauges, GULF.bathymetry(100), stations);

        CurrentCheck check = with.quality().orElseThrow().currents();
        double missed = current(without, M2, 10.4, 0)
                .times(8.0 / 7)
                .east()
                .distanceTo(stations.get(2).constants().get(M2).east());
        // The two differ only by the other stations' weights, which this one had a share in.
        assertThat(check.stations().get(2).constituents().get(0).vectorDifference())
                .isCloseTo(missed, within(0.05 * missed));
        assertThat(with.warnings()).singleElement().asString().contains("too far from the model's water: at 11.6");
    }

    @Test
    void eachTransposeIsThatOfItsMap() {
        Mesh mesh = Meshes.around(10.5, 0, Box.of(10, -0.25, 11.6, 0.25), GULF.bathymetry(10), 300);
        double[] depths = mesh.elements().stream().mapToDouble(Element::depth).toArray();
        Random random = new Random(1);
        Velocities velocities = new Velocities(mesh, depths);
        WaveEquation equation = WaveEquation.of(
                mesh,
                Channel.FREQUENCY,
                depths,
                random.doubles(depths.length, 0, 1e-4).toArray(),
                WaveEquation.Forcing.none(mesh));
        double[] heights = random.doubles(2L * mesh.nodes()).toArray();
        double[] weights = random.doubles(4L * mesh.nodes()).toArray();

        double forward =
                Rows.dot(weights, velocities.smoothed(velocities.of(equation.driven(heights))), weights.length);
        double back =
                Rows.dot(heights, equation.driving(velocities.transposed(velocities.spread(weights))), heights.length);

        assertThat(back).isCloseTo(forward, within(1e-9 * Math.abs(forward)));
    }
}
