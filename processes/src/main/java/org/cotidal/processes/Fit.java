package org.cotidal.processes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.Json;
import org.cotidal.formats.observation.Observations;
import org.jspecify.annotations.Nullable;

/** A fit in progress or put by: its options, gravity model and conventions, and its method's sums. */
final class Fit {
    private final Recipe recipe;
    private final Optional<GravityModel> gravity;
    private final Ledger ledger;
    private final FitMethod method;
    private final List<String> sources;
    private final List<String> warnings = new ArrayList<>();
    private ReadSummary constants = ReadSummary.EMPTY;
    private boolean priorHasLevel;

    private record Recipe(FitOptions options, Conventions conventions, List<String> sources) {}

    /** What one request brings: observations with the name of their source, further gauges, and a model to start from. */
    record Material(String source, Observations observations, List<Station> gauges, TideModel prior) {}

    private Fit(Recipe recipe, Optional<GravityModel> gravity, Ledger ledger, Archive.@Nullable Reader sums) {
        this.recipe = recipe;
        this.gravity = gravity;
        this.ledger = ledger;
        sources = new ArrayList<>(recipe.sources());
        method = recipe.options().chosenMethod() == FitOptions.Method.ORTHONORMAL
                ? new OrthonormalMethod(recipe.options(), gravity, sums)
                : new MappingMethod(recipe.options(), gravity, sums);
    }

    static Fit begin(FitOptions options, Optional<GravityModel> gravity, Conventions conventions) {
        if (gravity.isPresent() && conventions.reference() != Reference.ELLIPSOID) {
            throw new InputException(
                    "gravity: a geoid can be taken only off heights above an ellipsoid, and the reference of"
                            + " these is '" + conventions.reference()
                            + "'. Leave gravity out, or state their ellipsoid.");
        }
        Fit fit = new Fit(new Recipe(options.settled(), conventions, List.of()), gravity, new Ledger(), null);
        options.unused()
                .forEach(input -> fit.warn("The input " + input + " was ignored: method " + options.chosenMethod()
                        + " has no use for it."));
        return fit;
    }

    /** This fit, once sure that a later request asks for nothing else than it was begun with. */
    Fit resumed(FitOptions asked, Optional<GravityModel> named) {
        JsonNode stored = Json.MAPPER.valueToTree(options());
        for (Map.Entry<String, JsonNode> input :
                Json.MAPPER.<JsonNode>valueToTree(asked).properties()) {
            if (!input.getValue().equals(stored.get(input.getKey()))) {
                throw kept(input.getKey());
            }
        }
        if (named.isPresent() && !named.map(GravityModel::summary).equals(gravity.map(GravityModel::summary))) {
            throw kept("gravity");
        }
        return this;
    }

    private static InputException kept(String input) {
        return new InputException(
                input + ": an update keeps what the model was first fitted with. Leave this input out, or fit"
                        + " all the observations again.");
    }

    FitOptions options() {
        return recipe.options();
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    FitMethod.Outcome add(Material material, Progress progress) {
        Observations given = material.observations();
        DoubleUnaryOperator shift = shiftFrom(given.conventions());
        HeightSource none = HeightSource.of(recipe.conventions(), List.of());
        List<Station> stations = new ArrayList<>(material.gauges());
        if (given.holdsConstants()) {
            given.stations()
                    .forEach(station -> stations.add(new Station(
                            station.name(),
                            station.lon(),
                            station.lat(),
                            station.pass(),
                            station.mean() + shift.applyAsDouble(station.lat()),
                            station.constants())));
            constants = given.summary();
        }
        if (recipe.conventions().tide() == TideKind.GEOCENTRIC
                && (!material.gauges().isEmpty()
                        || material.prior().conventions().tide() == TideKind.OCEAN)) {
            warn(
                    "The heights hold the geocentric tide, but the gauges or the prior hold the ocean tide. They differ by the load tide, a few centimetres.");
        }
        sources.add(material.source());
        priorHasLevel = material.prior().surfaces().contains(Surface.MSL);
        HeightSource heights =
                given.holdsConstants() ? none : ledger.admit(given.heights(), recipe.conventions(), shift);
        return method.add(heights, stations, material.prior(), progress);
    }

    /** Metres to add, by latitude, to bring heights into this fit's conventions. */
    private DoubleUnaryOperator shiftFrom(Conventions given) {
        Conventions own = recipe.conventions();
        if (given.equals(own)) {
            return lat -> 0;
        }
        if (given.reference() != own.reference()
                || given.tide() != own.tide()
                || given.ellipsoid() == Ellipsoid.UNKNOWN
                || own.ellipsoid() == Ellipsoid.UNKNOWN) {
            throw new InputException("update: these observations have " + describe(given) + ", but the model has "
                    + describe(own) + ".");
        }
        return HeightConversion.of(given, own.ellipsoid(), own.tideSystem())::shift;
    }

    private static String describe(Conventions conventions) {
        return "reference " + conventions.reference() + ", ellipsoid " + conventions.ellipsoid() + " and tide "
                + conventions.tide();
    }

    FitReport report(String name, FitMethod.Outcome outcome) {
        TideModel model = outcome.model();
        ReadSummary reading = outcome.reading().plus(constants);
        List<String> all = Stream.of(reading.warnings(), warnings, aboutLevel(model))
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new FitReport(
                name,
                options().chosenMethod(),
                model.constituents(),
                model.surfaces(),
                model.conventions(),
                reading.heights(),
                outcome.statistics(),
                reading.dropped(),
                sources,
                reading.formats(),
                options(),
                gravity.map(GravityModel::summary).orElse(null),
                all);
    }

    private List<String> aboutLevel(TideModel model) {
        if (!model.surfaces().contains(Surface.MSL)) {
            return List.of("The model has no mean sea level: " + model.whyNoLevel() + ".");
        }
        List<String> notes = new ArrayList<>();
        if (model.conventions().ellipsoid() == Ellipsoid.UNKNOWN) {
            notes.add(
                    "The heights do not state their ellipsoid, so msl cannot be gridded. Fit again, giving ellipsoid.");
        }
        if (gravity.isEmpty() && !priorHasLevel) {
            notes.add(
                    "Without a gravity model, msl misses the geoid's detail away from the observations, by decimetres or more. Give gravity.");
        }
        return notes;
    }

    void writeTo(Archive.Writer out) {
        out.text(Json.MAPPER
                .valueToTree(new Recipe(options(), recipe.conventions(), sources))
                .toString());
        out.count(gravity.isPresent() ? 1 : 0);
        gravity.ifPresent(model -> model.writeTo(out));
        ledger.writeTo(out);
        method.writeTo(out);
    }

    static Fit readFrom(Archive.Reader in) {
        try {
            Recipe recipe = Json.MAPPER.readValue(in.text(), Recipe.class);
            Optional<GravityModel> gravity =
                    in.count() == 0 ? Optional.empty() : Optional.of(GravityModel.readFrom(in));
            return new Fit(recipe, gravity, Ledger.readFrom(in), in);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
