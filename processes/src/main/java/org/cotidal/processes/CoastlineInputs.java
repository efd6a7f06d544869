package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.sphere.Box;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.JTS;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The inputs that give the user's own coastline. */
record CoastlineInputs(
        @DescribeParameter(
                name = "coastline",
                min = 0,
                description = "A GeoJSON file, shapefile or GeoPackage of polygons of land, in any CRS, in place of the"
                        + " built-in coastline. On a server it lies in the store's data folder.")
        @Nullable
        String coastline,

        @DescribeParameter(
                name = "coastlineFeatures",
                min = 0,
                description = "The same from a layer or an upload, in any coordinate system.")
        @Nullable
        SimpleFeatureCollection coastlineFeatures) {
    /** Bytes for each vertex of a coastline: the feature's own, and its index. */
    private static final int BYTES_A_VERTEX = 80;

    /** Null when neither is given. */
    @Nullable
    Coastline read(Access access, Progress progress) {
        if (coastline != null && coastlineFeatures != null) {
            throw new InputException("coastline: give either a file or coastlineFeatures.");
        }
        if (coastline == null) {
            return coastlineFeatures == null ? null : checked("coastlineFeatures", polygons(coastlineFeatures));
        }
        return new Coastline(PolygonInput.read(access, coastline, "polygons of land", progress)
                .polygons());
    }

    private static List<Polygon> polygons(SimpleFeatureCollection features) {
        CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
        List<Polygon> polygons = new ArrayList<>();
        double vertices = 0;
        try (SimpleFeatureIterator all = features.features()) {
            MathTransform toDegrees = CRS.findMathTransform(
                    crs == null ? DefaultGeographicCRS.WGS84 : crs, DefaultGeographicCRS.WGS84, true);
            while (all.hasNext()) {
                if (all.next().getDefaultGeometry() instanceof Geometry geometry) {
                    vertices += geometry.getNumPoints();
                    Limit.checkMemory(BYTES_A_VERTEX * vertices, "coastlineFeatures: this coastline");
                    polygons.addAll(LandPolygons.of(JTS.transform(geometry, toDegrees)));
                }
            }
        } catch (FactoryException | TransformException e) {
            throw new InputException("coastlineFeatures: they cannot be turned into longitudes and latitudes.", e);
        }
        return polygons;
    }

    private static Coastline checked(String source, List<Polygon> polygons) {
        if (polygons.isEmpty()) {
            throw new InputException(source + ": a coastline needs polygons of land, and there are none. Lines do not"
                    + " say which side is sea.");
        }
        // Files of the whole world overshoot the poles by a rounding error.
        Envelope degrees = new Envelope(-361, 361, -90.01, 90.01);
        if (!polygons.stream().map(Polygon::getEnvelopeInternal).allMatch(degrees::covers)) {
            throw new InputException(source + ": its positions are not longitudes and latitudes in degrees. Reproject"
                    + " it to EPSG:4326.");
        }
        return new Coastline(LandPolygons.within(polygons, Box.WORLD));
    }
}
