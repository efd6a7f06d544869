package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An observation counts once, however often it is given. */
class OverlapTest {
    private static final String HELD = "/dropped/already in the model";

    @TempDir
    Path home;

    private JsonNode fit(String name, Path source, String method) {
        return new Terminal(home)
                .json(request(
                        name,
                        source,
                        "--method",
                        method,
                        "--constituents",
                        "M2",
                        "--degree",
                        "1",
                        "--resolution",
                        "1"));
    }

    private static Object[] request(String name, Path source, Object... more) {
        return Stream.concat(
                        Stream.of("FitModel", "--name", name, "--source", source, "--ellipsoid", "TOPEX"),
                        Stream.of(more))
                .toArray();
    }

    private Harmonic m2(String name) {
        try (StoredModel stored = new ModelStore(home).open(name)) {
            return stored.model().wave(Constituent.named("M2")).at(-38, 48);
        }
    }

    private static long rows(Path table) throws IOException {
        return Files.readAllLines(table).size() - 1;
    }

    private Path lessItsFirstRow(Path table) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(table));
        lines.remove(1);
        return Files.write(home.resolve("cut.csv"), lines);
    }

    @ParameterizedTest
    @ValueSource(strings = {"window", "orthonormal"})
    void overlappingFilesGiveWhatOneFileWould(String method) throws IOException {
        Path downloads = Files.createDirectory(home.resolve("downloads"));
        Path early = SampleTracks.cycles(1, 80, downloads);
        Path late = SampleTracks.cycles(60, 120, downloads);
        JsonNode whole = fit("whole", SampleTracks.cycles(1, 120, home), method);
        fit("grown", early, method);

        JsonNode grown = new Terminal(home).json(request("grown", late, "--update"));
        JsonNode together = fit("together", downloads, method);

        for (JsonNode report : List.of(grown, together)) {
            assertThat(report.get("heights")).isEqualTo(whole.get("heights"));
            assertThat(report.get("dropped")).hasSize(1);
            assertThat(report.at(HELD).asLong()).isEqualTo(rows(SampleTracks.cycles(60, 80, home)));
            Harmonic m2 = m2(report.get("name").asText());
            assertThat(m2.distanceTo(m2("whole"))).isLessThan(1e-5);
            assertThat(m2.error()).isCloseTo(m2("whole").error(), within(1e-6));
        }
    }

    @Test
    void anUpdateWithNothingNewLeavesTheFileAlone() throws IOException {
        Path tracks = SampleTracks.cycles(1, 120, home);
        fit("sea", tracks, "window");
        byte[] before = Files.readAllBytes(home.resolve("models/sea.cotidal"));

        JsonNode report = new Terminal(home).json(request("sea", lessItsFirstRow(tracks), "--update"));

        assertThat(report.get("heights").asLong()).isEqualTo(9349);
        assertThat(report.at(HELD).asLong()).isEqualTo(9348);
        assertThat(report.at("/warnings/0").asText()).contains("already holds");
        assertThat(home.resolve("models/sea.cotidal")).hasBinaryContent(before);
    }

    @Test
    void aGaugeCountsOnce() throws IOException {
        String head = "name,lon,lat,M2_amplitude,M2_phase\na,-38,48,0.5,100\nb,-37,47,0.52,101\n";
        Path two = Files.writeString(home.resolve("two.csv"), head);
        Path three = Files.writeString(home.resolve("three.csv"), head + "c,-39,49,0.48,99\n");
        Terminal terminal = new Terminal(home);

        JsonNode twice = terminal.json(request("sea", two, "--method", "window", "--gauges", two));
        JsonNode again = terminal.json(request("sea", two, "--update"));
        JsonNode more = terminal.json(request("sea", three, "--update"));

        assertThat(List.of(twice, again, more))
                .allMatch(report ->
                        report.at("/dropped/station already in the model").asInt() == 2)
                .map(report -> report.get("stations").asInt())
                .containsExactly(2, 2, 3);
    }

    /** The fixtures hold cycles 1 to 80. */
    @ParameterizedTest
    @ValueSource(strings = {"window", "orthonormal"})
    void aModelOfTheFirstReleaseRefusesWhatItMayHoldAndSkipsWhatCameSince(String method) throws IOException {
        try (InputStream in =
                new GZIPInputStream(OverlapTest.class.getResourceAsStream("format-1/" + method + ".cotidal.gz"))) {
            Files.copy(in, Files.createDirectories(home.resolve("models")).resolve("old.cotidal"));
        }
        Terminal terminal = new Terminal(home);
        Path all = SampleTracks.cycles(1, 120, home);
        terminal.json(request("old", SampleTracks.cycles(81, 100, home), "--update"));

        for (Path overlapping : List.of(all, lessItsFirstRow(all), SampleTracks.cycles(60, 120, home))) {
            assertThat(terminal.refusal(request("old", overlapping, "--update")))
                    .contains("already holds", "overwrite=true");
        }
        JsonNode report = terminal.json(request("old", SampleTracks.cycles(90, 120, home), "--update"));

        assertThat(report.get("heights").asLong()).isEqualTo(9349);
        assertThat(report.at(HELD).asLong()).isEqualTo(rows(SampleTracks.cycles(90, 100, home)));
    }
}
