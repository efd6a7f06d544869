package org.cotidal.formats.observation.internal.altimetry;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.netcdf.Attributes;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;

/**
 * Finds the height in a netCDF file and the variables that go with it, for the CF conventions' trajectories and time
 * series (chapter 9), with one gauge or an array of them. Altimetry is read at 1 Hz, in the Ku band.
 */
final class NetcdfLayout {
    /** Deflate packs at best 1,032 bytes into one, and a height takes two. */
    private static final long MOST_PER_BYTE = 516;

    private final List<NetcdfVariable> variables;
    private final ReadOptions options;
    private final NetcdfVariable anchor;
    private final Column height;

    /** The variables that vary along no dimension but the height's. */
    private final List<Column> columns;

    NetcdfLayout(NetcdfFile file, ReadOptions options) {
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
        this.height = HeightRecipe.candidates(series, options).stream()
                .findFirst()
                .orElseThrow(() -> new InputException("no sea level was found among " + Column.list(series)
                        + ". Name its variable as " + options.input("heightColumn") + "."));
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

    NetcdfVariable variable(Column column) {
        return variables.get(column.index());
    }

    Column height() {
        return height;
    }

    List<Column> columns() {
        return columns;
    }

    long size() {
        return anchor.size();
    }

    Column time() {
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

    Optional<Column> lon() {
        return coordinate(Role.LONGITUDE, "lonColumn", "longitude");
    }

    Optional<Column> lat() {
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
    void checkShape(long bytes) {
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
    double[] read(Column column, long first, int count) {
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
    IntToLongFunction spread(List<String> dimensions, long length, long first) {
        if (length <= 1) {
            return i -> 0;
        }
        long run = dimensions.contains(longDimensions(anchor).get(0)) ? size() / length : 1;
        return i -> (first + i) / run % length;
    }

    /** The variable that names the gauges. */
    Optional<NetcdfVariable> stationNames() {
        return variables.stream()
                .filter(variable -> variable.isText()
                        && (variable.name().matches("(?i)(station|site|platform)(_name|_id)?")
                                || variable.attributes().text("cf_role").equals("timeseries_id")))
                .findFirst();
    }

    /** The dimension that counts gauges, when there are several. */
    Optional<String> stationDimension() {
        List<String> dimensions = longDimensions(anchor);
        List<String> timed = longDimensions(variable(time()));
        return dimensions.size() < 2 || moving()
                ? Optional.empty()
                : dimensions.stream()
                        .filter(name -> timed.size() == 2 || !timed.contains(name))
                        .findFirst();
    }

    int length(String dimension) {
        return anchor.shape()[anchor.dimensions().indexOf(dimension)];
    }
}
