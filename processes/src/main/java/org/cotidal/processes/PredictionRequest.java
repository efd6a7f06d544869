package org.cotidal.processes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.datums.TieReport;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.internal.loading.TidePart;
import org.cotidal.engine.internal.prediction.MeanLevel;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.survey.Departures;
import org.cotidal.engine.internal.survey.TrackPredictor;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.constants.ConstantJson;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.store.StoredModel;
import org.cotidal.formats.store.internal.StoredDatums;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** The inputs of one {@code Predict}, and its three ways to answer: from constants, and from a model at points or rows. */
record PredictionRequest(
        PredictionTimes when,
        PredictProcess.Content content,
        @Nullable TidePart tide,
        LoadInputs world,
        ObservationInputs observations,
        PredictProcess.Heights heights,
        DatumInputs datums,
        ObservedInputs observed,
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
            ConstantsZero zeros = new ConstantsZero(stated, heights.ellipsoid(), heights.tideSystem());
            Datum zero = Objects.requireNonNullElse(heights.relativeTo(), zeros.usual(stations));
            predictor.check(stations, usesDatums());
            DatumInputs.Chosen official = datums.over(StoredDatums.NONE, access, progress);
            Epoch epoch = official.datums().epoch();
            PlaceDatums.Source source = PlaceDatums.of(
                    content.infer(),
                    predictor.longPeriod(),
                    epoch,
                    official.datums().stations());
            Optional<Departures> gauges = observed.from(stations, source, access, progress.part(0, 0.5));
            PredictedPoints points = points(
                    predictor,
                    stations,
                    new double[0],
                    source,
                    gauges,
                    zero,
                    (station, place) -> zeros.of(zero, station, place));
            List<Warning> coded = new ArrayList<>(ConstantsReview.warnings(
                    stations, usesDatums(), in.summary().formats().contains(ConstantJson.ANALYSIS)));
            // That an analysis lacked waves has just been said.
            Warnings.of(stations).stream()
                    .filter(warning -> warning.code() != Warning.Code.MISSING_WAVES)
                    .forEach(coded::add);
            coded.addAll(TieReport.review(
                    stations,
                    PlaceDatums.of(content.infer(), predictor.longPeriod(), epoch, List.of()),
                    official.datums().stations()));
            if (zero == Datum.CD
                    && points.levels().stream()
                            .flatMap(Optional::stream)
                            .anyMatch(levels -> !levels.place().heights().containsKey(Datum.CD))) {
                coded.add(
                        new Warning(
                                Warning.Code.ASSUMED_DATUM,
                                "Chart datum was taken to be the zero of the constants' mean. If it is not, give officialDatums."));
            }
            List<String> notes = new ArrayList<>(in.summary().warnings());
            notes.addAll(official.warnings());
            official.unmatched(stations).ifPresent(notes::add);
            Notes all = new Notes(coded, notes).with(gauges, when);
            return new Prediction(
                    new Prediction.Heading(
                            null,
                            zero,
                            epoch,
                            stated.tide().toString(),
                            predictor.longPeriod(),
                            when.zones().ofOutput(),
                            all.sentences(),
                            all.coded(),
                            all.doubts(isDatum(zero) || gauges.isPresent() || ConstantsReview.lackM2(stations))),
                    points);
        }
    }

    Prediction atPoints(String model, @Nullable String points) {
        Predictor predictor = predictor(modelLongPeriod());
        List<String> warnings = new ArrayList<>();
        GivenPlaces given = GivenPlaces.of(points, observations, access, progress, warnings);
        List<Station> places = given.stations();
        predictor.checkSize(places.size(), usesDatums());
        try (StoredModel stored = access.open(model);
                LoadInputs.Opened load = world.open(stored, access, progress.part(0, 0.5))) {
            ModelDatums levels = levels(stored, load.tide(), warnings);
            List<ModelSea.Sample> samples = levels.sea().sample(places, progress);
            double[] distances =
                    samples.stream().mapToDouble(ModelSea.Sample::distance).toArray();
            SeaTally tally = new SeaTally("point", "tide");
            Arrays.stream(distances).forEach(tally::add);
            ModelWarnings doubts = new ModelWarnings(stored);
            places.forEach(place -> doubts.visit(place.lon(), place.lat()));
            warnings.addAll(tally.warnings());
            List<Station> stations =
                    samples.stream().map(ModelSea.Sample::station).toList();
            List<Warning> met = new ArrayList<>(doubts.met());
            UncertainTides.among(stations).ifPresent(met::add);
            Optional<Departures> gauges = observed.from(levels, access, progress.part(0, 0.5));
            PredictedPoints predicted = points(
                    predictor,
                    stations,
                    distances,
                    PlaceDatums.of(levels),
                    gauges,
                    modelZero(),
                    (station, place) -> place.height(modelZero()));
            return new Prediction(heading(stored, levels, new Notes(met, warnings), gauges), given.with(predicted));
        }
    }

    /** The tide at stations, each above its own height of the {@code zero}. */
    private PredictedPoints points(
            Predictor predictor,
            List<Station> stations,
            double[] distances,
            PlaceDatums.Source source,
            Optional<Departures> gauges,
            Datum zero,
            BiFunction<Station, PlaceDatums, Height> heightOfZero) {
        List<Datum> wanted = new ArrayList<>(content.datums() ? PointLevels.DATUMS : List.of());
        wanted.add(zero);
        if (gauges.isPresent()) {
            Limit.checkMemory(
                    PointLevels.BYTES_A_HEIGHT * stations.size() * predictor.times().length, "The prediction");
        }
        List<Optional<PointLevels>> levels = Workers.map(
                stations.size(), progress.silent(), "Finding the datums", i -> source.at(stations.get(i), wanted)
                        .map(place -> PointLevels.of(
                                place, zero, heightOfZero.apply(stations.get(i), place), gauges, predictor.times())));
        List<Station> levelled = IntStream.range(0, stations.size())
                .mapToObj(i -> stations.get(i)
                        .withMean(levels.get(i)
                                .map(own -> 0 - own.height().metres())
                                .orElse(Double.NaN)))
                .toList();
        return new PredictedPoints(predictor, predictor.predict(levelled, progress), distances, levels, content);
    }

    Prediction atRows(String model, @Nullable String points, DepthInputs depths) {
        if (content.constants() || content.datums()) {
            throw new InputException("constants and datums are given for points, not for rows with times of their own."
                    + " Add output=none, or start.");
        }
        Station place = PredictedRows.onePlace(points);
        ReadOptions options = observations.options(when.zones().timeZone(), null, null);
        try (StoredModel stored = access.open(model);
                InputFiles files = observations.files(access, progress);
                LoadInputs.Opened load = world.open(stored, access, progress.silent())) {
            GisTables gis = ObservationInputs.gis(options, progress);
            List<Table> tables = files == null ? List.of(observations.featureTable(gis)) : gis.all(files);
            ModelWarnings doubts = new ModelWarnings(stored);
            List<String> warnings = new ArrayList<>();
            ModelDatums levels = levels(stored, load.tide(), warnings);
            Optional<Departures> gauges = observed.from(levels, access, progress.silent());
            PredictedRows rows = PredictedRows.predict(
                    new PredictedRows.Request(
                            tables,
                            options,
                            depths.request(),
                            place,
                            when.zones().outputZone() != null,
                            doubts),
                    new TrackPredictor(levels, modelZero(), gauges.orElse(null)),
                    progress);
            warnings.addAll(rows.warnings());
            warnings.addAll(gis.warnings());
            return new Prediction(heading(stored, levels, new Notes(doubts.met(), warnings), gauges), rows);
        }
    }

    private Predictor predictor(boolean longPeriod) {
        return new Predictor(when.heightTimes(), when.searchPeriod(), content.infer(), false, false, longPeriod);
    }

    /** The model's sea and datums, as this request asks for them. */
    private ModelDatums levels(StoredModel stored, LoadTide load, List<String> warnings) {
        if (tide == TidePart.LOAD
                && (content.datums() || modelZero() != Datum.MSL || observed.given() || modelLongPeriod())) {
            throw new InputException(
                    "tide=load is the ground's motion about its mean. It does not go with datums, relativeTo, observed or longPeriod.");
        }
        TideModel model = tide == null ? stored.model() : tide.of(load, warnings);
        DatumInputs.Chosen official = datums.over(stored, access, progress);
        warnings.addAll(official.warnings());
        Double kilometres = content.maxSeaDistance();
        ModelSea sea = ModelSea.of(
                model,
                tide == TidePart.LOAD ? LandRule.always(LandMask.NONE) : Coastlines.of(model, null),
                content.infer(),
                modelLongPeriod(),
                modelZero() == Datum.ELLIPSOID || observed.aboveEllipsoid()
                        ? MeanLevel.of(model, heights.ellipsoid(), heights.tideSystem())
                        : null,
                kilometres == null ? null : 1000 * kilometres);
        ModelDatums levels = new ModelDatums(sea, official.datums().options(), progress);
        levels.require(modelZero(), "relativeTo");
        return levels;
    }

    private Prediction.Heading heading(StoredModel stored, ModelDatums levels, Notes own, Optional<Departures> gauges) {
        TideModel model = stored.model();
        List<Warning> coded = new ArrayList<>();
        ConstantsReview.ofModel(model.constituents())
                .filter(doubt -> usesDatums())
                .ifPresent(doubt -> coded.add(new Warning(Warning.Code.MISSING_WAVES, doubt)));
        coded.addAll(own.coded());
        Notes all = new Notes(coded, own.others()).with(gauges, when);
        return new Prediction.Heading(
                stored.name(),
                modelZero(),
                levels.epoch(),
                String.valueOf(tide == null ? model.conventions().tide() : tide),
                modelLongPeriod(),
                when.zones().ofOutput(),
                all.sentences(),
                all.coded(),
                all.doubts(isDatum(modelZero()) || gauges.isPresent()));
    }

    /** The warnings that have codes, and the others. */
    private record Notes(List<Warning> coded, List<String> others) {
        /** With those of the observed gauges, once every height has been predicted. */
        Notes with(Optional<Departures> gauges, PredictionTimes when) {
            if (gauges.isEmpty()) {
                return this;
            }
            List<String> more = new ArrayList<>(others);
            more.addAll(gauges.get().notes());
            if (!when.leftToRows() && when.searchPeriod() != null) {
                more.add("High and low waters are those of the prediction alone: observed is added only to heights.");
            }
            return new Notes(
                    Stream.concat(gauges.get().warnings().stream(), coded.stream())
                            .toList(),
                    more);
        }

        List<String> sentences() {
            return Stream.concat(Warnings.sentences(coded).stream(), others.stream())
                    .distinct()
                    .toList();
        }

        /** Those that even CSV must carry, if the heights are such that they matter. */
        List<String> doubts(boolean matter) {
            return Warnings.sentences(coded.stream()
                    .filter(doubt -> matter && Warnings.isGrave(doubt))
                    .toList());
        }
    }

    private static boolean isDatum(Datum level) {
        return level.isTidal() || level == Datum.CD;
    }

    private boolean usesDatums() {
        return content.datums() || isDatum(modelZero());
    }

    private Datum modelZero() {
        return Objects.requireNonNullElse(heights.relativeTo(), Datum.MSL);
    }

    /** With {@code infer=false} and nothing else said, a model gives exactly its own waves. */
    private boolean modelLongPeriod() {
        return Objects.requireNonNullElse(content.longPeriod(), content.infer() && tide != TidePart.LOAD);
    }
}
