package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.model.Surface;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** FitModel on heights without a tide, in the deep South Atlantic. The sea slopes up to the east from 10 m at 25 W. */
class MeanSeaLevelCommandTest {
    @TempDir
    Path home;

    /** Writes cycles of ten crossing passes, with 3 cm of noise and an M2 of this many metres. */
    private Path cycles(int first, int last, double m2, String extraHeading, DoubleFunction<String> extra)
            throws IOException {
        Random random = new Random(first);
        StringBuilder csv = new StringBuilder("time,lon,lat," + extraHeading + "\n");
        for (int cycle = first; cycle <= last; cycle++) {
            for (int pass = 0; pass < 10; pass++) {
                double start = (9.9156 * cycle + 0.93 * pass) * 24 * Times.HOUR;
                double tide = m2 * Math.cos(2 * Math.PI * start / (12.4206012 * Times.HOUR));
                for (int i = 0; i < 24; i++) {
                    double lat = -23 + 0.25 * i + 0.1;
                    double lon = -27 + pass / 2 + (pass % 2 == 0 ? 0.4 : -0.4) * (lat + 20);
                    double height = 10 + 0.1 * (lon + 25) + 0.03 * random.nextGaussian();
                    csv.append(Times.instant(start + 4 * i) + "," + lon + "," + lat + ","
                            + (extraHeading.equals("ssh") ? height + tide : height + extra.apply(tide)) + "\n");
                }
            }
        }
        return Files.writeString(home.resolve(first + "-" + last + "-" + m2 + ".csv"), csv);
    }

    private Path cycles(int first, int last, double m2) throws IOException {
        return cycles(first, last, m2, "ssh", tide -> "");
    }

    private static Object[] fit(String name, Path source, Object... more) {
        return Stream.concat(
                        Stream.of("FitModel", "--name", name, "--source", source, "--ellipsoid", "TOPEX"),
                        Stream.concat(Stream.of("--units", "m", "--resolution", 1), Stream.of(more)))
                .toArray();
    }

    private double level(String name) {
        try (StoredModel stored = new ModelStore(home).open(name)) {
            return stored.model().surface(Surface.MSL).at(-24.5, -20);
        }
    }

    @Test
    void oneCycleIsEnoughAndMoreCanBeAdded() throws IOException {
        Terminal terminal = new Terminal(home);
        assertThat(terminal.refusal(fit("sea", cycles(1, 1, 0)))).contains("constituents=none");
        JsonNode report = terminal.json(fit("sea", cycles(1, 1, 0), "--constituents", "none"));
        assertThat(report.get("constituents")).isEmpty();
        assertThat(report.get("warnings").toString()).doesNotContain("seem to hold the tide");
        assertThat(level("sea")).isCloseTo(10.05, within(0.03));

        terminal.text(fit("sea", cycles(2, 3, 0), "--update", true));
        Files.createDirectory(home.resolve("all"));
        Files.copy(cycles(1, 1, 0), home.resolve("all/a.csv"));
        Files.copy(cycles(2, 3, 0), home.resolve("all/b.csv"));
        terminal.text(fit("whole", home.resolve("all"), "--constituents", "none"));
        assertThat(level("sea")).isCloseTo(level("whole"), within(1e-4));

        JsonNode check =
                terminal.json("Validate", "--model", "sea", "--source", cycles(4, 4, 0), "--ellipsoid", "TOPEX");
        assertThat(check.at("/heights/rms").asDouble()).isBetween(0.025, 0.04);
    }

    @Test
    void heightsThatLostTheirTideAreRecognised() throws IOException {
        Terminal terminal = new Terminal(home);
        JsonNode report = terminal.json(fit("calm", cycles(1, 25, 0.002)));
        assertThat(report.get("constituents")).isEmpty();
        assertThat(report.get("warnings").toString()).contains("It has been removed");
        assertThat(level("calm")).isCloseTo(10.05, within(0.01));

        report = terminal.json(fit("named", cycles(1, 25, 0.002), "--constituents", "M2", "--method", "window"));
        assertThat(report.get("constituents")).hasSize(1);
        assertThat(report.get("warnings").toString()).contains("the waves fitted are not the tide");
        assertThat(terminal.refusal(fit("told", cycles(1, 25, 0.002), "--constituents", "M2", "--tideKind", "none")))
                .contains("only mean sea level can be fitted");
    }

    @Test
    void aTideInTheHeightsIsTakenOffByTheProductOrAPriorOrElseReported() throws IOException {
        Terminal terminal = new Terminal(home);
        Path stored = cycles(40, 40, 0.5, "corssh,ocean_tide", tide -> "," + tide);
        terminal.text(fit("product", stored, "--constituents", "none"));
        assertThat(level("product")).isCloseTo(10.05, within(0.03));

        JsonNode report = terminal.json(fit("raw", cycles(40, 40, 0.5), "--constituents", "none"));
        assertThat(report.get("warnings").toString()).contains("seem to hold the tide");

        report = terminal.json(fit("tide", cycles(1, 25, 0.5), "--constituents", "M2", "--method", "window"));
        assertThat(report.get("warnings").toString()).doesNotContain("next to no tide");
        report = terminal.json(fit("calmed", cycles(40, 40, 0.5), "--constituents", "none", "--prior", "tide"));
        assertThat(report.get("residualRms").asDouble()).isLessThan(0.08);
        assertThat(level("calmed")).isCloseTo(10.05, within(0.05));
    }
}
