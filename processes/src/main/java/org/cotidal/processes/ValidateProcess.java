package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.fit.GaugeRecords;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.internal.loading.TidePart;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.validation.GaugeCheck;
import org.cotidal.engine.validation.HeightCheck;
import org.cotidal.engine.validation.ModelPair;
import org.cotidal.engine.validation.SurfaceCheck;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:Validate} process. */
@DescribeProcess(
        title = "Validate a model",
        description =
                "Compares a stored model with the constants of gauges or with withheld heights, given in source,"
                        + " data or features; or with another model or surface, given in against; or with the constants of current stations, given in currents. Grid draws that difference.")
public final class ValidateProcess {
    @DescribeResult(
            name = "result",
            description = "JSON statistics of the model less the other, in metres and degrees: overall, and for each"
                    + " wave, surface and station.")
    public Report execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(
                            name = "bbox",
                            min = 0,
                            description = "Compares only within west,south,east,north, in degrees.")
                    @Nullable
                    Box bbox,
            ObservationInputs observations,
            ObservationOptions options,
            AgainstInputs against,
            SurfaceOptions surfaces,
            LoadInputs world,
            CurrentInputs currents,
            Access access,
            Progress progress) {
        if (Stream.of(observations.given(), against.given(), currents.given())
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new InputException(
                    "Give what to compare the model with in one of source, data, features, currents and against.");
        }
        Box area = Objects.requireNonNullElse(bbox, Box.WORLD);
        try (StoredModel stored = access.open(model);
                LoadInputs.Opened load = world.open(stored, access, progress.silent())) {
            if (currents.given()) {
                return new Report(currents.check(stored.model(), area, options, access, progress));
            }
            if (against.given()) {
                BiPredicate<Double, Double> within =
                        surfaces.deepEnough(access, progress).and(area::contains);
                Function<ModelPair, SurfaceCheck> check = pair -> pair.check(surfaces.quantity(), within, progress);
                TideModel tides = stored.model();
                if (against.model().isEmpty()) {
                    return new Report(against.compare(
                            tides, Coastlines.of(tides, null), surfaces.quantity(), access, progress, check));
                }
                try (StoredModel other = access.open(against.model().get());
                        LoadInputs.Opened otherLoad = world.open(other, access, progress.silent())) {
                    List<String> notes = new ArrayList<>();
                    TideModel first =
                            ocean(stored, load, other.model().conventions().tide(), notes);
                    TideModel second =
                            ocean(other, otherLoad, tides.conventions().tide(), notes);
                    SurfaceCheck result = check.apply(new ModelPair(first, second, Coastlines.of(tides, null)));
                    return new Report(result.constituents().isEmpty() ? result : result.withWarnings(notes));
                }
            }
            try (Observations in = observations.open(access, progress)) {
                List<String> notes = new ArrayList<>();
                if (!in.holdsHeights()) {
                    return new Report(gauges(
                                    like(stored, load, world, in.conventions().tide(), notes),
                                    in,
                                    area,
                                    options,
                                    progress)
                            .withWarnings(notes));
                }
                HeightSource heights = GaugeRecords.reported(
                        stored.model().constituents().isEmpty() ? in.heightsWithoutTide() : in.heightsAsAvailable(),
                        Checks.REPORT,
                        progress.silent());
                TideModel tides =
                        like(stored, load, world, heights.conventions().tide(), notes);
                return new Report(HeightCheck.of(tides, heights, bbox, options.infer(), progress)
                        .withWarnings(notes));
            }
        }
    }

    /** A geocentric model as the ocean tide, if its load can be had and the other side is not geocentric too. */
    private static TideModel ocean(StoredModel stored, LoadInputs.Opened load, TideKind other, List<String> notes) {
        return other != TideKind.GEOCENTRIC && load.tide().converts(TideKind.OCEAN) && load.isAvailable()
                ? converted(stored, load.tide(), TidePart.OCEAN, notes)
                : stored.model();
    }

    /** The same; and once a global model is named, an ocean model is made geocentric for observations that are. */
    private static TideModel like(
            StoredModel stored, LoadInputs.Opened load, LoadInputs world, TideKind observed, List<String> notes) {
        return observed == TideKind.GEOCENTRIC
                        && load.global() != null
                        && load.tide().converts(observed)
                ? converted(stored, world.ofAltimetry(load.tide()), TidePart.GEOCENTRIC, notes)
                : ocean(stored, load, observed, notes);
    }

    private static TideModel converted(StoredModel stored, LoadTide load, TidePart tide, List<String> notes) {
        notes.add("Model '" + stored.name() + "' was compared as the " + tide + " tide: its load tide was "
                + (tide == TidePart.OCEAN ? "taken off." : "added."));
        return tide.of(load, notes);
    }

    /** How observations are compared. */
    record ObservationOptions(
            @DescribeParameter(
                    name = "constituents",
                    min = 0,
                    description =
                            "The constituents to compare at gauges or current stations; by default all that they share with the model.")
            @Nullable
            String constituents,

            @DescribeParameter(
                    name = "maxDistance",
                    defaultValue = "120",
                    minValue = 0,
                    maxValue = 1000,
                    description = "How far, in km, the model's nearest value may lie from a gauge where it has none.")
            Double maxDistance,

            @DescribeParameter(
                    name = "infer",
                    defaultValue = "true",
                    description = "Adds the minor waves that the model lacks, when comparing heights.")
            Boolean infer) {}

    /** How another model or surface is compared. */
    record SurfaceOptions(
            @DescribeParameter(
                    name = "quantity",
                    min = 0,
                    description = "With against: the constituent or surface to compare; by default all that two"
                            + " models share, or msl for a file.")
            @Nullable
            String quantity,

            @DescribeParameter(
                    name = "bathymetry",
                    min = 0,
                    description = "With against: a grid file of depths or elevations, for minDepth.")
            @Nullable
            String bathymetry,

            @DescribeParameter(
                    name = "minDepth",
                    defaultValue = "200",
                    minValue = 0,
                    description = "With bathymetry: the least depth, in m, at which to compare.")
            Double minDepth) {

        BiPredicate<Double, Double> deepEnough(Access access, Progress progress) {
            if (bathymetry == null) {
                return (lon, lat) -> true;
            }
            Field depths = GridInputs.depths(access, bathymetry, progress.silent());
            return (lon, lat) -> depths.at(lon, lat) >= minDepth;
        }
    }

    private static GaugeCheck gauges(
            TideModel model, Observations in, Box area, ObservationOptions options, Progress progress) {
        List<Station> gauges = in.stations().stream()
                .filter(gauge -> Double.isNaN(gauge.lat()) || area.contains(gauge.lon(), gauge.lat()))
                .toList();
        if (gauges.isEmpty()) {
            throw new InputException("bbox: no gauge lies within it.");
        }
        List<Constituent> waves = Constituent.list(Objects.requireNonNullElse(options.constituents(), ""));
        return GaugeCheck.of(model, gauges, in.conventions().tide(), waves, options.maxDistance(), progress)
                .withWarnings(Stream.concat(
                                Warnings.sentences(Warnings.of(gauges)).stream(), in.summary().warnings().stream())
                        .distinct()
                        .toList());
    }
}
