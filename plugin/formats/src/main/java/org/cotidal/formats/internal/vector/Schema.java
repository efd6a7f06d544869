package org.cotidal.formats.internal.vector;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What the features of a layer have in common.
 *
 * @param geometryType in capitals, such as {@code MULTIPOLYGON}; {@link #ANY} for several, and empty for none
 */
public record Schema(String name, List<Field> fields, String geometryName, String geometryType, Crs crs) {
    public static final String POINT = "POINT";
    public static final String ANY = "GEOMETRY";

    public Schema(String name, List<Field> fields, String geometryType, Crs crs) {
        this(name, fields, "geometry", geometryType, crs);
    }

    public List<String> names() {
        return fields.stream().map(Field::name).toList();
    }

    public Schema with(List<Field> others) {
        return new Schema(name, others, geometryName, geometryType, crs);
    }

    public Schema with(Crs other) {
        return new Schema(name, fields, geometryName, geometryType, other);
    }

    public Schema withGeometry(String type) {
        return new Schema(name, fields, geometryName, type, crs);
    }

    /** The type that holds the geometries of a type and another geometry. */
    public static String union(String type, @Nullable Geometry geometry) {
        if (geometry == null || geometry.getGeometryType().equalsIgnoreCase(type)) {
            return type;
        }
        return type.isEmpty() ? geometry.getGeometryType().toUpperCase(Locale.ROOT) : ANY;
    }
}
