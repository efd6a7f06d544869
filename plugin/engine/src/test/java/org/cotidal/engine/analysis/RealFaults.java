package org.cotidal.engine.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;

/** Stretches of real hourly gauges, each with one fault of a random sign at a random time. */
record RealFaults(double[] times, List<double[]> gauges) {
    /** Hours at each end that are kept for a jump to reach into. */
    private static final int MARGIN = 60;

    /** From a table with a heading, ISO times first, a column for each gauge, and no gaps. */
    static RealFaults read(Path file) throws IOException {
        List<String[]> rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        return new RealFaults(
                rows.stream()
                        .mapToDouble(row -> Times.seconds(Instant.parse(row[0])))
                        .toArray(),
                IntStream.range(1, rows.get(0).length)
                        .mapToObj(column -> rows.stream()
                                .mapToDouble(row -> Double.parseDouble(row[column]))
                                .toArray())
                        .toList());
    }

    /** The gauges at which the fault is found within two days, on average. Its size is in the unit of its finding. */
    double found(Finding.Kind kind, double size, int days, int draws) {
        int found = 0;
        for (int trial = 0; trial < draws * gauges.size(); trial++) {
            int gauge = trial % gauges.size();
            SplittableRandom random = new SplittableRandom(100L * gauge + trial / gauges.size() + 7919 * (long) size);
            int count = 24 * days;
            int first = random.nextInt(MARGIN, times.length - MARGIN - count);
            int at = random.nextInt(count / 10, count - count / 10);
            double signed = random.nextBoolean() ? size : -size;
            double[] sea = gauges.get(gauge);
            double[] heights = Arrays.copyOfRange(sea, first, first + count);
            for (int i = at; i < count; i++) {
                heights[i] = switch (kind) {
                    case DATUM_STEP -> heights[i] + signed;
                    case UNIT_CHANGE -> heights[i] * size;
                    case CLOCK_JUMP -> height(sea, first + i - signed / 60);
                    default -> i < at + 24 ? sea[first + at] : heights[i];
                };
            }
            double when = times[first + at];
            boolean named =
                    Records.check(Checks.ON, Arrays.copyOfRange(times, first, first + count), heights)
                            .findings()
                            .stream()
                            .anyMatch(finding -> finding.kind() == kind
                                    && Math.abs(Times.seconds(finding.start()) - when) <= 2 * Times.DAY);
            found += named ? 1 : 0;
        }
        return (double) found / draws;
    }

    /** At a whole hour, or at a half by Lagrange's formula of six points. */
    private static double height(double[] sea, double hour) {
        int i = (int) hour;
        double half = 150 * (sea[i] + sea[i + 1]) - 25 * (sea[i - 1] + sea[i + 2]) + 3 * (sea[i - 2] + sea[i + 3]);
        return hour == i ? sea[i] : Math.rint(1000 * half / 256) / 1000;
    }
}
