package org.cotidal.formats.observation.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.LengthUnit;

/**
 * The unit that a file states for a column, whatever its kind. "m/s" must be known for a speed, or its "m" would pass
 * for metres.
 *
 * @param text the unit as written
 * @param factor metres in a length, or pascals in a pressure; otherwise NaN
 */
public record Measure(Kind kind, String text, double factor) {
    /** What a unit measures. */
    public enum Kind {
        LENGTH,
        PRESSURE,
        SPEED,
        OTHER,
        /** It is labelled as a unit, but is none that is known. */
        UNKNOWN
    }

    private static final String WORD = "[\\p{IsLatin}\\p{IsCyrillic}\\p{IsGreek}]";
    private static final String LENGTHS = "(?:[cmk]?m|ft|feet|(?:centi|milli)?met(?:er|re)s?)";

    private static final Pattern SPEED = token(LENGTHS
            + "(?:(?: ?/ ?|[ _]per[ _])(?:s|sec|second|h|hr|hour)|_s|[ ._]?s\\^?-1)" + "|knots?|kts|mph|[cm]?mps|fps");

    private static final Pattern OTHER = token("(?:m|ft)\\^?3(?: ?/ ?\\w+|[ ._]?s\\S*)|cubic \\w+|cfs|cumecs?|l/s"
            + "|[°º] ?[cf]|deg(?:rees?)?[ _]?[cf]|celsius|fahrenheit|kelvin|psu|[mμu]?s/c?m|[mμu]g/l|kg/m3|[nf]tu|volts?"
            + "|[cm]?m/(?:d|day|a|yr|year)");

    /** Short forms that are units only when they stand alone, as in brackets. */
    private static final Pattern OTHER_ALONE = Pattern.compile(
            "[CFKV%°s]|m[AV]|Hz|(?:m|ft)\\^?[23]|(?i:deg(?:rees?)?|sec(?:onds?)?|min|counts?|ppt|ph|lux)");

    private static final Pattern PRESSURE = token(
            "[hkm] ?pa|[dm] ?bars?|(?:deci|milli)bars?|(?:hecto|kilo)?pascals?|psi[ag]?|(?:[cm]?m|ft|in) ?(?:h2[o0]|wc|ws|hg)");

    /** These are also words, as in "Columbia Bar" and "Erie PA". */
    private static final Pattern PRESSURE_ALONE = token("pa|bars?|mb|db|atm");

    private static final Pattern ABOUT_PRESSURE = Pattern.compile("(?i)pres|druck|druk|tryk");

    /** Pascals. Columns of water are the conventional ones, of fresh water at 4 degrees. */
    private static final Map<String, Double> PASCALS = Map.ofEntries(
            Map.entry("pa|pascals?", 1.0),
            Map.entry("hpa|mb|mbars?|millibars?|hectopascals?", 100.0),
            Map.entry("kpa|kilopascals?", 1e3),
            Map.entry("db|dbars?|decibars?", 1e4),
            Map.entry("bars?", 1e5),
            Map.entry("mpa", 1e6),
            Map.entry("atm", 101_325.0),
            Map.entry("psi[ag]?", 6894.757),
            Map.entry("m(h2.|w.)", 9806.65),
            Map.entry("cm(h2.|w.)", 98.0665),
            Map.entry("mm(h2.|w.)", 9.80665),
            Map.entry("ft(h2.|w.)", 2989.067),
            Map.entry("in(h2.|w.)", 249.0889),
            Map.entry("mmhg", 133.3224),
            Map.entry("cmhg", 1333.224),
            Map.entry("inhg", 3386.389));

    /** A word, after any fraction of it that is meant, as in "0.1 mm" and "1/100 ft". "Ft Myers" is a place. */
    private static final Pattern LENGTH = Pattern.compile("(?:(?<![\\d.,])(?:0[.,](?<zeros>0{0,3})1|1/1(?<tens>0{1,4})"
            + "|(?<named>(?i:tenth|hundredth|thousandth))s? of(?: an?)?) ?)?"
            + "(?<!" + WORD + ")(?!Ft\\.? \\p{Lu}\\p{Ll})(?<word>" + WORD + "++|[厘毫]?米|公分|メートル)(?!\\d(?!\\d))");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^()\\[\\]{}]*)[)\\]}]?");

    private static Pattern token(String spellings) {
        return Pattern.compile("(?iu)(?<!" + WORD + ")(?:" + spellings + ")(?!" + WORD + ")");
    }

    public static Measure of(LengthUnit unit) {
        return new Measure(Kind.LENGTH, unit.toString(), unit.metres());
    }

    /** The unit in a column's heading: in its brackets, or else after its first word. */
    public static Optional<Measure> inHeading(Heading heading) {
        String text = Normalizer.normalize(heading.text(), Normalizer.Form.NFKC);
        for (Matcher brackets = BRACKETS.matcher(text); brackets.find(); ) {
            Optional<Measure> found = find(brackets.group(1));
            if (found.isPresent()) {
                return found;
            }
        }
        String rest = BRACKETS.matcher(text).replaceAll(" ").strip().replaceFirst("^[\\p{L}\\p{N}]*", "");
        Optional<Measure> pressure = ABOUT_PRESSURE.matcher(text).find() && !text.matches("(?i).*(atm|baro|air).*")
                ? pressure(PRESSURE_ALONE.matcher(rest))
                : Optional.empty();
        return within(rest).or(() -> pressure).or(() -> heading.unit().map(Measure::of));
    }

    /** The unit in a text that is meant to be one, such as "cm" or "m above chart datum". */
    public static Optional<Measure> find(String unit) {
        String text = Normalizer.normalize(unit, Normalizer.Form.NFKC).strip();
        if (text.equalsIgnoreCase("in")) {
            return Optional.of(of(LengthUnit.INCH));
        } else if (OTHER_ALONE.matcher(text).matches()) {
            return Optional.of(new Measure(Kind.OTHER, text, Double.NaN));
        }
        Matcher alone = PRESSURE_ALONE.matcher(text);
        return alone.matches() ? pressure(alone.reset()) : within(text);
    }

    /** The same, which is of an unknown kind if need be. */
    public static Measure parse(String unit) {
        return find(unit).orElse(new Measure(Kind.UNKNOWN, unit, Double.NaN));
    }

    /** The first unit that no other word could be taken for. */
    private static Optional<Measure> within(String text) {
        Optional<Measure> first = Optional.empty();
        int start = Integer.MAX_VALUE;
        for (Pattern pattern : List.of(SPEED, OTHER, PRESSURE)) {
            Matcher unit = pattern.matcher(text);
            if (unit.find() && unit.start() < start) {
                start = unit.start();
                first = pattern == PRESSURE
                        ? pressure(unit.reset())
                        : Optional.of(
                                new Measure(pattern == SPEED ? Kind.SPEED : Kind.OTHER, unit.group(), Double.NaN));
            }
        }
        for (Matcher word = LENGTH.matcher(text); word.find() && word.start("word") < start; ) {
            double metres = metres(word.group("word"));
            if (!Double.isNaN(metres)) {
                return Optional.of(new Measure(Kind.LENGTH, word.group(), metres / Math.pow(10, decimals(word))));
            }
        }
        return first;
    }

    private static double metres(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "yd", "yards" -> 3 * LengthUnit.FOOT.metres();
            default -> LengthUnit.find(word).map(LengthUnit::metres).orElse(Double.NaN);
        };
    }

    private static int decimals(Matcher length) {
        if (length.group("named") != null) {
            return 1
                    + List.of("te", "hu", "th")
                            .indexOf(length.group("named").substring(0, 2).toLowerCase(Locale.ROOT));
        }
        return length.group("zeros") != null
                ? 1 + length.group("zeros").length()
                : Objects.toString(length.group("tens"), "").length();
    }

    private static Optional<Measure> pressure(Matcher unit) {
        if (!unit.find()) {
            return Optional.empty();
        }
        String name = unit.group().toLowerCase(Locale.ROOT).replace(" ", "");
        return PASCALS.entrySet().stream()
                .filter(known -> name.matches(known.getKey()))
                .map(known -> new Measure(Kind.PRESSURE, unit.group(), known.getValue()))
                .findFirst();
    }

    /** Empty for any but a plain unit of length. */
    public Optional<LengthUnit> length() {
        return Arrays.stream(LengthUnit.values())
                .filter(unit -> kind == Kind.LENGTH && unit.metres() == factor)
                .findFirst();
    }

    /** Whether it can be turned into a height of water. */
    public boolean givesHeight() {
        return kind == Kind.LENGTH || kind == Kind.PRESSURE;
    }
}
