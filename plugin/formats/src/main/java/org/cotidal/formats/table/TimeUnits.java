package org.cotidal.formats.table;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;

/**
 * The meaning of times that are numbers: CF's "days since 1950-01-01" (CF conventions 4.4), or a well-known count.
 *
 * @param unit seconds in one step
 * @param epoch the time of zero, in seconds since 2000-01-01
 * @param zoned whether the epoch is known to be in UTC; otherwise it is on the record's own clock
 */
public record TimeUnits(double unit, double epoch, boolean zoned) {
    private static final Pattern SINCE = Pattern.compile("(?i)([a-z]+)[ _]+(?:since|after|from)[ _]+(\\d[^)\\]]*)");
    private static final Map<String, Double> STEPS = Map.of(
            "ns|nanoseconds?", 1e-9,
            "us|microseconds?", 1e-6,
            "ms|msecs?|milliseconds?", 1e-3,
            "s|secs?|seconds?", 1.0,
            "mins?|minutes?", 60.0,
            "h|hrs?|hours?", Times.HOUR,
            "d|days?", Times.DAY);
    private static final Map<String, String> NAMED = Map.of(
            "unix", "seconds since 1970-01-01Z",
            "unix_ms", "milliseconds since 1970-01-01Z",
            "mjd", "days since 1858-11-17Z",
            "excel", "days since 1899-12-30",
            // MATLAB's day 1 is 1 January of the year 0.
            "matlab", "days since 0000-01-01");

    /** Years with the fraction of that calendar year that has passed. The step here is only their mean length. */
    public static final TimeUnits DECIMAL_YEARS = new TimeUnits(365.2425 * Times.DAY, -730_485 * Times.DAY, false);

    /** The units that a heading or attribute holds; empty when it names no epoch. */
    public static Optional<TimeUnits> find(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.matches("(decimal[ _]?)?years?")) {
            return Optional.of(DECIMAL_YEARS);
        } else if (name.equals("jd")) {
            return Optional.of(new TimeUnits(Times.DAY, -2_451_544.5 * Times.DAY, true));
        }
        Matcher since = SINCE.matcher(NAMED.getOrDefault(name, text));
        if (!since.find()) {
            return Optional.empty();
        }
        double unit = STEPS.entrySet().stream()
                .filter(step -> since.group(1).matches("(?i)" + step.getKey()))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("'" + since.group(1) + "' is not a step of time with one length."))
                .getValue();
        // UDUNITS allows a year of one digit, and an offset without a sign.
        String start = since.group(2)
                .strip()
                .replaceFirst("^(\\d)-", "000$1-")
                .replaceFirst("(:[\\d.]+) (\\d+:\\d\\d)$", "$1 +$2");
        Timestamps clock = new Timestamps(DateOrder.YMD, ZoneOffset.UTC);
        double epoch = clock.parse(start.matches("\\d{4}") ? start + "-01-01" : start);
        return Optional.of(new TimeUnits(unit, epoch - (name.equals("matlab") ? Times.DAY : 0), !clock.usedZone()));
    }

    /** The same, refusing anything else. */
    public static TimeUnits parse(String text) {
        return find(text)
                .orElseThrow(() -> new InputException("'" + text + "' names no epoch. Write it as 'days since"
                        + " 1950-01-01', or as unix, unix_ms, excel, matlab, mjd, jd or decimal_year."));
    }

    /** These units in CF's standard calendar, where an epoch before 15 October 1582 is a Julian date. */
    public TimeUnits inMixedCalendar() {
        LocalDate date = LocalDate.ofInstant(Times.instant(epoch), ZoneOffset.UTC);
        if (!date.isBefore(LocalDate.of(1582, 10, 15))) {
            return this;
        }
        int year = date.getYear() - (date.getMonthValue() < 3 ? 1 : 0);
        int days = Math.floorDiv(year, 100) - Math.floorDiv(year, 400) - 2;
        return new TimeUnits(unit, epoch + days * Times.DAY, zoned);
    }

    /** Turns counts into seconds since 2000-01-01, in place. */
    public void convert(double[] counts) {
        for (int i = 0; i < counts.length; i++) {
            counts[i] = seconds(counts[i]);
        }
    }

    /** Seconds since 2000-01-01. */
    public double seconds(double count) {
        if (unit != DECIMAL_YEARS.unit() || !(count >= 0 && count < 10_000)) {
            return epoch + count * unit;
        }
        LocalDate start = LocalDate.of((int) count, 1, 1);
        return Times.seconds(start.atStartOfDay().toInstant(ZoneOffset.UTC))
                + Math.rint(count % 1 * start.lengthOfYear() * Times.DAY);
    }
}
