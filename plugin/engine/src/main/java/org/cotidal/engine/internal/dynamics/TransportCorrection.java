package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * What a strong wave's fit says of the depth and friction, for the weaker waves of its species to use.
 *
 * <p>Had the depth or the friction been different, an element's transport U would have changed by E U, with nearly the
 * same matrix E for every wave of about that frequency. The fit estimates the change dU, and the least E that explains
 * it is dU U* / |U|^2.
 *
 * @param change dU in each element
 * @param pattern U* / |U|^2, damped where U is small
 */
record TransportCorrection(double[] change, double[] pattern) {
    /** Where a transport's square is below this share of that around it, its direction is mostly error. */
    private static final double FAINT = 0.1;

    /**
     * The correction of a solution.
     *
     * @param transports those that go with its heights
     * @param around the squares of the transports, smoothed
     */
    static TransportCorrection of(
            Mesh mesh, double[] multipliers, double[] variances, double[] transports, double[] around) {
        TransportCorrection correction =
                new TransportCorrection(change(mesh, multipliers, variances), new double[transports.length]);
        for (int e = 0; e < variances.length; e++) {
            Flow change = Flow.at(correction.change, e);
            Flow own = Flow.at(transports, e);
            own.conjugate()
                    .times(1 / (own.norm() + FAINT * around[e] + change.norm()))
                    .addTo(correction.pattern, e);
        }
        return correction;
    }

    /** The errors of the transports that a solution estimates. */
    static double[] change(Mesh mesh, double[] multipliers, double[] variances) {
        double[] change = new double[4 * variances.length];
        for (int e = 0; e < variances.length; e++) {
            Element element = mesh.elements().get(e);
            Flow.gradient(element, multipliers)
                    .times(variances[e] * element.area())
                    .addTo(change, e);
        }
        return change;
    }
}
