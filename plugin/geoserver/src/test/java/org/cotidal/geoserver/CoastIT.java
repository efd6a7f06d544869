package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.Test;

/** Layers end at the coast, and the land that is published with them fills the rest. */
@ServerTest
class CoastIT {
    private static final String ISLAND = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry":
            {"type": "Polygon", "coordinates": [[[-30.5, 10.2], [-30.3, 10.2], [-30.3, 10.4], [-30.5, 10.4], [-30.5, 10.2]]]}}]}
            """;

    private static boolean painted(ScratchServer server, String layer, double lon, double lat) {
        String box = (lon - 0.002) + "," + (lat - 0.002) + "," + (lon + 0.002) + "," + (lat + 0.002);
        return server.anonymous()
                                .map("tides:" + layer, "bbox", box, "width", 9, "height", 9)
                                .getRGB(4, 4)
                        >>> 24
                > 0;
    }

    @Test
    void landIsPublishedBesideTheLayersAndGoesWithThem(ScratchServer server) throws IOException {
        server.store("cape", TestOcean.withAmplitude(1));
        JsonNode result = server.editor().run("Publish", "model", "cape", "quantities", "M2", "bbox", "10,-40,30,-20");
        assertThat(result.get("layers")).hasSize(1);
        assertThat(result.at("/land/name").asText()).isEqualTo("tides:cape_land");
        assertThat(server.anonymous().run("ListModels", "model", "cape").at("/models/0/land"))
                .isEqualTo(result.get("land"));
        assertThat(server.anonymous()
                        .get(result.at("/land/wfs").asText())
                        .json()
                        .get("features"))
                .isNotEmpty();
        assertThat(painted(server, "cape_land", 20, -30)).isTrue();
        assertThat(painted(server, "cape_land", 12, -30)).isFalse();

        assertThat(server.editor()
                        .run("Publish", "model", "cape", "land", false)
                        .has("land"))
                .isFalse();
        assertThat(Leftovers.named("cape_land", server)).isEmpty();
    }

    @Test
    void theUsersCoastlineCutsGridsAndTimeLayersBetweenTheirCells(ScratchServer server) {
        server.store("isle", TestOcean.withAmplitude(1));
        server.editor()
                .process("Publish", "model", "isle", "quantities", "M2", "start", "2025-01-01", "step", "12h")
                .complex("coastlineFeatures", "application/json", ISLAND)
                .send()
                .ok();
        for (String layer : List.of("isle_M2", "isle_tide_height", "isle_land")) {
            assertThat(painted(server, layer, -30.49, 10.3)).as(layer).isEqualTo(layer.endsWith("land"));
            assertThat(painted(server, layer, -30.51, 10.3)).as(layer).isEqualTo(!layer.endsWith("land"));
        }
    }

    @Test
    void aLargeFineModelKeepsItsOwnEstuaryWhereTheBundledCoastHasLand(ScratchServer server) {
        Lattice cells = Lattice.cells(new Box(13, -28, 17, -25), 0.003);
        Field tide =
                Field.of(cells, (lon, lat) -> lon < 14 || Math.abs(lat + 26.5) < 0.02 ? 1 + lat / 100 : Double.NaN);
        server.store(
                "estuary",
                new TideModel(Conventions.UNKNOWN)
                        .withWave(Constituent.named("M2"), () -> new WaveField(tide, tide, null)));
        server.editor().run("Publish", "model", "estuary");
        assertThat(server.anonymous()
                        .featureInfo("tides:estuary_M2", 16.5, -26.5)
                        .get("in_phase")
                        .asDouble())
                .isCloseTo(0.735, within(2e-4));
        assertThat(painted(server, "estuary_M2", 16.5, -26.5)).isTrue();
        assertThat(painted(server, "estuary_land", 16.5, -26.5)).isFalse();
        assertThat(painted(server, "estuary_land", 16.5, -26.4)).isTrue();
    }
}
