package org.cotidal.processes.internal.geotools;

import java.math.BigDecimal;
import java.util.List;
import org.cotidal.engine.chart.Amphidrome;
import org.cotidal.engine.chart.Isoline;
import org.cotidal.engine.internal.atlas.StreamMarks;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Turns a chart's lines and points into features, in the coordinates of the coverage that they came from. */
public final class ChartFeatures {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private ChartFeatures() {}

    /** Lines of one {@code kind}, the attribute by which styles tell them apart. */
    public record Lines(String kind, List<Isoline> lines) {}

    public static SimpleFeatureCollection lines(CoverageCells cells, Lines... kinds) {
        SimpleFeatureTypeBuilder type = type("lines", LineString.class, cells.crs());
        type.add("kind", String.class);
        type.add("value", Double.class);
        type.add("label", String.class);
        ListFeatureCollection features = new ListFeatureCollection(type.buildFeatureType());
        for (Lines kind : kinds) {
            for (Isoline line : kind.lines()) {
                String label =
                        BigDecimal.valueOf(line.value()).stripTrailingZeros().toPlainString();
                cells.place(line.line()).forEach(part -> add(features, part, kind.kind(), line.value(), label));
            }
        }
        return features;
    }

    public static SimpleFeatureCollection amphidromes(CoverageCells cells, List<Amphidrome> amphidromes) {
        SimpleFeatureTypeBuilder type = type("amphidromes", Point.class, cells.crs());
        type.add("rotation", String.class);
        ListFeatureCollection features = new ListFeatureCollection(type.buildFeatureType());
        for (Amphidrome point : amphidromes) {
            add(
                    features,
                    GEOMETRIES.createPoint(cells.place(point.lon(), point.lat())),
                    point.anticlockwise() ? "anticlockwise" : "clockwise");
        }
        return features;
    }

    /** The marks of a chart of currents, which {@code toMap} takes from their sheet to its coordinates. */
    public static SimpleFeatureCollection marks(
            List<StreamMarks.Mark> marks, AffineTransformation toMap, CoordinateReferenceSystem crs) {
        SimpleFeatureTypeBuilder type = type("currents", Geometry.class, crs);
        type.add("kind", String.class);
        type.add("speed", Double.class);
        type.add("weight", Double.class);
        type.add("label", String.class);
        type.add("rotation", Double.class);
        ListFeatureCollection features = new ListFeatureCollection(type.buildFeatureType());
        for (StreamMarks.Mark mark : marks) {
            add(
                    features,
                    toMap.transform(mark.shape()),
                    mark.kind(),
                    mark.speed(),
                    mark.weight(),
                    mark.label(),
                    mark.rotation());
        }
        return features;
    }

    private static SimpleFeatureTypeBuilder type(String name, Class<?> geometry, CoordinateReferenceSystem crs) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(name);
        type.add("geometry", geometry, crs);
        return type;
    }

    private static void add(ListFeatureCollection features, Object... values) {
        SimpleFeatureType type = features.getSchema();
        features.add(SimpleFeatureBuilder.build(type, values, type.getTypeName() + "." + (features.size() + 1)));
    }
}
