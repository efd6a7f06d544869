package org.cotidal.engine.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.SeriesAnalysis;
import org.cotidal.engine.analysis.SeriesRequest;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.fit.FixedPlaces;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.quality.RecordCheck;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.water.WaterNet;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Turns gauges' records into their departures from the prediction. Each record is checked as {@code AnalyzeSeries} does:
 * bad heights are left out, and other faults are named.
 *
 * @param datums gives the tide and the levels at a gauge
 * @param constants gives a gauge its constants, where there is no model; it may ask for those of the gauge's own record
 * @param zero what the records are counted from; null to judge by them
 * @param position that of a record that states none; null if there is none
 */
public record ObservedRecords(
        PlaceDatums.Source datums,
        BiFunction<Station, Supplier<Station>, Station> constants,
        @Nullable GaugeZero zero,
        @Nullable Station position) {

    private record Outcome(Optional<ObservedGauge> gauge, List<Warning> warnings, long heights) {}

    /** The departures of all the gauges in a source, to be spread through the net of some water. */
    public Departures spread(HeightSource source, Function<List<LocalTide>, WaterNet> nets, Progress progress) {
        FixedPlaces places = FixedPlaces.among(source, progress.part(0, 0.2));
        List<Outcome> outcomes =
                places.map((name, heights) -> read(source, name, heights, progress), progress.part(0.2, 0.9));
        if (position != null && outcomes.size() > 1) {
            throw new InputException("observedAt: there are " + outcomes.size() + " records, and it places only one."
                    + " Give their positions in columns lon and lat, or in a table of stations in the same folder.");
        }
        List<Warning> warnings = new ArrayList<>(places.codedWarnings());
        outcomes.forEach(outcome -> warnings.addAll(outcome.warnings));
        List<ObservedGauge> gauges =
                outcomes.stream().flatMap(outcome -> outcome.gauge.stream()).toList();
        if (gauges.isEmpty()) {
            throw new InputException("observed: no gauge can be used. "
                    + (outcomes.isEmpty()
                            ? "A record needs four or more heights from one place, over more than an hour."
                            : String.join(" ", Warnings.sentences(warnings))));
        }
        long others = places.whole().heights()
                - outcomes.stream().mapToLong(Outcome::heights).sum();
        if (others > 0) {
            warnings.add(new Warning(
                    Warning.Code.LEFT_OUT,
                    others + " observed heights belong to no gauge's record, and were left out."));
        }
        places.whole()
                .dropped()
                .forEach((cause, count) -> warnings.add(
                        new Warning(Warning.Code.LEFT_OUT, count + " observed heights were left out: " + cause + ".")));
        ReadSummary reading =
                new ReadSummary(0, Map.of(), List.of(), places.whole().warnings(), warnings);
        return new Departures(gauges, reading, nets, progress);
    }

    private Outcome read(HeightSource source, String name, List<HeightBatch> batches, Progress progress) {
        long count = batches.stream().mapToLong(HeightBatch::size).sum();
        HeightBatch first = batches.get(0);
        Station place = position != null
                ? new Station(name, position.lon(), position.lat(), null, Double.NaN, Map.of())
                : new Station(name, first.lon()[0], first.lat()[0], null, Double.NaN, Map.of());
        if (Double.isNaN(place.lat())) {
            return unused(
                    name,
                    count,
                    "It has no position. Give observedAt, or add columns lon and lat, or put a table with the columns"
                            + " station, lon and lat in the same folder or zip.");
        }
        HeightSource record = HeightSource.of(source.conventions(), batches);
        SeriesRequest request = SeriesRequest.whole(Checks.ON);
        RecordCheck.Result checked;
        Optional<PlaceDatums> tide;
        try {
            Station station = constants.apply(place, () -> SeriesAnalysis.analyse(record, request, progress.silent())
                    .station());
            tide = datums.at(station, zero == null ? RecordReview.ZEROS : List.of(zero.level()));
            if (tide.isEmpty()) {
                return unused(name, count, "The model has no tide there.");
            }
            checked = SeriesAnalysis.check(record, request, progress.silent());
        } catch (InputException refusal) {
            return unused(name, count, String.valueOf(refusal.getMessage()));
        }
        RecordReview review = new RecordReview(name, tide.get());
        Optional<ObservedGauge> gauge =
                review.gauge(new Trace(checked.kept().time(), checked.kept().height()), zero);
        List<Warning> warnings = new ArrayList<>(review.warnings());
        checked.warnings().forEach(warning -> warnings.add(ofChecks(name, warning)));
        return new Outcome(gauge, warnings, count);
    }

    /** The checks advise inputs, in backquotes, that a survey does not take. */
    private static Warning ofChecks(String name, Warning warning) {
        String whose = warning.message().contains("`")
                ? " That is for AnalyzeSeries. For a survey, mend the record's file."
                : "";
        return new Warning(warning.code(), warning.message() + whose).about(name);
    }

    private static Outcome unused(String name, long count, String why) {
        return new Outcome(
                Optional.empty(),
                List.of(new Warning(Warning.Code.UNUSED_GAUGE, "Its record was left out. " + why).about(name)),
                count);
    }
}
