package org.cotidal.formats.observation;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.formats.observation.internal.NamedTexts;
import org.cotidal.formats.observation.internal.ZoneInput;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about files that do not say it themselves. Null means "not given". What a file states is not
 * overruled, except for the name of a time zone.
 *
 * @param columns the names, or numbers from 1, of columns or variables, by their input's name, such as heightColumn;
 *     and the inputs sheet, layer and crs
 * @param keep for each column named, the values of the rows to keep
 * @param missingValue a further number that stands for "no value"; NaN for none
 * @param anomalies whether to leave a product's mean sea surface out
 * @param fromRange whether to build heights from altitude and range even where a height is stored
 * @param qualityFlags whether to drop what a product's flags reject
 * @param conventions those of heights whose file does not state them; its reference is not used
 * @param zoneInput which input gave {@code timeZone}
 * @param prefix what the names of these inputs begin with, where a process reads a second set of files; see {@link #input}
 */
public record ReadOptions(
        @Nullable ZoneId timeZone,
        @Nullable LengthUnit units,
        @Nullable TimeUnits timeUnits,
        @Nullable DateOrder dateOrder,
        @Nullable Character decimalMark,
        @Nullable Charset encoding,
        Map<String, String> columns,
        Map<String, List<String>> keep,
        double missingValue,
        boolean anomalies,
        boolean fromRange,
        boolean qualityFlags,
        Conventions conventions,
        ZoneInput zoneInput,
        String prefix) {

    private static final String SHEET = "sheet";

    /** Nothing said. */
    public static final ReadOptions NONE = parse(Map.of());

    /** Options whose zone is the input {@code timeZone}. */
    public ReadOptions(
            @Nullable ZoneId timeZone,
            @Nullable LengthUnit units,
            @Nullable TimeUnits timeUnits,
            @Nullable DateOrder dateOrder,
            @Nullable Character decimalMark,
            @Nullable Charset encoding,
            Map<String, String> columns,
            Map<String, List<String>> keep,
            double missingValue,
            boolean anomalies,
            boolean fromRange,
            boolean qualityFlags,
            Conventions conventions) {
        this(
                timeZone,
                units,
                timeUnits,
                dateOrder,
                decimalMark,
                encoding,
                columns,
                keep,
                missingValue,
                anomalies,
                fromRange,
                qualityFlags,
                conventions,
                ZoneInput.TIME_ZONE,
                "");
    }

    /** Reads the options from the texts of the process inputs with the same names. */
    public static ReadOptions parse(Map<String, String> inputs) {
        Map<String, String> columns = new HashMap<>(inputs);
        columns.keySet()
                .removeIf(name -> !name.endsWith("Column")
                        && !List.of(SHEET, "layer", "crs").contains(name));
        return new ReadOptions(
                NamedTexts.read(inputs, "timeZone", Zones::parse).orElse(null),
                NamedTexts.read(inputs, "units", LengthUnit::parse).orElse(null),
                NamedTexts.read(inputs, "timeUnits", TimeUnits::parse).orElse(null),
                NamedTexts.choice(inputs, "dateOrder", DateOrder.class).orElse(null),
                NamedTexts.read(inputs, "decimalMark", ReadOptions::parseDecimalMark)
                        .orElse(null),
                NamedTexts.read(inputs, "encoding", Charset::forName).orElse(null),
                Map.copyOf(columns),
                NamedTexts.read(inputs, "keep", ReadOptions::parseKeep).orElse(Map.of()),
                NamedTexts.read(inputs, "missingValue", Double::valueOf).orElse(Double.NaN),
                NamedTexts.read(inputs, "anomalies", Boolean::valueOf).orElse(false),
                NamedTexts.read(inputs, "fromRange", Boolean::valueOf).orElse(false),
                NamedTexts.read(inputs, "qualityFlags", Boolean::valueOf).orElse(true),
                NamedTexts.conventions(inputs));
    }

    /** The value of an input that is given as text, null if it is not; a refusal names the input. */
    public static <T> @Nullable T value(String input, @Nullable String text, Function<String, T> parser) {
        return text == null
                ? null
                : NamedTexts.read(Map.of(input, text.strip()), input, parser).orElse(null);
    }

    /** These options, asking that a product's tide be left out of its heights. */
    public ReadOptions withoutTide() {
        return with(
                new Conventions(
                        conventions.reference(), conventions.ellipsoid(), conventions.tideSystem(), TideKind.NONE),
                zoneInput,
                columns,
                prefix);
    }

    /** These options, with their zone from another input. */
    public ReadOptions withZoneFrom(ZoneInput input) {
        return with(conventions, input, columns, prefix);
    }

    /** These options, from inputs whose names begin with a word. */
    public ReadOptions withPrefix(String word) {
        return with(conventions, zoneInput, columns, word);
    }

    /** What messages should call an input: with the prefix "observed", timeZone is observedTimeZone. */
    public String input(String name) {
        return prefix.isEmpty() ? name : prefix + Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    /** These options, with one more column named. */
    ReadOptions withColumn(String input, String name) {
        Map<String, String> more = new HashMap<>(columns);
        more.put(input, name);
        return with(conventions, zoneInput, Map.copyOf(more), prefix);
    }

    private ReadOptions with(Conventions stated, ZoneInput input, Map<String, String> named, String start) {
        return new ReadOptions(
                timeZone,
                units,
                timeUnits,
                dateOrder,
                decimalMark,
                encoding,
                named,
                keep,
                missingValue,
                anomalies,
                fromRange,
                qualityFlags,
                stated,
                input,
                start);
    }

    /** The one sheet of a workbook to read; null for all. */
    public @Nullable String sheet() {
        return columns.get(SHEET);
    }

    /** Reads "point" or "comma". */
    public static Character parseDecimalMark(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new InputException("'" + text + "' is neither point nor comma.");
        };
    }

    /** Reads conditions such as "station=Brest;flag=1,2". */
    public static Map<String, List<String>> parseKeep(String text) {
        Map<String, List<String>> conditions = new LinkedHashMap<>();
        Pattern.compile(";").splitAsStream(text).forEach(condition -> {
            String[] sides = condition.split("=", 2);
            if (sides.length < 2) {
                throw new InputException("'" + condition + "' is not a condition such as flag=1,2.");
            }
            conditions.put(sides[0].strip(), List.of(sides[1].strip().split("\\s*,\\s*", -1)));
        });
        return conditions;
    }
}
