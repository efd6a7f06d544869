package org.cotidal.cli;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.styles.Scale;

/** The part of the world that a quick-look chart shows, in an equirectangular projection; its graticule and border. */
record ChartFrame(Box box, Rectangle area) {
    private static final int WIDTH = 1680;
    private static final int HEIGHT = 1100;
    private static final int LEAST = 120;
    private static final int BORDER = 5;
    private static final double[] STEPS = {0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30};
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    /** Frames a field, true to scale at its middle latitude. The top left corner of the map is at 0, 0. */
    static ChartFrame around(Field field) {
        Box box = occupied(field);
        double squeeze = box.width() > 180 ? 1 : Math.cos(Math.toRadians((box.south() + box.north()) / 2));
        double height = box.north() - box.south();
        double scale = Math.min(WIDTH / (box.width() * squeeze), HEIGHT / height);
        return new ChartFrame(box, new Rectangle((int) Math.max(LEAST, Math.round(scale * box.width() * squeeze)), (int)
                Math.max(LEAST, Math.round(scale * height))));
    }

    /** A grid across the antimeridian comes as wide as the world; its halves are put together again. */
    private static Box occupied(Field field) {
        Lattice lattice = field.lattice();
        Box extent = lattice.extent();
        boolean[] used = new boolean[lattice.columns()];
        for (int i = 0; i < lattice.size(); i++) {
            used[i % used.length] |= !Float.isNaN(field.values()[i]);
        }
        int longest = 0;
        int end = 0;
        int run = 0;
        for (int column = 0; column < 2 * used.length; column++) {
            run = used[column % used.length] ? 0 : run + 1;
            if (run > longest) {
                longest = run;
                end = column;
            }
        }
        if (!lattice.wraps() || longest * lattice.lonStep() < 30 || longest >= used.length) {
            return extent;
        }
        double west = lattice.lon(end) + lattice.lonStep() / 2;
        return Box.of(west, extent.south(), west + (used.length - longest) * lattice.lonStep(), extent.north());
    }

    double x(double lon) {
        return (lon - box.west()) / box.width() * area.width;
    }

    double y(double lat) {
        return (box.north() - lat) / (box.north() - box.south()) * area.height;
    }

    double lon(double x) {
        return box.west() + x / area.width * box.width();
    }

    double lat(double y) {
        return box.north() - y / area.height * (box.north() - box.south());
    }

    /** Nodes about so many pixels apart, from edge to edge. */
    Lattice mesh(int pixels) {
        int columns = area.width / pixels;
        int rows = area.height / pixels;
        return new Lattice(
                box.west(),
                box.south(),
                box.width() / columns,
                (box.north() - box.south()) / rows,
                columns + 1,
                rows + 1);
    }

    void drawGraticule(Graphics2D g) {
        g.setColor(new Color(60, 60, 60, 55));
        g.setStroke(new BasicStroke(0.6f));
        for (double lon : ticks(box.west(), box.east(), lonStep())) {
            g.draw(new Line2D.Double(x(lon), 0, x(lon), area.height));
        }
        for (double lat : ticks(box.south(), box.north(), latStep())) {
            g.draw(new Line2D.Double(0, y(lat), area.width, y(lat)));
        }
    }

    /** The chequered border of a sea chart, with its figures. */
    void drawBorder(Graphics2D g) {
        g.setColor(Lettering.INK);
        for (double[] bar : bars(box.west(), box.east(), lonStep())) {
            for (int y : new int[] {-BORDER, area.height}) {
                g.fill(new Rectangle2D.Double(x(bar[0]), y, x(bar[1]) - x(bar[0]), BORDER));
            }
        }
        for (double[] bar : bars(box.south(), box.north(), latStep())) {
            for (int x : new int[] {-BORDER, area.width}) {
                g.fill(new Rectangle2D.Double(x, y(bar[1]), BORDER, y(bar[0]) - y(bar[1])));
            }
        }
        g.setStroke(new BasicStroke(1));
        g.drawRect(0, 0, area.width - 1, area.height - 1);
        g.drawRect(-BORDER - 1, -BORDER - 1, area.width + 2 * BORDER + 1, area.height + 2 * BORDER + 1);
        for (double lon : ticks(box.west(), box.east(), lonStep())) {
            Lettering.draw(g, FONT, angle(Angles.wrap180(lon), "W", "E"), x(lon), area.height + 24.0, 0.5);
        }
        for (double lat : ticks(box.south(), box.north(), latStep())) {
            Lettering.draw(g, FONT, angle(lat, "S", "N"), -12, y(lat) + 5, 1);
        }
    }

    private double lonStep() {
        return step(box.width() / area.width);
    }

    private double latStep() {
        return step((box.north() - box.south()) / area.height);
    }

    private static double step(double degreesInAPixel) {
        return Arrays.stream(STEPS)
                .filter(step -> step >= 100 * degreesInAPixel)
                .findFirst()
                .orElse(30);
    }

    private static double[] ticks(double from, double to, double step) {
        return LongStream.rangeClosed((long) Math.ceil(from / step - 1e-6), (long) Math.floor(to / step + 1e-6))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    /** The first half of each step, as far as it lies within the frame. */
    private static List<double[]> bars(double from, double to, double step) {
        return Arrays.stream(ticks(from - step, to, step))
                .mapToObj(tick -> new double[] {Math.max(from, tick), Math.min(to, tick + step / 2)})
                .filter(bar -> bar[0] < bar[1])
                .toList();
    }

    private static String angle(double degrees, String negative, String positive) {
        double rounded = Math.rint(1e6 * Math.abs(degrees)) / 1e6;
        return Scale.text(rounded) + "°" + (rounded % 180 == 0 ? "" : degrees < 0 ? negative : positive);
    }
}
