package org.cotidal.engine.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;

/** Ends lines at the coast. */
public final class Shore {
    /** The coast is found to a sixteenth of a segment. */
    private static final int HALVINGS = 4;

    private Shore() {}

    /** The parts of a line that are at sea. Land that lies between two points at sea is not seen. */
    public static List<LineString> cut(LineString line, Predicate<Coordinate> atSea) {
        List<CoordinateList> parts = new ArrayList<>(List.of(new CoordinateList()));
        Coordinate[] points = line.getCoordinates();
        boolean wasAtSea = false;
        for (int i = 0; i < points.length; i++) {
            boolean isAtSea = atSea.test(points[i]);
            CoordinateList part = parts.get(parts.size() - 1);
            if (isAtSea) {
                if (i > 0 && !wasAtSea) {
                    part.add(coast(points[i], points[i - 1], atSea), false);
                }
                part.add(points[i], false);
            } else if (wasAtSea) {
                part.add(coast(points[i - 1], points[i], atSea), false);
                parts.add(new CoordinateList());
            }
            wasAtSea = isAtSea;
        }
        return parts.stream()
                .filter(part -> part.size() > 1)
                .map(part -> line.getFactory().createLineString(part.toCoordinateArray()))
                .toList();
    }

    private static Coordinate coast(Coordinate sea, Coordinate land, Predicate<Coordinate> atSea) {
        Coordinate wet = sea;
        Coordinate dry = land;
        for (int i = 0; i < HALVINGS; i++) {
            Coordinate middle = LineSegment.midPoint(wet, dry);
            if (atSea.test(middle)) {
                wet = middle;
            } else {
                dry = middle;
            }
        }
        return wet;
    }
}
