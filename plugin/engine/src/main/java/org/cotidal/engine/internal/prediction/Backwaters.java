package org.cotidal.engine.internal.prediction;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.mesh.Rivers;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.sphere.Plane;
import org.cotidal.engine.sphere.Sphere;

/**
 * The tide behind a spit, in water that the shoreline has and a mesh lacks. The sea across the spit is the nearest water,
 * but an inlet may leave any share of its tide. Lagoons line whole coasts, so the share is the mean of those that the
 * model's gauges have shown nearby, and is one where they have shown none. Thread-safe.
 */
record Backwaters(Shore shore, Waters waters, List<Rivers.Lagoon> lagoons) {
    /** Metres by which a gauge or a shoreline is usually out. Less land than this is no spit. */
    private static final double SLACK = 150;

    /** Metres along a coast over which its lagoons are alike. */
    private static final double ALIKE = 30_000;

    /** The weight, beside a lagoon next door, of an inlet that takes nothing; and the standard error of that guess. */
    private static final double OPEN_WEIGHT = 0.5;

    private static final double OPEN_ERROR = 0.2;

    private static final int PROBES = 20;

    /** The tide as a share of the sea's, its lag in radians, and the standard error of the share. */
    record Inlet(double share, double lag, double error) {}

    /** What lies between a place that the mesh has as land, and the nearest spot in its water; empty if it is no spit. */
    Optional<Inlet> between(double lon, double lat, Waters.Spot sea) {
        Plane around = new Plane(lon, lat);
        boolean wet = sea.distance() > 2 * SLACK
                && IntStream.range(0, 9)
                        .anyMatch(k -> !shore.isLand(
                                around.lon(SLACK * (k % 3 - 1)), around.lat(SLACK * Math.floorDiv(k - 3, 3))));
        return wet && !waters.rivers().holds(sea.location()) && landOnTheWay(lon, lat, sea) > SLACK
                ? Optional.of(inlet(lon, lat))
                : Optional.empty();
    }

    private double landOnTheWay(double lon, double lat, Waters.Spot sea) {
        double east = Math.IEEEremainder(sea.lon() - lon, 360);
        return sea.distance()
                / PROBES
                * IntStream.range(0, PROBES)
                        .mapToDouble(k -> (k + 0.5) / PROBES)
                        .filter(along -> shore.isLand(lon + along * east, lat + along * (sea.lat() - lat)))
                        .count();
    }

    private Inlet inlet(double lon, double lat) {
        double weights = OPEN_WEIGHT;
        double real = OPEN_WEIGHT;
        double imaginary = 0;
        double squares = OPEN_WEIGHT;
        for (Rivers.Lagoon lagoon : lagoons) {
            double weight = Math.exp(-Sphere.distance(lon, lat, lagoon.lon(), lagoon.lat()) / ALIKE);
            weights += weight;
            real += weight * lagoon.share() * Math.cos(lagoon.lag());
            imaginary += weight * lagoon.share() * Math.sin(lagoon.lag());
            squares += weight * lagoon.share() * lagoon.share();
        }
        double share = Math.hypot(real, imaginary) / weights;
        double scatter = Math.max(0, squares / weights - share * share) / 2;
        return new Inlet(share, Math.atan2(imaginary, real), Math.sqrt(scatter + OPEN_ERROR * OPEN_ERROR));
    }
}
