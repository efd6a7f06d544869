package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The datums of NOAA's records of 2023, against the official ones of 1983 to 2001. */
@Tag(SharedData.TAG)
class RealRecordDatumsTest {
    @TempDir
    Path home;

    /** A year is held to 4 cm, as the tides have changed by a few in thirty years; and both to three of their own errors. */
    @ParameterizedTest
    @CsvSource({
        "new_york_harbor, 8516945",
        "new_york_harbor, 8531680",
        "delaware_bay, 8534720",
        "delaware_bay, 8557380",
        "san_francisco_bay, 9414290"
    })
    void aYearAndAMonthGiveTheOfficialDatums(String bay, String station) throws IOException {
        List<List<String>> rows = Files.readAllLines(SharedData.path("coasts/" + bay + "/datums.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        List<String> row = rows.stream()
                .filter(cells -> cells.get(0).equals(station))
                .findFirst()
                .orElseThrow();
        JsonNode year = datums(station, "2024-01-01");
        JsonNode month = datums(station, "2023-02-01");

        for (String datum : List.of("mllw", "mlw", "mhw", "mhhw")) {
            double official = Double.parseDouble(row.get(rows.get(0).indexOf(datum)));
            assertThat(year.at("/reduced/" + datum).asDouble()).as(datum).isCloseTo(official, within(0.04));
            for (JsonNode datums : List.of(year, month)) {
                assertThat(datums.at("/reduced/" + datum).asDouble())
                        .as(datum)
                        .isCloseTo(
                                official,
                                within(3 * datums.at("/reducedErrors/" + datum).asDouble()));
            }
        }
    }

    private JsonNode datums(String station, String end) {
        Path file = SharedData.path("gauges/noaa_2023/hourly_2023.csv");
        return new Terminal(home)
                .json("AnalyzeSeries", "--source", file, "--heightColumn", station, "--end", end, "--epoch=1983-2001")
                .path("datums");
    }
}
