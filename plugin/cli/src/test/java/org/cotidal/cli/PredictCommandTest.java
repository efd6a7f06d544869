package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictCommandTest {
    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeAModel() {
        terminal = new Terminal(home);
        UniformSea.store(home, "sea", 0.5);
    }

    private static Object[] predict(String options) {
        return ("Predict --model sea --infer false " + options).split(" ");
    }

    @Test
    void givesHeightsTurnsConstantsAndDatumsInOneCall() {
        JsonNode point = terminal.json(predict(
                        "--points 220,0 --start 2025-06-01T02:00+01:00 --end 2025-06-01T13:00Z --step 1h --output both"
                                + " --constants true --datums true --relativeTo ellipsoid"))
                .at("/points/0");

        // At the equator WGS84 lies 0.7 m outside the TOPEX ellipsoid.
        assertThat(point.get("lon").asDouble()).isEqualTo(-140);
        assertThat(point.get("heights")).hasSize(13);
        assertThat(point.at("/heights/1/time").asText()).isEqualTo("2025-06-01T02:00:00Z");
        assertThat(point.at("/heights/1/height").asDouble()).isEqualTo(9.55);
        assertThat(point.get("extremes").toString())
                .isEqualTo("[{\"time\":\"2025-06-01T06:00:00Z\",\"height\":8.8,\"type\":\"low\"},"
                        + "{\"time\":\"2025-06-01T12:00:00Z\",\"height\":9.8,\"type\":\"high\"}]");
        assertThat(point.at("/constituents/0/amplitude").asDouble()).isEqualTo(0.5);
        assertThat(point.at("/datums/lat").asDouble()).isCloseTo(8.8, within(1e-4));
    }

    @Test
    void heightsAboveChartDatumAreNeverNegative() {
        assertThat(terminal.json(predict("--points -140,0 --times 2025-06-01T06:00,2025-06-01 --relativeTo lat"))
                        .findValuesAsText("height"))
                .containsExactly("0.0", "1.0");
    }

    @Test
    void aPointOnLandHasNoHeightsAndIsNamed() {
        JsonNode result = terminal.json(predict("--points 20,10;-140,0 --times 2025-06-01"));

        assertThat(result.findValuesAsText("height")).containsExactly("null", "0.5");
        assertThat(result.at("/warnings/0").asText()).startsWith("No tide at 1 of the points");
    }

    @Test
    void namesStayTextInCsv() throws IOException {
        Path places = Files.writeString(
                home.resolve("places.csv"), "name,lon,lat\n\"=SUM(1,2)\",-140,0\n\"Île \"\"A\"\"\",-141.5,1\n");

        assertThat(terminal.text(
                                "Predict",
                                "--model",
                                "sea",
                                "--infer",
                                false,
                                "--source",
                                places,
                                "--times",
                                "2025-06-01T06:00",
                                "--format",
                                "csv")
                        .lines())
                .containsExactly(
                        "name,lon,lat,time,height,type",
                        "\"'=SUM(1,2)\",-140,0,2025-06-01T06:00:00Z,-0.5,",
                        "\"Île \"\"A\"\"\",-141.5,1,2025-06-01T06:00:00Z,-0.5,");
    }

    @Test
    void anAnalysisPredictsAboveItsGaugesZeroWithMinorWaves() throws IOException {
        Path analysis = Files.writeString(home.resolve("analysis.json"), """
                {"mean": 3, "constituents": [{"name": "S2", "amplitude": 0.5, "phase": 60}]}""");

        JsonNode plain = terminal.json("Predict", "--data", analysis, "--times", "2031-01-01T02:00", "--infer", false);
        JsonNode inferred = terminal.json("Predict", "--data", analysis, "--output", "none", "--constants", true);

        assertThat(plain.get("relativeTo").asText()).isEqualTo("gauge");
        assertThat(plain.at("/points/0/heights/0/height").asDouble()).isEqualTo(3.5);
        assertThat(inferred.at("/points/0/constituents")).anySatisfy(wave -> {
            assertThat(wave.get("name").asText()).isEqualTo("K2");
            assertThat(wave.get("inferred").asBoolean()).isTrue();
            // K2's potential is 0.272 of S2's.
            assertThat(wave.get("amplitude").asDouble()).isCloseTo(0.136, within(0.001));
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--points 20,10 --start 2025-06-01 | no tide at this point",
                "--points 10,120 --start 2025-06-01 | The longitude comes first",
                "--points 1,2,3,4 --start 2025-06-01 | points: '1,2,3,4' is not lon,lat",
                "--start 2025-06-01 | one of points, source, data and features",
                "--points -140,0 | start: give the start",
                "--points -140,0 --start 2025-06-01 --end 2025-05-01 | is before the start",
                "--points -140,0 --start 2025-06-01 --step 0 | step: '0' is not between",
                "--points -140,0 --start 2025-06-01 --step often | step: 'often' is not a step",
                "--points -140,0 --start 2025-06-01 --end 2125-06-01 --step 1s | COTIDAL_MAX_PREDICTIONS",
                "--points -140,0 --start 1700-01-01 --end 2390-01-01 --output extremes | COTIDAL_MAX_PREDICTIONS",
                "--points -140,0 --times 9999-01-01 | the years 1600 to 2399",
                "--points -140,0 --times noon | times: 'noon' is not a time",
                "--points -140,0 --times 2025-06-01 --relativeTo gauge | a model has no gauge"
            })
    void aBadRequestIsExplained(String options, String message) {
        assertThat(terminal.refusal(predict(options))).contains(message);
    }

    @Test
    void aDatumGridIsHeldToThePredictionLimit() {
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "lat", "--resolution", "0.05"))
                .contains("COTIDAL_MAX_PREDICTIONS");
    }

    @Test
    void aTideHeightGridNeedsItsInstant() {
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "tide_height"))
                .contains("time: tide_height needs");
    }
}
