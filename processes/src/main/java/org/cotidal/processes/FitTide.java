package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.fit.Fit;
import org.cotidal.engine.internal.fit.OceanTide;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.Coast;
import org.cotidal.formats.Json;
import org.cotidal.formats.store.StoredModel;
import org.jspecify.annotations.Nullable;

/** Makes a fit's observations, gauges and prior agree on the ocean tide, as far as the load can be had. */
final class FitTide {
    /** A fit that is quick, and good enough for the load: its errors of some centimetres move that by a millimetre. */
    private static final FitOptions ROUGH =
            Json.MAPPER.convertValue(Map.of("method", "refined", "resolution", 3), FitOptions.class);

    private final LoadInputs world;
    private final @Nullable StoredModel global;
    private final @Nullable StoredModel prior;
    private final Progress progress;
    private final List<String> notes = new ArrayList<>();

    /** Takes the model that {@code world} names, and the prior. */
    FitTide(LoadInputs world, @Nullable StoredModel global, @Nullable StoredModel prior, Progress progress) {
        this.world = world;
        this.global = global;
        this.prior = prior;
        this.progress = progress;
    }

    /** What was done, for the report. */
    List<String> notes() {
        return notes;
    }

    /**
     * Geocentric observations lose their load if a global model is named, or if they meet the ocean tide. A model that
     * was begun as geocentric stays so.
     *
     * @param earlier the tide of the model that is being updated
     */
    Fit.Material agree(Fit.Material given, Optional<TideKind> earlier, @Nullable Box bbox) {
        boolean wanted = earlier.map(tide -> tide == TideKind.OCEAN)
                .orElse(global != null
                        || !given.gauges().isEmpty()
                        || given.prior().conventions().tide() == TideKind.OCEAN);
        Fit.Material material = given;
        if (wanted && given.heights().conventions().tide() == TideKind.GEOCENTRIC) {
            boolean mayBeGlobal = earlier.isEmpty() && (bbox == null || bbox.width() > 180);
            material = fromModels()
                    .or(() -> mayBeGlobal ? fromRoughFit(given) : Optional.empty())
                    .map(load -> given.with(
                            OceanTide.of(given.heights(), load),
                            OceanTide.of(given.stations(), load),
                            given.gauges(),
                            given.prior()))
                    .orElse(given);
        }
        if (prior != null && material.heights().conventions().tide() == TideKind.OCEAN) {
            LoadTide own = LoadInputs.tide(prior, global, progress);
            if (own.converts(TideKind.OCEAN) && own.isKnown()) {
                notes.add("The prior is geocentric, so its load tide was taken off.");
                material = material.with(
                        material.heights(), material.stations(), material.gauges(), own.as(TideKind.OCEAN));
            }
        }
        if (notes.isEmpty() && !world.equals(LoadInputs.NONE)) {
            notes.add("The inputs globalModel and frame were ignored: they serve to fit the ocean tide to geocentric"
                    + " observations. If these are geocentric and do not say so, give tideKind.");
        }
        return material;
    }

    private Optional<TideModel> fromModels() {
        StoredModel source = global != null ? global : prior;
        if (source == null || source.model().constituents().isEmpty()) {
            return Optional.empty();
        }
        Optional<TideModel> load = load(LoadInputs.tide(source, null, progress), "model '" + source.name() + "'");
        if (load.isEmpty() && global != null) {
            throw new InputException("globalModel: '" + source.name() + "' is not a global model.");
        }
        return load;
    }

    private Optional<TideModel> fromRoughFit(Fit.Material given) {
        Fit.Material alone =
                given.with(given.heights(), given.stations(), List.of(), new TideModel(Conventions.UNKNOWN));
        Fit fit = Fit.begin(ROUGH, Optional.empty(), given.heights().conventions());
        TideModel rough;
        try {
            rough = fit.add(fit.take(alone, progress), progress).model();
        } catch (InputException tooFew) {
            // The fit proper has the gauges too. It says that they disagree, or what else is wrong.
            return Optional.empty();
        }
        return load(new LoadTide(rough, null, Coast::land, progress), "a rough first fit");
    }

    private Optional<TideModel> load(LoadTide tide, String source) {
        if (!tide.isKnown()) {
            return Optional.empty();
        }
        LoadTide seen = world.ofAltimetry(tide);
        notes.add("The load tide of " + source
                + " was taken off the geocentric observations, so this model holds the ocean tide.");
        notes.addAll(seen.warnings());
        return Optional.of(seen.radial());
    }
}
