package org.cotidal.processes.internal.map;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.chart.SeaField;
import org.cotidal.engine.chart.Shore;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.processes.internal.geotools.CoverageCells;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.expression.Expression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation.ReaderAndParams;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.filter.function.EnvFunction;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.URLs;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/**
 * One layer in the map that this thread is drawing, sampled in the map's own pixels. No projection, tile edge or
 * antimeridian can then leave a seam, and the work follows the size of the map, not of the grid.
 */
public final class MapScene {
    /** A style's colours, lines and points come one after another, and share one reading. Weakly: nothing is held. */
    private static final ThreadLocal<WeakReference<MapScene>> LATEST =
            ThreadLocal.withInitial(() -> new WeakReference<>(null));

    private final ReaderAndParams layer;
    private final MapView view;
    private final List<Field> bands;
    private final String granule;
    private final Optional<LayerNote> note;
    private final Land coastline;
    private final Map<Integer, SeaField> seas = new HashMap<>();
    private @Nullable GridCoverage2D mesh;

    private MapScene(ReaderAndParams layer, MapView view) {
        this.layer = layer;
        this.view = view;
        try {
            MapWindow.Cells cells = MapWindow.read(layer.getReader(), layer.getReadParameters(), view);
            bands = cells.bands();
            granule = cells.granule();
            Path file = file().orElse(null);
            note = file == null ? Optional.empty() : LayerNote.beside(file);
            // Publish keeps the coastline beside the layer's file, so a user's own style is cut at it too.
            Land land = file == null ? Coastlines.bundled() : Coastlines.beside(file);
            coastline =
                    note.flatMap(own -> WaveSuffix.LOAD.wave(own.quantity())).isPresent() ? (lon, lat) -> false : land;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The layer's file, or its mosaic's folder. */
    Optional<Path> file() {
        Object source = layer.getReader().getSource();
        File file = source instanceof URL url ? URLs.urlToFile(url) : source instanceof File plain ? plain : null;
        return Optional.ofNullable(file).map(File::toPath);
    }

    String granule() {
        return granule;
    }

    Optional<LayerNote> note() {
        return note;
    }

    MapView view() {
        return view;
    }

    /** The scene of what the renderer hands to a transformation; null when the map is outside the layer. */
    public static @Nullable MapScene of(@Nullable Object source, String function) {
        if (!(source instanceof ReaderAndParams layer
                && variable("wms_bbox") instanceof ReferencedEnvelope asked
                && variable("wms_width") instanceof Integer width
                && variable("wms_height") instanceof Integer height)) {
            throw new InputException(function + " works only as the transformation of a raster layer in a WMS map.");
        }
        ReferencedEnvelope area = MapView.eastNorth(asked);
        MapScene scene = LATEST.get().get();
        if (scene == null || !scene.reads(layer) || !scene.view.shows(area, width, height)) {
            scene = new MapScene(layer, new MapView(area, width, height));
            LATEST.set(new WeakReference<>(scene));
        }
        return scene.bands.isEmpty() ? null : scene;
    }

    private static @Nullable Object variable(String name) {
        return EnvFunction.getLocalValues().get(name.toUpperCase(Locale.getDefault()));
    }

    /** Each request has its own array of parameters, so no scene serves two. */
    private boolean reads(ReaderAndParams other) {
        return layer.getReader() == other.getReader()
                && layer.getReadParameters() != null
                && layer.getReadParameters() == other.getReadParameters();
    }

    /** A value for each pixel: of a band counted from 1, or a constituent's {@code amplitude} or {@code phase}. */
    public GridCoverage2D image(String band) {
        if (isCurrentAngle(band)) {
            throw new InputException("Band '" + band + "' of a layer of currents cannot be interpolated. Draw the"
                    + " directions with cotidalCurrents, or a band in m/s by its number.");
        }
        boolean phase = band.equals("phase");
        if ((phase || band.equals("amplitude")) && bands.size() > CoverageCells.QUADRATURE) {
            SeaField inPhase = sea(CoverageCells.IN_PHASE);
            SeaField quadrature = sea(CoverageCells.QUADRATURE);
            return view.atPixels((lon, lat) -> {
                double first = inPhase.at(lon, lat);
                if (Double.isNaN(first)) {
                    return first;
                }
                Harmonic wave = new Harmonic(first, quadrature.across(lon, lat), Double.NaN);
                return phase ? wave.phase() : wave.amplitude();
            });
        }
        if (!band.matches("[1-9][0-9]?") || Integer.parseInt(band) > bands.size()) {
            throw new InputException("This layer has no band '" + band + "'. Its bands are 1 to " + bands.size()
                    + "; a constituent's grid also has amplitude and phase.");
        }
        return view.atPixels(sea(Integer.parseInt(band) - 1)::at);
    }

    private boolean isCurrentAngle(String band) {
        return note.flatMap(own -> CurrentQuantity.find(own.quantity())).stream()
                .map(quantity -> quantity.kind().bands())
                .anyMatch(all -> IntStream.range(0, all.size())
                        .noneMatch(k -> band.equals(Integer.toString(k + 1))
                                && !all.get(k).unit().equals("degree")));
    }

    /** The arrows or ellipses of a layer of currents, which grow up to the {@code full} speed. */
    public @Nullable SimpleFeatureCollection marks(double full) {
        double scale = variable("wms_scale_denominator") instanceof Double given ? given : 0;
        MapScene probes = new MapScene(layer, view.probes(scale));
        return probes.bands.isEmpty() ? null : new MapMarks(probes).features(full);
    }

    /** What a process finds on the map's mesh: lines as far as the coast, and points that lie among cells at sea. */
    public SimpleFeatureCollection features(Expression process) {
        if (!(process.evaluate(mesh()) instanceof SimpleFeatureCollection found)) {
            throw new InputException("cotidalFeatures needs a process that turns a grid into features.");
        }
        ListFeatureCollection kept = new ListFeatureCollection(found.getSchema());
        for (SimpleFeature feature : DataUtilities.list(found)) {
            if (feature.getDefaultGeometry() instanceof LineString line) {
                for (LineString part : Shore.cut(line, this::isAtSea)) {
                    SimpleFeature copy = SimpleFeatureBuilder.build(
                            found.getSchema(), feature.getAttributes(), "part." + kept.size());
                    copy.setDefaultGeometry(part);
                    kept.add(copy);
                }
            } else if (!(feature.getDefaultGeometry() instanceof Point point) || isAmongCells(point.getCoordinate())) {
                kept.add(feature);
            }
        }
        return kept;
    }

    private boolean isAtSea(Coordinate point) {
        double[] place = view.onEarth(point.x, point.y);
        return !coastline.isLand(place[0], place[1]);
    }

    private boolean isAmongCells(Coordinate point) {
        double[] place = view.onEarth(point.x, point.y);
        return isAtSea(point) && sea(0).isSurrounded(place[0], place[1]);
    }

    private GridCoverage2D mesh() {
        if (mesh == null) {
            mesh = view.atNodes(IntStream.range(0, bands.size())
                    .<DoubleBinaryOperator>mapToObj(band -> sea(band)::across)
                    .toList());
        }
        return mesh;
    }

    SeaField sea(int band) {
        return seas.computeIfAbsent(band, index -> new SeaField(bands.get(index), coastline));
    }
}
