package org.cotidal.processes;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.fit.GaugeRecords;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.tracks.RepeatPoint;
import org.cotidal.engine.tracks.TrackAnalysis;
import org.cotidal.engine.tracks.TrackRequest;
import org.cotidal.formats.Coast;
import org.cotidal.formats.observation.Observations;
import org.cotidal.processes.internal.geotools.PointTable;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:AnalyzeTracks} process. */
@DescribeProcess(
        title = "Analyse repeat altimetry along its tracks",
        description = "Gathers altimeter heights into repeat points, with or without pass numbers, and finds the"
                + " harmonic constants at each. It allows for the slope of the mean surface and for a bias of each"
                + " mission, and compares the passes where they cross.")
public final class AnalyzeTracksProcess {
    @DescribeResult(
            name = "result",
            description =
                    "Points with name, pass, count, mean (m), and for each wave such as M2: M2_amplitude (m),"
                            + " M2_phase (Greenwich lag, degrees) and M2_error (standard error, m). The point nearest to a"
                            + " crossover also has crossPass and M2_crossover (vector difference, m). GeoJSON has a report too.")
    public SimpleFeatureCollection execute(
            ObservationInputs observations,
            WaveInputs waves,
            Selection selection,
            @DescribeParameter(
                            name = "spacing",
                            defaultValue = "5",
                            minValue = 1,
                            maxValue = 100,
                            description = "The least distance between repeat points along a track, in km. The default"
                                    + " gives one for each 1 Hz height.")
                    Double spacing,
            @DescribeParameter(
                            name = "robust",
                            defaultValue = "true",
                            description = "Gives less weight to heights far from a point's fit, and none to outliers.")
                    Boolean robust,
            Access access,
            Progress progress) {
        WaveChoice choice = waves.choice();
        if (selection.bathymetry() == null && selection.minDepth() != null) {
            throw new InputException("minDepth: give a `bathymetry` too, or leave this out.");
        }
        TrackRequest request = new TrackRequest(
                Objects.requireNonNullElse(selection.bbox(), Box.WORLD),
                1000 * spacing,
                selection.minObservations(),
                selection.bathymetry() == null
                        ? null
                        : GridInputs.depths(access, selection.bathymetry(), progress.part(0, 0.02)),
                Objects.requireNonNullElse(selection.minDepth(), 200.0),
                choice,
                waves.weighted(),
                robust);
        try (Observations in = observations.open(access, progress.part(0.02, 0.05))) {
            HeightSource heights = GaugeRecords.reported(in.heights(), Checks.REPORT, progress.silent());
            return features(TrackAnalysis.of(heights, request, Coast.land(), progress.part(0.05, 1)));
        }
    }

    private static SimpleFeatureCollection features(TrackAnalysis analysis) {
        List<RepeatPoint> points = analysis.points();
        PointTable table = new PointTable(
                "tracks", points.stream().map(RepeatPoint::station).toList());
        table.add("count", Integer.class, row -> points.get(row).count());
        table.number("depth", row -> Decimals.round(points.get(row).depth(), 1));
        table.length("residualRms", row -> points.get(row).residualRms());
        table.add("inferred", String.class, row -> names(points.get(row).inferred()));
        table.add("leftOut", String.class, row -> names(points.get(row).leftOut()));
        table.constants(analysis.waves(), analysis.report().conventions());
        TrackAnalysis.Crossing none = new TrackAnalysis.Crossing(null, Map.of());
        table.add("crossPass", Integer.class, row -> analysis.crossings()
                .getOrDefault(row, none)
                .otherPass());
        for (Constituent wave : analysis.waves()) {
            table.length(wave + "_crossover", row -> analysis.crossings()
                    .getOrDefault(row, none)
                    .differences()
                    .getOrDefault(wave, Double.NaN));
        }
        return table.features(analysis.report());
    }

    private static String names(List<Constituent> waves) {
        return waves.stream().map(Constituent::name).collect(Collectors.joining(","));
    }

    /** Which repeat points to keep. */
    record Selection(
            @DescribeParameter(
                    name = "bbox",
                    min = 0,
                    description = "west,south,east,north in degrees: takes only the heights within it. It may"
                            + " cross the antimeridian.")
            @Nullable
            Box bbox,

            @DescribeParameter(
                    name = "minObservations",
                    min = 0,
                    minValue = 1,
                    description = "The fewest heights that a repeat point may have. By default half of the median"
                            + " on its track, and at least 20.")
            @Nullable
            Integer minObservations,

            @DescribeParameter(
                    name = "bathymetry",
                    min = 0,
                    description =
                            "Depths or elevations in any form that FitModel's bathymetry takes, found as `source` is.")
            @Nullable
            String bathymetry,

            @DescribeParameter(
                    name = "minDepth",
                    min = 0,
                    minValue = 0,
                    description = "With a bathymetry, the least depth of a repeat point in m; 200 by default.")
            @Nullable
            Double minDepth) {}
}
