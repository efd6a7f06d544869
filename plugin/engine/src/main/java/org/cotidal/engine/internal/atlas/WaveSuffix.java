package org.cotidal.engine.internal.atlas;

import java.util.Locale;
import java.util.Optional;
import org.cotidal.engine.astronomy.Constituent;

/** The endings that turn a wave's name into that of another of its quantities, as in {@code M2_current}. */
public enum WaveSuffix {
    CURRENT,
    LOAD;

    public String name(Constituent wave) {
        return wave + "_" + name().toLowerCase(Locale.ROOT);
    }

    /** The wave of a name with this ending, in any case. */
    public Optional<Constituent> wave(String quantity) {
        String[] parts = quantity.strip().split("_", -1);
        return parts.length == 2 && parts[1].equalsIgnoreCase(name()) ? Constituent.find(parts[0]) : Optional.empty();
    }
}
