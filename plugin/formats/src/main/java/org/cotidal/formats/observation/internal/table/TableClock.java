package org.cotidal.formats.observation.internal.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.StatedZone;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.Timestamps;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/**
 * The clock that each row of a table was timed by. A time's own offset comes first; then the row's column of zones, the
 * heading, the lines around the table, and last the user's word.
 */
final class TableClock {
    private static final String ZONE_KEYS =
            "tz(cd|code|name|offset)?|time(zone|offset)\\w*|(utc|gmt)?offset(hours?|min(utes)?|sec(onds)?)?|zeitzone|tijdzone|fuseau\\w*|zonahoraria|tids+[sz]one?";

    /** Zones in one column. */
    private static final int MOST = 100;

    private final ReadOptions options;
    private final @Nullable DateOrder order;
    private final Optional<StatedZone> stated;
    private final Optional<Column> zones;
    private final Timestamps standard;
    private final Map<ZoneId, Timestamps> byZone = new LinkedHashMap<>();
    private final Map<String, Timestamps> byCell = new HashMap<>();
    private boolean usedGiven;

    TableClock(Sheet sheet, List<Column> times, @Nullable DateOrder order, ReadOptions options) {
        this.options = options;
        this.order = order;
        this.zones = sheet.columns().stream()
                .filter(column -> !times.contains(column) && holdsZones(sheet, column))
                .findFirst();
        // The clock's heading comes before the date's.
        this.stated = times.stream()
                .sorted(Comparator.comparing(column -> sheet.kind(column) != CellKind.CLOCK))
                .flatMap(column -> StatedZone.of(sheet.heading(column)).stream())
                .findFirst()
                .or(() -> sheet.notes().zone(options))
                .or(() -> sheet.columns(CellKind.NUMBER).stream()
                        .filter(column -> !Role.TIME.matches(column.key()) && !zones.equals(Optional.of(column)))
                        .filter(column -> !sheet.heading(column).zone().isEmpty())
                        .flatMap(column -> StatedZone.within(column.name(), false).stream())
                        .filter(found -> found.zone().isPresent())
                        .findFirst());
        this.standard = new Timestamps(
                order, zone(), options.timeZone() != null || statedZone().isPresent());
    }

    private static boolean holdsZones(Sheet sheet, Column column) {
        boolean named = column.key().matches(ZONE_KEYS)
                && (!column.key().startsWith("offset")
                        || !sheet.heading(column).zone().isEmpty());
        return named
                ? sheet.kind(column) != CellKind.MISSING
                : sheet.kind(column) == CellKind.WORD
                        && !Role.GROUP.matches(column.key())
                        && sheet.sample(column).stream().distinct().allMatch(StatedZone::isName);
    }

    private Optional<ZoneId> statedZone() {
        return stated.flatMap(StatedZone::zone);
    }

    private ZoneId zone() {
        return statedZone().orElse(Objects.requireNonNullElse(options.timeZone(), ZoneOffset.UTC));
    }

    /** Refuses a file whose words leave its zone open, if a time has needed it and the user has not given it. */
    void requireZone() {
        if (standard.usedZone() && stated.isPresent() && statedZone().isEmpty() && options.timeZone() == null) {
            throw unsettled(stated.get().text());
        }
    }

    private static InputException unsettled(String text) {
        return new InputException("its times are in '" + text + "', which does not say how far that is from UTC. Give"
                + " timeZone, such as UTC-5 or America/New_York.");
    }

    Optional<Column> column() {
        return zones;
    }

    /** Whether the file names a region, so that giving timeZone would change nothing. */
    boolean statesRegion() {
        return statedZone().filter(zone -> !(zone instanceof ZoneOffset)).isPresent();
    }

    Timestamps of(List<String> row) {
        if (zones.isEmpty()) {
            return standard;
        }
        String cell = row.get(zones.get().index());
        if (byCell.size() > MOST) {
            throw new InputException("'" + zones.get().name() + "' holds too many values to be time zones. Rename it.");
        }
        return byCell.computeIfAbsent(cell, this::of);
    }

    private Timestamps of(String cell) {
        if (CellKind.isMissing(cell)) {
            return standard;
        }
        // A count of minutes or seconds must not pass for hours.
        Optional<ZoneId> own = zones.orElseThrow().key().matches(".*offset(min|sec).*") && !cell.equals("0")
                ? Optional.empty()
                : StatedZone.ofValue(cell)
                        .or(() -> StatedZone.within(cell, true).flatMap(StatedZone::zone));
        // Only the United States have a column named tz_cd, and there CST and AST have one meaning.
        if (own.isEmpty() && zones.orElseThrow().key().equals("tzcd")) {
            own = Optional.ofNullable(Map.of("CST", -6, "AST", -4, "SST", -11, "GST", 10, "CHST", 10)
                            .get(cell.toUpperCase(Locale.ROOT)))
                    .map(ZoneOffset::ofHours);
        }
        if (own.isEmpty() && statedZone().isEmpty()) {
            if (options.timeZone() == null) {
                throw unsettled(cell);
            }
            usedGiven = true;
        }
        return byZone.computeIfAbsent(own.orElse(zone()), zone -> new Timestamps(order, zone, true));
    }

    /** After the last row: says what was done about the zone, and whether a century was guessed. */
    boolean report(Collector collector) {
        ZoneId given = options.timeZone();
        Set<ZoneId> used = new LinkedHashSet<>();
        byZone.forEach((zone, clock) -> {
            if (clock.usedZone()) {
                used.add(zone);
            }
        });
        if (standard.usedZone()) {
            used.add(zone());
            usedGiven |= statedZone().isEmpty();
            stated.filter(zone -> given == null).flatMap(StatedZone::doubt).ifPresent(collector::warn);
            if (stated.isEmpty() && given == null) {
                collector.warn("No time zone is stated, so times were taken for UTC. If they are not, give timeZone.");
            }
        }
        if (used.size() > 1) {
            collector.warn("Times were at " + used.stream().map(Zones::describe).collect(Collectors.joining(" and "))
                    + ", as each row states, and were converted to UTC, to which all phases refer.");
        } else {
            used.forEach(collector::zone);
        }
        if (given != null && !usedGiven && !(used.isEmpty() ? Set.of(ZoneOffset.UTC) : used).equals(Set.of(given))) {
            collector.warn("timeZone was not applied to times that state their own.");
        }
        return standard.guessedCentury() || byZone.values().stream().anyMatch(Timestamps::guessedCentury);
    }
}
