package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.fit.Fit;
import org.cotidal.formats.Json;

/** A fit with the inputs that it was begun with, as it is kept in a model for a later update. */
record StoredFit(FitOptions options, Fit fit) {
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

    private static InputException kept(String input) {
        return new InputException(
                input + ": an update keeps what the model was first fitted with. Leave this input out, or fit"
                        + " all the observations again.");
    }

    void writeTo(Archive.Writer out) {
        out.text(Json.MAPPER
                .valueToTree(new Recipe(options, fit.conventions(), fit.sources()))
                .toString());
        fit.writeTo(out);
    }

    static StoredFit readFrom(Archive.Reader in) {
        try {
            Recipe recipe = Json.MAPPER.readValue(in.text(), Recipe.class);
            return new StoredFit(
                    recipe.options(), Fit.readFrom(recipe.options(), recipe.conventions(), recipe.sources(), in));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
