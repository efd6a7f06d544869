package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.dynamics.WaveEquation.Forcing;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sea.TidalPotential;

/** What raises each wave: the Moon and the Sun, or other waves in shallow water. */
final class Forcings {
    private Forcings() {}

    /** The equilibrium tide. A wave that has no line in the potential of degree 2 gets none. */
    static Forcing astronomical(Mesh mesh, Constituent wave) {
        Forcing forcing = Forcing.none(mesh);
        for (int node = 0; wave.potential() != 0 && node < mesh.nodes(); node++) {
            Harmonic tide = TidalPotential.equilibrium(wave, mesh.lon(node), mesh.lat(node));
            new Complex(tide.inPhase(), tide.quadrature()).addTo(forcing.potential(), node);
        }
        return forcing;
    }

    /** Whether a wave's argument is the sum of two others', so that their product raises it. */
    static boolean isSum(Constituent wave, Constituent first, Constituent second) {
        return Math.abs(first.speed() + second.speed() - wave.speed()) < 1e-6
                && (first.argument().offset()
                                        + second.argument().offset()
                                        - wave.argument().offset())
                                % 360
                        == 0;
    }

    /**
     * The forcing at the sum of two waves' frequencies, or at twice one's. The water that one wave lifts is carried by
     * the other's current u, which is a transport; and the advection of momentum, taken as irrotational, is the slope of
     * the potential u.u / 2g. Their share of the friction is left to the errors of the equations.
     */
    static Forcing compound(Mesh mesh, double[] depths, Motion first, Motion second, boolean same) {
        Forcing forcing = Forcing.none(mesh);
        // A product of two cosines has half their amplitudes' product at the sum, and each pair is counted both ways.
        double share = same ? 0.25 : 0.5;
        for (int e = 0; e < depths.length; e++) {
            Element element = mesh.elements().get(e);
            Flow u = Flow.at(first.transports(), e).times(1 / depths[e]);
            Flow v = Flow.at(second.transports(), e).times(1 / depths[e]);
            for (int node : element.nodes()) {
                u.times(Complex.at(second.heights(), node))
                        .plus(v.times(Complex.at(first.heights(), node)))
                        .times(share / element.nodes().length)
                        .addTo(forcing.transport(), e);
                u.dot(v)
                        .times(-share / WaveEquation.GRAVITY * mesh.share(e, node))
                        .addTo(forcing.potential(), node);
            }
        }
        return forcing;
    }
}
