package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.analysis.HeightSeries;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.LandMask;
import org.jspecify.annotations.Nullable;

/**
 * The harmonic constants at every repeat point of a record.
 *
 * <p>The record is read once to find its tracks, and then once for each batch of tracks whose heights fit in a third
 * of the heap, so its length is not bounded by memory.
 *
 * @param points by pass, and along each pass
 * @param waves those that any point has
 * @param crossings for each point that is nearest to a crossover, by its index
 */
public record TrackAnalysis(
        List<RepeatPoint> points, List<Constituent> waves, Map<Integer, Crossing> crossings, TrackReport report) {

    /** What a point takes until the result is written: so much, and as much again for every five waves. */
    private static final int BYTES_A_POINT = 450;

    public static TrackAnalysis of(HeightSource source, TrackRequest request, LandMask land, Progress progress) {
        return of(source, request, land, Runtime.getRuntime().maxMemory() / 3 / HeightSeries.BYTES_A_HEIGHT, progress);
    }

    /** The same, holding at most {@code heights} heights at a time. */
    static TrackAnalysis of(HeightSource source, TrackRequest request, LandMask land, long heights, Progress progress) {
        FirstReading survey = FirstReading.of(source, request.box(), request.spacing(), progress.part(0, 0.2));
        int waveCount = (request.waves().asked().isEmpty()
                        ? WaveChoice.OPEN_SEA
                        : request.waves().asked())
                .size();
        Limit.checkMemory(
                survey.ground().sites() * (BYTES_A_POINT * (1 + waveCount / 5.0))
                        + (double) Math.min(heights, survey.inBox()) * HeightSeries.BYTES_A_HEIGHT,
                "Analysing " + survey.ground().sites() + " repeat points");
        PointFitter fitter = new PointFitter(request, survey.groups());
        List<List<Track>> rounds = survey.rounds(heights);
        List<PointFitter.Fitted> tracks = new ArrayList<>();
        for (int round = 0; round < rounds.size(); round++) {
            Progress part = progress.part(0.2 + 0.75 * round / rounds.size(), 0.2 + 0.75 * (round + 1) / rounds.size());
            List<Track> some = rounds.get(round);
            Map<Track, HeightSeries[]> gathered = survey.gather(some, part.part(0, 0.3));
            tracks.addAll(Workers.map(some.size(), part.part(0.3, 1), "Fitting repeat points", i -> {
                Track track = some.get(i);
                return fitter.fit(track, Objects.requireNonNull(gathered.remove(track)), progress);
            }));
        }
        List<TrackReport.Mission> missions = TrackReport.missions(survey.groups(), tracks);
        List<RepeatPoint> points = points(tracks, missions);
        if (points.isEmpty()) {
            throw new InputException(TrackReport.whyNoPoints(tracks));
        }
        List<Constituent> waves = Stream.concat(
                        request.waves().asked().stream(),
                        points.stream().flatMap(point -> point.station().constants().keySet().stream()))
                .distinct()
                .toList();
        List<Station> stations = points.stream().map(RepeatPoint::station).toList();
        List<Crossover> crossovers = Crossover.find(stations, land, progress.part(0.95, 1));
        return new TrackAnalysis(
                points,
                waves,
                Crossover.byPoint(crossovers, stations),
                TrackReport.of(survey, tracks, points, missions, Crossover.rms(crossovers, waves), crossovers.size()));
    }

    /** Numbers the passes that have none, names the points, and brings every mean to the first mission's level. The drafts are let go on the way, to halve the memory. */
    private static List<RepeatPoint> points(List<PointFitter.Fitted> tracks, List<TrackReport.Mission> missions) {
        int spare = tracks.stream().mapToInt(fitted -> fitted.track.pass()).reduce(0, Math::max);
        Map<Integer, List<PointFitter.Draft>> passes = new TreeMap<>();
        for (PointFitter.Fitted fitted : tracks) {
            if (!fitted.points.isEmpty()) {
                int pass = fitted.track.pass() == Arc.UNNUMBERED ? ++spare : fitted.track.pass();
                List<Station> places = fitted.points.stream()
                        .map(draft -> draft.point().station())
                        .toList();
                Segment.alongPass(places).forEach(i -> passes.computeIfAbsent(pass, unused -> new ArrayList<>())
                        .add(fitted.points.get(i)));
                fitted.points.clear();
            }
        }
        Map<String, Double> biases = new HashMap<>();
        missions.forEach(mission -> biases.put(mission.name(), Double.isNaN(mission.bias()) ? 0 : mission.bias()));
        List<RepeatPoint> points = new ArrayList<>();
        passes.forEach((pass, drafts) -> {
            for (int i = 0; i < drafts.size(); i++) {
                PointFitter.Draft draft = drafts.get(i);
                points.add(
                        draft.point().named(pass + "-" + (i + 1), pass, biases.getOrDefault(draft.reference(), 0.0)));
            }
            drafts.clear();
        });
        return points;
    }

    /**
     * How a point's pass differs from another where the two cross.
     *
     * @param differences the length of each wave's vector difference, metres
     */
    public record Crossing(@Nullable Integer otherPass, Map<Constituent, Double> differences) {}
}
