package org.cotidal.cli;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.chart.Isoline;
import org.cotidal.engine.chart.Isolines;
import org.cotidal.engine.chart.SeaField;
import org.cotidal.engine.chart.WaveParts;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.ModelCoast;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.prediction.TideQuantity;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Scale;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;
import org.jspecify.annotations.Nullable;

/** Draws a raster as a finished chart without a server, in the colours and classes of its SLD style. */
public final class QuickLook {
    private static final int SIDE = 70;
    private static final int ABOVE = 66;
    private static final int BELOW = 44;
    private static final int LAND = 0xffdedcd6;
    private static final Font TITLE = new Font(Font.SERIF, Font.BOLD, 24);

    /** Pixels between the nodes on which lines are traced. */
    private static final int MESH = 3;

    private final Raster raster;
    private final Coastline land;

    /** Whether the values go on over the land, of which only the coast is then drawn. */
    private final boolean ashore;

    private final ChartFrame frame;
    private final ChartStyle style;

    private QuickLook(Raster raster, Coastline land, boolean ashore) {
        this.ashore = ashore;
        this.land = land;
        this.raster = raster;
        Raster.Band first = raster.bands().get(0);
        boolean wave = raster.bands().size() >= 4 && Theme.ofBand(first.name()) == Theme.AMPLITUDE;
        Theme theme = wave ? Theme.COTIDAL : Theme.ofBand(first.name());
        style = new ChartStyle(theme, caption(first.name()), first.unit(), ValueRange.of(first.values()));
        frame = ChartFrame.around(new Field(raster.lattice(), first.values()));
    }

    /**
     * Writes a PNG, leaving the stream open. A constituent's raster gives its co-tidal chart; any other shows its first
     * band, in the theme of that band's name.
     */
    public static void write(Raster raster, String title, OutputStream png) throws IOException {
        write(raster, Coastlines.bundled(), false, title, png);
    }

    /** A co-tidal chart with a triangle at each gauge: longitude as x, in the raster's range, and latitude as y. */
    public static void write(Raster raster, List<Point2D> gauges, String title, OutputStream png) throws IOException {
        // A bay's grid has a finer coast than the bundled one.
        TiledGrid grid = new FieldTiles(
                List.of(new Field(raster.lattice(), raster.bands().get(0).values())));
        ModelCoast coast = Coastlines.of(new TideModel(Conventions.UNKNOWN), null);
        encode(
                new QuickLook(raster, coast.coastline(coast.land(grid, raster.lattice()), grid), false)
                        .draw(title, gauges),
                png);
    }

    static void write(Raster raster, Coastline land, boolean ashore, String title, OutputStream png)
            throws IOException {
        encode(new QuickLook(raster, land, ashore).draw(title, List.of()), png);
    }

    private static void encode(BufferedImage chart, OutputStream png) throws IOException {
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(chart, "png", out);
        }
    }

    static String title(String quantity, @Nullable String model) {
        String subject = Constituent.find(quantity)
                .map(wave -> wave.name() + " co-tidal chart")
                .or(() -> CurrentQuantity.find(quantity).map(CurrentQuantity::title))
                .or(() -> WaveSuffix.LOAD.wave(quantity).map(wave -> wave + " load tide"))
                .orElseGet(() -> caption(quantity));
        return model == null ? subject : subject + ": " + model;
    }

    /** A band's or quantity's name as it is printed. */
    private static String caption(String name) {
        Datum datum = TideQuantity.find(name).flatMap(TideQuantity::level).orElse(null);
        if (datum != null) {
            return datum.isTidal() ? datum.name() : datum.title();
        }
        String words = name.strip().replace('_', ' ').toLowerCase(Locale.ROOT);
        return switch (words) {
            case "msl" -> "Mean sea level";
            case "major" -> "Greatest speed";
            case "sst" -> "Sea surface topography";
            case "" -> "";
            default -> words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
        };
    }

    private BufferedImage draw(String title, List<Point2D> gauges) {
        int width = Math.max(frame.area().width, ChartLegend.WIDTH) + 2 * SIDE;
        int legendTop = ABOVE + frame.area().height + BELOW;
        BufferedImage image =
                new BufferedImage(width, legendTop + ChartLegend.height(style), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, width, image.getHeight());
        double titleWidth = Lettering.outline(TITLE, title).getBounds2D().getWidth();
        Lettering.draw(
                g,
                TITLE.deriveFont((float) (TITLE.getSize() * Math.min(1, (width - SIDE) / titleWidth))),
                title,
                width / 2.0,
                40,
                0.5);

        Graphics2D map = (Graphics2D) g.create();
        map.translate((width - frame.area().width) / 2, ABOVE);
        frame.drawBorder(map);
        map.clip(frame.area());
        map.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        if (style.theme() == Theme.COTIDAL) {
            drawWave(map, gauges);
        } else {
            drawBand(map);
        }
        map.dispose();

        g.translate((width - ChartLegend.WIDTH) / 2, legendTop);
        ChartLegend.draw(g, style);
        g.dispose();
        return image;
    }

    private void drawWave(Graphics2D g, List<Point2D> gauges) {
        SeaField inPhase = sea(2);
        SeaField quadrature = sea(3);
        drawColours(g, (lon, lat) -> new Harmonic(inPhase.across(lon, lat), quadrature.across(lon, lat), Double.NaN)
                .amplitude());
        Lattice mesh = frame.mesh(MESH);
        WaveParts wave = new WaveParts(Field.of(mesh, inPhase::across), Field.of(mesh, quadrature::across));
        List<Isoline> coRange =
                Isolines.contours(wave.amplitude(), style.scale().levels(), Progress.NONE);
        List<Isoline> coPhase = Isolines.coPhase(wave, 30, Progress.NONE);
        ChartLines lines = new ChartLines(g, frame, inPhase::at);
        lines.draw(coRange, ChartLines.CO_RANGE);
        lines.draw(coPhase, ChartLines.CO_PHASE);
        drawLand(g, lines);
        lines.mark(wave.amphidromes().stream()
                .filter(point -> inPhase.isSurrounded(point.lon(), point.lat()))
                .toList());
        gauges.forEach(lines::markGauge);
        lines.label(coPhase, ChartLines.CO_PHASE, "°");
        lines.label(coRange, ChartLines.CO_RANGE, style.unitSuffix());
    }

    private void drawBand(Graphics2D g) {
        SeaField sea = sea(0);
        // Phases cannot be interpolated, so alone they are drawn cell by cell.
        drawColours(g, style.theme() == Theme.PHASE ? this::cell : sea::across);
        List<Isoline> contours = style.theme().isContoured()
                ? Isolines.contours(
                        Field.of(frame.mesh(MESH), sea::across), style.scale().levels(), Progress.NONE)
                : List.of();
        ChartLines lines = new ChartLines(g, frame, sea::at);
        lines.draw(contours, ChartLines.CONTOUR);
        drawLand(g, lines);
        lines.label(contours, ChartLines.CONTOUR, style.unitSuffix());
        CurrentQuantity.Kind.of(raster.bands())
                .filter(kind -> !style.theme().marks().isEmpty())
                .ifPresent(kind -> new ChartMarks(frame, sea).draw(g, raster, kind, style.fullSpeed()));
    }

    private double cell(double lon, double lat) {
        int cell = raster.lattice().cell(lon, lat);
        return cell < 0 ? Double.NaN : raster.bands().get(0).values()[cell];
    }

    private SeaField sea(int band) {
        return new SeaField(
                new Field(raster.lattice(), raster.bands().get(band).values()),
                ashore ? (Land) (lon, lat) -> false : land);
    }

    private void drawColours(Graphics2D g, DoubleBinaryOperator values) {
        Scale scale = style.scale();
        BufferedImage layer = new BufferedImage(frame.area().width, frame.area().height, BufferedImage.TYPE_INT_ARGB);
        int[] row = new int[layer.getWidth()];
        for (int y = 0; y < layer.getHeight(); y++) {
            for (int x = 0; x < row.length; x++) {
                double value = values.applyAsDouble(frame.lon(x + 0.5), frame.lat(y + 0.5));
                row[x] = Double.isNaN(value) ? 0 : 0xff000000 | scale.colour(value);
            }
            layer.getRaster().setDataElements(0, y, row.length, 1, row);
        }
        g.drawImage(layer, 0, 0, null);
    }

    private void drawLand(Graphics2D g, ChartLines lines) {
        lines.fill(land.polygons(), new Color(ashore ? 0 : LAND, true), ChartLines.COAST);
        frame.drawGraticule(g);
    }
}
