package org.cotidal.engine.internal.atlas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.sphere.Angles;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.math.Vector2D;

/**
 * The arrows or the ellipses of a sheet. A mark's weight grows with the speed, and its length with the root of that. It is drawn through the
 * map's own distortion, so it points true in any projection, and it is shrunk until it lies in the water. Lengths are in probes.
 */
public final class StreamMarks {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** Half the length of a mark at the full speed, and at the least. */
    private static final double LONGEST = 0.46 * Stations.SPACING;

    private static final double SHORTEST = 1;

    /** An ellipse whose minor axis is under this share of its major is a line to the eye, and shows no rotation. */
    private static final double FLAT = 0.05;

    /** Half the length of the weakest current's ellipse, whose shape still says something. */
    private static final double LEGIBLE = 2;

    private static final int ELLIPSE_SIDES = 32;

    /** From a shaft to the middle of its figures, and half their length. */
    private static final double LABEL_ASIDE = 2.9;

    private static final double LABEL_HALF = 3.2;

    /**
     * Lines to stroke, or a label. A label's shape is the area that it covers, so that every tile that it touches draws it.
     *
     * @param kind {@code arrow} or {@code label}; or an ellipse's {@code clockwise}, {@code anticlockwise} or {@code rectilinear}
     * @param speed an arrow's, or an ellipse's greatest
     * @param weight the lines' width in pixels
     * @param rotation degrees clockwise by which a label is turned to lie along its arrow
     */
    public record Mark(Geometry shape, String kind, double speed, double weight, String label, double rotation) {}

    private final Sheet sheet;
    private final double full;
    private final List<Mark> marks = new ArrayList<>();

    private StreamMarks(Sheet sheet, double full) {
        this.sheet = sheet;
        this.full = full;
    }

    /**
     * The marks of a speed or an ellipse.
     *
     * @param cell gives the bands of that kind at a place
     * @param full the speed from which marks grow no more
     */
    public static List<Mark> of(Sheet sheet, CurrentQuantity.Kind kind, Drawing.Cell cell, double full) {
        StreamMarks drawn = new StreamMarks(sheet, full);
        float[] bands = new float[kind.bands().size()];
        for (Stations.Station station : Stations.of(sheet)) {
            double[] place = sheet.onEarth(station.x(), station.y());
            cell.evaluate(place[0], place[1], bands);
            if (!Float.isNaN(bands[0]) || cell.reach(place[0], place[1], bands)) {
                Vector2D middle = new Vector2D(station.x(), station.y());
                if (kind == CurrentQuantity.Kind.SPEED) {
                    drawn.arrow(middle, bands[0], drawn.onSheet(middle, 90 - bands[1]));
                } else {
                    drawn.ellipse(middle, bands[0], bands[1] / bands[0], bands[2]);
                }
            }
        }
        return drawn.marks;
    }

    /** The way on the sheet of a step on the ground, whose direction is in degrees anticlockwise from east. */
    private Vector2D onSheet(Vector2D at, double angle) {
        Vector2D right = onGround(at, 0.1, 0);
        Vector2D down = onGround(at, 0, 0.1);
        double east = Math.cos(Math.toRadians(angle));
        double north = Math.sin(Math.toRadians(angle));
        return new Vector2D(east * down.getY() - north * down.getX(), north * right.getX() - east * right.getY())
                .divide(right.getX() * down.getY() - right.getY() * down.getX());
    }

    /** East and north of a small step on the sheet, in degrees of arc. */
    private Vector2D onGround(Vector2D at, double right, double down) {
        double[] from = sheet.onEarth(at.getX(), at.getY());
        double[] to = sheet.onEarth(at.getX() + right, at.getY() + down);
        return new Vector2D(Angles.wrap180(to[0] - from[0]) * Math.cos(Math.toRadians(from[1])), to[1] - from[1]);
    }

    private void arrow(Vector2D middle, double speed, Vector2D way) {
        Vector2D along = way.normalize();
        double weight = 0.7 + 2.1 * Math.min(1, speed / full);
        for (double half = halfLength(speed, 0); half >= SHORTEST; half *= 0.85) {
            Vector2D tip = middle.add(along.multiply(half));
            Vector2D[] head = head(tip, along, Math.min(half, 0.8 + 0.25 * half));
            // One line, as the renderer drops a part whose middle lies just beyond a tile.
            Geometry shape = line(middle.subtract(along.multiply(half)), tip, head[0], tip, head[2]);
            if (isAfloat(shape)) {
                marks.add(new Mark(shape, "arrow", speed, weight, "", 0));
                label(middle, along.getX() < 0 ? along.negate() : along, speed);
                return;
            }
        }
    }

    /** Figures go above the shaft, or else below it, if the water has room for them. A stream too weak for them has none. */
    private void label(Vector2D middle, Vector2D rightward, double speed) {
        int decimals = (int) Math.max(1, Math.ceil(1 - Math.log10(full)));
        String text = String.format(Locale.ROOT, "%." + decimals + "f", speed);
        Vector2D half = rightward.multiply(LABEL_HALF);
        for (int side = -1; side <= 1 && speed >= Math.max(full / 10, Math.pow(10, -decimals)); side += 2) {
            Vector2D aside = rightward.rotateByQuarterCircle(side);
            Vector2D edge = middle.add(aside.multiply(LABEL_ASIDE + 1));
            if (isAfloat(line(edge.subtract(half), edge.add(half)))) {
                Vector2D at = middle.add(aside.multiply(LABEL_ASIDE));
                Geometry box = line(at.subtract(half), at.add(half)).buffer(2, 1);
                marks.add(new Mark(box, "label", speed, 0, text, Math.toDegrees(rightward.angle())));
                return;
            }
        }
    }

    /** The head lies on a flank, and points the way that the current's tip goes round. */
    private void ellipse(Vector2D middle, double major, double ratio, double inclination) {
        Vector2D along = onSheet(middle, inclination);
        Vector2D across = onSheet(middle, inclination + 90).multiply(ratio);
        double size = Math.max(along.length(), across.length());
        String kind = Math.abs(ratio) < FLAT ? "rectilinear" : ratio > 0 ? "anticlockwise" : "clockwise";
        for (double half = halfLength(major, LEGIBLE); half >= SHORTEST; half *= 0.85) {
            Vector2D first = along.multiply(half / size);
            Vector2D second = across.multiply(half / size);
            LineString ring = line(IntStream.rangeClosed(0, ELLIPSE_SIDES)
                    .mapToDouble(k -> 2 * Math.PI * k / ELLIPSE_SIDES)
                    .mapToObj(turn -> middle.add(first.multiply(Math.cos(turn))).add(second.multiply(Math.sin(turn))))
                    .toArray(Vector2D[]::new));
            Geometry shape = Math.abs(ratio) < FLAT
                    ? lines(ring)
                    : lines(
                            ring,
                            line(head(middle.add(second), along.normalize().negate(), 0.6 + 0.2 * half)));
            if (isAfloat(shape)) {
                marks.add(new Mark(shape, kind, major, 0.7 + 0.8 * Math.min(1, major / full), "", 0));
                return;
            }
        }
    }

    private double halfLength(double speed, double least) {
        return Math.max(SHORTEST, least + (LONGEST - least) * Math.sqrt(Math.min(1, speed / full)));
    }

    /** Tries the ends of every segment, and places along it half a probe apart. */
    private boolean isAfloat(Geometry lines) {
        for (int part = 0; part < lines.getNumGeometries(); part++) {
            Coordinate[] points = lines.getGeometryN(part).getCoordinates();
            for (int k = 0; k < points.length; k++) {
                Coordinate from = points[Math.max(0, k - 1)];
                Coordinate to = points[k];
                int steps = 1 + (int) (2 * from.distance(to));
                for (int step = 1; step <= steps; step++) {
                    if (!sheet.isWet(
                            from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static Vector2D[] head(Vector2D tip, Vector2D along, double length) {
        Vector2D back = along.multiply(-length);
        return new Vector2D[] {tip.add(back.rotate(0.45)), tip, tip.add(back.rotate(-0.45))};
    }

    private static LineString line(Vector2D... points) {
        return SHAPES.createLineString(
                Arrays.stream(points).map(Vector2D::toCoordinate).toArray(Coordinate[]::new));
    }

    private static Geometry lines(LineString... lines) {
        return SHAPES.createMultiLineString(lines);
    }
}
