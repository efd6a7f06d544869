package org.cotidal.processes;

import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:PredictCurrents} process. */
@DescribeProcess(
        title = "Predict tidal currents",
        description =
                "Predicts the speed and direction of the tidal current; and with output=extremes, slack water and the"
                        + " greatest flood and ebb. Give a model with places, in points or in source, data or features; or a model"
                        + " with rows of time, longitude and latitude there, and no start or times; or the constants of currents"
                        + " there, such as the result of AnalyzeCurrents.")
public final class PredictCurrentsProcess {

    @DescribeResult(
            name = "result",
            description = "For each point, its floodDirection, error and currents: speed, east and north in m/s, and"
                    + " the direction toward which the water flows, in degrees clockwise from true north. JSON, or CSV with"
                    + " a row for each time. For rows, the same rows with those fields, currentError and seaDistance (km)."
                    + " Either can be features, as from Predict.")
    public Prediction execute(
            @DescribeParameter(name = "model", min = 0, description = "The name of a stored model that has currents.")
                    @Nullable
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
            ObservationInputs observations,
            Access access,
            Progress progress) {
        CurrentRequest request = new CurrentRequest(when, content, observations, access, progress);
        if (model == null) {
            if (points != null || !observations.given()) {
                throw new InputException(
                        "Give a model with points, or the constants of currents in one of source, data and features.");
            }
            return request.fromConstants();
        }
        return observations.given() && when.leftToRows()
                ? request.atRows(model, points)
                : request.atPoints(model, points);
    }

    /** Which current is predicted, and what is said of it. */
    record Content(
            @DescribeParameter(
                    name = "level",
                    min = 0,
                    description = "mean for the mean over the depth, or surface, where the current is 8/7 of that. By"
                            + " default mean for a model, and their own level for constants.")
            @Nullable
            CurrentLevel level,

            @DescribeParameter(
                    name = "floodDirection",
                    min = 0,
                    minValue = 0,
                    maxValue = 360,
                    description =
                            "The true bearing along which the flood, the ebb and slack water are found. By default"
                                    + " the current's main axis, the way that it runs before high water.")
            @Nullable
            Double floodDirection,

            @DescribeParameter(
                    name = "infer",
                    defaultValue = "true",
                    description = "Adds the minor waves that the constants lack, inferred from the main ones.")
            Boolean infer,

            @DescribeParameter(
                    name = "maxSeaDistance",
                    defaultValue = "1",
                    minValue = 0,
                    maxValue = 300,
                    description = "Kilometres. A place where the model has no current takes that of its nearest water"
                            + " within this distance, which the result gives as seaDistance.")
            Double maxSeaDistance,

            @DescribeParameter(
                    name = "constants",
                    defaultValue = "false",
                    description =
                            "Adds each point's constants: the east and north parts of each wave, and its ellipse.")
            Boolean constants) {}
}
