package org.cotidal.processes;

import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.loading.TidePart;
import org.cotidal.formats.observation.internal.table.DepthColumn;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:Predict} process. */
@DescribeProcess(
        title = "Predict the tide",
        description = "Predicts heights, high and low waters and tidal datums. Give a model with places, in points or"
                + " in source, data or features; or a model with rows of time, longitude and latitude there, and no"
                + " start or times; or constants there, such as the result of AnalyzeSeries.")
public final class PredictProcess {
    @DescribeResult(
            name = "result",
            description =
                    "For each point, its heights (m) and whatever else was asked for; JSON, or CSV with a row for"
                            + " each height, high water and low water. For rows, the same rows with tide (m), seaDistance (km) and, given depths, reducedDepth (m)."
                            + " Either can be features: GeoJSON, a GeoPackage, a zipped shapefile, or the input of another process.")
    public Prediction execute(
            @DescribeParameter(name = "model", min = 0, description = "The name of a stored model.") @Nullable
                    String model,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            description = "Where to predict from the model: lon,lat in degrees, or several separated"
                                    + " by semicolons. One point may go with a table that has only times.")
                    @Nullable
                    String points,
            PredictionTimes when,
            Content content,
            @DescribeParameter(
                            name = "tide",
                            min = 0,
                            description =
                                    "Which tide to predict from a model: the ocean's, which gauges measure; the load, which is the rise of"
                                            + " the sea floor or land under it; or their sum, the geocentric tide. By default the one that the model holds.")
                    @Nullable
                    TidePart tide,
            LoadInputs world,
            ObservationInputs observations,
            Heights heights,
            DatumInputs datums,
            ObservedInputs observed,
            DepthInputs depths,
            Access access,
            Progress progress) {
        boolean rows = model != null && observations.given() && when.leftToRows();
        if (observed.given() && !when.wantsHeights()) {
            throw new InputException(
                    "observed is added only to heights, not to high and low waters or datums. Leave it out, or give output=heights or both.");
        }
        if (!rows && !depths.request().equals(DepthColumn.Request.USUAL)) {
            throw new InputException(
                    "depthColumn, depthUnits and depthPositive serve a model and rows that have times of their own. Leave them out, or leave out start, times and output.");
        }
        if (tide == null && !world.equals(LoadInputs.NONE)) {
            throw new InputException("globalModel and frame serve the input tide. Give that too, or leave them out.");
        }
        if (tide != null && model == null) {
            throw new InputException("tide needs a model: the load cannot be had from one place's constants.");
        }
        PredictionRequest request = new PredictionRequest(
                when, content, tide, world, observations, heights, datums, observed, access, progress);
        if (model == null) {
            if (points != null || !observations.given()) {
                throw new InputException("Give a model with points, or constants in one of source, data and features.");
            }
            return request.fromConstants();
        }
        return rows ? request.atRows(model, points, depths) : request.atPoints(model, points);
    }

    /** What a prediction holds beside its heights. */
    record Content(
            @DescribeParameter(
                    name = "infer",
                    defaultValue = "true",
                    description = "Adds the minor waves that the constants lack, inferred from the main ones.")
            Boolean infer,

            @DescribeParameter(
                    name = "longPeriod",
                    min = 0,
                    description = "Adds the long-period equilibrium tide, node tide included, for the waves that the"
                            + " constants lack. By default as infer for a model, and false for a gauge's constants.")
            @Nullable
            Boolean longPeriod,

            @DescribeParameter(
                    name = "maxSeaDistance",
                    min = 0,
                    minValue = 0,
                    maxValue = 300,
                    description = "Kilometres. A place where the model has no tide takes that of its nearest sea"
                            + " within this distance, which the result gives as seaDistance. By default 10, or as far as"
                            + " the gauges of a dynamic model stand up rivers that its shoreline lacks.")
            @Nullable
            Double maxSeaDistance,

            @DescribeParameter(
                    name = "constants",
                    defaultValue = "false",
                    description = "Adds each point's constants to the JSON.")
            Boolean constants,

            @DescribeParameter(
                    name = "datums",
                    defaultValue = "false",
                    description =
                            "Adds each point's tidal datums with their standard errors, and its spring range and form factor, to the JSON.")
            Boolean datums) {}

    /**
     * What heights refer to. Here {@code ellipsoid} and {@code tideSystem} describe the result, so they take the place
     * of the observations' inputs of those names, and are never handed to the readers.
     */
    record Heights(
            @DescribeParameter(
                    name = "relativeTo",
                    min = 0,
                    description =
                            "What heights are counted from: mean sea level, the ellipsoid, the gauge's own zero, a"
                                    + " tidal datum, or the official chart datum (cd) or land datum. By default the gauge's zero for"
                                    + " constants that state their mean above it, and otherwise msl.")
            @Nullable
            Datum relativeTo,

            @DescribeParameter(
                    name = "ellipsoid",
                    defaultValue = "WGS84",
                    description = "The ellipsoid of the result, with relativeTo=ellipsoid.")
            Ellipsoid ellipsoid,

            @DescribeParameter(
                    name = "tideSystem",
                    defaultValue = "mean",
                    description = "The permanent-tide system of the result, with relativeTo=ellipsoid.")
            TideSystem tideSystem,

            @DescribeParameter(
                    name = "constantsEllipsoid",
                    min = 0,
                    description =
                            "The ellipsoid that the mean of constants is above, where their file does not state it.")
            @Nullable
            Ellipsoid constantsEllipsoid,

            @DescribeParameter(
                    name = "constantsTideSystem",
                    min = 0,
                    description = "The same for their permanent-tide system; by default mean.")
            @Nullable
            TideSystem constantsTideSystem) {}
}
