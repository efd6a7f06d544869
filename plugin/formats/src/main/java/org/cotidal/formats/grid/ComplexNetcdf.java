package org.cotidal.formats.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;

/**
 * The netCDF files that hold elevations as {@code hRe} and {@code hIm}, for one wave or stacked for several. Two
 * families use these names, with opposite signs.
 *
 * <ul>
 *   <li>OTIS and the TPXO atlases hold H exp(-ig), with zero on land. {@code con} names the waves, and {@code lon_z} and
 *       {@code lat_z} give the places, along the axes or at every node.
 *   <li>The Tide Model Driver 3 holds H exp(ig), and fills the land, so its {@code mask} must be heeded. The attribute
 *       {@code constituent_order} names the waves. Its polar models are on a {@link PolarGrid}.
 * </ul>
 *
 * <p>Both hold transports likewise, as {@code URe} to {@code VIm}. Those of OTIS lie on nodes of their own, {@code lon_u}
 * to {@code lat_v}, whose depths and masks are in its grid file. Those of TMD3 lie with the elevations and the water's
 * thickness, {@code wct}.
 */
final class ComplexNetcdf {
    /** Degrees by which the nodes of one meridian or parallel may differ, as single precision leaves them. */
    private static final double STRAIGHT = 1e-4;

    private final InputFile file;
    private final NetcdfFile netcdf;
    /** z, u or v. */
    private final String nodes;

    private final NetcdfVariable real;
    private final NetcdfVariable imaginary;

    /** The lines of one wave, and the nodes in a line. */
    private final int lines;

    private final int length;

    private ComplexNetcdf(InputFile file, NetcdfFile netcdf, String nodes, String realName, String imaginaryName) {
        this.file = file;
        this.nodes = nodes;
        this.netcdf = netcdf;
        real = variable(realName);
        imaginary = variable(imaginaryName);
        int[] shape = real.shape();
        if (shape.length < 2 || shape.length > 3 || real.size() == 0 || !Arrays.equals(shape, imaginary.shape())) {
            throw file.error(realName + " and " + imaginaryName + " are not grids of one shape.");
        }
        lines = shape[shape.length - 2];
        length = shape[shape.length - 1];
        if (Math.max(lines, length) > Layer.LONGEST_AXIS) {
            throw file.error("a grid cannot have " + Math.max(lines, length) + " nodes along an axis.");
        }
    }

    /** The waves of an open file, which the result takes over; empty if it is of neither family. */
    static Optional<GridFile> open(InputFile file, NetcdfFile netcdf) {
        if (netcdf.find("hRe").isEmpty() || netcdf.find("hIm").isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ComplexNetcdf(file, netcdf, "z", "hRe", "hIm").waves());
    }

    /** The same for one component of the transports, or for the depths at its nodes. */
    static Optional<GridFile> currents(InputFile file, NetcdfFile netcdf, boolean north) {
        String part = north ? "v" : "u";
        if (netcdf.find(part + "Re").isPresent()) {
            return Optional.of(new ComplexNetcdf(file, netcdf, part, part + "Re", part + "Im").waves());
        }
        return netcdf.find("h" + part)
                .filter(depths -> netcdf.find("lon_" + part).isPresent())
                .map(depths -> new ComplexNetcdf(file, netcdf, part, depths.path(), depths.path()).depths());
    }

    private GridFile depths() {
        ComplexGrid grid = otisNodes();
        Optional<NetcdfVariable> mask = netcdf.find("m" + nodes);
        Layer depths = new Layer(GridFile.DEPTH, "m", "", grid.lons(), grid.lats(), grid.byMeridian(), line -> {
            double[] metres = along(real, line);
            double[] kinds = mask.map(plane -> along(plane, line)).orElse(metres);
            // Some files call 1 the mask's fill value, so only 0 is land.
            Arrays.setAll(metres, i -> metres[i] > 0 && kinds[i] != 0 ? metres[i] : Double.NaN);
            return metres;
        });
        return new GridFile(file, List.of(depths), netcdf.attributes()::text, netcdf::close);
    }

    private GridFile waves() {
        String order = netcdf.find("constituents")
                .map(waves -> waves.attributes().text("constituent_order").strip())
                .orElse("");
        List<Layer> layers = order.isEmpty() ? otis() : tmd(List.of(order.split("\\s+", -1)));
        boolean load = netcdf.attributes().text("model_type").equalsIgnoreCase("load");
        UnaryOperator<String> attributes = name ->
                load && name.equals("title") ? "load" : netcdf.attributes().text(name);
        return new GridFile(file, layers, attributes, netcdf::close);
    }

    private ComplexGrid otisNodes() {
        NetcdfVariable lon = variable("lon_" + nodes);
        NetcdfVariable lat = variable("lat_" + nodes);
        boolean byMeridian = lon.shape().length == 1 ? runsAcrossLines(lon) : spread(along(lon, 0)) < STRAIGHT;
        return new ComplexGrid(
                axis(lon, byMeridian), axis(lat, !byMeridian), byMeridian, real.units(), isHeight(), -1, Agency.OTIS);
    }

    private boolean isHeight() {
        return nodes.equals("z");
    }

    /** Transports are divided by the thickness as they are read, before a polar grid is resampled. */
    private String tmdUnit() {
        return isHeight() ? real.units() : real.units().replaceFirst("\\^?2", "");
    }

    private List<Layer> otis() {
        List<String> waves = netcdf.find("con")
                .filter(NetcdfVariable::isText)
                .map(NetcdfVariable::strings)
                .orElse(List.of(""));
        return layers(otisNodes(), waves, wave -> line -> read(wave, line));
    }

    private List<Layer> tmd(List<String> waves) {
        NetcdfVariable mask = variable("mask");
        IntFunction<IntFunction<double[][]>> atSea = wave -> line -> {
            double[][] parts = read(wave, line);
            double[] kinds = along(mask, line);
            Arrays.setAll(parts[0], i -> kinds[i] == 1 ? parts[0][i] : Double.NaN);
            if (!isHeight()) {
                double[] metres = along(variable("wct"), line);
                Arrays.stream(parts)
                        .forEach(part -> Arrays.setAll(part, i -> metres[i] > 0 ? part[i] / metres[i] : Double.NaN));
            }
            return parts;
        };
        // The conversion to TMD3 keeps each maker's phases, and all its models but EOT come from OTIS.
        Agency agency = netcdf.attributes().text("title").contains("EOT") ? Agency.SCHUREMAN : Agency.OTIS;
        if (variable("lon").shape().length == 1) {
            return tmdInDegrees(waves, agency, atSea);
        }
        PolarGrid polar = new PolarGrid(
                file,
                variable("mapping").attributes().text("spatial_proj4"),
                axis(variable("x"), false),
                axis(variable("y"), true));
        polar.checkFirstNode(along(variable("lon"), 0)[0], along(variable("lat"), 0)[0]);
        return layers(
                new ComplexGrid(polar.lons(), polar.lats(), false, tmdUnit(), false, 1, agency),
                waves,
                wave -> polar.resampled(atSea.apply(wave)));
    }

    /** The first and last column of a global file are only padding, and in EOT's are copies of the wrong meridians. */
    private List<Layer> tmdInDegrees(List<String> waves, Agency agency, IntFunction<IntFunction<double[][]>> atSea) {
        boolean byMeridian = runsAcrossLines(variable("lon"));
        double[] lons = axis(variable("lon"), byMeridian);
        int padding = !byMeridian && length > 3 && Math.abs(lons[length - 1] - lons[0]) > 360 + STRAIGHT ? 1 : 0;
        UnaryOperator<double[]> inner = line -> Arrays.copyOfRange(line, padding, line.length - padding);
        ComplexGrid grid = new ComplexGrid(
                inner.apply(lons), axis(variable("lat"), !byMeridian), byMeridian, tmdUnit(), false, 1, agency);
        return layers(
                grid,
                waves,
                wave -> line ->
                        Arrays.stream(atSea.apply(wave).apply(line)).map(inner).toArray(double[][]::new));
    }

    private List<Layer> layers(ComplexGrid grid, List<String> waves, IntFunction<IntFunction<double[][]>> linesOfWave) {
        long count = real.size() / lines / length;
        if (waves.size() != count) {
            throw file.error(real.name() + " holds " + count + " waves, and the file names " + waves + ".");
        }
        return IntStream.range(0, waves.size())
                .mapToObj(k -> grid.layers(waves.get(k), linesOfWave.apply(k)))
                .flatMap(List::stream)
                .toList();
    }

    private double[][] read(int wave, int line) {
        long first = ((long) wave * lines + line) * length;
        return new double[][] {real.read(first, length), imaginary.read(first, length)};
    }

    private boolean runsAcrossLines(NetcdfVariable axis) {
        return axis.dimensions().get(0).equals(real.dimensions().get(real.shape().length - 2));
    }

    /** A coordinate that changes from line to line, or else along each, and not the other way. */
    private double[] axis(NetcdfVariable coordinate, boolean acrossLines) {
        if (coordinate.shape().length == 1 && coordinate.size() == (acrossLines ? lines : length)) {
            return coordinate.read();
        }
        double[] first = along(coordinate, 0);
        double[] last = along(coordinate, lines - 1);
        boolean straight = acrossLines
                ? spread(first) < STRAIGHT && spread(last) < STRAIGHT
                : IntStream.range(0, length).allMatch(i -> Math.abs(first[i] - last[i]) < STRAIGHT);
        if (!straight) {
            throw OtisGrids.projected(file);
        }
        return acrossLines
                ? IntStream.range(0, lines)
                        .mapToDouble(line -> coordinate.read((long) line * length, 1)[0])
                        .toArray()
                : first;
    }

    private double[] along(NetcdfVariable plane, int line) {
        if (plane.size() != (long) lines * length) {
            throw file.error(plane.name() + " is not on the grid of " + real.name() + ".");
        }
        return plane.read((long) line * length, length);
    }

    private static double spread(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    private NetcdfVariable variable(String name) {
        return netcdf.find(name)
                .orElseThrow(
                        () -> file.error("it is laid out as OTIS's and TMD3's files are, but has no " + name + "."));
    }
}
