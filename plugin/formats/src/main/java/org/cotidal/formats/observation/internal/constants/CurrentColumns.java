package org.cotidal.formats.observation.internal.constants;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.currents.Ellipse;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.StatedZone;
import org.cotidal.formats.observation.internal.current.SpeedUnit;
import org.cotidal.formats.table.Numbers;

/** The columns of a table that hold the waves of currents: which they are, and their units and time zone. */
final class CurrentColumns {
    /** After a wave's name: a component, what is given of it, and a unit that the heading's key has kept. */
    private static final Pattern PART = Pattern.compile("(?:(?<east>east(?:ward)?|u)|(?<north>north(?:ward)?|v))?"
            + "(?:(?<amplitude>amplitude|amp)|(?<phase>phase|pha)|(?<error>error)|(?<other>major|minor|inclination))"
            + "(?:[cm]?ms|knots|deg(?:rees)?)?");

    static final String EXPECTED = "M2_east_amplitude, M2_east_phase, M2_north_amplitude and M2_north_phase;"
            + " or flood_direction, M2_amplitude and M2_phase; or M2_major, M2_minor, M2_inclination and M2_phase";

    /** Metres a second. Only a few tidal races have a wave as strong. */
    private static final double FASTEST = 6;

    private final Sheet sheet;
    private final List<String> warnings;

    CurrentColumns(Sheet sheet, List<String> warnings) {
        this.sheet = sheet;
        this.warnings = warnings;
    }

    /** The readers of one wave's columns, by names such as {@code east amplitude}. */
    record Wave(Map<String, ToDoubleFunction<List<String>>> columns) {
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

    /** The waves that each row may hold. */
    Function<List<String>, Map<Constituent, Wave>> waves(boolean hasAxis) {
        return waveNames().map(this::wavesByRow).orElseGet(() -> {
            Map<Constituent, Wave> all = wavesByHeading(hasAxis);
            return row -> all;
        });
    }

    /** The column in which each row names its wave, if there is one. */
    Optional<Column> waveNames() {
        return sheet.column("constituent|wave");
    }

    /** For a table whose rows name their waves, and whose headings do not. */
    private Function<List<String>, Map<Constituent, Wave>> wavesByRow(Column names) {
        Map<Constituent, Wave> known = new HashMap<>();
        Function<Constituent, Wave> readers = wave -> {
            Wave own = new Wave(new LinkedHashMap<>());
            for (Column column : sheet.columns()) {
                Matcher part = PART.matcher(column.key());
                if (part.matches()) {
                    own.columns.put(role(part), reader(column, part, wave));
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

    private Map<Constituent, Wave> wavesByHeading(boolean hasAxis) {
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
                            .put(role(part), reader(column, part, wave.get()));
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

    private ToDoubleFunction<List<String>> reader(Column column, Matcher part, Constituent wave) {
        if (part.group("phase") != null) {
            ToDoubleFunction<List<String>> stated = angle(column);
            double shift = wave.speed() * hoursEast(column);
            return row -> stated.applyAsDouble(row) - shift;
        }
        if ("inclination".equals(part.group("other"))) {
            return angle(column);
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

    private double hoursEast(Column phase) {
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

    ToDoubleFunction<List<String>> angle(Column column) {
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
}
