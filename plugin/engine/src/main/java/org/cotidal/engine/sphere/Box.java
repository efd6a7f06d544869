package org.cotidal.engine.sphere;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;

/**
 * A range of longitude and latitude, edges included.
 *
 * @param west degrees in [-180, 180)
 * @param east degrees, from {@code west} to {@code west + 360}; past 180 when the box crosses the antimeridian
 */
public record Box(double west, double south, double east, double north) {
    public static final Box WORLD = new Box(-180, -90, 180, 90);

    /** The box that runs east from {@code west} to {@code east}, given in any longitude convention. */
    public static Box of(double west, double south, double east, double north) {
        if (east - west >= 360) {
            return new Box(-180, south, 180, north);
        }
        double start = Angles.wrap180(west);
        return new Box(start, south, start + Angles.wrap360(east - west), north);
    }

    /** Reads {@code west,south,east,north}. */
    public static Box parse(String text) {
        double[] edges;
        try {
            edges = Pattern.compile("\\s*,\\s*|\\s+")
                    .splitAsStream(text.strip())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new InputException("'" + text + "' is not four numbers: west,south,east,north.", e);
        }
        if (edges.length != 4 || !Arrays.stream(edges).allMatch(Double::isFinite)) {
            throw new InputException("'" + text + "' is not four numbers: west,south,east,north.");
        }
        if (edges[1] < -90 || edges[3] > 90 || edges[1] >= edges[3]) {
            throw new InputException("'" + text + "' is not west,south,east,north: south must be less than north,"
                    + " and both within -90 to 90.");
        }
        Box box = of(edges[0], edges[1], edges[2], edges[3]);
        if (box.width() == 0) {
            throw new InputException("'" + text + "' has no width: west and east are one meridian.");
        }
        return box;
    }

    public double width() {
        return east - west;
    }

    public boolean crossesAntimeridian() {
        return east > 180;
    }

    public boolean contains(double lon, double lat) {
        return lat >= south && lat <= north && Angles.wrap360(lon - west) <= width();
    }
}
