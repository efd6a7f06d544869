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
import org.cotidal.formats.observation.internal.Contents;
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

    /** A record for each column of a table that is headed by a listed station, if several are; otherwise the file itself. */
    List<Heights> parted(Heights file) {
        if (file instanceof TableHeights whole
                && Column.given(whole.options(), "heightColumn").isEmpty()) {
            List<Heights> columns = whole.table().header().stream()
                    .filter(heading -> !heading.isBlank() && find(heading).isPresent())
                    .<Heights>map(heading -> new StationColumn(whole, heading))
                    .toList();
            return columns.size() > 1 ? columns : List.of(file);
        }
        return List.of(file);
    }

    /** It is named as a file of that station would be. */
    private record StationColumn(TableHeights whole, String heading) implements Heights {
        @Override
        public String name() {
            return whole.name() + "/" + heading;
        }

        @Override
        public Contents.Offer offer() {
            return column().offer();
        }

        @Override
        public void read(boolean geocentric, Collector collector) {
            column().read(geocentric, collector);
        }

        private TableHeights column() {
            return new TableHeights(whole.table(), whole.options().withColumn("heightColumn", heading));
        }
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
