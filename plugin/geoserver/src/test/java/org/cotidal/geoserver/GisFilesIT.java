package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GIS files as uploads and results, and predictions as features. */
@ServerTest
class GisFilesIT {
    private static final String TIME = "2025-06-01T12:00:00Z";

    /** 33 W on the equator, where zone 25's meridian crosses it. */
    private static final String SOUNDING = """
            {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32625"}},
             "features": [{"type": "Feature", "geometry": {"type": "Point", "coordinates": [500000, 0]},
              "properties": {"station id": "007", "time": "2025-06-01T12:00:00Z", "Depth (m)": 20.5}}]}""";

    private static ScratchServer server;
    private static double tide;

    @BeforeAll
    static void start(ScratchServer shared) {
        server = shared;
        server.store("survey", TestOcean.withAmplitude(1));
        tide = server.editor()
                .run("Predict", "model", "survey", "points", "-33,0", "times", TIME)
                .at("/points/0/heights/0/height")
                .asDouble();
    }

    private static Execute predict() {
        return server.editor().process("Predict", "model", "survey");
    }

    private static void assertReduced(JsonNode features, String column) {
        assertThat(features.at("/features/0/geometry/coordinates/0").asDouble()).isEqualTo(500_000);
        assertThat(features.at("/crs/properties/name").asText()).endsWith("32625");
        assertThat(features.at("/features/0/properties/station id").textValue()).isEqualTo("007");
        assertThat(features.at("/features/0/properties/" + column).asDouble()).isCloseTo(20.5 - tide, within(2e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "application/geo+json, reducedDepth",
        "application/geopackage+sqlite3, reducedDepth",
        "application/zip, reducedDep"
    })
    void eachFormatIsAResultAndAnUpload(String type, String column) {
        Reply result = predict()
                .complex("data", "application/geo+json", SOUNDING)
                .as(type)
                .send()
                .ok();

        assertThat(result.header("Content-Type")).startsWith(type);
        assertReduced(
                predict()
                        .complex("data", type, result.body())
                        .as("application/geo+json")
                        .send()
                        .json(),
                column);
    }

    @Test
    void aPredictionIsChainedAsFeatures() {
        Execute inner = predict().complex("data", "application/geo+json", SOUNDING);
        // More rows than stay in memory, which the outer process reads several times.
        Execute many = predict().complex("data", "text/csv", "time,lon,lat\n" + (TIME + ",-33,0\n").repeat(20_000));

        assertReduced(
                predict()
                        .with("features", inner)
                        .as("application/geo+json")
                        .send()
                        .json(),
                "reducedDepth");
        assertThat(predict()
                        .with("features", many)
                        .as("text/csv")
                        .send()
                        .ok()
                        .text()
                        .lines())
                .hasSize(20_001);
        assertThat(server.editor()
                        .process("gs:Count")
                        .with("features", many)
                        .send()
                        .ok()
                        .text())
                .isEqualTo("20000");
    }

    @Test
    void placesKeepTheirFeaturesAtEachTime() {
        Execute places = predict()
                .complex("data", "application/geo+json", SOUNDING.replace("\"time\": \"" + TIME + "\",", ""))
                .with("times", TIME + ",2025-06-01T13:00:00Z");

        JsonNode features = places.as("application/geo+json").send().json();

        assertThat(features.at("/crs/properties/name").asText()).endsWith("32625");
        assertThat(features.findValuesAsText("station id")).containsExactly("007", "007");
        assertThat(features.at("/features/1/geometry/coordinates/0").asDouble()).isEqualTo(500_000);
        assertThat(features.at("/features/0/properties/tide").asDouble()).isEqualTo(tide);
    }

    @Test
    void placesArePublishedWithOneThatHasNoPosition() {
        Execute places = predict()
                .complex("data", "text/csv", "name,lon,lat,berth\nlost,,,3\npier,-33,0,4\n")
                .with("times", TIME);

        JsonNode layer = publish("berths", places);

        JsonNode features = server.anonymous().get(layer.get("wfs").asText()).json();
        assertThat(layer.at("/styles/0").asText()).isEqualTo("tides:berths_tide");
        assertThat(features.findValuesAsText("berth")).containsExactly("3", "4");
        assertThat(features.at("/features/1/properties/tide").asDouble()).isEqualTo(tide);
    }

    @Test
    void aReducedSurveyIsPublishedWithStylesForItsNumbers() {
        String survey = SOUNDING.replace("20.5", "20.5, \"é <b> ${x}\": 2");

        JsonNode layer = publish("reduced", predict().complex("data", "application/geo+json", survey));

        assertThat(layer.get("styles"))
                .extracting(style -> style.asText().replace("tides:reduced_", ""))
                .containsExactly("reducedDepth", "tide", "Depth_m", "__b_x", "seaDistance");
        String legend = layer.get("wfs").asText().replaceFirst("(wfs|ows)\\?.*", "wms")
                + "?service=WMS&version=1.1.1&request=GetLegendGraphic&format=application/json&layer=tides:reduced&style=";
        assertThat(server.anonymous().get(legend + "tides:reduced___b_x").json().findValuesAsText("title"))
                .contains("é <b> $ {x}");
        JsonNode point =
                server.anonymous().get(layer.get("wfs").asText()).json().at("/features/0");
        assertThat(point.at("/properties/reducedDepth").asDouble()).isCloseTo(20.5 - tide, within(2e-4));
    }

    private static JsonNode publish(String name, Execute features) {
        return server.editor()
                .process("Publish", "name", name, "features", features)
                .send()
                .json()
                .at("/layers/0");
    }

    @Test
    void predictedConstantsArePublished() {
        Execute constants = predict().with("points", "-33,0", "times", TIME, "constants", true);

        JsonNode layer = publish("predicted", constants);

        JsonNode point =
                server.anonymous().get(layer.get("wfs").asText()).json().at("/features/0");
        assertThat(point.at("/geometry/coordinates").toString()).isEqualTo("[-33,0]");
        assertThat(point.at("/properties/height").asDouble()).isEqualTo(tide);
    }
}
