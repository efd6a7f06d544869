package org.cotidal.cli;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Locale;
import org.cotidal.engine.chart.SeaField;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.Sheet;
import org.cotidal.engine.internal.atlas.Stations;
import org.cotidal.engine.internal.atlas.StreamMarks;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.styles.internal.CurrentKey;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The arrows or ellipses of a quick-look chart. Each is that of the cell in which it stands. */
record ChartMarks(ChartFrame frame, SeaField sea) implements Sheet {
    private static final int PIXELS = 3;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 10);

    void draw(Graphics2D g, Raster raster, CurrentQuantity.Kind kind, double full) {
        Drawing.Cell cells = (lon, lat, bands) -> {
            int cell = raster.lattice().cell(lon, lat);
            for (int band = 0; band < bands.length; band++) {
                bands[band] = cell < 0 ? Float.NaN : raster.bands().get(band).values()[cell];
            }
        };
        AffineTransformation toPixels = AffineTransformation.translationInstance(-Stations.MARGIN, -Stations.MARGIN)
                .scale(PIXELS, PIXELS);
        for (StreamMarks.Mark mark : StreamMarks.of(this, kind, cells, full)) {
            Geometry shape = toPixels.transform(mark.shape());
            if (mark.label().isEmpty()) {
                stroke(g, shape, CurrentKey.valueOf(mark.kind().toUpperCase(Locale.ROOT)), mark.weight());
            } else {
                Coordinate at = shape.getCentroid().getCoordinate();
                Graphics2D turned = (Graphics2D) g.create();
                turned.rotate(Math.toRadians(mark.rotation()), at.x, at.y);
                Lettering.draw(turned, FONT, mark.label(), at.x, at.y + 4, 0.5);
                turned.dispose();
            }
        }
    }

    static void stroke(Graphics2D g, Geometry lines, CurrentKey key, double weight) {
        g.setColor(new Color(key.colour()));
        g.setStroke(new BasicStroke((float) weight, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.draw(new ShapeWriter().toShape(lines));
    }

    @Override
    public int columns() {
        return frame.area().width / PIXELS + 2 * Stations.MARGIN;
    }

    @Override
    public int rows() {
        return frame.area().height / PIXELS + 2 * Stations.MARGIN;
    }

    @Override
    public double[] onEarth(double x, double y) {
        return new double[] {frame.lon(pixel(x)), frame.lat(pixel(y))};
    }

    @Override
    public boolean isWet(double x, double y) {
        return frame.area().contains(pixel(x), pixel(y))
                && !Double.isNaN(sea.at(frame.lon(pixel(x)), frame.lat(pixel(y))));
    }

    private static double pixel(double probes) {
        return (probes - Stations.MARGIN) * PIXELS;
    }
}
