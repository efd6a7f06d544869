package org.cotidal.formats.internal.vector;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;

/** The one way into GeoJSON files, shapefiles and GeoPackages, which are known by their first bytes. */
public final class VectorFiles {
    private VectorFiles() {}

    /**
     * The layers of some files. Among several files, those of no such format are passed over.
     *
     * @param beside finds by its name a file that was not asked for, such as a shapefile's {@code .prj}
     */
    public static List<VectorLayer> read(
            InputFiles files, Function<String, Optional<InputFile>> beside, Progress progress) {
        List<InputFile> all = files.files();
        List<VectorLayer> layers = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            InputFile file = all.get(i);
            progress.checkCancelled();
            progress.report((double) i / all.size(), "Reading " + file.name());
            String head = new String(file.head(16), StandardCharsets.ISO_8859_1);
            if (head.equals("SQLite format 3\0")) {
                layers.addAll(GeoPackageFile.read(file, progress));
            } else if (head.startsWith("\0\0\47\n") && !file.fileName().matches("(?i).*\\.(shx|sb[nx])")) {
                layers.add(Shapefile.read(file, projection(file, all, beside), progress));
            } else if (all.size() == 1 || file.fileName().matches("(?i).*\\.(geo)?json[ls]?") || head.startsWith("{")) {
                layers.add(GeoJsonFile.read(file));
            }
        }
        return layers;
    }

    private static Optional<InputFile> projection(
            InputFile shapes, List<InputFile> all, Function<String, Optional<InputFile>> beside) {
        String stem = shapes.name().replaceFirst("(?i)\\.shp(\\.\\w+)?$", "");
        String last = stem.substring(stem.lastIndexOf('/') + 1) + ".prj";
        // Of equal files with one name in several folders, only the first is listed.
        return all.stream()
                .filter(file -> file.name().equalsIgnoreCase(stem + ".prj"))
                .findFirst()
                .or(() -> beside.apply(stem + ".prj"))
                .or(() -> beside.apply(stem + ".PRJ"))
                .or(() -> all.stream()
                        .filter(file -> file.fileName().equalsIgnoreCase(last))
                        .findFirst());
    }
}
