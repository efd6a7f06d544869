package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.formats.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What speaks against a record or a model reaches whoever takes a datum from it, in every form of output. */
class DoubtfulTideTest {
    @TempDir
    Path home;

    /** Half-hourly heights with 1 cm of noise. The {@code gauge} turns a day and a height into a reading, or NaN. */
    private Path analyse(int days, DoubleBinaryOperator gauge) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("time,level (m)\n");
        for (int i = 0; i < 48 * days; i++) {
            double turn = Math.toRadians(i / 2.0);
            double tide = 1.5
                    + Math.cos(28.9841042 * turn)
                    + 0.3 * Math.cos(30 * turn + 1)
                    + 0.2 * Math.cos(15.0410686 * turn + 2)
                    + 0.15 * Math.cos(13.9430356 * turn + 3);
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%.3f%n",
                    Instant.parse("2024-03-01T00:00:00Z").plusSeconds(1800L * i),
                    gauge.applyAsDouble(i / 48.0, tide) + 0.01 * random.nextGaussian()));
        }
        Path constants = home.resolve("constants.json");
        new Terminal(home)
                .text(
                        "AnalyzeSeries",
                        "--source",
                        Files.writeString(home.resolve("gauge.csv"), text),
                        "--out",
                        constants);
        return constants;
    }

    private List<String> csv(Path constants, String zero) {
        return new Terminal(home)
                .text(
                        "Predict",
                        "--source",
                        constants,
                        "--start",
                        "2024-06-01",
                        "--relativeTo",
                        zero,
                        "--format",
                        "csv")
                .lines()
                .toList();
    }

    @Test
    void heightsAboveALatFromThreeDaysSaySoInTheCsvItself() throws IOException {
        Path constants = analyse(3, (day, tide) -> tide);

        List<String> rows = csv(constants, "lat");
        assertThat(rows.get(0)).isEqualTo("name,lon,lat,time,height,type,warning");
        assertThat(rows.get(1)).contains("lack the principal waves", "only 3.0 days");
        assertThat(rows.get(2).split(",", -1)).hasSize(7);
        assertThat(csv(constants, "msl").get(0)).isEqualTo("name,lon,lat,time,height,type");
    }

    @Test
    void aGapDoesNotMakeThreeDaysAMonth() throws IOException {
        Path constants = analyse(40, (day, tide) -> day < 2 || day >= 39 ? tide : Double.NaN);

        assertThat(csv(constants, "lat").get(1)).contains("only 3.0 days");
    }

    @Test
    void constantsWithoutM2SaySoInAnyCsv() throws IOException {
        Path constants =
                Files.writeString(home.resolve("waves.csv"), "name,amplitude (m),phase\nS2,1,0\nK1,1,0\nO1,1,0\n");

        assertThat(csv(constants, "msl").get(1)).contains("lack the principal wave M2");
    }

    @Test
    void soundConstantsKeepTheUsualColumns() throws IOException {
        Path constants = Files.writeString(
                home.resolve("waves.csv"), "name,amplitude (m),phase\nM2,1,0\nS2,1,0\nK1,1,0\nO1,1,0\n");

        assertThat(csv(constants, "lat").get(0)).isEqualTo("name,lon,lat,time,height,type");
    }

    @Test
    void aModelWithoutM2GivesNoDatumWithoutAWord() throws IOException {
        UniformSea.store(home, "sea", 1);
        Terminal terminal = new Terminal(home);
        Path rows = Files.writeString(home.resolve("rows.csv"), "time,lon,lat,warning\n2025-06-01T00:00Z,-140,0,x\n");
        String word = "the model lacks M2, K1, O1";

        assertThat(terminal.text(
                        "Predict", "--model", "sea", "--points", "-140,0", "--output", "none", "--datums", true))
                .contains(word);
        assertThat(terminal.text(
                        "Predict", "--model", "sea", "--source", rows, "--relativeTo", "lat", "--format", "csv"))
                .contains("warning,tide,seaDistance,tideError,warning_2", word);
        for (String name : List.of("lat.tif", "lat.nc")) {
            Path file = home.resolve(name);
            assertThat(terminal.run(
                                    "Grid",
                                    "--model",
                                    "sea",
                                    "--quantity",
                                    "lat",
                                    "--bbox",
                                    "-144,0,-140,4",
                                    "--out",
                                    file)
                            .err())
                    .contains(word);
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).contains(word);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1 / 0.3048})
    void aChangeOfScaleIsDatedAndPassedOn(double factor) throws IOException {
        Path constants = analyse(60, (day, tide) -> day < 35 ? tide : factor * tide);

        assertThat(csv(constants, "lat").get(1)).containsPattern("tide suddenly becomes .* near 2024-04-0[3-6]");
    }

    @Test
    void aTideThatARiverDampsByDegreesIsNoChangeOfScale() throws IOException {
        Path constants = analyse(120, (day, tide) -> 1.5 + (tide - 1.5) * (1 - day / 200));

        assertThat(constants).content().doesNotContain("suddenly");
    }

    @Test
    void aDryLoggersFloorIsLeftOutThoughItMovesWithTheAirPressure() throws IOException {
        Path constants = analyse(45, (day, tide) -> Math.max(tide, 1.2 + 0.1 * Math.sin(day / 2)));

        JsonNode report = Json.MAPPER.readTree(constants.toFile());
        assertThat(report.get("findings").findValuesAsText("kind")).containsExactly("dry");
        assertThat(report.get("mean").asDouble()).isCloseTo(1.5, within(0.03));
        assertThat(Constants.analysed(report).get(Constituent.named("M2")).amplitude())
                .isCloseTo(1, within(0.06));
    }
}
