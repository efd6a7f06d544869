package org.cotidal.formats.grid.internal;

import java.util.List;

/**
 * How a bathymetry was read.
 *
 * @param grids the finest first
 * @param belowLowWater whether the depths were taken to be below a chart datum, and not mean sea level
 */
public record DepthReport(List<Grid> grids, boolean belowLowWater, List<String> warnings) {
    /**
     * One mosaic of tiles.
     *
     * @param fileCellSize metres from south to north, in the files
     * @param cellSize the same, as used
     * @param thinning how many of the files' cells, each way, were merged into one
     * @param fillValues those that were met and that the files do not declare
     * @param water the share of its cells, as are {@code land} and {@code unsurveyed}
     */
    public record Grid(
            List<String> files,
            String crs,
            double fileCellSize,
            double cellSize,
            int thinning,
            String unit,
            DepthOptions.Positive positive,
            String positiveBecause,
            DepthOptions.Datum datum,
            String datumBecause,
            List<Double> fillValues,
            double water,
            double land,
            double unsurveyed) {}
}
