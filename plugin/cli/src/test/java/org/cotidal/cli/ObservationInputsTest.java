package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.Json;
import org.cotidal.formats.input.Archives;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the shared inputs do, seen through AnalyzeSeries. S2's phase lag is 30 degrees for each hour of its crest. */
class ObservationInputsTest {
    @TempDir
    Path folder;

    /** Twenty days of a 50 cm solar tide whose crest is at 02:00 on the file's own clock. */
    private Path gauge(String header, String row) throws IOException {
        Stream<String> rows = IntStream.range(0, 480)
                .mapToObj(hour -> String.format(
                        Locale.GERMANY,
                        row,
                        1 + hour / 24,
                        hour % 24,
                        100 + 50 * Math.cos(Math.toRadians(30 * (hour - 2)))));
        return Files.write(
                folder.resolve("gauge.csv"),
                Stream.concat(Stream.of(header), rows).toList());
    }

    private static void assertSolarTide(JsonNode result, double phase) {
        assertThat(result.at("/mean").asDouble()).isCloseTo(1, within(1e-3));
        assertThat(result.at("/constituents/0/amplitude").asDouble()).isCloseTo(0.5, within(2e-3));
        assertThat(result.at("/constituents/0/phase").asDouble()).isCloseTo(phase, within(0.2));
    }

    @Test
    void inputsSayWhatAFileDoesNot() throws IOException {
        Path file = gauge("a;b;c;d", "%02d/03/24;%02d:00;7;%.2f");
        Terminal terminal = new Terminal(folder);
        assertThat(terminal.refusal("AnalyzeSeries", "--source", file)).contains("Name one as heightColumn");
        JsonNode result = terminal.json(
                "AnalyzeSeries",
                "--source",
                file,
                "--constituents",
                "S2",
                "--heightColumn",
                "d",
                "--units",
                "cm",
                "--dateOrder",
                "dmy",
                "--timeZone",
                "UTC+1");
        assertSolarTide(result, 30);
        assertThat(result.at("/warnings").toString()).contains("Times were at UTC+1");
    }

    @Test
    void anUploadIsReadAsASourceIsAndTheResultCanBeReadBack() throws IOException {
        Path file = gauge("Datum;Zeit (UTC);Pegel (cm)", "%02d.03.2024;%02d:00;%.2f");
        Path packed = Files.write(folder.resolve("upload"), Archives.gzip(Files.readAllBytes(file)));
        Path result = folder.resolve("constants.json");
        new Terminal(folder).text("AnalyzeSeries", "--data", packed, "--constituents", "S2", "--out", result);
        assertSolarTide(Json.MAPPER.readTree(result.toFile()), 60);
        try (Observations observations = Observations.open(
                InputFiles.of(new InputFile("result", result), Progress.NONE), ReadOptions.NONE, Progress.NONE)) {
            Station station = observations.stations().get(0);
            assertThat(station.mean()).isCloseTo(1, within(1e-3));
            assertThat(station.constants().get(Constituent.named("S2")).distanceTo(Harmonic.polar(0.5, 60, 0)))
                    .isLessThan(0.003);
        }
    }

    @Test
    void aFaultyInputIsNamed() throws IOException {
        Path file = gauge("Datum;Zeit;Pegel (cm)", "%02d.03.2024;%02d:00;%.2f");
        Terminal terminal = new Terminal(folder);
        assertThat(terminal.refusal("AnalyzeSeries")).contains("one of source, data and features");
        assertThat(terminal.refusal("AnalyzeSeries", "--source", file, "--data", file))
                .contains("only one of");
        Map.of(
                        "timeZone",
                        "Mars",
                        "units",
                        "cubits",
                        "timeUnits",
                        "days",
                        "encoding",
                        "morse",
                        "keep",
                        "good",
                        "heightColumn",
                        "depth")
                .forEach((input, value) -> assertThat(
                                terminal.refusal("AnalyzeSeries", "--source", file, "--" + input, value))
                        .contains(input, "'" + value + "'"));
    }
}
