package org.cotidal.formats.observation.internal.constants;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.engine.internal.quality.Warnings;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.observation.internal.TextFormat;
import org.cotidal.formats.observation.internal.constants.CurrentColumns.Wave;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.internal.Spellings;

/**
 * Reads the constants of current stations: a result of AnalyzeCurrents, or a table with a row for each station, or for each
 * of its waves. A wave's columns give its east and north parts, its ellipse, or its part along the station's flood direction.
 */
public final class CurrentTable {
    private final List<CurrentStation> stations = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> unlevelled = new LinkedHashSet<>();
    private final List<String> empty = new ArrayList<>();

    private CurrentTable() {}

    /** The stations, and what was assumed or not used. */
    public record Reading(List<CurrentStation> stations, List<String> warnings) {}

    public static Reading read(InputFiles files, GisTables gis) {
        CurrentTable reader = new CurrentTable();
        gis.chosen(files, files.files())
                .forEach(file -> gis.layer(files, file).ifPresentOrElse(reader::read, () -> reader.read(file, gis)));
        return reader.reading(files.name(), gis);
    }

    public static Reading read(Table table, GisTables gis) {
        CurrentTable reader = new CurrentTable();
        reader.read(table);
        return reader.reading(table.name(), gis);
    }

    private Reading reading(String source, GisTables gis) {
        if (stations.isEmpty()) {
            throw new InputException(
                    source + ": no station has the constants of a current. They need " + CurrentColumns.EXPECTED + ".");
        }
        warnings.addAll(gis.warnings());
        if (!empty.isEmpty()) {
            warnings.add("These current stations have no constants, and were left out: " + Warnings.list(empty) + ".");
        }
        if (!unlevelled.isEmpty()) {
            warnings.add(
                    "These current stations state no level, so their currents were taken for means over the depth: "
                            + Warnings.list(List.copyOf(unlevelled)) + ".");
        }
        return new Reading(List.copyOf(stations), warnings.stream().distinct().toList());
    }

    private void read(InputFile file, GisTables gis) {
        String start = TextFormat.start(file, ReadOptions.NONE);
        JsonNode json = DatumTable.json(file, start);
        JsonNode first = json.has("stations") ? json.at("/stations/0") : json;
        if (first.at("/constituents/0").has("eastAmplitude")) {
            (json.has("stations") ? json.path("stations").valueStream() : Stream.of(json))
                    .forEach(station -> Contents.naming(file.name(), () -> analysis(station)));
        } else {
            read(Tables.find(file, start, ReadOptions.NONE)
                    .map(gis::placed)
                    .orElseThrow(() -> file.error("no table of current stations was found in it.")));
        }
    }

    private boolean analysis(JsonNode station) {
        Map<Constituent, WaveCurrent> constants = new LinkedHashMap<>();
        for (JsonNode wave : station.path("constituents")) {
            constants.put(
                    Constituent.named(wave.path("name").asText()),
                    new WaveCurrent(part(wave, "east"), part(wave, "north")));
        }
        return add(station(
                station.path("name").asText(""),
                station.path("lon").asDouble(Double.NaN),
                station.path("lat").asDouble(Double.NaN),
                station.path("level").asText("").replace("point", ""),
                Double.NaN,
                new CurrentStation.Steady(
                        station.at("/mean/east").asDouble(),
                        station.at("/mean/north").asDouble()),
                constants));
    }

    private static Harmonic part(JsonNode wave, String part) {
        return Harmonic.polar(
                wave.path(part + "Amplitude").asDouble(Double.NaN),
                wave.path(part + "Phase").asDouble(Double.NaN),
                wave.path(part + "StandardError").asDouble(Double.NaN));
    }

    private void read(Table table) {
        Sheet sheet = new Sheet(table, table.header(), ReadOptions.NONE);
        Optional<Column> name =
                sheet.column(Spellings.of("station.name")).or(() -> sheet.column(Spellings.of("station.id")));
        Optional<Column> level = sheet.column("level");
        Optional<Column> axis = sheet.column("flood(direction|dir|bearing)");
        ToDoubleFunction<List<String>> lon =
                sheet.degrees(Role.LONGITUDE, "lonColumn", sheet.notes().lon());
        ToDoubleFunction<List<String>> lat =
                sheet.degrees(Role.LATITUDE, "latColumn", sheet.notes().lat());
        CurrentColumns columns = new CurrentColumns(sheet, warnings);
        Optional<ToDoubleFunction<List<String>>> bearings = axis.map(columns::angle);
        Function<List<String>, Map<Constituent, Wave>> waves =
                Contents.naming(table.name(), () -> columns.waves(axis.isPresent()));
        boolean rowIsStation = columns.waveNames().isEmpty();
        List<Column> depths = sheet.columns().stream()
                .filter(column -> column.key().matches(".*(depth|height|bin).*"))
                .toList();
        Map<List<Object>, CurrentStation> byMeter = new LinkedHashMap<>();
        sheet.forEach(
                Map.of(),
                row -> {
                    double bearing = bearings.map(own -> own.applyAsDouble(row)).orElse(Double.NaN);
                    Map<Constituent, Wave> own = waves.apply(row);
                    Map<Constituent, WaveCurrent> constants = new LinkedHashMap<>();
                    own.forEach((wave, readers) ->
                            readers.read(wave, bearing, row).ifPresent(current -> constants.put(wave, current)));
                    boolean whole = own.entrySet().stream()
                            .allMatch(wave -> !constants.containsKey(wave.getKey())
                                    || wave.getValue().whole(row).isPresent());
                    CurrentStation station = station(
                            name.map(column -> row.get(column.index())).orElse(""),
                            lon.applyAsDouble(row),
                            lat.applyAsDouble(row),
                            level.map(column -> row.get(column.index())).orElse(""),
                            whole ? Double.NaN : bearing,
                            CurrentStation.Steady.NONE,
                            constants);
                    join(
                            byMeter,
                            station,
                            rowIsStation
                                    ? List.of(byMeter.size())
                                    : depths.stream()
                                            .map(column -> row.get(column.index()))
                                            .toList());
                },
                () -> {});
        byMeter.values().forEach(this::add);
        sheet.passedOver().ifPresent(warning -> warnings.add(warning.sentence()));
    }

    /** Adds a row's waves to the first meter at its place and depth that lacks them, or else as a new one. */
    private static void join(Map<List<Object>, CurrentStation> byMeter, CurrentStation row, List<?> depth) {
        for (int copy = 0; ; copy++) {
            List<Object> key = List.of(row.name(), row.lon(), row.lat(), row.level(), row.axis(), depth, copy);
            CurrentStation known = byMeter.get(key);
            Map<Constituent, WaveCurrent> all = new LinkedHashMap<>(known == null ? Map.of() : known.constants());
            if (Collections.disjoint(all.keySet(), row.constants().keySet())) {
                all.putAll(row.constants());
                byMeter.put(
                        key,
                        new CurrentStation(row.name(), row.lon(), row.lat(), row.level(), row.axis(), row.mean(), all));
                return;
            }
        }
    }

    private boolean add(CurrentStation station) {
        return station.constants().isEmpty() ? empty.add(station.name()) : stations.add(station);
    }

    private CurrentStation station(
            String name,
            double lon,
            double lat,
            String level,
            double axis,
            CurrentStation.Steady mean,
            Map<Constituent, WaveCurrent> constants) {
        String called = name.isBlank() && !Double.isNaN(lon + lat) ? Warnings.nameOf(lon, lat) : name;
        String word = level.strip().toLowerCase(Locale.ROOT);
        if (word.isEmpty() && !constants.isEmpty()) {
            unlevelled.add(called);
        } else if (!word.matches("|surface|(depth.?)?(mean|average)")) {
            throw new InputException("level is '" + level + "', and must be mean or surface.");
        }
        CurrentLevel own = word.equals("surface") ? CurrentLevel.SURFACE : CurrentLevel.MEAN;
        return new CurrentStation(called, Angles.wrap180(lon), lat, own, axis, mean, constants);
    }
}
