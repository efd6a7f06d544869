package org.cotidal.processes;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.table.Timestamps;
import org.cotidal.processes.internal.input.Input;
import org.cotidal.processes.internal.input.TimeSteps;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that say when to predict. */
record PredictionTimes(
        @DescribeParameter(
                name = "start",
                min = 0,
                description = "The start of the period: ISO 8601, in timeZone unless it states an offset.")
        @Nullable
        String start,

        @DescribeParameter(
                name = "end",
                min = 0,
                description = "The end of the period, included; by default a day after the start.")
        @Nullable
        String end,

        @DescribeParameter(
                name = "step",
                defaultValue = "10m",
                description = "The time between heights: minutes, or such as 30s, 1h or PT10M.")
        String step,

        @DescribeParameter(
                name = "times",
                min = 0,
                description = "Instants separated by commas, whose heights are wanted in place of the period's.")
        @Nullable
        String times,

        @DescribeParameter(
                name = "output",
                defaultValue = "heights",
                description = "What to predict: heights, the period's high and low waters (extremes), both, or"
                        + " none, for constants or datums alone.")
        Output output,

        PredictionZones zones) {

    private static final Pattern OWN_OFFSET = Pattern.compile(":.*[Z+-]");

    /** What is predicted. */
    enum Output {
        HEIGHTS,
        EXTREMES,
        BOTH,
        NONE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether heights are wanted and no input says when, which leaves it to the rows of a table. */
    boolean leftToRows() {
        return output == Output.HEIGHTS && start == null && end == null && times == null;
    }

    boolean wantsHeights() {
        return output == Output.HEIGHTS || output == Output.BOTH;
    }

    /** The instants whose heights are wanted, in engine seconds. */
    double[] heightTimes() {
        if (!wantsHeights()) {
            return new double[0];
        }
        if (times != null) {
            return listed(times, zones.ofInput());
        }
        Predictor.Period period = period();
        long millis = TimeSteps.parse(step).toMillis();
        long count = Math.round(1000 * (period.to() - period.from())) / millis + 1;
        Limit.PREDICTIONS.check((double) count, "The period at this step");
        return IntStream.range(0, (int) count)
                .mapToDouble(i -> period.from() + i * (millis / 1000.0))
                .toArray();
    }

    /** The period whose high and low waters are wanted; null for none. */
    Predictor.@Nullable Period searchPeriod() {
        return output == Output.EXTREMES || output == Output.BOTH ? period() : null;
    }

    private Predictor.Period period() {
        if (start == null) {
            throw new InputException("start: give the start of the period, such as 2025-06-01"
                    + (output == Output.HEIGHTS ? ", or a list of times." : "."));
        }
        ZoneId zone = zones.ofInput();
        Timestamps clock = new Timestamps(null, zone);
        double from = seconds("start", start, clock, zone);
        double to = end == null ? from + Times.DAY : seconds("end", end, clock, zone);
        if (to < from) {
            throw new InputException("end: " + end + " is before the start, " + start + ".");
        }
        return new Predictor.Period(from, to);
    }

    private static double[] listed(String times, ZoneId zone) {
        Timestamps clock = new Timestamps(null, zone);
        return Pattern.compile("[,;\\n]")
                .splitAsStream(times)
                .filter(time -> !time.isBlank())
                .mapToDouble(time -> seconds("times", time, clock, zone))
                .toArray();
    }

    /** The {@code clock} tells the hour that is repeated in autumn by the time before it. */
    private static double seconds(String input, String text, Timestamps clock, ZoneId zone) {
        try {
            Instant asWritten = Input.instant(text);
            double seconds = Predictor.seconds(asWritten);
            if (!text.contains(":")) {
                // A day begins at 01:00 where the clocks skip midnight.
                return Times.seconds(LocalDate.ofInstant(asWritten, ZoneOffset.UTC)
                        .atStartOfDay(zone)
                        .toInstant());
            }
            return OWN_OFFSET.matcher(text).find() ? seconds : clock.fromLocal(seconds);
        } catch (InputException e) {
            throw new InputException(input + ": " + e.getMessage(), e);
        }
    }
}
