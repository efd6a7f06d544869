package org.cotidal.formats.netcdf;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How a variable's stored values become real ones: CF conventions 2.5.1 (missing data) and 8.1 (packed data). */
final class Packing {
    private final double wrap;
    private final double[] missing;
    private final double least;
    private final double greatest;
    private final double scale;
    private final double offset;

    Packing(StoredType type, Attributes attributes) {
        boolean signedInteger = type == StoredType.BYTE || type == StoredType.SHORT || type == StoredType.INT;
        wrap = signedInteger && attributes.text("_Unsigned").equalsIgnoreCase("true")
                ? Math.scalb(1.0, 8 * type.bytes())
                : 0;
        scale = decimal(orElse(attributes.number("scale_factor"), 1));
        offset = decimal(orElse(attributes.number("add_offset"), 0));
        double fill = orElse(attributes.number("_FillValue"), wrap > 256 ? wrap - 1 : type.fill());
        missing = DoubleStream.concat(DoubleStream.of(fill), Arrays.stream(attributes.numbers("missing_value")))
                .map(value -> type == StoredType.FLOAT ? (float) value : unsigned(value))
                .distinct()
                .toArray();
        double[] range = attributes.numbers("valid_range");
        double low = unsigned(range.length == 2 ? range[0] : attributes.number("valid_min"));
        double high = unsigned(range.length == 2 ? range[1] : attributes.number("valid_max"));
        // Limits must be in packed units. Some producers write real ones, which would leave almost no value valid.
        boolean real = scale != 1
                && !(Math.abs(low) > 1000 || Math.abs(high) > 1000)
                && type.bytes() > 1
                && Math.abs(scale) <= 0.01;
        least = orElse(real ? (low - offset) / scale - 0.5 : low, Double.NEGATIVE_INFINITY);
        greatest = orElse(real ? (high - offset) / scale + 0.5 : high, Double.POSITIVE_INFINITY);
    }

    void unpack(double[] values) {
        if (wrap != 0) {
            Arrays.setAll(values, i -> unsigned(values[i]));
        }
        // One plain loop for each step, so that the compiler can unroll or vectorise it.
        for (double absent : missing) {
            blank(values, absent);
        }
        if (Double.isFinite(least) || Double.isFinite(greatest)) {
            Arrays.setAll(values, i -> values[i] < least || values[i] > greatest ? Double.NaN : values[i]);
        }
        if (scale != 1 || offset != 0) {
            scale(values, scale, offset);
        }
    }

    private static void blank(double[] values, double absent) {
        long bits = Double.doubleToRawLongBits(absent);
        for (int i = 0; i < values.length; i++) {
            if (Double.doubleToRawLongBits(values[i]) == bits) {
                values[i] = Double.NaN;
            }
        }
    }

    private static void scale(double[] values, double factor, double shift) {
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] * factor + shift;
        }
    }

    private double unsigned(double value) {
        return value < 0 ? value + wrap : value;
    }

    /** A factor that was stored in single precision, as the decimal that its author wrote. */
    private static double decimal(double value) {
        return (float) value == value ? Double.parseDouble(Float.toString((float) value)) : value;
    }

    private static double orElse(double value, double standard) {
        return Double.isNaN(value) ? standard : value;
    }
}
