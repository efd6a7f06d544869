package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.fit.Fit;
import org.cotidal.formats.Json;
import org.cotidal.formats.store.Archives;
import org.cotidal.formats.store.Attachment;
import org.cotidal.formats.store.StoredModel;

/** A fit with the inputs that it was begun with, as it is kept in a model for a later update. */
record StoredFit(FitOptions options, Fit fit) {
    private static final String FOLDER = "fit/";
    private static final String RECIPE = FOLDER + "recipe.json";

    /** The one attachment of Cotidal 1.0.0, which holds the recipe and the fit in a row. */
    private static final String UNNAMED = "fit";

    private record Recipe(FitOptions options, Conventions conventions, List<String> sources) {}

    static StoredFit begin(FitOptions options, Optional<GravityModel> gravity, Conventions conventions) {
        return new StoredFit(options.settled(), Fit.begin(options.settled(), gravity, conventions));
    }

    /** This fit, once sure that a later request asks for nothing else than it was begun with. */
    StoredFit resumed(FitOptions asked, Optional<GravityModel> named) {
        JsonNode stored = Json.MAPPER.valueToTree(options());
        for (Map.Entry<String, JsonNode> input :
                Json.MAPPER.<JsonNode>valueToTree(asked).properties()) {
            if (!input.getValue().equals(stored.get(input.getKey()))) {
                throw kept(input.getKey());
            }
        }
        if (named.isPresent()
                && !named.map(GravityModel::summary).equals(fit.gravity().map(GravityModel::summary))) {
            throw kept("gravity");
        }
        return this;
    }

    static InputException kept(String input) {
        return new InputException(
                input + ": an update keeps what the model was first fitted with. Leave this input out, or fit"
                        + " all the observations again.");
    }

    Map<String, Attachment> attachments(FitDepths depths) {
        Map<String, Attachment> attachments = new TreeMap<>(depths.attachments());
        Recipe recipe = new Recipe(options, fit.conventions(), fit.sources());
        attachments.put(RECIPE, out -> out.write(Json.MAPPER.writeValueAsBytes(recipe)));
        fit.entries().forEach((name, entry) -> attachments.put(FOLDER + name, Archives.attachment(entry)));
        return attachments;
    }

    /** Empty if the model was stored without its sums. */
    static Optional<StoredFit> readFrom(StoredModel stored) {
        Fit.Entries entries = new Fit.Entries() {
            @Override
            public <T> Optional<T> read(String name, Function<Archive.Reader, T> reader) {
                return stored.attachment(FOLDER + name, Archives.reader(reader));
            }
        };
        return stored.attachment(RECIPE, in -> Json.MAPPER.readValue(in.readAllBytes(), Recipe.class))
                .map(recipe -> new StoredFit(
                        recipe.options(),
                        Fit.readFrom(recipe.options(), recipe.conventions(), recipe.sources(), entries)))
                .or(() -> stored.attachment(UNNAMED, Archives.reader(in -> readUnnamed(in, report(stored)))));
    }

    /** The report of the fit or update that the model came from. */
    static JsonNode report(StoredModel stored) {
        return stored.history().getOrDefault(FitModelProcess.NAME, Json.MAPPER.createObjectNode());
    }

    private static StoredFit readUnnamed(Archive.Reader in, JsonNode report) {
        try {
            Recipe recipe = Json.MAPPER.readValue(in.text(), Recipe.class);
            long heights = report.path("heights").asLong();
            double end = report.hasNonNull("end")
                    ? Times.seconds(Instant.parse(report.path("end").asText()))
                    : Double.NaN;
            return new StoredFit(
                    recipe.options(),
                    Fit.readUnnamed(recipe.options(), recipe.conventions(), recipe.sources(), heights, end, in));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
