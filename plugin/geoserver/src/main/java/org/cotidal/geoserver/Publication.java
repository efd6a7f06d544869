package org.cotidal.geoserver;

import java.util.Optional;
import org.geoserver.catalog.MetadataMap;
import org.jspecify.annotations.Nullable;

/**
 * One model's layers, or one layer of points, in one workspace. Each catalog entry made for them carries a mark in its metadata. Only marked
 * entries are ever changed or removed, and they are still found after an administrator renames them.
 */
record Publication(String model, String workspace) {
    static final String KEY = "cotidal";

    void mark(MetadataMap metadata, String name) {
        metadata.put(KEY, prefix() + name);
    }

    /** The name under which an entry was made for this publication; empty for any other entry. */
    Optional<String> nameIn(@Nullable MetadataMap metadata) {
        return metadata != null && metadata.get(KEY) instanceof String mark && mark.startsWith(prefix())
                ? Optional.of(mark.substring(prefix().length()))
                : Optional.empty();
    }

    String layerName(Subject subject) {
        return model + "_" + subject.suffix();
    }

    private String prefix() {
        return model + "/" + workspace + "/";
    }
}
