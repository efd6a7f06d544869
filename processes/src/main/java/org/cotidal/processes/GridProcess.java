package org.cotidal.processes;

import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.ModelGrids;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.Coast;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.store.StoredModel;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;

/** The {@code tides:Grid} process. */
@DescribeProcess(
        title = "Grid a model",
        description = "Draws one quantity of a stored model as a grid in EPSG:4326, with no-data on land and wherever"
                + " the observations support no estimate.")
public final class GridProcess {
    @DescribeResult(
            name = "result",
            description =
                    "For a constituent: amplitude (m), Greenwich phase lag (degrees), in-phase and quadrature"
                            + " parts (m), and the standard error of each part (m). For a surface: its height and standard error (m).")
    public GridCoverage2D execute(
            @DescribeParameter(name = "model", description = "The name of a stored model.") String model,
            @DescribeParameter(name = "quantity", description = "A constituent such as M2, or msl, sst or geoid.")
                    String quantity,
            GridOptions grid,
            Access access,
            Progress progress) {
        try (StoredModel stored = access.open(model)) {
            TideModel tides = stored.model();
            GridRequest request = grid.request();
            Conventions drawn = new Conventions(
                    tides.conventions().reference(),
                    request.ellipsoid(),
                    request.tideSystem(),
                    tides.conventions().tide());
            return Coverages.of(
                    new GridLabel(model, quantity, drawn),
                    new ModelGrids(tides, Coast.land()).draw(quantity, request, progress));
        }
    }
}
