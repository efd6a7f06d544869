package org.cotidal.processes.internal.geotools;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.formats.table.Table;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A layer of points as a table for the readers. Its geometry becomes {@code lon} and {@code lat} in WGS 84, from
 * whichever reference system and axis order it declares; without one it is taken to be in those already.
 */
public final class FeatureTable implements Table {
    private final SimpleFeatureCollection features;
    private final boolean placed;
    private final List<String> attributes;
    private final Map<CoordinateReferenceSystem, MathTransform> transforms = new ConcurrentHashMap<>();

    public FeatureTable(SimpleFeatureCollection features) {
        this.features = features;
        this.placed = features.getSchema().getGeometryDescriptor() != null;
        this.attributes = features.getSchema().getAttributeDescriptors().stream()
                .filter(attribute -> !(attribute instanceof GeometryDescriptor))
                .map(AttributeDescriptor::getLocalName)
                .filter(name -> !placed || !name.matches("(?i)lon|lng|long|longitude|lat|latitude"))
                .toList();
    }

    private static MathTransform toLonLat(CoordinateReferenceSystem system) {
        try {
            CoordinateReferenceSystem horizontal = Objects.requireNonNullElse(CRS.getHorizontalCRS(system), system);
            return CRS.findMathTransform(horizontal, DefaultGeographicCRS.WGS84, true);
        } catch (FactoryException e) {
            throw new InputException(
                    "features: " + system.getName() + " cannot be turned into longitude and latitude.", e);
        }
    }

    @Override
    public String name() {
        return "features";
    }

    @Override
    public List<String> header() {
        return Stream.concat(attributes.stream(), placed ? Stream.of("lon", "lat") : Stream.empty())
                .toList();
    }

    @Override
    public Rows rows() {
        SimpleFeatureIterator iterator = features.features();
        return new Rows() {
            private String id = "";

            @Override
            public @Nullable List<String> next() {
                if (!iterator.hasNext()) {
                    return null;
                }
                SimpleFeature feature = iterator.next();
                id = feature.getID();
                List<String> cells = new ArrayList<>();
                attributes.forEach(name -> cells.add(text(feature.getAttribute(name))));
                if (placed) {
                    cells.addAll(position(feature));
                }
                return cells;
            }

            @Override
            public String place() {
                return id;
            }

            @Override
            public void close() {
                iterator.close();
            }
        };
    }

    private List<String> position(SimpleFeature feature) {
        if (!(feature.getDefaultGeometry() instanceof Geometry geometry) || geometry.isEmpty()) {
            return List.of("", "");
        }
        if (geometry.getNumPoints() != 1) {
            throw new InputException("features, " + feature.getID() + ": the geometry is not one point.");
        }
        try {
            Coordinate point = new Coordinate(geometry.getCoordinate().x, geometry.getCoordinate().y);
            // Features parsed from GML may carry their system on each geometry instead.
            CoordinateReferenceSystem declared = features.getSchema().getCoordinateReferenceSystem();
            CoordinateReferenceSystem system =
                    declared == null && geometry.getUserData() instanceof CoordinateReferenceSystem own
                            ? own
                            : declared;
            Coordinate place = system == null
                    ? point
                    : JTS.transform(point, null, transforms.computeIfAbsent(system, FeatureTable::toLonLat));
            return List.of(text(place.x), text(place.y));
        } catch (TransformException e) {
            throw new InputException(
                    "features, " + feature.getID() + ": the point lies outside its reference system.", e);
        }
    }

    private static String text(@Nullable Object value) {
        // SQL dates and times of day are on no clock but their own; every other Date is an instant.
        if (value instanceof Date date && !(value instanceof java.sql.Date) && !(value instanceof java.sql.Time)) {
            return date.toInstant().toString();
        }
        return value instanceof ZonedDateTime zoned
                ? zoned.toInstant().toString()
                : Objects.toString(value, "").trim();
    }
}
