package org.cotidal.formats.grid.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;

/** The grid files of a bathymetry, each with the files that belong beside it. */
public final class DepthFiles implements AutoCloseable {
    private static final Pattern SIDECAR = Pattern.compile("(?i).*\\.(prj|msk|ovr|aux|xml|tfw|rrd|qml|vrt)");
    private static final int LONGEST_PRJ = 1 << 16;

    private final InputFiles files;
    private final Function<String, Optional<InputFiles>> beside;
    private final BiFunction<InputFile, Supplier<Optional<InputFile>>, Optional<GridFile>> geoTiff;
    private final List<InputFiles> found = new ArrayList<>();

    /**
     * Takes over some files.
     *
     * @param beside finds a file by name that is not among them, such as the .prj of the one file that was named
     * @param geoTiff opens a GeoTIFF, with the file of its mask
     */
    public DepthFiles(
            InputFiles files,
            Function<String, Optional<InputFiles>> beside,
            BiFunction<InputFile, Supplier<Optional<InputFile>>, Optional<GridFile>> geoTiff) {
        this.files = files;
        this.beside = beside;
        this.geoTiff = geoTiff;
    }

    String name() {
        return files.name();
    }

    List<InputFile> candidates() {
        return files.files().stream()
                .filter(file -> !SIDECAR.matcher(file.fileName()).matches())
                .toList();
    }

    /** Empty if the file is no grid. */
    Optional<GridFile> open(InputFile file) {
        return GridFormat.all(tiff -> geoTiff.apply(tiff, () -> sidecar(tiff.name() + ".msk")))
                .open(file)
                .or(() -> AsciiGrids.open(file))
                .or(() -> XyzGrids.open(file));
    }

    /** The text of a file's .prj; empty if it has none. */
    String prj(InputFile file) {
        String stem = file.name().replaceFirst("(?i)(\\.[^./]*)?(\\.(gz|bz2|xz))?$", "");
        return sidecar(stem + ".prj")
                .or(() -> sidecar(stem + ".PRJ"))
                .map(prj -> new String(prj.head(LONGEST_PRJ), StandardCharsets.UTF_8)
                        .replace("\uFEFF", "")
                        .strip())
                .orElse("");
    }

    private Optional<InputFile> sidecar(String name) {
        // Of equal files with one name in several folders, only the first is listed.
        boolean copy = files.skipped().contains(name + " (a copy)");
        List<InputFile> listed = files.files().stream()
                .filter(file -> copy
                        ? name.endsWith("/" + file.fileName())
                        : file.name().equalsIgnoreCase(name))
                .toList();
        if (listed.size() == 1) {
            return Optional.of(listed.get(0));
        }
        Optional<InputFiles> other = beside.apply(name);
        other.ifPresent(found::add);
        return other.map(InputFiles::single);
    }

    @Override
    public void close() {
        found.forEach(InputFiles::close);
        files.close();
    }
}
