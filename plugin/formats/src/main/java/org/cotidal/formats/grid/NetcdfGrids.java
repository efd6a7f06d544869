package org.cotidal.formats.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.formats.grid.internal.GridMapping;
import org.cotidal.formats.grid.internal.Statement;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.Attributes;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;
import org.cotidal.formats.table.LengthUnit;

/**
 * The grids of a netCDF file: the variables that run along one longitude and one latitude axis, in either order, and
 * along nothing else of more than one step. An axis is known by its units or standard name (CF 4.1 and 4.2) or its
 * name; it need not be named after its dimension, and in GOT's files is not. A variable along projected x and y
 * axes is a grid too, and is stated to be projected.
 */
final class NetcdfGrids {
    private NetcdfGrids() {}

    static Optional<GridFile> open(InputFile file) {
        return NetcdfFile.recognizes(file)
                ? Optional.of(open(file, netcdf -> ComplexNetcdf.open(file, netcdf), layers -> layers))
                : Optional.empty();
    }

    /** As {@link GridFormat#currents}. FES and HAMTIDE give a velocity's amplitude and phase. */
    static Optional<GridFile> currents(InputFile file, boolean north) {
        String part = north ? "(?i)v" : "(?i)u";
        return Optional.of(open(file, netcdf -> ComplexNetcdf.currents(file, netcdf, north), layers -> layers.stream()
                .filter(layer -> layer.name().matches(part + "(a|amp|g|pha)"))
                .map(layer -> new Layer(
                        layer.name().matches(part + "(a|amp)") ? "amplitude" : "phase",
                        layer.unit(),
                        "",
                        layer.lons(),
                        layer.lats(),
                        layer.byMeridian(),
                        layer.lines(),
                        layer.statements()))
                .toList()));
    }

    /** The file as {@code reader} opens it, or else with a {@code choice} of its plain grids. */
    private static GridFile open(
            InputFile file, Function<NetcdfFile, Optional<GridFile>> reader, UnaryOperator<List<Layer>> choice) {
        NetcdfFile netcdf = NetcdfFile.open(file);
        try {
            Optional<GridFile> complex = reader.apply(netcdf);
            if (complex.isPresent()) {
                return complex.get();
            }
            Map<String, double[]> lons = axes(netcdf, "degrees?_?e(ast)?", "longitude", "lon|long|longitude|x");
            Map<String, double[]> lats = axes(netcdf, "degrees?_?n(orth)?", "latitude", "lat|latitude|y");
            Map<String, double[]> xs = projectedAxes(netcdf, "x|easting");
            Map<String, double[]> ys = projectedAxes(netcdf, "y|northing");
            List<Layer> layers = netcdf.variables().stream()
                    .flatMap(variable -> layer(variable, lons, lats)
                            .or(() -> layer(variable, xs, ys).map(layer -> Statement.PROJECTED.on(layer, "yes")))
                            .map(layer -> described(layer, variable, netcdf))
                            .stream())
                    .toList();
            return new GridFile(file, choice.apply(layers), netcdf.attributes()::text, netcdf::close);
        } catch (RuntimeException e) {
            netcdf.close();
            throw e;
        }
    }

    /** The coordinates along each dimension that is an axis of this kind. */
    private static Map<String, double[]> axes(NetcdfFile netcdf, String units, String standardName, String names) {
        Map<String, double[]> axes = new HashMap<>();
        for (NetcdfVariable variable : netcdf.variables()) {
            String unit = variable.units().toLowerCase(Locale.ROOT).replace(' ', '_');
            boolean matches = unit.matches(units)
                    || variable.attributes().text("standard_name").equals(standardName)
                    || (variable.name().toLowerCase(Locale.ROOT).matches(names) && unit.matches("|deg.*"));
            if (matches && isAxis(variable)) {
                axes.computeIfAbsent(variable.dimensions().get(0), unused -> variable.read());
            }
        }
        return axes;
    }

    /** The same for projected axes. Kilometres become metres, and any other unit is taken to be the system's. */
    private static Map<String, double[]> projectedAxes(NetcdfFile netcdf, String names) {
        Map<String, double[]> axes = new HashMap<>();
        for (NetcdfVariable variable : netcdf.variables()) {
            boolean matches = variable.name().toLowerCase(Locale.ROOT).matches(names)
                    || variable.attributes().text("standard_name").matches("projection_(" + names + ")_coordinate");
            if (matches && isAxis(variable)) {
                double scale = LengthUnit.find(variable.units()).equals(Optional.of(LengthUnit.KILOMETRE)) ? 1000 : 1;
                axes.putIfAbsent(
                        variable.dimensions().get(0),
                        Arrays.stream(variable.read())
                                .map(value -> scale * value)
                                .toArray());
            }
        }
        return axes;
    }

    private static boolean isAxis(NetcdfVariable variable) {
        return variable.shape().length == 1 && !variable.isText() && variable.size() <= Layer.LONGEST_AXIS;
    }

    private static Layer described(Layer plain, NetcdfVariable variable, NetcdfFile netcdf) {
        Attributes own = variable.attributes();
        Attributes global = netcdf.attributes();
        Optional<Attributes> mapping = netcdf.find(own.text("grid_mapping").replaceFirst(":.*", ""))
                .or(() -> netcdf.find("crs"))
                .map(NetcdfVariable::attributes);
        String crs = mapping.map(GridMapping::crs).orElse("");
        boolean lonLat = Statement.PROJECTED.of(plain).isEmpty()
                && variable.dimensions().stream()
                        .anyMatch(name -> name.matches("(?i)lon.*")
                                || netcdf.find(name)
                                        .filter(axis -> axis.units().startsWith("deg"))
                                        .isPresent());
        Layer layer = Statement.CRS.on(plain, crs.isEmpty() && lonLat ? "EPSG:4326" : crs);
        layer = Statement.SEMI_MAJOR_AXIS.on(
                layer,
                mapping.map(GridMapping::semiMajorAxis).map(String::valueOf).orElse(""));
        layer = Statement.POSITIVE.on(layer, own.text("positive"));
        layer = Statement.SCALE.on(layer, Double.toString(own.number("scale_factor")));
        layer = Statement.OFFSET.on(layer, Double.toString(own.number("add_offset")));
        layer = Statement.DATUM.on(
                layer,
                texts(own, "vertical_datum", "datum", "sdn_parameter_name", "sdn_parameter_urn") + " "
                        + texts(global, "vertical_datum", "geospatial_bounds_vertical_crs"));
        return Statement.ORIGIN.on(layer, own.text("comment") + " " + texts(global, "title", "institution"));
    }

    private static String texts(Attributes attributes, String... names) {
        return Arrays.stream(names).map(attributes::text).collect(Collectors.joining(" "));
    }

    private static Optional<Layer> layer(
            NetcdfVariable variable, Map<String, double[]> lonAxes, Map<String, double[]> latAxes) {
        int[] shape = variable.shape();
        List<String> dimensions = IntStream.range(0, shape.length)
                .filter(axis -> shape[axis] != 1)
                .mapToObj(variable.dimensions()::get)
                .toList();
        if (variable.isText() || dimensions.size() != 2) {
            return Optional.empty();
        }
        boolean byMeridian = lonAxes.containsKey(dimensions.get(0));
        double[] lons = lonAxes.get(dimensions.get(byMeridian ? 0 : 1));
        double[] lats = latAxes.get(dimensions.get(byMeridian ? 1 : 0));
        if (lons == null || lats == null || variable.size() != (long) lons.length * lats.length) {
            return Optional.empty();
        }
        int length = byMeridian ? lats.length : lons.length;
        String description = variable.attributes().text("standard_name") + " "
                + variable.attributes().text("long_name");
        return Optional.of(new Layer(
                variable.name(),
                variable.units(),
                description.strip(),
                lons,
                lats,
                byMeridian,
                line -> variable.read((long) line * length, length)));
    }
}
