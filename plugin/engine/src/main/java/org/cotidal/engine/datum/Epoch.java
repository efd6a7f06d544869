package org.cotidal.engine.datum;

import java.time.Year;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;

/** The whole years, both included, over which tidal datums are taken. Nineteen hold a cycle of the Moon's node. */
public record Epoch(int first, int last) {
    public static final Epoch STANDARD = new Epoch(2020, 2038);

    private static final int MOST_YEARS = 100;

    public Epoch {
        if (first < 1600 || last > 2399 || last < first || last - first >= MOST_YEARS) {
            throw new InputException("An epoch is 1 to " + MOST_YEARS + " years between 1600 and 2399, the earlier"
                    + " first. " + first + "-" + last + " is not.");
        }
    }

    /** Reads {@code 1983-2001}, or a single year. */
    public static Epoch parse(String text) {
        Matcher years =
                Pattern.compile("(\\d{4})(?:\\s*(?:[-–/,]|to)\\s*(\\d{4}))?").matcher(text.strip());
        if (!years.matches()) {
            throw new InputException("'" + text + "' is not a first and a last year, such as 1983-2001.");
        }
        return new Epoch(
                Integer.parseInt(years.group(1)), Integer.parseInt(years.group(years.group(2) == null ? 1 : 2)));
    }

    /** Its first instant, in engine seconds. */
    public double start() {
        return newYear(first);
    }

    public double end() {
        return newYear(last + 1);
    }

    private static double newYear(int year) {
        return Times.seconds(Year.of(year).atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant());
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
