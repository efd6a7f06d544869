package org.cotidal.geoserver;

import java.nio.file.Path;
import java.util.List;
import org.cotidal.processes.Publisher;

/**
 * A drawn layer: all that is needed to enter it in the catalog from the files of its edition.
 *
 * @param name of the store and the layer, without the workspace
 * @param styles the default first; each has a file of its name with {@code .sld}
 */
record LayerSpec(
        String name,
        String quantity,
        String title,
        String description,
        List<Publisher.Band> bands,
        List<String> styles) {
    Path source(Path folder) {
        return folder.resolve(name + ".tif");
    }

    static String styleFile(String style) {
        return style + ".sld";
    }
}
