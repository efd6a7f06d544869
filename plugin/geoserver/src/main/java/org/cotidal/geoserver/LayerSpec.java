package org.cotidal.geoserver;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cotidal.processes.Publisher;
import org.jspecify.annotations.Nullable;

/**
 * A drawn layer: all that is needed to enter it in the catalog from the files of its edition, and to draw it again.
 *
 * @param name of the store and the layer, without the workspace
 * @param styles the default first; each has a file of its name with {@code .sld}
 * @param meanAmplitude of a wave over its cells, in metres
 */
record LayerSpec(
        String name,
        Subject subject,
        String title,
        String description,
        List<Publisher.Band> bands,
        List<String> styles,
        @Nullable Double meanAmplitude) {
    /** A record on disk that lacks a field is thereby unreadable, like any other damaged one. */
    LayerSpec {
        Stream.of(name, subject.quantity(), subject.relativeTo(), title, description, bands, styles)
                .forEach(Objects::requireNonNull);
    }

    LayerSpec(
            String name,
            Subject subject,
            String title,
            String description,
            List<Publisher.Band> bands,
            List<String> styles) {
        this(name, subject, title, description, bands, styles, null);
    }

    LayerSpec withMeanAmplitude(double metres) {
        return new LayerSpec(name, subject, title, description, bands, styles, metres);
    }

    /** Where the data of a layer of this name and subject lie. */
    static Path source(Path folder, String name, Subject subject) {
        return folder.resolve(name + (subject.hasFeatures() ? ".gpkg" : subject.time() == null ? ".tif" : ""));
    }

    Path source(Path folder) {
        return source(folder, name, subject);
    }

    static String styleFile(String style) {
        return style + ".sld";
    }
}
