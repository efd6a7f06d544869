package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.loading.Displacements;
import org.cotidal.engine.internal.loading.Origin;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.internal.coast.BundledShore;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.processes.internal.input.PointList;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:ComputeLoading} process. */
@DescribeProcess(
        title = "Compute ocean tide loading",
        description = "Computes how the weight of a model's tide moves the ground up, west and south, at places on land"
                + " or at sea. Give the places in points, or with their names in source, data or features. A regional"
                + " model needs globalModel.")
public final class ComputeLoadingProcess {
    @DescribeResult(
            name = "result",
            description = "For each point and wave, the amplitude (m) and Greenwich phase lag of each displacement:"
                    + " JSON, or a BLQ file for GNSS software.")
    public Loading execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            description = "The places: lon,lat in degrees, or several separated by semicolons.")
                    @Nullable
                    String points,
            LoadInputs world,
            ObservationInputs observations,
            Access access,
            Progress progress) {
        List<String> warnings = new ArrayList<>();
        List<Station> places = places(points, observations, warnings, access, progress);
        // Here the frame is the result's; a geocentric model is made ocean in its own.
        Origin frame = Objects.requireNonNullElse(world.frame(), Origin.CE);
        try (StoredModel stored = access.open(model);
                LoadInputs.Opened opened =
                        new LoadInputs(world.globalModel(), null).open(stored, access, progress.silent())) {
            Displacements load = Displacements.of(opened.tide(), BundledShore.shore(), places, frame, progress);
            warnings.addAll(load.warnings());
            // One gauge moves too little water to matter.
            warnings.addAll(Warnings.sentences(new ModelWarnings(stored)
                    .all().stream().filter(doubt -> doubt.station() == null).toList()));
            return new Loading(stored.name(), world.globalModel(), load, warnings);
        }
    }

    private static List<Station> places(
            @Nullable String points,
            ObservationInputs observations,
            List<String> warnings,
            Access access,
            Progress progress) {
        if ((points != null) == observations.given()) {
            throw new InputException("Give the places in one of points, source, data and features.");
        }
        if (points != null) {
            return PointList.parse(points);
        }
        try (Observations in = observations.open(access, progress.silent())) {
            warnings.addAll(in.warningsOfPlaces());
            return in.places();
        }
    }
}
