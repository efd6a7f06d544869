package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.gridding.FitQuality.Gauge;
import org.cotidal.engine.internal.gridding.FitQuality.GaugeWave;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The layer of a model's gauges. */
@ServerTest
class GaugesIT {
    private static final String ODD = "Île <${1+1}> & 'Co'";
    private static final List<Gauge> GAUGES = List.of(
            gauge(ODD, -30, "used", 0.01),
            gauge("Close", -32, "used", 0.01),
            gauge("Far", -34, "used", 0.3),
            gauge("Doubted", -36, "downweighted", 0.3, "It is far from its neighbours.", "Is it in cm?"),
            gauge("Lake", -38, "left out", null),
            gauge("Untested", 320, "used", null));

    private static ScratchServer server;

    @BeforeAll
    static void start(ScratchServer shared) {
        server = shared;
    }

    @Test
    void aFitsGaugesArePublishedByDefault() {
        String table = """
                name,lon,lat,M2_amplitude,M2_phase
                North,-30,11,0.50,40
                South,-30,9,0.52,44
                East,-29,10,0.54,42
                West,-31,10,0.48,42
                """;
        server.editor()
                .process("FitModel", "name", "fitted_gauges")
                .complex("data", "text/csv", table)
                .send()
                .ok();
        JsonNode rows = features(server.editor().run("Publish", "model", "fitted_gauges"));
        assertThat(rows.findValuesAsText("name")).containsExactlyInAnyOrder("North", "South", "East", "West");
        assertThat(rows.findValuesAsText("M2_amplitude")).containsExactlyInAnyOrder("0.5", "0.52", "0.54", "0.48");
    }

    @Test
    void eachHasItsConstantsMisfitsAndWarnings() {
        JsonNode rows = features(publish("listed", GAUGES));
        assertThat(rows.at("/0/properties/name").asText()).isEqualTo(ODD);
        assertThat(rows.at("/3/properties").toString())
                .isEqualTo("{\"name\":\"Doubted\",\"use\":\"downweighted\","
                        + "\"warnings\":\"It is far from its neighbours. Is it in cm?\",\"misfit\":0.3,"
                        + "\"_2N2_amplitude\":0.02,\"_2N2_phase\":10,\"_2N2_misfit\":0.001,"
                        + "\"K1_amplitude\":0.5,\"K1_phase\":45.5,\"K1_misfit\":0.3}");
        assertThat(rows.at("/4/properties/misfit").isNull()).isTrue();
        assertThat(rows.at("/5/geometry/coordinates").toString()).isEqualTo("[-40,10]");
        assertThat(server.anonymous()
                        .featureInfo("tides:listed_gauges", -34, 10)
                        .get("name")
                        .asText())
                .isEqualTo("Far");
    }

    @Test
    void theStyleTellsThemApartAndNamesThemAtCloseScales() {
        publish("styled", GAUGES);
        List<Integer> marks = Stream.of(-32, -34, -36, -38, -40)
                .map(lon -> Arrays.hashCode(pixels(lon, 0.9)))
                .toList();
        assertThat(marks).doesNotHaveDuplicates();
        assertThat(ink(-38, 0.9)).isPositive();
        assertThat(ink(-40, 0.9)).isPositive();
        assertThat(ink(-34, 0.9)).as("a larger misfit").isGreaterThan(ink(-32, 0.9) + 20);
        assertThat(ink(-32, 0.01)).as("with its name").isGreaterThan(2 * ink(-32, 0.9));
        JsonNode legend = server.anonymous()
                .wms("GetLegendGraphic", "", "layer", "tides:styled_gauges", "format", "application/json")
                .json();
        assertThat(legend.at("/Legend/0/rules"))
                .extracting(rule -> rule.path("title").asText())
                .startsWith("K1 misfit")
                .endsWith("Not tested", "Down-weighted", "Left out")
                .doesNotHaveDuplicates();
    }

    @Test
    void theyAreReplacedListedAndDeletedWithTheOtherLayers() throws IOException {
        publish("renewed", GAUGES);
        assertThat(features(publish("renewed", GAUGES.subList(0, 2), "quantities", "M2")))
                .hasSize(2);
        assertThat(features(
                        server.anonymous().run("ListModels", "model", "renewed").at("/models/0")))
                .hasSize(2);
        assertThat(features(publish("renewed", GAUGES, "bbox", "-35,0,-31,20"))).hasSize(2);

        assertThat(publish("renewed", List.of()).get("warnings").toString()).contains("gauges is no longer published");
        assertThat(Leftovers.named("renewed_gauges", server)).isEmpty();

        assertThat(publish("renewed", GAUGES, "quantities", "gauges", "replace", true)
                        .get("layers"))
                .hasSize(1);
        assertThat(server.editor()
                        .run("DeleteModel", "model", "renewed")
                        .get("layers")
                        .toString())
                .contains("tides:renewed_gauges");
        assertThat(Leftovers.named("renewed", server)).isEmpty();
    }

    @Test
    void aWorkspacesRuleHidesThemAndGivingThemNewReadersIsWarnedOf() {
        publish("guarded", GAUGES, "workspace", "guarded");
        server.admin().rest("POST", "security/acl/layers", "{\"guarded.*.r\":\"ROLE_COTIDAL_EDITOR\"}");
        assertThat(server.editor().wms("GetMap", "guarded:guarded_gauges").failed())
                .isFalse();
        assertThat(server.anonymous().wms("GetMap", "guarded:guarded_gauges").failed())
                .isTrue();

        JsonNode opened = server.editor().run("Publish", "model", "guarded", "quantities", "gauges");
        assertThat(opened.get("warnings").toString()).contains("anyone, without signing in");
        assertThat(server.anonymous()
                        .process("Grid", "model", "guarded", "quantity", "M2")
                        .send()
                        .error())
                .contains("that you may read");
    }

    private static Gauge gauge(String name, double lon, String use, @Nullable Double misfit, String... warnings) {
        List<GaugeWave> waves = List.of(
                new GaugeWave(Constituent.named("2N2"), 0.02, 10, 0.001),
                new GaugeWave(Constituent.named("K1"), 0.5, 45.5, misfit));
        return new Gauge(name, lon, 10, use, waves, List.of(warnings), List.of());
    }

    private static JsonNode publish(String model, List<Gauge> gauges, Object... inputs) {
        server.store(
                model, TestOcean.withAmplitude(1), Map.of("FitModel", Map.of("quality", Map.of("gauges", gauges))));
        return server.editor()
                .process("Publish", "model", model)
                .with(inputs)
                .send()
                .json();
    }

    /** The gauges in the layer that a listing names. */
    private static JsonNode features(JsonNode listing) {
        JsonNode layer = listing.get("layers").findParents("quantity").stream()
                .filter(each -> each.get("quantity").asText().equals("gauges"))
                .findFirst()
                .orElseThrow();
        return server.anonymous().get(layer.get("wfs").asText()).json().get("features");
    }

    private static int[] pixels(double lon, double reach) {
        String box = (lon - reach) + "," + (10 - reach) + "," + (lon + reach) + "," + (10 + reach);
        BufferedImage map = server.anonymous().map("tides:styled_gauges", "bbox", box, "width", 200, "height", 200);
        return map.getRGB(0, 0, 200, 200, null, 0, 200);
    }

    private static long ink(double lon, double reach) {
        return Arrays.stream(pixels(lon, reach))
                .filter(pixel -> pixel >>> 24 > 0)
                .count();
    }
}
