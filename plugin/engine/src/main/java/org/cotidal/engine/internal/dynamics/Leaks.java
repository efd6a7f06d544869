package org.cotidal.engine.internal.dynamics;

import org.cotidal.engine.internal.mesh.Mesh;

/**
 * The error of continuity along shores and channels, where water may run on into a river, creek or marsh that the depths
 * close off. Heights hardly show it, but the current that passes on its way there does.
 */
final class Leaks {
    /** Metres of a channel in which as much may be lost as a travelling wave would carry through it. */
    private static final double LENGTH = 10_000;

    /** Metres. A smaller block is taken for a part of one this wide, so that a finer mesh leaks no less. */
    private static final double LEAST_BLOCK = 500;

    private Leaks() {}

    /** Some variances with this error added, given the square of the wave's amplitude at each node. */
    static Variances add(Variances variances, Mesh mesh, OpenBoundary boundary, double[] heightSquares) {
        double[] channels = mesh.atNodes(mesh.elements().stream()
                .mapToDouble(element -> element.isChannel() ? 1 : 0)
                .toArray());
        double[] volume = variances.volume().clone();
        for (int node = 0; node < volume.length; node++) {
            if (!boundary.holds(node)) {
                double width = mesh.area(node) / mesh.size(node) * Math.max(1, LEAST_BLOCK / mesh.size(node));
                double travelling = heightSquares[node] * WaveEquation.GRAVITY * mesh.depth(node) * width * width;
                volume[node] += channels[node] * travelling * mesh.size(node) / LENGTH;
            }
        }
        return new Variances(variances.transport(), volume, variances.shared(), variances.noise());
    }
}
