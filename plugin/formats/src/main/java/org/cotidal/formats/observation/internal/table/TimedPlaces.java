package org.cotidal.formats.observation.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a table whose rows each have a time and a place, such as a survey line, as a stream. It serves one pass. */
public final class TimedPlaces {
    private final Sheet sheet;
    private final ReadOptions options;
    private final TableTimes times;
    private final ToDoubleFunction<List<String>> lon;
    private final ToDoubleFunction<List<String>> lat;

    /** Takes each row. */
    public interface Sink {
        /** Any of the three numbers is NaN where the row leaves it empty. */
        void accept(List<String> cells, double seconds, double lon, double lat);
    }

    private TimedPlaces(Table table, ReadOptions options, @Nullable Station place) {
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
        lon = place == null ? degrees(Role.LONGITUDE, "lonColumn", 360) : row -> place.lon();
        lat = place == null ? degrees(Role.LATITUDE, "latColumn", 90) : row -> place.lat();
    }

    /** The rows of a table; {@code place} is that of them all, where the table has only times. */
    public static TimedPlaces of(Table table, ReadOptions options, @Nullable Station place) {
        return Contents.naming(table.name(), () -> new TimedPlaces(table, options, place));
    }

    /** The table that a file holds, refusing a file that holds none. */
    public static Table table(InputFile file, ReadOptions options) {
        if (NetcdfFile.recognizes(file)) {
            throw file.error("rows to predict at are not read from netCDF. Save them as CSV.");
        }
        return Tables.find(file, options)
                .orElseThrow(() -> file.error("no rows of times, longitudes and latitudes were found in it."));
    }

    private ToDoubleFunction<List<String>> degrees(Role role, String input, double greatest) {
        Column column = role.first(sheet.columns(), options, input)
                .orElseThrow(() -> new InputException("none of " + Column.list(sheet.columns()) + " is named as the "
                        + role.name().toLowerCase(Locale.ROOT) + ". Name the column, in degrees, as " + input
                        + "; or give one place for all the rows in points."));
        return sheet.degrees(column, -greatest, greatest);
    }

    /**
     * Hands on each row that {@code keep} allows, and returns the warnings about its times.
     *
     * @param afterRow may refuse without the row being blamed
     */
    public List<String> read(Sink sink, Runnable afterRow) {
        sheet.forEach(
                options.keep(),
                row -> sink.accept(row, times.read(row), lon.applyAsDouble(row), lat.applyAsDouble(row)),
                afterRow);
        Collector notes = new Collector(heights -> {}, Progress.NONE, 0, Optional.empty(), true);
        times.report(notes);
        sheet.passedOver().ifPresent(notes::warn);
        return notes.summary().warnings();
    }
}
