package org.cotidal.engine.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cotidal.engine.Limit;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ground tracks of a record, and repeat points along them, from the positions alone.
 *
 * <p>The first arc over a track lays out its sites, and later arcs add sites only where there is none within reach.
 * An arc lies on the track whose sites most of its heights fall near, flying the same way; so crossing tracks stay
 * apart, and so do a mission's old and new orbits, which reuse the pass numbers. Nothing assumes a repeat period.
 * Once the survey is over, any number of threads may look things up.
 */
final class GroundTracks {
    /** Metres: over one 1 Hz sample spacing, since the height that laid out a site may be half of one off centre. */
    private static final double LEAST_REACH = 8000;

    /** Metres across the track; repeat orbits are held within 1 or 2 km. */
    private static final double BAND = 5000;

    private static final double SAME_HEADING = Math.cos(Math.toRadians(35));
    private static final int VOTERS = 48;
    private static final int CELLS_A_DEGREE = 4;
    private static final int COLUMNS = 360 * CELLS_A_DEGREE;
    private static final int ROWS = 180 * CELLS_A_DEGREE + 1;
    private static final int BYTES_A_SITE = 400;
    private static final int SITES_BETWEEN_CHECKS = 64;

    private final double spacing;
    private final double reach;
    private final List<Track> tracks = new ArrayList<>();

    /** For each cell of longitude and latitude, the sites within reach of it. */
    private final Track.Site[][] cells = new Track.Site[COLUMNS * ROWS][];

    private int sites;

    /** Takes the least distance between a track's sites, metres. */
    GroundTracks(double spacing) {
        this.spacing = spacing;
        reach = Math.max(LEAST_REACH, spacing);
        Arrays.fill(cells, new Track.Site[0]);
    }

    List<Track> tracks() {
        return tracks;
    }

    int sites() {
        return sites;
    }

    /** Counts an arc's heights at their sites, adding a track or sites as needed. */
    void survey(Arc arc) {
        Track track = trackOf(arc).orElseGet(() -> {
            tracks.add(new Track(tracks.size(), arc.pass()));
            return tracks.get(tracks.size() - 1);
        });
        track.learn(arc.pass());
        int older = track.sites().size();
        for (int i = 0; i < arc.size(); i++) {
            Track.Site site = nearest(track, arc.lon(i), arc.lat(i));
            if (site == null || (site.index >= older && squared(site, arc.lon(i), arc.lat(i)) >= spacing * spacing)) {
                site = add(track, arc, i);
            }
            site.count++;
        }
    }

    /** The track that at least half of an arc lies on, or that it covers half of; the longer one in a tie. */
    Optional<Track> trackOf(Arc arc) {
        int voters = Math.min(VOTERS, arc.size());
        Map<Track, Integer> votes = new HashMap<>();
        Set<Track> chosen = new HashSet<>();
        for (int voter = 0; voter < voters; voter++) {
            int i = (int) ((voter + 0.5) * arc.size() / voters);
            double[] heading = arc.heading(i);
            chosen.clear();
            for (Track.Site site : cells[cell(arc.lon(i), arc.lat(i))]) {
                double agreement = heading[0] * site.headingEast + heading[1] * site.headingNorth;
                boolean unknown =
                        (heading[0] == 0 && heading[1] == 0) || (site.headingEast == 0 && site.headingNorth == 0);
                if (site.track.allows(arc.pass())
                        && (unknown || agreement > SAME_HEADING)
                        && squared(site, arc.lon(i), arc.lat(i)) <= reach * reach
                        && chosen.add(site.track)) {
                    votes.merge(site.track, 1, Integer::sum);
                }
            }
        }
        return votes.entrySet().stream()
                .filter(vote -> 2.0 * vote.getValue() * arc.size() / voters
                        >= Math.min(arc.size(), vote.getKey().sites().size()))
                .max(Comparator.<Map.Entry<Track, Integer>>comparingInt(Map.Entry::getValue)
                        .thenComparingInt(vote -> vote.getKey().sites().size())
                        .thenComparingInt(vote -> -vote.getKey().number()))
                .map(Map.Entry::getKey);
    }

    /** The nearest site of a track; null when none is within reach. */
    Track.@Nullable Site nearest(Track track, double lon, double lat) {
        Track.Site nearest = null;
        double least = reach * reach;
        for (Track.Site site : cells[cell(lon, lat)]) {
            double distance = site.track == track ? squared(site, lon, lat) : Double.POSITIVE_INFINITY;
            if (distance <= least) {
                least = distance;
                nearest = site;
            }
        }
        return nearest;
    }

    /** The squared distance from a site; infinite outside its track's band. */
    private static double squared(Track.Site site, double lon, double lat) {
        double east = site.plane.east(lon);
        double north = site.plane.north(lat);
        return Math.abs(east * site.headingNorth - north * site.headingEast) > BAND
                ? Double.POSITIVE_INFINITY
                : east * east + north * north;
    }

    private Track.Site add(Track track, Arc arc, int i) {
        if (++sites % SITES_BETWEEN_CHECKS == 0) {
            String subject = "Gathering these tracks (narrow `bbox`, or raise `spacing`)";
            Limit.REPEAT_POINTS.check(sites, subject);
            Limit.checkMemory((double) sites * BYTES_A_SITE, subject);
        }
        double lon = arc.lon(i);
        double lat = arc.lat(i);
        Track.Site site = new Track.Site(track, lon, lat, arc.heading(i));
        track.sites().add(site);
        double north = reach / Sphere.DEGREE;
        double east = Math.min(179, north / Math.cos(Math.toRadians(lat)));
        for (int row = row(lat - north); row <= row(lat + north); row++) {
            for (int column = column(lon - east); column <= column(lon + east); column++) {
                int cell = row * COLUMNS + Math.floorMod(column, COLUMNS);
                cells[cell] = Arrays.copyOf(cells[cell], cells[cell].length + 1);
                cells[cell][cells[cell].length - 1] = site;
            }
        }
        return site;
    }

    private static int cell(double lon, double lat) {
        return row(lat) * COLUMNS + Math.floorMod(column(lon), COLUMNS);
    }

    private static int row(double lat) {
        return Math.max(0, Math.min(ROWS - 1, (int) ((lat + 90) * CELLS_A_DEGREE)));
    }

    private static int column(double lon) {
        return (int) ((lon + 720) * CELLS_A_DEGREE);
    }
}
