package org.cotidal.engine.internal.datums;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;

/**
 * How a model's datums agree with the official values that it is tied to.
 *
 * @param stations how many are used
 */
public record TieReport(String epoch, int stations, List<Agreement> levels, List<Warning> warnings) {
    /** A difference of more standard errors, and more metres, is named. */
    private static final double DOUBTFUL = 5;

    private static final double LEAST_DOUBTFUL = 0.15;

    /** Metres by which an agency may set chart datum under the lowest tide, in a sea whose weather outdoes its tide. */
    private static final double SAFETY = 0.5;

    /** With so many stations or more, a table that most of them contradict is refused. */
    private static final int FEWEST_TO_REFUSE = 2;

    /**
     * One datum. All are in metres.
     *
     * @param untiedRms the RMS difference of the official values from the model's own
     * @param withheldRms the same from the tied surface, with each station left out in turn
     * @param withheldBand the share of those that lie within two standard errors
     */
    public record Agreement(Datum datum, int stations, double untiedRms, double withheldRms, double withheldBand) {}

    /** Refuses official values that cannot be the model's: none is in its sea, or most are wrong by half the datum. */
    public static TieReport of(ModelDatums model, DatumOptions options) {
        List<Warning> warnings = new ArrayList<>();
        Set<Tie> used = new HashSet<>(model.options().ties());
        List<Tie> outside =
                options.ties().stream().filter(tie -> !used.contains(tie)).toList();
        if (used.isEmpty()) {
            throw new InputException("datums: the model has no tide at any of the stations: "
                    + Warnings.list(outside.stream().map(Tie::name).toList())
                    + ". Check their longitudes and latitudes.");
        }
        outside.forEach(tie -> warnings.add(new Warning(
                        Warning.Code.UNUSED_GAUGE, "Its official datums were left out: the model has no tide there.")
                .about(tie.name())));
        List<Agreement> levels = Stream.concat(Datum.TIDAL.stream(), Stream.of(Datum.CD, Datum.LAND))
                .flatMap(level -> model.surface(level).stream().map(surface -> datum(level, surface, warnings)))
                .toList();
        return new TieReport(options.epoch().toString(), model.options().ties().size(), levels, warnings);
    }

    /** Holds official values against the {@code waves} of their own stations, as {@link #of} does against a model's. */
    public static List<Warning> review(List<Station> stations, PlaceDatums.Source waves, List<Tie> ties) {
        Map<Datum, List<TiedSurface.Tied>> levels = new EnumMap<>(Datum.class);
        for (Station station : stations) {
            Tie tie = Tie.of(station.name(), station.lon(), station.lat(), ties).orElse(null);
            PlaceDatums place =
                    tie == null ? null : waves.at(station, Datum.TIDAL).orElse(null);
            if (tie != null && place != null) {
                tie.heights().forEach((level, official) -> nearest(level, official, place)
                        .ifPresent(own -> levels.computeIfAbsent(level, unused -> new ArrayList<>())
                                .add(new TiedSurface.Tied(0, tie.name(), official, own))));
            }
        }
        List<Warning> warnings = new ArrayList<>();
        levels.forEach((level, tied) -> review(level, tied, warnings));
        return warnings;
    }

    /** The waves' own value of a level; for a chart datum, that of the datum which it is nearest. */
    private static Optional<HarmonicDatums.Found> nearest(Datum level, double official, PlaceDatums place) {
        return (level == Datum.CD ? ModelDatums.CHARTED : List.of(level))
                .stream()
                        .map(place::height)
                        .filter(height -> !Double.isNaN(height.metres()))
                        .min(Comparator.comparingDouble(height -> Math.abs(height.metres() - official)))
                        .map(height -> new HarmonicDatums.Found(height.metres(), height.error(), 0));
    }

    private static Agreement datum(Datum level, TiedSurface surface, List<Warning> warnings) {
        List<TiedSurface.Tied> stations = surface.stations();
        if (level != Datum.LAND) {
            review(level, stations, warnings);
        }
        List<Height> misses = stations.size() > 1 ? surface.withheld() : List.of();
        return new Agreement(
                level,
                stations.size(),
                Math.sqrt(mean(stations, station -> Math.pow(station.difference(), 2))),
                Math.sqrt(mean(misses, miss -> miss.metres() * miss.metres())),
                mean(misses, miss -> Math.abs(miss.metres()) < 2 * miss.error() ? 1 : 0));
    }

    private static void review(Datum level, List<TiedSurface.Tied> stations, List<Warning> warnings) {
        List<TiedSurface.Tied> doubted = stations.stream()
                .filter(station -> Math.abs(station.difference())
                        > Math.max(
                                LEAST_DOUBTFUL,
                                DOUBTFUL * station.own().height().error()))
                .toList();
        List<TiedSurface.Tied> absurd = doubted.stream()
                .filter(station -> Math.abs(station.difference())
                        > 0.9 * Math.abs(station.own().metres()) + (level == Datum.CD ? SAFETY : 0))
                .toList();
        if (level != Datum.MTL && absurd.size() >= FEWEST_TO_REFUSE && 2 * absurd.size() > stations.size()) {
            throw new InputException("datums: " + absurd.get(0).name() + ": " + sentence(level, absurd.get(0))
                    + " Most stations differ as much. Heights must be metres above mean sea level, up positive: put any"
                    + " other unit in the headings, as in 'mllw (ft)', and for any other zero add a column msl.");
        }
        doubted.forEach(station -> warnings.add(
                new Warning(Warning.Code.CONTRADICTED, sentence(level, station) + " It is used all the same: check it.")
                        .about(station.name())));
    }

    private static String sentence(Datum level, TiedSurface.Tied station) {
        return String.format(
                Locale.ROOT,
                "Its official %s is %.2f m, and the waves give %.2f.",
                level.name(),
                station.official(),
                station.own().metres());
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
