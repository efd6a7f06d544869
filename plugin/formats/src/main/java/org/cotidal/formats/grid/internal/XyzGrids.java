package org.cotidal.formats.grid.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;

/**
 * A grid as lines of x, y and a value, in any order, with any of its nodes left out. A heading may put latitude first,
 * and give the value's name and unit.
 */
final class XyzGrids {
    private static final String SEPARATORS = " \t,;";
    private static final Pattern POINT = Pattern.compile("(?im)^[ \\t]*([-+]?[\\d.][-+\\d.e]*[ \\t,;]+){2}[-+\\d.n]");
    private static final Pattern NORTH_FIRST = Pattern.compile("(?i)\\W*(lat|north|y\\b).*");
    private static final Pattern UNIT = Pattern.compile("(?i).*[\\s_(\\[](m|cm|ft|feet|met(?:er|re)s)\\W*");

    /** The share of a step by which a point may be off its node. */
    private static final double SLACK = 0.2;

    private XyzGrids() {}

    static Optional<GridFile> open(InputFile file) {
        String head = new String(file.head(4096), StandardCharsets.ISO_8859_1);
        if (head.contains("\0") || !POINT.matcher(head).find()) {
            return Optional.empty();
        }
        String heading = "";
        double[] points = new double[3 * 1024];
        int filled = 0;
        try (TextInput text = TextInput.open(file)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (filled == 0 && !POINT.matcher(line).find()) {
                    heading = line.isBlank() ? heading : line;
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    if (filled == points.length) {
                        Limit.GRID_CELLS.check(filled / 3.0, file.name());
                        Limit.checkMemory(4.0 * Double.BYTES * filled, file.name());
                        points = Arrays.copyOf(points, 2 * filled);
                    }
                    read(line, text, points, filled);
                    filled += 3;
                }
            }
        }
        return Optional.of(new GridFile(file, List.of(layer(file, heading, points, filled / 3)), name -> "", () -> {}));
    }

    private static void read(String line, TextInput text, double[] points, int at) {
        // Where semicolons part the numbers, a comma is a decimal mark.
        StringTokenizer words = new StringTokenizer(line.indexOf(';') < 0 ? line : line.replace(',', '.'), SEPARATORS);
        for (int i = 0; i < 3; i++) {
            if (!words.hasMoreTokens()) {
                throw text.error("a line of an XYZ grid needs x, y and a value.");
            }
            points[at + i] = AsciiGrids.number(words.nextToken(), text);
        }
        if (!Double.isFinite(points[at] + points[at + 1])) {
            throw text.error("this point has no position.");
        }
    }

    private static Layer layer(InputFile file, String heading, double[] points, int count) {
        int x = NORTH_FIRST.matcher(heading).matches() ? 1 : 0;
        double[] xs = axis(file, points, count, x);
        double[] ys = axis(file, points, count, 1 - x);
        if ((double) xs.length * ys.length > Integer.MAX_VALUE) {
            throw scattered(file);
        }
        // Each point as its node's index over its value's bits, so that a sparse grid takes little room.
        long[] nodes = new long[count];
        Arrays.setAll(nodes, i -> {
            long node = index(file, ys, points[3 * i + 1 - x]) * xs.length + index(file, xs, points[3 * i + x]);
            return node << 32 | Integer.toUnsignedLong(Float.floatToIntBits((float) points[3 * i + 2]));
        });
        Arrays.sort(nodes);
        long beside = IntStream.range(1, count)
                .filter(i -> (nodes[i] >> 32) - (nodes[i - 1] >> 32) == 1)
                .count();
        if (beside < count / 4.0) {
            throw scattered(file);
        }
        String name = heading.matches("(?i).*depth.*") ? "depth" : Layer.bandName(1);
        String unit = UNIT.matcher(heading).matches() ? UNIT.matcher(heading).replaceFirst("$1") : "";
        Layer layer = new Layer(name, unit, "", xs, ys, false, row -> row(nodes, (long) row * xs.length, xs.length));
        return Statement.DATUM.on(layer, heading.replaceAll("(?i)(?<![a-z])lat(?![a-z])", ""));
    }

    private static double[] row(long[] nodes, long first, int columns) {
        double[] values = new double[columns];
        Arrays.fill(values, Double.NaN);
        int found = Arrays.binarySearch(nodes, (first << 32) - 1);
        for (int i = found < 0 ? -found - 1 : found + 1; i < nodes.length && nodes[i] >> 32 < first + columns; i++) {
            values[(int) ((nodes[i] >> 32) - first)] = Float.intBitsToFloat((int) nodes[i]);
        }
        return values;
    }

    /** The even axis whose step is the usual one among the shortest gaps between the points' coordinates. */
    private static double[] axis(InputFile file, double[] points, int count, int which) {
        double[] sorted = new double[count];
        Arrays.setAll(sorted, i -> points[3 * i + which]);
        Arrays.sort(sorted);
        double[] gaps = IntStream.range(1, count)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > 1e-8)
                .toArray();
        double least = Arrays.stream(gaps).min().orElseThrow(() -> scattered(file));
        double usual =
                Arrays.stream(gaps).filter(gap -> gap < 1.5 * least).average().orElseThrow();
        double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / usual)).sum();
        if (steps >= Layer.LONGEST_AXIS) {
            throw scattered(file);
        }
        return Layer.axis(file, sorted[0], (sorted[count - 1] - sorted[0]) / steps, (int) steps + 1);
    }

    private static long index(InputFile file, double[] axis, double coordinate) {
        double place = (coordinate - axis[0]) / (axis[1] - axis[0]);
        if (Math.abs(place - Math.rint(place)) > SLACK) {
            throw scattered(file);
        }
        return Math.round(place);
    }

    private static InputException scattered(InputFile file) {
        return file.error("its points are not the nodes of an even grid. Grid scattered soundings first, as with"
                + " gdal_grid.");
    }
}
