package org.cotidal.engine.internal.sea;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** Sorts loose rings into polygons. */
public final class Rings {

    private Rings() {}

    /** Each hole goes to the smallest shell around it, and one that has none becomes a shell. */
    public static List<Polygon> nest(List<LinearRing> rings, Predicate<LinearRing> isHole) {
        STRtree index = new STRtree();
        List<Shell> shells = new ArrayList<>();
        rings.stream().filter(isHole.negate()).map(Shell::new).forEach(shells::add);
        shells.forEach(shell -> index.insert(shell.ring().getEnvelopeInternal(), shell));
        for (LinearRing hole : rings.stream().filter(isHole).toList()) {
            List<Shell> around = new ArrayList<>();
            index.query(hole.getEnvelopeInternal(), found -> around.add((Shell) found));
            around.stream()
                    .filter(shell -> shell.holds(hole))
                    .min(Comparator.comparingDouble(
                            shell -> shell.ring().getEnvelopeInternal().getArea()))
                    .ifPresentOrElse(shell -> shell.holes().add(hole), () -> shells.add(new Shell(hole)));
        }
        return shells.stream()
                .map(shell -> shell.ring()
                        .getFactory()
                        .createPolygon(shell.ring(), shell.holes().toArray(LinearRing[]::new)))
                .toList();
    }

    private record Shell(LinearRing ring, IndexedPointInAreaLocator inside, List<LinearRing> holes) {
        Shell(LinearRing ring) {
            this(ring, new IndexedPointInAreaLocator(ring), new ArrayList<>());
        }

        boolean holds(LinearRing hole) {
            if (!ring.getEnvelopeInternal().covers(hole.getEnvelopeInternal())) {
                return false;
            }
            int place = Location.BOUNDARY;
            for (int i = 0; place == Location.BOUNDARY && i < hole.getNumPoints(); i++) {
                place = inside.locate(hole.getCoordinateN(i));
            }
            return place == Location.INTERIOR;
        }
    }
}
