package org.cotidal.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TideGridsTest {
    private static final Lattice LATTICE = new Lattice(-179, -9, 2, 2, 180, 10);
    private static final GridRequest ONE_CELL =
            new GridRequest(Box.of(179, -1, 180, 0), 1.0, Ellipsoid.WGS84, TideSystem.MEAN);
    private static final Instant NOON = Instant.parse("2025-06-01T12:00:00Z");

    /** Waves of fixed amplitude whose phases grow eastward, under a sea level 10 m above the TOPEX ellipsoid. */
    private static TideModel model(String waves, double... amplitudes) {
        TideModel model = new TideModel(
                        new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN))
                .withSurface(Surface.MSL, () -> new SurfaceField(Field.of(LATTICE, (lon, lat) -> 10), null));
        for (int k = 0; k < amplitudes.length; k++) {
            double amplitude = amplitudes[k];
            double lag = 40 * k;
            model = model.withWave(
                    Constituent.list(waves).get(k),
                    () -> new WaveField(
                            Field.of(LATTICE, (lon, lat) -> Harmonic.polar(amplitude, lon + lag, 0)
                                    .inPhase()),
                            Field.of(LATTICE, (lon, lat) -> Harmonic.polar(amplitude, lon + lag, 0)
                                    .quadrature()),
                            null));
        }
        return model;
    }

    private static double value(TideModel model, String quantity, Datum level) {
        return new TideGrids(model, LandMask.NONE)
                .draw(quantity, ONE_CELL, level, NOON, Progress.NONE)
                .bands()
                .get(0)
                .values()[0];
    }

    @ParameterizedTest
    @CsvSource({
        "form_factor, MSL, 0.4",
        "spring_range, ELLIPSOID, 2.5",
        "MHWS, MSL, 1.25",
        "mlws, MSL, -1.25",
        // WGS84 lies 0.7 m outside the TOPEX ellipsoid at the equator.
        "mlws, ELLIPSOID, 8.05"
    })
    void formulasFollowTheAmplitudes(String quantity, Datum level, double expected) {
        assertThat(value(model("M2 S2 K1 O1", 1, 0.25, 0.3, 0.2), quantity, level))
                .isCloseTo(expected, within(0.001));
    }

    @Test
    void gridsAgreeWithThePredictionAtAPoint() {
        TideModel model = model("M2 S2 K1 O1", 1, 0.25, 0.3, 0.2);
        Station place = new Station("", 179.5, -0.5, null, Double.NaN, Map.of());
        List<Station> sampled = Predictor.sample(
                model, List.of(place), LandMask.NONE, Level.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN);
        Predictor.Tide tide = new Predictor(new double[] {Times.seconds(NOON)}, null, true, true, false, true)
                .predict(sampled, Progress.NONE)
                .get(0);

        assertThat(tide.constants()).containsKeys(Constituent.named("N2"), Constituent.named("P1"));
        assertThat(value(model, "tide_height", Datum.ELLIPSOID)).isCloseTo(tide.heights()[0], within(1e-5));
        assertThat(value(model, "lat", Datum.ELLIPSOID)).isCloseTo(tide.datums().lat(), within(1e-5));
        assertThat(value(model, "hat", Datum.ELLIPSOID)).isCloseTo(tide.datums().hat(), within(1e-5));
    }

    @Test
    void datumsFoundTogetherAreThoseFoundApart() {
        TideGrids grids = new TideGrids(model("M2 S2 K1 O1", 1, 0.25, 0.3, 0.2), LandMask.NONE);
        GridRequest across = new GridRequest(Box.of(170, -4, -170, 4), 4.0, Ellipsoid.WGS84, TideSystem.MEAN);
        List<Datum> wanted = List.of(Datum.MLLW, Datum.MTL, Datum.MHHW);

        List<Drawing> together = grids.together(wanted, across, Datum.MLW, Progress.NONE);

        for (int k = 0; k < wanted.size(); k++) {
            assertThat(together.get(k).whole(Progress.NONE))
                    .usingRecursiveComparison()
                    .withComparatorForType(Float::compare, Float.class)
                    .isEqualTo(grids.draw(wanted.get(k).toString(), across, Datum.MLW, null, Progress.NONE));
        }
    }

    @Test
    void aMinorWaveWithAHoleIsInferredAndAGreatOneLeavesNoData() {
        Field none = Field.of(LATTICE, (lon, lat) -> Double.NaN);
        TideModel model = model("M2 S2", 1, 0.25);
        Supplier<WaveField> hole = () -> new WaveField(none, none, null);

        assertThat(value(model.withWave(Constituent.named("K2"), hole), "tide_height", Datum.MSL))
                .isCloseTo(value(model, "tide_height", Datum.MSL), within(1e-6));
        assertThat(value(model.withWave(Constituent.named("K1"), hole), "tide_height", Datum.MSL))
                .isNaN();
    }

    @Test
    void theMsfOfFesIsPredictedWithTheNodalCorrectionOfM2() {
        TideModel fes = model("MSf", 1).withAgency(Agency.FES);
        // The node is at 180 degrees in October 2015, when Schureman's f is 1.038 for M2 and 1.131 for Mm.
        double start = Times.seconds(Instant.parse("2015-10-02T00:00:00Z"));
        ToDoubleFunction<TideModel> crest = model -> {
            ModelHeights.Cursor heights = new ModelHeights(model, (lon, lat) -> 0, false).cursor();
            return IntStream.range(0, 360)
                    .mapToDouble(hour -> heights.at(start + hour * Times.HOUR, 1, 1))
                    .max()
                    .orElseThrow();
        };

        assertThat(crest.applyAsDouble(fes)).isCloseTo(1.038, within(0.002));
        assertThat(crest.applyAsDouble(model("MSf", 1))).isCloseTo(1.131, within(0.002));
    }

    @Test
    void aMissingWaveIsNamed() {
        assertThatThrownBy(() -> value(model("M2 S2", 1, 0.25), "form_factor", Datum.MSL))
                .hasMessage("quantity: form_factor needs the waves [M2, S2, K1, O1], and the model has [M2, S2].");
    }
}
