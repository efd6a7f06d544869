package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.mesh.Mesh;

/** One wave on a mesh: its height at each node, and its transport in each element, m2/s. */
record Motion(double[] heights, double[] transports) {

    /**
     * This motion, with its transports changed as those of a stronger wave of its species were. In each element the change is
     * scaled by the ratio of the two waves. That is taken from heights and transports together, by their energy, since either
     * may vanish.
     */
    Motion following(Motion lead, double[] change, Mesh mesh, double[] depths) {
        double[] changed = transports.clone();
        for (int e = 0; e < depths.length; e++) {
            int node = mesh.elements().get(e).nodes()[0];
            Complex height = Complex.at(lead.heights, node);
            Flow flow = Flow.at(lead.transports, e);
            double weight = WaveEquation.GRAVITY * depths[e];
            Complex ratio = height.conjugate()
                    .times(Complex.at(heights, node).times(weight))
                    .plus(flow.conjugate().dot(Flow.at(transports, e)))
                    .times(1 / (weight * height.norm() + flow.norm() + Double.MIN_NORMAL));
            Flow.at(change, e).times(ratio).addTo(changed, e);
        }
        return new Motion(heights, changed);
    }
}
