package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Json;
import org.cotidal.scratch.Client;
import org.cotidal.scratch.Execute;
import org.cotidal.scratch.Job;
import org.cotidal.scratch.Reply;
import org.cotidal.scratch.ScratchServer;
import org.cotidal.scratch.ServerTest;
import org.cotidal.scratch.TestOcean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each process over WPS, against the known ocean of {@link TestFiles}: M2 at 31 W is 1 m at 329 degrees. */
@ServerTest
class ProcessesIT {
    private static final String WAVES = "M2,S2,K1,O1";
    private static final String JSON = "application/json";

    private static ScratchServer server;
    private static Client editor;

    @BeforeAll
    static void start(ScratchServer shared) throws IOException {
        server = shared;
        editor = server.editor();
        TestFiles.install(server);
        server.store("known", TestOcean.withAmplitude(1));
    }

    @Test
    void aFitIsPublishedAndServedAfterARestart() throws IOException {
        Job fit = editor.process("FitModel", "name", "fitted", "source", "heights.csv", "constituents", WAVES)
                .with("method", "orthonormal", "degree", 3, "ellipsoid", "WGS84", "tideSystem", "mean")
                .submit();
        assertThat(fit.result().json().get("heights").asInt()).isEqualTo(16_000);
        JsonNode layer = editor.process(
                        "Publish", "model", "fitted", "resolution", 0.5, "start", "2025-01-01", "step", "6h")
                .submit()
                .result()
                .json()
                .at("/layers/0");
        String name = layer.get("name").asText();
        int[] before = pixels(name);

        server.restart();

        Client anyone = server.anonymous();
        assertThat(anyone.get("wms?request=GetCapabilities").ok().text())
                .contains("tides:fitted_M2", "tides:fitted_msl", "2025-01-02T00:00:00.000Z/PT6H");
        assertThat(pixels(name)).isEqualTo(before);
        assertThat(before[20 * 40 + 20] >>> 24).as("under the passes").isEqualTo(255);
        assertThat(before[0] >>> 24).as("far from them").isZero();
        JsonNode bands = anyone.featureInfo(name, -31.25, 1.25);
        assertThat(bands.get("amplitude").asDouble()).isCloseTo(1, within(0.005));
        assertThat(bands.get("phase").asDouble()).isCloseTo(328.75, within(0.3));
        assertThat(anyone.featureInfo("tides:fitted_msl", -31.25, 1.25)
                        .get("msl")
                        .asDouble())
                .isCloseTo(10.125, within(0.005));
        assertThat(anyone.get(layer.get("legend").asText()).image().getHeight()).isGreaterThan(40);
        assertThat(GeoTiffs.valuesAt(anyone.get(layer.get("wcs").asText()), -31.25, 1.25)[1])
                .isCloseTo(328.75, within(0.3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"refined", "window"})
    void anUploadIsFitted(String method) throws IOException {
        editor.process(
                        "FitModel",
                        "name",
                        method,
                        "method",
                        method,
                        "constituents",
                        WAVES,
                        "bbox",
                        TestFiles.BOX,
                        "keepSums",
                        false)
                .complex("data", "text/csv", TestFiles.altimetry())
                .submit()
                .result()
                .ok();
        Reply grid = editor.process("Grid", "model", method, "quantity", "M2").send();
        assertThat(GeoTiffs.valuesAt(grid, -31.01, 1.01)[0]).isCloseTo(1, within(0.01));
    }

    @Test
    void aSeriesIsAnalysedHoweverItIsSent() {
        String csv = TestFiles.gauge();
        for (Execute request : List.of(
                analyse().complex("data", "text/csv", csv),
                analyse().complex("data", "application/vnd.ms-excel", csv.replace("\n", "\r\n")),
                analyse().with("data", csv.getBytes(StandardCharsets.UTF_16)))) {
            assertM2(request.send().json());
            assertM2(request.submit().result().json());
        }
        String withoutCdata = analyse()
                .complex("data", "text/csv", csv)
                .xml()
                .replace("<![CDATA[", "")
                .replace("]]>", "");
        assertM2(server.anonymous().post(withoutCdata).json());
        assertThat(server.temporaryFolder()).isDirectoryNotContaining("glob:**/cotidal*");
    }

    @Test
    void aResultCanComeInsideTheResponseOfAGetRequest() throws IOException {
        Reply response = editor.get(
                        "ows?service=WPS&version=1.0.0&request=Execute&identifier=tides:ListModels&DataInputs=model=known")
                .ok();
        assertThat(Json.MAPPER
                        .readTree(response.xpath("//ComplexData"))
                        .at("/models/0/constituents/0")
                        .asText())
                .isEqualTo("M2");
    }

    @Test
    void tracksAreAnalysedSeparatedAndPublishedInOneRequest() {
        Execute tracks = editor.process("AnalyzeTracks", "source", "heights.csv", "constituents", WAVES);
        Execute parts = editor.process("SeparateInternalTide", "features", tracks, "constituent", "M2", "order", 1);
        JsonNode layer =
                editor.run("Publish", "name", "parts", "features", parts).at("/layers/0");
        JsonNode features =
                server.anonymous().get(layer.get("wfs").asText()).json().get("features");
        assertThat(features).hasSize(200);
        JsonNode place = features.at("/100/geometry/coordinates");
        JsonNode point = server.anonymous()
                .featureInfo(
                        "tides:parts", place.get(0).asDouble(), place.get(1).asDouble());
        assertThat(point.has("barotropicAmplitude"))
                .as(features.get(100).toString())
                .isTrue();
        assertThat(point.get("barotropicAmplitude").asDouble()).isCloseTo(1, within(1e-3));
        assertThat(point.get("internalAmplitude").asDouble()).isCloseTo(0, within(1e-3));
    }

    @Test
    void pointsComeAsGeoJsonAndCanBeSentBack() {
        Execute tracks = editor.process("AnalyzeTracks", "source", "heights.csv", "constituents", WAVES + ",2N2");
        Reply points = tracks.send();
        assertThat(points.json().get("features")).hasSize(200);
        assertThat(points.json().has("report")).isTrue();
        for (String input : List.of("features", "data")) {
            Reply parts = server.anonymous()
                    .process("SeparateInternalTide", "constituent", "M2")
                    .complex(input, JSON, points.text())
                    .as(JSON)
                    .send();
            assertThat(parts.json().findValue("barotropicAmplitude").asDouble()).isCloseTo(1, within(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"image/tiff", "application/x-netcdf"})
    void aGridIsImportedAgain(String format) throws IOException {
        byte[] file = editor.process("Grid", "model", "known", "quantity", "S2")
                .as(format)
                .send()
                .ok()
                .body();
        editor.run("ImportModel", "name", "imported", "data", file, "overwrite", true);
        double[] bands = GeoTiffs.valuesAt(
                editor.process("Grid", "model", "imported", "quantity", "S2").send(), -31, 1);
        assertThat(Arrays.copyOf(bands, 2)).containsExactly(new double[] {0.4, 359}, within(1e-3));
    }

    @Test
    void theGeoidIsEstimatedAndPublished() {
        server.store("level", TestOcean.withAmplitude(1));
        JsonNode report = editor.run("EstimateGeoid", "model", "level", "gravity", "normal.gfc", "w0", 62_636_851.7146);
        assertThat(report.get("points").asInt()).isPositive();
        editor.run("Publish", "model", "level", "quantities", "sst,geoid");
        assertThat(editor.featureInfo("tides:level_geoid", -31, 1).get("geoid").asDouble()
                        + editor.featureInfo("tides:level_sst", -31, 1)
                                .get("sst")
                                .asDouble())
                .as("mean sea level")
                .isCloseTo(10.1, within(0.005));

        editor.run("EstimateGeoid", "model", "level", "gravity", "normal.gfc", "w0", 62_636_851.7146, "smoothing", 0);
        editor.run("Publish", "model", "level", "quantities", "sst,geoid");
        // Unfiltered, the geoid is the ellipsoid, but for the permanent tide, which raises the equator by 13 cm.
        assertThat(editor.featureInfo("tides:level_geoid", -31, 1).get("geoid").asDouble())
                .isCloseTo(0.129, within(0.005));
        assertThat(editor.featureInfo("tides:level_sst", -31, 1).get("sst").asDouble())
                .isCloseTo(9.971, within(0.005));
    }

    @Test
    void harmonicsAreExportedAndImported() {
        Reply file = editor.process("ExportHarmonics", "model", "known", "degree", 6)
                .submit()
                .result()
                .ok();
        assertThat(file.text()).contains("255.555");
        assertThat(editor.run("ImportModel", "name", "series", "data", file.body())
                        .toString())
                .contains("M2", "O1");
    }

    @Test
    void heightsArePredicted() {
        Execute predict = editor.process(
                "Predict", "model", "known", "points", "-31,1", "times", "2025-06-01T12:00:00Z", "infer", false);
        double expected = TestFiles.height(Times.seconds(Instant.parse("2025-06-01T12:00:00Z")), -31, 1) - 10.1;
        String table = predict.as("text/csv").send().ok().text();
        List<String> columns = List.of(table.lines().findFirst().orElseThrow().split(","));
        String[] row = table.lines().toList().get(1).split(",");
        assertThat(Double.parseDouble(row[columns.indexOf("height")])).isCloseTo(expected, within(1e-3));
        assertThat(predict.as(JSON).send().json().get("points")).hasSize(1);
    }

    @Test
    void theRowsOfAnUploadAndOfALayerGetTheirTide() {
        double expected = TestFiles.height(Times.seconds(Instant.parse("2025-06-01T12:00:00Z")), -31, 1) - 10.1;
        // More rows than stay in memory between the process and its response.
        String rows = "id,time,lon,lat\n" + "007,2025-06-01 09:00,-31,1\n".repeat(20_000);
        String layer = """
                {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"scene": "A",
                 "time": "2025-06-01T12:00:00Z"}, "geometry": {"type": "Point", "coordinates": [-31, 1]}}]}""";

        String table = editor.process("Predict", "model", "known", "infer", false, "timeZone", "UTC-3")
                .complex("data", "text/csv", rows)
                .as("text/csv")
                .send()
                .ok()
                .text();
        JsonNode scene = editor.process("Predict", "model", "known", "infer", false)
                .complex("features", JSON, layer)
                .as(JSON)
                .send()
                .json()
                .at("/rows/0");

        assertThat(table.lines().skip(1))
                .hasSize(20_000)
                .containsOnly(table.lines().toList().get(1))
                .first()
                .asString()
                .matches("007,2025-06-01 09:00,-31,1,[\\d.]+,0,0\\.0\\d+");
        assertThat(Double.parseDouble(table.lines().toList().get(1).split(",", -1)[4]))
                .isCloseTo(expected, within(1e-3));
        assertThat(scene.get("scene").asText()).isEqualTo("A");
        assertThat(scene.get("tide").asDouble()).isCloseTo(expected, within(1e-3));
    }

    @Test
    void anUploadedGaugeGivesASurveyItsDeparture() {
        Instant start = Instant.parse("2025-06-01T00:00:00Z");
        String record = IntStream.range(0, 24)
                .mapToObj(hour -> start.plusSeconds(3600L * hour))
                .map(time -> time + "," + (TestFiles.height(Times.seconds(time), -31, 1) - 10.1 + 0.3) + "\n")
                .collect(Collectors.joining("", "time,height (m)\n", ""));

        JsonNode row = editor.process("Predict", "model", "known", "infer", false, "relativeTo", "mllw")
                .with("observedAt", "-31,1", "observedDatum", "msl")
                .complex("data", "text/csv", "time,lon,lat,depth\n2025-06-01T12:00Z,-31,1,20\n")
                .complex("observedData", "text/csv", record)
                .as(JSON)
                .send()
                .json()
                .at("/rows/0");

        assertThat(row.get("departure").asDouble()).isCloseTo(0.3, within(1e-3));
        assertThat(row.get("reducedDepth").asDouble() + row.get("tide").asDouble())
                .isCloseTo(20, within(2e-4));
    }

    /** Its header gives the south-western node, the steps and the counts. The springs are 1.4 m below a mean of 10.1. */
    @Test
    void aSeparationGridIsSentAsGtx() {
        ByteBuffer gtx = ByteBuffer.wrap(editor.process("Grid", "model", "known", "quantity", "mlws")
                .with("relativeTo", "ellipsoid", "bbox", "-31.25,0.75,-30.25,1.75", "resolution", 0.5)
                .as("application/x-gtx")
                .send()
                .ok()
                .body());

        assertThat(List.of(gtx.getDouble(), gtx.getDouble(), gtx.getDouble(), gtx.getDouble()))
                .containsExactly(1.0, -31.0, 0.5, 0.5);
        assertThat(List.of(gtx.getInt(), gtx.getInt())).containsExactly(2, 2);
        assertThat(gtx.getFloat()).isCloseTo(10.1f - 1.4f, within(0.001f));
    }

    @Test
    void aModelIsValidatedAgainstAnAnalysis() {
        byte[] constants = analyse()
                .complex("data", "text/csv", TestFiles.gauge())
                .send()
                .ok()
                .body();
        JsonNode report = editor.run("Validate", "model", "known", "data", constants);
        assertThat(report.at("/stations/0/constituents/0/phaseDifference").asDouble(1))
                .isCloseTo(0, within(0.1));
    }

    @Test
    void chartFeaturesAreTracedFromAChainedOrUploadedGrid() {
        Lattice lattice = new Lattice(-39.5, 20.5, 1, 1, 10, 10);
        server.store(
                "turning",
                new TideModel(Conventions.UNKNOWN)
                        .withWave(
                                Constituent.named("M2"),
                                () -> new WaveField(
                                        Field.of(lattice, (lon, lat) -> (lon + 35.2) / 10),
                                        Field.of(lattice, (lon, lat) -> (lat - 25.1) / 10),
                                        null)));
        Execute grid = editor.process("Grid", "model", "turning", "quantity", "M2");
        JsonNode place = editor.process("Amphidromes", "data", grid)
                .as(JSON)
                .send()
                .json()
                .at("/features/0/geometry/coordinates");
        assertThat(new double[] {place.get(0).asDouble(), place.get(1).asDouble()})
                .containsExactly(new double[] {-35.2, 25.1}, within(0.01));
        JsonNode lines = server.anonymous()
                .process("CotidalLines")
                .complex("data", "image/tiff", grid.send().ok().body())
                .as(JSON)
                .send()
                .json();
        assertThat(editor.process("CotidalLines", "data", grid)
                        .as("application/zip")
                        .send()
                        .ok()
                        .text())
                .contains(".shp");
        assertThat(lines.get("features").size()).isGreaterThanOrEqualTo(12);
    }

    private static Execute analyse() {
        return server.anonymous().process("AnalyzeSeries", "constituents", WAVES);
    }

    private static void assertM2(JsonNode analysis) {
        JsonNode wave = analysis.get("constituents").findParents("name").stream()
                .filter(row -> row.get("name").asText().equals("M2"))
                .findFirst()
                .orElseThrow();
        assertThat(wave.get("amplitude").asDouble()).isCloseTo(1, within(1e-3));
        assertThat(wave.get("phase").asDouble()).isCloseTo(329, within(0.1));
    }

    private static int[] pixels(String layer) {
        return server.anonymous()
                .map(layer, "bbox", "-51,-19,-11,21", "width", 40, "height", 40)
                .getRGB(0, 0, 40, 40, null, 0, 40);
    }
}
