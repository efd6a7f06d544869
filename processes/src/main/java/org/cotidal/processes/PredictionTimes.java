package org.cotidal.processes;

import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.processes.internal.input.Input;
import org.cotidal.processes.internal.input.TimeSteps;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that say when to predict. */
record PredictionTimes(
        @DescribeParameter(
                name = "start",
                min = 0,
                description = "The start of the period: ISO 8601, UTC unless it says otherwise.")
        @Nullable
        Instant start,

        @DescribeParameter(
                name = "end",
                min = 0,
                description = "The end of the period, included; by default a day after the start.")
        @Nullable
        Instant end,

        @DescribeParameter(
                name = "step",
                defaultValue = "10m",
                description = "The time between heights: minutes, or such as 30s, 1h or PT10M.")
        String step,

        @DescribeParameter(
                name = "times",
                min = 0,
                description = "Instants parted by commas, whose heights are wanted in place of the period's.")
        @Nullable
        String times,

        @DescribeParameter(
                name = "output",
                defaultValue = "heights",
                description = "What to predict: heights, the period's high and low waters (extremes), both, or"
                        + " none, for constants or datums alone.")
        Output output) {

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

    /** The instants whose heights are wanted, in engine seconds. */
    double[] heightTimes() {
        if (output == Output.EXTREMES || output == Output.NONE) {
            return new double[0];
        }
        if (times != null) {
            return listed(times);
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
        if (end != null && end.isBefore(start)) {
            throw new InputException("end: " + end + " is before the start, " + start + ".");
        }
        double from = Predictor.seconds(start);
        return new Predictor.Period(from, end == null ? from + Times.DAY : Predictor.seconds(end));
    }

    private static double[] listed(String times) {
        try {
            return Pattern.compile("[,;\\n]")
                    .splitAsStream(times)
                    .filter(time -> !time.isBlank())
                    .map(Input::instant)
                    .mapToDouble(Predictor::seconds)
                    .toArray();
        } catch (InputException e) {
            throw new InputException("times: " + e.getMessage(), e);
        }
    }
}
