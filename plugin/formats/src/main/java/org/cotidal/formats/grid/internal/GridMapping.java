package org.cotidal.formats.grid.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.formats.netcdf.Attributes;

/** The reference system in a grid mapping of the CF conventions (5.6 and appendix F), as a {@link Statement#CRS}. */
public final class GridMapping {
    private static final Map<String, String> PROJECTIONS = Map.of(
            "transverse_mercator", "Transverse_Mercator",
            "lambert_conformal_conic", "Lambert_Conformal_Conic_2SP",
            "albers_conical_equal_area", "Albers_Conic_Equal_Area",
            "lambert_azimuthal_equal_area", "Lambert_Azimuthal_Equal_Area",
            "polar_stereographic", "Polar_Stereographic",
            "stereographic", "Stereographic",
            "mercator", "Mercator_1SP");

    private GridMapping() {}

    /** Its WKT or code, or else WKT made from its parameters; empty if it has none of a projection known here. */
    public static String crs(Attributes mapping) {
        Optional<String> text = Stream.of("crs_wkt", "spatial_ref", "esri_pe_string", "epsg_code")
                .map(mapping::text)
                .filter(stated -> !stated.isEmpty())
                .findFirst();
        double code = first(mapping, Double.NaN, "epsg", "epsg_code");
        return text.orElseGet(() -> code > 0 ? "EPSG:" + (int) code : wkt(mapping));
    }

    /** Metres; NaN if it is not stated. */
    public static double semiMajorAxis(Attributes mapping) {
        return first(mapping, Double.NaN, "semi_major_axis", "earth_radius");
    }

    private static String wkt(Attributes mapping) {
        String name = mapping.text("grid_mapping_name");
        String projection = PROJECTIONS.get(name);
        if (projection == null) {
            return "";
        }
        double[] parallels = mapping.numbers("standard_parallel");
        double origin = first(mapping, 0, "latitude_of_projection_origin");
        String shape;
        if (parallels.length == 0) {
            shape = parameter("latitude_of_origin", origin)
                    + (name.endsWith("equal_area") ? "" : parameter("scale_factor", scale(mapping)));
        } else if (name.contains("conic")) {
            shape = parameter("latitude_of_origin", origin)
                    + parameter("standard_parallel_1", parallels[0])
                    + parameter("standard_parallel_2", parallels[parallels.length - 1]);
        } else {
            projection = name.equals("mercator") ? "Mercator_2SP" : "Polar Stereographic (variant B)";
            shape = parameter("standard_parallel_1", parallels[0]);
        }
        double meridian = first(
                mapping,
                0,
                "longitude_of_central_meridian",
                "straight_vertical_longitude_from_pole",
                "longitude_of_projection_origin");
        return "PROJCS[\"" + name + "\",GEOGCS[\"unnamed\",DATUM[\"unnamed\"," + spheroid(mapping)
                + ",TOWGS84[0,0,0,0,0,0,0]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.017453292519943295]],PROJECTION[\""
                + projection + "\"]" + shape + parameter("central_meridian", Math.IEEEremainder(meridian, 360))
                + parameter("false_easting", first(mapping, 0, "false_easting"))
                + parameter("false_northing", first(mapping, 0, "false_northing")) + ",UNIT[\"metre\",1]]";
    }

    private static double scale(Attributes mapping) {
        return first(mapping, 1, "scale_factor_at_central_meridian", "scale_factor_at_projection_origin");
    }

    private static String spheroid(Attributes mapping) {
        double major = semiMajorAxis(mapping);
        if (Double.isNaN(major)) {
            return "SPHEROID[\"WGS 84\",6378137,298.257223563]";
        }
        double minor = first(mapping, major, "semi_minor_axis");
        double inverse = first(mapping, minor == major ? 0 : major / (major - minor), "inverse_flattening");
        return "SPHEROID[\"unnamed\"," + plain(major) + "," + plain(inverse) + "]";
    }

    private static double first(Attributes mapping, double standard, String... names) {
        return Arrays.stream(names)
                .mapToDouble(mapping::number)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(standard);
    }

    private static String parameter(String name, double value) {
        return ",PARAMETER[\"" + name + "\"," + plain(value) + "]";
    }

    private static String plain(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).toPlainString() : "NaN";
    }
}
