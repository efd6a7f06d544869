package org.cotidal.engine.chart;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineString;

/** Brings lines into -180 to 180 degrees of longitude. */
public final class Antimeridian {
    private Antimeridian() {}

    /** The parts of a line whose longitudes never jump. Where one part ends at 180, the next starts at -180. */
    public static List<LineString> cut(LineString line) {
        List<LineString> parts = new ArrayList<>();
        CoordinateList part = new CoordinateList();
        Coordinate last = line.getCoordinateN(0);
        double shift = 360 * Math.floor((last.x + 180) / 360);
        for (Coordinate next : line.getCoordinates()) {
            if (Math.abs(next.x - shift) > 180) {
                double side = Math.copySign(180, next.x - shift);
                double lat = last.y + (next.y - last.y) * (shift + side - last.x) / (next.x - last.x);
                part.add(new Coordinate(side, lat), false);
                keep(part, line, parts);
                part = new CoordinateList(new Coordinate[] {new Coordinate(-side, lat)});
                shift += 2 * side;
            }
            part.add(new Coordinate(next.x - shift, next.y), false);
            last = next;
        }
        keep(part, line, parts);
        return parts;
    }

    private static void keep(CoordinateList part, LineString whole, List<LineString> parts) {
        if (part.size() > 1) {
            parts.add(whole.getFactory().createLineString(part.toCoordinateArray()));
        }
    }
}
