package org.cotidal.processes;

import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.chart.Isolines;
import org.cotidal.engine.chart.WaveParts;
import org.cotidal.engine.sphere.Field;
import org.cotidal.processes.internal.geotools.ChartFeatures;
import org.cotidal.processes.internal.geotools.ChartFeatures.Lines;
import org.cotidal.processes.internal.geotools.CoverageCells;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:CotidalLines} process. */
@DescribeProcess(
        title = "Co-tidal lines",
        description = "Traces a constituent's co-phase and co-range lines from its complex field, so that they meet at"
                + " the amphidromes and ignore the step from 360 to 0 degrees; or plain contours of any band. Also a"
                + " rendering transformation.")
public final class CotidalLinesProcess {
    @DescribeResult(
            name = "result",
            description = "Lines with kind (co-phase, co-range or contour), value (the Greenwich phase lag in degrees,"
                    + " or the amplitude or height in m) and label (the value as text).")
    public SimpleFeatureCollection execute(
            @DescribeParameter(
                            name = "data",
                            description = "A constituent's grid, as Grid makes it; any grid with band.")
                    GridCoverage2D data,
            @DescribeParameter(
                            name = "phaseInterval",
                            defaultValue = "30",
                            minValue = 5,
                            maxValue = 360,
                            description = "Degrees between co-phase lines.")
                    Double phaseInterval,
            Levels levels,
            @DescribeParameter(
                            name = "band",
                            min = 0,
                            minValue = 1,
                            description = "Draw plain contours of this band instead, counting from 1.")
                    @Nullable
                    Integer band,
            Progress progress) {
        CoverageCells cells = new CoverageCells(data);
        if (band != null) {
            if (band > cells.bands()) {
                throw new InputException("band: there is no band " + band + "; the grid has " + cells.bands() + ".");
            }
            Field field = cells.traced(band - 1).get(0);
            return ChartFeatures.lines(
                    cells, new Lines("contour", Isolines.contours(field, levels.forField(field), progress)));
        }
        WaveParts wave = cells.wave();
        Field amplitude = wave.amplitude();
        return ChartFeatures.lines(
                cells,
                new Lines(
                        "co-range",
                        Isolines.contours(amplitude, levels.forAmplitudes(amplitude), progress.part(0, 0.5))),
                new Lines("co-phase", Isolines.coPhase(wave, phaseInterval, progress.part(0.5, 1))));
    }
}
