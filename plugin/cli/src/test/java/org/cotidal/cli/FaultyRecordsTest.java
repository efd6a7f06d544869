package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that all hold one known tide, each with a trouble that real records have. */
class FaultyRecordsTest {
    private static final Map<String, Harmonic> TIDE = Map.of(
            "M2", Harmonic.polar(1, 100, 0),
            "S2", Harmonic.polar(0.3, 140, 0),
            "K1", Harmonic.polar(0.2, 200, 0),
            "O1", Harmonic.polar(0.15, 180, 0));

    @TempDir
    Path home;

    static Path file(String name) {
        try {
            return Path.of(FaultyRecordsTest.class.getResource("cases/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object[] command(String name, Object... options) {
        return Stream.concat(Stream.of("AnalyzeSeries", "--source", file(name), "--infer", "none"), Stream.of(options))
                .toArray();
    }

    private JsonNode analyse(String name, Object... options) {
        return new Terminal(home).json(command(name, options));
    }

    /** The files are rounded to millimetres, and were made with other nodal formulas. */
    private static void assertRight(JsonNode report) {
        Map<Constituent, Harmonic> found = Constants.analysed(report);
        TIDE.forEach(
                (name, truth) -> assertThat(found.get(Constituent.named(name)).distanceTo(truth))
                        .as(name)
                        .isLessThan(0.003));
        assertThat(report.get("mean").asDouble()).isCloseTo(1.5, within(0.003));
    }

    private static JsonNode onlyFinding(JsonNode report, String kind, String start, double size) {
        assertThat(report.get("findings")).hasSize(1);
        JsonNode finding = report.at("/findings/0");
        assertThat(finding.get("kind").asText()).isEqualTo(kind);
        assertThat(finding.get("start").asText()).startsWith(start);
        assertThat(finding.get("size").asDouble()).isCloseTo(size, within(0.003));
        assertThat(report.at("/warnings/0").asText())
                .startsWith(finding.get("message").asText());
        return finding;
    }

    @Test
    void aStuckWeekIsLeftOutAndNamed() {
        JsonNode report = analyse("flat-line.csv", "--series");
        assertRight(report);
        assertThat(onlyFinding(report, "stuck", "2024-03-13T12:00", 0.286)
                        .get("end")
                        .asText())
                .startsWith("2024-03-20T11:00");
        assertThat(report.at("/heights/dropped/stuck").asInt()).isEqualTo(168);
        assertThat(report.at("/series/faulty")).hasSize(168);
        assertRight(analyse("flat-line.csv", "--robust"));
    }

    @Test
    void theChecksCanBeTurnedOffAndTheWeekLeftOutByHand() {
        JsonNode unchecked = analyse("flat-line.csv", "--checks", "off");
        JsonNode reported = analyse("flat-line.csv", "--checks", "report");
        assertThat(unchecked.get("findings")).isEmpty();
        assertThat(unchecked.at("/heights/used").asInt()).isEqualTo(840);
        assertThat(reported.at("/findings/0/action").asText()).isEqualTo("reported");
        assertThat(reported.get("constituents")).isEqualTo(unchecked.get("constituents"));
        assertRight(analyse("flat-line.csv", "--checks", "off", "--exclude", "2024-03-13T12:00Z/2024-03-20"));
    }

    @ParameterizedTest
    @CsvSource({"dry-floor.csv, 296", "dry-gaps-drop-m2.csv, 0"})
    void aGaugeThatDriesKeepsItsM2(String name, int leftOut) {
        JsonNode report = analyse(name);
        assertRight(report);
        assertThat(onlyFinding(report, "dry", "2024-03-01", 1.1).get("count").asInt())
                .isEqualTo(leftOut);
    }

    @ParameterizedTest
    @CsvSource({
        "clock-shift.csv, clock jump, 2024-03-18, 60, timeShifts",
        "datum-shift.csv, datum step, 2024-03-18, 0.5, heightShifts"
    })
    void aJumpIsNamedAndEachWayOnThatIsAdvisedWorks(String name, String kind, String day, double size, String input) {
        JsonNode report = analyse(name);
        onlyFinding(report, kind, day, size);
        Matcher advice = Pattern.compile("`checks=correct` or `" + input + "=(.*?)`")
                .matcher(report.at("/warnings/0").asText());
        assertThat(advice.find()).isTrue();

        JsonNode byHand = analyse(name, "--" + input, advice.group(1));
        assertRight(byHand);
        assertThat(byHand.get("findings")).isEmpty();
        JsonNode corrected = analyse(name, "--checks", "correct");
        assertRight(corrected);
        assertThat(corrected.at("/findings/0/action").asText()).isEqualTo("corrected");
    }

    @Test
    void summerTimeUnderAUtcLabelIsNamedAndTheLabelOverruled() {
        JsonNode report = analyse("summer-time-labelled-utc.csv");
        onlyFinding(report, "summer time", "2024-03-31T03:00", 60);
        assertThat(report.at("/warnings/0").asText()).contains("`clockZone`", "Europe/Berlin");

        JsonNode overruled = analyse("summer-time-labelled-utc.csv", "--clockZone", "Europe/Berlin");
        assertRight(overruled);
        assertThat(overruled.get("findings")).isEmpty();
    }

    @Test
    void highAndLowWatersGiveTheTide() {
        JsonNode report = analyse("high-low-waters.csv");
        assertRight(report);
        assertThat(report.at("/heights/used").asInt()).isEqualTo(135);
        assertThat(report.at("/warnings/0").asText()).contains("high and low waters");
        assertThat(analyse("high-low-waters.csv", "--extremes", false)
                        .at("/warnings/0")
                        .asText())
                .startsWith("M2 is a principal wave and was left out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--checks maybe | on, correct, report and off",
                "--clockZone Atlantis | clockZone: 'Atlantis'",
                "--clockZone CET --timeZone CET | only one of timeZone and clockZone",
                "--timeShifts 2024-03-18 | minutes to add",
                "--heightShifts 2024-03-18=NaN | metres to add",
                "--heightShifts 18.3.2024=1 | heightShifts: '18.3.2024=1'",
                "--exclude 2024-03-18/2024-03-01 | ends before it starts",
                "--exclude 2024-01-01/ | outside `exclude`"
            })
    void aBadCorrectionIsExplained(String options, String cause) {
        assertThat(new Terminal(home).refusal(command("datum-shift.csv", (Object[]) options.split(" "))))
                .contains(cause);
    }

    private String predictionWarnings(Path constants) {
        return new Terminal(home)
                .json("Predict", "--source", constants, "--times", "2024-03-01", "--datums")
                .get("warnings")
                .toString();
    }

    private Path saved(JsonNode analysis) throws IOException {
        return Files.writeString(home.resolve("constants.json"), analysis.toString());
    }

    @Test
    void predictWarnsOfConstantsWithoutM2() {
        assertThat(predictionWarnings(file("predict-without-m2.json")))
                .startsWith("[\"The constants lack the principal wave M2.")
                .contains("LAT");
    }

    @Test
    void andOfThoseFromAShortOrFaultyRecord() throws IOException {
        assertThat(predictionWarnings(saved(analyse("clock-shift.csv", "--end", "2024-03-04T00:00:00Z"))))
                .contains("principal waves S2, O1", "only 3.0 days", "too short for LAT");
        assertThat(predictionWarnings(saved(analyse("clock-shift.csv"))))
                .contains("under a year", "The clock jumps forward 60 minutes")
                .doesNotContain("principal");
    }
}
