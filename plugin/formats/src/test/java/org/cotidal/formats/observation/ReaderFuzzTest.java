package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cotidal.formats.input.Archives.bytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.Mutations;
import org.cotidal.formats.input.Archives;
import org.cotidal.formats.input.ExcelFiles;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a sample of each format in seeded ways. The property {@code cotidal.fuzz} multiplies the rounds. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class ReaderFuzzTest {
    private static final int ROUNDS = 60 * Integer.getInteger("cotidal.fuzz", 1);
    private static final String TABLE = IntStream.range(0, 60)
            .mapToObj(i -> String.format(
                    Locale.ROOT, "2024-03-%02dT12:00:00Z,%.2f,10.5,%.3f\n", 1 + i / 2, 0.5 * i, Math.sin(i)))
            .collect(Collectors.joining("", "time,lon,lat,ssh\n", ""));

    @TempDir
    Path folder;

    record Sample(String name, byte[] bytes) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Sample> samples() throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (String name : List.of("track-nc3.nc", "track-nc5.nc", "track-deflated.nc", "grouped.nc")) {
            samples.add(new Sample(name, ClassicFile.fixture(name)));
        }
        Map.of(
                        "UHSLC",
                        Samples.UHSLC,
                        "GESLA",
                        Samples.GESLA,
                        "MEDS",
                        Samples.MEDS,
                        "CO-OPS",
                        Samples.CO_OPS,
                        "CO-OPS JSON",
                        Samples.CO_OPS_JSON,
                        "DIA",
                        Samples.DIA,
                        "CSV",
                        TABLE)
                .forEach((name, text) -> samples.add(new Sample(name, bytes(text))));
        Map.of(
                        "components",
                        Samples.COMPONENTS,
                        "Antarctic",
                        Samples.ANTARCTIC,
                        "Foreman",
                        Samples.FOREMAN,
                        "GeoJSON",
                        Samples.POINTS,
                        "Neaps",
                        Samples.NEAPS)
                .forEach((name, text) -> samples.add(new Sample(name, bytes(text))));
        return Stream.concat(samples.stream(), archives()).sorted(Comparator.comparing(Sample::name));
    }

    /** Too short for a cut inside their last number to show. */
    static Stream<Sample> shortSamples() throws IOException {
        List<Sample> samples = new ArrayList<>();
        AgencyFormatsTest.samples()
                .forEach(text -> samples.add(
                        new Sample(text.lines().findFirst().orElseThrow(), bytes(text.replace("→", "\t") + "\n"))));
        for (String name : List.of(
                "jma-fixed-width.txt",
                "noos-zone.noos",
                "day-by-hour-matrix.csv",
                "constants-across.csv",
                "ioc-html-table.xls")) {
            String start = Files.readString(CasesTest.path(name));
            samples.add(new Sample(name, bytes(start.substring(0, Math.min(500, start.length())))));
        }
        samples.add(new Sample("xlsx", ExcelFiles.workbook("", "time,level\\D45364,1.5")));
        return samples.stream();
    }

    static Stream<Sample> archives() throws IOException {
        return Stream.of(
                new Sample("gzip", Archives.gzip(bytes(TABLE))),
                new Sample("zip", Archives.zip(Map.of("a.csv", bytes(TABLE)))));
    }

    /** Every height with its time, or every wave's constants; empty when the file is refused with its name. */
    private Optional<List<String>> values(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("damaged.dat"), bytes);
        List<String> values = new ArrayList<>();
        try (Observations observations = Read.open(file)) {
            if (observations.holdsHeights()) {
                observations.heights().read(0, batch -> IntStream.range(0, batch.size())
                        .forEach(i -> values.add(batch.time()[i] + " " + batch.height()[i])));
            } else {
                observations.stations().forEach(station -> station.constants()
                        .forEach((wave, constants) -> values.add(wave + " " + constants.inPhase())));
            }
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("damaged.dat").doesNotContain("Exception");
            return Optional.empty();
        }
        assertThat(values).noneMatch(value -> value.contains("NaN") || value.contains("Infinity"));
        return Optional.of(values);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aFileCutShortIsRefusedOrGivesOnlyValuesThatItHeld(Sample sample) throws IOException {
        List<String> whole = values(sample.bytes()).orElseThrow();
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            // It takes one row to know how many cells a table's last row should have, and 40 to know its decimals.
            int length = random.nextInt(
                    Map.of("CSV", 1700, "MEDS", 200).getOrDefault(sample.name(), 0), sample.bytes().length);
            assertThat(values(Arrays.copyOf(sample.bytes(), length)).orElse(List.of()))
                    .as("cut at %d", length)
                    .isSubsetOf(whole);
        }
    }

    @ParameterizedTest
    @MethodSource({"samples", "shortSamples"})
    void aCorruptFileIsReadOrRefusedButNeverCrashes(Sample sample) throws IOException {
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            refused += values(Mutations.of(sample.bytes(), seed)).isEmpty() ? 1 : 0;
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @MethodSource("archives")
    void aCorruptArchiveNeverGivesAWrongValue(Sample sample) throws IOException {
        List<String> whole = values(sample.bytes()).orElseThrow();
        for (int seed = 0; seed < 3 * ROUNDS; seed++) {
            assertThat(values(Mutations.of(sample.bytes(), seed)).orElse(whole))
                    .as("seed %d", seed)
                    .isEqualTo(whole);
        }
    }
}
