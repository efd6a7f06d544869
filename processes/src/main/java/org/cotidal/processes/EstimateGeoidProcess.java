package org.cotidal.processes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.gravity.MarineGeoid;
import org.cotidal.engine.gravity.SeaArea;
import org.cotidal.engine.gravity.W0Estimate;
import org.cotidal.engine.gravity.Weighting;
import org.cotidal.engine.internal.topography.GeoidErrors;
import org.cotidal.engine.internal.topography.Topography;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.Coast;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.StoredModel;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:EstimateGeoid} process. */
@DescribeProcess(
        title = "Estimate W0, sea surface topography and the geoid",
        description = "Evaluates a gravity model, which the input gravity must name, on a model's mean sea level. The"
                + " mean potential is W0. Adds the quantities sst and geoid to the model, replacing any it had. The"
                + " topography, sst, is smooth; the short wavelengths that the gravity model lacks go to the geoid.")
public final class EstimateGeoidProcess {
    private static final double STANDARD_DEPTH = 200;

    /** The share of the globe below which a mean is that of a region, and not of the world's ocean. */
    private static final double LEAST_AREA = 0.4;

    /** m2/s2. The real topography gives 7. */
    private static final double LARGEST_DEVIATION = 15;

    /** The inputs that choose the nodes of the mean, and how they count. */
    public record Averaging(
            @DescribeParameter(
                    name = "bathymetry",
                    min = 0,
                    description = "Depths or elevations in any form that FitModel's bathymetry takes, to keep shallow"
                            + " water out of W0. Without one, all the sea counts.")
            @Nullable
            String bathymetry,

            @DescribeParameter(
                    name = "minDepth",
                    min = 0,
                    minValue = 0,
                    maxValue = 11_000,
                    description = "Metres: with bathymetry, only deeper water counts in W0. By default 200.")
            @Nullable
            Double minDepth,

            @DescribeParameter(
                    name = "maxLatitude",
                    defaultValue = "66",
                    minValue = 0,
                    maxValue = 90,
                    description = "Degrees: only the sea this close to the equator counts in W0.")
            double maxLatitude,

            @DescribeParameter(
                    name = "weighting",
                    defaultValue = "area",
                    description = "Whether nodes count by their area, or equally in a plain mean.")
            Weighting weighting) {}

    private record Result(
            String model,
            double w0,
            double w0Error,
            int points,
            boolean w0Given,
            double estimatedW0,
            double estimatedW0Error,
            double potentialDeviation,
            double correlationLengthKm,
            int outliers,
            List<W0Estimate.AtLimit> sensitivity,
            Weighting weighting,
            double maxLatitude,
            @Nullable String bathymetry,
            @Nullable Double minDepth,
            GravityModel.Summary gravity,
            int ellipsoidalDegree,
            double smoothingKm,
            List<String> warnings) {}

    @DescribeResult(
            name = "result",
            description = "JSON: w0 and its standard error w0Error (m2/s2), the number of points averaged, w0 for other"
                    + " limits of latitude (sensitivity), the gravity model, the median smoothingKm, and warnings.")
    public Report execute(
            @DescribeParameter(name = "model", description = "The name of a stored model that has a mean sea level.")
                    String model,
            GravityInputs gravity,
            Averaging averaging,
            @DescribeParameter(
                            name = "w0",
                            min = 0,
                            minValue = 62_636_000,
                            maxValue = 62_638_000,
                            description = "m2/s2: the potential of the geoid, in place of the estimate. The"
                                    + " International Height Reference System's is 62636853.4.")
                    @Nullable
                    Double w0,
            @DescribeParameter(
                            name = "smoothing",
                            min = 0,
                            minValue = 0,
                            maxValue = 5000,
                            description =
                                    "km: the wavelength at which half goes to the topography, and half to the"
                                            + " geoid. By default it is found from the data, place by place. 0 filters nothing.")
                    @Nullable
                    Double smoothing,
            Access access,
            Progress progress) {
        try (ModelClaim claim = access.claimStored(model);
                StoredModel stored = access.open(model)) {
            TideModel tides = stored.model();
            GravityModel field = gravity.read(access, progress.part(0, 0.2))
                    .orElseThrow(
                            () -> new InputException("gravity: this input is required. Name a gravity model file."));
            SeaArea area = area(averaging, access, progress.silent());
            OptionalDouble given = w0 == null ? OptionalDouble.empty() : OptionalDouble.of(w0);
            MarineGeoid.Surfaces geoid =
                    MarineGeoid.addedTo(tides, field, area, averaging.weighting(), given, progress.part(0.2, 0.6));
            Optional<Topography> filtered = filter(geoid.model(), field, smoothing, progress.part(0.6, 0.9));
            Result result = result(
                    model, geoid, filtered.map(Topography::wavelength).orElse(0.0), w0 != null, averaging, area, field);
            Map<String, Object> history = new LinkedHashMap<>(stored.history());
            history.put("EstimateGeoid", result);
            claim.commit(
                    filtered.map(smooth -> smooth.replacing(geoid.model())).orElse(geoid.model()),
                    history,
                    stored.attachments(),
                    progress.part(0.9, 1));
            return new Report(result);
        }
    }

    private static Optional<Topography> filter(
            TideModel unfiltered, GravityModel gravity, @Nullable Double kilometres, Progress progress) {
        if (kilometres != null && kilometres == 0) {
            return Optional.empty();
        }
        OptionalDouble wavelength = kilometres == null ? OptionalDouble.empty() : OptionalDouble.of(1000 * kilometres);
        return Optional.of(Topography.of(
                unfiltered.tiles(Surface.SST), GeoidErrors.of(gravity), Coast.land(), wavelength, progress));
    }

    private static SeaArea area(Averaging averaging, Access access, Progress progress) {
        String bathymetry = averaging.bathymetry();
        double minDepth = Objects.requireNonNullElse(averaging.minDepth(), bathymetry == null ? 0 : STANDARD_DEPTH);
        if (bathymetry == null && minDepth > 0) {
            throw new InputException("minDepth needs a bathymetry to tell the depths.");
        }
        Field depths = bathymetry == null ? null : GridInputs.depths(access, bathymetry, progress);
        return new SeaArea(Coast.land(), depths, minDepth, averaging.maxLatitude());
    }

    private static Result result(
            String model,
            MarineGeoid.Surfaces geoid,
            double smoothing,
            boolean given,
            Averaging averaging,
            SeaArea area,
            GravityModel gravity) {
        W0Estimate estimate = geoid.estimate();
        return new Result(
                model,
                geoid.w0(),
                given ? 0 : estimate.error(),
                estimate.points(),
                given,
                estimate.w0(),
                estimate.error(),
                estimate.deviation(),
                estimate.correlationLength() / 1000,
                estimate.outliers(),
                estimate.sensitivity(),
                averaging.weighting(),
                area.maxLatitude(),
                averaging.bathymetry(),
                area.depths() == null ? null : area.minDepth(),
                gravity.summary(),
                geoid.degree(),
                smoothing / 1000,
                warnings(
                        estimate,
                        given,
                        smoothing > 0 && gravity.errorVariances().isEmpty()));
    }

    private static List<String> warnings(W0Estimate estimate, boolean given, boolean errorsLacking) {
        List<String> warnings = new ArrayList<>();
        if (!given && estimate.area() < LEAST_AREA) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The points cover %.1f %% of the globe, so w0 is the level of this region's sea, which may be a"
                            + " metre from the world's. For topography above the global geoid, give w0=62636853.4.",
                    100 * estimate.area()));
        }
        if (estimate.deviation() > LARGEST_DEVIATION) {
            warnings.add(
                    "The unfiltered topography varies by over twice as much as the real one, so it is mostly geoid that the"
                            + " mean sea level or the gravity model is too smooth to hold. Fit with gravity, or use a gravity"
                            + " model of higher degree.");
        }
        if (errorsLacking) {
            warnings.add("The gravity file states no errors, so the standard errors of sst and geoid take its"
                    + " coefficients for exact.");
        }
        return warnings;
    }
}
