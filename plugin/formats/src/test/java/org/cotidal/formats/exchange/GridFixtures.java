package org.cotidal.formats.exchange;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.input.InputFiles;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Small files in the layouts of published models, over open sea: 200 to 203 E, 30 to 28 S. */
final class GridFixtures {
    static final double[] LONS = {200, 201, 202, 203};
    static final double[] LATS = {-30, -29, -28};

    private GridFixtures() {}

    /** A variable, as a function of longitude and latitude. */
    record Grid(String name, String unit, DoubleBinaryOperator value) {}

    /** Amplitudes of 50 cm and up, in units of {@code perMetre}; the north-east corner holds {@code land}. */
    static Grid amplitude(String name, String unit, double perMetre, double land) {
        return new Grid(
                name, unit, (lon, lat) -> lon == 203 && lat == -28 ? land : perMetre * (0.5 + (lon - 200) / 10));
    }

    static Grid phase(String name, double land) {
        return new Grid(name, "degrees", (lon, lat) -> lon == 203 && lat == -28 ? land : 10 * lat);
    }

    static Path netcdf(Path file, Map<String, String> attributes, Grid... grids) throws IOException {
        return netcdf(file, attributes, LONS, LATS, false, grids);
    }

    /** Writes with Unidata's library. The axes are not named after their dimensions, and NaN is stored as a fill value. */
    static Path netcdf(
            Path file, Map<String, String> attributes, double[] lons, double[] lats, boolean lonFirst, Grid... grids)
            throws IOException {
        Files.createDirectories(file.getParent());
        NetcdfFileWriter out = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, file.toString());
        attributes.forEach((name, value) -> out.addGroupAttribute(null, new Attribute(name, value)));
        out.addDimension(null, "time", 1);
        out.addDimension(null, "lon", lons.length);
        out.addDimension(null, "lat", lats.length);
        Map<Variable, Array> values = new LinkedHashMap<>();
        values.put(out.addVariable(null, "longitude", DataType.DOUBLE, "lon"), Array.factory(lons));
        values.put(out.addVariable(null, "latitude", DataType.DOUBLE, "lat"), Array.factory(lats));
        for (Grid grid : grids) {
            Variable variable =
                    out.addVariable(null, grid.name(), DataType.FLOAT, lonFirst ? "time lon lat" : "lat lon");
            variable.addAttribute(new Attribute("_FillValue", 1.844674e19f));
            if (!grid.unit().isEmpty()) {
                variable.addAttribute(new Attribute("units", grid.unit()));
            }
            Array array = Array.factory(DataType.FLOAT, variable.getShape());
            for (int i = 0; i < array.getSize(); i++) {
                double value = grid.value()
                        .applyAsDouble(
                                lons[lonFirst ? i / lats.length : i % lons.length],
                                lats[lonFirst ? i % lats.length : i / lons.length]);
                array.setFloat(i, Double.isNaN(value) ? 1.844674e19f : (float) value);
            }
            values.put(variable, array);
        }
        out.create();
        try {
            for (Map.Entry<Variable, Array> variable : values.entrySet()) {
                out.write(variable.getKey(), variable.getValue());
            }
        } catch (InvalidRangeException e) {
            throw new IOException(e);
        } finally {
            out.close();
        }
        return file;
    }

    static byte[] gotText() {
        String header = "\n made up\n  3  4\n -30.0 -28.0\n 200.0 203.0\n 999.00 999.00\n(3f7.2)\n";
        return ("M2 tide amplitude (cm)" + header + "  50.00  60.00  70.00\n  80.00\n".repeat(2)
                        + "  50.00  60.00  70.00\n 999.00\n"
                        + "M2 tide phase lags (deg)" + header + "  60.00  60.00  60.00\n  60.00\n"
                        + "  70.00  70.00  70.00\n  70.00\n  80.00  80.00  80.00\n 999.00\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** Heights of 1, 2, 3 ... from the south-west corner, whose own is missing. */
    static byte[] gtx() {
        ByteBuffer bytes = ByteBuffer.allocate(40 + 48);
        bytes.putDouble(-30)
                .putDouble(200)
                .putDouble(1)
                .putDouble(1)
                .putInt(3)
                .putInt(4)
                .putFloat(-88.8888f);
        IntStream.range(1, 12).forEach(bytes::putFloat);
        return bytes.array();
    }

    static ImportOptions options(String quantity, String units, Conventions conventions) {
        return new ImportOptions(quantity, null, units, List.of(), Box.WORLD, null, conventions);
    }

    static ImportedModel read(Path source, ImportOptions options) {
        try (InputFiles files = InputFiles.find(source.toString(), Optional.empty(), Progress.NONE)) {
            return ImportedModel.of(files, GridFormat.all(file -> Optional.empty()), options, Progress.NONE);
        }
    }

    static ImportedModel read(Path source) {
        return read(source, options(null, null, Conventions.UNKNOWN));
    }
}
