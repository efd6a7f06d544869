package org.cotidal.engine.datum;

import java.util.Locale;

/** The surface that heights are counted from. Only heights above an ellipsoid give a mean sea level. */
public enum Reference {
    /** An ellipsoid, though it may be unknown which. */
    ELLIPSOID,
    /** A mean sea surface: the heights are anomalies. */
    ANOMALY,
    /** A gauge's own datum. */
    GAUGE,
    UNKNOWN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
