package org.cotidal.formats.grid;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cotidal.formats.input.InputFile;

/**
 * One variable or band, as its file lays it out.
 *
 * @param unit as the file spells it; empty when not stated
 * @param description what the file says the layer is, such as its CF standard and long names
 * @param lons the longitude of each node along that axis, in the file's order
 * @param byMeridian whether a line holds the nodes of one longitude, and not those of one latitude
 * @param lines reads one line, with NaN for no value; they are asked for in rising order
 * @param statements what else the file states of it, such as its reference system. A layer that is stated to be
 *     projected has x and y for longitudes and latitudes, and only depths are read from one
 */
public record Layer(
        String name,
        String unit,
        String description,
        double[] lons,
        double[] lats,
        boolean byMeridian,
        IntFunction<double[]> lines,
        Map<String, String> statements) {
    /** The most nodes along one axis: those of a global grid of one arc second. */
    public static final int LONGEST_AXIS = 1_296_001;

    /** A layer in degrees, of which nothing else is stated. */
    public Layer(
            String name,
            String unit,
            String description,
            double[] lons,
            double[] lats,
            boolean byMeridian,
            IntFunction<double[]> lines) {
        this(name, unit, description, lons, lats, byMeridian, lines, Map.of());
    }

    /** The coordinates of an evenly spaced axis, refusing a count that no grid has. */
    public static double[] axis(InputFile file, double first, double step, int count) {
        if (count < 1 || count > LONGEST_AXIS) {
            throw file.error("a grid cannot have " + count + " nodes along an axis.");
        }
        return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
    }

    /** The name of a band that its file does not name; bands count from 1. */
    public static String bandName(int band) {
        return "band" + band;
    }

    /** The same layer, in a unit that its file does not state. */
    public Layer inUnit(String known) {
        return new Layer(name, known, description, lons, lats, byMeridian, lines, statements);
    }

    /** The same layer, with one more statement. */
    public Layer stating(String key, String text) {
        Map<String, String> more = new HashMap<>(statements);
        more.put(key, text);
        return new Layer(name, unit, description, lons, lats, byMeridian, lines, Map.copyOf(more));
    }
}
