package org.cotidal.processes.internal.geotools;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.referencing.wkt.Formattable;
import org.geotools.util.factory.Hints;

/** What a GeoTIFF's keys say of its reference systems (GeoTIFF 1.1, section 7). */
record GeoKeys(GeoTiffIIOMetadataDecoder tags) {
    private static final int MODEL_TYPE = 1024;
    private static final int GEODETIC_CRS = 2048;
    private static final int ANGULAR_UNITS = 2054;
    private static final int PROJECTED_CRS = 3072;
    private static final int LINEAR_UNITS = 3076;
    private static final int VERTICAL_CRS = 4096;
    private static final int VERTICAL_CITATION = 4097;
    private static final int VERTICAL_UNITS = 4099;

    private static final Set<String> NO_CODE = Set.of("", "0", "32767");
    private static final Map<String, String> UNITS = Map.of("9001", "m", "9002", "ft", "9003", "ft", "1033", "cm");

    private String key(int key) {
        return tags.hasGeoKey() ? Objects.requireNonNullElse(tags.getGeoKey(key), "") : "";
    }

    private boolean geographic() {
        return key(MODEL_TYPE).matches("2?") && key(PROJECTED_CRS).isEmpty();
    }

    /** True too when nothing is stated. */
    boolean inDegrees() {
        return geographic() && key(ANGULAR_UNITS).matches("|9102|9122");
    }

    /** The systems as text that {@link ReferenceSystems} reads; empty if there is no horizontal one. */
    String crs() {
        String code = key(geographic() ? GEODETIC_CRS : PROJECTED_CRS);
        String vertical = NO_CODE.contains(key(VERTICAL_CRS)) ? "" : "+" + key(VERTICAL_CRS);
        // A unit of its own, such as feet, changes the system that a code names.
        if (!NO_CODE.contains(code) && key(LINEAR_UNITS).matches("|9001")) {
            return "EPSG:" + code + vertical;
        }
        if (key(MODEL_TYPE).isEmpty()) {
            return "";
        }
        try {
            Hints hints = new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true);
            return ((Formattable) new GeoTiffMetadata2CRSAdapter(hints).createCoordinateSystem(tags)).toWKT(0, false)
                    + vertical;
        } catch (Exception e) {
            // GeoTools meets keys that it cannot use with any exception at all.
            return NO_CODE.contains(code) ? "" : "EPSG:" + code + vertical;
        }
    }

    /** Empty when not stated. */
    String verticalUnit() {
        String code = key(VERTICAL_UNITS);
        return NO_CODE.contains(code) ? "" : UNITS.getOrDefault(code, "EPSG:" + code);
    }

    String verticalCitation() {
        return key(VERTICAL_CITATION);
    }
}
