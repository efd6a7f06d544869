package org.cotidal.formats.internal.vector;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateXY;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/** A row of a layer, with a value for each {@link Field}. */
public record Feature(@Nullable Geometry geometry, List<@Nullable Object> values) {
    /** Packed, as a coordinate object takes three times the memory. */
    public static final GeometryFactory GEOMETRIES =
            new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

    /** A point; null where a coordinate is NaN. */
    public static @Nullable Point point(double x, double y) {
        return Double.isNaN(x + y) ? null : GEOMETRIES.createPoint(new CoordinateXY(x, y));
    }
}
