package org.cotidal.engine.internal.mesh;

import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/**
 * Whole coordinates over a box, from (0, 0) at its south-west corner. The box is tiled by squares of {@link #ROOT} steps,
 * which are quartered again and again. Keys follow Morton's order, so the keys of any such square are one unbroken range.
 *
 * @param columns the largest squares from west to east, and {@code rows} those from south to north
 */
record Squares(Box box, int columns, int rows) {
    private static final int BITS = 20;
    static final int ROOT = 1 << BITS;

    /** Coordinates must fit in an int. */
    private static final int MOST_ROOTS = 1000;

    /** Three roots across the box's shorter side, about square at its middle latitude. */
    static Squares over(Box box) {
        double wide = box.width() * Math.cos(Math.toRadians((box.south() + box.north()) / 2));
        double high = box.north() - box.south();
        double side = Math.max(Math.min(wide, high) / 3, Math.max(wide, high) / MOST_ROOTS);
        return new Squares(box, (int) Math.max(3, Math.round(wide / side)), (int) Math.max(1, Math.round(high / side)));
    }

    int width() {
        return columns * ROOT;
    }

    int height() {
        return rows * ROOT;
    }

    boolean wraps() {
        return box.width() >= 360;
    }

    double lon(double x) {
        return box.west() + x * box.width() / width();
    }

    double lat(double y) {
        return box.south() + y * (box.north() - box.south()) / height();
    }

    /** Counted round the globe from the side that is nearer the box. */
    double x(double lon) {
        return (0.5 + Angles.wrap180(lon - box.west() - box.width() / 2) / box.width()) * width();
    }

    double y(double lat) {
        return (lat - box.south()) * height() / (box.north() - box.south());
    }

    /** How far one x lies east of another, the short way round. */
    double eastOf(double x, double origin) {
        return wraps() ? x - origin - width() * Math.rint((x - origin) / width()) : x - origin;
    }

    /** Metres in a step to the north. */
    double northStep() {
        return Sphere.DEGREE * (box.north() - box.south()) / height();
    }

    /** Metres in a step to the east. */
    double eastStep(double y) {
        return Sphere.DEGREE * Math.cos(Math.toRadians(lat(y))) * box.width() / width();
    }

    /** A place's metres from a stretch of line, and the share of the way along it at which it is nearest. */
    record Line(double distance, double along) {}

    /** Of the place (x, y) from the line between two others, where a step to the east is so many metres. */
    Line line(double x1, double y1, double x2, double y2, double x, double y, double eastStep) {
        double northStep = northStep();
        double east = eastOf(x2, x1) * eastStep;
        double north = (y2 - y1) * northStep;
        double toEast = eastOf(x, x1) * eastStep;
        double toNorth = (y - y1) * northStep;
        double square = east * east + north * north;
        double along = square == 0 ? 0 : Math.max(0, Math.min(1, (east * toEast + north * toNorth) / square));
        toEast -= along * east;
        toNorth -= along * north;
        return new Line(Math.sqrt(toEast * toEast + toNorth * toNorth), along);
    }

    Box box(int x, int y, int size) {
        return Box.of(lon(x), lat(y), lon((double) x + size), lat((double) y + size));
    }

    /** The key of the step north-east of a place; -1 outside the box. */
    long key(int x, int y) {
        int column = wraps() ? Math.floorMod(x, width()) : x;
        if (column < 0 || column >= width() || y < 0 || y >= height()) {
            return -1;
        }
        long root = (long) (y >> BITS) * columns + (column >> BITS);
        return root << (2 * BITS) | spread(column & (ROOT - 1)) | spread(y & (ROOT - 1)) << 1;
    }

    /** Puts a zero bit before each bit. */
    static long spread(int value) {
        long bits = value;
        bits = (bits | bits << 16) & 0x0000ffff0000ffffL;
        bits = (bits | bits << 8) & 0x00ff00ff00ff00ffL;
        bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0fL;
        bits = (bits | bits << 2) & 0x3333333333333333L;
        return (bits | bits << 1) & 0x5555555555555555L;
    }
}
