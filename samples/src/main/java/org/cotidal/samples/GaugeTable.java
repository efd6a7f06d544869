package org.cotidal.samples;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sample table of gauges: a header, then a line for each, which starts with its name, longitude and latitude. */
record GaugeTable(String header, List<String> rows) {
    static GaugeTable read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return new GaugeTable(lines.get(0), lines.subList(1, lines.size()));
    }

    /** The gauges whose place in the table, counted from 0, passes the test. */
    GaugeTable where(IntPredicate kept) {
        return new GaugeTable(
                header,
                IntStream.range(0, rows.size()).filter(kept).mapToObj(rows::get).toList());
    }

    /** Longitude as x and latitude as y. */
    List<Point2D> places() {
        return rows.stream()
                .map(row -> row.split(",", 4))
                .<Point2D>map(cells -> new Point2D.Double(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])))
                .toList();
    }

    /** Writes the table where the runner's processes can read it, and returns the name by which they do. */
    String offer(Runner runner, String name) throws IOException {
        Files.write(
                Files.createDirectories(runner.dataFolder()).resolve(name),
                Stream.concat(Stream.of(header), rows.stream()).toList());
        return runner.source(name);
    }
}
