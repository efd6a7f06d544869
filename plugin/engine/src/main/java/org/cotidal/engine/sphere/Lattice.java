package org.cotidal.engine.sphere;

import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;

/**
 * Evenly spaced nodes, each the centre of a cell. Node (column, row) has the index {@code row * columns + column}.
 *
 * @param west the longitude of column 0, in any convention
 * @param south the latitude of row 0
 * @param lonStep degrees between columns, positive
 * @param latStep degrees between rows, positive
 */
public record Lattice(double west, double south, double lonStep, double latStep, int columns, int rows) {
    /** The share of a cell that rounding may add to a box without adding a column or row. */
    private static final double SLACK = 1e-6;

    public Lattice {
        Limit.GRID_CELLS.check((double) columns * rows, "A grid of " + columns + " by " + rows);
        if (!(lonStep > 0 && latStep > 0 && columns > 0 && rows > 0 && Double.isFinite(west + south))) {
            throw new InputException("A grid needs at least one cell, and a positive spacing.");
        }
    }

    /** Square cells of {@code step} degrees that cover a box, from its south-west corner. */
    public static Lattice cells(Box box, double step) {
        double columns = Math.max(1, Math.ceil(box.width() / step - SLACK));
        double rows = Math.max(1, Math.ceil((box.north() - box.south()) / step - SLACK));
        Limit.GRID_CELLS.check(columns * rows, "A resolution of " + step + " degrees");
        return new Lattice(box.west() + step / 2, box.south() + step / 2, step, step, (int) columns, (int) rows);
    }

    /** The cells that cover a box, out of those that tile the world from 180 W and the equator. */
    public static Lattice alignedCells(Box box, double step) {
        double west = -180 + step * Math.floor((box.west() + 180) / step + SLACK);
        double south = step * Math.floor(box.south() / step + SLACK);
        Box grown = box.east() - west >= 360 - step * SLACK
                ? new Box(-180, south, 180, box.north())
                : new Box(west, south, box.east(), box.north());
        return cells(grown, step);
    }

    public int size() {
        return columns * rows;
    }

    public double lon(int column) {
        return west + column * lonStep;
    }

    public double lat(int row) {
        return south + row * latStep;
    }

    /** Whether the last column is the western neighbour of the first. */
    public boolean wraps() {
        return Math.abs(columns * lonStep - 360) < 0.01 * lonStep;
    }

    /** The fractional column of a longitude, counted round the globe from the side that is nearer the lattice. */
    public double column(double lon) {
        double middle = (columns - 1) * lonStep / 2;
        return (Angles.wrap180(lon - west - middle) + middle) / lonStep;
    }

    public double row(double lat) {
        return (lat - south) / latStep;
    }

    /** The index of a node, wrapping columns where the lattice does; -1 outside it. */
    public int index(int column, int row) {
        int wrapped = column >= 0 && column < columns ? column : wraps() ? Math.floorMod(column, columns) : -1;
        return wrapped < 0 || row < 0 || row >= rows ? -1 : row * columns + wrapped;
    }

    /** The index of the cell that holds a place; -1 outside the lattice. */
    public int cell(double lon, double lat) {
        return index((int) Math.floor(column(lon) + 0.5), (int) Math.floor(row(lat) + 0.5));
    }

    /** The outer edges of the cells. */
    public Box extent() {
        double edge = west - lonStep / 2;
        return Box.of(
                edge,
                Math.max(-90, south - latStep / 2),
                edge + (wraps() ? 360 : columns * lonStep),
                Math.min(90, lat(rows - 1) + latStep / 2));
    }
}
