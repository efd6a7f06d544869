package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records that look faulty and are sound, or the other way round. Their right results come from independent fits. */
class DeceptiveRecordsTest {
    @TempDir
    Path home;

    private JsonNode analyse(String name, Object... options) throws URISyntaxException {
        Path file = Path.of(getClass().getResource("cases/" + name).toURI());
        return new Terminal(home)
                .json(Stream.concat(Stream.of("AnalyzeSeries", "--source", file, "--infer", "none"), Stream.of(options))
                        .toArray());
    }

    /** The right phases are given to a degree, and the other fits had other nodal formulas and fewer waves. */
    private static void assertM2(JsonNode report, double amplitude, double phase, double metres) {
        Harmonic found = Constants.analysed(report).get(Constituent.named("M2"));
        assertThat(found.amplitude()).isCloseTo(amplitude, within(metres));
        assertThat(found.phase()).isCloseTo(phase, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({
        "jump-that-fades.csv, 1.537, 1.000, 100",
        "steep-flood-front.csv, 1.449, 1.672, 101",
        "seiche-at-start.csv, 1.506, 0.250, 100"
    })
    void whatDoesNotLastIsNeitherNamedNorCorrected(String name, double mean, double amplitude, double phase)
            throws URISyntaxException {
        JsonNode report = analyse(name, "--checks", "correct");
        assertThat(report.get("findings")).isEmpty();
        assertThat(report.get("warnings").toString()).doesNotContain("suddenly");
        assertThat(report.get("constituents"))
                .isEqualTo(analyse(name, "--checks", "off").get("constituents"));
        assertThat(report.get("mean").asDouble()).isCloseTo(mean, within(0.003));
        assertM2(report, amplitude, phase, 0.004);
    }

    /** Only the top third of each flood is left, so the noise counts some ten times as much as in a whole record. */
    @Test
    void aCreekThatDrainsGivesItsTideFromTheRisingHeights() throws URISyntaxException {
        JsonNode report = analyse("creek-drains-to-floor.csv");
        assertThat(report.get("findings").findValuesAsText("kind")).containsExactly("dry", "dry");
        assertThat(report.at("/findings/0/size").asDouble()).isBetween(2.0, 2.12);
        assertThat(report.at("/findings/1/message").asText()).contains("drains slowly");
        assertThat(report.get("mean").asDouble()).isCloseTo(1.5, within(0.02));
        assertM2(report, 1, 100, 0.02);
    }

    @Test
    void ofFourGaugesOnlyThatWhoseClockJumpsIsNamed() throws URISyntaxException {
        JsonNode report = analyse("four-records.csv", "--station", "c", "--checks", "correct");
        assertThat(report.get("findings")).singleElement().satisfies(finding -> {
            assertThat(finding.get("kind").asText()).isEqualTo("clock jump");
            assertThat(finding.get("start").asText()).startsWith("2024-01-31");
            assertThat(finding.get("size").asDouble()).isEqualTo(60);
        });
        assertM2(report, 1.098, 352.6, 0.004);
        for (String sound : new String[] {"a", "b", "d"}) {
            assertThat(analyse("four-records.csv", "--station", sound).get("findings"))
                    .isEmpty();
        }
    }
}
