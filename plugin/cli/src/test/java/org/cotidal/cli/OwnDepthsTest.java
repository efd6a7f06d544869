package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bed at -10 m in EPSG:25831, in cells of 1 km, with four gauges over it. */
class OwnDepthsTest {
    private static final Path CASES =
            Path.of(System.getProperty("cotidal.root"), "plugin/cli/src/test/resources/depths");
    private static final Path UTM = CASES.resolve("depths-utm.tif");

    @TempDir
    Path home;

    private static Object[] fit(String name, Object... more) {
        return Stream.concat(
                        Stream.of(
                                "FitModel",
                                "--name",
                                name,
                                "--source",
                                CASES.resolve("depths-utm-gauges.csv"),
                                "--bbox=3.8,53.5,4.5,53.9",
                                "--resolution=0.05"),
                        Stream.of(more))
                .toArray();
    }

    private double difference(String one, String other) {
        try (StoredModel first = new ModelStore(home).open(one);
                StoredModel second = new ModelStore(home).open(other)) {
            Constituent m2 = Constituent.named("M2");
            return first.model()
                    .wave(m2)
                    .at(4.15, 53.7)
                    .distanceTo(second.model().wave(m2).at(4.15, 53.7));
        }
    }

    @Test
    void aProjectedBedGivesTheTideOfTheSameBedInDegreesAndAnUploadIsKeptForUpdates() throws IOException {
        Terminal terminal = new Terminal(home);
        Path degrees = Files.writeString(
                home.resolve("bed.asc"),
                "ncols 92\nnrows 50\nxllcorner 3.74\nyllcorner 53.45\ncellsize 0.01\n" + "-10\n".repeat(92 * 50));
        terminal.json(fit("degrees", "--bathymetry", degrees));
        JsonNode grid = terminal.json(fit("named", "--bathymetry", UTM)).at("/bathymetry/grids/0");

        assertThat(grid.get("crs").asText()).contains("EPSG:25831");
        assertThat(grid.get("fileCellSize").asDouble()).isCloseTo(1000, within(5.0));
        assertThat(grid.get("positive").asText()).isEqualTo("up");
        // The two meshes differ, and the gauges are known to a centimetre or so.
        assertThat(difference("degrees", "named")).isLessThan(0.01);

        Path upload = Files.copy(UTM, home.resolve("upload"));
        terminal.json(fit("sent", "--bathymetryData", upload));
        Files.delete(upload);
        Path more = Files.writeString(
                home.resolve("more.csv"), "name,lon,lat,M2_amplitude,M2_phase\ne,4.2,53.65,1.04,115\n");
        terminal.json("FitModel", "--name", "named", "--source", more, "--update");
        JsonNode update = terminal.json("FitModel", "--name", "sent", "--source", more, "--update");

        assertThat(update.at("/bathymetry/grids/0/water")).isEqualTo(grid.get("water"));
        assertThat(difference("sent", "named")).isZero();
    }

    @Test
    void inputsThatCannotHoldAreRefused() {
        Terminal terminal = new Terminal(home);
        assertThat(terminal.refusal(fit("a", "--bathymetry", UTM, "--bathymetryData", UTM)))
                .contains("only one of bathymetry and bathymetryData");
        assertThat(terminal.refusal(fit("a", "--bathymetry", UTM, "--bathymetryCrs", "UTM")))
                .contains("bathymetryCrs", "EPSG:25831");
    }
}
