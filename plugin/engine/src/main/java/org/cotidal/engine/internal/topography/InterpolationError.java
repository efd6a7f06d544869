package org.cotidal.engine.internal.topography;

import java.util.Arrays;
import org.cotidal.engine.internal.tiles.Tile;

/**
 * How far a cubic through a surface's nodes lies from the surface between them. A geoid is so rough that this can be
 * its largest error. Midway between nodes it is 3/128 of the fourth difference, along each axis.
 */
final class InterpolationError {
    /** The error is given for midway, where it is greatest, and where the cells of a default grid have their centres. */
    private static final double PER_DIFFERENCE = 3.0 / 128;

    /** A fourth difference reaches this many nodes each way, and so does the square that they are averaged over. */
    private static final int REACH = 2;

    private InterpolationError() {}

    /** The variance round each node of a tile's first part, row by row; 0 where too few nodes have values. */
    static double[] variances(Tile tile) {
        double[] heights = new double[Tile.SIZE * Tile.SIZE];
        Arrays.setAll(heights, node -> tile.value(0, node % Tile.SIZE, node / Tile.SIZE));
        double[] squares = new double[heights.length];
        Arrays.fill(squares, Double.NaN);
        for (int row = REACH; row < Tile.SIZE - REACH; row++) {
            for (int node = row * Tile.SIZE + REACH; node < (row + 1) * Tile.SIZE - REACH; node++) {
                squares[node] = square(heights, node, 1) + square(heights, node, Tile.SIZE);
            }
        }
        double[] variances = new double[heights.length];
        Arrays.setAll(variances, node -> mean(squares, node % Tile.SIZE, node / Tile.SIZE));
        return variances;
    }

    private static double square(double[] heights, int node, int stride) {
        double difference = heights[node - 2 * stride]
                - 4 * (heights[node - stride] + heights[node + stride])
                + 6 * heights[node]
                + heights[node + 2 * stride];
        return Math.pow(PER_DIFFERENCE * difference, 2);
    }

    private static double mean(double[] squares, int column, int row) {
        double sum = 0;
        int count = 0;
        for (int j = Math.max(0, row - REACH); j <= Math.min(Tile.SIZE - 1, row + REACH); j++) {
            for (int i = Math.max(0, column - REACH); i <= Math.min(Tile.SIZE - 1, column + REACH); i++) {
                if (!Double.isNaN(squares[j * Tile.SIZE + i])) {
                    sum += squares[j * Tile.SIZE + i];
                    count++;
                }
            }
        }
        return count == 0 ? 0 : sum / count;
    }
}
