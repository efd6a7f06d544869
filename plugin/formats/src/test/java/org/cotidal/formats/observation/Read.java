package org.cotidal.formats.observation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.input.InputFiles;

/** All the heights in a source, as one series of columns, with what reading them found. */
record Read(List<HeightBatch> batches, ReadSummary summary, Conventions conventions) {
    /** Inputs are given as name=value. */
    static Observations open(Path source, String... inputs) {
        Map<String, String> options = Arrays.stream(inputs)
                .map(input -> input.split("=", 2))
                .collect(Collectors.toMap(input -> input[0], input -> input[1]));
        Path folder = Objects.requireNonNull(source.getParent());
        return Observations.open(
                InputFiles.find(folder.relativize(source).toString(), Optional.of(folder), Progress.NONE),
                ReadOptions.parse(options),
                Progress.NONE);
    }

    static Read heights(Path source, String... inputs) {
        try (Observations observations = open(source, inputs)) {
            HeightSource heights = observations.heights();
            List<HeightBatch> batches = new ArrayList<>();
            ReadSummary summary = ReadSummary.EMPTY;
            for (int part = 0; part < heights.parts(); part++) {
                summary = summary.plus(heights.read(part, batches::add));
            }
            return new Read(batches, summary, heights.conventions());
        }
    }

    /** The heights in a text, in which a backslash ends a line and an arrow is a tab. */
    static Read text(Path folder, String text, String... inputs) throws IOException {
        String lines = text.replace("\\", "\n").replace("→", "\t") + "\n";
        return heights(Files.writeString(folder.resolve("gauge.csv"), lines), inputs);
    }

    static List<Station> stations(Path source, String... inputs) {
        try (Observations observations = open(source, inputs)) {
            return observations.stations();
        }
    }

    double[] column(Function<HeightBatch, double[]> column) {
        return batches.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }

    double[] metres() {
        return column(HeightBatch::height);
    }

    List<String> times() {
        return Arrays.stream(column(HeightBatch::time))
                .mapToObj(time -> Times.instant(time).toString())
                .toList();
    }

    HeightBatch first() {
        return batches.get(0);
    }

    String warnings() {
        return String.join(" ", summary.warnings());
    }
}
