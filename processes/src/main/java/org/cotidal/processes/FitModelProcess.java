package org.cotidal.processes;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.fit.Fit;
import org.cotidal.engine.internal.fit.FitMethod;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.quality.Checks;
import org.cotidal.formats.Coast;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.internal.constants.CurrentTable;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.store.internal.StoredDatums;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:FitModel} process. */
@DescribeProcess(
        title = "Fit a tide model",
        description =
                "Fits maps of the tide and of mean sea level, with standard errors, to altimeter or gauge heights or"
                        + " to points with harmonic constants, and stores them as a model.")
public final class FitModelProcess {
    static final String NAME = "FitModel";

    @DescribeResult(
            name = "result",
            description =
                    "A JSON report: the waves and surfaces fitted, their conventions, the"
                            + " heights used, rejected and dropped, the residual RMS (m), for dynamic the cross-validated errors and the worst observations, how a bathymetry was read, how official datums agree, and warnings.")
    public Report execute(
            @DescribeParameter(name = "name", description = "The model's name: letters, digits, '_' and '-'.")
                    String name,
            ObservationInputs observations,
            FitOptions options,
            @DescribeParameter(
                            name = "bathymetryData",
                            min = 0,
                            description =
                                    "dynamic: an uploaded grid of depths, or an archive of tiles and their .prj files, in place of bathymetry. It is kept with the sums, for updates.")
                    @Nullable
                    Upload bathymetryData,
            GravityInputs gravity,
            TieInputs ties,
            LoadInputs world,
            CurrentInputs currents,
            @DescribeParameter(
                            name = "gauges",
                            min = 0,
                            description =
                                    "A file of tide-gauge constants to map together with the"
                                            + " observations, by any method but orthonormal. On a server it lies in the store's data folder.")
                    @Nullable
                    String gauges,
            @DescribeParameter(
                            name = "checks",
                            defaultValue = "correct",
                            description =
                                    "What to do about the faults of gauges' records, as in AnalyzeSeries: correct, on, report or off. With method orthonormal or constituents=none they are only named.")
                    String checks,
            @DescribeParameter(
                            name = "overwrite",
                            defaultValue = "false",
                            description = "Whether to replace a model of this name.")
                    Boolean overwrite,
            @DescribeParameter(
                            name = "update",
                            defaultValue = "false",
                            description =
                                    "Whether to add the observations to the stored"
                                            + " model of this name, which keeps its options and gravity model. The earlier ones are not read again,"
                                            + " and heights or stations that it already holds are skipped and counted."
                                            + " With datums or epoch and no observations, it ties any stored model, an imported one too. currents too may come alone.")
                    Boolean update,
            @DescribeParameter(
                            name = "keepSums",
                            defaultValue = "true",
                            description = "Whether to store the sums that update needs:"
                                    + " up to 250 MB for a global model.")
                    Boolean keepSums,
            Access access,
            Progress progress) {
        if (update && ties.given() && !observations.given() && !currents.given()) {
            try (ModelClaim claim = access.claimStored(name)) {
                return ties.retie(claim, name, access, progress);
            }
        }
        try (ModelClaim claim = update ? access.claimStored(name) : access.claim(name, overwrite);
                Observations given = update && currents.given() && !observations.given()
                        ? null
                        : observations.open(access, progress)) {
            Optional<GravityModel> field = gravity.read(access, progress.part(0, 0.01));
            Optional<StoredFit> earlier =
                    update ? Optional.of(stored(access, name).resumed(options, field)) : Optional.empty();
            HeightSource heights = given == null
                    ? HeightSource.of(earlier.orElseThrow().fit().conventions(), List.of())
                    : heights(
                            given,
                            earlier.map(stored -> stored.options().levelOnly()
                                            || stored.fit().conventions().tide() == TideKind.NONE)
                                    .orElse(options.levelOnly()));
            FitOptions settled = earlier.map(StoredFit::options).orElseGet(options::settled);
            FitDepths depths = new FitDepths(settled, bathymetryData, access, progress.silent());
            DatumInputs.Chosen official =
                    ties.over(update ? resume(access, name, depths) : StoredDatums.NONE, access, progress.silent());
            CurrentTable.Reading meters = currents.read(access, progress.silent());
            try (StoredModel start = settled.prior() == null ? null : access.open(settled.prior());
                    StoredModel global = world.openGlobal(access)) {
                Fit.Material read = new Fit.Material(
                        Objects.requireNonNullElse(
                                given == null ? currents.source() : observations.source(), "an upload or layer"),
                        heights,
                        Checks.parse(checks),
                        given != null && given.holdsConstants() ? given.stations() : List.of(),
                        given != null && given.holdsConstants() ? given.summary() : ReadSummary.EMPTY,
                        gauges == null ? List.of() : gauges(access, gauges, progress),
                        meters.stations(),
                        start == null ? new TideModel(Conventions.UNKNOWN) : start.model(),
                        new Seafloor(Coast::seabed, depths::around));
                FitTide tide = new FitTide(world, global, start, progress.silent());
                Fit.Material material = tide.agree(
                        read, earlier.map(stored -> stored.fit().conventions().tide()), settled.bbox());
                StoredFit fit = earlier.orElseGet(
                        () -> StoredFit.begin(options, field, material.heights().conventions()));
                Stream.concat(meters.warnings().stream(), tide.notes().stream()).forEach(fit.fit()::warn);
                Fit.Intake intake = fit.fit().take(material, progress.part(0.01, 0.02));
                Optional<ReadSummary> held = update ? intake.ifAllIsHeld(progress.part(0.02, 0.03)) : Optional.empty();
                if (held.isPresent()) {
                    return ties.given()
                            ? ties.retie(claim, name, access, progress)
                            : unchanged(access, name, held.get());
                }
                FitMethod.Outcome outcome = fit.fit().add(intake, progress.part(0.03, 0.95));
                FitReport report = FitReport.of(
                        name,
                        fit,
                        depths,
                        outcome,
                        start == null ? List.of() : new ModelWarnings(start).all(),
                        official,
                        progress.silent());
                claim.commit(
                        outcome.model(),
                        Map.of(NAME, report),
                        official.datums().among(keepSums ? fit.attachments(depths) : Map.of()),
                        progress.part(0.95, 1));
                return new Report(report);
            }
        }
    }

    /** Takes up the depths of a stored model, and returns its datums. */
    private static StoredDatums resume(Access access, String name, FitDepths depths) {
        try (StoredModel stored = access.open(name)) {
            depths.resume(stored);
            return StoredDatums.of(stored);
        }
    }

    /** For mean sea level alone, a product's own tide stays out of its heights. */
    private static HeightSource heights(Observations given, boolean levelOnly) {
        if (given.holdsConstants()) {
            return HeightSource.of(given.conventions(), List.of());
        }
        return levelOnly ? given.heightsWithoutTide() : given.heightsAsAvailable();
    }

    private static StoredFit stored(Access access, String name) {
        try (StoredModel stored = access.open(name)) {
            StoredFit fit = StoredFit.readFrom(stored)
                    .orElseThrow(() -> new InputException("update: model '" + name
                            + "' holds no sums to add to. It was imported, or fitted with keepSums=false."));
            if (stored.model().surfaces().contains(Surface.GEOID)) {
                fit.fit()
                        .warn(
                                "The model's sst and geoid came from its earlier mean sea level and were removed. Run EstimateGeoid again.");
            }
            return fit;
        }
    }

    /** Nothing is solved or stored, so the model keeps its geoid too. */
    private static Report unchanged(Access access, String name, ReadSummary reading) {
        try (StoredModel stored = access.open(name)) {
            return new Report(FitReport.unchanged(name, StoredFit.report(stored), reading));
        }
    }

    /** Gauges' means are above their own datums, so only their constants are taken. */
    private static List<Station> gauges(Access access, String source, Progress progress) {
        try (Observations file = ObservationInputs.open(access, source, progress)) {
            return file.stations().stream()
                    .map(gauge -> gauge.withMean(Double.NaN))
                    .toList();
        }
    }
}
