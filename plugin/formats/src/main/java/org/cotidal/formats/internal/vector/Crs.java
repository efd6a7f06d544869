package org.cotidal.formats.internal.vector;

/**
 * A reference system as a file states it. Either part is empty where it is not known, and a layer that states neither
 * is in longitude and latitude.
 *
 * @param code such as {@code EPSG:27700}
 */
public record Crs(String code, String wkt) {
    public static final Crs UNSTATED = new Crs("", "");

    public static final Crs WGS84 = new Crs(
            "EPSG:4326",
            "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],"
                    + "UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]");

    /** Reads WKT, a code, or OGC's URN or address of one. */
    public static Crs of(String text) {
        if (text.contains("[")) {
            return new Crs("", text.strip());
        }
        String code = text.strip()
                .replaceFirst("(?i).*CRS:?84$", WGS84.code)
                .replaceFirst("(?i).*,crs:EPSG:[\\d.]*:(\\d+),crs:EPSG:[\\d.]*:(\\d+)$", "EPSG:$1+$2")
                .replaceFirst("(?i)^(?:[^+]*EPSG[^+]*[:/#])?(\\d+)$", "EPSG:$1");
        return code.equals(WGS84.code) ? WGS84 : new Crs(code, "");
    }

    /** The code, or else the WKT. */
    public String text() {
        return code.isEmpty() ? wkt : code;
    }

    public boolean isWgs84() {
        return text().isEmpty() || code.equals(WGS84.code) || wkt.startsWith("GEOGCS[\"GCS_WGS_1984\"");
    }

    /** The number in EPSG's register; 0 for any other system. */
    int epsg() {
        return code.matches("EPSG:\\d{1,9}") ? Integer.parseInt(code.substring("EPSG:".length())) : 0;
    }
}
