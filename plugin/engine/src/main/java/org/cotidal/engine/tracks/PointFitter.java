package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.Conflict;
import org.cotidal.engine.analysis.HarmonicAnalysis;
import org.cotidal.engine.analysis.HarmonicFit;
import org.cotidal.engine.analysis.HeightSeries;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Field;

/** Fits the repeat points of one track, and keeps count of what it leaves out. Tracks may be fitted in parallel. */
final class PointFitter {
    private static final int FEWEST_HEIGHTS = 20;

    private final TrackRequest request;
    private final List<String> groups;

    PointFitter(TrackRequest request, List<String> groups) {
        this.request = request;
        this.groups = groups;
    }

    Fitted fit(Track track, HeightSeries[] gathered, Progress progress) {
        Fitted fitted = new Fitted(track);
        int usual = (int) Median.of(
                Arrays.stream(gathered).mapToDouble(HeightSeries::size).toArray());
        int fewest = Objects.requireNonNullElse(request.minObservations(), Math.max(FEWEST_HEIGHTS, usual / 2));
        for (Track.Site site : track.sites()) {
            HeightSeries series = gathered[site.index];
            fitted.fullest = Math.max(fitted.fullest, series.size());
            if (series.size() >= fewest) {
                fit(site, series.prepare(groups, request.weighted(), false), fewest, fitted, progress);
            } else if (series.size() > 0) {
                fitted.skip(Fitted.TOO_FEW);
            }
        }
        return fitted;
    }

    private void fit(Track.Site site, HeightSeries.Prepared series, int fewest, Fitted fitted, Progress progress) {
        fitted.repeated += series.merged();
        fitted.clashes += series.clashes().size();
        double lon = site.plane.lon(series.east());
        double lat = site.plane.lat(series.north());
        Field depths = request.depths();
        double depth = depths == null ? Double.NaN : depths.at(lon, lat);
        if (series.samples().size() < fewest) {
            fitted.skip(Fitted.TOO_FEW);
            return;
        }
        if (depths != null && !(depth >= request.minDepth())) {
            fitted.skip(Double.isNaN(depth) ? "outside the bathymetry" : "shallower than minDepth");
            return;
        }
        HarmonicFit fit;
        try {
            fit = HarmonicAnalysis.of(
                    series.samples(), request.waves(), WaveChoice.OPEN_SEA, request.robust(), progress.silent());
        } catch (InputException e) {
            fitted.skip("waves not separable");
            fitted.refusal = String.valueOf(e.getMessage());
            return;
        }
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        fit.waves().forEach(wave -> constants.put(wave.constituent(), wave.harmonic()));
        Map<String, Double> biases = new HashMap<>();
        for (String group : groups) {
            HarmonicFit.Term bias = fit.terms().get(HeightSeries.bias(group));
            if (bias != null) {
                biases.put(group, bias.value());
            }
        }
        RepeatPoint point = new RepeatPoint(
                new Station("", lon, lat, null, fit.mean().value(), constants),
                series.samples().size() - fit.rejected(),
                depth,
                fit.residualRms(),
                fit.waves().stream()
                        .filter(HarmonicFit.Wave::inferred)
                        .map(HarmonicFit.Wave::constituent)
                        .toList(),
                fit.leftOut().stream().map(Conflict::wave).toList());
        fitted.points.add(new Draft(point, series.reference(), Map.copyOf(biases)));
        fitted.outliers += fit.rejected();
        fitted.warnings.computeIfAbsent(List.of(point.inferred(), point.leftOut()), unused -> fit.warnings());
    }

    /** A point that still lacks its name and pass, and whose mean and biases count from the mission {@code reference}. */
    record Draft(RepeatPoint point, String reference, Map<String, Double> biases) {}

    /** What became of one track. */
    static final class Fitted {
        static final String TOO_FEW = "fewer heights than minObservations";

        final Track track;
        final List<Draft> points = new ArrayList<>();
        final Map<String, Long> skipped = new TreeMap<>();

        /** The warnings of one point for each pattern of inferred and missing waves. */
        final Map<List<List<Constituent>>, List<String>> warnings = new HashMap<>();

        String refusal = "";
        int fullest;
        long repeated;
        long clashes;
        long outliers;

        Fitted(Track track) {
            this.track = track;
        }

        void skip(String cause) {
            skipped.merge(cause, 1L, Long::sum);
        }
    }
}
