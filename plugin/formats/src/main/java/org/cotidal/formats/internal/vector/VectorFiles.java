package org.cotidal.formats.internal.vector;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.input.TextInput;
import org.jspecify.annotations.Nullable;

/** The one way into GeoJSON files, shapefiles and GeoPackages, which are known by their first bytes. */
public final class VectorFiles {
    private static final Pattern SIDECAR =
            Pattern.compile("(?i).*\\.(dbf|shx|prj|cpg|qix|qpj|qmd|qml|sb[nx]|fix|gpkg-(wal|shm))");

    private static final Pattern GEOJSON = Pattern.compile(
            "\"type\"\\s*:\\s*\"Feature(Collection)?\"|\"features\"\\s*:\\s*\\[\\s*\\{\\s*\"(geometry|properties)\"");

    private static final Pattern WHOLE = Pattern.compile("(?i).*\\.(shp|gpkg)");

    private VectorFiles() {}

    /** Some files, less those that only go with a shapefile or a GeoPackage among them. */
    public static List<InputFile> withoutSidecars(List<InputFile> files) {
        return files.stream().anyMatch(file -> WHOLE.matcher(file.fileName()).matches())
                ? files.stream()
                        .filter(file -> !SIDECAR.matcher(file.fileName()).matches())
                        .toList()
                : files;
    }

    /** Whether a file starts as GeoJSON's features do. */
    public static boolean isGeoJson(InputFile file, @Nullable Charset encoding) {
        // Blanks, a byte-order mark and the zeros of UTF-16 may come before the first brace.
        if (!new String(file.head(64), StandardCharsets.ISO_8859_1).matches("(?s)[^!-~]*([{\\[/].*)?")) {
            return false;
        }
        CharBuffer start = CharBuffer.allocate(1 << 14);
        try (TextInput text = TextInput.open(file, encoding)) {
            Reader rest = text.rest();
            int count = 0;
            while (count >= 0 && start.hasRemaining()) {
                count = rest.read(start);
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return GEOJSON.matcher(start.flip()).find();
    }

    public static boolean isGeoPackage(InputFile file) {
        return file.startsWith("SQLite format 3\0".getBytes(StandardCharsets.US_ASCII));
    }

    public static boolean isShapefile(InputFile file) {
        return file.startsWith(new byte[] {0, 0, 0x27, 0x0A});
    }

    /** The layers of one of some files. What is no GeoPackage or shapefile is taken for GeoJSON. */
    public static List<Layer> layers(InputFiles files, InputFile file, @Nullable Charset encoding, Progress progress) {
        if (isGeoPackage(file)) {
            return GeoPackageReader.layers(file);
        } else if (!isShapefile(file)) {
            return List.of(new GeoJsonReader(file, encoding, progress));
        } else if (SIDECAR.matcher(file.fileName()).matches()) {
            throw file.error("this is a shapefile's index. Name its .shp.");
        }
        String stem = file.name().replaceFirst("(?i)\\.shp(\\.\\w+)?$", "");
        return List.of(new ShapefileReader(
                file,
                ending -> files.beside(stem + "." + ending)
                        .or(() -> files.beside(stem + "." + ending.toUpperCase(Locale.ROOT))),
                encoding));
    }
}
