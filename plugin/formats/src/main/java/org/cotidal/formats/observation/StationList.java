package org.cotidal.formats.observation;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.observation.internal.Collector;

/** The positions that a list of stations gives to records and constants in other files. Names match in any case. */
final class StationList {

    private final Map<String, Station> byName = new HashMap<>();

    StationList(List<Station> places) {
        places.stream()
                .filter(place -> !Double.isNaN(place.lat()))
                .forEach(place -> byName.putIfAbsent(key(place.name()), place));
    }

    private static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    Optional<Station> find(String name) {
        return Optional.ofNullable(byName.get(key(name)));
    }

    /** Gives heights without a position that of their station, or else of the station that their file is named after. */
    HeightBatch place(HeightBatch batch, String file) {
        if (!Double.isNaN(batch.lat()[0])) {
            return batch;
        }
        return find(batch.group().isBlank() ? file : batch.group())
                .map(place -> new HeightBatch(
                        batch.group().isBlank() ? place.name() : batch.group(),
                        batch.time(),
                        Collector.filled(batch.size(), place.lon()),
                        Collector.filled(batch.size(), place.lat()),
                        batch.height(),
                        batch.sigma(),
                        batch.pass()))
                .orElse(batch);
    }
}
