package org.cotidal.engine.internal.mesh;

import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;

/**
 * The places where a mesh may have a vertex: whole coordinates from (0, 0) at a box's south-west corner to (width,
 * height) at its north-east. The box is tiled by squares of {@link #ROOT} steps, the coarsest that a mesh can be.
 */
record VertexGrid(Box box, int width, int height) {
    static final int ROOT = 32;

    /** A grid with about this many metres between rows, and between columns at the box's middle latitude. */
    static VertexGrid over(Box box, double step) {
        double root = ROOT * step / Sphere.DEGREE;
        double narrowing = Math.cos(Math.toRadians((box.south() + box.north()) / 2));
        return new VertexGrid(
                box,
                ROOT * (int) Math.max(box.width() >= 360 ? 3 : 1, Math.round(box.width() * narrowing / root)),
                ROOT * (int) Math.max(1, Math.round((box.north() - box.south()) / root)));
    }

    boolean wraps() {
        return box.width() >= 360;
    }

    double lon(double x) {
        return box.west() + x * box.width() / width;
    }

    double lat(double y) {
        return box.south() + y * (box.north() - box.south()) / height;
    }

    double x(double lon) {
        return Angles.wrap360(lon - box.west()) * width / box.width();
    }

    double y(double lat) {
        return (lat - box.south()) * height / (box.north() - box.south());
    }

    /** Metres between rows. */
    double northStep() {
        return Sphere.DEGREE * (box.north() - box.south()) / height;
    }

    /** Metres between columns. */
    double eastStep(double y) {
        return Sphere.DEGREE * Math.cos(Math.toRadians(lat(y))) * box.width() / width;
    }

    /** A number for each vertex; -1 outside the box. */
    int key(int x, int y) {
        int column = wraps() ? Math.floorMod(x, width) : x;
        return column < 0 || column > width || y < 0 || y > height ? -1 : y * (width + 1) + column;
    }

    int xOf(int key) {
        return key % (width + 1);
    }

    int yOf(int key) {
        return key / (width + 1);
    }
}
