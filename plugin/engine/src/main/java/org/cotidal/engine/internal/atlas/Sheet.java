package org.cotidal.engine.internal.atlas;

/**
 * A map on which marks are set out. Positions are in probes, of about 3 pixels, to the right of and below its corner. Sheets
 * whose corners lie whole {@link Stations#PERIOD periods} apart get the same marks, but within {@link Stations#MARGIN} of
 * an edge, where there are none.
 */
public interface Sheet {
    int columns();

    int rows();

    /** The longitude and latitude of a position; NaN off the Earth. */
    double[] onEarth(double x, double y);

    /** Whether the map shows water at a position. */
    boolean isWet(double x, double y);

    /** The same at the middle of a probe, for a sheet that can tell that faster. */
    default boolean isProbeWet(int column, int row) {
        return isWet(column + 0.5, row + 0.5);
    }
}
