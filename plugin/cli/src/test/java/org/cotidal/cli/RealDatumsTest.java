package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cotidal.formats.Json;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Datums and observed water levels against NOAA's. */
@Tag(SharedData.TAG)
class RealDatumsTest {
    @TempDir
    Path home;

    /** Official means hold the weather too, which lowers MLLW by 2 cm at the median station, and by 5 at a few. */
    @ParameterizedTest
    @ValueSource(strings = {"9411406", "9410170", "8720218", "1631428"})
    void noaasConstantsGiveItsDatums(String station) throws IOException {
        Path file = SharedData.path("gauges/constants/stations/noaa_" + station + ".json");
        JsonNode official = Json.MAPPER.readTree(file.toFile()).get("datums");

        JsonNode point = new Terminal(home)
                .json("Predict", "--source", file, "--relativeTo=msl", "--datums", "--epoch=1983-2001", "--output=none")
                .at("/points/0");

        for (String datum : List.of("MLLW", "MLW", "MTL", "MHW", "MHHW")) {
            assertThat(point.get("datums").get(datum.toLowerCase(Locale.ROOT)).asDouble())
                    .as(datum)
                    .isCloseTo(
                            official.get(datum).asDouble() - official.get("MSL").asDouble(), within(0.05));
        }
    }

    /** Inverse distance between the official values misses a withheld MLLW by 9 cm RMS. */
    @Test
    void sanFranciscoBayIsTiedToItsOfficialDatums() {
        Terminal terminal = new Terminal(home);
        Path bay = SharedData.path("coasts/san_francisco_bay");

        JsonNode report = terminal.json(
                "FitModel",
                "--name=bay",
                "--source",
                bay.resolve("gauges.csv"),
                "--bathymetry",
                bay.resolve("depths.tif"),
                "--datums",
                bay.resolve("datums.csv"));
        JsonNode presidio = terminal.json(
                        "Predict", "--model=bay", "--points=-122.46589,37.80631", "--output=none", "--datums")
                .at("/points/0/datums");

        assertThat(presidio.get("mllw").asDouble()).isCloseTo(-0.951, within(0.001));
        assertThat(presidio.get("lat").asDouble()).isCloseTo(-1.546, within(0.001));
        assertThat(presidio.get("land").asDouble()).isCloseTo(-0.969, within(0.001));
        assertThat(report.at("/datums/levels"))
                .filteredOn(level -> level.get("datum").asText().matches("mllw|mhhw"))
                .hasSize(2)
                .allSatisfy(level -> {
                    assertThat(level.get("withheldRms").asDouble())
                            .isLessThan(level.get("untiedRms").asDouble())
                            .isLessThan(0.03);
                    assertThat(level.get("withheldBand").asDouble()).isGreaterThan(0.85);
                });
    }

    /** Kings Point lies at the head of Long Island Sound, which only a fine shoreline joins to the sea. */
    @ParameterizedTest
    @ValueSource(strings = {"8447930 8449130 8461490", "8516945 8461490 8531680"})
    void neighboursTellAYearOfAWithheldGauge(String ids) throws IOException {
        List<String> stations = List.of(ids.split(" "));
        Path folder = SharedData.path("gauges/noaa_2023");
        List<List<String>> hours = Files.readAllLines(folder.resolve("hourly_2023.csv")).stream()
                .map(line -> List.of(line.split(",")))
                .toList();
        JsonNode waves = Json.MAPPER.readTree(folder.resolve("noaa_harcon.json").toFile());
        StringBuilder constants = new StringBuilder("station,lat,lon,constituent,amplitude (m),phase (UTC)\n");
        StringBuilder records = new StringBuilder("station,lat,lon,time,height (m)\n");
        for (String id : stations) {
            String place = Files.readAllLines(folder.resolve("stations.csv")).stream()
                    .filter(line -> line.startsWith(id))
                    .map(line -> line.replaceFirst(",[^,]*", ""))
                    .collect(Collectors.joining());
            waves.get(id)
                    .properties()
                    .forEach(wave -> constants.append(place + "," + wave.getKey() + ","
                            + wave.getValue().get(0) + "," + wave.getValue().get(1) + "\n"));
            int column = hours.get(0).indexOf(id);
            hours.stream()
                    .skip(id.equals(stations.get(0)) ? hours.size() : 1)
                    .forEach(row -> records.append(place + "," + row.get(0) + "," + row.get(column) + "\n"));
        }

        JsonNode heights = new Terminal(home)
                .json(
                        "Predict",
                        "--source",
                        TwoBasins.write(home.resolve("constants.csv"), constants.toString()),
                        "--observed",
                        TwoBasins.write(home.resolve("records.csv"), records.toString()),
                        "--start=2023-01-01",
                        "--end=2023-12-31T23:00",
                        "--step=1h")
                .at("/points/0/heights");

        double left = 0;
        double plain = 0;
        double held = 0;
        int column = hours.get(0).indexOf(stations.get(0));
        for (int i = 0; i < heights.size(); i++) {
            JsonNode height = heights.get(i);
            double miss = height.get("height").asDouble()
                    - Double.parseDouble(hours.get(i + 1).get(column));
            left += miss * miss;
            plain += Math.pow(miss - height.get("departure").asDouble(), 2);
            held += Math.abs(miss) < 2 * height.get("error").asDouble() ? 1 : 0;
        }
        // Inverse distance between two neighbours leaves 0.4 at the median gauge; a sound's head has more weather of
        // its own.
        assertThat(Math.sqrt(left / plain)).isLessThan(stations.get(0).equals("8516945") ? 0.5 : 0.4);
        assertThat(held / heights.size()).isGreaterThan(0.85);
    }
}
