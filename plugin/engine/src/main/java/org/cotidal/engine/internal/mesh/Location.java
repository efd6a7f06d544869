package org.cotidal.engine.internal.mesh;

/** A place in a mesh, as the weights of some nodes. They are positive, and add up to one. */
public record Location(int[] nodes, double[] weights) {
    /** A field's value here; it has {@code parts} numbers for each node, of which this is one. */
    public double value(double[] field, int parts, int part) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * field[parts * nodes[k] + part];
        }
        return sum;
    }

    /** The same of a field in single precision. */
    public double value(float[] field, int parts, int part) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * field[parts * nodes[k] + part];
        }
        return sum;
    }
}
