package org.cotidal.processes.internal.input;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.sphere.Box;
import org.geotools.api.data.Parameter;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/**
 * One annotated input: how it is described to clients, and how their value becomes its Java type. Enums, boxes and
 * instants travel as text. An input is optional when it has {@code min = 0} or a default.
 */
public final class Input {
    private final DescribeParameter annotation;
    private final Class<?> type;

    public Input(DescribeParameter annotation, Class<?> type) {
        this.annotation = annotation;
        this.type = MethodType.methodType(type).wrap().returnType();
    }

    public Parameter<?> describe() {
        Map<String, Object> metadata = new HashMap<>();
        if (type.isEnum()) {
            metadata.put(
                    Parameter.OPTIONS, choices().stream().map(Object::toString).toList());
        }
        if (Double.isFinite(annotation.minValue())) {
            metadata.put(Parameter.MIN, annotation.minValue());
        }
        if (Double.isFinite(annotation.maxValue())) {
            metadata.put(Parameter.MAX, annotation.maxValue());
        }
        boolean text = type.isEnum() || type == Box.class || type == Instant.class;
        Class<?> described = text ? String.class : type;
        Object standard = !hasDefault() ? null : text ? annotation.defaultValue() : parse(annotation.defaultValue());
        return parameter(described, standard, metadata);
    }

    private <T> Parameter<T> parameter(Class<T> described, @Nullable Object standard, Map<String, Object> metadata) {
        return new Parameter<>(
                annotation.name(),
                described,
                new SimpleInternationalString(annotation.name()),
                new SimpleInternationalString(annotation.description()),
                required(),
                required() ? 1 : 0,
                1,
                described.cast(standard),
                metadata);
    }

    @Nullable
    public Object convert(@Nullable Object value) {
        try {
            if (value == null || (value instanceof String text && text.isBlank())) {
                if (required()) {
                    throw new InputException("this input is required. " + annotation.description());
                }
                return hasDefault() ? parse(annotation.defaultValue()) : null;
            }
            return type.isInstance(value) && !(value instanceof Number)
                    ? value
                    : parse(value.toString().strip());
        } catch (InputException e) {
            throw new InputException(annotation.name() + ": " + e.getMessage(), e);
        }
    }

    private boolean hasDefault() {
        return !DescribeParameter.DEFAULT_NULL.equals(annotation.defaultValue());
    }

    private boolean required() {
        return annotation.min() != 0 && !hasDefault();
    }

    private Object parse(String text) {
        if (type == String.class) {
            return text;
        } else if (type == Box.class) {
            return Box.parse(text);
        } else if (type == Instant.class) {
            return instant(text);
        } else if (type == Integer.class || type == Double.class) {
            return number(text);
        } else if (type == Boolean.class || type.isEnum()) {
            return choices().stream()
                    .filter(choice -> choice.toString().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new InputException("'" + text + "' is not one of " + choices() + "."));
        }
        throw new InputException("this input takes a file or a layer, not a plain value.");
    }

    private List<Object> choices() {
        return type == Boolean.class
                ? List.of(true, false)
                : Arrays.<Object>stream(type.getEnumConstants())
                        .filter(choice -> !choice.toString().equalsIgnoreCase("unknown"))
                        .toList();
    }

    private Object number(String text) {
        double value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException("'" + text + "' is not a number.", e);
        }
        if (value < annotation.minValue()) {
            throw new InputException(text + " is below the least value, " + plain(annotation.minValue()) + ".");
        }
        if (value > annotation.maxValue()) {
            throw new InputException(text + " is above the greatest value, " + plain(annotation.maxValue()) + ".");
        }
        if (Double.isInfinite(value) || (type == Integer.class && value != (int) value)) {
            throw new InputException("'" + text + "' is too large, or is not a whole number where one is needed.");
        }
        return type == Integer.class ? (Object) (int) value : (Object) value;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** ISO 8601: a date, or a date and time, which is UTC unless it carries an offset. */
    public static Instant instant(String text) {
        String iso = text.strip().replaceFirst(" ", "T");
        try {
            if (!iso.contains("T")) {
                return LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            return iso.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(iso).toInstant()
                    : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw new InputException("'" + text + "' is not a time such as 2025-06-01T12:00:00Z.", e);
        }
    }
}
