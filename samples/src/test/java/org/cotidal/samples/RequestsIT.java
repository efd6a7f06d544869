package org.cotidal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.cotidal.scratch.Folders;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Posts each file of {@code samples/requests} as it stands. */
@ServerTest
class RequestsIT {
    private static ScratchServer server;
    private static JsonNode imported;

    @BeforeAll
    static void importTheSample(ScratchServer shared) throws IOException {
        server = shared;
        Folders.copy(Checkout.DATA, server.dataFolder().resolve("samples"));
        imported = post("ImportModel").json();
    }

    @Test
    void theImportedModelIsPublishedAndListed() throws IOException {
        assertThat(imported.path("constituents").toString()).contains("M2", "S2", "K1", "O1");
        assertThat(post("Publish").json().path("layers").findValuesAsText("quantity"))
                .contains("M2", "tide_height");
        assertThat(post("ListModels").ok().text()).contains("tides:sample_M2");
    }

    @Test
    void theNorthAtlanticIsGriddedAndCharted() throws IOException {
        Reply grid = post("Grid").ok();
        assertThat(grid.header("Content-Type")).isEqualTo("image/tiff");
        assertThat(grid.body()).hasSizeGreaterThan(120 * 60);
        assertThat(post("CotidalLines").json().findValuesAsText("kind")).contains("co-phase", "co-range");
        assertThat(properties("Amphidromes"))
                .anyMatch(point -> point.path("rotation").asText().equals("anticlockwise"));
    }

    @Test
    void theModelPredictsAndIsCheckedAndExported() throws IOException {
        assertThat(post("Predict").json().at("/points/0/extremes")).hasSizeBetween(7, 8);
        assertThat(post("Validate").ok().text())
                .containsIgnoringCase("funafuti")
                .doesNotContainIgnoringCase("ponta_delgada");
        assertThat(post("ExportHarmonics").ok().text()).containsPattern("255.555 +M2 +8 +8 ");
        assertThat(post("ComputeLoading").ok().text()).contains("CMC:  YES", "lon/lat:  355.5034   48.3805");
    }

    /** The sample gauge stands at Ponta Delgada, whose published M2 is 0.485 m. */
    @Test
    void theGaugeIsAnalysed() throws IOException {
        JsonNode wave = elements(post("AnalyzeSeries").json().path("constituents"))
                .filter(constituent -> constituent.path("name").asText().equals("M2"))
                .findFirst()
                .orElseThrow();

        assertThat(wave.path("amplitude").asDouble()).isCloseTo(0.485, within(0.05));
    }

    /** The request's rows reverse between 60 and 240 degrees. */
    @Test
    void theCurrentsAreAnalysed() throws IOException {
        assertThat(post("AnalyzeCurrents").json().at("/constituents/0/bearing").asDouble())
                .isEqualTo(60);
    }

    /** A semidiurnal stream has eight turns in a tidal day of 24.8 hours. */
    @Test
    void theCurrentsArePredicted() throws IOException {
        assertThat(elements(post("PredictCurrents").json().path("points"))
                        .filter(point -> point.path("name").asText().contains("SFB1203")))
                .singleElement()
                .satisfies(gate -> assertThat(gate.path("extremes")).hasSizeBetween(15, 16));
    }

    /** The sample tracks surround an amphidrome. */
    @Test
    void theTracksAreAnalysed() throws IOException {
        assertThat(properties("AnalyzeTracks")).hasSizeGreaterThan(60).allSatisfy(point -> assertThat(
                        point.path("M2_amplitude").asDouble())
                .isStrictlyBetween(0.0, 0.4));
        assertThat(properties("SeparateInternalTide"))
                .filteredOn(point -> point.hasNonNull("internalAmplitude"))
                .hasSizeGreaterThan(40)
                .allSatisfy(point ->
                        assertThat(point.path("internalAmplitude").asDouble()).isLessThan(0.04));
    }

    @Test
    void aModelIsFittedGivenItsGeoidAndDeleted() throws IOException {
        assertThat(post("FitModel").json().path("method").asText()).isEqualTo("dynamic");
        assertThat(post("EstimateGeoid").json().path("w0").asDouble()).isEqualTo(62_636_853.4);
        assertThat(server.admin().run("ListModels", "model", "atlantic").at("/models/0/surfaces"))
                .hasSize(3);

        post("DeleteModel").ok();
        assertThat(post("ListModels").ok().text()).doesNotContain("\"atlantic\"");
    }

    private static Reply post(String process) throws IOException {
        return server.admin().post(Files.readString(Checkout.REQUESTS.resolve(process + ".xml")));
    }

    private static Stream<JsonNode> properties(String process) throws IOException {
        return elements(post(process).json().path("features")).map(feature -> feature.path("properties"));
    }

    private static Stream<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }
}
