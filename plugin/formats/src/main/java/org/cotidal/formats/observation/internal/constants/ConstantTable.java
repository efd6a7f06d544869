package org.cotidal.formats.observation.internal.constants;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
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
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;

/**
 * Harmonic constants in a table. A long table has a row for each wave, as NOAA, Foreman and T_TIDE write it. A wide one
 * has a row for each place, and columns such as M2_amplitude and M2_phase, or none in a mere list of places.
 */
public final class ConstantTable {
    static final String AMPLITUDE = "amplitu?d?[eo]?|ampl?|ampiezza|a|h|ha|振幅";
    static final String PHASE = "fase|situation|遅角|phase(?:lag)?|greenwich(?:phase)?(?:lag)?|lag|pha?|g|hg|epoch";
    static final String ERROR = "error|err|sigma|(?:amplitude|amp)(?:error|err|sigma)";
    private static final String ROLES = "(" + AMPLITUDE + "|" + PHASE + "|" + ERROR + ")";
    private static final Pattern WAVE_FIRST = Pattern.compile("(.+?)" + ROLES);
    private static final Pattern WAVE_LAST = Pattern.compile(ROLES + "(.+)");

    /** A 95% interval's half-width in standard errors. */
    static final double INTERVAL = 1.96;

    private final Sheet sheet;
    private final ReadOptions options;
    private final StationBuilder builder = new StationBuilder();
    private final Map<String, Wave> wide = new LinkedHashMap<>();
    private final Optional<Column> lon;
    private final Optional<Column> lat;

    private record Wave(Column amplitude, Column phase, Optional<Column> error) {}

    public ConstantTable(Sheet sheet, ReadOptions options) {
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
                                                .filter(name ->
                                                        Constituent.find(name).isPresent())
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
        Optional<Column> names = waveNames();
        if (names.isPresent()) {
            readLong(names.get());
        } else {
            readWide();
        }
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

    /** The condition on "station" is left to {@link Observations}, which applies it to every format's names. */
    private void forEach(Consumer<List<String>> action) {
        Map<String, List<String>> conditions = new HashMap<>(options.keep());
        conditions.remove(Contents.STATION);
        sheet.forEach(conditions, action, () -> {});
    }

    private void readWide() {
        List<Consumer<List<String>>> waves = new ArrayList<>();
        wide.forEach((name, wave) -> {
            zone(wave.phase());
            waves.add(reader(wave, 1, row -> name));
        });
        Consumer<List<String>> finish = finisher(sheet.column("name|station|stationname|site|sitename"));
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
        zone(phase);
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
        forEach(row -> {
            List<String> key = Stream.of(station, lon, lat)
                    .flatMap(Optional::stream)
                    .map(column -> row.get(column.index()))
                    .toList();
            places.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
            if (cells.addAndGet(row.size()) % 10_000 < row.size()) {
                Limit.checkMemory(150.0 * cells.get(), "This table");
            }
        });
        Consumer<List<String>> finish = finisher(station);
        for (List<List<String>> rows : places.values()) {
            rows.forEach(row -> Contents.naming(sheet.table().name() + ", at " + row.get(names.index()), () -> {
                wave.accept(row);
                return row;
            }));
            finish.accept(rows.get(0));
        }
    }

    /** Foreman's programs and their heirs give frequencies in cycles an hour; NOAA has spellings of its own. */
    private Agency agency(Column names) {
        if (sheet.column("frequency|freq|snr").isPresent()
                && sheet.column("speed").isEmpty()) {
            return Agency.FOREMAN;
        }
        boolean noaa = sheet.column("speed").isPresent() && sheet.sample(names).containsAll(List.of("LAM2", "RHO"));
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
            builder.warn("No unit is stated, so amplitudes were taken for metres. If they are not, give units.");
        }
        return row -> builder.add(
                name.apply(row),
                amplitudes.read(row),
                degrees * phases.angle(row.get(wave.phase().index())),
                errors.map(column -> column.read(row) / errorsPerValue).orElse(Double.NaN));
    }

    private Consumer<List<String>> finisher(Optional<Column> named) {
        Notes notes = sheet.notes();
        Optional<Column> id = sheet.column("id|(station|site)(id|number|code)");
        // A list of stations is known by its identifiers, which is how other files refer to them.
        Optional<Column> name = holdsConstants() ? named.or(() -> id) : id.or(() -> named);
        ToDoubleFunction<List<String>> east =
                lon.map(column -> sheet.degrees(column, -360, 360)).orElse(row -> notes.lon());
        ToDoubleFunction<List<String>> north =
                lat.map(column -> sheet.degrees(column, -90, 90)).orElse(row -> notes.lat());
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

    private void zone(Column phase) {
        Optional<StatedZone> stated =
                StatedZone.of(sheet.heading(phase)).or(() -> sheet.notes().zone(options));
        ZoneId given = options.timeZone();
        if (stated.isPresent() && stated.get().zone().isEmpty() && given == null) {
            throw new InputException(
                    "its phases are for '" + stated.get().text() + "' time. Give timeZone, such as UTC-5.");
        }
        stated.filter(zone -> given == null).flatMap(StatedZone::doubt).ifPresent(builder::warn);
        builder.zone(stated.flatMap(StatedZone::zone).orElse(Objects.requireNonNullElse(given, ZoneOffset.UTC)));
    }
}
