package org.cotidal.formats.netcdf;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The attributes of a file or variable, by name in any case. */
public final class Attributes {
    private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");

    /** Characters that are kept of a text: several times the longest comment of any product. */
    private static final int LONGEST_TEXT = 8000;

    private final Map<String, String> texts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, double[]> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, StoredType> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Attributes() {}

    void put(String name, String text) {
        texts.put(
                name,
                text.substring(0, Math.min(text.length(), LONGEST_TEXT))
                        .replace('\0', ' ')
                        .strip());
    }

    void put(String name, StoredType type, double[] values) {
        numbers.put(name, values);
        types.put(name, type);
    }

    /** The type of the numbers. Those written as text are doubles if they have a decimal point, and else integers. */
    StoredType type(String name) {
        return types.getOrDefault(name, text(name).contains(".") ? StoredType.DOUBLE : StoredType.INT);
    }

    /** The text; empty when the attribute is absent or numeric. */
    public String text(String name) {
        return texts.getOrDefault(name, "");
    }

    /** The first number, also when it was written as text; NaN when there is none. */
    public double number(String name) {
        double[] values = numbers(name);
        return values.length == 0 ? Double.NaN : values[0];
    }

    /** All the numbers, also when they were written as text; none when the attribute is absent or other text. */
    public double[] numbers(String name) {
        double[] values = numbers.get(name);
        if (values != null) {
            return values.clone();
        }
        if (text(name).isEmpty()) {
            return new double[0];
        }
        try {
            return SEPARATOR
                    .splitAsStream(text(name))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            return new double[0];
        }
    }
}
