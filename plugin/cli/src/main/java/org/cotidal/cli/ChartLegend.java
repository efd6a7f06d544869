package org.cotidal.cli;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Scale;
import org.cotidal.styles.Theme;
import org.cotidal.styles.internal.CurrentKey;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The colour bar under a quick-look chart, and the key to a co-tidal chart's lines. It is drawn from 0, 0. */
final class ChartLegend {
    static final int WIDTH = 900;

    private static final int TOP = 22;
    private static final int THICKNESS = 16;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private ChartLegend() {}

    static int height(ChartStyle style) {
        return style.theme() == Theme.COTIDAL || !style.theme().marks().isEmpty() ? 104 : 72;
    }

    static void draw(Graphics2D g, ChartStyle style) {
        Scale scale = style.scale();
        List<Double> levels = scale.levels();
        String unit = style.unitSuffix().strip();
        Lettering.draw(
                g,
                FONT.deriveFont(Font.BOLD),
                style.title() + (unit.isEmpty() ? "" : " (" + unit + ")"),
                WIDTH / 2.0,
                13,
                0.5);
        int offset = scale.isStepped() ? 1 : 0;
        double width = WIDTH / (scale.colours().size() - 1.0 + offset);
        for (int x = 0; x < WIDTH; x++) {
            int index = (int) (x / width);
            g.setColor(new Color(
                    scale.isStepped()
                            ? scale.colours().get(index)
                            : scale.colour(levels.get(index)
                                    + (x / width - index) * (levels.get(index + 1) - levels.get(index)))));
            g.fillRect(x, TOP, 1, THICKNESS);
        }
        g.setStroke(new BasicStroke(1));
        for (int i = 0; i < levels.size(); i++) {
            int x = (int) Math.round((i + offset) * width);
            Lettering.draw(g, FONT, Scale.text(levels.get(i)), x, TOP + THICKNESS + 19, 0.5);
            g.drawLine(x, TOP, x, TOP + THICKNESS + 4);
        }
        g.drawRect(0, TOP, WIDTH, THICKNESS);
        List<String> names = style.theme().classNames();
        for (int i = 0; i < names.size(); i++) {
            Lettering.draw(g, FONT, names.get(i), (i + 0.5) * width, TOP + THICKNESS + 19, 0.5);
        }
        if (style.theme() == Theme.COTIDAL) {
            key(g, 84);
        }
        double x = 0;
        for (CurrentKey key : style.theme().marks()) {
            Geometry lines = new AffineTransformation(24, 0, x + 12, 0, -24, 84).transform(lines(key));
            ChartMarks.stroke(g, lines, key, 1.4);
            x += 62 + Lettering.draw(g, FONT, key.label(), x + 32, 89, 0);
        }
    }

    private static Geometry lines(CurrentKey key) {
        try {
            return new WKTReader().read("MULTILINESTRING(" + key.lines() + ")");
        } catch (ParseException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void key(Graphics2D g, int y) {
        double x = 0;
        for (ChartLines.Pen pen : List.of(ChartLines.CO_PHASE, ChartLines.CO_RANGE)) {
            g.setColor(pen.colour());
            g.setStroke(pen.stroke());
            g.draw(new Line2D.Double(x, y, x + 32, y));
            String text = x == 0 ? "Co-phase line: Greenwich phase lag" : "Co-range line: amplitude";
            x += 70 + Lettering.draw(g, FONT, text, x + 40, y + 5.0, 0);
        }
        for (boolean anticlockwise : new boolean[] {true, false}) {
            ChartLines.amphidrome(g, x + 8, y, anticlockwise);
            x += 40
                    + Lettering.draw(
                            g, FONT, anticlockwise ? "Amphidrome: anticlockwise" : "clockwise", x + 24, y + 5.0, 0);
        }
    }
}
