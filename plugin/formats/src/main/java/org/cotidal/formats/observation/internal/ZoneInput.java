package org.cotidal.formats.observation.internal;

/** The input that gave the zone, which decides what it says of the phases of constants. */
public enum ZoneInput {
    /** It speaks of times and phases alike, but leaves phases that are stated for Greenwich. */
    TIME_ZONE,
    /** It speaks of the phases, whatever their file calls their zone. */
    PHASE_ZONE,
    /** It was given for a prediction's times, and is only assumed for phases that state no zone. */
    ZONE_OF_PREDICTION
}
