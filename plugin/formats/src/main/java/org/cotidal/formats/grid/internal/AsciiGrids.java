package org.cotidal.formats.grid.internal;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import org.cotidal.engine.InputException;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.table.Numbers;

/** ESRI's ASCII grid: a header of keys and numbers, then the rows from the north, broken into lines in any way. */
final class AsciiGrids {
    private static final String KEY = "(?i)ncols|nrows|[xy]llc(orner|ent(er|re))|cellsize|d[xy]|nodata(_value)?";

    private final InputFile file;
    private final TextInput text;
    private final Map<String, Double> header = new HashMap<>();
    private StringTokenizer words = new StringTokenizer("");
    private String word = "";
    private int nextRow;

    private AsciiGrids(InputFile file, TextInput text) {
        this.file = file;
        this.text = text;
    }

    static Optional<GridFile> open(InputFile file) {
        if (!new String(file.head(64), StandardCharsets.UTF_8).matches("(?is)\\W*n(cols|rows)\\s.*")) {
            return Optional.empty();
        }
        TextInput text = TextInput.open(file);
        try {
            return Optional.of(
                    new GridFile(file, List.of(new AsciiGrids(file, text).layer()), name -> "", text::close));
        } catch (RuntimeException e) {
            text.close();
            throw e;
        }
    }

    private Layer layer() {
        advance();
        while (word.matches(KEY)) {
            String key = word.toLowerCase(Locale.ROOT).replace("centre", "center");
            advance();
            header.put(key.replace("_value", ""), number(word, text));
            advance();
        }
        double[] xs = axis("x", "ncols", false);
        double[] ys = axis("y", "nrows", true);
        return new Layer(Layer.bandName(1), "", "", xs, ys, false, row -> row(row, xs.length, ys.length));
    }

    private double[] axis(String name, String countKey, boolean falling) {
        int count = (int) required(countKey);
        double step = required(header.containsKey("d" + name) ? "d" + name : "cellsize");
        if (step <= 0) {
            throw file.error("its cellsize is not above zero.");
        }
        double first = header.containsKey(name + "llcenter")
                ? required(name + "llcenter")
                : required(name + "llcorner") + step / 2;
        return Layer.axis(file, falling ? first + (count - 1) * step : first, falling ? -step : step, count);
    }

    private double required(String key) {
        double value = header.getOrDefault(key, Double.NaN);
        if (!Double.isFinite(value)) {
            throw file.error("its ESRI ASCII header lacks " + key + ".");
        }
        return value;
    }

    private double[] row(int row, int columns, int rows) {
        float missing = header.getOrDefault("nodata", Double.NaN).floatValue();
        double[] values = new double[columns];
        for (; nextRow <= row; nextRow++) {
            for (int column = 0; column < columns; column++) {
                if (word.isEmpty()) {
                    throw text.error("the file ends in row " + (nextRow + 1) + " of " + rows + "; it is cut short.");
                }
                double value = nextRow == row ? number(word, text) : Double.NaN;
                values[column] = (float) value == missing ? Double.NaN : value;
                advance();
            }
        }
        if (nextRow == rows && !word.isEmpty()) {
            throw text.error("there are more values than the header's " + columns + " by " + rows + ".");
        }
        return values;
    }

    /** Takes the next word, which is empty at the end of the file. */
    private void advance() {
        while (!words.hasMoreTokens()) {
            String line = text.readLine();
            if (line == null) {
                word = "";
                return;
            }
            words = new StringTokenizer(line, " \t\032");
        }
        // ArcGIS writes the decimal mark of its user's locale.
        word = words.nextToken().replace(',', '.');
    }

    /** A number on the current line of a text; NaN for a word that says there is none. */
    static double number(String word, TextInput text) {
        try {
            return Numbers.plain().parse(word);
        } catch (InputException e) {
            throw text.error(String.valueOf(e.getMessage()));
        }
    }
}
