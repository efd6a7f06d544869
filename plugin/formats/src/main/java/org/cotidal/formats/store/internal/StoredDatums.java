package org.cotidal.formats.store.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.formats.Json;
import org.cotidal.formats.store.Attachment;
import org.cotidal.formats.store.StoredModel;

/** The official datums that a model is tied to, and their epoch, as it keeps them. Its surfaces are found when they are used. */
public record StoredDatums(Epoch epoch, List<Tie> stations) {
    public static final StoredDatums NONE = new StoredDatums(Epoch.STANDARD, List.of());

    private static final String ENTRY = "datums.json";

    public static StoredDatums of(StoredModel stored) {
        return stored.attachment(ENTRY, in -> Json.MAPPER.readValue(in.readAllBytes(), StoredDatums.class))
                .orElse(NONE);
    }

    public DatumOptions options() {
        return new DatumOptions(epoch, stations, false);
    }

    /** A model's attachments, with these in place of any earlier datums. */
    public Map<String, Attachment> among(Map<String, Attachment> others) {
        Map<String, Attachment> all = new TreeMap<>(others);
        all.remove(ENTRY);
        if (!equals(NONE)) {
            all.put(ENTRY, out -> out.write(Json.MAPPER.writeValueAsBytes(this)));
        }
        return all;
    }
}
