package org.cotidal.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.SeriesAnalysis;
import org.cotidal.engine.analysis.SeriesReport;
import org.cotidal.engine.analysis.SeriesRequest;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.sphere.Box;

/**
 * The tide gauges among some heights, each checked and analysed as {@code AnalyzeSeries} would.
 *
 * @param stations their constants, with the warnings of their records
 * @param reading how many heights those rest on, and what was left out
 * @param rest the heights that are no gauge's
 */
public record GaugeRecords(List<Station> stations, ReadSummary reading, HeightSource rest) {

    private static final String UNPLACED =
            "It has no position. Add columns lon and lat, or put a table with the columns"
                    + " station, lon and lat in the same folder or zip.";

    /** Takes out the gauges within a box. Refuses if the heights are all gauges' and none of those can be used. */
    static GaugeRecords of(HeightSource source, Box box, Checks checks, Progress progress) {
        FixedPlaces places = FixedPlaces.in(source, progress.part(0, 0.3));
        List<GaugeRecords> each = places.map(
                (name, heights) -> {
                    HeightBatch first = heights.get(0);
                    long count = heights.stream().mapToLong(HeightBatch::size).sum();
                    if (Double.isNaN(first.lat()[0])) {
                        return unused(source, DropCause.NO_POSITION, count, Optional.of(unused(name, UNPLACED)));
                    } else if (!box.contains(first.lon()[0], first.lat()[0])) {
                        return unused(source, DropCause.OUTSIDE_BBOX, count, Optional.empty());
                    }
                    return analyse(source, name, heights, checks, progress);
                },
                progress.part(0.3, 1));
        List<Station> stations =
                each.stream().flatMap(one -> one.stations.stream()).toList();
        List<Warning> unused = each.stream()
                .flatMap(one -> one.reading.codedWarnings().stream())
                .toList();
        HeightSource rest = places.rest();
        if (stations.isEmpty() && !unused.isEmpty() && rest.parts() == 0) {
            throw new InputException("No gauge can be used. " + String.join(" ", Warnings.sentences(unused)));
        }
        ReadSummary counts = each.stream().map(GaugeRecords::reading).reduce(places.reading(), ReadSummary::plus);
        List<String> sentences = new ArrayList<>(counts.warnings());
        sentences.addAll(Warnings.sentences(unused));
        return new GaugeRecords(
                stations.stream()
                        .map(station -> station.warned(places.codedWarnings()))
                        .toList(),
                new ReadSummary(counts.heights(), counts.dropped(), counts.formats(), sentences, unused),
                rest);
    }

    /** The same heights, unchanged, whose reading names the faults of the gauges among them. */
    public static Reported reported(HeightSource source, Checks checks, Progress progress) {
        return new Reported(
                source,
                checks == Checks.OFF
                        ? List.of()
                        : FixedPlaces.in(source, progress.part(0, 0.3))
                                .map(
                                        (name, heights) -> analyse(source, name, heights, Checks.REPORT, progress),
                                        progress.part(0.3, 1))
                                .stream()
                                .flatMap(one -> one.stations.stream())
                                .flatMap(station ->
                                        station.warnings().stream().map(warning -> warning.about(station.name())))
                                .filter(Warnings::isFault)
                                .toList());
    }

    /** Heights with the faults that were left in them. */
    public record Reported(HeightSource source, List<Warning> faults) implements HeightSource {

        @Override
        public Conventions conventions() {
            return source.conventions();
        }

        @Override
        public int parts() {
            return source.parts();
        }

        @Override
        public ReadSummary read(int part, Consumer<HeightBatch> sink) {
            ReadSummary summary = source.read(part, sink);
            if (faults.isEmpty()) {
                return summary;
            }
            List<String> sentences = new ArrayList<>(
                    List.of(
                            "Some gauges' records have faults, which were left in them. The inputs that these warnings name are those of AnalyzeSeries."));
            sentences.addAll(Warnings.sentences(faults));
            return new ReadSummary(0, Map.of(), List.of(), sentences, faults).plus(summary);
        }
    }

    private static GaugeRecords analyse(
            HeightSource source, String name, List<HeightBatch> heights, Checks checks, Progress progress) {
        SeriesRequest request = SeriesRequest.whole(checks);
        try {
            SeriesAnalysis.Result result =
                    SeriesAnalysis.analyse(HeightSource.of(source.conventions(), heights), request, progress.silent());
            SeriesReport.Heights used = result.report().heights();
            Station found = result.station();
            HeightBatch first = heights.get(0);
            return new GaugeRecords(
                    List.of(new Station(
                            name,
                            first.lon()[0],
                            first.lat()[0],
                            null,
                            found.mean(),
                            found.constants(),
                            found.warnings())),
                    new ReadSummary(used.used(), used.dropped(), List.of(), List.of()),
                    source);
        } catch (InputException refusal) {
            return unused(
                    source,
                    DropCause.NOT_ANALYSED,
                    heights.stream().mapToLong(HeightBatch::size).sum(),
                    Optional.of(unused(name, String.valueOf(refusal.getMessage()))));
        }
    }

    private static Warning unused(String name, String why) {
        return new Warning(Warning.Code.UNUSED_GAUGE, "Its record was left out. " + why).about(name);
    }

    private static GaugeRecords unused(HeightSource source, DropCause cause, long count, Optional<Warning> why) {
        return new GaugeRecords(
                List.of(),
                new ReadSummary(
                        0,
                        Map.of(cause.label(), count),
                        List.of(),
                        List.of(),
                        why.stream().toList()),
                source);
    }
}
