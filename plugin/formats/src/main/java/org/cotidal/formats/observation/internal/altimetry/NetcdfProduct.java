package org.cotidal.formats.observation.internal.altimetry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.formats.netcdf.Attributes;
import org.cotidal.formats.observation.internal.Missions;
import org.cotidal.formats.table.Heading;

/** What a netCDF file's global attributes say about the product. */
public record NetcdfProduct(Attributes global) {
    /** The command that cut a RADS file names its pass, if it has only one. */
    private static final Pattern RADS_PASS = Pattern.compile("rads2nc.* (?:-P ?|--pass[= ])(\\d{1,5}) ");

    private static final Pattern DAY = Pattern.compile("(\\d{4})-\\d\\d-\\d\\d");

    String format(boolean moving) {
        String title = global.text("title");
        if (title.startsWith("RADS")) {
            return "RADS netCDF";
        } else if (title.contains("DUACS")) {
            return "Copernicus Marine L3 netCDF";
        } else if (isOpenAdb()) {
            return "OpenADB netCDF";
        } else if (isXtrack()) {
            return "X-TRACK sea level netCDF";
        } else if (title.contains("UHSLC")) {
            return "UHSLC netCDF";
        } else if (!global.text("altimeter_sensor_name").isEmpty() && !mission().isEmpty()) {
            return mission() + " level 2 netCDF";
        }
        return moving ? "CF along-track netCDF" : "CF time-series netCDF";
    }

    boolean isOpenAdb() {
        return global.text("source").contains("OpenADB");
    }

    boolean isXtrack() {
        return Stream.of("title", "summary", "institution", "doi")
                .anyMatch(name -> global.text(name).matches("(?s).*(X-?TRACK|CTOH).*"));
    }

    /** OpenADB's heights are its anomalies plus a mean sea surface. RADS begins its history with the day of export. */
    Provenance provenance() {
        Matcher day = DAY.matcher(global.text("history"));
        double year = day.lookingAt() ? Double.parseDouble(day.group(1)) : Double.NaN;
        return new Provenance(isOpenAdb(), RadsStandard.ofStored(mission(), year));
    }

    /** The mission, or the altimeter where TOPEX and Poseidon are told apart; empty when not stated. */
    String mission() {
        String altimeter = Missions.name(global.text("altimeter_sensor_name"));
        return Missions.isWeighted(altimeter)
                ? altimeter
                : Missions.name(first("mission_name", "long_mission", "mission", "platform"));
    }

    String station() {
        return first("station_name", "site_name", "station", "platform_name");
    }

    /** NaN when not stated. */
    double pass() {
        Matcher command =
                RADS_PASS.matcher(global.text("history").lines().findFirst().orElse(""));
        return command.find() ? Double.parseDouble(command.group(1)) : number("pass_number", "pass");
    }

    /** By its size, to the millimetre, which leaves WGS84 and GRS80 to be told by their flattening; or by its name. */
    Ellipsoid ellipsoid() {
        double axis =
                number("ellipsoid_axis", "ellipsoid_semi_major_axis", "semi_major_ellipsoid_axis", "semi_major_axis");
        double flattening = global.number("ellipsoid_flattening");
        double ratio = flattening > 1 ? 1 / flattening : flattening;
        if (Double.isNaN(axis)) {
            return named(first("ellipsoid", "reference_ellipsoid"));
        }
        // An axis stored in single precision is only good to a quarter of a metre.
        double tolerance = (float) axis == axis && axis != Math.rint(axis) ? 0.2005 : 0.001;
        return Arrays.stream(Ellipsoid.values())
                .filter(one -> Math.abs(one.semiMajorAxis() - axis) < tolerance
                        && !(Math.abs(one.flattening() - ratio) > 2e-9))
                .min(Comparator.comparing(one -> Math.abs(one.flattening() - ratio)))
                .orElse(Ellipsoid.UNKNOWN);
    }

    public static Ellipsoid named(String text) {
        String key = Heading.key(text).replaceFirst("^tp$", "topex");
        return Arrays.stream(Ellipsoid.values())
                .filter(one -> key.startsWith(one.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(Ellipsoid.UNKNOWN);
    }

    /** The first of these attributes that is a number; NaN when none is. */
    public double number(String... names) {
        return Arrays.stream(names)
                .mapToDouble(global::number)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }

    private String first(String... names) {
        return Arrays.stream(names)
                .map(global::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }
}
