package org.cotidal.processes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.internal.currents.PlaceCurrent;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.survey.TrackCurrents;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.Json;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.constants.CurrentTable;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.observation.internal.table.DepthColumn;
import org.cotidal.formats.store.StoredModel;
import org.jspecify.annotations.Nullable;

/** The inputs of one {@code PredictCurrents}, and its three ways to answer: from constants, and from a model at points or rows. */
record CurrentRequest(
        PredictionTimes when,
        PredictCurrentsProcess.Content content,
        ObservationInputs observations,
        Access access,
        Progress progress) {

    Prediction fromConstants() {
        if (when.zones().phaseZone() != null) {
            throw new InputException("phaseZone: the phases of currents are Greenwich lags, unless their headings name"
                    + " another zone, as in 'M2_phase (UTC+1)'.");
        }
        GisTables gis = ObservationInputs.gis(observations.options(null, null, null), progress);
        CurrentTable.Reading reading;
        try (InputFiles files = observations.files(access, progress)) {
            reading = files == null
                    ? CurrentTable.read(observations.featureTable(gis), gis)
                    : CurrentTable.read(files, gis);
        }
        List<CurrentStation> stations = reading.stations();
        Predictor request = request(stations.size());
        CurrentLevel level =
                Objects.requireNonNullElse(content.level(), stations.get(0).level());
        List<String> warnings = new ArrayList<>(reading.warnings());
        if (stations.stream().anyMatch(station -> Double.isNaN(station.axis()))) {
            assumeFlood(request, warnings);
        }
        List<PlaceCurrent> places = stations.stream()
                .map(station -> PlaceCurrent.of(station, level))
                .toList();
        return new Prediction(
                heading(null, level, List.of(), warnings), CurrentPoints.of(places, request, level, content, progress));
    }

    Prediction atPoints(String model, @Nullable String points) {
        List<String> warnings = new ArrayList<>();
        GivenPlaces given = GivenPlaces.of(points, observations, access, progress, warnings);
        Predictor request = request(given.stations().size());
        try (StoredModel stored = access.open(model)) {
            TideModel tides = stored.model();
            ModelCurrents currents = currents(tides);
            Optional<ModelSea> heights = Optional.of(tides)
                    .filter(own -> !own.constituents().isEmpty())
                    .map(own -> ModelSea.of(own, Coastlines.of(own, null), false, false, null, null));
            if (heights.isEmpty()) {
                assumeFlood(request, warnings);
            }
            List<PlaceCurrent> places = PlaceCurrent.of(currents, heights, given.stations(), progress);
            SeaTally tally = new SeaTally("point", "current");
            ModelWarnings doubts = new ModelWarnings(stored);
            for (PlaceCurrent place : places) {
                tally.add(place.distance());
                doubts.visit(place.lon(), place.lat());
            }
            warnings.addAll(tally.warnings());
            List<Warning> coded = new ArrayList<>(doubts.met());
            uncertain(places).ifPresent(coded::add);
            return new Prediction(
                    heading(stored.name(), modelLevel(), coded, warnings),
                    given.with(CurrentPoints.of(places, request, modelLevel(), content, progress)));
        }
    }

    Prediction atRows(String model, @Nullable String points) {
        if (content.constants()) {
            throw new InputException(
                    "constants are given for points, not for rows with times of their own. Add output=none, or start.");
        }
        ReadOptions options = observations.options(when.zones().timeZone(), null, null);
        try (StoredModel stored = access.open(model);
                InputFiles files = observations.files(access, progress)) {
            GisTables gis = ObservationInputs.gis(options, progress);
            ModelWarnings doubts = new ModelWarnings(stored);
            PredictedRows rows = PredictedRows.predict(
                    new PredictedRows.Request(
                            files == null ? List.of(observations.featureTable(gis)) : gis.all(files),
                            options,
                            new DepthColumn.Request("none", null, null),
                            PredictedRows.onePlace(points),
                            when.zones().outputZone() != null,
                            doubts),
                    new TrackCurrents(currents(stored.model())),
                    progress);
            List<String> warnings = Stream.concat(rows.warnings().stream(), gis.warnings().stream())
                    .toList();
            return new Prediction(heading(stored.name(), modelLevel(), doubts.met(), warnings), rows);
        }
    }

    /** The times that are asked for, once sure that they are not too many. */
    private Predictor request(int places) {
        Predictor request = new Predictor(when.heightTimes(), when.searchPeriod(), content.infer(), false, false);
        request.checkSize(places);
        return request;
    }

    private void assumeFlood(Predictor request, List<String> warnings) {
        if (content.floodDirection() == null && request.extremes() != null) {
            warnings.add(
                    "There are no heights to tell the flood from the ebb, so the flood was taken to be the eastward"
                            + " stream. If it is not, give floodDirection.");
        }
    }

    private static Optional<Warning> uncertain(List<PlaceCurrent> places) {
        List<String> names = places.stream()
                .filter(PlaceCurrent::isUncertain)
                .map(place -> place.name().isBlank() ? Warnings.nameOf(place.lon(), place.lat()) : place.name())
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.Code.UNCERTAIN_TIDE,
                        "The model's standard error is over half the current at " + Warnings.list(names)
                                + ". Finer depths, or a current station nearby, would narrow it."));
    }

    private CurrentLevel modelLevel() {
        return Objects.requireNonNullElse(content.level(), CurrentLevel.MEAN);
    }

    private ModelCurrents currents(TideModel model) {
        return new ModelCurrents(
                model, Coastlines.of(model, null), modelLevel(), content.infer(), 1000 * content.maxSeaDistance());
    }

    private Prediction.Heading heading(
            @Nullable String model, CurrentLevel level, List<Warning> coded, List<String> others) {
        return new Prediction.Heading(
                Json.MAPPER.createObjectNode().put("model", model).putPOJO("level", level),
                "The tidal current " + (model == null ? "" : "of the model '" + model + "' ")
                        + "as Cotidal predicts it, in m/s, with level=" + level
                        + ". Directions are true bearings toward which the water flows.",
                when.zones().ofOutput(),
                Stream.concat(Warnings.sentences(coded).stream(), others.stream())
                        .distinct()
                        .toList(),
                coded,
                List.of());
    }
}
