package org.cotidal.formats.observation.internal.constants;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.Ellipse;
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
import org.cotidal.formats.observation.internal.StatedZone;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.observation.internal.TextFormat;
import org.cotidal.formats.observation.internal.current.SpeedUnit;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.internal.Spellings;

/**
 * Reads the constants of current stations: a result of AnalyzeCurrents, or a table with a row for each station, or for each
 * of its waves. A wave's columns give its east and north parts, its ellipse, or its part along the station's flood direction.
 */
public final class CurrentTable {
    /** After a wave's name: a component, what is given of it, and a unit that the heading's key has kept. */
    private static final Pattern PART = Pattern.compile("(?:(?<east>east(?:ward)?|u)|(?<north>north(?:ward)?|v))?"
            + "(?:(?<amplitude>amplitude|amp)|(?<phase>phase|pha)|(?<error>error)|(?<other>major|minor|inclination))"
            + "(?:[cm]?ms|knots|deg(?:rees)?)?");

    private static final String EXPECTED = "M2_east_amplitude, M2_east_phase, M2_north_amplitude and M2_north_phase;"
            + " or flood_direction, M2_amplitude and M2_phase; or M2_major, M2_minor, M2_inclination and M2_phase";

    /** Metres a second. Only a few tidal races have a wave as strong. */
    private static final double FASTEST = 6;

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
                    source + ": no station has the constants of a current. They need " + EXPECTED + ".");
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
        Optional<ToDoubleFunction<List<String>>> bearings = axis.map(column -> angle(sheet, column));
        Optional<Column> constituent = sheet.column("constituent|wave");
        Function<List<String>, Map<Constituent, Wave>> waves = Contents.naming(table.name(), () -> {
            if (constituent.isPresent()) {
                return wavesByRow(sheet, constituent.get());
            }
            Map<Constituent, Wave> all = waves(sheet, axis.isPresent());
            return row -> all;
        });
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
                    own.forEach((wave, columns) ->
                            columns.read(wave, bearing, row).ifPresent(current -> constants.put(wave, current)));
                    boolean whole = constants.keySet().stream()
                            .allMatch(wave -> own.get(wave).whole(row).isPresent());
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
                            constituent.isEmpty()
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

    /** The readers of one wave's columns, by names such as {@code east amplitude}. */
    private record Wave(Map<String, ToDoubleFunction<List<String>>> columns) {
        private double value(String name, List<String> row) {
            return columns.getOrDefault(name, unused -> Double.NaN).applyAsDouble(row);
        }

        private Harmonic part(String part, List<String> row) {
            return Harmonic.polar(
                    value(part + "amplitude", row), value(part + "phase", row), value(part + "error", row));
        }

        /** Empty if the row has nothing of the wave; refused if it has too little. */
        Optional<WaveCurrent> read(Constituent wave, double bearing, List<String> row) {
            Optional<WaveCurrent> found = whole(row).or(() -> known(WaveCurrent.toward(bearing, part("", row))));
            if (found.isEmpty() && columns.keySet().stream().anyMatch(name -> !Double.isNaN(value(name, row)))) {
                throw new InputException(
                        wave + " lacks a value. It needs " + EXPECTED.replace("M2", wave.name()) + ".");
            }
            return found;
        }

        Optional<WaveCurrent> whole(List<String> row) {
            Ellipse ellipse = new Ellipse(
                    value("major", row), value("minor", row), value("inclination", row), value("phase", row));
            return known(new WaveCurrent(part("east", row), part("north", row)))
                    .or(() -> known(new WaveCurrent(ellipse.east(), ellipse.north())));
        }

        private static Optional<WaveCurrent> known(WaveCurrent current) {
            return Optional.of(current).filter(own -> !Double.isNaN(own.amplitude()));
        }
    }

    /** For a table whose rows name their waves, and whose headings do not. */
    private Function<List<String>, Map<Constituent, Wave>> wavesByRow(Sheet sheet, Column names) {
        Map<Constituent, Wave> known = new HashMap<>();
        Function<Constituent, Wave> readers = wave -> {
            Wave own = new Wave(new LinkedHashMap<>());
            for (Column column : sheet.columns()) {
                Matcher part = PART.matcher(column.key());
                if (part.matches()) {
                    own.columns.put(role(part), reader(sheet, column, part, wave));
                }
            }
            return own;
        };
        return row -> {
            Optional<Constituent> wave = Constituent.find(row.get(names.index()));
            if (wave.isEmpty()) {
                warnings.add(sheet.table().name() + ": '" + row.get(names.index())
                        + "' is no known wave, and its rows were not used.");
            }
            return wave.map(own -> Map.of(own, known.computeIfAbsent(own, readers)))
                    .orElse(Map.of());
        };
    }

    private Map<Constituent, Wave> waves(Sheet sheet, boolean hasAxis) {
        Map<Constituent, Wave> waves = new LinkedHashMap<>();
        List<Column> unknown = new ArrayList<>();
        for (Column column : sheet.columns()) {
            String key = column.key();
            boolean named = false;
            boolean taken = false;
            // Where a wave's name ends is not shown: MSFAMP is MSf's, and M2UAMP is M2's.
            for (int end = key.length() - 1; end > 0 && !taken; end--) {
                Matcher part = PART.matcher(key.substring(end));
                Optional<Constituent> wave =
                        part.matches() ? Constituent.find(key.substring(0, end)) : Optional.empty();
                named |= part.matches();
                if (wave.isPresent()) {
                    taken = true;
                    waves.computeIfAbsent(wave.get(), unused -> new Wave(new LinkedHashMap<>()))
                            .columns()
                            .put(role(part), reader(sheet, column, part, wave.get()));
                }
            }
            if (named && !taken) {
                unknown.add(column);
            }
        }
        if (waves.isEmpty()
                || (!hasAxis && waves.values().stream().allMatch(wave -> wave.columns.containsKey("amplitude")))) {
            throw new InputException(
                    "it needs columns such as " + EXPECTED + ". It has " + Column.list(sheet.columns()) + ".");
        }
        if (!unknown.isEmpty()) {
            warnings.add(sheet.table().name() + ": these columns are of no known wave, and were not used: "
                    + Column.list(unknown) + ".");
        }
        return waves;
    }

    private static String role(Matcher part) {
        return Stream.of("east", "north", "amplitude", "phase", "error")
                        .filter(group -> part.group(group) != null)
                        .reduce("", String::concat)
                + Optional.ofNullable(part.group("other")).orElse("");
    }

    private ToDoubleFunction<List<String>> reader(Sheet sheet, Column column, Matcher part, Constituent wave) {
        if (part.group("phase") != null) {
            ToDoubleFunction<List<String>> stated = angle(sheet, column);
            double shift = wave.speed() * hoursEast(sheet, column);
            return row -> stated.applyAsDouble(row) - shift;
        }
        if ("inclination".equals(part.group("other"))) {
            return angle(sheet, column);
        }
        Numbers numbers = sheet.numbers(column);
        double unit = SpeedUnit.find(column.name())
                .or(() -> sheet.measure(column).map(measure -> SpeedUnit.parse(measure.text())))
                .orElse(SpeedUnit.METRES)
                .metresASecond();
        boolean signed = "minor".equals(part.group("other"));
        return row -> {
            double speed = unit * numbers.parse(row.get(column.index()));
            if (Math.abs(speed) > FASTEST || (speed < 0 && !signed)) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "'%s' is %.3g m/s, which no tidal current's is. Put any other unit in the heading, as in '%1$s (cm/s)'.",
                        column.name(),
                        speed));
            }
            return speed;
        };
    }

    private double hoursEast(Sheet sheet, Column phase) {
        StationBuilder zones = new StationBuilder();
        zones.zone(
                StatedZone.of(sheet.heading(phase))
                        .or(() -> sheet.notes().zone(ReadOptions.NONE))
                        .orElse(null),
                ReadOptions.NONE,
                sheet.notes().lon(),
                sheet.notes().lat());
        warnings.addAll(zones.warnings());
        return zones.hoursEast();
    }

    private static ToDoubleFunction<List<String>> angle(Sheet sheet, Column column) {
        Numbers numbers = sheet.numbers(column);
        return row -> {
            double degrees = numbers.angle(row.get(column.index()));
            if (Math.abs(degrees) > 720) {
                throw new InputException(
                        "'" + column.name() + "' is " + row.get(column.index()) + ", which is no angle in degrees.");
            }
            return degrees;
        };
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
