package org.cotidal.formats.internal.vector;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An attribute of a layer. Its values are null, {@link Boolean}, {@link Long}, {@link Double}, {@link String} (dates
 * too, in ISO 8601), {@code byte[]}, or a {@link JsonNode} for a list or an object. SQLite and JSON do not hold a value to
 * its field's type, so writers go by the value.
 *
 * @param width the most characters of a text; 0 if that is not stated
 * @param id whether it holds the features' identifiers, which GeoPackage and GeoJSON keep apart from attributes
 */
public record Field(String name, Type type, int width, boolean id) {
    private static final Pattern DAY = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])");
    private static final Pattern INSTANT = Pattern.compile(DAY + "T\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,3})?Z");

    public Field(String name, Type type) {
        this(name, type, 0, false);
    }

    /** The types, by GeoPackage's names. Each kind of number holds those before it. */
    public enum Type {
        SMALLINT,
        MEDIUMINT,
        /** Whole numbers that differ from feature to feature. */
        KEY,
        INTEGER,
        FLOAT,
        REAL,
        BOOLEAN,
        DATE,
        DATETIME,
        TEXT,
        BLOB,
        /** No value has shown the type. It is written as text. */
        UNKNOWN;

        public boolean isWhole() {
            return compareTo(INTEGER) <= 0;
        }

        public boolean isNumber() {
            return compareTo(REAL) <= 0;
        }

        /** The type of a value whose file states none. */
        public static Type of(@Nullable Object value) {
            if (value instanceof String text) {
                return DAY.matcher(text).matches()
                        ? DATE
                        : INSTANT.matcher(text).matches() ? DATETIME : TEXT;
            } else if (value instanceof Long whole) {
                return whole == whole.intValue() ? MEDIUMINT : INTEGER;
            }
            return value == null ? UNKNOWN : value instanceof Double ? REAL : value instanceof Boolean ? BOOLEAN : TEXT;
        }

        /** The type that holds the values of both. */
        public Type union(Type other) {
            if (this == UNKNOWN || other == UNKNOWN) {
                return this == UNKNOWN ? other : this;
            } else if (this == other) {
                return this == KEY ? INTEGER : this;
            } else if (isWhole() && other.isWhole()) {
                return compareTo(KEY) < 0 && other.compareTo(KEY) < 0 ? MEDIUMINT : INTEGER;
            }
            return isNumber() && other.isNumber() ? REAL : TEXT;
        }
    }

    /** This field, able to hold values of another type too. */
    public Field widened(Type other) {
        return new Field(name, type.union(other), 0, id);
    }

    /** A value as text: empty for none, and in hexadecimal for bytes. */
    public static String text(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number) && Math.abs(Math.getExponent(number)) < 60) {
            String text = number.toString();
            return text.contains("E")
                    ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                    : text;
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : Objects.toString(value, "");
    }
}
