package org.cotidal.engine.internal.mesh;

/**
 * A linear finite element: a triangle of open water, or a channel between two nodes.
 *
 * @param nodes its three corners, anticlockwise, or its two ends
 * @param east the eastward slope, per metre, of the function that is 1 at a node and 0 at the others
 * @param north the northward slope, likewise. A channel's slopes point from end to end, however it winds
 * @param area square metres: a triangle's water, or a channel's width times its length
 * @param size metres from side to side, or from end to end
 * @param wet how open the water around it is, from 0 in a narrow channel to 1 at sea
 * @param depth its mean depth
 * @param cell the size of the cells from which that depth came
 * @param assumed whether its depth is a guess: it is a channel that the soundings do not show, or lies in a tidal lake
 * @param lat the latitude of its centre
 */
public record Element(
        int[] nodes,
        double[] east,
        double[] north,
        double area,
        double size,
        double wet,
        double depth,
        double cell,
        boolean assumed,
        double lat) {
    public boolean isChannel() {
        return nodes.length == 2;
    }

    /** Metres: a channel's width, or a triangle's size. */
    public double width() {
        return isChannel() ? area * Math.sqrt(east[0] * east[0] + north[0] * north[0]) : size;
    }
}
