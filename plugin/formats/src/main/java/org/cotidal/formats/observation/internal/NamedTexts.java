package org.cotidal.formats.observation.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;

/** Reads values from texts that are known by name: a process's inputs, or the fields of a file. */
public final class NamedTexts {
    private NamedTexts() {}

    /** The conventions in texts named reference, ellipsoid, tideSystem and tideKind. */
    public static Conventions conventions(Map<String, String> texts) {
        return new Conventions(
                choice(texts, "reference", Reference.class).orElse(Reference.UNKNOWN),
                choice(texts, "ellipsoid", Ellipsoid.class).orElse(Ellipsoid.UNKNOWN),
                choice(texts, "tideSystem", TideSystem.class).orElse(TideSystem.UNKNOWN),
                choice(texts, "tideKind", TideKind.class).orElse(TideKind.UNKNOWN));
    }

    public static <E extends Enum<E>> Optional<E> choice(Map<String, String> inputs, String name, Class<E> type) {
        return read(inputs, name, text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
    }

    public static <T> Optional<T> read(Map<String, String> inputs, String name, Function<String, T> parser) {
        try {
            return Optional.ofNullable(inputs.get(name))
                    .filter(text -> !text.isBlank())
                    .map(parser);
        } catch (InputException e) {
            throw new InputException(name + ": " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new InputException(name + ": '" + inputs.get(name) + "' is not known.", e);
        }
    }
}
