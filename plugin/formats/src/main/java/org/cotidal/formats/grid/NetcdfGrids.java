package org.cotidal.formats.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;

/**
 * The grids of a netCDF file: the variables that run along one longitude and one latitude axis, in either order, and
 * along nothing else of more than one step. An axis is known by its units or standard name (CF 4.1 and 4.2) or its
 * name; it need not be named after its dimension, and in GOT's files is not.
 */
final class NetcdfGrids {
    private NetcdfGrids() {}

    static Optional<GridFile> open(InputFile file) {
        if (!NetcdfFile.recognizes(file)) {
            return Optional.empty();
        }
        NetcdfFile netcdf = NetcdfFile.open(file);
        try {
            Optional<GridFile> complex = ComplexNetcdf.open(file, netcdf);
            if (complex.isPresent()) {
                return complex;
            }
            Map<String, double[]> lons = axes(netcdf, "degrees?_?e(ast)?", "longitude", "lon|long|longitude|x");
            Map<String, double[]> lats = axes(netcdf, "degrees?_?n(orth)?", "latitude", "lat|latitude|y");
            List<Layer> layers = netcdf.variables().stream()
                    .flatMap(variable -> layer(variable, lons, lats).stream())
                    .toList();
            return Optional.of(new GridFile(file, layers, netcdf.attributes()::text, netcdf::close));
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
            if (matches
                    && variable.shape().length == 1
                    && !variable.isText()
                    && variable.size() <= Layer.LONGEST_AXIS) {
                axes.computeIfAbsent(variable.dimensions().get(0), unused -> variable.read());
            }
        }
        return axes;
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
