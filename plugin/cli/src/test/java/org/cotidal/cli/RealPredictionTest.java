package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.formats.Json;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictions from NOAA's published constants, against NOAA's own observations and datums. */
@Tag(SharedData.TAG)
class RealPredictionTest {
    @TempDir
    Path home;

    @Test
    void the39StationsAreLeftWithNoMoreResidualThanUtideLeaves() throws IOException {
        List<String[]> rows = Files.readAllLines(SharedData.path("gauges/noaa_2023/hourly_2023.csv")).stream()
                .map(line -> line.split(","))
                .toList();
        List<String> stations = List.of(rows.get(0));

        JsonNode points = new Terminal(home)
                .json(
                        "Predict",
                        "--source",
                        SharedData.path("gauges/noaa_2023/noaa_harcon.json"),
                        "--start",
                        "2023-01-01",
                        "--end",
                        "2023-12-31T23:00",
                        "--step",
                        "1h")
                .get("points");

        DoubleSummaryStatistics deviations = new DoubleSummaryStatistics();
        for (JsonNode point : points) {
            int column = stations.indexOf(point.get("name").asText());
            double[] residuals = IntStream.range(1, rows.size())
                    .mapToDouble(row -> Double.parseDouble(rows.get(row)[column])
                            - point.get("heights").get(row - 1).get("height").asDouble())
                    .toArray();
            double mean = Arrays.stream(residuals).average().orElseThrow();
            deviations.accept(Math.sqrt(Arrays.stream(residuals)
                    .map(r -> (r - mean) * (r - mean))
                    .average()
                    .orElseThrow()));
        }
        // From the same constants, with Sa and S1 turned to its arguments, UTide leaves 124.0 mm on average.
        assertThat(deviations.getCount()).isEqualTo(39);
        assertThat(deviations.getAverage()).isLessThan(0.124);
    }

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
