package org.cotidal.formats.observation.internal.constants;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.NamedTexts;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.StatedZone;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.internal.Spellings;

/**
 * Harmonic constants in a table. A long table has a row for each wave, as NOAA, Foreman and T_TIDE write it. A wide one
 * has a row for each place, and columns such as M2_amplitude and M2_phase, or none in a mere list of places.
 */
public final class ConstantTable {
    static final String AMPLITUDE = Spellings.of("amplitude");
    static final String PHASE = Spellings.of("phase");
    static final String ERROR = Spellings.of("amplitude.error");
    private static final String ROLES = "(" + AMPLITUDE + "|" + PHASE + "|" + ERROR + ")";
    private static final Pattern WAVE_FIRST = Pattern.compile("(.+?)" + ROLES);
    private static final Pattern WAVE_LAST = Pattern.compile(ROLES + "(.+)");

    /** A 95% interval's half-width in standard errors. */
    static final double INTERVAL = 1.96;

    private final Sheet sheet;
    private final ReadOptions options;
    private final StationBuilder builder;
    private final Map<String, Wave> wide = new LinkedHashMap<>();
    private final Optional<Column> lon;
    private final Optional<Column> lat;

    private record Wave(Column amplitude, Column phase, Optional<Column> error) {}

    public ConstantTable(Sheet sheet, ReadOptions options) {
        this(sheet, options, new StationBuilder());
    }

    /** One of a file's tables, which share a {@code builder}. */
    ConstantTable(Sheet sheet, ReadOptions options, StationBuilder builder) {
        this.builder = builder;
        this.sheet = sheet;
        this.options = options;
        this.lon = Role.LONGITUDE.first(sheet.columns()).or(() -> given("lonColumn"));
        this.lat = Role.LATITUDE.first(sheet.columns()).or(() -> given("latColumn"));
        Map<String, Map<String, Column>> parts = new LinkedHashMap<>();
        for (Column column : sheet.columns()) {
            Matcher first = WAVE_FIRST.matcher(column.key());
            Matcher last = WAVE_LAST.matcher(column.key());
            if (first.matches() && Constituent.find(first.group(1)).isPresent()) {
                parts.computeIfAbsent(first.group(1), wave -> new HashMap<>()).put(first.group(2), column);
            } else if (last.matches() && Constituent.find(last.group(2)).isPresent()) {
                parts.computeIfAbsent(last.group(2), wave -> new HashMap<>()).put(last.group(1), column);
            }
        }
        parts.forEach((wave, columns) -> part(columns, AMPLITUDE).ifPresent(amplitude -> part(columns, PHASE)
                .ifPresent(phase -> wide.put(wave, new Wave(amplitude, phase, part(columns, ERROR))))));
    }

    /** Whether the names of columns include an amplitude and a phase, of one wave or of any. */
    static boolean areHeadings(List<String> names) {
        List<String> roles = names.stream()
                .map(name -> Heading.of(name).key())
                .map(key -> {
                    Matcher first = WAVE_FIRST.matcher(key);
                    Matcher last = WAVE_LAST.matcher(key);
                    return first.matches() && Constituent.find(first.group(1)).isPresent()
                            ? first.group(2)
                            : last.matches() && Constituent.find(last.group(2)).isPresent() ? last.group(1) : key;
                })
                .toList();
        return Stream.of(AMPLITUDE, PHASE).allMatch(role -> roles.stream().anyMatch(key -> key.matches(role)));
    }

    private Optional<Column> given(String input) {
        return Column.given(options, input).map(name -> Column.named(input, name, sheet.columns()));
    }

    private static Optional<Column> part(Map<String, Column> columns, String role) {
        return columns.entrySet().stream()
                .filter(part -> part.getKey().matches(role))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The column of a long table that names the waves. */
    private Optional<Column> waveNames() {
        return sheet.column(AMPLITUDE).isEmpty() || sheet.column(PHASE).isEmpty()
                ? Optional.empty()
                : sheet.columns(CellKind.WORD).stream()
                        .filter(column -> 3
                                        * sheet.sample(column).stream()
                                                .filter(name -> Constituent.find(StationBuilder.bare(name))
                                                        .isPresent())
                                                .count()
                                >= Math.min(30, sheet.sample(column).size()))
                        .findFirst();
    }

    public boolean holdsConstants() {
        return !wide.isEmpty() || waveNames().isPresent();
    }

    public boolean holdsPlaces() {
        return lon.isPresent() && lat.isPresent();
    }

    public Contents.Stations read() {
        take();
        return holdsConstants() ? build() : build().listedIn(sheet);
    }

    /** A column that shows the table to be of currents: a component's amplitude, or an axis beside amplitudes in no length. */
    private Optional<Column> currents() {
        Optional<Column> component = sheet.column(Spellings.of("current.amplitude"));
        if (!holdsConstants()) {
            return component;
        }
        boolean lengths = Stream.concat(wide.values().stream().map(Wave::amplitude), sheet.column(AMPLITUDE).stream())
                .anyMatch(column -> sheet.unit(column).isPresent());
        return sheet.column(Spellings.of("current.axis")).filter(column -> !lengths && component.isEmpty());
    }

    /** Hands the rows to the builder. */
    void take() {
        Optional<Column> currents = currents();
        if (currents.isPresent()) {
            builder.warn(
                    sheet.table().name() + " has '" + currents.get().name() + "', so its constants are those of"
                            + " currents, which FitModel and Validate take as `currents`. If they are heights, put their unit in their headings.");
            wide.clear();
        }
        Optional<Column> names = waveNames().filter(column -> currents.isEmpty());
        if (names.isPresent()) {
            readLong(names.get());
        } else {
            readWide();
        }
        if (holdsConstants()) {
            builder.offsets(
                    sheet.notes().station(),
                    Stream.concat(
                            sheet.columns().stream()
                                    .filter(column -> !sheet.sample(column).isEmpty())
                                    .map(Column::name),
                            sheet.notes().labels()));
        }
        builder.endTable();
    }

    /** All that the builder has taken. */
    Contents.Stations build() {
        Map<String, String> stated = new HashMap<>();
        Map.of(
                        "reference",
                        "reference",
                        "ellipsoid",
                        "ellipsoid",
                        "tideSystem",
                        "tidesystem",
                        "tideKind",
                        "tide|tidekind")
                .forEach((name, keys) -> sheet.column(keys)
                        .flatMap(column -> sheet.sample(column).stream().findFirst())
                        .filter(text -> sheet.column("tidesystem").isPresent())
                        .ifPresent(text -> stated.put(name, text)));
        String format = holdsConstants() ? "table of constants" : "list of places";
        return builder.build(sheet.table().name(), format, NamedTexts.conventions(stated));
    }

    /** Those of {@code keep} but the one on "station", which {@link Observations} applies to every format's names. */
    public static Map<String, List<String>> conditions(ReadOptions options) {
        Map<String, List<String>> conditions = new HashMap<>(options.keep());
        conditions.remove(Contents.STATION);
        return conditions;
    }

    private void forEach(Consumer<List<String>> action) {
        sheet.forEach(conditions(options), action, () -> {});
        sheet.passedOver().ifPresent(doubt -> builder.warn(doubt.code(), doubt.message()));
    }

    private void readWide() {
        List<Consumer<List<String>>> waves = new ArrayList<>();
        wide.forEach((name, wave) -> {
            Consumer<List<String>> add = reader(wave, 1, row -> name.toUpperCase(Locale.ROOT));
            waves.add(zone(wave.phase()).andThen(add));
        });
        Consumer<List<String>> finish = finisher(sheet.column(Spellings.of("station.name")));
        forEach(row -> {
            waves.forEach(wave -> wave.accept(row));
            finish.accept(row);
        });
    }

    private void readLong(Column names) {
        List<Column> phases = sheet.columns().stream()
                .filter(column -> column.key().matches(PHASE))
                .toList();
        Column phase = phases.stream()
                .filter(column -> sheet.heading(column).zone().matches("(?i)utc|gmt"))
                .findFirst()
                .orElse(phases.get(0));
        Consumer<List<String>> zone = zone(phase);
        builder.agency(agency(names));
        Optional<Column> error = sheet.column(ERROR);
        // T_TIDE and UTide, whose tables have a signal-to-noise ratio, give 95% intervals.
        double errors = sheet.column("snr").isPresent() ? INTERVAL : 1;
        Consumer<List<String>> wave = reader(
                new Wave(sheet.column(AMPLITUDE).orElseThrow(), phase, error), errors, row -> row.get(names.index()));
        List<Column> others =
                sheet.columns().stream().filter(column -> !column.equals(names)).toList();
        Optional<Column> station = Role.GROUP.first(others).or(() -> others.stream()
                .filter(column -> column.key().equals("name"))
                .findFirst());
        AtomicLong cells = new AtomicLong();
        Map<List<String>, List<List<String>>> places = new LinkedHashMap<>();
        List<Column> keys =
                Stream.of(station, lon, lat).flatMap(Optional::stream).toList();
        List<String> above = new ArrayList<>(Collections.nCopies(keys.size(), ""));
        forEach(row -> {
            List<String> own =
                    keys.stream().map(column -> row.get(column.index())).toList();
            // A station's name and position may stand on its first row alone, as under merged cells.
            if (IntStream.range(0, own.size())
                    .anyMatch(i -> !own.get(i).isEmpty() && !own.get(i).equals(above.get(i)))) {
                Collections.copy(above, own);
            }
            List<String> key = List.copyOf(above);
            places.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
            if (cells.addAndGet(row.size()) % 10_000 < row.size()) {
                Limit.checkMemory(150.0 * cells.get(), "This table");
            }
        });
        Consumer<List<String>> finish = finisher(station);
        for (List<List<String>> rows : places.values()) {
            zone.accept(rows.get(0));
            rows.forEach(row -> Contents.naming(sheet.table().name() + ", at " + row.get(names.index()), () -> {
                wave.accept(row);
                return row;
            }));
            finish.accept(rows.get(0));
        }
    }

    /**
     * Foreman's programs and their heirs give frequencies in cycles an hour, or else Sa the speed of the anomalistic year,
     * 0.0410667 degrees an hour. NOAA has spellings of its own.
     */
    private Agency agency(Column names) {
        Optional<Column> speed = sheet.column("speed");
        if (speed.isEmpty()
                ? sheet.column("frequency|freq|snr").isPresent()
                : sheet.sample(speed.get()).stream().anyMatch(cell -> cell.matches("0?[.,]04106(6[67]\\d*|7)"))) {
            return Agency.FOREMAN;
        }
        boolean noaa = speed.isPresent() && sheet.sample(names).containsAll(List.of("LAM2", "RHO"));
        return noaa ? Agency.NOAA : Agency.SCHUREMAN;
    }

    private Consumer<List<String>> reader(Wave wave, double errorsPerValue, Function<List<String>, String> name) {
        LengthUnit unit =
                sheet.unit(wave.amplitude()).orElse(Objects.requireNonNullElse(options.units(), LengthUnit.METRE));
        TableLengths amplitudes = new TableLengths(sheet, wave.amplitude(), unit, options);
        amplitudes.conversion().ifPresent(builder::warn);
        Numbers phases = sheet.numbers(wave.phase());
        Optional<TableLengths> errors = wave.error().map(column -> new TableLengths(sheet, column, unit, options));
        double degrees = wave.phase().name().matches("(?i).*[^a-z]rad(ians)?\\W*") ? Math.toDegrees(1) : 1;
        if (sheet.measure(wave.amplitude()).isEmpty()
                && options.units() == null
                && !wave.amplitude().name().endsWith("_amplitude")) {
            builder.warn(
                    Warning.Code.ASSUMED_UNIT,
                    "No unit is stated, so amplitudes were taken for metres. If they are not, give units.");
        }
        return row -> builder.add(
                name.apply(row),
                amplitudes.read(row),
                degrees * phases.angle(row.get(wave.phase().index())),
                errors.map(column -> column.read(row) / errorsPerValue).orElse(Double.NaN));
    }

    private Consumer<List<String>> finisher(Optional<Column> named) {
        Notes notes = sheet.notes();
        Optional<Column> id = sheet.column(Spellings.of("station.id"));
        // A list of stations is known by its identifiers, which is how other files refer to them.
        Optional<Column> name = holdsConstants() ? named.or(() -> id) : id.or(() -> named);
        ToDoubleFunction<List<String>> east = east();
        ToDoubleFunction<List<String>> north = north();
        Optional<Column> pass = Role.PASS.first(sheet.columns(CellKind.NUMBER));
        Optional<TableLengths> mean = sheet.column("mean|z0|msl")
                .map(column -> new TableLengths(
                        sheet, column, Objects.requireNonNullElse(options.units(), LengthUnit.METRE), options));
        String standard = notes.station();
        return row -> builder.finish(
                name.map(column -> row.get(column.index())).orElse(standard),
                east.applyAsDouble(row),
                north.applyAsDouble(row),
                pass.map(column -> Numbers.plain().parse(row.get(column.index())))
                        .filter(Double::isFinite)
                        .map(Double::intValue)
                        .orElse(null),
                mean.map(column -> column.read(row)).orElse(Double.NaN));
    }

    private ToDoubleFunction<List<String>> east() {
        double noted = sheet.notes().lon();
        return lon.map(column -> sheet.degrees(column, -360, 360)).orElse(row -> noted);
    }

    private ToDoubleFunction<List<String>> north() {
        double noted = sheet.notes().lat();
        return lat.map(column -> sheet.degrees(column, -90, 90)).orElse(row -> noted);
    }

    /** Tells the builder the zone of a row's phase. */
    private Consumer<List<String>> zone(Column phase) {
        StatedZone stated = StatedZone.of(sheet.heading(phase))
                .or(() -> sheet.notes().zone(options))
                .orElse(null);
        if (stated == null || !stated.dependsOnPlace()) {
            return row -> builder.zone(stated, options, Double.NaN, Double.NaN);
        }
        ToDoubleFunction<List<String>> east = east();
        ToDoubleFunction<List<String>> north = north();
        return row -> builder.zone(stated, options, east.applyAsDouble(row), north.applyAsDouble(row));
    }
}
