package org.cotidal.processes;

import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.ModelGrids;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.Coast;
import org.cotidal.formats.store.StoredModel;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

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
            @DescribeParameter(
                            name = "resolution",
                            min = 0,
                            minValue = 0.0001,
                            maxValue = 90,
                            description = "The cell size in degrees; by default the model's own.")
                    @Nullable
                    Double resolution,
            @DescribeParameter(
                            name = "bbox",
                            min = 0,
                            description =
                                    "west,south,east,north in degrees; it may cross the antimeridian. By default all that the model covers.")
                    @Nullable
                    Box bbox,
            @DescribeParameter(
                            name = "ellipsoid",
                            defaultValue = "WGS84",
                            description = "The ellipsoid that heights refer to.")
                    Ellipsoid ellipsoid,
            @DescribeParameter(
                            name = "tideSystem",
                            defaultValue = "mean",
                            description = "The permanent-tide system of heights.")
                    TideSystem tideSystem,
            Access access,
            Progress progress) {
        try (StoredModel stored = access.open(model)) {
            GridRequest request = new GridRequest(bbox, resolution, ellipsoid, tideSystem);
            return Coverages.of(
                    quantity, new ModelGrids(stored.model(), Coast.land()).draw(quantity, request, progress));
        }
    }
}
