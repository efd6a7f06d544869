package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.analysis.HeightSeries;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/**
 * What a first reading of a record finds. The parts are read in order, so the result does not depend on the threads.
 *
 * @param groups the missions, the one with most heights first
 * @param inBox how many heights lie in the box
 */
record FirstReading(
        HeightSource source, Box box, GroundTracks ground, List<String> groups, long inBox, ReadSummary summary) {
    static FirstReading of(HeightSource source, Box box, double spacing, Progress progress) {
        GroundTracks ground = new GroundTracks(spacing);
        Map<String, Long> sizes = new TreeMap<>();
        ReadSummary summary = ReadSummary.EMPTY;
        for (int part = 0; part < source.parts(); part++) {
            int number = part;
            summary = summary.plus(Workers.map(
                            1,
                            progress.silent(),
                            "",
                            unused -> source.read(number, batch -> {
                                progress.checkCancelled();
                                for (Arc arc : Arc.split(batch, box)) {
                                    ground.survey(arc);
                                    sizes.merge(batch.group(), (long) arc.size(), Long::sum);
                                }
                            }))
                    .get(0));
            progress.report((part + 1.0) / source.parts(), "Finding the tracks");
        }
        if (sizes.isEmpty()) {
            throw new InputException(
                    summary.heights() == 0
                            ? "There are no valid heights."
                            : "bbox: none of the " + summary.heights() + " heights lies within it.");
        }
        if (sizes.size() > HeightSeries.MOST_GROUPS) {
            throw new InputException("These heights name " + sizes.size() + " missions or stations; at most "
                    + HeightSeries.MOST_GROUPS + " can be analysed together.");
        }
        List<String> groups = sizes.keySet().stream()
                .sorted(Comparator.comparing(group -> -sizes.getOrDefault(group, 0L)))
                .toList();
        return new FirstReading(
                source,
                box,
                ground,
                groups,
                sizes.values().stream().mapToLong(Long::longValue).sum(),
                summary);
    }

    /** The tracks in batches of at most {@code heights} heights, or of one track. */
    List<List<Track>> rounds(long heights) {
        List<List<Track>> rounds = new ArrayList<>();
        long held = 0;
        for (Track track : ground.tracks()) {
            long more = track.heights();
            if (rounds.isEmpty() || held + more > heights) {
                rounds.add(new ArrayList<>());
                held = 0;
            }
            rounds.get(rounds.size() - 1).add(track);
            held += more;
        }
        return rounds;
    }

    /** Reads the record again, and gathers the heights at each site of some tracks. */
    Map<Track, HeightSeries[]> gather(List<Track> tracks, Progress progress) {
        Map<Track, HeightSeries[]> gathered = new ConcurrentHashMap<>();
        for (Track track : tracks) {
            Limit.checkMemory((double) track.heights() * HeightSeries.BYTES_A_HEIGHT, "One track of this record");
            gathered.put(
                    track,
                    track.sites().stream()
                            .map(site -> new HeightSeries(site.count + 2))
                            .toArray(HeightSeries[]::new));
        }
        Workers.forEach(
                source.parts(),
                progress,
                "Gathering repeat points",
                part -> source.read(part, batch -> {
                    progress.checkCancelled();
                    for (Arc arc : Arc.split(batch, box)) {
                        ground.trackOf(arc).ifPresent(track -> add(arc, track, gathered.get(track)));
                    }
                }));
        return gathered;
    }

    private void add(Arc arc, Track track, HeightSeries @Nullable [] series) {
        int group = groups.indexOf(arc.batch().group());
        if (series == null || group < 0) {
            return;
        }
        synchronized (track) {
            for (int i = 0; i < arc.size(); i++) {
                Track.Site site = ground.nearest(track, arc.lon(i), arc.lat(i));
                if (site != null) {
                    double east = site.plane.east(arc.lon(i));
                    series[site.index].add(
                            arc.time(i), arc.height(i), east, site.plane.north(arc.lat(i)), arc.sigma(i), group);
                }
            }
        }
    }
}
