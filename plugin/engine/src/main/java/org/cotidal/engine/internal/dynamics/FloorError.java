package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.dynamics.WaveEquation.Forcing;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * What the floor of the depths in {@link Hydraulics} may get wrong. It is one guess for a whole coast, so its error does
 * not average out as {@link EquationErrors} do, and tracks offshore say little of its size.
 */
final class FloorError {
    /** The standard deviation of the floor's log: channels and flats differ from it by a factor of two or so. */
    private static final double DOUBT = 0.5;

    /** The step in that log by which the derivative is taken. */
    private static final double STEP = 0.01;

    private FloorError() {}

    /** The error in each node's equation, were the floor one standard deviation deeper under a wave of these heights. */
    static double[] inflow(Mesh mesh, Hydraulics hydraulics, double frequency, double[] friction, double[] heights) {
        double[] deeper = hydraulics.depths().clone();
        double[] slighter = friction.clone();
        for (int e = 0; e < deeper.length; e++) {
            double factor = 1 + STEP * hydraulics.floorShare(e);
            deeper[e] *= factor;
            // Friction goes as the speed over the depth, and the same transport is slower in deeper water.
            slighter[e] /= factor * factor;
        }
        Forcing none = Forcing.none(mesh);
        double[] before = WaveEquation.of(mesh, frequency, hydraulics.depths(), friction, none)
                .transports(heights);
        double[] after =
                WaveEquation.of(mesh, frequency, deeper, slighter, none).transports(heights);
        double[] inflow = new double[heights.length];
        for (int e = 0; e < deeper.length; e++) {
            Flow.at(after, e)
                    .plus(Flow.at(before, e).times(-1))
                    .times(DOUBT / STEP)
                    .addInflow(mesh.elements().get(e), inflow);
        }
        return inflow;
    }
}
