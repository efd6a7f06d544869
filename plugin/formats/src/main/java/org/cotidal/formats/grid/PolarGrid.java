package org.cotidal.formats.grid;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.input.InputFile;

/**
 * Resamples a polar stereographic grid on WGS84, as CATS2008 and the Arctic models are, to longitude and latitude. The
 * new nodes are as close as the old from north to south, and from west to east at the standard parallel.
 *
 * <p>With t = tan(45 - lat / 2) ((1 + e sin lat) / (1 - e sin lat))^(e / 2), a parallel has the radius a m t / tc, where
 * m = cos lat / sqrt(1 - (e sin lat)^2) and tc are taken at the standard parallel: EPSG's method 9829.
 */
final class PolarGrid {
    private static final double AXIS = Ellipsoid.WGS84.semiMajorAxis();
    private static final double ECCENTRICITY = Math.sqrt(1 - Math.pow(Ellipsoid.WGS84.semiMinorAxis() / AXIS, 2));

    /** {@link Field} interpolates in degrees, so the old nodes pose as a lattice of this spacing, far from any seam. */
    private static final double POSE = 1e-4;

    private final InputFile file;
    private final double[] xs;
    private final double[] ys;
    /** 1 about the north pole, -1 about the south pole. */
    private final double pole;

    private final double meridian;
    /** The radius of a parallel over its t, in the units of x and y. */
    private final double scale;

    private final Lattice lattice;

    /** Takes the projection as PROJ writes it, and the evenly spaced coordinates along the rows and across them. */
    PolarGrid(InputFile file, String proj, double[] xs, double[] ys) {
        this.file = file;
        this.xs = xs;
        this.ys = ys;
        pole = parameter(proj, "lat_0", 0) / 90;
        meridian = parameter(proj, "lon_0", 0);
        double standard = Math.abs(parameter(proj, "lat_ts", 90));
        if (!proj.contains("+proj=stere") || Math.abs(pole) != 1 || standard >= 90 || xs.length < 2 || ys.length < 2) {
            throw file.error(
                    "its projection, '" + proj + "', is not a polar stereographic one with a standard parallel.");
        }
        double metres = proj.contains("+units=km") ? 1000 : 1;
        double sin = ECCENTRICITY * Math.sin(Math.toRadians(standard));
        scale = AXIS / metres * Math.cos(Math.toRadians(standard)) / Math.sqrt(1 - sin * sin) / conformal(standard);
        double step = Math.abs(xs[1] - xs[0]) * metres / Sphere.DEGREE;
        lattice = cover(1 / Math.ceil(Math.cos(Math.toRadians(standard)) / step), 1 / Math.ceil(1 / step));
    }

    private static double parameter(String proj, String name, double otherwise) {
        Matcher value = Pattern.compile("\\+" + name + "=(-?\\d+(\\.\\d*)?)").matcher(proj);
        return value.find() ? Double.parseDouble(value.group(1)) : otherwise;
    }

    /** The t of a latitude that is counted towards the projection's pole. */
    private static double conformal(double lat) {
        double sin = ECCENTRICITY * Math.sin(Math.toRadians(lat));
        return Math.tan(Math.toRadians(45 - lat / 2)) * Math.pow((1 + sin) / (1 - sin), ECCENTRICITY / 2);
    }

    /** The cells that cover the grid: all round the pole if it holds that, and otherwise between its corners. */
    private Lattice cover(double lonStep, double latStep) {
        double left = Math.min(xs[0], xs[xs.length - 1]);
        double right = Math.max(xs[0], xs[xs.length - 1]);
        double bottom = Math.min(ys[0], ys[ys.length - 1]);
        double top = Math.max(ys[0], ys[ys.length - 1]);
        double nearest = Math.hypot(Math.max(0, Math.max(left, -right)), Math.max(0, Math.max(bottom, -top)));
        double farthest = Math.hypot(Math.max(-left, right), Math.max(-bottom, top));
        double middle = lon((left + right) / 2, (bottom + top) / 2);
        DoubleSummaryStatistics turns = DoubleStream.of(
                        lon(left, bottom), lon(left, top), lon(right, bottom), lon(right, top))
                .map(lon -> Angles.wrap180(lon - middle))
                .summaryStatistics();
        double west = nearest == 0 ? -180 : lonStep * Math.floor((middle + turns.getMin()) / lonStep);
        double width = nearest == 0 ? 360 : middle + turns.getMax() - west + lonStep;
        // On a sphere, t is tan(45 - lat / 2); the ellipsoid moves a latitude by under 0.2 degrees.
        double high = Math.min(90, 90.2 - 2 * Math.toDegrees(Math.atan(nearest / scale)));
        double low = 90 - 2 * Math.toDegrees(Math.atan(farthest / scale));
        double south = latStep * Math.floor((pole > 0 ? low : -high) / latStep + 1e-6);
        double north = pole > 0 ? high : -low;
        return new Lattice(
                west + lonStep / 2, south + latStep / 2, lonStep, latStep, (int) Math.rint(width / lonStep), (int)
                        Math.ceil((north - south) / latStep - 1e-6));
    }

    private double lon(double x, double y) {
        return meridian + Math.toDegrees(Math.atan2(x, -pole * y));
    }

    /** Refuses a file whose own longitude and latitude of its first node are not where the projection puts it. */
    void checkFirstNode(double lon, double lat) {
        double radius = scale * conformal(pole * lat);
        double angle = Math.toRadians(lon - meridian);
        if (!(Math.hypot(column(radius * Math.sin(angle)), row(-pole * radius * Math.cos(angle))) < 1)) {
            throw file.error("its lon and lat do not agree with its x, y and projection.");
        }
    }

    private double column(double x) {
        return (x - xs[0]) / (xs[xs.length - 1] - xs[0]) * (xs.length - 1);
    }

    private double row(double y) {
        return (y - ys[0]) / (ys[ys.length - 1] - ys[0]) * (ys.length - 1);
    }

    double[] lons() {
        return Layer.axis(file, lattice.west(), lattice.lonStep(), lattice.columns());
    }

    double[] lats() {
        return Layer.axis(file, lattice.south(), lattice.latStep(), lattice.rows());
    }

    /** The new rows of a wave's two parts, from the old, which are all loaded when the first is asked for. */
    IntFunction<double[][]> resampled(IntFunction<double[][]> oldRows) {
        List<Field> parts = new ArrayList<>();
        return row -> {
            if (parts.isEmpty()) {
                parts.addAll(load(oldRows));
            }
            double radius = scale * conformal(pole * lattice.lat(row));
            double[][] line = new double[2][lattice.columns()];
            for (int i = 0; i < lattice.columns(); i++) {
                double angle = Math.toRadians(lattice.lon(i) - meridian);
                double x = POSE * column(radius * Math.sin(angle));
                double y = POSE * row(-pole * radius * Math.cos(angle));
                line[0][i] = parts.get(0).at(x, y);
                line[1][i] =
                        Double.isNaN(line[0][i]) ? Double.NaN : parts.get(1).at(x, y);
            }
            return line;
        };
    }

    private List<Field> load(IntFunction<double[][]> oldRows) {
        Lattice posed = new Lattice(0, 0, POSE, POSE, xs.length, ys.length);
        Limit.checkMemory(2.0 * Float.BYTES * posed.size(), file.name());
        float[][] values = new float[2][posed.size()];
        for (int row = 0; row < ys.length; row++) {
            double[][] line = oldRows.apply(row);
            for (int i = 0; i < xs.length; i++) {
                boolean land = Double.isNaN(line[0][i] + line[1][i]);
                values[0][row * xs.length + i] = land ? Float.NaN : (float) line[0][i];
                values[1][row * xs.length + i] = land ? Float.NaN : (float) line[1][i];
            }
        }
        return List.of(new Field(posed, values[0]), new Field(posed, values[1]));
    }
}
