package org.cotidal.engine.quality;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows to be wrong with a record. The clock's zone is put right first, and all periods then refer to
 * the times before any shift, as the findings of an analysis without the shifts do.
 *
 * @param clockZone the zone whose clocks the times show, though they were read as UTC; null when they are right
 * @param timeShifts minutes to add to the times; those that overlap add up
 * @param heightShifts metres to add to the heights
 * @param excluded periods whose heights are left out, both ends included
 */
public record Corrections(
        @Nullable ZoneId clockZone, List<Period> timeShifts, List<Period> heightShifts, List<Period> excluded) {
    public static final Corrections NONE = new Corrections(null, List.of(), List.of(), List.of());

    /** Minutes in a year, and metres to the deepest sea floor: a greater shift is a slip of the keyboard. */
    private static final double GREATEST_TIME_SHIFT = 527_040;

    private static final double GREATEST_HEIGHT_SHIFT = 11_000;

    public Corrections {
        timeShifts = List.copyOf(timeShifts);
        heightShifts = List.copyOf(heightShifts);
        excluded = List.copyOf(excluded);
    }

    /**
     * Reads the inputs of the same names. A shift is {@code from=amount}, {@code from/to=amount} or {@code /to=amount};
     * an exclusion is {@code from/to}, {@code from/}, {@code /to}, one time or one day. Entries are parted by commas or
     * semicolons.
     */
    public static Corrections parse(
            @Nullable ZoneId clockZone,
            @Nullable String timeShifts,
            @Nullable String heightShifts,
            @Nullable String exclude) {
        return new Corrections(
                clockZone,
                entries(timeShifts).stream()
                        .map(entry -> shift("timeShifts", entry, "minutes", "-60", GREATEST_TIME_SHIFT))
                        .toList(),
                entries(heightShifts).stream()
                        .map(entry -> shift("heightShifts", entry, "metres", "-0.5", GREATEST_HEIGHT_SHIFT))
                        .toList(),
                entries(exclude).stream().map(Corrections::exclusion).toList());
    }

    /**
     * The UTC of times, given in the order of their file. The hour that clocks repeat in autumn is told by the time
     * before it.
     */
    public double[] inUtc(double[] times) {
        if (clockZone == null) {
            return times;
        }
        double[] utc = new double[times.length];
        for (int i = 0; i < utc.length; i++) {
            ZonedDateTime clock = LocalDateTime.ofInstant(Times.instant(times[i]), ZoneOffset.UTC)
                    .atZone(clockZone);
            double first = Times.seconds(clock.toInstant());
            double second = Times.seconds(clock.withLaterOffsetAtOverlap().toInstant());
            utc[i] = i > 0 && first <= utc[i - 1] && utc[i - 1] < second ? second : first;
        }
        return utc;
    }

    public boolean excludes(double time) {
        for (int i = 0; i < excluded.size(); i++) {
            if (time >= excluded.get(i).from && time <= excluded.get(i).to) {
                return true;
            }
        }
        return false;
    }

    /** The times, shifted. */
    public double[] times(double[] times) {
        return add(timeShifts, 60, times, times);
    }

    /** The heights, shifted. */
    public double[] heights(double[] times, double[] heights) {
        return add(heightShifts, 1, times, heights);
    }

    private static double[] add(List<Period> shifts, double unit, double[] times, double[] values) {
        double[] sums = shifts.isEmpty() ? values : values.clone();
        for (Period shift : shifts) {
            Arrays.setAll(
                    sums, i -> sums[i] + (times[i] >= shift.from && times[i] < shift.to ? unit * shift.amount : 0));
        }
        return sums;
    }

    private static List<String> entries(@Nullable String text) {
        return Pattern.compile("[,;]")
                .splitAsStream(Objects.toString(text, ""))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    private static Period shift(String input, String entry, String unit, String example, double greatest) {
        String refusal = input + ": '" + entry + "' is not a time with the " + unit + " to add from then on, such as"
                + " 2024-03-18T00:00Z=" + example + ", or a period with them, such as 2024-03-18/2024-04-02=" + example
                + ".";
        String[] sides = entry.split("=", -1);
        if (sides.length != 2) {
            throw new InputException(refusal);
        }
        try {
            double amount = Double.parseDouble(sides[1]);
            if (!(Math.abs(amount) <= greatest)) {
                throw new InputException(refusal);
            }
            return period(input, sides[0].contains("/") ? sides[0] : sides[0] + "/", amount, 0);
        } catch (NumberFormatException | DateTimeException e) {
            throw new InputException(refusal, e);
        }
    }

    private static Period exclusion(String entry) {
        try {
            return period("exclude", entry.contains("/") ? entry : entry + "/" + entry, 0, Times.DAY - 0.001);
        } catch (DateTimeException e) {
            throw new InputException(
                    "exclude: '" + entry + "' is not a period such as 2024-03-10T06:00Z/2024-03-17, a day or a time.",
                    e);
        }
    }

    /** {@code intoDay} is the seconds that are added to an end that is a date alone. */
    private static Period period(String input, String text, double amount, double intoDay) {
        String[] ends = text.split("/", 2);
        double from = ends[0].isBlank() ? Double.NEGATIVE_INFINITY : time(ends[0], 0);
        double to = ends[1].isBlank() ? Double.POSITIVE_INFINITY : time(ends[1], intoDay);
        if (to < from) {
            throw new InputException(input + ": the period " + text + " ends before it starts.");
        }
        return new Period(from, to, amount);
    }

    private static double time(String text, double intoDay) {
        String iso = text.strip().toUpperCase(Locale.ROOT).replace(' ', 'T');
        if (!iso.contains("T")) {
            return Times.seconds(LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC)) + intoDay;
        }
        return Times.seconds(OffsetDateTime.parse(iso.matches(".*T.*[Z+-].*") ? iso : iso + "Z")
                .toInstant());
    }

    /** From one time to another, either of which may be infinite. A shift stops just before {@code to}. */
    public record Period(double from, double to, double amount) {}
}
