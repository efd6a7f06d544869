package org.cotidal.processes;

import org.cotidal.processes.internal.geotools.ChartFeatures;
import org.cotidal.processes.internal.geotools.CoverageCells;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;

/** The {@code tides:Amphidromes} process. */
@DescribeProcess(
        title = "Amphidromes",
        description = "Finds the places where a constituent's amplitude vanishes and its co-phase lines meet. Also a"
                + " rendering transformation.")
public final class AmphidromesProcess {
    @DescribeResult(
            name = "result",
            description = "Points with rotation: the way high water travels round them, clockwise or anticlockwise.")
    public SimpleFeatureCollection execute(
            @DescribeParameter(name = "data", description = "A constituent's grid, as Grid makes it.")
                    GridCoverage2D data) {
        CoverageCells cells = new CoverageCells(data);
        return ChartFeatures.amphidromes(cells, cells.wave().amphidromes());
    }
}
