package org.cotidal.processes;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.sphere.Field;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that say at which values contours are drawn. No default depends on the data, so map tiles agree. */
record Levels(
        @DescribeParameter(
                name = "interval",
                min = 0,
                minValue = 0.000001,
                description = "Draw a co-range line or contour at every multiple of this (m).")
        @Nullable
        Double interval,

        @DescribeParameter(
                name = "levels",
                min = 0,
                description = "Or draw them at these values (m), separated by commas. With neither, co-range"
                        + " lines are at 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4 and 5.")
        @Nullable
        String levels) {
    /** Each level is a pass over the grid, and no chart can be read with more. */
    private static final int MOST = 200;

    private static final List<Double> AMPLITUDES =
            List.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0);

    List<Double> forAmplitudes(Field amplitudes) {
        return interval == null && levels == null ? AMPLITUDES : forField(amplitudes);
    }

    List<Double> forField(Field field) {
        if (interval != null && levels != null) {
            throw new InputException("Give interval or levels, not both.");
        }
        if (levels != null) {
            return listed(levels);
        }
        if (interval == null) {
            throw new InputException("Contours of a band need an interval or levels.");
        }
        return multiples(interval, field);
    }

    private static List<Double> listed(String text) {
        List<String> words = Pattern.compile("[,\\s]+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .limit(MOST + 1)
                .toList();
        if (words.size() > MOST) {
            throw new InputException("levels: there are more than " + MOST + ".");
        }
        return words.stream().map(Levels::number).distinct().sorted().toList();
    }

    private static double number(String word) {
        if (!word.matches("[-+]?([0-9]{1,20}(\\.[0-9]{0,20})?|\\.[0-9]{1,20})([eE][-+]?[0-9]{1,2})?")) {
            throw new InputException("levels: '" + word + "' is not a number.");
        }
        return Double.parseDouble(word) + 0.0;
    }

    private static List<Double> multiples(double interval, Field field) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (float value : field.values()) {
            if (Float.isFinite(value)) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        double first = Math.ceil(least / interval);
        double last = Math.floor(greatest / interval);
        if (last - first >= MOST) {
            throw new InputException("interval: the values run from " + (float) least + " to " + (float) greatest
                    + ", which would need more than " + MOST + " levels.");
        }
        BigDecimal step = BigDecimal.valueOf(interval);
        return LongStream.rangeClosed((long) first, (long) last)
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
                .toList();
    }
}
