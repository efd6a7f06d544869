package org.cotidal.processes;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.validation.ModelPair;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that name another model, or a grid file, to take off a model. */
record AgainstInputs(
        @DescribeParameter(
                name = "against",
                min = 0,
                description = "What to compare the model with: another stored model, or a grid file of one"
                        + " surface (netCDF, GeoTIFF or GTX). A name with a dot or a slash is a file.")
        @Nullable
        String against,

        @DescribeParameter(
                name = "againstEllipsoid",
                min = 0,
                description = "The ellipsoid of a grid file that does not state it.")
        @Nullable
        Ellipsoid ellipsoid,

        @DescribeParameter(
                name = "againstTideSystem",
                min = 0,
                description = "The permanent-tide system of a grid file that does not state it.")
        @Nullable
        TideSystem tideSystem) {

    boolean given() {
        return against != null;
    }

    /** The other side's name, if it is a stored model. */
    Optional<String> model() {
        return Optional.ofNullable(against).map(String::strip).filter(name -> !name.matches(".*[./\\\\].*"));
    }

    /** Opens the other side for as long as {@code work} takes. A file holds {@code quantity}, by default the MSL. */
    <T> T compare(
            TideModel model,
            LandRule land,
            @Nullable String quantity,
            Access access,
            Progress progress,
            Function<ModelPair, T> work) {
        String name = Objects.requireNonNull(against).strip();
        if (model().isPresent()) {
            try (StoredModel other = access.open(name)) {
                return work.apply(new ModelPair(model, other.model(), land));
            }
        }
        Surface surface = quantity == null
                ? Surface.MSL
                : Surface.find(quantity)
                        .orElseThrow(() -> new InputException("against: a file is compared as msl, sst or geoid. To"
                                + " compare " + quantity + ", import the file with ImportModel and name that model."));
        HeightGrids.Stated file = GridInputs.surface(access, name, progress.silent());
        Conventions conventions = new Conventions(
                Reference.ELLIPSOID,
                GridInputs.agreed(
                        "againstEllipsoid", name, file.conventions().ellipsoid(), ellipsoid, Ellipsoid.UNKNOWN),
                GridInputs.agreed(
                        "againstTideSystem", name, file.conventions().tideSystem(), tideSystem, TideSystem.UNKNOWN),
                TideKind.UNKNOWN);
        TideModel other = new TideModel(conventions).withSurface(surface, () -> new SurfaceField(file.heights(), null));
        return work.apply(new ModelPair(model, other, land));
    }
}
