package org.cotidal.formats.grid;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.input.InputFile;

/**
 * The text files of the Goddard Ocean Tide models, and of DTU's, which may join several waves in one file. A wave is
 * its amplitudes, then its phases, each after seven lines. Those hold two titles (with the wave, and in GOT's the unit in
 * brackets), the rows and columns, the first and last latitude, the first and last longitude, the mark of no value,
 * and a Fortran format. Values run row by row from the south, and each row starts a line.
 */
final class GotGrids {
    private static final Pattern START =
            Pattern.compile("(?is)(?=([^\\n]*\\n)?[^\\n]*amplitude)[^\\n]*\\n[^\\n]*\\n\\s*\\d+ +\\d+\\s.*");
    private static final Pattern UNIT = Pattern.compile("\\(([cm]?m)\\)", Pattern.CASE_INSENSITIVE);
    private static final Pattern WIDTH = Pattern.compile("(?i)f([1-9]\\d?)\\.");

    private GotGrids() {}

    static Optional<GridFile> open(InputFile file) {
        if (!START.matcher(new String(file.head(400), StandardCharsets.ISO_8859_1))
                .matches()) {
            return Optional.empty();
        }
        NumberLines in = new NumberLines(file);
        List<Layer> found = new ArrayList<>();
        do {
            found.add(layer("amplitude", file, in));
            found.add(layer("phase", file, in));
        } while (in.hasMore());
        String title = found.get(0).description();
        return Optional.of(
                found.size() == 2
                        ? new GridFile(file, found, name -> name.equals("constituent") ? title : "", () -> {})
                        : new GridFile(file, named(file, found), name -> "", () -> {}));
    }

    /** Puts the wave, which is the first word of a title, before the name of each layer. */
    private static List<Layer> named(InputFile file, List<Layer> layers) {
        List<Layer> named = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            Layer layer = layers.get(i);
            String wave = wave(layers.get(i - i % 2));
            if (!wave(layer).equalsIgnoreCase(wave)) {
                throw file.error("the amplitudes of " + wave + " are followed by '" + layer.description() + "'.");
            }
            named.add(new Layer(
                    wave + "_" + layer.name(),
                    layer.unit(),
                    layer.description(),
                    layer.lons(),
                    layer.lats(),
                    false,
                    layer.lines()));
        }
        return named;
    }

    private static String wave(Layer layer) {
        return layer.description().replaceFirst("(?s)[^\\w'].*", "");
    }

    /** Reads a header, and passes over the values after it. */
    private static Layer layer(String name, InputFile file, NumberLines in) {
        in.hasMore();
        String title = in.text();
        String titles = title + " " + in.text();
        double[] size = in.numbers(2);
        int rows = (int) size[0];
        int columns = (int) size[1];
        if (2.0 * rows * columns > file.size()) {
            throw in.error("the file is too short for " + rows + " rows of " + columns + " values.");
        }
        double[] lats = axis(file, in.numbers(2), rows);
        double[] lons = axis(file, in.numbers(2), columns);
        double missing = in.numbers(1)[0];
        Matcher width = WIDTH.matcher(in.text());
        IntFunction<double[]> lines =
                rows(in.fork(), columns, width.find() ? Integer.parseInt(width.group(1)) : 0, missing);
        for (int row = 0; row < rows; row++) {
            in.skipRow(columns);
        }
        Matcher unit = UNIT.matcher(titles);
        // DTU's titles state none; its reader, PERTH3, takes centimetres.
        String usual =
                name.equals("amplitude") && titles.toUpperCase(Locale.ROOT).contains("DTU") ? "cm" : "";
        return new Layer(name, unit.find() ? unit.group(1) : usual, title, lons, lats, false, lines);
    }

    /** Reads on from the last row that was asked for, or starts again for an earlier one. */
    private static IntFunction<double[]> rows(NumberLines start, int columns, int width, double missing) {
        return new IntFunction<>() {
            private NumberLines in = start.fork();
            private int next;

            @Override
            public double[] apply(int row) {
                if (row < next) {
                    in = start.fork();
                    next = 0;
                }
                for (; next < row; next++) {
                    in.skipRow(columns);
                }
                next++;
                double[] values = in.row(columns, width);
                Arrays.setAll(values, i -> values[i] == missing ? Double.NaN : values[i]);
                return values;
            }
        };
    }

    private static double[] axis(InputFile file, double[] ends, int count) {
        return Layer.axis(file, ends[0], (ends[1] - ends[0]) / (count - 1), count);
    }
}
