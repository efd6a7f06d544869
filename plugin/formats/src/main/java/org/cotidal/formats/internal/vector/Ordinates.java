package org.cotidal.formats.internal.vector;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;

/** Whether a geometry has heights and measures, at any of its vertices. */
public record Ordinates(boolean z, boolean m) {
    public static final Ordinates FLAT = new Ordinates(false, false);

    public static Ordinates of(Geometry geometry) {
        boolean[] found = new boolean[2];
        geometry.apply((CoordinateFilter) vertex -> {
            found[0] |= !Double.isNaN(vertex.getZ());
            found[1] |= !Double.isNaN(vertex.getM());
        });
        return new Ordinates(found[0], found[1]);
    }

    public Ordinates union(Ordinates other) {
        return new Ordinates(z || other.z, m || other.m);
    }

    int count() {
        return 2 + (z ? 1 : 0) + (m ? 1 : 0);
    }

    /** Vertices that have these ordinates and no others. */
    CoordinateSequence sequence(List<Coordinate> vertices) {
        CoordinateSequence sequence =
                Feature.GEOMETRIES.getCoordinateSequenceFactory().create(vertices.size(), count(), m ? 1 : 0);
        for (int i = 0; i < vertices.size(); i++) {
            Coordinate vertex = vertices.get(i);
            sequence.setOrdinate(i, 0, vertex.x);
            sequence.setOrdinate(i, 1, vertex.y);
            if (z) {
                sequence.setOrdinate(i, 2, vertex.getZ());
            }
            if (m) {
                sequence.setOrdinate(i, count() - 1, vertex.getM());
            }
        }
        return sequence;
    }
}
