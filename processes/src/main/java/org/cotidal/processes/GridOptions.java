package org.cotidal.processes;

import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.sphere.Box;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that say how a model is to be gridded. */
record GridOptions(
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
                description = "west,south,east,north in degrees; it may cross the antimeridian."
                        + " By default all that the model covers.")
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

        @DescribeParameter(
                name = "level",
                defaultValue = "mean",
                description = "Of currents: the mean over the depth, or the surface, which is taken as 8/7 of that.")
        CurrentLevel level,

        LoadInputs load,

        CoastlineInputs coastline) {
    GridRequest request() {
        return new GridRequest(bbox, resolution, ellipsoid, tideSystem);
    }
}
