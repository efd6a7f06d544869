package org.cotidal.geoserver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.LoadGrids;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.prediction.TideQuantity;
import org.cotidal.processes.Publisher;

/** Settles which layers a call of Publish is to draw, refusing what the model cannot give before any is drawn. */
final class LayerPlanner {
    private final TideModel model;
    private final DatumOptions datums;
    private final boolean hasGauges;
    private final Publisher.Request request;
    private final Map<String, LayerPlan> plans = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean withGauges;

    /** Plans what the request asks for, after the layers that are {@code published} already. */
    LayerPlanner(
            TideModel model,
            DatumOptions datums,
            boolean hasGauges,
            Publisher.Request request,
            List<LayerSpec> published) {
        this.model = model;
        this.datums = datums;
        this.hasGauges = hasGauges;
        this.request = request;
        if (!request.replace()) {
            published.stream()
                    .filter(layer -> !layer.subject().equals(Subject.LAND))
                    .forEach(layer -> addIfPossible(layer.subject(), " is no longer published: "));
        }
        if (request.quantities().isEmpty()) {
            addFields();
            addCurrents(false);
        }
        for (String quantity : request.quantities()) {
            if (quantity.equalsIgnoreCase("all")) {
                addFields();
                Arrays.stream(TideQuantity.values())
                        .filter(this::isAmongAll)
                        .forEach(derived -> add(asked(derived.toString())));
                addCurrents(true);
            } else if (!quantity.isEmpty()) {
                add(asked(quantity));
            }
        }
        if (request.time() != null && request.quantities().stream().noneMatch("speed"::equalsIgnoreCase)) {
            add(asked(TideQuantity.TIDE_HEIGHT.toString()));
        }
        if (plans.isEmpty() && !withGauges) {
            throw new InputException(("There is nothing to publish. " + String.join(" ", warnings)).strip());
        }
        if (plans.values().stream()
                .flatMap(plan -> plan.subject().levels().stream())
                .anyMatch(LayerPlanner::takesEveryWave)) {
            ConstantsReview.ofModel(model.constituents()).ifPresent(warnings::add);
        }
    }

    /** The layers of grids. */
    List<LayerPlan> plans() {
        return List.copyOf(plans.values());
    }

    boolean withGauges() {
        return withGauges;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A datum that is counted from itself would be zero everywhere. */
    private boolean isAmongAll(TideQuantity quantity) {
        return quantity != TideQuantity.TIDE_HEIGHT
                && quantity.availableIn(model)
                && quantity.level().stream().allMatch(level -> level != request.zero() && !datums.lacks(level));
    }

    private static boolean takesEveryWave(Datum level) {
        return level.isTidal() && level != Datum.MHWS && level != Datum.MLWS;
    }

    private Subject asked(CurrentQuantity quantity) {
        return new Subject(
                quantity.toString(),
                Datum.MSL,
                quantity.equals(CurrentQuantity.SPEED) ? request.time() : null,
                request.level() == CurrentLevel.SURFACE);
    }

    private Subject asked(String quantity) {
        return TideQuantity.find(quantity)
                .map(derived -> new Subject(
                        derived.toString(),
                        derived.isHeight() ? request.zero() : Datum.MSL,
                        derived == TideQuantity.TIDE_HEIGHT ? request.time() : null))
                .or(() -> CurrentQuantity.find(quantity).map(this::asked))
                .orElse(Subject.of(quantity));
    }

    private void addFields() {
        model.constituents().forEach(wave -> add(Subject.of(wave.name())));
        model.surfaces().forEach(surface -> addIfPossible(Subject.of(surface.toString()), " is not published: "));
        withGauges |= hasGauges;
    }

    /** Those of {@code all}, or else the few that cost little and say most. */
    private void addCurrents(boolean all) {
        List<CurrentQuantity> wanted = new ArrayList<>();
        if (request.time() != null) {
            wanted.add(CurrentQuantity.SPEED);
        }
        wanted.add(CurrentQuantity.SPRING_SPEED);
        if (all) {
            wanted.add(CurrentQuantity.POWER_DENSITY);
        }
        (all ? CurrentQuantity.wavesOf(model) : Constituent.list("M2"))
                .forEach(wave -> wanted.add(CurrentQuantity.ellipse(wave)));
        wanted.stream().filter(quantity -> quantity.availableIn(model)).forEach(quantity -> add(asked(quantity)));
    }

    private void addIfPossible(Subject subject, String otherwise) {
        try {
            add(subject);
        } catch (InputException e) {
            warnings.add(subject.suffix() + otherwise + e.getMessage());
        }
    }

    private void add(Subject subject) {
        String quantity = subject.quantity();
        if (quantity.equalsIgnoreCase(Subject.GAUGES.quantity())) {
            addGauges();
            return;
        }
        LayerPlan plan = TideQuantity.find(quantity)
                .map(derived -> plan(derived, subject))
                .or(() -> CurrentQuantity.find(quantity).map(current -> plan(current, subject)))
                .or(() -> WaveSuffix.LOAD.wave(quantity).map(this::planLoad))
                .or(() -> Surface.find(quantity).map(this::plan))
                .or(() -> Constituent.find(quantity)
                        .filter(model.constituents()::contains)
                        .map(wave -> LayerPlan.of(wave, model.conventions())))
                .orElseThrow(() -> new InputException("The model has no '" + quantity + "'. Its waves are "
                        + model.constituents() + ", its surfaces " + model.surfaces() + ", and from waves come "
                        + Arrays.toString(TideQuantity.values()) + ". " + CurrentQuantity.NAMES));
        plans.put(plan.subject().suffix(), plan);
    }

    private void addGauges() {
        if (!hasGauges) {
            throw new InputException(
                    "The model lists no gauges" + (request.grid().box() == null ? "" : " in the bbox")
                            + ". Only one that FitModel made from gauges, by the dynamic method, does.");
        }
        withGauges = true;
    }

    private LayerPlan plan(TideQuantity quantity, Subject subject) {
        require(quantity);
        if (quantity == TideQuantity.TIDE_HEIGHT && subject.time() == null) {
            throw new InputException("start: tide_height needs the time at which its layer starts.");
        }
        subject.levels().forEach(level -> require(level, level == subject.relativeTo() ? "relativeTo" : "quantities"));
        return LayerPlan.of(quantity, subject, request.grid(), datums);
    }

    private LayerPlan plan(CurrentQuantity quantity, Subject subject) {
        quantity.require(model);
        if (quantity.equals(CurrentQuantity.SPEED) && subject.time() == null) {
            throw new InputException("start: speed needs the time at which its layer starts.");
        }
        return LayerPlan.of(quantity, subject);
    }

    private LayerPlan planLoad(Constituent wave) {
        LoadTide load = request.load();
        if (load == null) {
            throw new InputException("The model's load tide is not known.");
        }
        new LoadGrids(load).require(wave);
        load.warnings().stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
        return LayerPlan.ofLoad(wave);
    }

    private LayerPlan plan(Surface surface) {
        require(surface);
        return LayerPlan.of(surface, request.grid());
    }

    private void require(TideQuantity quantity) {
        if (!quantity.availableIn(model)) {
            throw new InputException("The model's waves, " + model.constituents() + ", do not give " + quantity + ".");
        }
    }

    private void require(Datum level, String input) {
        datums.require(level, input);
        if (level == Datum.ELLIPSOID) {
            require(Surface.MSL);
        }
        TideQuantity.find(level.toString()).ifPresent(this::require);
    }

    /** Each call throws, with the reason, where drawing would. */
    private void require(Surface surface) {
        if (!model.surfaces().contains(surface)) {
            model.source(surface);
        }
        if (surface != Surface.SST) {
            HeightConversion.of(
                    model.conventions(),
                    request.grid().ellipsoid(),
                    request.grid().tideSystem());
        }
    }
}
