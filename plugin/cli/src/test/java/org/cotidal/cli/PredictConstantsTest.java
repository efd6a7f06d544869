package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Predict from a gauge's constants: their datum, their zone, and what is never added to them unasked. */
class PredictConstantsTest {
    @TempDir
    Path home;

    /** A still sea 10 m above its zero. */
    private Path constants(String fields) throws IOException {
        return Files.writeString(
                home.resolve("constants.json"),
                "{" + fields + "\"mean\": 10, \"constituents\": [{\"name\": \"S2\", \"amplitude\": 0, \"phase\": 0}]}");
    }

    private static Object[] predict(Path constants, String options) {
        return Stream.concat(Stream.of("Predict", "--data", constants, "--infer", false), Stream.of(options.split(" ")))
                .toArray();
    }

    private JsonNode json(Path constants, String options) {
        return new Terminal(home).json(predict(constants, options));
    }

    private double height(Path constants, String options) {
        return json(constants, options).at("/points/0/heights/0/height").asDouble();
    }

    @Test
    void constantsWithNoStatedDatumAreNotRelabelledWithTheResultsEllipsoid() throws IOException {
        Path unstated = constants("\"lon\": 0, \"lat\": 0,");
        String options = "--times 2025-06-01 --relativeTo ellipsoid --ellipsoid WGS84";

        assertThat(new Terminal(home).refusal(predict(unstated, options))).contains("constantsEllipsoid");
        // At the equator WGS84 lies 0.7 m outside the TOPEX ellipsoid.
        assertThat(height(unstated, options + " --constantsEllipsoid TOPEX")).isEqualTo(9.3);
    }

    @Test
    void norWithItsTideSystem() throws IOException {
        Path stated = constants(
                "\"lon\": 0, \"lat\": 0, \"conventions\": {\"reference\": \"ellipsoid\", \"ellipsoid\": \"TOPEX\"},");

        JsonNode result = json(stated, "--times 2025-06-01 --relativeTo ellipsoid --ellipsoid WGS84 --tideSystem zero");

        // The mean-tide geoid stands 0.099 m above the zero-tide one at the equator (Ekman 1989).
        assertThat(result.at("/points/0/mean").asDouble()).isCloseTo(9.3 - 0.099, within(0.001));
        assertThat(result.get("warnings")).allMatch(warning -> warning.asText().contains("lack the principal waves"));
    }

    @Test
    void aConversionWithoutALatitudeIsRefused() throws IOException {
        String options = "--times 2025-06-01 --relativeTo ellipsoid --constantsEllipsoid TOPEX";

        assertThat(new Terminal(home).refusal(predict(constants(""), options))).contains("needs a latitude");
        assertThat(height(constants(""), options + " --ellipsoid TOPEX")).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({
        "--times 2024-03-01T00:00, 0.733",
        "--times 2024-03-01T00:00 --timeZone UTC-5, 2.025",
        "--start 2024-03-01 --timeZone America/New_York, 2.025",
        "--times 2024-03-01T00:00Z --timeZone UTC-5, 0.733"
    })
    void timeZoneAppliesToTimesThatStateNone(String options, double expected) throws URISyntaxException {
        Path analysis =
                Path.of(getClass().getResource("cases/predict-time-zone.json").toURI());

        assertThat(height(analysis, options)).isCloseTo(expected, within(0.001));
    }

    @Test
    void timesAreReturnedInOutputZoneAcrossTheChangeOfClocks() throws IOException {
        JsonNode result = json(
                constants(""),
                "--times 2025-10-26T02:30,2025-10-26T02:30,2025-10-26T03:30 --timeZone Europe/Paris --outputZone Europe/London");

        assertThat(result.findValuesAsText("time"))
                .containsExactly("2025-10-26T01:30:00+01:00", "2025-10-26T01:30:00Z", "2025-10-26T02:30:00Z");
        assertThat(new Terminal(home)
                        .refusal(predict(constants(""), "--times 2025-03-30T02:30 --timeZone Europe/Paris")))
                .contains("times: 2025-03-30T02:30 does not exist in Europe/Paris");
        assertThat(new Terminal(home).refusal(predict(constants(""), "--times 2025-03-30 --outputZone Mars")))
                .contains("outputZone: 'Mars'");
    }

    @Test
    void phaseZonePartsThePhasesZoneFromThatOfTheTimes() throws IOException {
        Path table = Files.writeString(
                home.resolve("constants.csv"), "name,amplitude,phase\nS2,1,0\nM2,0,0\nK1,0,0\nO1,0,0\n");
        String localMidnight = "--times 2025-06-01T00:00 --timeZone UTC+6";

        assertThat(height(table, localMidnight)).isEqualTo(1);
        assertThat(height(table, localMidnight + " --phaseZone UTC")).isEqualTo(-1);
    }

    @Test
    void theEquilibriumTideIsAddedOnlyWhenAskedFor() throws IOException {
        Path polar = constants("\"lon\": 0, \"lat\": 80,");

        JsonNode usual = new Terminal(home).json("Predict", "--data", polar, "--times", "2025-06-01");

        assertThat(usual.at("/points/0/heights/0/height").asDouble()).isEqualTo(10);
        assertThat(Math.abs(height(polar, "--times 2025-06-01 --longPeriod true") - 10))
                .isBetween(0.005, 0.09);
        assertThat(new Terminal(home).refusal(predict(constants(""), "--times 2025-06-01 --longPeriod true")))
                .contains("needs a latitude");
    }
}
