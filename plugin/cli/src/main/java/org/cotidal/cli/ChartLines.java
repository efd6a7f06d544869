package org.cotidal.cli;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.chart.Amphidrome;
import org.cotidal.engine.chart.Isoline;
import org.cotidal.styles.Scale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Draws lines, their labels and amphidromes on a quick-look chart. Whatever is labelled first has the better places. */
final class ChartLines {
    static final Pen CO_PHASE = new Pen(
            Lettering.INK,
            new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND),
            new Font(Font.SANS_SERIF, Font.BOLD, 11),
            70);
    static final Pen CO_RANGE = new Pen(
            new Color(0x8a2c1c),
            new BasicStroke(0.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0),
            new Font(Font.SANS_SERIF, Font.ITALIC, 10),
            150);
    static final Pen CONTOUR = new Pen(
            new Color(0x39424f),
            new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND),
            new Font(Font.SANS_SERIF, Font.PLAIN, 11),
            110);
    static final Pen COAST = new Pen(
            new Color(0x66645f),
            new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND),
            CONTOUR.font(),
            0);

    /** Pixels along a line between its labels, and between the places that are tried for one. */
    private static final double REPEAT = 450;

    private static final double TRIAL = 12;
    private static final double RADIUS = 8;

    private final Graphics2D g;
    private final ChartFrame frame;
    private final DoubleBinaryOperator sea;
    private final AffineTransformation toPixels;
    private final List<Rectangle2D> taken = new ArrayList<>();

    /** How one kind of line is drawn; lines shorter than {@code shortest} pixels get no label. */
    record Pen(Color colour, BasicStroke stroke, Font font, double shortest) {}

    /** Labels go only where {@code sea}, a function of longitude and latitude, is a number. */
    ChartLines(Graphics2D g, ChartFrame frame, DoubleBinaryOperator sea) {
        this.g = g;
        this.frame = frame;
        this.sea = sea;
        toPixels = new AffineTransformation(
                frame.x(1) - frame.x(0), 0, frame.x(0), 0, frame.y(1) - frame.y(0), frame.y(0));
    }

    void draw(List<Isoline> lines, Pen pen) {
        g.setColor(pen.colour());
        g.setStroke(pen.stroke());
        for (Isoline line : lines) {
            g.draw(path(line.line()));
        }
    }

    /** Fills and outlines polygons, also a turn round the globe for a chart across the antimeridian. */
    void fill(List<Polygon> polygons, Color colour, Pen pen) {
        g.setStroke(pen.stroke());
        for (Polygon polygon : polygons) {
            Path2D shape = path(polygon.getExteriorRing());
            shape.setWindingRule(Path2D.WIND_EVEN_ODD);
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                shape.append(path(polygon.getInteriorRingN(hole)), false);
            }
            for (int turn = -360; turn <= 360; turn += 360) {
                Shape moved = shape.createTransformedShape(
                        AffineTransform.getTranslateInstance(frame.x(turn) - frame.x(0), 0));
                if (moved.getBounds2D().intersects(frame.area())) {
                    g.setColor(colour);
                    g.fill(moved);
                    g.setColor(pen.colour());
                    g.draw(moved);
                }
            }
        }
    }

    private Path2D path(LineString line) {
        Coordinate[] points = toPixels.transform(line).getCoordinates();
        Path2D path = new Path2D.Double();
        path.moveTo(points[0].x, points[0].y);
        for (int i = 1; i < points.length; i++) {
            path.lineTo(points[i].x, points[i].y);
        }
        return path;
    }

    void mark(List<Amphidrome> amphidromes) {
        for (Amphidrome point : amphidromes) {
            double x = frame.x(point.lon());
            double y = frame.y(point.lat());
            if (isSea(x, y)) {
                amphidrome(g, x, y, point.anticlockwise());
                taken.add(new Rectangle2D.Double(x - 2 * RADIUS, y - 2 * RADIUS, 4 * RADIUS, 4 * RADIUS));
            }
        }
    }

    /** A white triangle, which labels then avoid. */
    void markGauge(Point2D place) {
        double x = frame.x(place.getX());
        double y = frame.y(place.getY());
        Path2D triangle = new Path2D.Double();
        triangle.moveTo(x, y - 7);
        triangle.lineTo(x + 6, y + 4);
        triangle.lineTo(x - 6, y + 4);
        triangle.closePath();
        g.setColor(Color.WHITE);
        g.fill(triangle);
        g.setColor(Lettering.INK);
        g.setStroke(new BasicStroke(1.3f));
        g.draw(triangle);
        taken.add(triangle.getBounds2D());
    }

    /** A white disc with a curled arrow. */
    static void amphidrome(Graphics2D graphics, double x, double y, boolean anticlockwise) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.translate(x, y);
        g.scale(anticlockwise ? RADIUS : -RADIUS, RADIUS);
        g.setColor(Color.WHITE);
        g.fill(new Ellipse2D.Double(-1, -1, 2, 2));
        g.setColor(Lettering.INK);
        g.setStroke(new BasicStroke(0.1f));
        g.draw(new Ellipse2D.Double(-1, -1, 2, 2));
        g.setStroke(new BasicStroke(0.19f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        g.draw(new Arc2D.Double(-0.52, -0.52, 1.04, 1.04, 170, 270, Arc2D.OPEN));
        Path2D head = new Path2D.Double();
        head.moveTo(0.16, -0.88);
        head.lineTo(-0.48, -0.48);
        head.lineTo(0.12, -0.14);
        g.fill(head);
        g.dispose();
    }

    void label(List<Isoline> lines, Pen pen, String suffix) {
        for (Isoline line : lines) {
            Geometry pixels = toPixels.transform(line.line());
            double length = pixels.getLength();
            if (length < pen.shortest()) {
                continue;
            }
            Shape text = Lettering.outline(pen.font(), Scale.text(line.value()) + suffix);
            LengthIndexedLine path = new LengthIndexedLine(pixels);
            int count = (int) Math.ceil(length / REPEAT);
            for (int i = 0; i < count; i++) {
                double middle = (i + 0.5) * length / count;
                int trial = 0;
                // Outwards from the middle of the stretch, to either side in turn.
                while (trial * TRIAL < 0.7 * length / count
                        && !place(text, pen, path, middle + (trial % 2 == 0 ? trial : -trial - 1) * TRIAL / 2)) {
                    trial++;
                }
            }
        }
    }

    private boolean place(Shape text, Pen pen, LengthIndexedLine path, double at) {
        Rectangle2D size = text.getBounds2D();
        double half = size.getWidth() / 2 + 4;
        Coordinate from = path.extractPoint(Math.max(0, at - half));
        Coordinate to = path.extractPoint(at + half);
        if (from.distance(to) < 1.94 * half || !isSea(from.x, from.y) || !isSea(to.x, to.y)) {
            return false;
        }
        Coordinate middle = path.extractPoint(at);
        AffineTransform placing = AffineTransform.getTranslateInstance(middle.x, middle.y);
        placing.rotate(Math.atan((to.y - from.y) / (to.x - from.x)));
        placing.translate(-size.getCenterX(), -size.getCenterY());
        Rectangle2D box = placing.createTransformedShape(size).getBounds2D();
        box.setRect(box.getX() - 4, box.getY() - 4, box.getWidth() + 8, box.getHeight() + 8);
        if (!frame.area().contains(box) || taken.stream().anyMatch(box::intersects)) {
            return false;
        }
        taken.add(box);
        Shape placed = placing.createTransformedShape(text);
        g.setColor(Color.WHITE);
        g.setStroke(new BasicStroke(3.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.draw(placed);
        g.setColor(pen.colour());
        g.fill(placed);
        return true;
    }

    private boolean isSea(double x, double y) {
        return !Double.isNaN(sea.applyAsDouble(frame.lon(x), frame.lat(y)));
    }
}
