package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@ServerTest
class PointLayersIT {
    private static final String POINT = """
            {"type": "Feature", "geometry": {"type": "Point", "coordinates": [%s, 10]},
             "properties": {"name": "Île <%1$s>", "M2_amplitude": %s, "M2_phase": 45.5, "2N2_amplitude": 0.01}}""";

    private static ScratchServer server;

    @BeforeAll
    static void start(ScratchServer shared) {
        server = shared;
    }

    @Test
    void pointsAreDrawnQueriedUpdatedAndRemoved() throws IOException {
        Client anyone = server.anonymous();
        publish("buoys", POINT.formatted(-30, 0.5)).ok();
        JsonNode layer = publish("buoys", POINT.formatted(-30, 0.75) + "," + POINT.formatted(-40, 0.25))
                .json()
                .at("/layers/0");

        assertThat(layer.get("styles").toString())
                .isEqualTo("[\"tides:buoys_M2_amplitude\",\"tides:buoys_M2_phase\",\"tides:buoys_2N2_amplitude\"]");
        for (JsonNode style : layer.get("styles")) {
            assertThat(anyone.map("tides:buoys", "styles", style.asText()).getRGB(2 * (180 - 40), 2 * (90 - 10)) >>> 24)
                    .isEqualTo(255);
        }
        JsonNode point = anyone.featureInfo("tides:buoys", -30, 10);
        assertThat(point.get("M2_amplitude").asDouble()).isEqualTo(0.75);
        assertThat(point.get("name").asText()).isEqualTo("Île <-30>");
        assertThat(anyone.get(layer.get("wfs").asText()).json().get("features")).hasSize(2);
        assertThat(anyone.run("ListModels").get("otherLayers").findValuesAsText("name"))
                .contains("tides:buoys");

        server.editor().run("DeleteModel", "name", "buoys");
        assertThat(Leftovers.named("buoys", server)).isEmpty();
    }

    @Test
    void ordinaryNamesOfColumnsSurviveInGmlAndGeoJson() {
        String columns = """
                "station id": "007", "Depth (m)": 4.5, "fid": 12, "Name": "B", "a\\"b": true, "seen": "2025-06-01T12:00:00Z", "name\"""";
        JsonNode layer = publish("named", POINT.formatted(-30, 0.5).replace("\"name\"", columns))
                .json()
                .at("/layers/0");

        JsonNode point =
                server.anonymous().get(layer.get("wfs").asText()).json().at("/features/0/properties");
        Reply gml = server.anonymous()
                .get(layer.get("wfs").asText().replaceFirst("(?i)&outputFormat=[^&]*", ""))
                .ok();

        assertThat(Stream.of("station_id", "Depth_m", "fid", "Name", "name_2", "a_b")
                        .map(name -> point.path(name).asText()))
                .containsExactly("007", "4.5", "12", "B", "Île <-30>", "true");
        assertThat(point.path("seen").asText()).startsWith("2025-06-01T12:00:00");
        assertThat(gml.xpath("concat(//station_id, ' ', //Depth_m, ' ', //fid)"))
                .isEqualTo("007 4.5 12");
    }

    @Test
    void pointsCannotBeEditedThroughWfs() {
        JsonNode layer = publish("fixed", POINT.formatted(-30, 0.5)).json().at("/layers/0");
        server.admin().post("""
                <wfs:Transaction service="WFS" version="1.0.0" xmlns:wfs="http://www.opengis.net/wfs"
                    xmlns:ogc="http://www.opengis.net/ogc" xmlns:tides="urn:cotidal:tides">
                  <wfs:Delete typeName="tides:fixed"><ogc:Filter><ogc:FeatureId fid="fixed.1"/></ogc:Filter></wfs:Delete>
                </wfs:Transaction>""");
        assertThat(server.anonymous().get(layer.get("wfs").asText()).json().findValuesAsText("id"))
                .containsExactly("fixed.1");
    }

    @Test
    void aLayerOfPointsGivesNoRightToAModelThatLaterTakesItsName() {
        publish("twin", POINT.formatted(-30, 0.5)).ok();
        server.store("twin", TestOcean.withAmplitude(1));
        assertThat(server.anonymous()
                        .process("Grid", "model", "twin", "quantity", "M2")
                        .send()
                        .error())
                .contains("that you may read");
        assertThat(publish("twin", POINT.formatted(-30, 0.5)).error()).contains("is the name of a model");
    }

    @Test
    void otherFeaturesAreRefusedAndLeaveNothing() throws IOException {
        String line = POINT.formatted(-30, 0.5).replace("Point", "LineString").replace("[-30, 10]", "[[0, 0], [1, 1]]");
        assertThat(publish("unfit", line).error()).contains("is not a point");
        assertThat(publish("unfit", POINT.formatted(-30, 0.5).replaceAll(": ([\\d.]+)", ": \"x\""))
                        .error())
                .contains("with a numeric attribute");
        assertThat(Leftovers.named("unfit", server)).isEmpty();
    }

    private static Reply publish(String name, String points) {
        return server.editor()
                .process("Publish", "name", name)
                .complex(
                        "features",
                        "application/json",
                        "{\"type\": \"FeatureCollection\", \"features\": [" + points + "]}")
                .send();
    }
}
