package org.cotidal.formats.observation.internal.altimetry;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.formats.netcdf.Attributes;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.TimeUnits;

/**
 * Finds the height in a netCDF file and the variables that go with it, for the CF conventions' trajectories and time
 * series (chapter 9), with one gauge or an array of them. Altimetry is read at 1 Hz, in the Ku band.
 */
public final class NetcdfLayout {
    private static final TimeUnits OPENADB_DAYS = TimeUnits.parse("days since 2000-01-01 12:00:00 UTC");

    /** Deflate packs at best 1,032 bytes into one, and a height takes two. */
    private static final long MOST_PER_BYTE = 516;

    private final List<NetcdfVariable> variables;
    private final ReadOptions options;
    private final NetcdfProduct product;
    private final NetcdfVariable anchor;
    private final Column height;

    /** The variables that vary along no dimension but the height's. */
    private final List<Column> columns;

    NetcdfLayout(NetcdfFile file, ReadOptions options) {
        this(file, options, series -> HeightRecipe.candidates(series, options).stream()
                .findFirst()
                .orElseThrow(() -> new InputException("no sea level was found among " + Column.list(series)
                        + ". Name its variable as " + options.input("heightColumn") + "."
                        + (series.stream().anyMatch(column -> column.standardName()
                                        .matches(".*sea_water_(velocity|speed)"))
                                ? " AnalyzeCurrents takes currents."
                                : ""))));
    }

    /** The layout about the variable that {@code choice} takes in the height's place, such as a current's speed. */
    public NetcdfLayout(NetcdfFile file, ReadOptions options, Function<List<Column>, Column> choice) {
        this.product = new NetcdfProduct(file.attributes());
        this.variables = file.variables();
        this.options = options;
        List<Column> all = IntStream.range(0, variables.size())
                .filter(i ->
                        !variables.get(i).isText() && !variables.get(i).path().matches("(.*/)?c/.*"))
                .mapToObj(this::column)
                .sorted(Comparator.comparing(column -> column.name().startsWith("data_20")))
                .toList();
        List<Column> series = all.stream()
                .filter(column -> variable(column).dimensions().size() > 0)
                .toList();
        this.height = choice.apply(series);
        this.anchor = variable(height);
        this.columns = all.stream().filter(column -> follows(variable(column))).toList();
    }

    private Column column(int index) {
        NetcdfVariable variable = variables.get(index);
        Attributes attributes = variable.attributes();
        // OpenADB writes prose for a standard name. CF allows one space, before a modifier.
        String standardName = attributes.text("standard_name");
        return new Column(
                index,
                variable.path(),
                Role.variableKey(variable.name()),
                standardName.matches("\\w+( +\\w+)?") ? standardName : "",
                attributes.text("long_name") + ". " + attributes.text("comment"));
    }

    /** Whether the variable has the height's dimensions, or only the first or last of them, or one value. */
    private boolean follows(NetcdfVariable variable) {
        List<String> own = longDimensions(variable);
        return own.size() <= 1 ? longDimensions(anchor).containsAll(own) : own.equals(longDimensions(anchor));
    }

    private static List<String> longDimensions(NetcdfVariable variable) {
        int[] shape = variable.shape();
        return IntStream.range(0, shape.length)
                .filter(axis -> shape[axis] != 1)
                .mapToObj(variable.dimensions()::get)
                .toList();
    }

    public NetcdfVariable variable(Column column) {
        return variables.get(column.index());
    }

    Column height() {
        return height;
    }

    public List<Column> columns() {
        return columns;
    }

    public long size() {
        return anchor.size();
    }

    public Column time() {
        return Column.given(options, "timeColumn")
                .map(name -> Column.named("timeColumn", name, columns))
                .or(() -> columns.stream()
                        .filter(column -> variable(column).size() != 1 || size() == 1)
                        .filter(column -> column.key().matches("time|jday")
                                || (!column.key().contains("tai")
                                        && (column.standardName().equals("time")
                                                || variable(column).units().contains(" since "))))
                        .min(Comparator.comparing(
                                        (Column column) -> !column.key().equals("time"))
                                .thenComparing(column -> !column.standardName().equals("time"))))
                .orElseThrow(() -> new InputException("'" + height.name() + "' has no times. A grid is read by"
                        + " ImportModel; for a series, name its time as timeColumn."));
    }

    /** What the times count; {@code warnings} is told if the user's zone is not applied. */
    public TimeUnits timeUnits(Consumer<String> warnings) {
        NetcdfVariable variable = variable(time());
        String calendar = variable.attributes().text("calendar").toLowerCase(Locale.ROOT);
        // X-TRACK says julian for its count of days since 1950, which oceanographers call Julian days.
        if (!calendar.matches("|standard|gregorian|proleptic_gregorian|utc")
                && !(calendar.equals("julian") && product.isXtrack())) {
            throw new InputException("its calendar is '" + calendar + "', whose dates are not the real world's.");
        }
        if (options.timeZone() != null && !options.timeZone().equals(ZoneOffset.UTC)) {
            warnings.accept(
                    options.input("timeZone") + " was not applied to netCDF files, whose units state their zone.");
        }
        return TimeUnits.find(variable.units())
                .map(units -> calendar.startsWith("proleptic") ? units : units.inMixedCalendar())
                .or(() -> Optional.of(OPENADB_DAYS).filter(days -> product.isOpenAdb()))
                .or(() -> Optional.ofNullable(options.timeUnits()))
                .orElseThrow(() -> new InputException("'" + variable.path() + "' has no epoch in its units. Give"
                        + " timeUnits, such as 'seconds since 2000-01-01'."));
    }

    /** The flags that the file ties to some variables, and the user's conditions. */
    public List<Flag> flags(List<Column> measured) {
        List<Flag> found = new ArrayList<>();
        for (Column one : options.qualityFlags() ? measured : List.<Column>of()) {
            Attributes own = variable(one).attributes();
            List<String> named =
                    List.of((own.text("ancillary_variables") + " " + own.text("quality_flag")).split("\\s+"));
            for (Column column : columns) {
                Attributes attributes = variable(column).attributes();
                if (named.contains(variable(column).name()) || column.key().equals(one.key() + "qc")) {
                    found.add(Flag.described(
                            column, attributes.numbers("flag_values"), attributes.text("flag_meanings")));
                }
            }
        }
        options.keep().forEach((name, texts) -> {
            List<Double> kept = texts.stream().map(Numbers.plain()::parse).toList();
            found.add(
                    new Flag(Column.named("keep", name, columns), value -> !kept.contains(value), DropCause.NOT_KEPT));
        });
        return found;
    }

    public Optional<Column> lon() {
        return coordinate(Role.LONGITUDE, "lonColumn", "longitude");
    }

    public Optional<Column> lat() {
        return coordinate(Role.LATITUDE, "latColumn", "latitude");
    }

    private Optional<Column> coordinate(Role role, String input, String standardName) {
        return role.first(columns, options, input).or(() -> columns.stream()
                .filter(column -> column.standardName().equals(standardName))
                .findFirst());
    }

    /** Whether each height has a place of its own, as along a track. */
    boolean moving() {
        return lat().filter(lat -> variable(lat)
                                .dimensions()
                                .containsAll(variable(time()).dimensions().stream()
                                        .filter(name -> !isCycles(name)
                                                || anchor.dimensions().size() != 2)
                                        .toList())
                        && !variable(lat).dimensions().isEmpty())
                .isPresent();
    }

    /** How many cycles each point of a pass has, where the file holds one point's series after another; otherwise 1. */
    int cyclesPerPoint() {
        List<String> dimensions = longDimensions(anchor);
        return dimensions.size() == 2 && isCycles(dimensions.get(1)) && moving() ? length(dimensions.get(1)) : 1;
    }

    private static boolean isCycles(String dimension) {
        return dimension.toLowerCase(Locale.ROOT).contains("cycle");
    }

    /** Refuses a grid, gauges that cannot be told apart, and more heights than a file of {@code bytes} can hold. */
    public void checkShape(long bytes) {
        if (size() > MOST_PER_BYTE * bytes) {
            throw new InputException(
                    "'" + height.name() + "' claims " + size() + " heights, more than the file can hold.");
        }
        boolean ragged = variables.stream()
                .anyMatch(variable -> variable.size() > 1
                        && !(variable.attributes().text("sample_dimension")
                                        + variable.attributes().text("instance_dimension"))
                                .isEmpty());
        if (ragged && !moving()) {
            throw new InputException("its gauges are stored as a ragged array, which is not read. Save each apart.");
        }
        boolean grid = lon().flatMap(
                        lon -> lat().map(lat -> !longDimensions(variable(lon)).equals(longDimensions(variable(lat)))))
                .orElse(false);
        if (grid || longDimensions(anchor).size() > 2) {
            throw new InputException("'" + height.name() + "' is a grid, not heights along a track or at gauges.");
        }
    }

    /** A column's values for {@code count} heights from {@code first} on, repeated where it has fewer dimensions. */
    public double[] read(Column column, long first, int count) {
        NetcdfVariable variable = variable(column);
        if (variable.size() == size()) {
            return variable.read(first, count);
        }
        IntToLongFunction index = spread(variable.dimensions(), variable.size(), first);
        long from = IntStream.range(0, count).mapToLong(index).min().orElse(0);
        long to = IntStream.range(0, count).mapToLong(index).max().orElse(0);
        double[] values = variable.read(from, (int) (to - from + 1));
        return IntStream.range(0, count)
                .mapToDouble(i -> values[(int) (index.applyAsLong(i) - from)])
                .toArray();
    }

    /** For each height from {@code first} on, its index along the one long dimension among {@code dimensions}. */
    public IntToLongFunction spread(List<String> dimensions, long length, long first) {
        if (length <= 1) {
            return i -> 0;
        }
        long run = dimensions.contains(longDimensions(anchor).get(0)) ? size() / length : 1;
        return i -> (first + i) / run % length;
    }

    /** The variable that names the gauges. */
    public Optional<NetcdfVariable> stationNames() {
        return variables.stream()
                .filter(variable -> variable.isText()
                        && (variable.name().matches("(?i)(station|site|platform)(_name|_id)?")
                                || variable.attributes().text("cf_role").equals("timeseries_id")))
                .findFirst();
    }

    /** The dimension that counts gauges, when there are several. */
    Optional<String> stationDimension() {
        return moving() ? Optional.empty() : otherDimension();
    }

    /** The dimension that is not time's, of a variable with two. */
    public Optional<String> otherDimension() {
        List<String> dimensions = longDimensions(anchor);
        List<String> timed = longDimensions(variable(time()));
        return dimensions.size() < 2
                ? Optional.empty()
                : dimensions.stream()
                        .filter(name -> timed.size() == 2 || !timed.contains(name))
                        .findFirst();
    }

    public int length(String dimension) {
        return anchor.shape()[anchor.dimensions().indexOf(dimension)];
    }
}
