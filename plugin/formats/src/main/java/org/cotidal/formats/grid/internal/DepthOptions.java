package org.cotidal.formats.grid.internal;

import java.util.Locale;
import org.cotidal.formats.table.LengthUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a bathymetry. The reference system is for files that state none; the rest overrule the files.
 */
public record DepthOptions(
        @Nullable String crs,
        @Nullable LengthUnit unit,
        @Nullable Positive positive,
        @Nullable Datum datum) {
    public static final DepthOptions NONE = new DepthOptions(null, null, null, null);

    /** The way in which values grow. */
    public enum Positive {
        UP,
        DOWN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The zero of the depths. All but the first lie near low water. */
    public enum Datum {
        MSL,
        LAT,
        MLLW,
        CHART;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
