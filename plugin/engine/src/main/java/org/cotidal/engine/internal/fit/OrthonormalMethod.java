package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.gravity.Geoid;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.cells.TideSize;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.orthonormal.HeightSums;
import org.cotidal.engine.orthonormal.OrthonormalFit;
import org.cotidal.engine.orthonormal.OrthonormalOptions;
import org.cotidal.engine.orthonormal.OrthonormalSummary;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/** FitModel's {@code orthonormal} method. */
final class OrthonormalMethod implements FitMethod {
    private final FitSettings options;
    private final Optional<GravityModel> gravity;
    private final boolean resumed;
    private @Nullable HeightSums sums;

    OrthonormalMethod(FitSettings options, Optional<GravityModel> gravity, Archive.@Nullable Reader stored) {
        if (options.prior() != null) {
            throw new InputException(
                    "prior: the orthonormal method cannot start from a model. Use method=dynamic or method=refined.");
        }
        this.options = options;
        this.gravity = gravity;
        resumed = stored != null;
        if (stored != null && stored.count() > 0) {
            sums = HeightSums.of((int) stored.count(), Constituent.list(stored.text()), stored.doubles());
        }
    }

    @Override
    public Outcome add(
            HeightSource given,
            Checks checks,
            List<Station> stations,
            List<CurrentStation> currents,
            TideModel prior,
            Seafloor seafloor,
            Progress progress) {
        GaugeRecords.Reported heights = GaugeRecords.reported(given, checks, progress.silent());
        if (!stations.isEmpty() && heights.parts() > 0) {
            throw new InputException(
                    "gauges: the orthonormal method fits heights or constants, not both. Use method=dynamic or method=refined.");
        }
        if (resumed && (sums == null || !stations.isEmpty())) {
            throw new InputException(
                    "update: the orthonormal method adds only heights to heights. Fit all the constants again.");
        }
        Field geoid = gravity.map(model -> Geoid.reference(
                        model, OrthonormalFit.REFERENCE_LATTICE, heights.conventions(), progress.part(0, 0.05)))
                .orElse(null);
        OrthonormalOptions settings = new OrthonormalOptions(
                Objects.requireNonNullElse(options.degree(), OrthonormalOptions.STANDARD_DEGREE),
                options.namedWaves(),
                options.bbox(),
                geoid,
                options.screens(),
                seafloor.coarse().get().land());
        Progress rest = progress.part(0.05, 1);
        OrthonormalFit fit;
        if (!stations.isEmpty()) {
            fit = OrthonormalFit.ofStations(stations, heights.conventions(), settings, rest);
        } else {
            fit = sums == null
                    ? OrthonormalFit.ofHeights(heights, settings, rest)
                    : OrthonormalFit.update(sums, heights, settings, rest);
        }
        sums = fit.sums();
        OrthonormalSummary summary = fit.summary();
        List<String> warnings = new ArrayList<>(summary.warnings());
        warnings.addAll(Warnings.sentences(Warnings.of(stations)));
        TideModel model = fit.model();
        boolean tideless = LevelAlone.recognised(
                options,
                heights.conventions(),
                () -> TideSize.of(model, seafloor.coarse().get()),
                !stations.isEmpty(),
                warnings::add);
        return new Outcome(
                tideless
                        ? new TideModel(model.conventions()).withSurface(Surface.MSL, () -> model.surface(Surface.MSL))
                        : model,
                new ReadSummary(
                        sums == null ? 0 : summary.observations(),
                        summary.dropped(),
                        summary.formats(),
                        warnings,
                        stations.isEmpty() ? heights.faults() : Warnings.of(stations)),
                summary);
    }

    /** None: a fit of stations keeps no sums, and cannot be updated. */
    @Override
    public List<Station> stations() {
        return List.of();
    }

    @Override
    public void writeTo(Archive.Writer out) {
        out.count(sums == null ? 0 : 1);
        if (sums != null) {
            out.count(sums.degree());
            out.text(sums.waves().stream().map(Constituent::name).collect(Collectors.joining(",")));
            out.doubles(sums.values());
        }
    }
}
