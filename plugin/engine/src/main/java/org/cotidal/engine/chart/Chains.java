package org.cotidal.engine.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/** Joins directed segments into lines, by the numbers of their ends. At most one segment leaves each end. */
final class Chains {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private final Map<Long, Link> links = new LinkedHashMap<>();
    private final Set<Long> arrivals = new HashSet<>();
    private final boolean wraps;

    private record Link(Coordinate from, long next, Coordinate to) {}

    /** With {@code wraps}, longitudes that differ by 360 degrees are one. */
    Chains(boolean wraps) {
        this.wraps = wraps;
    }

    void add(long fromKey, Coordinate from, long toKey, Coordinate to) {
        links.put(fromKey, new Link(from, toKey, to));
        arrivals.add(toKey);
    }

    /** The open lines, then the rings; the segments are used up. */
    List<LineString> lines() {
        List<LineString> lines = new ArrayList<>();
        List<Long> keys = List.copyOf(links.keySet());
        keys.stream().filter(key -> !arrivals.contains(key)).forEach(key -> follow(key, lines));
        keys.forEach(key -> follow(key, lines));
        return lines;
    }

    private void follow(long key, List<LineString> lines) {
        CoordinateList points = new CoordinateList();
        for (Link link = links.remove(key); link != null; link = links.remove(link.next)) {
            if (points.isEmpty()) {
                points.add(link.from, false);
            }
            double turns = wraps ? Math.rint((points.get(points.size() - 1).x - link.from.x) / 360) : 0;
            points.add(turns == 0 ? link.to : new Coordinate(link.to.x + 360 * turns, link.to.y), false);
        }
        if (points.size() > 1) {
            lines.add(GEOMETRIES.createLineString(points.toCoordinateArray()));
        }
    }
}
