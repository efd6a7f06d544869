package org.cotidal.formats.observation.internal.current;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.observation.internal.table.RowFlags;
import org.cotidal.formats.observation.internal.table.TableTimes;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.internal.Spellings;

/** One pass over a table of currents: a row for each reading, or for each time with a pair of columns for each bin. */
final class TableCurrents {
    /** No current at NOAA's stations reaches so many knots. */
    private static final double MOST_KNOTS = 15;

    private final CurrentRecords.Intake intake;
    private final ReadOptions options;
    private final Sheet sheet;
    private final List<CurrentColumns> pairs;
    private final boolean coOps;

    TableCurrents(Table table, CurrentRecords.Intake intake) {
        this.intake = intake;
        options = intake.options();
        sheet = new Sheet(table, table.header(), options);
        pairs = CurrentColumns.find(
                sheet.columns().stream().filter(this::mayBeCurrent).toList(), options);
        pairs.get(0).requireWater(sheet.columns(), table.notes(), options);
        coOps = String.join(",", table.header()).matches("Date Time,Speed,Direction,Bin|t,s,d,b");
    }

    /** Not an easting or a northing, which is a length; nor a compass point that repeats a direction under its name. */
    private boolean mayBeCurrent(Column column) {
        boolean coordinate = (Role.X.matches(column.key()) || Role.Y.matches(column.key()))
                && SpeedUnit.find(column.name()).isEmpty()
                && sheet.ownMeasure(column).filter(Measure::givesHeight).isPresent();
        boolean repeat =
                sheet.table().header().indexOf(column.name()) < column.index() && sheet.kind(column) == CellKind.WORD;
        return !coordinate && !repeat;
    }

    void read() {
        Collector collector = intake.collector;
        collector.format(
                sheet.table() instanceof AgencyTable agency
                        ? agency.format()
                        : coOps ? "NOAA CO-OPS currents" : "table of currents");
        CurrentColumns lead = pairs.get(0);
        intake.start(lead, lead.second().name(), sheet.table().notes(), coOps || sheet.table() instanceof AgencyTable);
        Notes notes = sheet.notes();
        TableTimes times = new TableTimes(sheet, options, notes.lon(), notes.lat());
        RowFlags flags = new RowFlags(sheet, this::flagsCurrent, false, options, collector);
        ToDoubleFunction<List<String>> lon = sheet.degrees(Role.LONGITUDE, "lonColumn", notes.lon());
        ToDoubleFunction<List<String>> lat = sheet.degrees(Role.LATITUDE, "latColumn", notes.lat());
        Optional<Column> station = Role.GROUP.first(sheet.columns());
        String named = notes.station();
        Optional<Column> depths = Role.BIN_DEPTH
                .first(sheet.columns())
                .filter(column -> pairs.size() == 1 && sheet.kind(column) == CellKind.NUMBER);
        ToDoubleFunction<List<String>> depth = depths.map(this::depths).orElse(row -> Double.NaN);
        Optional<ToDoubleFunction<List<String>>> bin =
                bins(depths, times.columns()).map(column -> numbers(column, 1, 9999));
        List<ToDoubleFunction<List<String>>> firsts =
                pairs.stream().map(pair -> speeds(pair.first())).toList();
        List<ToDoubleFunction<List<String>>> seconds = pairs.stream()
                .map(pair -> pair.polar() ? directions(pair.second()) : speeds(pair.second()))
                .toList();
        Consumer<List<String>> take = row -> {
            intake.at(
                    station.isPresent() ? row.get(station.get().index()) : named,
                    lon.applyAsDouble(row),
                    lat.applyAsDouble(row));
            double time = times.read(row);
            for (int k = flags.rejects(row) ? pairs.size() : 0; k < pairs.size(); k++) {
                intake.take(
                        time,
                        bin.isPresent()
                                ? bin.get().applyAsDouble(row)
                                : pairs.get(k).bin(),
                        depth.applyAsDouble(row),
                        firsts.get(k).applyAsDouble(row),
                        seconds.get(k).applyAsDouble(row));
            }
        };
        collector.drop(DropCause.NOT_KEPT, sheet.forEach(options.keep(), take, () -> {}));
        sheet.passedOver().ifPresent(collector::warn);
        flags.report();
        times.report(collector);
    }

    /** A flag that is named after another quantity, as "temp_qc" is, says nothing of the current. */
    private boolean flagsCurrent(Column flag) {
        return !flag.key().matches(Spellings.of("current.not"))
                && sheet.columns().stream()
                        .filter(other -> other.key().length() > 1
                                && !other.equals(flag)
                                && flag.key().startsWith(other.key()))
                        .allMatch(other -> pairs.stream()
                                .anyMatch(pair -> other.equals(pair.first()) || other.equals(pair.second())));
    }

    /** Depths or heights tell bins where they differ at one time, or never do. A single meter's follow the tide. */
    private Optional<Column> bins(Optional<Column> depths, List<Column> time) {
        Optional<Column> named = Role.BIN.first(sheet.columns(), options, "binColumn");
        if (pairs.size() > 1
                || named.isPresent()
                || Column.given(options, "binColumn").isPresent()) {
            return named.filter(column -> pairs.size() == 1);
        }
        return depths.or(() -> Role.BIN_HEIGHT.first(sheet.columns(CellKind.NUMBER)))
                .filter(column -> Set.copyOf(sheet.sample(column)).size() == 1
                        || distinct(Stream.concat(time.stream(), Stream.of(column))
                                        .toList())
                                > 1.5 * distinct(time));
    }

    private long distinct(List<Column> columns) {
        return sheet.sample().stream()
                .map(row ->
                        columns.stream().map(column -> row.get(column.index())).toList())
                .distinct()
                .count();
    }

    /** Mostly negative ones are counted upward. */
    private ToDoubleFunction<List<String>> depths(Column column) {
        List<String> cells = sheet.sample(column);
        boolean upward = 2 * cells.stream().filter(cell -> cell.startsWith("-")).count() > cells.size();
        ToDoubleFunction<List<String>> metres =
                numbers(column, sheet.unit(column).map(LengthUnit::metres).orElse(1.0), 9000);
        return row -> (upward ? -1 : 1) * metres.applyAsDouble(row);
    }

    private ToDoubleFunction<List<String>> speeds(Column column) {
        Optional<Column> units = sheet.unitColumn(column);
        Optional<SpeedUnit> stated = SpeedUnit.find(column.name())
                .or(() -> units.flatMap(
                        cells -> SpeedUnit.find(sheet.sample(cells).get(0))))
                .or(() -> sheet.ownMeasure(column).isPresent() ? Optional.empty() : noted())
                .or(() -> coOps && intake.currents().units() == null ? ofCoOps(column) : Optional.empty());
        SpeedUnit unit = SpeedUnit.of(column, stated, intake.currents(), intake.collector);
        ToDoubleFunction<List<String>> speed = numbers(column, unit.metresASecond(), 0);
        Map<String, Double> ratios = new HashMap<>();
        return units.isEmpty() || SpeedUnit.find(column.name()).isPresent()
                ? speed
                : row -> {
                    String cell = row.get(units.get().index());
                    return speed.applyAsDouble(row)
                            * (CellKind.isMissing(cell)
                                    ? 1
                                    : ratios.computeIfAbsent(
                                            cell,
                                            text -> SpeedUnit.parse(text).metresASecond() / unit.metresASecond()));
                };
    }

    /** The one unit of speed in the lines around the table, but for those about the wind or sound. */
    private Optional<SpeedUnit> noted() {
        List<SpeedUnit> units = sheet.table().notes().stream()
                .filter(line -> line.matches("(?i).*(unit|speed|veloc|current).*")
                        && !line.matches("(?i)" + Spellings.of("current.not")))
                // A number before the unit makes it a setting's, as in "Velocity precision: 0.9 cm/s".
                .flatMap(line -> SpeedUnit.find(line.replaceAll("\\d ?[a-zA-Z/]+", "")).stream())
                .distinct()
                .toList();
        return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
    }

    /** NOAA gives knots or cm/s, and does not say which. Its cm/s are whole mm/s, so they have one decimal. */
    private Optional<SpeedUnit> ofCoOps(Column column) {
        List<String> cells = sheet.sample(column).stream()
                .filter(cell -> cell.matches("\\d+(\\.\\d*)?"))
                .toList();
        boolean fast = 10
                        * cells.stream()
                                .filter(cell -> Double.parseDouble(cell) > MOST_KNOTS)
                                .count()
                > cells.size();
        boolean fine = 2
                        * cells.stream()
                                .filter(cell -> cell.matches(".*\\.\\d+[1-9]0*"))
                                .count()
                > cells.size();
        Optional<SpeedUnit> unit =
                fast ? Optional.of(SpeedUnit.CENTIMETRES) : fine ? Optional.of(SpeedUnit.KNOTS) : Optional.empty();
        unit.ifPresent(found -> intake.collector.warn("NOAA does not state the unit. Speeds were taken for " + found
                + ", as " + (fast ? "they are too great for knots" : "they are small, and finer than NOAA's cm/s")
                + ". `units` overrules that."));
        return unit;
    }

    private ToDoubleFunction<List<String>> directions(Column column) {
        if (column.name().matches("(?i).*(?<![a-z])rad(ians?)?(?![a-z]).*")) {
            return numbers(column, 180 / Math.PI, 360);
        }
        List<String> cells = sheet.sample(column);
        if (!column.name().matches("(?i).*(deg|°).*")
                && Set.copyOf(cells).size() > 1
                && cells.stream().allMatch(cell -> cell.matches("-?[0-6]([.,]\\d*)?"))) {
            throw new InputException("'" + column.name() + "' may be in radians. Put (deg) or (rad) in its heading.");
        }
        return numbers(column, 1, 360);
    }

    private ToDoubleFunction<List<String>> numbers(Column column, double factor, double believed) {
        return TableLengths.scaled(sheet, column, factor, options, believed)::read;
    }
}
