package org.cotidal.formats.observation.internal.current;

import org.jspecify.annotations.Nullable;

/**
 * What a user says of currents, beside the {@link ReadOptions}, which name the columns. Null means "not given".
 *
 * @param declination degrees by which the north of the directions or axes lies east of true north
 */
public record CurrentOptions(
        @Nullable SpeedUnit units,
        @Nullable Sense directions,
        @Nullable Double declination) {
    /** Whether a direction is that toward which the water flows, or that from which it comes. */
    public enum Sense {
        TOWARD,
        FROM
    }
}
