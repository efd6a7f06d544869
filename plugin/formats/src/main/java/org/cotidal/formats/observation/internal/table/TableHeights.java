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
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Missions;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.observation.internal.altimetry.NetcdfProduct;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.Table;

/**
 * Heights in a table: a gauge's series, or altimetry with a place in each row.
 *
 * @param stations the headings of the heights, in a table with a column for each station; otherwise none
 */
public record TableHeights(Table table, ReadOptions options, List<String> stations) implements Contents.Heights {
    public TableHeights(Table table, ReadOptions options) {
        this(table, options, List.of());
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public Contents.Offer offer() {
        HeightPlan plan = new HeightPlan(table, options, false);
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
        new Reading(new HeightPlan(table, options, geocentric), collector).run();
    }

    @Override
    public Contents.Heights withoutTide() {
        return new TableHeights(table, options.withoutTide(), stations);
    }

    /** One pass over the rows, gathered into batches of columns. */
    private final class Reading {
        private final HeightPlan plan;
        private final Collector collector;
        private final List<Flag> flags;
        private final RowFlags rowFlags;
        private final List<TableLengths> heights;
        private final double notedLon;
        private final double notedLat;
        private final String notedName;
        private final Optional<Column> group;
        private final List<Column> columns = new ArrayList<>();
        private final List<ToDoubleFunction<List<String>>> readers = new ArrayList<>();
        private final double[][] values;
        private final double[] times = new double[Collector.BATCH];
        private final String[] groups = new String[Collector.BATCH];
        private final Map<String, String> spellings = new HashMap<>();
        private int count;
        private long taken;

        Reading(HeightPlan plan, Collector collector) {
            this.plan = plan;
            this.collector = collector;
            Sheet sheet = plan.sheet;
            flags = options().qualityFlags() ? plan.layout.flags(sheet) : List.of();
            rowFlags = new RowFlags(
                    sheet,
                    column -> !column.equals(plan.height)
                            && flags.stream().noneMatch(flag -> flag.column().equals(column)),
                    plan.heightLengths().hasSuffix(),
                    options(),
                    collector);
            group = Role.ALTIMETER
                    .first(sheet.columns())
                    .filter(column -> column.key().equals("alton")
                            || sheet.sample(column).stream().map(Missions::name).anyMatch(Missions::isWeighted))
                    .or(() -> Role.GROUP.first(sheet.columns()))
                    .filter(column -> !column.equals(plan.height));
            Notes notes = sheet.notes();
            boolean noted = Collector.isPossiblePlace(plan.layout.lon(notes), notes.lat());
            notedLon = noted ? plan.layout.lon(notes) : Double.NaN;
            notedLat = noted ? notes.lat() : Double.NaN;
            notedName = notes.mission().isEmpty() ? notes.station() : notes.mission();
            LengthUnit unit = Objects.requireNonNullElse(options().units(), LengthUnit.METRE);
            heights = stations.isEmpty()
                    ? List.of(plan.heightLengths())
                    : sheet.columns().stream()
                            .filter(column -> stations.contains(column.name()))
                            .map(column -> new TableLengths(sheet, column, unit, options()))
                            .toList();
            // The height comes first, and has no reader among the others'.
            columns.add(plan.height);
            plan.lengths.forEach((column, lengths) -> {
                if (!column.equals(plan.height)) {
                    add(column, lengths::read);
                }
            });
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
            collector.format(table() instanceof AgencyTable agency ? agency.format() : plan.layout.format());
            if (table() instanceof AgencyTable agency) {
                agency.warnings().forEach(collector::warn);
            } else if (table() instanceof Unstacked unstacked) {
                unstacked.warnings().forEach(collector::warn);
            }
            collector.explain(plan.recipe);

            long left = plan.sheet.forEach(options().keep(), this::take, () -> {
                if (count + heights.size() > Collector.BATCH) {
                    flush();
                }
            });
            flush();
            plan.warnings.forEach(collector::warn);
            plan.doubts.forEach(collector::warn);
            collector.drop(DropCause.NOT_KEPT, left);
            if (taken == 0 && rowFlags.rejected() > 0) {
                collector.refuseIfAlone(
                        name() + ": every height is flagged. To read them all the same, give qualityFlags=false.");
            }
            if (taken == 0 && left > 0) {
                collector.warn(name() + ": " + plan.sheet.whyNoneKept());
            }
            plan.sheet.passedOver().ifPresent(collector::warn);
            rowFlags.report();
            plan.times.report(collector);
        }

        private void take(List<String> row) {
            if (rowFlags.rejects(row)) {
                return;
            }
            int first = count;
            for (TableLengths lengths : heights) {
                String height = rowFlags.unflagged(row.get(lengths.column().index()));
                if (height == null) {
                    continue;
                }
                taken++;
                // Read twice, a time in the hour that is repeated in autumn would move on.
                times[count] = count == first ? plan.times.read(row) : times[first];
                values[0][count] = plan.level(lengths.read(height, row), row);
                for (int i = 1; i < values.length; i++) {
                    values[i][count] = readers.get(i - 1).applyAsDouble(row);
                }
                groups[count++] = !stations.isEmpty()
                        ? lengths.column().name()
                        : group.isPresent() ? row.get(group.get().index()) : "";
            }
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
            double[] sums = plan.recipe.heights(column, collector);
            flags.forEach(flag -> flag.apply(column.apply(flag.column()), sums, collector));
            HeightBatch batch = new HeightBatch(
                    notedName,
                    Arrays.copyOf(times, count),
                    plan.lon.map(column).orElseGet(() -> Collector.filled(count, notedLon)),
                    plan.lat.map(column).orElseGet(() -> Collector.filled(count, notedLat)),
                    sums,
                    plan.sigma.map(column).orElse(null),
                    plan.pass.map(column).map(Collector::passes).orElse(null));
            if (group.isPresent() || !stations.isEmpty()) {
                Map<String, String> names = new HashMap<>();
                collector.accept(batch, plan.lat.isPresent(), i -> names.computeIfAbsent(groups[i], this::groupName));
            } else {
                collector.accept(Missions.weighted(batch), plan.lat.isPresent());
            }
            count = 0;
        }
    }
}
