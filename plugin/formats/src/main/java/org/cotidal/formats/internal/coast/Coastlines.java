package org.cotidal.formats.internal.coast;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.internal.coast.ModelCoast;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.Coast;
import org.cotidal.formats.internal.vector.Feature;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.OutputStreamOutStream;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * The coastline that comes with Cotidal, and those kept beside published layers: each a gzipped WKB multipolygon.
 *
 * <p>The bundled one is Natural Earth's 1:10 million land (public domain), as world-atlas 2.0.2 gives it to about 400
 * m, cut at the antimeridian and rounded to 1/1024 degree. Lakes count as land, except the Caspian Sea.
 */
public final class Coastlines {
    private static final String BESIDE_LAYERS = "coastline.wkb.gz";

    /** By file and date. Softly: a map can always read its coastline again. */
    private static final Map<String, SoftReference<Coastline>> KEPT = new HashMap<>();

    private Coastlines() {}

    /** Read at its first use. */
    private static final class Bundled {
        static final Coastline LAND = load();

        private static Coastline load() {
            try (InputStream in = Objects.requireNonNull(Coastlines.class.getResourceAsStream("land.wkb.gz"))) {
                return read(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static Coastline bundled() {
        return Bundled.LAND;
    }

    /** The coast of a model; {@code given} is the user's own, if there is one. */
    public static ModelCoast of(TideModel model, @Nullable Coastline given) {
        return new ModelCoast(model, Coast.land(), Coastlines::bundled, BundledShore::shore, given);
    }

    /** Makes a coastline that of the layers in a folder. */
    public static void keepIn(Path folder, Coastline coastline) throws IOException {
        if (!coastline.equals(bundled())) {
            try (OutputStream out = new BufferedOutputStream(
                    new GZIPOutputStream(Files.newOutputStream(folder.resolve(BESIDE_LAYERS))))) {
                Polygon[] polygons = coastline.polygons().toArray(Polygon[]::new);
                new WKBWriter().write(Feature.GEOMETRIES.createMultiPolygon(polygons), new OutputStreamOutStream(out));
            }
        }
    }

    /** The coastline of a layer's file or mosaic folder: the one kept beside it, or else the bundled one. */
    public static Coastline beside(Path layer) throws IOException {
        Path file = layer.resolveSibling(BESIDE_LAYERS);
        if (!Files.exists(file)) {
            return bundled();
        }
        String key = file + " " + Files.getLastModifiedTime(file);
        synchronized (KEPT) {
            KEPT.values().removeIf(kept -> kept.refersTo(null));
            Coastline coastline = KEPT.containsKey(key) ? KEPT.get(key).get() : null;
            if (coastline == null) {
                try (InputStream in = Files.newInputStream(file)) {
                    coastline = read(in);
                }
                KEPT.put(key, new SoftReference<>(coastline));
            }
            return coastline;
        }
    }

    private static Coastline read(InputStream in) throws IOException {
        try {
            return new Coastline(
                    LandPolygons.of(new WKBReader(Feature.GEOMETRIES).read(new GZIPInputStream(in).readAllBytes())));
        } catch (ParseException e) {
            throw new IOException("A coastline is damaged: " + e.getMessage(), e);
        }
    }
}
