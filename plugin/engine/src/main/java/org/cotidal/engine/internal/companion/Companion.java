package org.cotidal.engine.internal.companion;

import java.util.Locale;

/** A quantity that goes with a model's heights, and has waves as they have. */
public enum Companion {
    /** The eastward current, as a mean over the depth, in metres a second. */
    EAST,
    /** The northward current, likewise. */
    NORTH,
    /** The rise of the sea floor and the land under the tide's load, in metres. */
    LOAD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
