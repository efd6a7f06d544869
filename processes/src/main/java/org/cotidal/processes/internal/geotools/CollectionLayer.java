package org.cotidal.processes.internal.geotools;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cotidal.engine.InputException;
import org.cotidal.formats.grid.internal.ReferenceSystem;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.GeoJsonWriter;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Schema;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;

/** GeoTools' features as a layer, east first whatever their axis order. Without a CRS they are in longitude and latitude. */
public final class CollectionLayer implements Layer {
    private static final Map<Class<?>, Field.Type> TYPES = Map.of(
            Boolean.class, Field.Type.BOOLEAN,
            Byte.class, Field.Type.SMALLINT,
            Short.class, Field.Type.SMALLINT,
            Integer.class, Field.Type.MEDIUMINT,
            Long.class, Field.Type.INTEGER,
            Float.class, Field.Type.FLOAT,
            java.sql.Date.class, Field.Type.DATE,
            java.sql.Time.class, Field.Type.TEXT,
            byte[].class, Field.Type.BLOB);

    private final SimpleFeatureCollection features;
    private final @Nullable CoordinateReferenceSystem crs;
    private final boolean northFirst;
    private final Schema schema;

    public CollectionLayer(SimpleFeatureCollection features) {
        this.features = features;
        SimpleFeatureType type = features.getSchema();
        GeometryDescriptor geometry = type.getGeometryDescriptor();
        crs = type.getCoordinateReferenceSystem() != null
                ? type.getCoordinateReferenceSystem()
                : ownCrs(DataUtilities.first(features));
        northFirst = crs != null
                && crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.NORTH);
        List<Field> fields = type.getAttributeDescriptors().stream()
                .filter(attribute -> !attribute.equals(geometry))
                .map(attribute -> new Field(
                        attribute.getLocalName(), type(attribute.getType().getBinding())))
                .toList();
        String shape = geometry == null
                ? ""
                : geometry.getType().getBinding().getSimpleName().toUpperCase(Locale.ROOT);
        schema = new Schema(
                type.getTypeName(), fields, shape, crs == null ? Crs.UNSTATED : ReferenceSystems.describe(crs));
    }

    /** Features parsed from GML may carry their system on each geometry. */
    private static @Nullable CoordinateReferenceSystem ownCrs(@Nullable SimpleFeature feature) {
        return feature != null
                        && feature.getDefaultGeometry() instanceof Geometry geometry
                        && geometry.getUserData() instanceof CoordinateReferenceSystem own
                ? own
                : null;
    }

    private static Field.Type type(Class<?> binding) {
        Field.Type other = Date.class.isAssignableFrom(binding) ? Field.Type.DATETIME : Field.Type.TEXT;
        return TYPES.getOrDefault(
                binding,
                binding == BigInteger.class
                        ? Field.Type.INTEGER
                        : Number.class.isAssignableFrom(binding) ? Field.Type.REAL : other);
    }

    /** Writes GeoJSON in longitude and latitude, with any report that goes with the features. */
    public static void writeGeoJson(SimpleFeatureCollection features, OutputStream out) throws IOException {
        Object report = features.getSchema().getUserData().get(PointTable.REPORT);
        GeoJsonWriter.write(
                new CollectionLayer(features).inDegrees(),
                report == null ? Map.of() : Map.of(PointTable.REPORT, report),
                out);
    }

    /** The same layer in WGS 84. */
    public Layer inDegrees() {
        if (schema.crs().isWgs84()) {
            return this;
        }
        ReferenceSystem system = ReferenceSystems.parse(schema.crs().text());
        return map(
                schema.with(Crs.WGS84),
                feature -> new Feature(
                        moved(feature.geometry(), place -> {
                            system.toLonLat().accept(place);
                            if (!Double.isFinite(place[0] + place[1])) {
                                throw new InputException("features: a position lies outside " + system.name() + ".");
                            }
                        }),
                        feature.values()));
    }

    private static @Nullable Geometry moved(@Nullable Geometry geometry, Consumer<double[]> move) {
        if (geometry == null) {
            return null;
        }
        Geometry copy = geometry.copy();
        copy.apply(new CoordinateSequenceFilter() {
            @Override
            public void filter(CoordinateSequence vertices, int i) {
                double[] place = {vertices.getX(i), vertices.getY(i)};
                move.accept(place);
                vertices.setOrdinate(i, 0, place[0]);
                vertices.setOrdinate(i, 1, place[1]);
            }

            @Override
            public boolean isDone() {
                return false;
            }

            @Override
            public boolean isGeometryChanged() {
                return true;
            }
        });
        return copy;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor features() {
        SimpleFeatureIterator iterator = features.features();
        return new Cursor() {
            @Override
            public @Nullable Feature next() {
                if (!iterator.hasNext()) {
                    return null;
                }
                SimpleFeature feature = iterator.next();
                List<@Nullable Object> values = new ArrayList<>();
                schema.fields().forEach(field -> values.add(value(feature.getAttribute(field.name()))));
                Geometry geometry = geometry(feature);
                return new Feature(northFirst ? moved(geometry, ReferenceSystems::swap) : geometry, values);
            }

            @Override
            public void close() {
                iterator.close();
            }
        };
    }

    private @Nullable Geometry geometry(SimpleFeature feature) {
        Geometry geometry = (Geometry) feature.getDefaultGeometry();
        CoordinateReferenceSystem own = ownCrs(feature);
        if (own == null || features.getSchema().getCoordinateReferenceSystem() != null || own.equals(crs)) {
            return geometry;
        }
        try {
            return JTS.transform(
                    geometry,
                    CRS.findMathTransform(own, Objects.requireNonNullElse(crs, DefaultGeographicCRS.WGS84), true));
        } catch (FactoryException | TransformException e) {
            throw new InputException(
                    "features, " + feature.getID() + ": its CRS cannot be turned into that of the first.", e);
        }
    }

    private static @Nullable Object value(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Double || value instanceof byte[]) {
            return value;
        } else if (value instanceof Number number) {
            boolean whole = type(number.getClass()).isWhole() && Math.abs(number.doubleValue()) <= 0x1p63;
            return whole ? (Object) number.longValue() : (Object) Double.valueOf(number.toString());
        } else if (value instanceof Date date && type(value.getClass()) == Field.Type.DATETIME) {
            // SQL dates and times of day are on no clock but their own; every other Date is an instant.
            return date.toInstant().toString();
        }
        return value instanceof ZonedDateTime zoned ? zoned.toInstant().toString() : value.toString();
    }
}
