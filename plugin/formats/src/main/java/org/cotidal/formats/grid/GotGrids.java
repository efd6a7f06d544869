package org.cotidal.formats.grid;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;

/**
 * The text files of the Goddard Ocean Tide models: the amplitudes, then the phases, each after seven lines. Those hold
 * two titles (with the wave, and the unit in brackets), the rows and columns, the first and last latitude, the first
 * and last longitude, the mark of no value, and a Fortran format. Values run row by row from the south.
 */
final class GotGrids {
    private static final Pattern START =
            Pattern.compile("(?is)[^\\n]*amplitude[^\\n]*\\n[^\\n]*\\n\\s*\\d+ +\\d+\\s.*");
    private static final Pattern UNIT = Pattern.compile("\\(([cm]?m)\\)", Pattern.CASE_INSENSITIVE);

    private GotGrids() {}

    static Optional<GridFile> open(InputFile file) {
        if (!START.matcher(new String(file.head(400), StandardCharsets.ISO_8859_1))
                .matches()) {
            return Optional.empty();
        }
        try (TextInput in = TextInput.open(file)) {
            List<Layer> layers = List.of(layer("amplitude", file, in), layer("phase", file, in));
            if (Words.next(in) != null) {
                throw in.error("there is more after the phases.");
            }
            String title = layers.get(0).description();
            return Optional.of(new GridFile(file, layers, name -> name.equals("constituent") ? title : "", () -> {}));
        }
    }

    private static Layer layer(String name, InputFile file, TextInput in) {
        String title = next(in).toString();
        Matcher unit = UNIT.matcher(title + in.readLine());
        Words size = next(in);
        int rows = size.count(0);
        int columns = size.count(1);
        if (2.0 * rows * columns > file.size()) {
            throw in.error("the file is too short for " + rows + " rows of " + columns + " values.");
        }
        double[] lats = axis(file, next(in), rows);
        double[] lons = axis(file, next(in), columns);
        double missing = next(in).number(0);
        in.readLine();
        Limit.checkMemory(2.0 * Double.BYTES * rows * columns, file.name());
        double[][] values = new double[rows][columns];
        for (double[] row : values) {
            for (int filled = 0; filled < columns; ) {
                Words words = next(in);
                if (filled + words.size() > columns) {
                    throw in.error("a row of " + columns + " values does not end with this line.");
                }
                for (int i = 0; i < words.size(); i++) {
                    double value = words.number(i);
                    row[filled++] = value == missing ? Double.NaN : value;
                }
            }
        }
        return new Layer(name, unit.find() ? unit.group(1) : "", title, lons, lats, false, row -> values[row]);
    }

    private static double[] axis(InputFile file, Words ends, int count) {
        return Layer.axis(file, ends.number(0), (ends.number(1) - ends.number(0)) / (count - 1), count);
    }

    private static Words next(TextInput in) {
        Words words = Words.next(in);
        if (words == null) {
            throw in.error("the file ends before its amplitudes and phases do.");
        }
        return words;
    }
}
