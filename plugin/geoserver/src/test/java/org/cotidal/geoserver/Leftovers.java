package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.scratch.ScratchServer;

/** Looks for what a model has left in a data directory. */
final class Leftovers {
    private Leftovers() {}

    /** The files and folders of the catalog, the tile cache and the grids whose paths hold this text. */
    static List<String> named(String text, ScratchServer server) throws IOException {
        try (Stream<Path> files = Files.walk(server.dataDirectory())) {
            return files.map(file -> server.dataDirectory().relativize(file))
                    .filter(file -> !file.startsWith("cotidal/models") && !file.startsWith("cotidal/data"))
                    .map(Path::toString)
                    .filter(path -> path.contains(text))
                    .toList();
        }
    }
}
