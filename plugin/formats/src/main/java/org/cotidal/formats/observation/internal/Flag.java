package org.cotidal.formats.observation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.report.DropCause;

/**
 * A column whose values reject heights. A flag that has no value rejects nothing.
 *
 * @param cause what the report calls those dropped
 */
public record Flag(Column column, DoublePredicate rejects, DropCause cause) {
    private static final Pattern BAD_MEANING = Pattern.compile(
            "(?iu).*(bad|fail|invalid|reject|doubtful|spike|wrong|missing|not.valid|improbable|suspect|questionable|erroneous|ongeldig|ungültig|mauvais"
                    + "|douteu|dudos|duvidos|inválid|rechazad|fehlerhaft|zweifelhaft|schlecht|slecht|hiaat|\\b(poor|mal[oa]|errato)\\b).*");

    /** The flags of Jason, Sentinel-3 and Sentinel-6, by their user handbooks, of Copernicus's level 2P, and of OpenADB. */
    private static final List<Rule> RULES = List.of(
            Rule.of("surf(ace)?_(type|class|classification_flag)", value -> value != 0, DropCause.NOT_SEA),
            Rule.of("ice_flag|rad_sea_ice_flag", value -> value == 1, DropCause.ICE),
            Rule.of("open_sea_ice_flag", value -> value >= 1 && value <= 3, DropCause.ICE),
            Rule.of("rain_flag", value -> value == 1, DropCause.RAIN),
            Rule.of(
                    "alt_qual(ity_flag)?|range_ocean_qual|qual_alt_1hz_range",
                    value -> value == 1,
                    DropCause.BAD_RANGE),
            Rule.of(
                    "rad_qual(ity_flag)?|geo_qual|geophysical_quality_flag",
                    value -> value == 1,
                    DropCause.BAD_CORRECTION),
            Rule.of("manoeuvre_flag", value -> value != 0, DropCause.MANOEUVRE),
            Rule.of("quality_ssha|validation_flag", value -> value == 1, DropCause.FLAGGED_BAD),
            // OpenADB's are bits. The others tell of depth and wave height, and are set on most good heights.
            Rule.of("oflags", value -> ((int) value & 16) != 0, DropCause.NOT_SEA),
            Rule.of("iflags", value -> ((int) value & 64) != 0, DropCause.ICE),
            Rule.of("iflags", value -> ((int) value & (8 | 128)) != 0, DropCause.BAD_RANGE),
            Rule.of("sflag|gflags", value -> value != 0, DropCause.BAD_CORRECTION));

    private record Rule(Pattern keys, DoublePredicate rejects, DropCause cause) {
        static Rule of(String names, DoublePredicate rejects, DropCause cause) {
            return new Rule(Pattern.compile(names.replace("_", "")), rejects, cause);
        }
    }

    /** The flags among {@code columns} whose names are those of altimetry products. */
    public static List<Flag> known(List<Column> columns) {
        return RULES.stream()
                .flatMap(rule -> columns.stream()
                        .filter(column -> rule.keys().matcher(column.key()).matches())
                        .map(column -> new Flag(column, rule.rejects(), rule.cause())))
                .toList();
    }

    /** A flag that explains itself as the CF conventions say (3.5), with a word for each value. */
    public static Flag described(Column column, double[] values, String meanings) {
        List<String> words = List.of(meanings.split("[\\s,]+"));
        double[] bad = IntStream.range(0, Math.min(values.length, words.size()))
                .filter(i -> isBad(words.get(i)))
                .mapToDouble(i -> values[i])
                .toArray();
        return new Flag(column, value -> Arrays.stream(bad).anyMatch(one -> one == value), DropCause.FLAGGED_BAD);
    }

    public static boolean isBad(String meaning) {
        return BAD_MEANING.matcher(meaning).matches();
    }

    /** Sets the rejected heights to NaN, and counts them. */
    public void apply(double[] values, double[] heights, Collector collector) {
        int count = 0;
        for (int i = 0; i < heights.length; i++) {
            if (!Double.isNaN(heights[i]) && !Double.isNaN(values[i]) && rejects.test(values[i])) {
                heights[i] = Double.NaN;
                count++;
            }
        }
        collector.drop(cause, count);
    }
}
