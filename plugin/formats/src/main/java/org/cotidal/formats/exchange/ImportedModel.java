package org.cotidal.formats.exchange;

import java.util.List;
import java.util.Locale;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;

/**
 * A model whose fields are read from its files, one at a time, when they are asked for. Keep the files until then.
 *
 * @param skipped each file or wave that was left out, with the reason
 */
public record ImportedModel(
        TideModel model, Layout layout, List<Grid> grids, List<String> skipped, List<String> warnings) {
    /** What the model came from. */
    public enum Layout {
        GRIDS,
        HARMONICS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One wave or surface.
     *
     * @param resolution degrees between rows
     */
    public record Grid(String quantity, String file, int columns, int rows, double resolution) {
        Grid(Object quantity, InputFile file, Lattice lattice) {
            this(quantity.toString(), file.name(), lattice.columns(), lattice.rows(), lattice.latStep());
        }
    }

    /** Reads the headers of the files. {@code progress} is heeded for cancelling while the fields are read, too. */
    public static ImportedModel of(InputFiles files, GridFormat format, ImportOptions options, Progress progress) {
        InputFile first = files.files().get(0);
        ImportedModel imported = files.files().size() == 1 && IersReader.recognizes(first)
                ? IersReader.read(first, options, progress)
                : new GridImport(format, options, progress).read(files);
        options.requireWaves(imported.model());
        return imported;
    }
}
