package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.Support;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.sphere.Plane;

/**
 * Tells a gauge in a lagoon that the depths lack from one that shows the sea's tide. Taken for the sea's, its tide would
 * bend a whole sea. An inlet makes the tide smaller and later, so only such a gauge is suspect, and only where the mesh
 * has it facing open water.
 */
final class Lagoons {
    /** A gauge faces open water if, within so many metres by sea, this share of a circle is water. A straight coast has half. */
    private static final double OUTLOOK = 15_000;

    private static final double OPEN_SHARE = 0.25;

    /** The chance that such a gauge stands in a lagoon. */
    private static final double CHANCE = 0.1;

    /** The same if it lies ashore, or where the user's depths drown land that the shoreline has, as they do when they lack a spit. */
    private static final double CHANCE_IF_SUSPECT = 0.6;

    /** Metres: further than a shoreline or a position is usually out. */
    private static final double ASHORE = 300;

    /** Land is drowned if this share of the water is such, within so many metres. A misplaced shore drowns half as much. */
    private static final double DROWNED_SHARE = 0.15;

    private static final double AROUND = 3000;
    private static final int PROBES = 10;

    /** An inlet that matters leaves less than this share of the amplitude. */
    private static final double DAMPED = 0.85;

    /** The same if it is over a quarter of a period late. Friction that delays a wave by x radians leaves about exp(-x) of it. */
    private static final double CHOKED = 0.3;

    /** The sea's phase is itself uncertain: the tangent of how much earlier a lagoon's may seem. */
    private static final double EARLY = 0.3;

    /** The area of the complex plane over which a lagoon's tide may lie, for a unit tide at sea: that sector. */
    private static final double SPREAD = 0.6;

    private final double[] chances;

    Lagoons(Network network, Domain domain) {
        chances = new double[network.size()];
        Mesh mesh = domain.mesh();
        for (int i = 0; i < chances.length; i++) {
            Waters.Spot spot = network.alongTrack(i) ? null : domain.spot(i).orElse(null);
            if (spot != null
                    && Support.areaWithin(mesh, spot.location().nodes()[0], OUTLOOK)
                            > OPEN_SHARE * Math.PI * OUTLOOK * OUTLOOK) {
                chances[i] = spot.distance() > ASHORE
                                || isDrowned(domain.area().bathymetry(), new Plane(spot.lon(), spot.lat()))
                        ? CHANCE_IF_SUSPECT
                        : CHANCE;
            }
        }
    }

    private static boolean isDrowned(Bathymetry bathymetry, Plane around) {
        int wet = 0;
        int drowned = 0;
        for (int j = -PROBES; j <= PROBES; j++) {
            for (int i = -PROBES; i <= PROBES; i++) {
                double lon = around.lon(AROUND * i / PROBES);
                double lat = around.lat(AROUND * j / PROBES);
                wet += bathymetry.isLand(lon, lat) ? 0 : 1;
                drowned += bathymetry.drowns(lon, lat) ? 1 : 0;
            }
        }
        return drowned > DROWNED_SHARE * wet;
    }

    /**
     * The {@link Miss#surprise} beyond which a lagoon is the likelier cause, by Bayes's rule; infinite if it cannot be.
     *
     * @param tide the gauge's, and {@code own} the variance of its error
     */
    double limit(int gauge, Complex tide, Miss miss, double own) {
        Complex sea = tide.plus(miss.difference().times(-1));
        Complex share = tide.times(sea.inverse());
        double most = share.re() > 0 ? DAMPED : CHOKED;
        if (!(share.norm() < most * most && share.im() > -EARLY * share.re())) {
            return Double.POSITIVE_INFINITY;
        }
        double odds = (1 - chances[gauge]) / chances[gauge];
        return Math.max(1, Math.log(odds * SPREAD * sea.norm() / (2 * Math.PI * (miss.variance() + own))));
    }
}
