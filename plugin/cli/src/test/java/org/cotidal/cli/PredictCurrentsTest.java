package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.formats.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Currents from tables of constants, and from a model of San Francisco Bay that has only its gauges and the bundled depths. */
class PredictCurrentsTest {
    private static final String GATE = "--points=-122.473,37.82007";
    private static final Path STATIONS = SampleTracks.DATA.resolve("san-francisco-bay-currents.csv");

    @TempDir
    static Path home;

    private static Terminal terminal;

    @BeforeAll
    static void fitTheBay() {
        terminal = new Terminal(home);
        fit("bay");
    }

    private static JsonNode fit(String name, Object... more) {
        Path gauges = SampleTracks.DATA.resolve("san-francisco-bay.csv");
        return terminal.json(Stream.concat(
                        Stream.of(
                                "FitModel", "--name", name, "--source", gauges, "--constituents=M2,K1", "--nodes=2500"),
                        Stream.of(more))
                .toArray());
    }

    private static Path table(String text) throws IOException {
        return Files.writeString(home.resolve("stations.csv"), text.replace('|', '\n'));
    }

    /** Each is an S2 of 0.5 m/s that runs toward 60 degrees at 01:00 UTC. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "flood_direction,S2_amplitude,S2_phase|60,0.5,30",
                "flood_direction,S2_amplitude,S2_phase|240,0.5,210",
                "Flood direction;S2 amplitude (knots);S2 phase (UTC+1)|60;0,9719;60",
                "S2_east_amplitude,S2_east_phase,S2_north_amplitude,S2_north_phase|0.433,30,0.25,30",
                "s2_u_amp_cms,s2_u_phase_deg,s2_v_amp_cms,s2_v_phase_deg|43.3,30,25,30",
                "constituent,u_amp_cms,u_phase_deg,v_amp_cms,v_phase_deg|K1,0,0,0,0|S2,43.3,30,25,30|XX9,5,5,5,5",
                "S2_major,S2_minor,S2_inclination,S2_phase|0.5,0,30,30",
            })
    void everyLayoutOfConstantsGivesTheSameCurrent(String text) throws IOException {
        JsonNode current = terminal.json(
                        "PredictCurrents", "--source", table(text), "--times=2025-03-01T01:00Z", "--infer=false")
                .at("/points/0/currents/0");

        // The tables are rounded to four digits.
        assertThat(current.path("speed").asDouble()).isCloseTo(0.5, within(2e-4));
        assertThat(current.path("direction").asDouble()).isEqualTo(60);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "name,lon,lat,M2_amplitude,M2_phase|a,1,2,0.5,30 > it needs columns such as",
                "flood_direction,M2_amplitude,M2_phase|60,0.5,30|60,52,30 > line 3: 'M2_amplitude' is 52.0 m/s",
                "flood_direction,M2_amplitude,M2_phase|60,0.5,30|,0.5,30 > line 3: M2 lacks a value",
                "flood_direction,M2_amplitude (m),M2_phase|60,0.5,30 > 'm' is not m/s",
                "level,flood_direction,M2_amplitude,M2_phase|bed,60,0.5,30 > line 2: level is 'bed'",
                "flood_direction,M2_amplitude,M2_phase|60,0.5,30 > needs a longitude and a latitude",
            })
    void aBadTableIsRefusedWithItsCause(String text, String cause) throws IOException {
        assertThat(terminal.refusal("Validate", "--model=bay", "--currents", table(text)))
                .contains(cause);
    }

    @Test
    void theGoldenGateFloodsEastAndTurnsWhenNoaasConstantsDo() throws IOException {
        Object[] period = {
            "PredictCurrents",
            "--start=2025-03-01T01:30Z",
            "--end=2025-03-02T02:00Z",
            "--output=extremes",
            "--infer=false"
        };
        JsonNode ours = terminal.json(Stream.concat(Stream.of(period), Stream.of("--model=bay", GATE))
                        .toArray())
                .at("/points/0");
        Path noaa = table("flood_direction,M2_amplitude,M2_phase,K1_amplitude,K1_phase|72.8,1.005,158,0.305,158.5");
        JsonNode theirs = terminal.json(Stream.concat(Stream.of(period), Stream.of("--source", noaa))
                        .toArray())
                .at("/points/0");

        assertThat(ours.path("floodDirection").asDouble()).isBetween(45.0, 100.0);
        assertThat(ours.path("extremes").findValuesAsText("type"))
                .contains("slack", "flood", "ebb")
                .isEqualTo(theirs.path("extremes").findValuesAsText("type"));
        for (int k = 0; k < theirs.path("extremes").size(); k++) {
            // Depths of 9 km hardly show the bay, and the median station is then missed by 20 degrees, or 40 minutes.
            assertThat(Duration.between(time(ours, k), time(theirs, k)).abs()).isLessThan(Duration.ofMinutes(40));
        }
    }

    private static Instant time(JsonNode point, int turn) {
        return Instant.parse(point.at("/extremes/" + turn + "/time").asText());
    }

    @Test
    void rowsPointsAndFeaturesAgreeAndLandHasNoCurrent() throws IOException {
        String when = "2025-03-01T04:00:00Z";
        JsonNode point = terminal.json("PredictCurrents", "--model=bay", GATE, "--times", when)
                .at("/points/0/currents/0");
        Path rows =
                table("code,time,lon,lat,depth|007," + when + ",-122.473,37.82007,x|008," + when + ",-122.44,37.75,x");
        Path features = home.resolve("out.geojson");

        JsonNode result = terminal.json("PredictCurrents", "--model=bay", "--source", rows, "--level=surface");
        Path places = table("code,lon,lat|007,-122.473,37.82007|008,-122.44,37.75");
        terminal.text("PredictCurrents", "--model=bay", "--source", places, "--times", when, "--out", features);

        double speed = point.path("speed").asDouble();
        assertThat(speed).isGreaterThan(0.1);
        assertThat(result.at("/rows/0/code").asText()).isEqualTo("007");
        assertThat(result.at("/rows/0/speed").asDouble()).isCloseTo(speed * 8 / 7, within(2e-4));
        assertThat(result.at("/rows/0/direction").asDouble())
                .isEqualTo(point.path("direction").asDouble());
        assertThat(result.at("/rows/1/speed").isNull()).isTrue();
        assertThat(result.path("warnings").toString()).contains("No current at 1 of the rows");
        assertThat(Json.MAPPER
                        .readTree(features.toFile())
                        .path("features")
                        .valueStream()
                        .map(feature -> feature.at("/properties/speed").asDouble(-1)))
                .containsExactly(speed, -1.0);
    }

    @Test
    void aModelsConstantsAreATableThatItMatches() {
        Path table = home.resolve("own.csv");
        terminal.text(
                "PredictCurrents",
                "--model=bay",
                GATE,
                "--constants",
                "--output=none",
                "--level=surface",
                "--out",
                table);

        JsonNode check = terminal.json("Validate", "--model=bay", "--currents", table);

        assertThat(check.path("constituents")).hasSize(2).allSatisfy(wave -> assertThat(
                        wave.path("medianShare").asDouble())
                .isLessThan(1e-6));
    }

    @Test
    void stationsAreFittedKeptForUpdatesAndMayComeAlone() throws IOException {
        JsonNode together = fit("together", "--currents", STATIONS);
        fit("later");
        terminal.json("FitModel", "--name=later", "--update", "--currents", STATIONS);
        JsonNode again = terminal.json(
                "FitModel",
                "--name=later",
                "--update",
                "--currents",
                table(String.join("|", Files.readAllLines(STATIONS).subList(0, 2))));

        assertThat(again.at("/quality/currents/compared")).isEqualTo(together.at("/quality/currents/compared"));
        List<Double> shares = Stream.of("bay", "together", "later")
                .map(model -> terminal.json("Validate", "--model", model, "--currents", STATIONS, "--constituents=M2")
                        .at("/constituents/0/medianShare")
                        .asDouble())
                .toList();
        assertThat(shares.get(1)).isLessThan(shares.get(0) / 2).isCloseTo(shares.get(2), within(1e-4));
        assertThat(together.at("/quality/currents/constituents/0/medianShare").asDouble())
                .as("withheld")
                .isBetween(shares.get(1), shares.get(0));
    }

    @Test
    void aModelWithoutCurrentsSaysHowToGetThem() {
        JsonNode report = terminal.json(
                "FitModel",
                "--name=plain",
                "--source",
                SampleTracks.DATA.resolve("north-sea.csv"),
                "--constituents=M2",
                "--method=window",
                "--currents",
                STATIONS);

        assertThat(report.path("warnings").toString()).contains("currents was ignored");
        assertThat(terminal.refusal("PredictCurrents", "--model=plain", "--points=3,54", "--start=2025-03-01"))
                .contains("has no currents", "dynamic", "ImportModel");
    }
}
