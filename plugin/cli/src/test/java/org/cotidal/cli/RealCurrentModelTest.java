package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real current stations, and San Francisco Bay's currents from its tide gauges and depths alone against them. */
@Tag(SharedData.TAG)
class RealCurrentModelTest {
    private final Path bay = SharedData.path("coasts/san_francisco_bay");
    private final Path stations = bay.resolve("currents.csv");
    private final Path home;
    private final Terminal terminal;

    RealCurrentModelTest(@TempDir Path home) {
        this.home = home;
        terminal = new Terminal(home);
    }

    private void fit(String waves) {
        terminal.json(
                "FitModel",
                "--name=bay",
                "--source",
                bay.resolve("gauges.csv"),
                "--bathymetry",
                bay.resolve("depths.tif"),
                "--constituents",
                waves);
    }

    @Test
    void aFitOfM2MissesTheMedianStationByLessThanAFifth() {
        fit("M2");

        JsonNode check = terminal.json("Validate", "--model=bay", "--currents", stations);

        assertThat(check.path("skipped")).isEmpty();
        assertThat(check.at("/constituents/0/medianShare").asDouble()).isBetween(0.01, 0.2);
    }

    /** The file has 1,647 rows, sorted by wave, of 278 meters at several depths on each mooring. */
    @Test
    void aTableWithARowForEachWaveLosesNone() {
        JsonNode meters = terminal.json(
                        "PredictCurrents",
                        "--source",
                        SharedData.path("currents/nw_shelf_currents.csv"),
                        "--constants",
                        "--output=none",
                        "--infer=false")
                .path("points");

        assertThat(meters).hasSize(278);
        assertThat(meters.findValues("eastAmplitude")).hasSize(1647);
        assertThat(meters.at("/1/constituents/0/eastAmplitude").asDouble()).isCloseTo(0.126, within(1e-9));
    }

    /** A fifth of the current, in quadrature, would move a slack water by 24 minutes. */
    @Test
    void theGoldenGateTurnsWhenNoaasConstantsDo() throws IOException {
        fit("M2,S2,N2,K1,O1,M4");
        List<String> rows = Files.readAllLines(stations);
        String gate = rows.stream()
                .filter(row -> row.startsWith("SFB1203,"))
                .findFirst()
                .orElseThrow();
        Path table = Files.write(home.resolve("gate.csv"), List.of(rows.get(0), gate));
        String[] cells = gate.split(",");

        List<Long> noaa = slacks("--source", table);
        List<Long> ours = slacks("--model=bay", "--points=" + cells[1] + "," + cells[2]);

        assertThat(ours).hasSameSizeAs(noaa).hasSizeGreaterThan(100);
        double[] minutes = noaa.stream()
                .mapToDouble(time -> ours.stream()
                                .mapToLong(own -> Math.abs(own - time))
                                .min()
                                .orElseThrow()
                        / 60.0)
                .sorted()
                .toArray();
        assertThat(minutes[minutes.length / 2]).isLessThan(24);
    }

    private List<Long> slacks(Object... what) {
        Stream<Object> month = Stream.of(
                "PredictCurrents", "--start=2025-03-01T01:30Z", "--end=2025-03-30T13:00Z", "--output=extremes");
        return terminal.json(Stream.concat(month, Stream.of(what)).toArray())
                .at("/points/0/extremes")
                .valueStream()
                .filter(turn -> turn.path("type").asText().equals("slack"))
                .map(turn -> Instant.parse(turn.path("time").asText()).getEpochSecond())
                .toList();
    }
}
