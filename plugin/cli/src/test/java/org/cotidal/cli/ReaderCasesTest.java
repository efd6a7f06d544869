package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the layouts, and with the troubles, of real ones. Each result was checked by an independent fit or sum. */
class ReaderCasesTest {
    /** Metres. The files were made with other nodal formulas, which turn M2 by 0.2 degrees, or 3 mm. */
    private static final double CLOSE = 0.004;

    @TempDir
    Path home;

    private static Path file(String name) throws URISyntaxException {
        return Path.of(ReaderCasesTest.class.getResource("cases/" + name).toURI());
    }

    private static Object[] command(String words, Path source) {
        return Stream.concat(Stream.of(words.strip().split(" +")), Stream.of("--source", source))
                .toArray();
    }

    private JsonNode run(String words, Path source) {
        return new Terminal(home).json(command(words, source));
    }

    private static void assertWave(JsonNode report, String wave, double amplitude, double phase) {
        assertThat(Constants.analysed(report)
                        .get(Constituent.named(wave))
                        .distanceTo(Harmonic.polar(amplitude, phase, 0)))
                .as(wave)
                .isLessThan(CLOSE);
    }

    private static String warnings(JsonNode result) {
        return result.path("warnings").toString();
    }

    private static double height(JsonNode result) {
        return result.at("/points/0/heights/0/height").asDouble();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            hour-dot-minute.csv ~ --timeZone UTC+1
            task-day-of-year.dat ~ --units cm
            task-day-of-year.dat ~ --units cm --timeColumn 3,4,5
            uhslc-fast-delivery.dat ~ ''
            """)
    void theseLayoutsHoldTheOneTide(String name, String options) throws URISyntaxException {
        JsonNode report = run("AnalyzeSeries --infer none " + options, file(name));

        assertWave(report, "M2", 1, 100);
        assertWave(report, "S2", 0.3, 140);
        assertWave(report, "K1", 0.2, 200);
        assertWave(report, "O1", 0.15, 180);
        assertThat(report.get("mean").asDouble()).isCloseTo(1.5, within(CLOSE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            iso-dates.xlsx ~ ''
            zone-in-prose.csv ~ ''
            zone-in-prose.csv ~ --timeZone UTC
            zone-ambiguous.csv ~ ''
            zone-ambiguous.csv ~ --timeZone UTC+8
            """)
    void theseHoldM2Alone(String name, String options) throws URISyntaxException {
        JsonNode report = run("AnalyzeSeries --infer none " + options, file(name));

        assertWave(report, "M2", 1.036, 247.5);
        assertThat(report.get("mean").asDouble()).isCloseTo(0, within(CLOSE));
        assertThat(warnings(report)).doesNotContain("overruled");
    }

    @Test
    void pstWithoutAPositionIsRefused() throws IOException, URISyntaxException {
        Path unplaced = Files.writeString(
                home.resolve("manila.csv"),
                Files.readString(file("zone-ambiguous.csv")).replaceAll("# L.*\\R", ""));

        assertThat(new Terminal(home).refusal(command("AnalyzeSeries", unplaced)))
                .contains("manila.csv", "'PST'", "ambiguous", "UTC+8", "timeZone");
    }

    @Test
    void currentsAreNotReadAsHeights() throws URISyntaxException {
        assertThat(new Terminal(home).refusal(command("AnalyzeSeries", file("currents-with-day-number.csv"))))
                .contains("currents-with-day-number.csv", "'speed', 'direction'", "AnalyzeCurrents");
    }

    @ParameterizedTest
    @CsvSource({"foreman-names-sa.csv, 0.782", "task-constants.pri, 0.626"})
    void theseConstantsGiveTheirHeight(String name, double metres) throws URISyntaxException {
        JsonNode result = run("Predict --units cm --infer false --times 2024-03-01T00:00Z", file(name));

        assertThat(height(result)).isCloseTo(metres, within(0.001));
    }

    @Test
    void rowsWhoseIdsBeginWithAHashComeBack() throws URISyntaxException {
        UniformSea.store(home, "sea", 0.5);
        String rows = new Terminal(home).text(command("Predict --model sea --format csv", file("ids-with-hash.csv")));

        assertThat(rows.lines().skip(1).map(row -> row.split(",", 2)[0].replace("\"", "")))
                .containsExactly("A1", "#2", "#3", "#N/A", "A5");
    }

    @Test
    void soDoesOneThatLacksItsTime() throws IOException {
        UniformSea.store(home, "sea", 0.5);
        Path table = Files.writeString(home.resolve("rows.csv"), "id,time,lon,lat\nA,2027-01-01,3,54\n#2,,3,54\n");

        assertThat(new Terminal(home).text(command("Predict --model sea --format csv", table)))
                .contains("#2");
    }

    @Test
    void namedStationsMayComeBeforeNumberedOnes() throws URISyntaxException {
        assertThat(Constants.stations(file("names-then-numbers.csv")))
                .extracting(Station::name)
                .containsExactly("north-pier", "outer-buoy", "platform", "1001", "1002", "1003");
    }

    @Test
    void aPlaceWithoutALongitudeIsNamed() throws IOException {
        UniformSea.store(home, "sea", 0.5);
        Path places = Files.writeString(home.resolve("places.csv"), "id,lon,lat\nbuoy,3,54\npier,,55\n");
        JsonNode result = run("Predict --model sea --times 2024-03-01T00:00Z", places);

        assertThat(result.get("points")).hasSize(1);
        assertThat(warnings(result)).contains("without a longitude", "pier");
    }

    /** S2 alone crests at midnight on the clock that its phase is for; a clock six hours away sees its trough. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            phase ~ --timeZone UTC+6 ~ -1 ~ assumed to be for timeZone, UTC+6. If they are Greenwich phases, give phaseZone=UTC
            phase ~ --timeZone America/Chicago ~ -1 ~ phaseZone
            phase ~ --timeZone UTC+6 --phaseZone UTC ~ 1 ~ ''
            phase ~ --timeZone UTC ~ 1 ~ ''
            phase (GMT) ~ --timeZone UTC+6 ~ 1 ~ ''
            phase (GMT) ~ --phaseZone UTC+6 ~ -1 ~ but phaseZone overruled it
            """)
    void predictSaysWhenItAssumesTheZoneOfPhases(String heading, String options, double metres, String warning)
            throws IOException {
        Path table = Files.writeString(
                home.resolve("constants.csv"), "name,amplitude (m)," + heading + "\nS2,1,0\nM2,0,0\nK1,0,0\nO1,0,0\n");
        JsonNode result = run("Predict --infer false --times 2025-06-01T00:00Z " + options, table);

        assertThat(height(result)).isEqualTo(metres);
        if (warning.isEmpty()) {
            assertThat(warnings(result)).doesNotContain("phaseZone");
        } else {
            assertThat(warnings(result)).contains(warning);
        }
    }
}
