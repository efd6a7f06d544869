package org.cotidal.engine.astronomy;

import java.time.Instant;

/** Converts between instants and the engine's time scale: UTC seconds since 2000-01-01T00:00Z, without leap seconds. */
public final class Times {
    public static final double HOUR = 3600;
    public static final double DAY = 86_400;
    public static final double YEAR = 365.25 * DAY;

    private static final long UNIX_SECONDS_AT_EPOCH = 946_684_800;

    private Times() {}

    public static double seconds(Instant instant) {
        return (instant.toEpochMilli() - 1000 * UNIX_SECONDS_AT_EPOCH) / 1000.0;
    }

    /** The instant, to the nearest millisecond. */
    public static Instant instant(double seconds) {
        return Instant.ofEpochMilli(Math.round(seconds * 1000) + 1000 * UNIX_SECONDS_AT_EPOCH);
    }
}
