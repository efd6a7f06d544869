package org.cotidal.processes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.prediction.TrackPredictor;
import org.cotidal.engine.internal.prediction.Zero;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.formats.Coast;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.constants.ConstantJson;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.table.Table;
import org.cotidal.processes.internal.input.PointList;
import org.jspecify.annotations.Nullable;

/** The inputs of one {@code Predict}, and its three ways to answer: from constants, and from a model at points or rows. */
record PredictionRequest(
        PredictionTimes when,
        PredictProcess.Content content,
        ObservationInputs observations,
        PredictProcess.Heights heights,
        Access access,
        Progress progress) {

    Prediction fromConstants() {
        Predictor predictor = predictor(Boolean.TRUE.equals(content.longPeriod()));
        ReadOptions options = observations
                .options(when.zones().ofPhases(), heights.constantsEllipsoid(), heights.constantsTideSystem())
                .withZoneFrom(when.zones().inputOfPhases());
        try (Observations in = observations.open(access, progress, options)) {
            List<Station> stations = in.stations();
            Conventions stated = in.conventions();
            Zero zero = Objects.requireNonNullElse(heights.relativeTo(), Zero.usualFor(stations, stated));
            List<Station> levelled = zero.level(stations, stated, heights.ellipsoid(), heights.tideSystem());
            List<Warning> lacking = ConstantsReview.warnings(
                    stations, usesDatums(), in.summary().formats().contains(ConstantJson.ANALYSIS));
            List<Warning> coded = new ArrayList<>(lacking);
            // That an analysis lacked waves has just been said.
            Warnings.of(stations).stream()
                    .filter(warning -> warning.code() != Warning.Code.MISSING_WAVES)
                    .forEach(coded::add);
            return new Prediction(
                    new Prediction.Heading(
                            null,
                            zero,
                            stated.tide(),
                            predictor.longPeriod(),
                            when.zones().ofOutput(),
                            sentences(coded, in.summary().warnings()),
                            coded,
                            zero == Zero.LAT || ConstantsReview.lackM2(stations) ? doubts(coded) : List.of()),
                    new PredictedPoints(
                            predictor, predictor.predict(levelled, progress), new double[0], content.constants()));
        }
    }

    Prediction atPoints(String model, @Nullable String points) {
        Predictor predictor = predictor(modelLongPeriod());
        List<String> warnings = new ArrayList<>();
        List<Station> places = places(points, warnings);
        predictor.checkSize(places.size());
        try (StoredModel stored = access.open(model)) {
            List<ModelSea.Sample> samples = sea(stored.model()).sample(places, progress);
            double[] distances =
                    samples.stream().mapToDouble(ModelSea.Sample::distance).toArray();
            SeaTally tally = new SeaTally("point");
            Arrays.stream(distances).forEach(tally::add);
            ModelWarnings doubts = new ModelWarnings(stored);
            places.forEach(place -> doubts.visit(place.lon(), place.lat()));
            warnings.addAll(tally.warnings());
            List<Station> stations =
                    samples.stream().map(ModelSea.Sample::station).toList();
            List<Warning> met = new ArrayList<>(doubts.met());
            UncertainTides.among(stations).ifPresent(met::add);
            Prediction.Heading heading = heading(model, stored.model(), met, warnings);
            return new Prediction(
                    heading,
                    new PredictedPoints(
                            predictor, predictor.predict(stations, progress), distances, content.constants()));
        }
    }

    Prediction atRows(String model, @Nullable String points, DepthInputs depths) {
        if (content.constants() || content.datums()) {
            throw new InputException("constants and datums are given for points, not for rows with times of their own."
                    + " Add output=none, or start.");
        }
        List<Station> place = points == null ? List.of() : PointList.parse(points);
        if (place.size() > 1) {
            throw new InputException("points: a table of times goes with one point. For several, give times.");
        }
        ReadOptions options = observations.options(when.zones().timeZone(), null, null);
        try (StoredModel stored = access.open(model);
                InputFiles files = observations.files(access, progress)) {
            GisTables gis = ObservationInputs.gis(options, progress);
            List<Table> tables = files == null ? List.of(observations.featureTable(gis)) : gis.all(files);
            ModelWarnings doubts = new ModelWarnings(stored);
            PredictedRows rows = PredictedRows.predict(
                    new PredictedRows.Request(
                            tables,
                            options,
                            depths.request(),
                            place.isEmpty() ? null : place.get(0),
                            when.zones().outputZone() != null,
                            doubts),
                    new TrackPredictor(sea(stored.model()), modelZero() == Zero.LAT),
                    progress);
            List<String> warnings = Stream.concat(rows.warnings().stream(), gis.warnings().stream())
                    .toList();
            return new Prediction(heading(model, stored.model(), doubts.met(), warnings), rows);
        }
    }

    private Predictor predictor(boolean longPeriod) {
        return new Predictor(
                when.heightTimes(),
                when.searchPeriod(),
                content.infer(),
                content.datums(),
                heights.relativeTo() == Zero.LAT,
                longPeriod);
    }

    private List<Station> places(@Nullable String points, List<String> warnings) {
        if ((points != null) == observations.given()) {
            throw new InputException("Give the places to predict at in one of points, source, data and features.");
        }
        if (points != null) {
            return PointList.parse(points);
        }
        try (Observations in = observations.open(access, progress)) {
            warnings.addAll(in.warningsOfPlaces());
            return in.places();
        }
    }

    private ModelSea sea(TideModel model) {
        ModelWaves waves = new ModelWaves(model, content.infer(), modelLongPeriod());
        Double kilometres = content.maxSeaDistance();
        return new ModelSea(
                waves,
                Coastlines.of(model, null).drawsItsOwn(waves.firstGrid()) ? LandMask.NONE : Coast.land(),
                modelZero().meanOf(model, heights.ellipsoid(), heights.tideSystem()),
                kilometres != null ? 1000 * kilometres : waves.usualReach());
    }

    private Prediction.Heading heading(String name, TideModel model, List<Warning> own, List<String> warnings) {
        List<Warning> coded = new ArrayList<>();
        ConstantsReview.ofModel(model.constituents())
                .filter(doubt -> usesDatums())
                .ifPresent(doubt -> coded.add(new Warning(Warning.Code.MISSING_WAVES, doubt)));
        coded.addAll(own);
        return new Prediction.Heading(
                name,
                modelZero(),
                model.conventions().tide(),
                modelLongPeriod(),
                when.zones().ofOutput(),
                sentences(coded, warnings),
                coded,
                modelZero() == Zero.LAT ? doubts(coded) : List.of());
    }

    private static List<String> sentences(List<Warning> coded, List<String> others) {
        return Stream.concat(Warnings.sentences(coded).stream(), others.stream())
                .distinct()
                .toList();
    }

    private static List<String> doubts(List<Warning> coded) {
        return Warnings.sentences(coded.stream().filter(Warnings::isGrave).toList());
    }

    private boolean usesDatums() {
        return content.datums() || heights.relativeTo() == Zero.LAT;
    }

    private Zero modelZero() {
        return Objects.requireNonNullElse(heights.relativeTo(), Zero.MSL);
    }

    /** With {@code infer=false} and nothing else said, a model gives exactly its own waves. */
    private boolean modelLongPeriod() {
        return Objects.requireNonNullElse(content.longPeriod(), content.infer());
    }
}
