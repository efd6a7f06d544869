package org.cotidal.formats.observation.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Missions;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.observation.internal.Recipe;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.observation.internal.altimetry.HeightRecipe;
import org.cotidal.formats.observation.internal.altimetry.NetcdfProduct;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.Table;

/** Heights in a table: a gauge's series, or altimetry with a place in each row. */
public record TableHeights(Table table, ReadOptions options) implements Contents.Heights {
    /** Metres between the quartiles of a gauge's heights. The Bay of Fundy, the greatest tide, has about 9. */
    private static final double WIDEST_SPREAD = 13;

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public Contents.Offer offer() {
        Plan plan = new Plan(false);
        return plan.layout != TableLayout.PLAIN
                ? Contents.Offer.GAUGE
                : Contents.Offer.of(
                        plan.recipe,
                        NetcdfProduct.named(plan.sheet
                                .notes()
                                .value("(?:reference_)?ellipsoid")
                                .orElse("")));
    }

    @Override
    public void read(boolean geocentric, Collector collector) {
        new Reading(new Plan(geocentric), collector).run();
    }

    @Override
    public Contents.Heights withoutTide() {
        return new TableHeights(table, options.withoutTide());
    }

    /** Which columns are read, and how. */
    private final class Plan {
        private final TableLayout layout = TableLayout.of(table());
        private final Sheet sheet = new Sheet(table(), layout.header(table()), options());
        private final TableTimes times = new TableTimes(sheet, options());
        private final Optional<Column> lon = Role.LONGITUDE.first(sheet.columns(), options(), "lonColumn");
        private final Optional<Column> lat = Role.LATITUDE.first(sheet.columns(), options(), "latColumn");
        private final Optional<Column> pass = Role.PASS.first(sheet.columns(CellKind.NUMBER));
        private final Optional<Column> sigma = Role.SIGMA
                .first(sheet.columns(), options(), "sigmaColumn")
                .filter(column -> Column.given(options(), "sigmaColumn").isPresent()
                        || (layout == TableLayout.PLAIN && holdsErrors(column)));
        private final List<String> warnings = new ArrayList<>();
        private final Map<Column, TableLengths> lengths = new HashMap<>();
        private final double notedLon = layout.lon(sheet.notes());
        private final double notedLat = sheet.notes().lat();
        private final Recipe recipe;

        Plan(boolean geocentric) {
            if (lon.isPresent() != lat.isPresent()) {
                throw new InputException("it has '"
                        + lon.or(() -> lat).orElseThrow().name() + "' but no "
                        + (lon.isEmpty() ? "longitude. Name it as lonColumn." : "latitude. Name it as latColumn."));
            }
            Column height = height();
            Recipe chosen = HeightRecipe.of(sheet.columns(), height, lat.isPresent(), options());
            recipe = geocentric ? chosen.geocentric() : chosen;
            Optional<LengthUnit> stated = sheet.unit(height);
            LengthUnit given = options().units();
            // A correction with no unit of its own is in the height's, unless that is a range in kilometres.
            LengthUnit standard = stated.filter(unit -> unit != LengthUnit.KILOMETRE)
                    .orElse(Objects.requireNonNullElse(given, LengthUnit.METRE));
            Stream.concat(recipe.columns().stream(), sigma.stream())
                    .forEach(column -> lengths.put(column, new TableLengths(sheet, column, standard, options())));
            if (stated.isEmpty() && given == null) {
                assumeMetres(height);
            } else if (given != null && stated.filter(unit -> unit != given).isPresent()) {
                warnings.add("units was not applied to heights that state their own, " + stated.orElseThrow() + ".");
            }
        }

        private boolean holdsErrors(Column column) {
            return sheet.kind(column) == CellKind.NUMBER
                    && sheet.sample(column).stream().noneMatch(cell -> cell.matches("[0.,]+|-(?!9).*"));
        }

        private Column height() {
            List<Column> free = sheet.columns().stream()
                    .filter(column -> !times.columns().contains(column))
                    .filter(column -> Stream.of(lon, lat, pass, sigma).noneMatch(Optional.of(column)::equals))
                    .toList();
            List<Column> named = HeightRecipe.candidates(free, options());
            List<Column> found = !named.isEmpty()
                    ? named
                    : free.stream()
                            .filter(column -> sheet.kind(column) == CellKind.NUMBER || free.size() == 1)
                            .filter(column ->
                                    !sheet.hasHeader() || free.size() == 1 || !Role.LABEL.matches(column.key()))
                            .filter(column -> !Role.GROUP.matches(column.key()))
                            .toList();
            if (found.size() != 1) {
                throw new InputException(
                        found.isEmpty()
                                ? "none of " + Column.list(sheet.columns()) + " holds heights."
                                : "any of " + Column.list(found) + " could be the height. Name one as heightColumn.");
            }
            if (named.isEmpty() && sheet.hasHeader()) {
                warnings.add("'" + found.get(0).name() + "' was taken for the height.");
            }
            return found.get(0);
        }

        private void assumeMetres(Column height) {
            if (recipe.reference() != Reference.UNKNOWN) {
                return;
            }
            boolean fixed = lat.map(column ->
                                    sheet.sample(column).stream().distinct().count() == 1)
                            .orElse(true)
                    && Role.GROUP
                            .first(sheet.columns())
                            .map(column ->
                                    sheet.sample(column).stream().distinct().count() <= 1)
                            .orElse(true);
            double spread = new TableLengths(sheet, height, LengthUnit.METRE, options()).spread(sheet.sample(height));
            if (fixed && spread > WIDEST_SPREAD) {
                throw new InputException("'" + height.name() + "' states no unit, and varies too much to be in metres."
                        + " Give units: m, cm, mm or ft.");
            }
            warnings.add("No unit is stated, so heights were taken for metres. If they are not, give units.");
        }
    }

    /** One pass over the rows, gathered into batches of columns. */
    private final class Reading {
        private final Plan plan;
        private final Collector collector;
        private final List<Flag> flags;
        private final List<Column> worded;
        private final Optional<Column> group;
        private final List<Column> columns = new ArrayList<>();
        private final List<ToDoubleFunction<List<String>>> readers = new ArrayList<>();
        private final double[][] values;
        private final double[] times = new double[Collector.BATCH];
        private final String[] groups = new String[Collector.BATCH];
        private final Map<String, String> spellings = new HashMap<>();
        private int count;

        Reading(Plan plan, Collector collector) {
            this.plan = plan;
            this.collector = collector;
            Sheet sheet = plan.sheet;
            flags = options().qualityFlags() ? plan.layout.flags(sheet) : List.of();
            List<Column> unknownFlags = sheet.columns().stream()
                    .filter(column -> column.key().matches(".*(flag|quality)|qc.*")
                            && options().qualityFlags())
                    .filter(column ->
                            flags.stream().noneMatch(flag -> flag.column().equals(column)))
                    .toList();
            worded = unknownFlags.stream()
                    .filter(column -> sheet.kind(column) != CellKind.NUMBER)
                    .toList();
            unknownFlags.stream()
                    .filter(column ->
                            !worded.contains(column) && options().keep().isEmpty())
                    .forEach(column -> collector.warn("The codes in '" + column.name() + "' are not known, so they were"
                            + " not applied. To apply them, give the good ones as keep, such as " + column.name()
                            + "=1."));
            group = Role.ALTIMETER
                    .first(sheet.columns())
                    .filter(column -> column.key().equals("alton")
                            || sheet.sample(column).stream().map(Missions::name).anyMatch(Missions::isWeighted))
                    .or(() -> Role.GROUP.first(sheet.columns()));
            plan.lengths.forEach((column, lengths) -> add(column, lengths::read));
            plan.lon.ifPresent(column -> add(column, sheet.degrees(column, -360, 360)));
            plan.lat.ifPresent(column -> add(column, sheet.degrees(column, -90, 90)));
            Stream.concat(plan.pass.stream(), flags.stream().map(Flag::column)).forEach(column -> {
                Numbers numbers = sheet.numbers(column);
                add(column, row -> numbers.parse(row.get(column.index())));
            });
            values = new double[columns.size()][Collector.BATCH];
        }

        private void add(Column column, ToDoubleFunction<List<String>> reader) {
            columns.add(column);
            readers.add(reader);
        }

        void run() {
            collector.format(plan.layout.format());
            collector.explain(plan.recipe);
            plan.warnings.forEach(collector::warn);
            long left = plan.sheet.forEach(options().keep(), this::take, () -> {
                if (count == Collector.BATCH) {
                    flush();
                }
            });
            flush();
            collector.drop(DropCause.NOT_KEPT, left);
            plan.times.report(collector);
        }

        private void take(List<String> row) {
            for (Column column : worded) {
                if (Flag.isBad(row.get(column.index()))) {
                    collector.drop(DropCause.FLAGGED_BAD, 1);
                    return;
                }
            }
            times[count] = plan.times.read(row);
            for (int i = 0; i < values.length; i++) {
                values[i][count] = readers.get(i).applyAsDouble(row);
            }
            groups[count++] = group.isPresent() ? row.get(group.get().index()) : "";
        }

        /** A name that was typed in another case or with other blanks must not start a group, with a bias of its own. */
        private String groupName(String cell) {
            if (group.filter(column -> column.key().equals("alton")).isPresent()) {
                return cell.matches("0(\\.0*)?") ? Missions.POSEIDON : Missions.TOPEX;
            }
            String name = Missions.name(
                    Normalizer.normalize(cell, Normalizer.Form.NFKC).trim());
            String key = name.toLowerCase(Locale.ROOT).replaceAll("\\s|\\.$", "");
            return spellings.size() > Collector.BATCH
                    ? spellings.getOrDefault(key, name)
                    : spellings.computeIfAbsent(key, unused -> name);
        }

        private void flush() {
            Function<Column, double[]> column = one -> Arrays.copyOf(values[columns.indexOf(one)], count);
            double[] heights = plan.recipe.heights(column, collector);
            flags.forEach(flag -> flag.apply(column.apply(flag.column()), heights, collector));
            Notes notes = plan.sheet.notes();
            boolean noted = Collector.isPossiblePlace(plan.notedLon, plan.notedLat);
            HeightBatch batch = new HeightBatch(
                    notes.mission().isEmpty() ? notes.station() : notes.mission(),
                    Arrays.copyOf(times, count),
                    plan.lon.map(column).orElseGet(() -> Collector.filled(count, noted ? plan.notedLon : Double.NaN)),
                    plan.lat.map(column).orElseGet(() -> Collector.filled(count, noted ? plan.notedLat : Double.NaN)),
                    heights,
                    plan.sigma.map(column).orElse(null),
                    plan.pass.map(column).map(Collector::passes).orElse(null));
            if (group.isPresent()) {
                Map<String, String> names = new HashMap<>();
                collector.accept(batch, plan.lat.isPresent(), i -> names.computeIfAbsent(groups[i], this::groupName));
            } else {
                collector.accept(Missions.weighted(batch), plan.lat.isPresent());
            }
            count = 0;
        }
    }
}
