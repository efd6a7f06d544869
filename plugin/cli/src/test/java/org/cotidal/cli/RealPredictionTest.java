package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.cotidal.formats.Json;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictions from NOAA's published constants, against NOAA's own observations and datums. */
@Tag(SharedData.TAG)
class RealPredictionTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(strings = {"9411406", "9410170", "8720218", "1631428"})
    void astronomicalExtremesAreThosePublished(String station) throws IOException {
        Path file = SharedData.path("gauges/constants/stations/noaa_" + station + ".json");
        JsonNode published = Json.MAPPER.readTree(file.toFile()).get("datums");
        double mean = published.get("MSL").asDouble();

        JsonNode datums = new Terminal(home)
                .json(
                        "Predict",
                        "--source",
                        file,
                        "--output",
                        "none",
                        "--datums",
                        true,
                        "--relativeTo",
                        "msl",
                        "--infer",
                        false)
                .at("/points/0/datums");

        // The published extremes come from other years and other software.
        assertThat(datums.get("hat").asDouble()).isCloseTo(published.get("HAT").asDouble() - mean, within(0.02));
        assertThat(datums.get("lat").asDouble()).isCloseTo(published.get("LAT").asDouble() - mean, within(0.02));
    }
}
