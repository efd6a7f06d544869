package org.cotidal.processes.internal.input;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;

/** Reads the text of a {@code step} input. */
public final class TimeSteps {
    private static final Pattern AMOUNT =
            Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)\\s*(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?)?");
    private static final Duration LONGEST = Duration.ofDays(36_525);

    private TimeSteps() {}

    /** Minutes; an amount with a unit, such as 30s, 10m, 1h or 1d; or an ISO 8601 duration. At least a second. */
    public static Duration parse(String text) {
        Duration step = read(text.strip().toLowerCase(Locale.ROOT));
        if (step.toSeconds() < 1 || step.compareTo(LONGEST) > 0) {
            throw new InputException("step: '" + text + "' is not between a second and a century.");
        }
        return step;
    }

    private static Duration read(String text) {
        Matcher amount = AMOUNT.matcher(text);
        if (amount.matches()) {
            double seconds =
                    switch (amount.group(2) == null ? 'm' : amount.group(2).charAt(0)) {
                        case 's' -> 1;
                        case 'h' -> Times.HOUR;
                        case 'd' -> Times.DAY;
                        default -> 60;
                    };
            return Duration.ofMillis(Math.round(1000 * seconds * Double.parseDouble(amount.group(1))));
        }
        try {
            return Duration.parse(text);
        } catch (DateTimeParseException e) {
            throw new InputException("step: '" + text + "' is not a step such as 10 (minutes), 30s, 1h or PT10M.", e);
        }
    }
}
