package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.TideModel;
import org.cotidal.processes.Publisher;
import org.cotidal.scratch.TestOcean;
import org.cotidal.styles.Theme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayerPlannerTest {
    private static final GridRequest GRID = new GridRequest(null, null, Ellipsoid.WGS84, TideSystem.MEAN);

    private static LayerPlanner plan(List<String> asked, Datum level, boolean replace, Subject... published) {
        List<LayerSpec> layers = Stream.of(published)
                .map(subject -> new LayerSpec("sea_" + subject.suffix(), subject, "", "", List.of(), List.of()))
                .toList();
        Publisher.Request request =
                new Publisher.Request("tides", asked, GRID, level, null, replace, null, true, CurrentLevel.MEAN, null);
        return new LayerPlanner(TestOcean.withAmplitude(1), DatumOptions.PLAIN, false, request, layers);
    }

    private static List<String> suffixes(LayerPlanner planner) {
        return planner.plans().stream().map(plan -> plan.subject().suffix()).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "'', M2 S2 K1 O1 msl tide_height speed spring_speed M2_current",
        "M2, M2 tide_height",
        "Speed, speed",
        "all, speed spring_speed power_density M2_current S2_current S4_current"
    })
    void aModelWithCurrentsGetsTheirLayers(String asked, String expected) {
        Publisher.Period time = new Publisher.Period("2025-06-01T00:00:00Z", "2025-06-01T01:00:00Z", "PT1H");
        Publisher.Request request = new Publisher.Request(
                "tides",
                asked.isEmpty() ? List.of() : List.of(asked),
                GRID,
                Datum.MSL,
                time,
                true,
                null,
                true,
                CurrentLevel.MEAN,
                null);
        List<String> planned =
                suffixes(new LayerPlanner(TestOcean.withCurrents(1), DatumOptions.PLAIN, false, request, List.of()));
        assertThat(planned)
                .filteredOn(name ->
                        !asked.equals("all") || CurrentQuantity.find(name).isPresent())
                .containsExactlyInAnyOrder(expected.split(" "));
    }

    @Test
    void byDefaultEveryWaveAndSurfaceIsPlanned() {
        assertThat(suffixes(plan(List.of(), Datum.MSL, false))).containsExactly("M2", "S2", "K1", "O1", "msl");
    }

    @Test
    void earlierLayersAreRedrawnUnlessReplaced() {
        Subject[] earlier = {Subject.of("K1"), Subject.of("lat"), Subject.LAND};

        assertThat(suffixes(plan(List.of("lat", "k1"), Datum.ELLIPSOID, false, earlier)))
                .containsExactly("K1", "lat", "lat_ellipsoid");
        assertThat(suffixes(plan(List.of("M2"), Datum.MSL, true, earlier))).containsExactly("M2");
    }

    @Test
    void aLayerThatTheModelNoLongerGivesIsDroppedWithAWarning() {
        LayerPlanner planner = plan(List.of("M2"), Datum.MSL, false, Subject.of("geoid"));

        assertThat(suffixes(planner)).containsExactly("M2");
        assertThat(planner.warnings()).singleElement().asString().startsWith("geoid is no longer published");
    }

    @Test
    void aDatumFromAModelWithoutAMainWaveIsWarnedOf() {
        TideModel whole = TestOcean.withAmplitude(1);
        Constituent wave = Constituent.named("S2");
        TideModel lacking = new TideModel(whole.conventions()).withWave(wave, () -> whole.wave(wave));
        Publisher.Request request = new Publisher.Request(
                "tides", List.of("lat"), GRID, Datum.MSL, null, true, null, true, CurrentLevel.MEAN, null);

        assertThat(new LayerPlanner(lacking, DatumOptions.PLAIN, false, request, List.of()).warnings())
                .singleElement()
                .asString()
                .contains("lacks M2, K1, O1");
        assertThat(new LayerPlanner(whole, DatumOptions.PLAIN, false, request, List.of()).warnings())
                .isEmpty();
    }

    @Test
    void allHasEveryDatumButAnUntiedChartDatumAndTheZeroItself() {
        assertThat(suffixes(plan(List.of("all"), Datum.MLLW, false)))
                .contains("lat_mllw", "mlw_mllw", "mtl_mllw", "mhw_mllw", "mhhw_mllw", "spring_range")
                .doesNotContain("mllw_mllw", "cd_mllw");
    }

    @Test
    void aDatumSaysWhatItIsCountedFromAndWhatIsTied() {
        DatumOptions tied =
                new DatumOptions(new Epoch(1983, 2001), List.of(new Tie("A", 0, 0, Map.of(Datum.CD, -2.0))), false);
        Publisher.Request request = new Publisher.Request(
                "tides", List.of("mhw"), GRID, Datum.CD, null, true, null, true, CurrentLevel.MEAN, null);
        LayerPlan plan = new LayerPlanner(TestOcean.withAmplitude(1), tied, false, request, List.of())
                .plans()
                .get(0);

        assertThat(plan.label()).isEqualTo("Mean high water above chart datum");
        assertThat(plan.description())
                .contains(
                        "metres above chart datum", "1983-2001", "MHW is from the waves alone", "Chart datum is tied");
        assertThat(plan.themes()).containsExactly(Theme.DATUM, Theme.STANDARD_ERROR);
    }

    @ParameterizedTest
    @CsvSource({
        "cd, MSL, column named cd",
        "mllw, CD, column named cd",
        "all, LAND, land datum",
        "lat, GAUGE, no gauge's zero"
    })
    void aLevelThatTheModelDoesNotGiveIsRefused(String quantity, Datum level, String message) {
        assertThatThrownBy(() -> plan(List.of(quantity), level, false)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"N2, has no 'N2'", "tide_height, start:", "geoid, EstimateGeoid", "gauges, lists no gauges"})
    void whatCannotBeDrawnIsRefusedBeforehand(String quantity, String message) {
        assertThatThrownBy(() -> plan(List.of("M2", quantity), Datum.MSL, false))
                .hasMessageContaining(message);
    }
}
