package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.prediction.TideQuantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names of layers and styles in release 1.0.0, which users' WMS addresses and saved maps hold. */
class ReleasedNamesTest {
    private static final Publication SEA = new Publication("sea", "tides");
    private static final GridRequest GRID = new GridRequest(null, null, Ellipsoid.WGS84, TideSystem.MEAN);

    @Test
    void aWaveHasFourStyles() {
        assertNames(
                LayerPlan.of(Constituent.named("Mf"), Conventions.UNKNOWN),
                "sea_Mf",
                "sea_Mf_cotidal",
                "sea_Mf_amplitude",
                "sea_Mf_phase",
                "sea_Mf_standard_error");
    }

    @ParameterizedTest
    @CsvSource({"MSL, sea_msl", "SST, sea_sst", "GEOID, sea_geoid"})
    void aSurfaceHasItsOwnStyleAndItsErrors(Surface surface, String layer) {
        assertNames(LayerPlan.of(surface, GRID), layer, layer, layer + "_standard_error");
    }

    @ParameterizedTest
    @CsvSource({
        "TIDE_HEIGHT, MSL, sea_tide_height",
        "TIDE_HEIGHT, ELLIPSOID, sea_tide_height_ellipsoid",
        "FORM_FACTOR, MSL, sea_form_factor",
        "SPRING_RANGE, MSL, sea_spring_range",
        "LAT, MSL, sea_lat",
        "LAT, ELLIPSOID, sea_lat_ellipsoid",
        "HAT, MSL, sea_hat",
        "MHWS, MSL, sea_mhws",
        "MLWS, MSL, sea_mlws"
    })
    void aDerivedQuantityHasItsOwnStyle(TideQuantity quantity, Datum level, String layer) {
        assertNames(
                LayerPlan.of(quantity, new Subject(quantity.toString(), level, null), GRID, DatumOptions.PLAIN),
                layer,
                layer);
    }

    private static void assertNames(LayerPlan plan, String layer, String defaultStyle, String... others) {
        assertThat(SEA.layerName(plan.subject())).isEqualTo(layer);
        List<String> styles = plan.themes().stream()
                .map(theme -> plan.styleName(layer, theme))
                .toList();
        assertThat(styles).startsWith(defaultStyle).containsAll(List.of(others));
    }
}
