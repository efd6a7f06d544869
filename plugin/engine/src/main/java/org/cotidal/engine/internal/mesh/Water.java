package org.cotidal.engine.internal.mesh;

/**
 * A water that may become a node.
 *
 * @param x the place that its height stands for: its centre, or if it is open the middle of its opening
 * @param area square metres
 * @param depth the mean
 * @param pitch metres between its soundings
 * @param size metres along a side of its block
 * @param opening metres of the box's edge that it touches
 * @param head whether it ends an assumed river, which in truth goes on
 */
record Water(double x, double y, double area, double depth, double pitch, double size, double opening, boolean head) {}
