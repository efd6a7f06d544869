package org.cotidal.formats.observation;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents.Heights;
import org.cotidal.formats.observation.internal.Contents.Stations;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.constants.ConstantTable;
import org.cotidal.formats.observation.internal.table.TableHeights;

/** The positions that lists of stations give to records and constants in other files. A name or an id matches, in any case. */
final class StationList {

    private final Map<String, Station> byName = new HashMap<>();

    StationList(List<Stations> lists, ReadOptions options) {
        lists.forEach(list -> list.stations().forEach(place -> add(place.name(), place)));
        lists.forEach(list -> addIds(list, options));
    }

    private void add(String name, Station place) {
        if (!Double.isNaN(place.lat())) {
            byName.putIfAbsent(key(name), place);
        }
    }

    private void addIds(Stations list, ReadOptions options) {
        Sheet sheet = list.list();
        if (sheet != null) {
            Iterator<Station> places = list.stations().iterator();
            sheet.column("(station|site)?(id|number|no|code)")
                    .ifPresent(id -> sheet.forEach(
                            ConstantTable.conditions(options),
                            row -> add(row.get(id.index()), places.next()),
                            () -> {}));
        }
    }

    /** The file, with a record in each column that is headed by a listed station, if several are. */
    Heights parted(Heights file) {
        if (file instanceof TableHeights whole
                && Column.given(whole.options(), "heightColumn").isEmpty()) {
            List<String> stations = whole.table().header().stream()
                    .filter(heading -> !heading.isBlank() && find(heading).isPresent())
                    .toList();
            if (stations.size() > 1) {
                return new TableHeights(
                        whole.table(), whole.options().withColumn("heightColumn", stations.get(0)), stations);
            }
        }
        return file;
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
