package org.cotidal.formats.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's dates and times, in the order of its rows, as UTC seconds since 2000-01-01. A time's own offset
 * comes before the column's zone. The hour that a region's clocks repeat in autumn is told by the row before it.
 */
public final class Timestamps {
    private static final long EPOCH_DAY = LocalDate.of(2000, 1, 1).toEpochDay();
    private static final List<Pattern> MONTHS = Stream.of(
                    "jan.*|ene.*|gen.*",
                    "f[eé][bv].*",
                    "m[aä]r.*|mrt",
                    "a[pbv]r.*",
                    "ma[yijg].*|mei",
                    "jun.*|juin|giu.*",
                    "jul.*|juil.*|lug.*",
                    "aug.*|ago.*|ao[uû]t",
                    "se[pt].*",
                    "o[ckut]t.*",
                    "nov.*",
                    "d[eéi][czs].*")
            .map(Pattern::compile)
            .toList();
    private static final String CLOCK =
            "(?<hour>\\d{1,2})(?:[:h]?(?<minute>\\d\\d)(?::?(?<second>\\d\\d(?:[.,]\\d+)?))?"
                    + "|:(?<m>\\d)(?::(?<s>\\d\\d?(?:\\.\\d+)?))?|:(?<mm>\\d\\d):(?<ss>\\d(?:\\.\\d+)?)"
                    + "|\\.(?<dotm>\\d\\d)(?:\\.(?<dots>\\d\\d))?)?"
                    + "(?: ?(?<half>[ap])\\.?m\\.?)?";
    private static final String ZONE = "(?: ?(?<zone>[a-z]{1,4}|(?:utc|gmt)? ?[+-]\\d{1,2}(?::?\\d\\d)?))?";
    private static final Pattern STAMP = Pattern.compile("(?iu)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
            + "(?:(?<a>\\d{1,4}|\\p{L}{3,9})(?<mark>\\.? |[-/.年])(?<b>\\d{1,2}|\\p{L}{3,9})(?:st|nd|rd|th)?"
            + "(?:[.,]? |[-/.月])(?<c>\\d{1,4})(?!\\d)日?|(?<compact>(?:1[89]|20)\\d{6}))"
            + "(?:(?:,? +|[T_:]?)" + CLOCK + ZONE + "| ?(?:Z|UTC))?");
    private static final Pattern COMPACT =
            Pattern.compile("(1[89]|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-4])([0-5]\\d){0,2})?");
    private static final Pattern CLOCK_ALONE = Pattern.compile("(?i)" + CLOCK + ZONE);
    private static final Pattern AFTER_CLOCK = Pattern.compile("[AP]M|UTC|GMT|[+-]\\d\\d:\\d\\d");

    private final @Nullable DateOrder order;
    private final ZoneId zone;
    private final boolean zoneKnown;
    private final UnaryOperator<String> inputs;
    private final Map<String, Optional<ZoneId>> offsets = new HashMap<>();
    private double previous = Double.NEGATIVE_INFINITY;
    private boolean usedZone;
    private boolean guessedCentury;

    /** {@code order} may be null while no date needs it. */
    public Timestamps(@Nullable DateOrder order, ZoneId zone) {
        this(order, zone, false);
    }

    /** The same; if the zone is known rather than assumed, it also serves times marked with an ambiguous one, as CST is. */
    public Timestamps(@Nullable DateOrder order, ZoneId zone, boolean zoneKnown) {
        this(order, zone, zoneKnown, UnaryOperator.identity());
    }

    /** The same; {@code inputs} gives the names by which messages call timeZone and dateOrder. */
    public Timestamps(@Nullable DateOrder order, ZoneId zone, boolean zoneKnown, UnaryOperator<String> inputs) {
        this.inputs = inputs;
        this.order = order;
        this.zone = zone;
        this.zoneKnown = zoneKnown;
    }

    private static Matcher stamp(String text) {
        // The usual spellings, of which there may be millions, are spared the search.
        boolean rare = text.length() >= 8
                && (text.charAt(1) == ':'
                        || text.charAt(2) == ':'
                        || Character.isLetter(text.charAt(2))
                        || (!Character.isDigit(text.charAt(4)) && digits(text, 5, 8) > 0)
                        || text.chars().anyMatch(c -> c > '~'));
        return STAMP.matcher(rare ? DateSpellings.usual(text) : text);
    }

    /** A date written with marks or a month's name; not one of digits alone, which may be a number. */
    static boolean looksLikeDate(String text) {
        Matcher stamp = stamp(text);
        return stamp.matches()
                && (stamp.group("a") == null
                        ? !text.matches("[\\d.,]+")
                        : Stream.of("a", "b").allMatch(part -> field(stamp.group(part)) >= 0)
                                && !text.matches("\\d{1,3} \\d+ \\d+.*"));
    }

    static boolean looksLikeClock(String text) {
        return text.contains(":") && CLOCK_ALONE.matcher(text).matches();
    }

    /** Whether {@code next} goes on with the date and time begun in {@code start}, after a blank. */
    static boolean continues(String start, String next) {
        return start.indexOf(':') < 0
                ? next.indexOf(':') > 0 && start.length() >= 6 && stamp(start).matches()
                : start.length() < 40 && AFTER_CLOCK.matcher(next).matches();
    }

    /** Whether the text is a valid date in digits alone, such as 20240131 or 202401311200. */
    public static boolean isCompact(String text) {
        return COMPACT.matcher(text).matches();
    }

    /** Whether the date is followed by a time of day. */
    public static boolean hasClock(String text) {
        Matcher stamp = stamp(CellKind.plain(text));
        return stamp.matches() && stamp.group("hour") != null;
    }

    /** Whether the date is in numbers and does not begin with a year of four digits. */
    public static boolean needsOrder(String text) {
        Matcher stamp = stamp(CellKind.plain(text));
        return stamp.matches()
                && stamp.group("a") != null
                && stamp.group("a").length() <= 2
                && isNumber(stamp.group("b"));
    }

    /** The order that this date shows, by a day past the 12th, or by the dots that only day-first dates have. */
    public static Optional<DateOrder> orderShown(String text) {
        Matcher stamp = stamp(CellKind.plain(text));
        if (!needsOrder(text) || !stamp.matches() || stamp.group("c").length() != 4) {
            return Optional.empty();
        } else if (field(stamp.group("b")) > 12) {
            return Optional.of(DateOrder.MDY);
        }
        boolean dayFirst = field(stamp.group("a")) > 12 || stamp.group("mark").startsWith(".");
        return dayFirst ? Optional.of(DateOrder.DMY) : Optional.empty();
    }

    /** Whether some time had no offset of its own, so that the column's zone mattered. */
    public boolean usedZone() {
        return usedZone;
    }

    /** Whether some year had two digits, and was put between 1950 and 2049. */
    public boolean guessedCentury() {
        return guessedCentury;
    }

    /** The time. Anything else is refused, without saying where. */
    public double parse(String text) {
        try {
            double quick = quick(text);
            return Double.isNaN(quick) ? careful(text) : quick;
        } catch (DateTimeException e) {
            throw new InputException("'" + text + "' is not a date and time that exists.", e);
        }
    }

    /** The time that the column's clocks show as {@code local} seconds since 2000-01-01. */
    public double fromLocal(double local) {
        usedZone = true;
        if (zone instanceof ZoneOffset fixed) {
            return local - fixed.getTotalSeconds();
        }
        LocalDateTime clock = LocalDateTime.ofInstant(Times.instant(local), ZoneOffset.UTC);
        List<ZoneOffset> valid = zone.getRules().getValidOffsets(clock);
        if (valid.isEmpty()) {
            throw new InputException(clock + " does not exist in " + zone + ", whose clocks went forward then. If the"
                    + " record keeps standard time all year, give its offset as " + inputs.apply("timeZone") + ".");
        }
        double first = local - valid.get(0).getTotalSeconds();
        double second = local - valid.get(valid.size() - 1).getTotalSeconds();
        previous = first <= previous && previous <= second ? second : first;
        return previous;
    }

    /** 2024-01-31T12:00:00, with optional decimals and Z; NaN for any other form. */
    private double quick(String text) {
        int end = text.length() - (text.endsWith("Z") ? 1 : 0);
        if ((end != 16 && end != 19 && (end < 21 || end > 28 || text.charAt(19) != '.'))
                || (text.charAt(4) != '-' && text.charAt(4) != '/')
                || text.charAt(7) != text.charAt(4)
                || (text.charAt(10) != 'T' && text.charAt(10) != ' ')
                || text.charAt(13) != ':'
                || (end > 16 && text.charAt(16) != ':')) {
            return Double.NaN;
        }
        int year = digits(text, 0, 4);
        int month = digits(text, 5, 7);
        int day = digits(text, 8, 10);
        int hour = digits(text, 11, 13);
        int minute = digits(text, 14, 16);
        int second = end > 16 ? digits(text, 17, 19) : 0;
        int decimals = end > 19 ? digits(text, 20, end) : 0;
        if ((year | month | day | hour | minute | second | decimals) < 0) {
            return Double.NaN;
        }
        int unit = 1;
        for (int i = 20; i < end; i++) {
            unit *= 10;
        }
        double local = local(LocalDate.of(year, month, day), hour, minute, second + (double) decimals / unit);
        return end < text.length() ? local : fromLocal(local);
    }

    private static int digits(String text, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    private double careful(String text) {
        Matcher stamp = stamp(text.length() > 64 ? "" : CellKind.plain(text));
        if (!stamp.matches()) {
            String shown = text.length() > 64 ? text.substring(0, 40) + "..." : text;
            throw new InputException("'" + shown + "' is not a date and time, such as 2024-01-31 12:00.");
        }
        int hour = (int) number(stamp, "hour");
        if (stamp.group("half") != null) {
            if (hour > 12) {
                throw new DateTimeException(text);
            }
            hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        double local = local(
                date(stamp),
                hour,
                (int) number(stamp, "minute", "m", "mm", "dotm"),
                number(stamp, "second", "s", "ss", "dots"));
        if (stamp.group("zone") == null) {
            return stamp.group("hour") == null && text.matches("(?i).*(Z|UTC)") ? local : fromLocal(local);
        }
        String mark = stamp.group("zone");
        if (offsets.computeIfAbsent(mark, Zones::find).orElse(null) instanceof ZoneOffset own) {
            return local - own.getTotalSeconds();
        } else if (!zoneKnown) {
            throw new InputException("'" + mark + "' does not name one time zone. Give " + inputs.apply("timeZone")
                    + ", such as UTC-6 or America/Chicago.");
        }
        return fromLocal(local);
    }

    private static boolean isNumber(String field) {
        return Character.isDigit(field.charAt(0));
    }

    private LocalDate date(Matcher stamp) {
        String compact = stamp.group("compact");
        if (compact != null) {
            return LocalDate.of(digits(compact, 0, 4), digits(compact, 4, 6), digits(compact, 6, 8));
        }
        String a = stamp.group("a");
        String b = stamp.group("b");
        String c = stamp.group("c");
        DateOrder used = isNumber(a) && a.length() > 2
                ? DateOrder.YMD
                : !isNumber(a) ? DateOrder.MDY : !isNumber(b) && order != DateOrder.YMD ? DateOrder.DMY : order;
        if (used == null) {
            throw new InputException("the order of day, month and year in '" + stamp.group() + "' cannot be told. Give "
                    + inputs.apply("dateOrder") + " as dmy, mdy or ymd.");
        }
        return switch (used) {
            case YMD -> LocalDate.of(year(a), field(b), field(c));
            case DMY -> LocalDate.of(year(c), field(b), field(a));
            case MDY -> LocalDate.of(year(c), field(a), field(b));
        };
    }

    private int year(String text) {
        int year = field(text);
        guessedCentury |= text.length() == 2;
        return text.length() != 2 ? year : year + (year < 50 ? 2000 : 1900);
    }

    /** A number, or the number of a month's name; -1 for any other word. */
    private static int field(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return IntStream.rangeClosed(1, 12)
                .filter(month -> MONTHS.get(month - 1)
                        .matcher(text.toLowerCase(Locale.ROOT))
                        .matches())
                .findFirst()
                .orElse(-1);
    }

    private static double number(Matcher stamp, String... groups) {
        for (String group : groups) {
            if (stamp.group(group) != null) {
                return Double.parseDouble(stamp.group(group).replace(',', '.'));
            }
        }
        return 0;
    }

    /** 24:00 is the next midnight, and a leap second runs into the next minute. */
    private static double local(LocalDate date, int hour, int minute, double second) {
        if (minute > 59 || second >= 61 || hour > 24 || (hour == 24 && minute + second > 0)) {
            throw new DateTimeException("No such time of day");
        }
        return (double) (date.toEpochDay() - EPOCH_DAY) * Times.DAY + hour * Times.HOUR + minute * 60.0 + second;
    }
}
