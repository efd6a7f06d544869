package org.cotidal.geoserver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.processes.Publisher;

/** Settles which layers a call of Publish is to draw, refusing what the model cannot give before any is drawn. */
final class LayerPlanner {
    private final TideModel model;
    private final Publisher.Request request;
    private final Map<String, LayerPlan> plans = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** Plans what the request asks for, after the quantities that are {@code published} already. */
    LayerPlanner(TideModel model, Publisher.Request request, List<LayerSpec> published) {
        this.model = model;
        this.request = request;
        if (!request.replace()) {
            published.forEach(layer -> addIfPossible(layer.quantity(), " is no longer published: "));
        }
        if (request.quantities().isEmpty()) {
            addFields();
        }
        for (String quantity : request.quantities()) {
            if (quantity.equalsIgnoreCase("all")) {
                addFields();
            } else if (!quantity.isEmpty()) {
                add(quantity);
            }
        }
        if (plans.isEmpty()) {
            throw new InputException(("There is nothing to publish. " + String.join(" ", warnings)).strip());
        }
    }

    List<LayerPlan> plans() {
        return List.copyOf(plans.values());
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void addFields() {
        model.constituents().forEach(wave -> add(wave.name()));
        model.surfaces().forEach(surface -> addIfPossible(surface.toString(), " is not published: "));
    }

    private void addIfPossible(String quantity, String otherwise) {
        try {
            add(quantity);
        } catch (InputException e) {
            warnings.add(quantity + otherwise + e.getMessage());
        }
    }

    private void add(String quantity) {
        LayerPlan plan = plan(quantity);
        plans.putIfAbsent(plan.quantity(), plan);
    }

    private LayerPlan plan(String quantity) {
        GridRequest grid = request.grid();
        for (Surface surface : Surface.values()) {
            if (surface.name().equalsIgnoreCase(quantity)) {
                if (!model.surfaces().contains(surface)) {
                    // Throws, with the reason.
                    model.surface(surface);
                }
                if (surface != Surface.SST) {
                    HeightConversion.of(model.conventions(), grid.ellipsoid(), grid.tideSystem());
                }
                return LayerPlan.of(surface, grid);
            }
        }
        return Constituent.find(quantity)
                .filter(model.constituents()::contains)
                .map(wave -> LayerPlan.of(wave, model.conventions()))
                .orElseThrow(() -> new InputException("The model has no '" + quantity + "'. Its waves are "
                        + model.constituents() + " and its surfaces " + model.surfaces() + "."));
    }
}
