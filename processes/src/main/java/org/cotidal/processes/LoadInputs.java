package org.cotidal.processes;

import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.internal.loading.Origin;
import org.cotidal.engine.internal.loading.TidePart;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.Coast;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs of a model's load tide. */
record LoadInputs(
        @DescribeParameter(
                name = "globalModel",
                min = 0,
                description = "A stored global model, which gives the tide outside a regional one. The load tide"
                        + " needs it, since it comes from the whole ocean.")
        @Nullable
        String globalModel,

        @DescribeParameter(
                name = "frame",
                min = 0,
                description = "What the load tide is counted from: the centre of mass of the solid Earth (CE), or that"
                        + " of the Earth with its oceans (CM). By default CE, but CM where it is taken off altimetry.")
        @Nullable
        Origin frame) {

    static final LoadInputs NONE = new LoadInputs(null, null);

    /** A model's load tide, which holds the global model open. */
    record Opened(LoadTide tide, @Nullable StoredModel global) implements AutoCloseable {
        /** Whether to use the load unasked. A global model that was named must serve, or be refused. */
        boolean isAvailable() {
            return global != null || tide.isKnown();
        }

        @Override
        public void close() {
            if (global != null) {
                global.close();
            }
        }
    }

    @Nullable
    StoredModel openGlobal(Access access) {
        return globalModel == null ? null : access.open(globalModel.strip());
    }

    /** For a result that is a whole field, and so gives away the global model's. */
    Opened openToDownload(StoredModel stored, Access access, Progress progress) {
        if (globalModel != null) {
            access.checkDownload(globalModel.strip());
        }
        return open(stored, access, progress);
    }

    Opened open(StoredModel stored, Access access, Progress progress) {
        StoredModel global = openGlobal(access);
        try {
            LoadTide tide = tide(stored, global, progress);
            return new Opened(frame == null ? tide : tide.in(frame), global);
        } catch (RuntimeException e) {
            if (global != null) {
                global.close();
            }
            throw e;
        }
    }

    /** The input {@code tide}, where it cannot be the load alone. */
    static TidePart part(TideKind tide) {
        return switch (tide) {
            case OCEAN -> TidePart.OCEAN;
            case GEOCENTRIC -> TidePart.GEOCENTRIC;
            default -> throw new InputException("tide: give ocean or geocentric, not " + tide + ".");
        };
    }

    /** A load as an altimeter sees it, unless the user names a frame. */
    LoadTide ofAltimetry(LoadTide tide) {
        return tide.in(Objects.requireNonNullElse(frame, Origin.CM));
    }

    private static TideModel ocean(StoredModel global, Progress progress) {
        if (global.model().constituents().isEmpty()) {
            throw new InputException("globalModel: '" + global.name() + "' has no tide.");
        }
        LoadTide tide = tide(global, null, progress);
        if (tide.converts(TideKind.OCEAN) && !tide.isKnown()) {
            throw new InputException("globalModel: '" + global.name() + "' is not a global model.");
        }
        return tide.as(TideKind.OCEAN);
    }

    /** Orbits refer to CM, so that is the frame of the load in a model fitted to geocentric heights. */
    static LoadTide tide(StoredModel stored, @Nullable StoredModel global, Progress progress) {
        TideModel world = global == null ? null : ocean(global, progress.silent());
        LoadTide tide = new LoadTide(stored.model(), world, Coast::land, progress);
        return tide.converts(TideKind.OCEAN) && stored.history().containsKey(FitModelProcess.NAME)
                ? tide.in(Origin.CM)
                : tide;
    }
}
