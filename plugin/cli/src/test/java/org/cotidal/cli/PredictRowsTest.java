package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.survey.TrackPredictor;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Predict at rows with times of their own. The sea stands at 0.5 m at midnight and noon UTC, and at -0.5 m between. */
class PredictRowsTest {
    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeAModel() {
        terminal = new Terminal(home);
        UniformSea.store(home, "sea", 0.5);
    }

    private Object[] predict(String table, String options) throws IOException {
        Path rows = Files.writeString(home.resolve("rows.csv"), table);
        return Stream.concat(
                        Stream.of("Predict", "--model", "sea", "--infer", false, "--data", rows),
                        Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                .toArray();
    }

    /** The wave states no error, so it is given 2 mm and 2 % of its amplitude. */
    @Test
    void aTrackGetsOneHeightARow() throws URISyntaxException {
        Path track =
                Path.of(getClass().getResource("cases/predict-along-track.csv").toURI());

        assertThat(terminal.text("Predict", "--model", "sea", "--infer", false, "--source", track, "--format", "csv")
                        .lines())
                .containsExactly(
                        "time,lon,lat,tide,seaDistance,tideError",
                        "2024-03-01T00:00Z,-5,45.5,0.5000,0,0.0120",
                        "2024-03-02T03:00Z,-6,45.5,0,0,0.0120");
    }

    @Test
    void otherColumnsAreKeptAsTextAndEveryRowComesBack() throws IOException {
        String table = """
                id;Date;Time;Latitude;Longitude;tide;note
                007;01.06.2025;08:00;-1,5;220;-2;=1+1
                008;;;-1,5;220;;"a;b"
                009;01.06.2025;14:00;10;20;-3e2;Île
                """;
        String zones = "--timeZone Europe/Berlin --outputZone UTC-3";

        Terminal.Outcome csv = terminal.run(predict(table, zones + " --format csv"));
        JsonNode json = terminal.json(predict(table, zones));

        assertThat(csv.out().lines())
                .containsExactly(
                        "id,Date,Time,Latitude,Longitude,tide,note,tide_2,seaDistance,tideTime,tideError",
                        "007,01.06.2025,08:00,\"-1,5\",220,-2,'=1+1,-0.5000,0,2025-06-01T03:00:00-03:00,0.0120",
                        "008,,,\"-1,5\",220,,a;b,,,,",
                        "009,01.06.2025,14:00,10,20,-3e2,Île,,,2025-06-01T09:00:00-03:00,");
        assertThat(csv.err()).contains("No tide at 1 of the rows, on land", "whose time or place is empty");
        assertThat(json.at("/rows/0/id").textValue()).isEqualTo("007");
        assertThat(json.at("/rows/0/note").textValue()).isEqualTo("=1+1");
        assertThat(json.findValuesAsText("tide_2")).containsExactly("-0.5", "null", "null");
    }

    @ParameterizedTest
    @CsvSource({"ellipsoid, 8.8", "lat, 0", "msl, -0.5"})
    void rowsAreCountedFromTheZeroAskedFor(String zero, double expected) throws IOException {
        JsonNode result = terminal.json(predict("time,lon,lat\n2025-06-01T06:00Z,-140,0\n", "--relativeTo " + zero));

        assertThat(result.at("/rows/0/tide").asDouble()).isCloseTo(expected, within(1e-4));
    }

    @Test
    void aTableOfTimesGoesWithOnePointAndGeoJsonIsATable() throws IOException {
        String features = """
                {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"scene": "S2A", "datetime":
                 "2025-06-01T06:00:00Z"}, "geometry": {"type": "Point", "coordinates": [-140, 0]}}]}""";

        JsonNode scenes = terminal.json(predict("scene,acquired\nLC08,2025-06-01 12:00\n", "--points -140,0"));

        assertThat(scenes.at("/rows/0/tide").asDouble()).isEqualTo(0.5);
        assertThat(scenes.at("/warnings/0").asText()).contains("times were taken for UTC");
        assertThat(terminal.json(predict(features, "")).at("/rows/0/tide").asDouble())
                .isEqualTo(-0.5);
    }

    @Test
    void moreRowsThanABatchKeepTheirOrder() throws IOException {
        int count = TrackPredictor.BATCH + 10;
        String table = IntStream.range(0, count)
                .mapToObj(i -> Instant.ofEpochSecond(7200L * i) + "," + (i % 2 == 0 ? -140 : 80) + ",-30," + i + "\n")
                .collect(Collectors.joining("", "time,lon,lat,id\n", ""));
        List<String> everyTwoHours = List.of("0.5000", "0.2500", "-0.2500", "-0.5000", "-0.2500", "0.2500");

        List<String> lines =
                terminal.text(predict(table, "--format csv")).lines().skip(1).toList();

        assertThat(lines).hasSize(count);
        assertThat(IntStream.range(0, count)
                        .filter(i -> !lines.get(i).endsWith("," + i + "," + everyTwoHours.get(i % 6) + ",0,0.0120")))
                .isEmpty();
    }

    @Test
    void aPlaceAshoreTakesTheNearestSeaWithinTheDistanceSet() throws IOException {
        // Half a degree of latitude, 56 km, north of the Great Australian Bight's cliffs at 31.6 S.
        String table = "time,lon,lat\n2025-06-01T00:00Z,130,-31.1\n";

        JsonNode row = terminal.json(predict(table, "--maxSeaDistance 80"));
        String point = terminal.text((Object[])
                "Predict --model sea --infer false --points 130,-31.1 --times 2025-06-01 --maxSeaDistance 80 --format csv"
                        .split(" "));

        assertThat(row.at("/rows/0/tide").asDouble()).isEqualTo(0.5);
        assertThat(row.at("/rows/0/seaDistance").asDouble()).isCloseTo(56, within(9.0));
        assertThat(row.at("/warnings/0").asText()).contains("nearest sea");
        assertThat(point)
                .contains(
                        "type,seaDistance",
                        ",0.5,," + row.at("/rows/0/seaDistance").asText());
        assertThat(terminal.refusal(predict(table, "--maxSeaDistance 40"))).contains("no sea within maxSeaDistance");
    }

    @Test
    void aFineModelHasATideWhereTheBuiltInCoastKnowsNoWater() throws IOException {
        Lattice cells = new Lattice(20, 10, 0.01, 0.01, 50, 50);
        Field creek = Field.of(cells, (lon, lat) -> lon < 20.2 ? 0.5 : Double.NaN);
        try (ModelClaim claim = new ModelStore(home).claim("sea", true)) {
            TideModel model = new TideModel(Conventions.UNKNOWN)
                    .withWave(Constituent.named("S2"), () -> new WaveField(creek, creek, null));
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }

        JsonNode rows = terminal.json(predict("time,lon,lat\n2025-06-01,20.1,10.2\n2025-06-01,20.24,10.2\n", ""))
                .get("rows");

        assertThat(rows.findValuesAsText("tide")).containsExactly("0.5", "0.5");
        // 0.05 degrees of longitude at 10.2 N.
        assertThat(rows.findValuesAsText("seaDistance")).containsExactly("0", "5.472");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,lon,lat/2025-06-01,-140,0/2025-06-31,-140,0 | --step 1h | rows.csv, line 3: '2025-06-31' is not",
                "time,lon,lat/2025-06-01,0,-140 | --step 1h | line 2: 'lat' is -140, which is outside",
                "time,x,y/2025-06-01,-140,0 | --step 1h | as lonColumn",
                "name,lon,lat/A,-140,0 | --step 1h | or give start or times",
                "time,lon,lat/2025-06-01,-140,0 | --points 1,2 | leave points out",
                "time,lon,lat/2025-06-01,-140,0 | --datums true | given for points",
                "time,lon,lat/2025-06-01,-140,0 | --keep lat=1 | keep: no row"
            })
    void aBadTableIsExplained(String table, String options, String message) throws IOException {
        assertThat(terminal.refusal(predict(table.replace('/', '\n') + "\n", options)))
                .contains(message);
    }
}
