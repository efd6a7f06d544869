package org.cotidal.formats.observation.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a table whose rows each have a time and a place, such as a survey line, as a stream. It serves one pass. */
public final class TimedPlaces {
    private final Sheet sheet;
    private final ReadOptions options;
    private final TableTimes times;
    private final ToDoubleFunction<List<String>> lon;
    private final ToDoubleFunction<List<String>> lat;
    private final Optional<DepthColumn> depths;
    private final List<String> warnings = new ArrayList<>();

    /** Takes each row. */
    public interface Sink {
        /** Any of the numbers is NaN where the row leaves it empty. The depth is in metres, downwards. */
        void accept(List<String> cells, double seconds, double lon, double lat, double depth);
    }

    private TimedPlaces(Table table, ReadOptions options, @Nullable Station place, DepthColumn.Request request) {
        this.options = options;
        sheet = new Sheet(table, table.header(), options);
        if (sheet.isEmpty()) {
            throw new InputException("it holds no rows.");
        }
        if (TableTimes.find(sheet, options).isEmpty()) {
            throw new InputException("none of " + Column.list(sheet.columns()) + " holds times. Name the column as"
                    + " timeColumn; or give start or times, to predict the same times at every place.");
        }
        times = place == null
                ? new TableTimes(
                        sheet, options, sheet.notes().lon(), sheet.notes().lat())
                : new TableTimes(sheet, options, place.lon(), place.lat());
        if (place != null
                && Role.LATITUDE.first(sheet.columns(), options, "latColumn").isPresent()) {
            throw new InputException("its rows have places of their own, so leave points out.");
        }
        if (place == null) {
            GisTables.requireCrs(sheet);
        }
        lon = place == null ? degrees(Role.LONGITUDE, "lonColumn", 360) : row -> place.lon();
        lat = place == null ? degrees(Role.LATITUDE, "latColumn", 90) : row -> place.lat();
        depths = DepthColumn.find(sheet, request, options, warnings::add);
    }

    /** The rows of a table; {@code place} is that of them all, where the table has only times. */
    public static TimedPlaces of(
            Table table, ReadOptions options, @Nullable Station place, DepthColumn.Request depths) {
        return Contents.naming(table.name(), () -> new TimedPlaces(table, options, place, depths));
    }

    public boolean hasDepths() {
        return depths.isPresent();
    }

    private ToDoubleFunction<List<String>> degrees(Role role, String input, double greatest) {
        Column column = role.first(sheet.columns(), options, input)
                .orElseThrow(() -> new InputException("none of " + Column.list(sheet.columns()) + " is named as the "
                        + role.name().toLowerCase(Locale.ROOT) + ". Name the column, in degrees, as " + input
                        + "; or give one place for all the rows in points."));
        return sheet.degrees(column, -greatest, greatest);
    }

    /**
     * Hands on each row that {@code keep} allows, and returns the warnings about its times and depths.
     *
     * @param afterRow may refuse without the row being blamed
     */
    public List<String> read(Sink sink, Runnable afterRow) {
        sheet.forEach(
                options.keep(),
                row -> sink.accept(
                        row,
                        times.read(row),
                        lon.applyAsDouble(row),
                        lat.applyAsDouble(row),
                        depths.isPresent() ? depths.get().read(row) : Double.NaN),
                afterRow);
        Collector notes = new Collector(heights -> {}, Progress.NONE, 0, Optional.empty(), true);
        times.report(notes);
        if (times.lacksHours()) {
            notes.warn(
                    sheet.table().name()
                            + ": its dates have no time of day, so each row has the tide of midnight. A shapefile's date field drops the time: keep that as text.");
        }
        sheet.passedOver().ifPresent(notes::warn);
        depths.flatMap(DepthColumn::warning).ifPresent(warnings::add);
        return Stream.concat(notes.summary().warnings().stream(), warnings.stream())
                .toList();
    }
}
