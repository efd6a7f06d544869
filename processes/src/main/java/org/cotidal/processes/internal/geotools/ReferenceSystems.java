package org.cotidal.processes.internal.geotools;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.grid.internal.ReferenceSystem;
import org.cotidal.formats.grid.internal.ReferenceSystem.Vertical;
import org.cotidal.formats.internal.vector.Crs;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** Turns the codes and WKT that files state into reference systems, through GeoTools. East always comes first. */
public final class ReferenceSystems {
    /** A code, or WKT, and the code of a vertical system. */
    private static final Pattern PARTS = Pattern.compile("(?is)(.*?)(?:\\+(?:EPSG:)?(\\d+))?");

    private static final Pattern HORIZONTAL = Pattern.compile("(PROJC|GEOGC|GEODC)R?S\\s*\\[");
    private static final Pattern VERTICAL = Pattern.compile("VERT_?CR?S\\s*\\[");
    private static final Pattern OWN_CODE = Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d+)\"?]\\s*]$");
    private static final Pattern NAME = Pattern.compile("\"([^\"]*)\"");
    private static final Pattern UNIT = Pattern.compile("UNIT\\[\"([^\"]*)\"");
    private static final Pattern DOWN = Pattern.compile("(?i),\\s*down\\b|\"Direction\",\\s*-1");

    /** What a code implies. Where the WKT states it too, QGIS takes the system for another one. */
    private static final Pattern IMPLIED =
            Pattern.compile(",TOWGS84\\[[^]]*]|,AXIS\\[[^]]*EAST],AXIS\\[[^]]*NORTH](,AXIS\\[[^]]*UP])?");

    /** Metres: GRS 80 and WGS 84, whose datums agree to a metre or two. */
    private static final double MODERN_AXIS = 6_378_137;

    private ReferenceSystems() {}

    /** Reads {@code EPSG:25831}, {@code EPSG:25831+5861}, WKT 1 in OGC's or ESRI's form, or WKT 2 with an EPSG code. */
    public static ReferenceSystem parse(String text) {
        Matcher parts = PARTS.matcher(text.strip());
        String main = parts.matches() ? parts.group(1) : text;
        String wkt = horizontal(main);
        String code = wkt.isEmpty() ? main : group(OWN_CODE, wkt);
        code = code.matches("\\d+") ? "EPSG:" + code : code.toUpperCase(Locale.ROOT);
        try {
            Vertical vertical = parts.group(2) == null ? vertical(element(main, VERTICAL)) : coded(parts.group(2));
            if (code.equals("EPSG:4326")) {
                // The commonest needs no database.
                ReferenceSystem plain = ReferenceSystem.WGS84;
                return new ReferenceSystem(plain.name(), true, plain.toLonLat(), plain.fromLonLat(), vertical, "");
            }
            CoordinateReferenceSystem whole = decode(code, wkt);
            VerticalCRS own = CRS.getVerticalCRS(whole);
            return of(
                    Objects.requireNonNullElse(CRS.getHorizontalCRS(whole), whole),
                    code,
                    own == null ? vertical : vertical(own));
        } catch (FactoryException | TransformException | IllegalArgumentException e) {
            throw new InputException(
                    "the CRS '" + text.substring(0, Math.min(text.length(), 60)).replaceAll("\\s+", " ")
                            + "' is unknown, or cannot be turned into longitude and latitude. State it as a code such"
                            + " as EPSG:25831.",
                    e);
        }
    }

    /** The horizontal part of a layer's system. */
    static CoordinateReferenceSystem decode(Crs crs) {
        try {
            Crs known = crs.isWgs84() ? Crs.WGS84 : crs;
            return decode(known.code().replaceFirst("\\+.*", ""), horizontal(known.wkt()));
        } catch (FactoryException e) {
            throw new InputException("The CRS '" + crs.text() + "' is unknown.", e);
        }
    }

    /** A system as files state it. */
    static Crs describe(CoordinateReferenceSystem crs) {
        if (CRS.equalsIgnoreMetadata(crs, DefaultGeographicCRS.WGS84)) {
            return Crs.WGS84;
        }
        Crs whole = complete(new Crs("", crs.toString().replaceAll("\\s*\\R\\s*", "")));
        return whole.code().isEmpty()
                ? whole
                : new Crs(whole.code(), IMPLIED.matcher(whole.wkt()).replaceAll(""));
    }

    /** The same system with its WKT, and with its code if that names one: some formats need each. */
    public static Crs complete(Crs crs) {
        if (crs.isWgs84()) {
            return Crs.WGS84;
        } else if (crs.code().isEmpty()) {
            String code = group(OWN_CODE, crs.wkt());
            return new Crs(code.isEmpty() ? "" : "EPSG:" + code, crs.wkt());
        } else if (!crs.wkt().isEmpty()) {
            return crs;
        }
        List<String> parts = Stream.of(crs.code().split("\\+(EPSG:)?", 2))
                .map(code -> describe(decode(Crs.of(code))).wkt())
                .toList();
        return new Crs(
                crs.code(),
                parts.size() == 1 ? parts.get(0) : "COMPD_CS[\"" + crs.code() + "\"," + String.join(",", parts) + "]");
    }

    private static CoordinateReferenceSystem decode(String code, String wkt) throws FactoryException {
        try {
            return code.isEmpty() ? CRS.parseWKT(wkt) : CRS.decode(code, true);
        } catch (FactoryException e) {
            // The code may be newer than the database.
            return CRS.parseWKT(wkt);
        }
    }

    private static ReferenceSystem of(CoordinateReferenceSystem crs, String code, Vertical vertical)
            throws FactoryException, TransformException {
        MathTransform forth;
        String doubt = "";
        try {
            forth = CRS.findMathTransform(crs, DefaultGeographicCRS.WGS84, false);
        } catch (FactoryException e) {
            forth = CRS.findMathTransform(crs, DefaultGeographicCRS.WGS84, true);
            if (CRS.getEllipsoid(crs).getSemiMajorAxis() != MODERN_AXIS) {
                doubt = "its CRS does not say how its datum lies to WGS 84, so it may be some hundred metres out of"
                        + " place. Remove its .prj and give bathymetryCrs.";
            }
        }
        if (forth.getSourceDimensions() != 2) {
            throw new FactoryException("Not a horizontal system");
        }
        boolean swapped = CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST
                && crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.NORTH);
        Consumer<double[]> order = swapped ? ReferenceSystems::swap : places -> {};
        Consumer<double[]> wrap =
                places -> Arrays.setAll(places, i -> i % 2 == 0 ? Angles.wrap180(places[i]) : places[i]);
        return new ReferenceSystem(
                crs.getName().getCode() + (code.isEmpty() ? "" : " (" + code + ")"),
                crs instanceof GeographicCRS
                        && crs.getCoordinateSystem()
                                .getAxis(0)
                                .getUnit()
                                .toString()
                                .matches("°|deg.*"),
                order.andThen(inPlace(forth)),
                wrap.andThen(inPlace(forth.inverse())).andThen(order),
                vertical,
                doubt);
    }

    static void swap(double[] places) {
        for (int i = 0; i < places.length; i += 2) {
            double first = places[i];
            places[i] = places[i + 1];
            places[i + 1] = first;
        }
    }

    private static Consumer<double[]> inPlace(MathTransform transform) {
        return places -> {
            for (int i = 0; i < places.length; i += 2) {
                try {
                    transform.transform(places, i, places, i, 1);
                } catch (TransformException | AssertionError e) {
                    // With assertions on, GeoTools asserts that each place comes back from the inverse.
                    Arrays.fill(places, i, i + 2, Double.NaN);
                }
            }
        };
    }

    private static Vertical coded(String code) {
        try {
            return CRS.decode("EPSG:" + code) instanceof VerticalCRS crs ? vertical(crs) : Vertical.UNSTATED;
        } catch (FactoryException e) {
            return new Vertical("vertical CRS " + code, "", "");
        }
    }

    private static Vertical vertical(VerticalCRS crs) {
        CoordinateSystemAxis axis = crs.getCoordinateSystem().getAxis(0);
        String unit = axis.getUnit().toString();
        return new Vertical(
                crs.getName().getCode() + " (" + crs.getDatum().getName().getCode() + ")",
                unit.matches(".*(ft|0\\.3048|3937).*") ? "ft" : unit,
                axis.getDirection().equals(AxisDirection.DOWN) ? "down" : "up");
    }

    private static Vertical vertical(String wkt) {
        return wkt.isEmpty()
                ? Vertical.UNSTATED
                : new Vertical(
                        group(NAME, wkt), group(UNIT, wkt), DOWN.matcher(wkt).find() ? "down" : "up");
    }

    /** Without the unit of heights that ESRI puts in a system of three dimensions. */
    private static String horizontal(String wkt) {
        return element(wkt, HORIZONTAL).replaceFirst(",\\s*LINUNIT\\[[^]]*]", "");
    }

    /** The first element of a kind, to its closing bracket; empty if there is none. */
    private static String element(String wkt, Pattern start) {
        Matcher found = start.matcher(wkt);
        if (!found.find()) {
            return "";
        }
        int end = found.end();
        for (int depth = 1; depth > 0 && end < wkt.length(); end++) {
            depth += wkt.charAt(end) == '[' ? 1 : wkt.charAt(end) == ']' ? -1 : 0;
        }
        return wkt.substring(found.start(), end);
    }

    private static String group(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? found.group(1) : "";
    }
}
