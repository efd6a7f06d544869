package org.cotidal.processes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.store.internal.StoredDatums;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:ListModels} process. */
@DescribeProcess(
        title = "List the models",
        description = "Lists the stored models that the caller may read, with their waves, surfaces, conventions and"
                + " published layers.")
public final class ListModelsProcess {
    @DescribeResult(
            name = "result",
            description =
                    "JSON: 'models'. Each says whether it is 'published', and whether its layers are 'stale':"
                            + " drawn from an earlier version of it. One whose file cannot be read has an 'error' that says why."
                            + " 'otherLayers' are those of points, and of models that are no longer stored."
                            + " A model's 'origin' says what it was made from, and its RMS error (m) at withheld observations."
                            + " 'epoch' is that of its tidal datums, and 'tiedTo' names the datums that it has official values of."
                            + " 'editor' says whether the caller is one, and 'changing' names what running calls may still change.")
    public Report execute(
            @DescribeParameter(
                            name = "model",
                            min = 0,
                            description = "List this model alone. An editor also gets its 'history':"
                                    + " the report of each process that made or changed it.")
                    @Nullable
                    String model,
            Access access) {
        // Asked first, so that whatever it does not name is listed as its last call left it.
        List<String> changing = access.changing();
        if (model != null) {
            return new Report(new Listing(
                    List.of(describe(model, access, access.isEditor())), List.of(), access.isEditor(), changing));
        }
        List<Entry> entries = new ArrayList<>();
        for (String name : access.models()) {
            try {
                entries.add(describe(name, access, false));
            } catch (InputException e) {
                entries.add(new Entry(
                        name,
                        null,
                        List.of(),
                        List.of(),
                        null,
                        null,
                        List.of(),
                        false,
                        access.layers(name),
                        null,
                        null,
                        null,
                        e.getMessage()));
            }
        }
        return new Report(new Listing(entries, access.otherLayers(), access.isEditor(), changing));
    }

    /** The history is kept from other callers because it names the host's files. */
    private static Entry describe(String name, Access access, boolean withHistory) {
        try (StoredModel stored = access.openToList(name)) {
            TideModel model = stored.model();
            StoredDatums datums = StoredDatums.of(stored);
            return new Entry(
                    name,
                    stored.created(),
                    model.constituents(),
                    model.surfaces(),
                    model.conventions(),
                    datums.epoch().toString(),
                    datums.stations().stream()
                            .flatMap(tie -> tie.heights().keySet().stream())
                            .distinct()
                            .sorted()
                            .toList(),
                    access.hasStaleLayers(stored),
                    access.layers(name),
                    access.land(name).orElse(null),
                    ModelOrigin.of(stored.history()),
                    withHistory ? stored.history() : null,
                    null);
        }
    }

    record Listing(List<Entry> models, List<Publisher.Layer> otherLayers, boolean editor, List<String> changing) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Entry(
            String name,
            @Nullable Instant created,
            List<Constituent> constituents,
            List<Surface> surfaces,
            @Nullable Conventions conventions,
            @Nullable String epoch,
            List<Datum> tiedTo,
            boolean stale,
            List<Publisher.Layer> layers,
            Publisher.@Nullable Layer land,
            @Nullable ModelOrigin origin,
            @Nullable Map<String, JsonNode> history,
            @Nullable String error) {
        @JsonProperty
        boolean published() {
            return !layers.isEmpty();
        }
    }
}
