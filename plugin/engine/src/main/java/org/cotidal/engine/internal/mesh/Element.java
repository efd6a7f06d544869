package org.cotidal.engine.internal.mesh;

/**
 * A linear finite element: a triangle with a value at each corner.
 *
 * @param nodes its corners, anticlockwise
 * @param east the eastward slope, per metre, of the function that is 1 at a corner and 0 at the others
 * @param north the northward slope, likewise
 * @param area square metres of sea
 * @param wet the share of the triangle that is sea
 * @param depth the sea's mean depth
 * @param cell the size of the cells from which that depth came
 * @param lon the longitude of its centre; past 180 in a mesh across the antimeridian
 */
public record Element(
        int[] nodes,
        double[] east,
        double[] north,
        double area,
        double wet,
        double depth,
        double cell,
        double lon,
        double lat) {}
