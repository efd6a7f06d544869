package org.cotidal.engine.internal.datums;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.Synthesis;
import org.cotidal.engine.observation.Station;
import org.jspecify.annotations.Nullable;

/**
 * The tide of one place, and those of its levels that were asked for and can be had.
 *
 * @param heights of each above mean sea level
 */
public record PlaceDatums(Synthesis synthesis, LocalTide tide, Map<Datum, Height> heights) {
    /** Finds them for stations. Thread-safe. */
    @FunctionalInterface
    public interface Source {
        /** Empty where there is no tide. */
        Optional<PlaceDatums> at(Station station, Collection<Datum> wanted);
    }

    /** NaN if it cannot be had. */
    public Height height(Datum level) {
        return level == Datum.MSL ? Height.ZERO : heights.getOrDefault(level, Height.NONE);
    }

    /** Those of a model at the stations' places. Only an official value gives a gauge's zero. */
    public static Source of(ModelDatums model) {
        Synthesis synthesis = model.sea().waves().synthesis();
        return (station, wanted) -> {
            LocalTide tide = new LocalTide(synthesis);
            if (!model.sea().cursor().read(station.lon(), station.lat(), tide)) {
                return Optional.empty();
            }
            ModelDatums.Cursor cursor = model.cursor();
            Map<Datum, Height> heights = new EnumMap<>(Datum.class);
            wanted.stream().filter(model::gives).forEach(level -> heights.put(level, cursor.height(level, tide)));
            official(station, model.options().ties(), Datum.GAUGE).ifPresent(zero -> heights.put(Datum.GAUGE, zero));
            return Optional.of(new PlaceDatums(synthesis, tide, heights));
        };
    }

    /** Those of the stations' own constants. A station's official values take their place. */
    public static Source of(boolean infer, boolean longPeriod, Epoch epoch, List<Tie> ties) {
        // Stations from one file often share their waves; otherwise they seldom do, so only the last is kept.
        AtomicReference<@Nullable HarmonicDatums> last = new AtomicReference<>();
        return (station, wanted) -> {
            if (station.constants().isEmpty()) {
                return Optional.empty();
            }
            Synthesis synthesis = new Synthesis(List.copyOf(station.constants().keySet()), infer, longPeriod);
            LocalTide tide = LocalTide.of(station, synthesis);
            Map<Datum, Height> heights = new EnumMap<>(Datum.class);
            if (wanted.stream().anyMatch(Datum::isTidal)) {
                HarmonicDatums kept = last.get();
                HarmonicDatums datums = kept != null && kept.synthesis().equals(synthesis)
                        ? kept
                        : new HarmonicDatums(synthesis, epoch);
                last.set(datums);
                HarmonicDatums.Cursor cursor = datums.cursor();
                wanted.stream()
                        .filter(Datum::isTidal)
                        .forEach(level ->
                                heights.put(level, cursor.find(level, tide).height()));
            }
            wanted.forEach(level -> official(station, ties, level).ifPresent(height -> heights.put(level, height)));
            return Optional.of(new PlaceDatums(synthesis, tide, heights));
        };
    }

    private static Optional<Height> official(Station station, List<Tie> ties, Datum level) {
        return Tie.of(station.name(), station.lon(), station.lat(), ties).flatMap(tie -> tie.height(level));
    }
}
