package org.cotidal.processes.internal.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;

/**
 * What a layer shows, in a file beside its own. A style names neither a model nor a quantity: the map's functions take both
 * from beside the layer that GeoServer has let the caller read. So no style draws more than that layer shows.
 */
public record LayerNote(String quantity, CurrentLevel level) {
    private static final String MODEL = "drawn";

    /** Keeps the model as it is now with the layers in a folder, whose marks then match their colours whatever becomes of it. */
    public static void keepModel(StoredModel model, Path folder) throws IOException {
        new ModelStore(folder).keep(model, MODEL);
    }

    static StoredModel openModel(Path layer) {
        return new ModelStore(layer.resolveSibling("")).open(MODEL);
    }

    /** Takes the layer's file or mosaic folder. */
    public void keepBeside(Path layer) throws IOException {
        Files.writeString(file(layer), quantity + " " + level.name());
    }

    static Optional<LayerNote> beside(Path layer) throws IOException {
        if (!Files.exists(file(layer))) {
            return Optional.empty();
        }
        String[] words = Files.readString(file(layer)).split(" ", -1);
        return Optional.of(new LayerNote(words[0], CurrentLevel.valueOf(words[1])));
    }

    private static Path file(Path layer) {
        return layer.resolveSibling(layer.getFileName() + ".note");
    }
}
