package org.cotidal.engine.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.junit.jupiter.api.Test;

class ChecksTest {
    private static final Constituent S2 = Constituent.named("S2");
    private static final Constituent K1 = Constituent.named("K1");
    private static final Conventions TOPEX =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);
    private static final Conventions WGS84 =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN, TideKind.OCEAN);

    /** Nodes at whole degrees from 170 E to 170 W and 5 S to 5 N, with land east of 175 W. */
    private static Field field(double value) {
        return Field.of(new Lattice(170, -5, 1, 1, 21, 11), (lon, lat) -> lon > 185 ? Double.NaN : value);
    }

    private static Supplier<WaveField> wave(double amplitude, double phase) {
        Harmonic wave = Harmonic.polar(amplitude, phase, 0);
        return () -> new WaveField(field(wave.inPhase()), field(wave.quadrature()), null);
    }

    private static TideModel model(Conventions conventions, double level, double phase) {
        return new TideModel(conventions)
                .withWave(S2, wave(1, phase))
                .withSurface(Surface.MSL, () -> new SurfaceField(field(level), null));
    }

    private static Station gauge(String name, double lon, double amplitude, double phase) {
        return new Station(
                name,
                lon,
                0,
                null,
                Double.NaN,
                Map.of(S2, Harmonic.polar(amplitude, phase, 0), K1, Harmonic.polar(0.3, 10, 0)));
    }

    @Test
    void gaugesGiveAmplitudePhaseAndVectorDifferences() {
        List<Station> gauges =
                List.of(gauge("at sea", 179.5, 0.9, 1), gauge("ashore", -173.9, 1, 301), gauge("inland", -173, 1, 1));
        TideModel model = model(TOPEX, 0, 1).withWave(K1, wave(0.2, 10));

        GaugeCheck check = GaugeCheck.of(model, gauges, TideKind.GEOCENTRIC, List.of(), 150, Progress.NONE);

        // Two unit vectors 60 degrees apart differ by one.
        GaugeCheck.Gauge ashore = check.stations().get(1);
        assertThat(ashore.distance()).isCloseTo(1.1 * 111.195, within(0.01));
        assertThat(ashore.constituents().get(0).phaseDifference()).isCloseTo(60, within(1e-4));
        assertThat(ashore.constituents().get(0).vectorDifference()).isCloseTo(1, within(1e-6));
        assertThat(check.constituents().get(0).rms()).isCloseTo(Math.sqrt((0.01 + 1) / 4), within(1e-6));
        assertThat(check.constituents().get(0).amplitude().mean()).isCloseTo(0.05, within(1e-6));
        assertThat(check.rss()).isCloseTo(Math.sqrt(1.01 / 4 + 0.01 / 2), within(1e-6));
        assertThat(check.skipped()).extracting(GaugeCheck.Skipped::name).containsExactly("inland");
        assertThat(check.warnings()).singleElement().asString().contains("load tide");
    }

    /** At midnight S2 of phase 0 is at its crest, and six hours later at its trough. */
    private static HeightSource heights(Conventions conventions, double high, double low) {
        return HeightSource.of(
                conventions,
                List.of(new HeightBatch(
                        "Jason",
                        new double[] {0, 6 * Times.HOUR, 0},
                        new double[] {179.5, -179.5, 0},
                        new double[3],
                        new double[] {high, low, 0},
                        null,
                        null)));
    }

    @Test
    void heightsAreComparedInTheirOwnEllipsoid() {
        HeightCheck check = HeightCheck.of(
                model(TOPEX, 10, 0), heights(WGS84, 10.3 - 0.03, 8.3 + 0.01), null, false, Progress.NONE);

        assertThat(check.heights().mean()).isCloseTo(0.01, within(1e-5));
        assertThat(check.heights().meanAbsolute()).isCloseTo(0.02, within(1e-5));
        assertThat(check.heights().rms()).isCloseTo(Math.sqrt(0.0005), within(1e-5));
        assertThat(check.heights().standardDeviation()).isCloseTo(0.02, within(1e-5));
        assertThat(check.dropped()).containsExactly(Map.entry("outside the model", 1L));
        assertThat(check.stations()).extracting(HeightCheck.Group::name).containsExactly("Jason");
    }

    @Test
    void anomaliesAreComparedWithTheTideAlone() {
        Conventions anomalies =
                new Conventions(Reference.ANOMALY, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.OCEAN);

        assertThat(HeightCheck.of(model(TOPEX, 10, 0), heights(anomalies, 1, -1), null, false, Progress.NONE)
                        .heights()
                        .rms())
                .isLessThan(1e-5);
    }

    @Test
    void anUnknownEllipsoidIsAskedFor() {
        Conventions unknown = new Conventions(Reference.ELLIPSOID, Ellipsoid.UNKNOWN, TideSystem.MEAN, TideKind.OCEAN);

        assertThatThrownBy(
                        () -> HeightCheck.of(model(TOPEX, 10, 0), heights(unknown, 1, -1), null, false, Progress.NONE))
                .hasMessageContaining("Give ellipsoid");
    }

    @Test
    void modelsAreSubtractedInOneEllipsoid() {
        ModelPair pair = new ModelPair(model(TOPEX, 10, 359), model(WGS84, 9.25, 59), LandMask.NONE);

        SurfaceCheck check = pair.check(null, (lon, lat) -> lat == 0, Progress.NONE);
        Raster wave = pair.draw("s2", Box.of(175, 0, 176, 1), 1.0, Progress.NONE);

        assertThat(check.surfaces().get(0).heights().count()).isEqualTo(16);
        assertThat(check.surfaces().get(0).heights().mean()).isCloseTo(0.05, within(1e-5));
        assertThat(check.rss()).isCloseTo(Math.sqrt(0.5), within(1e-6));
        assertThat(wave.bands().get(2).values()[0]).isCloseTo(-60, within(1e-4f));
    }
}
