package org.cotidal.formats.observation.internal.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.StatedZone;
import org.cotidal.formats.observation.internal.ZoneChoice;
import org.cotidal.formats.observation.internal.ZoneChoice.Basis;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.Timestamps;
import org.cotidal.formats.table.Zones;
import org.cotidal.formats.table.internal.Spellings;
import org.cotidal.formats.table.internal.ZoneNames;
import org.jspecify.annotations.Nullable;

/**
 * The clock that each row of a table was timed by. A time's own offset comes first; then the row's label, which is a name
 * after the time or in a column of zones; then the heading; and last the lines around the table. {@link ZoneChoice} weighs
 * that against the user's word.
 */
final class TableClock {
    private static final Pattern ZONE_KEYS = Spellings.pattern("zone.column");
    private static final Pattern SUFFIX = Pattern.compile("(.*(?:\\d|\\d ?[AaPp][Mm](?= ))) ?([A-Za-z]{2,4})");

    /** Labels in one table. */
    private static final int MOST = 100;

    private final Sheet sheet;
    private final UnaryOperator<String> inputs;
    private final @Nullable ZoneId given;
    private final @Nullable DateOrder order;
    private final @Nullable StatedZone stated;
    private final Optional<Column> zones;
    private final Column time;
    private final Supplier<Function<List<String>, double[]>> placer;
    private final Map<String, Label> labels = new HashMap<>();
    private final Map<List<Object>, Clock> clocks = new LinkedHashMap<>();
    private @Nullable Function<List<String>, double[]> position;
    private @Nullable Set<String> allLabels;

    /** What a label states, and its clock if that is the same everywhere. */
    private record Label(
            @Nullable StatedZone stated,
            boolean yields,
            @Nullable Clock clock) {}

    /** A reader of times, with the reason for its zone. */
    record Clock(ZoneChoice choice, Timestamps times) {}

    /** {@code lon} and {@code lat} are those of rows that have none of their own; NaN if they are not known. */
    TableClock(
            Sheet sheet, List<Column> times, @Nullable DateOrder order, ReadOptions options, double lon, double lat) {
        this.sheet = sheet;
        this.inputs = options::input;
        this.given = options.timeZone();
        this.order = order;
        this.time = times.get(times.size() - 1);
        this.zones = sheet.columns().stream()
                .filter(column ->
                        !times.contains(column) && holdsZones(sheet, column, column.index() == time.index() + 1))
                .findFirst();
        // The clock's heading comes before the date's.
        this.stated = times.stream()
                .sorted(Comparator.comparing(column -> sheet.kind(column) != CellKind.CLOCK))
                .flatMap(column -> StatedZone.of(sheet.heading(column)).stream())
                .findFirst()
                .or(() -> sheet.notes().zone(options))
                .or(() -> sheet.columns(CellKind.NUMBER).stream()
                        .filter(column -> !Role.TIME.matches(column.key()) && !zones.equals(Optional.of(column)))
                        .flatMap(column -> StatedZone.ofOther(sheet.heading(column)).stream())
                        .findFirst())
                .orElse(null);
        this.placer = () -> {
            ToDoubleFunction<List<String>> east = sheet.degrees(Role.LONGITUDE, "lonColumn", lon);
            ToDoubleFunction<List<String>> north = sheet.degrees(Role.LATITUDE, "latColumn", lat);
            return row -> new double[] {east.applyAsDouble(row), north.applyAsDouble(row)};
        };
    }

    /** Under another heading, "WEST" and "WET" are zones only just after the time. */
    private static boolean holdsZones(Sheet sheet, Column column, boolean afterTime) {
        boolean named = ZONE_KEYS.matcher(column.key()).matches()
                && (!column.key().startsWith("offset")
                        || !sheet.heading(column).zone().isEmpty());
        return named
                ? sheet.kind(column) != CellKind.MISSING
                : sheet.kind(column) == CellKind.WORD
                        && !Role.GROUP.matches(column.key())
                        && sheet.sample(column).stream().distinct().allMatch(StatedZone::isName)
                        && (afterTime || !sheet.sample(column).stream().allMatch(StatedZone::isWord));
    }

    Optional<Column> column() {
        return zones;
    }

    /** The name of a zone after the row's time; empty if there is none. */
    private String suffix(List<String> row) {
        String cell = row.get(time.index());
        if (cell.length() < 4 || !Character.isLetter(cell.charAt(cell.length() - 2))) {
            return "";
        }
        Matcher named = SUFFIX.matcher(cell);
        return named.matches() && !ZoneNames.of(named.group(2)).isEmpty() ? named.group(2) : "";
    }

    /** The row without such a name, which {@link #of} takes care of. */
    List<String> unlabelled(List<String> row) {
        String suffix = suffix(row);
        if (suffix.isEmpty()) {
            return row;
        }
        List<String> bare = new ArrayList<>(row);
        String cell = row.get(time.index());
        bare.set(
                time.index(), cell.substring(0, cell.length() - suffix.length()).strip());
        return bare;
    }

    private String label(List<String> row) {
        String suffix = suffix(row);
        String cell =
                suffix.isEmpty() && zones.isPresent() ? row.get(zones.get().index()) : suffix;
        return CellKind.isMissing(cell) ? "" : cell;
    }

    Clock of(List<String> row) {
        String text = label(row);
        Label label = labels.get(text);
        if (label == null) {
            if (labels.size() > MOST) {
                throw new InputException(
                        "'" + zones.orElse(time).name() + "' holds too many values to be time zones. Rename it.");
            }
            StatedZone own = text.isEmpty() ? stated : read(text);
            boolean yields = text.isEmpty() || overrulesLabels();
            boolean fixed = own == null || !own.dependsOnPlace();
            label = new Label(own, yields, fixed ? clock(own, yields, Double.NaN, Double.NaN) : null);
            labels.put(text, label);
        }
        if (label.clock() != null) {
            return label.clock();
        }
        position = position == null ? placer.get() : position;
        double[] place = position.apply(row);
        StatedZone own = Objects.requireNonNull(label.stated());
        if (!text.isEmpty() && own.at(place[0], place[1]).isEmpty()) {
            own = byItsCompany(own, label.yields());
        }
        return clock(own, label.yields(), place[0], place[1]);
    }

    /** Refuses a zone that the file's words leave open, once a time has needed it. */
    void requireZone(Clock clock) {
        if (clock.choice.basis() == Basis.OPEN && clock.times.usedZone()) {
            throw clock.choice.refusal("its times are in", inputs.apply("timeZone"));
        }
    }

    private Clock clock(@Nullable StatedZone own, boolean yields, double lon, double lat) {
        ZoneChoice choice = ZoneChoice.of(own, given, yields, lon, lat);
        boolean known = choice.basis() != Basis.ASSUMED && choice.basis() != Basis.OPEN;
        return clocks.computeIfAbsent(
                List.of(choice.zone(), choice.basis(), own == null ? "" : own.text()),
                unused -> new Clock(choice, new Timestamps(order, choice.zone(), known, inputs)));
    }

    private StatedZone read(String label) {
        String key = zones.map(Column::key).orElse("");
        // A count of minutes or seconds must not pass for hours.
        StatedZone own = key.matches(".*offset(min|sec).*") && !label.equals("0")
                ? new StatedZone(label, List.of(), false)
                : StatedZone.ofValue(label);
        if (key.equals("tzcd")) {
            own = ZoneNames.marked(own.meanings(), "usgs").map(own::settled).orElse(own);
        }
        return own.meanings().isEmpty() && stated != null && !stated.meanings().isEmpty() ? stated : own;
    }

    /** A label with several meanings, settled by the table's own zone, by its summer's name in other rows, or by the user. */
    private StatedZone byItsCompany(StatedZone own, boolean yields) {
        Stream<List<ZoneNames.Meaning>> company = Stream.concat(
                Stream.ofNullable(stated).map(StatedZone::meanings),
                allLabels().stream()
                        .flatMap(other -> Stream.of(own.text() + "/" + other, other + "/" + own.text()))
                        .map(ZoneNames::of));
        return Stream.concat(
                        company.flatMap(meanings -> ZoneNames.at(meanings, Double.NaN, Double.NaN).stream())
                                .map(ZoneNames.Meaning::zone),
                        Stream.ofNullable(yields ? null : given))
                .flatMap(zone -> own.shownIn(zone).stream())
                .findFirst()
                .map(own::settled)
                .orElse(own);
    }

    /**
     * Labels that change with the season say more than the user's zone can. If that fits one of them, or some rows have
     * none, it was given for those rows and not against the rest.
     */
    private boolean overrulesLabels() {
        ZoneId zone = given;
        return zone != null
                && (allLabels().size() == 1
                        || allLabels().stream()
                                .map(StatedZone::ofValue)
                                .noneMatch(other -> other.meanings().isEmpty()
                                        || other.shownIn(zone).isPresent()));
    }

    private Set<String> allLabels() {
        if (allLabels == null) {
            allLabels = new LinkedHashSet<>();
            try (Table.Rows rows = sheet.table().rows()) {
                for (List<String> row = rows.next(); row != null && allLabels.size() <= MOST; row = rows.next()) {
                    if (!CellKind.isMissing(row.get(time.index()))) {
                        allLabels.add(label(row));
                    }
                }
            }
        }
        return allLabels;
    }

    /** After the last row: says what was done about the zone, and whether a century was guessed. */
    boolean report(Collector collector) {
        List<ZoneChoice> choices = clocks.values().stream()
                .filter(clock -> clock.times().usedZone())
                .map(Clock::choice)
                .toList();
        for (ZoneChoice choice : choices) {
            choice.note().ifPresent(collector::warn);
            choice.doubt(inputs.apply("timeZone")).ifPresent(collector::warn);
            if (choice.basis() == Basis.ASSUMED) {
                collector.warn(
                        Warning.Code.ASSUMED_ZONE,
                        "No time zone is stated, so times were taken for UTC. If they are not, give "
                                + inputs.apply("timeZone") + ".");
            }
        }
        List<ZoneId> used = choices.stream().map(ZoneChoice::zone).distinct().toList();
        if (used.size() > 1) {
            collector.warn("Times were at " + used.stream().map(Zones::describe).collect(Collectors.joining(" and "))
                    + ", as each row states, and were converted to UTC, to which all phases refer.");
        } else {
            used.forEach(collector::zone);
        }
        if (given != null && !(used.isEmpty() ? List.of(ZoneOffset.UTC) : used).contains(given)) {
            collector.warn(inputs.apply("timeZone") + " was not applied to times that state their own.");
        }
        return clocks.values().stream().anyMatch(clock -> clock.times().guessedCentury());
    }
}
