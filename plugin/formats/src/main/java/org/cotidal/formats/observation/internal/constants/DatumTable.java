package org.cotidal.formats.observation.internal.constants;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.Json;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.observation.internal.TextFormat;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;

/**
 * Reads the official datums of stations: a table with a row for each station and a column for each datum, or a station's
 * JSON from the Neaps database. Heights are above mean sea level, or above any zero if that of {@code msl} is given too.
 */
public final class DatumTable {
    /** A shapefile cuts a name to ten letters. */
    private static final String CHART = "cd|chartdatum?|zh|skn";

    private static final String LAND =
            "land|landdatum|geoid|navd(88)?|nap|odn|nhn|dvr90|taw|ign69|ngf|nn2000|rh2000|ahd|nzvd2016|cgvd(28|2013)";

    /** Mean sea level above the ellipsoid, which unlike the rest is not counted from the table's zero. */
    private static final String ELLIPSOID = "mslellips(oid(al)?)?|mss";

    private static final String EXPECTED =
            "mllw, mlw, mtl, mhw, mhhw, lat, hat, mlws, mhws, cd, a land datum such as navd88, or msl_ellipsoid";

    /** Metres. No datum lies further from mean sea level, but for a land datum up a river. */
    private static final double FARTHEST = 12;

    /** Metres between the sea and the ellipsoid, at most. */
    private static final double HIGHEST_SEA = 120;

    /** Metres. A chart datum above this is a depth, such as Z0, whose sign was not turned. */
    private static final double HIGHEST_CHART = 0.3;

    private final List<Tie> ties = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> empty = new ArrayList<>();
    private final List<String> uncharted = new ArrayList<>();

    private DatumTable() {}

    /** The stations, and what was not used. */
    public record Reading(List<Tie> ties, List<String> warnings) {}

    public static Reading read(InputFiles files, GisTables gis) {
        DatumTable reader = new DatumTable();
        gis.chosen(files, files.files())
                .forEach(file -> gis.layer(files, file).ifPresentOrElse(reader::read, () -> reader.read(file, gis)));
        reader.warnings.addAll(gis.warnings());
        if (reader.ties.isEmpty()) {
            throw new InputException(files.name() + ": no station has a value of " + EXPECTED + ".");
        }
        if (!reader.empty.isEmpty()) {
            reader.warnings.add(
                    "These stations have no official datum, or an empty msl: " + Warnings.list(reader.empty) + ".");
        }
        if (!reader.uncharted.isEmpty()) {
            reader.warnings.add("These stations have no chart datum, as it names a datum whose height they lack: "
                    + Warnings.list(reader.uncharted) + ".");
        }
        return new Reading(
                List.copyOf(reader.ties), reader.warnings.stream().distinct().toList());
    }

    private void read(InputFile file, GisTables gis) {
        String start = TextFormat.start(file, ReadOptions.NONE);
        JsonNode json = json(file, start);
        if (json.path("datums").isObject()) {
            Contents.naming(file.name(), () -> station(json));
        } else {
            read(Tables.find(file, start, ReadOptions.NONE)
                    .map(gis::placed)
                    .orElseThrow(() -> file.error("no table of stations and their datums was found in it.")));
        }
    }

    /** The whole of a file that starts as JSON does; missing if it is none. */
    static JsonNode json(InputFile file, String start) {
        if (!Tables.isJson(start)) {
            return Json.MAPPER.missingNode();
        }
        try (TextInput text = TextInput.open(file)) {
            return Json.MAPPER.readTree(text.rest());
        } catch (JsonProcessingException e) {
            // The reader of tables says where.
            return Json.MAPPER.missingNode();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private boolean station(JsonNode station) {
        Map<Datum, Double> heights = new EnumMap<>(Datum.class);
        station.path("datums").properties().forEach(datum -> level(Heading.key(datum.getKey()))
                .filter(level -> datum.getValue().isNumber())
                .ifPresent(level -> heights.put(level, datum.getValue().doubleValue())));
        // It may be a datum that has no name here, as Canada's LLWLT is.
        String charted = station.path("chart_datum").asText("");
        heights.putIfAbsent(Datum.CD, station.path("datums").path(charted).asDouble(Double.NaN));
        return add(
                station.path("name").asText(""),
                station.path("longitude").asDouble(Double.NaN),
                station.path("latitude").asDouble(Double.NaN),
                heights,
                charted);
    }

    private void read(Table table) {
        Sheet sheet = new Sheet(table, table.header(), ReadOptions.NONE);
        Column lat = Role.LATITUDE.first(sheet.columns()).orElseThrow(() -> unplaced(sheet));
        Column lon = Role.LONGITUDE.first(sheet.columns()).orElseThrow(() -> unplaced(sheet));
        Optional<Column> name =
                sheet.column("name").or(() -> Role.GROUP.first(sheet.columns())).or(() -> sheet.column("id"));
        Map<Datum, Column> columns = new EnumMap<>(Datum.class);
        List<Column> unused = new ArrayList<>();
        for (Column column : sheet.columns()) {
            Optional<Datum> level = level(column.key()).filter(found -> !columns.containsKey(found));
            if (!column.equals(lat) && !column.equals(lon) && !name.equals(Optional.of(column))) {
                level.ifPresentOrElse(found -> columns.put(found, column), () -> unused.add(column));
            }
        }
        Map<Datum, TableLengths> readers = new EnumMap<>(Datum.class);
        columns.forEach((level, column) -> {
            double believed = level == Datum.ELLIPSOID ? HIGHEST_SEA : FARTHEST;
            readers.put(
                    level,
                    Contents.naming(
                            table.name(),
                            () -> new TableLengths(sheet, column, LengthUnit.METRE, ReadOptions.NONE, believed)));
            sheet.unitColumn(column).ifPresent(unused::remove);
        });
        if (!unused.isEmpty()) {
            warnings.add(table.name() + ": these columns were not used: " + Column.list(unused) + ".");
        }
        ToDoubleFunction<List<String>> east = sheet.degrees(lon, -360, 360);
        ToDoubleFunction<List<String>> north = sheet.degrees(lat, -90, 90);
        sheet.forEach(
                Map.of(),
                row -> {
                    Map<Datum, Double> heights = new EnumMap<>(Datum.class);
                    String charted = columns.containsKey(Datum.CD)
                            ? row.get(columns.get(Datum.CD).index())
                            : "";
                    readers.forEach((level, lengths) -> {
                        if (level != Datum.CD || level(Heading.key(charted)).isEmpty()) {
                            heights.put(level, lengths.read(row));
                        }
                    });
                    add(
                            name.map(column -> row.get(column.index())).orElse(""),
                            east.applyAsDouble(row),
                            north.applyAsDouble(row),
                            heights,
                            charted);
                },
                () -> {});
        sheet.passedOver().ifPresent(warning -> warnings.add(warning.sentence()));
    }

    private static InputException unplaced(Sheet sheet) {
        return new InputException(sheet.table().name() + ": it needs the columns longitude and latitude, and has "
                + Column.list(sheet.columns()) + ".");
    }

    private static Optional<Datum> level(String key) {
        if (key.matches(CHART + "|" + LAND + "|" + ELLIPSOID)) {
            return Optional.of(key.matches(CHART) ? Datum.CD : key.matches(LAND) ? Datum.LAND : Datum.ELLIPSOID);
        }
        return Arrays.stream(Datum.values())
                .filter(level -> (level.isTidal() || level == Datum.MSL)
                        && (key.equals(level.toString()) || key.equals(Heading.key(level.title()))))
                .findFirst();
    }

    /** Takes heights that may be NaN, and the name of the one that is the chart datum, if any. */
    private boolean add(String name, double lon, double lat, Map<Datum, Double> given, String charted) {
        if (Double.isNaN(lon + lat)) {
            throw new InputException("the station has no longitude or no latitude.");
        }
        String called = name.isBlank() ? Warnings.nameOf(lon, lat) : name;
        double mean = given.getOrDefault(Datum.MSL, 0.0);
        Map<Datum, Double> heights = new EnumMap<>(Datum.class);
        given.forEach((level, height) -> heights.put(level, level == Datum.ELLIPSOID ? -height : height - mean));
        heights.put(Datum.MSL, 0.0);
        heights.values().removeIf(height -> height.isNaN());
        level(Heading.key(charted)).ifPresent(level -> Optional.ofNullable(heights.get(level))
                .ifPresentOrElse(height -> heights.put(Datum.CD, height), () -> uncharted.add(called)));
        heights.remove(Datum.MSL);
        heights.forEach(DatumTable::check);
        if (heights.isEmpty()) {
            empty.add(called);
            return false;
        }
        if (mean != 0 && !Double.isNaN(mean)) {
            heights.put(Datum.GAUGE, -mean);
        }
        return ties.add(new Tie(called, Angles.wrap180(lon), lat, heights));
    }

    private static void check(Datum level, double metres) {
        int side = level.isTidal() ? Integer.signum(level.compareTo(Datum.MTL)) : 0;
        if (side * metres < 0
                || (level == Datum.CD && metres > HIGHEST_CHART)
                || ((level.isTidal() || level == Datum.CD) && Math.abs(metres) > FARTHEST)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s cannot lie %.3f m %s mean sea level. Heights are metres above it, up positive: put any other unit"
                            + " in the heading, as in '%s (ft)', and for any other zero add a column msl.",
                    level.name(),
                    Math.abs(metres),
                    metres < 0 ? "below" : "above",
                    level));
        }
    }
}
