package org.cotidal.processes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.currentmeter.CurrentReport;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.formats.CsvOutput;
import org.jspecify.annotations.Nullable;

/** The result of {@link AnalyzeCurrentsProcess}, as JSON or as a table that a fit takes. */
public final class CurrentConstants {
    private static final List<String> PLACE = List.of("name", "lon", "lat", "level");
    private static final List<String> PARTS =
            List.of("east_amplitude", "east_phase", "north_amplitude", "north_phase", "east_error", "north_error");

    private final List<CurrentReport> stations;
    private final List<String> skipped;
    private final @Nullable CurrentLevel level;

    /** {@code level} is what the user says that the records stand for. */
    CurrentConstants(List<CurrentReport> stations, List<String> skipped, @Nullable CurrentLevel level) {
        this.stations = stations;
        this.skipped = skipped;
        this.level = level;
    }

    private record Several(List<CurrentReport> stations, List<String> skipped) {}

    /** What a table has no room to say. */
    public List<String> warnings() {
        Stream<String> own = stations.stream().flatMap(station -> Stream.of(
                        station.directions(),
                        station.warnings(),
                        Double.isNaN(station.lat())
                                ? List.of("It has no position, which a fit needs. Give `position`.")
                                : List.<String>of())
                .flatMap(List::stream)
                .map(sentence -> station.name() + ": " + sentence));
        return Stream.concat(skipped.stream(), own).toList();
    }

    void writeJson(OutputStream out) throws IOException {
        new Report(stations.size() == 1 && skipped.isEmpty() ? stations.get(0) : new Several(stations, skipped))
                .write(out);
    }

    void writeCsv(OutputStream out) throws IOException {
        List<Constituent> waves = stations.stream()
                .flatMap(station -> station.constituents().stream())
                .map(CurrentReport.Wave::name)
                .distinct()
                .toList();
        Stream<String> named = waves.stream().flatMap(wave -> PARTS.stream().map(part -> wave + "_" + part));
        try (CsvOutput csv =
                new CsvOutput(out, Stream.concat(PLACE.stream(), named).toArray(String[]::new))) {
            for (CurrentReport station : stations) {
                String own = station.level().equals(CurrentLevel.MEAN.toString()) ? station.level() : "";
                List<Object> row = new ArrayList<>(
                        List.of(station.name(), station.lon(), station.lat(), Objects.toString(level, own)));
                waves.forEach(wave -> row.addAll(cells(station, wave)));
                csv.row(row.toArray());
            }
        }
    }

    private static List<Double> cells(CurrentReport station, Constituent name) {
        return station.constituents().stream()
                .filter(wave -> wave.name().equals(name))
                .findFirst()
                .map(wave -> List.of(
                        wave.eastAmplitude(),
                        wave.eastPhase(),
                        wave.northAmplitude(),
                        wave.northPhase(),
                        wave.eastStandardError(),
                        wave.northStandardError()))
                .orElse(Collections.nCopies(PARTS.size(), Double.NaN));
    }
}
