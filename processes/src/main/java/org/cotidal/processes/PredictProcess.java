package org.cotidal.processes;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.prediction.Level;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.Coast;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.processes.internal.input.PointList;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.jspecify.annotations.Nullable;

/** The {@code tides:Predict} process. */
@DescribeProcess(
        title = "Predict the tide",
        description = "Predicts heights, high and low waters and tidal datums. Give a model with places, in points or"
                + " in source, data or features; or give constants there, such as the result of AnalyzeSeries.")
public final class PredictProcess {
    @DescribeResult(
            name = "result",
            description = "For each point, its heights (m) at UTC times and whatever else was asked for; JSON, or CSV"
                    + " with a row for each height, high water and low water.")
    public Prediction execute(
            @DescribeParameter(name = "model", min = 0, description = "The name of a stored model.") @Nullable
                    String model,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            description =
                                    "Where to predict from the model: lon,lat in degrees, or several parted by semicolons.")
                    @Nullable
                    String points,
            PredictionTimes when,
            Content content,
            ObservationInputs observations,
            Heights heights,
            Access access,
            Progress progress) {
        Predictor predictor = new Predictor(
                when.heightTimes(),
                when.searchPeriod(),
                content.infer(),
                content.datums(),
                heights.relativeTo() == Zero.LAT);
        Sites sites;
        if (model != null) {
            List<Station> places = places(points, observations, access, progress);
            predictor.checkSize(places.size());
            try (StoredModel stored = access.open(model)) {
                sites = fromModel(stored.model(), places, heights);
            }
        } else if (points != null || !observations.given()) {
            throw new InputException("Give a model with points, or constants in one of source, data and features.");
        } else {
            try (Observations in = observations.open(access, progress)) {
                sites = fromConstants(in, heights);
            }
        }
        return new Prediction(
                new Prediction.Heading(model, sites.zero(), sites.tide(), sites.warnings()),
                predictor,
                predictor.predict(sites.stations(), progress),
                content.constants());
    }

    /** What the heights of a prediction are counted from. */
    enum Zero {
        MSL,
        ELLIPSOID,
        LAT,
        GAUGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a prediction holds beside its heights. */
    record Content(
            @DescribeParameter(
                    name = "infer",
                    defaultValue = "true",
                    description = "Adds the minor waves that the constants lack, inferred from the great ones.")
            Boolean infer,

            @DescribeParameter(
                    name = "constants",
                    defaultValue = "false",
                    description = "Adds each point's constants to the JSON.")
            Boolean constants,

            @DescribeParameter(
                    name = "datums",
                    defaultValue = "false",
                    description = "Adds each point's LAT, HAT, MHWS, MLWS, spring range and form factor to the JSON.")
            Boolean datums) {}

    /** What heights refer to. The last two inputs take the place of those of the same names among the observations'. */
    record Heights(
            @DescribeParameter(
                    name = "relativeTo",
                    min = 0,
                    description = "What heights are counted from: mean sea level, the ellipsoid, the lowest"
                            + " astronomical tide, or the gauge's own zero. By default the gauge's zero for"
                            + " constants that state their mean above it, and otherwise msl.")
            @Nullable
            Zero relativeTo,

            @DescribeParameter(
                    name = "ellipsoid",
                    defaultValue = "WGS84",
                    description = "The ellipsoid of relativeTo=ellipsoid.")
            Ellipsoid ellipsoid,

            @DescribeParameter(
                    name = "tideSystem",
                    defaultValue = "mean",
                    description = "The permanent-tide system of relativeTo=ellipsoid.")
            TideSystem tideSystem) {}

    /** The stations to predict at, each with its mean above the zero. */
    private record Sites(List<Station> stations, Zero zero, TideKind tide, List<String> warnings) {}

    private static List<Station> places(
            @Nullable String points, ObservationInputs observations, Access access, Progress progress) {
        if ((points != null) == observations.given()) {
            throw new InputException("Give the places to predict at in one of points, source, data and features.");
        }
        if (points != null) {
            return PointList.parse(points);
        }
        try (Observations in = observations.open(access, progress)) {
            return in.places();
        }
    }

    private static Sites fromModel(TideModel model, List<Station> places, Heights heights) {
        Zero zero = Objects.requireNonNullElse(heights.relativeTo(), Zero.MSL);
        if (zero == Zero.GAUGE) {
            throw new InputException("relativeTo: a model has no gauge's zero. Give msl, lat or ellipsoid.");
        }
        Level level = zero == Zero.ELLIPSOID ? Level.ELLIPSOID : Level.MSL;
        List<Station> stations =
                Predictor.sample(model, places, Coast.land(), level, heights.ellipsoid(), heights.tideSystem());
        long dry = stations.stream()
                .filter(station -> station.constants().isEmpty())
                .count();
        String cause = " on land, or where the model's observations support no estimate.";
        if (dry == stations.size()) {
            throw new InputException("The model has no tide "
                    + (dry == 1 ? "at this point: it lies" : "at these points: they lie") + cause);
        }
        List<String> warnings = dry == 0 ? List.of() : List.of("No tide at " + dry + " of the points," + cause);
        return new Sites(stations, zero, model.conventions().tide(), warnings);
    }

    private static Sites fromConstants(Observations in, Heights heights) {
        List<Station> stations = in.stations();
        Conventions conventions = in.conventions();
        boolean meansStated = stations.stream().noneMatch(station -> Double.isNaN(station.mean()));
        boolean ellipsoidal = conventions.reference() == Reference.ELLIPSOID;
        boolean ownZero = meansStated && !ellipsoidal && conventions.reference() != Reference.ANOMALY;
        Zero zero = Objects.requireNonNullElse(heights.relativeTo(), ownZero ? Zero.GAUGE : Zero.MSL);
        if ((zero == Zero.GAUGE && !meansStated) || (zero == Zero.ELLIPSOID && !(meansStated && ellipsoidal))) {
            throw new InputException("relativeTo: these constants do not state their mean above "
                    + (zero == Zero.GAUGE ? "the gauge's zero" : "an ellipsoid") + ". Give msl or lat.");
        }
        HeightConversion conversion = zero == Zero.ELLIPSOID
                ? HeightConversion.of(conventions, heights.ellipsoid(), heights.tideSystem())
                : HeightConversion.NONE;
        ToDoubleFunction<Station> mean = station -> switch (zero) {
            case GAUGE -> station.mean();
            case ELLIPSOID -> station.mean() + conversion.shift(station.lat());
            case MSL, LAT -> 0;
        };
        List<Station> levelled = stations.stream()
                .map(station -> new Station(
                        station.name(),
                        station.lon(),
                        station.lat(),
                        null,
                        mean.applyAsDouble(station),
                        station.constants()))
                .toList();
        return new Sites(levelled, zero, conventions.tide(), in.summary().warnings());
    }
}
