package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/** Turns the transports of the elements into depth-mean velocities at the nodes. */
final class Velocities {
    private final Mesh mesh;

    Velocities(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Four numbers for each node, from four for each element. */
    double[] of(double[] transports) {
        double[] velocities = new double[4 * mesh.nodes()];
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            for (int node : element.nodes()) {
                Flow.at(transports, e)
                        .times(element.area()
                                / element.nodes().length
                                / mesh.area(node)
                                / Math.max(1, mesh.depth(node)))
                        .addTo(velocities, node);
            }
        }
        return velocities;
    }
}
