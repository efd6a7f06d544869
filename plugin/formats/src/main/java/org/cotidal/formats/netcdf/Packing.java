package org.cotidal.formats.netcdf;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How a variable's stored values become real ones: CF conventions 2.5.1 (missing data) and 8.1 (packed data). */
final class Packing {
    /** A position is packed at least this finely. */
    private static final double FINE_DEGREES = 0.01;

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
        boolean ranged = attributes.numbers("valid_range").length == 2;
        Range valid = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .within(bound(type, attributes, ranged ? "valid_range" : "valid_min", false))
                .within(bound(type, attributes, ranged ? "valid_range" : "valid_max", true));
        // Limits that allow one value at most are a slip: FES2022b first came out with 0 and 0 on its longitudes.
        boolean meant = valid.least() < valid.greatest();
        least = meant ? valid.least() : Double.NEGATIVE_INFINITY;
        greatest = meant ? valid.greatest() : Double.POSITIVE_INFINITY;
    }

    /** Stored values, both ends included. */
    private record Range(double least, double greatest) {
        Range within(Range other) {
            return new Range(Math.max(least, other.least), Math.min(greatest, other.greatest));
        }
    }

    /** The stored values that an attribute's lower or upper limit allows. */
    private Range bound(StoredType type, Attributes attributes, String name, boolean upper) {
        double[] numbers = attributes.numbers(name);
        double limit = numbers.length == 0 ? Double.NaN : numbers[upper ? numbers.length - 1 : 0];
        if (Double.isNaN(limit)) {
            return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        StoredType written = attributes.type(name);
        boolean real = isInRealUnits(type, attributes, name);
        if (real) {
            limit = ((written == StoredType.FLOAT ? decimal(limit) : limit) - offset) / scale;
            limit = type.isFloating() ? limit : Math.rint(limit);
        } else if (written.bytes() == type.bytes()) {
            limit = unsigned(limit);
        }
        limit = type == StoredType.FLOAT ? (float) limit : limit;
        return upper != (real && scale < 0)
                ? new Range(Double.NEGATIVE_INFINITY, limit)
                : new Range(limit, Double.POSITIVE_INFINITY);
    }

    /**
     * CF wants limits in the stored type and units. Many producers write them in the type of the unpacked values, and
     * then mean those, as Unidata's libraries take it. So the type decides. The one exception is a range in degrees
     * that would otherwise leave almost none of the Earth, such as the integers -90 and 90 on a packed latitude.
     */
    private boolean isInRealUnits(StoredType type, Attributes attributes, String name) {
        StoredType written = attributes.type(name);
        if (written != type && written.isFloating() && (!type.isFloating() || written.bytes() > type.bytes())) {
            return !type.isFloating()
                    || written == attributes.type("scale_factor")
                    || written == attributes.type("add_offset");
        }
        return attributes.text("units").toLowerCase(Locale.ROOT).matches("degrees?_?(n|e|north|east)")
                && Math.abs(scale) <= FINE_DEGREES
                && Stream.of("valid_range", "valid_min", "valid_max")
                        .flatMapToDouble(limits -> Arrays.stream(attributes.numbers(limits)))
                        .allMatch(limit -> Math.abs(limit) <= 360 && limit % 90 == 0);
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
