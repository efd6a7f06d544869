package org.cotidal.formats.internal.vector;

import java.util.List;
import org.cotidal.formats.input.InputFile;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * The polygons of one layer of a GIS file. Its points and lines are passed over.
 *
 * @param table its name in a file that can hold several; otherwise empty
 * @param crs a code such as {@code EPSG:27700}, or WKT; empty if the file states none
 */
public record VectorLayer(InputFile file, String table, String crs, List<Polygon> polygons) {
    /** Packed, as a coordinate object takes three times the memory. */
    static final GeometryFactory FACTORY = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

    /** Bytes of heap for each byte of a binary file: its polygons, their reprojection, and an index of them. */
    static final int GROWTH = 6;
}
