package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.Archive;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.gravity.Geoid;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.internal.cells.GeoidGrid;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.internal.cells.ObservedArea;
import org.cotidal.engine.internal.cells.TideSize;
import org.cotidal.engine.internal.collocation.Collocation;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.dynamics.DynamicMapper;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.internal.gridding.GriddedTide;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.gridding.MovingWindow;
import org.cotidal.engine.internal.gridding.TideMapper;
import org.cotidal.engine.internal.mapping.LevelMapper;
import org.cotidal.engine.internal.mapping.MappedModel;
import org.cotidal.engine.internal.mapping.ModelMapper;
import org.cotidal.engine.internal.mapping.Prior;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/** FitModel's {@code dynamic}, {@code refined} and {@code window} methods, which differ only in how they spread constants over the sea. */
final class MappingMethod implements FitMethod {
    private static final double STANDARD_REACH_KM = 500;
    private static final double STANDARD_WINDOW = 3;

    /** Degrees: about the spacing of an altimeter's one-second heights. */
    private static final double FINEST_CELL = 0.05;

    private final FitSettings options;
    private final Optional<GravityModel> gravity;
    private @Nullable ObservationSums evidence;

    /**
     * The method's part of the report.
     *
     * @param rejected the bad heights kept out, those of earlier fits included
     * @param residualRms that of an overflight about its cell's fit, in the median cell
     */
    private record Statistics(
            long rejected,
            int stations,
            int cells,
            double resolution,
            double mslResolution,
            double residualRms,
            Map<String, Double> biases,
            @Nullable FitQuality quality) {}

    MappingMethod(FitSettings options, Optional<GravityModel> gravity, Archive.@Nullable Reader stored) {
        this.options = options;
        this.gravity = gravity;
        evidence = stored == null ? null : ObservationSums.readFrom(stored);
    }

    @Override
    public Outcome add(
            HeightSource given,
            Checks checks,
            List<Station> constants,
            List<CurrentStation> currents,
            TideModel prior,
            Seafloor seafloor,
            Progress progress) {
        boolean alone = LevelAlone.applies(options, given.conventions());
        Box box = Objects.requireNonNullElse(options.bbox(), Box.WORLD);
        GaugeRecords records = alone
                ? new GaugeRecords(
                        List.of(),
                        ReadSummary.EMPTY,
                        LevelAlone.prepare(GaugeRecords.reported(given, checks, progress.silent()), prior, options))
                : GaugeRecords.of(given, box, checks, progress.silent());
        HeightSource heights = records.rest();
        List<Station> stations =
                Stream.concat(constants.stream(), records.stations().stream()).toList();
        boolean onlyCurrents = evidence != null && heights.parts() == 0 && stations.isEmpty() && !currents.isEmpty();
        ObservedArea survey = onlyCurrents
                ? new ObservedArea(box, ReadSummary.EMPTY)
                : ObservedArea.of(heights, stations, box, progress.part(0, 0.05));
        ObservationSums all = evidence != null ? evidence : begin(heights, stations, survey, box, seafloor);
        evidence = all;
        all.addAnalysed(records.stations(), records.reading().heights());
        Optional<GeoidGrid> geoid = gravity.map(
                model -> lattice -> Geoid.reference(model, lattice, heights.conventions(), progress.silent()));
        long before = all.heights() + all.rejected();
        long rejectedBefore = all.rejected();
        all.add(heights, survey.extent(), geoid, options.screens(), progress.part(0.05, 0.45));
        all.add(constants);
        ReadSummary reading = records.reading().plus(survey.reading());
        List<String> warnings = new ArrayList<>(reading.warnings());
        Prior start = new Prior(geoid, prior);
        MappedModel map;
        if (alone
                || LevelAlone.recognised(
                        options,
                        heights.conventions(),
                        () -> TideSize.of(all, seafloor.coarse().get()),
                        !all.stations().isEmpty(),
                        warnings::add)) {
            map = new LevelMapper(all, start, gridder(), seafloor.coarse().get())
                    .mapAlone(heights.conventions(), progress.part(0.45, 1));
            LevelAlone.aboutResidual(map.residual(), heights.conventions()).ifPresent(warnings::add);
        } else {
            map = new ModelMapper(all, start, tides(seafloor, box, currents), gridder(), seafloor.coarse())
                    .map(heights.conventions(), options.namedWaves(), progress.part(0.45, 1));
        }
        Map<String, Long> dropped = DropCounts.after(reading)
                .add(
                        DropCause.OUTSIDE_OR_UNPLACED,
                        survey.reading().heights() - (all.heights() + all.rejected() - before))
                .add(DropCause.OUTLIER, all.rejected() - rejectedBefore)
                .byLabel();
        warnings.addAll(0, map.warnings());
        warnings.addAll(0, Warnings.sentences(Warnings.of(all.stations())));

        map.leftOut().forEach((wave, reason) -> warnings.add(wave + " was not fitted: " + reason + "."));
        return new Outcome(
                map.model(),
                new ReadSummary(
                        all.heights(),
                        dropped,
                        reading.formats(),
                        warnings,
                        Stream.concat(coded(all, map).stream(), reading.codedWarnings().stream())
                                .toList()),
                statistics(all, map));
    }

    private static Statistics statistics(ObservationSums all, MappedModel map) {
        return new Statistics(
                all.rejected(),
                all.stations().size(),
                map.cells(),
                all.resolution(),
                all.levelResolution(),
                map.residual(),
                map.biases(),
                map.quality().orElse(null));
    }

    private ObservationSums begin(
            HeightSource heights, List<Station> stations, ObservedArea survey, Box box, Seafloor seafloor) {
        return new ObservationSums(
                LevelAlone.applies(options, heights.conventions())
                        ? List.of()
                        : DefaultWaves.of(options, heights.parts() > 0, stations, survey.extent(), seafloor.coarse()),
                box,
                cellSize(survey),
                options.resolution() == null && heights.conventions().reference() == Reference.ELLIPSOID
                        ? survey.binsPerSide()
                        : 0);
    }

    /** The stations' own warnings, and what the fit found of them. */
    private static List<Warning> coded(ObservationSums all, MappedModel map) {
        List<Warning> found = map.quality().stream()
                .flatMap(quality -> quality.gauges().stream())
                .flatMap(gauge -> gauge.codedWarnings().stream())
                .filter(warning -> warning.station() != null)
                .toList();
        return Stream.concat(Warnings.of(all.stations()).stream(), found.stream())
                .toList();
    }

    /** Degrees. The dynamic method's maps may be finer than the cells in which heights are summed. */
    private double cellSize(ObservedArea survey) {
        Double asked = options.resolution();
        if (asked != null && asked < FINEST_CELL && options.chosenMethod() != FitSettings.Method.DYNAMIC) {
            throw new InputException("resolution: " + asked + " is below the least value for method "
                    + options.chosenMethod() + ", " + FINEST_CELL + ".");
        }
        return asked == null ? survey.resolution() : Math.max(FINEST_CELL, asked);
    }

    private TideMapper tides(Seafloor seafloor, Box box, List<CurrentStation> currents) {
        return options.chosenMethod() == FitSettings.Method.DYNAMIC
                ? new DynamicMapper(new DynamicMapper.Settings(
                        seafloor.depths(),
                        box,
                        reach(),
                        options.nodes(),
                        options.resolution(),
                        options.screens(),
                        options.namedWaves(),
                        currents))
                : new GriddedTide(gridder(), seafloor.coarse().get(), box);
    }

    private double reach() {
        return 1000 * Objects.requireNonNullElse(options.reach(), STANDARD_REACH_KM);
    }

    private Gridder gridder() {
        return options.chosenMethod() == FitSettings.Method.WINDOW
                ? new MovingWindow(Objects.requireNonNullElse(options.window(), STANDARD_WINDOW))
                : new Collocation(reach());
    }

    @Override
    public List<Station> stations() {
        return evidence == null ? List.of() : evidence.stations();
    }

    @Override
    public void writeTo(Archive.Writer out) {
        Objects.requireNonNull(evidence).writeTo(out);
    }
}
