package org.cotidal.engine.internal.dynamics;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.LongitudeExtent;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/**
 * The sea that is fitted: the box round the observations, and a margin.
 *
 * @param margin metres of sea that get a value outside the observations
 */
record Area(Box box, double margin, Bathymetry bathymetry) {
    /** Degrees. Nearer the poles, meridians close in too fast for the mesh. */
    static final double HIGHEST_LATITUDE = 88;

    /** The share of the reach that is kept outside along-track observations, as in the refined method. */
    private static final double TRACK_MARGIN = 0.2;

    /** Gauges ring a sea rather than cover it, so outside them this share of their spread is kept too, up to the reach. */
    private static final double GAUGE_MARGIN = 0.3;

    /** The lowest tide lies about as far below the mean as these waves' amplitudes add up to. */
    private static final List<Constituent> LOW_WATER = Constituent.list("M2 S2 N2 K1 O1");

    /** No more observations than this are asked how low that is. */
    private static final int ASKED = 500;

    /** Takes the reach in metres. */
    static Area around(List<Station> stations, boolean tracks, double reach, Seafloor.Depths depths) {
        Box observed = extent(stations);
        double spread =
                Sphere.DEGREE * Math.hypot(observed.width() * narrowing(observed), observed.north() - observed.south());
        double margin = Math.min(reach, Math.max(TRACK_MARGIN * reach, tracks ? 0 : GAUGE_MARGIN * spread));
        Box wide = grown(observed, margin);
        Bathymetry bathymetry = depths.around(wide, (lon, lat) -> lowWater(stations, lon, lat));
        return new Area(
                bathymetry
                        .survey()
                        .map(survey -> clipped(wide, survey, stations))
                        .orElse(wide),
                margin,
                bathymetry);
    }

    /** Square metres, land included. */
    double size() {
        return box.width() * narrowing(box) * (box.north() - box.south()) * Sphere.DEGREE * Sphere.DEGREE;
    }

    /** The least box round some places. */
    static Box extent(List<Station> stations) {
        LongitudeExtent whole = new LongitudeExtent();
        stations.forEach(station -> whole.add(station.lon(), station.lat()));
        double west = whole.box(0).west();
        DoubleSummaryStatistics lons = stations.stream()
                .mapToDouble(station -> west + Angles.wrap360(station.lon() - west))
                .summaryStatistics();
        DoubleSummaryStatistics lats =
                stations.stream().mapToDouble(Station::lat).summaryStatistics();
        return Box.of(lons.getMin(), lats.getMin(), lons.getMax(), lats.getMax());
    }

    static Box grown(Box box, double metres) {
        double degrees = metres / Sphere.DEGREE;
        double south = Math.max(-HIGHEST_LATITUDE, box.south() - degrees);
        double north = Math.min(HIGHEST_LATITUDE, box.north() + degrees);
        double wide = degrees / Math.cos(Math.toRadians(Math.max(-south, north)));
        return Box.of(box.west() - wide, south, box.east() + wide, north);
    }

    /** A user's depths that hold all the observations also bound the fit, so that a bay gets all the nodes. */
    private static Box clipped(Box box, Box grid, List<Station> stations) {
        if (box.width() >= 360 || !stations.stream().allMatch(station -> grid.contains(station.lon(), station.lat()))) {
            return box;
        }
        double lon = stations.get(0).lon();
        double west = Math.min(
                Angles.wrap360(lon - box.west()), grid.width() >= 360 ? 360 : Angles.wrap360(lon - grid.west()));
        double east = Math.min(
                Angles.wrap360(box.east() - lon), grid.width() >= 360 ? 360 : Angles.wrap360(grid.east() - lon));
        return Box.of(lon - west, Math.max(box.south(), grid.south()), lon + east, Math.min(box.north(), grid.north()));
    }

    private static double narrowing(Box box) {
        return Math.cos(Math.toRadians((box.south() + box.north()) / 2));
    }

    /** About how many metres the lowest tide lies below the mean, from the observations near a place. */
    private static double lowWater(List<Station> stations, double lon, double lat) {
        double sum = 0;
        double weights = 0;
        for (int i : IntStream.iterate(0, i -> i < stations.size(), i -> i + 1 + stations.size() / ASKED)
                .toArray()) {
            Station station = stations.get(i);
            double weight = Math.pow(1 + Sphere.distance(lon, lat, station.lon(), station.lat()), -3);
            weights += weight;
            for (Constituent wave : LOW_WATER) {
                sum += weight
                        * station.constants()
                                .getOrDefault(wave, new Harmonic(0, 0, 0))
                                .amplitude();
            }
        }
        return sum / weights;
    }
}
