package org.cotidal.formats.grid;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;

/**
 * Writes a raster as CF-1.8 netCDF, in the 64-bit offset format. That is a header and then each variable whole, so it
 * goes straight to a stream, where Unidata's writer needs a file to seek in.
 */
public final class CfWriter {
    /** The tags and types of the netCDF classic format's grammar. */
    private static final int DIMENSIONS = 10;

    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHAR = 2;
    private static final int INT = 4;
    private static final int FLOAT = 5;
    private static final int DOUBLE = 6;

    private static final String WGS84_WKT = "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,"
            + "298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";
    private static final Map<String, String> STANDARD_NAMES = Map.of(
            "msl", "sea_surface_height_above_reference_ellipsoid",
            "sst", "sea_surface_height_above_geoid",
            "geoid", "geoid_height_above_reference_ellipsoid");
    private static final Map<String, String> LONG_NAMES = Map.of(
            "msl", "mean sea level",
            "sst", "sea surface topography",
            "phase", "Greenwich phase lag",
            "in_phase", "amplitude times the cosine of the phase lag",
            "quadrature", "amplitude times the sine of the phase lag");

    private record Variable(String name, List<Integer> dimensions, Map<String, ?> attributes, int type, long bytes) {}

    private CfWriter() {}

    /** Writes the file, leaving the stream open. */
    public static void write(Raster raster, Optional<GridLabel> label, OutputStream stream) throws IOException {
        write(new RasterRows.Held(raster), label, stream);
    }

    /** The same, a row at a time. */
    public static void write(RasterRows raster, Optional<GridLabel> label, OutputStream stream) throws IOException {
        Lattice lattice = raster.lattice();
        Map<String, String> globals = new LinkedHashMap<>(Map.of("Conventions", "CF-1.8"));
        globals.put("source", "Cotidal");
        label.ifPresent(known -> globals.put("title", known.quantity() + " of " + known.model()));
        label.ifPresent(known -> globals.putAll(known.attributes()));
        // In CF the grid mapping is what says which ellipsoid heights refer to.
        List<Variable> variables =
                variables(raster, Ellipsoid.valueOf(globals.getOrDefault(GridFile.ELLIPSOID, "WGS84")));
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream, 1 << 16));
        DataOutputStream measure = new DataOutputStream(OutputStream.nullOutputStream());
        header(lattice, globals, variables, 0, measure);
        header(lattice, globals, variables, measure.size(), out);
        for (int row = 0; row < lattice.rows(); row++) {
            out.writeDouble(lattice.lat(row));
        }
        for (int column = 0; column < lattice.columns(); column++) {
            out.writeDouble(lattice.lon(column));
        }
        out.writeInt(0);
        ByteBuffer line = ByteBuffer.allocate(Float.BYTES * lattice.columns());
        float[] values = new float[lattice.columns()];
        for (int band = 0; band < raster.bands().size(); band++) {
            for (int row = 0; row < lattice.rows(); row++) {
                raster.read(band, row, 0, values, 0, values.length);
                line.asFloatBuffer().put(values);
                out.write(line.array());
            }
        }
        out.flush();
    }

    private static List<Variable> variables(RasterRows raster, Ellipsoid ellipsoid) {
        Lattice lattice = raster.lattice();
        Map<String, Object> mapping = new TreeMap<>(Map.of(
                "grid_mapping_name",
                "latitude_longitude",
                "longitude_of_prime_meridian",
                0.0,
                "semi_major_axis",
                ellipsoid.semiMajorAxis(),
                "inverse_flattening",
                1 / ellipsoid.flattening()));
        if (ellipsoid == Ellipsoid.WGS84) {
            mapping.put("crs_wkt", WGS84_WKT);
        }
        List<Variable> variables = new ArrayList<>(List.of(
                axis("latitude", 0, "degrees_north", "Y", lattice.rows()),
                axis("longitude", 1, "degrees_east", "X", lattice.columns()),
                new Variable("crs", List.of(), mapping, INT, Integer.BYTES)));
        for (Raster.Band band : raster.bands()) {
            Map<String, Object> attributes = new TreeMap<>(Map.of(
                    "_FillValue",
                    Float.NaN,
                    "units",
                    band.unit(),
                    "grid_mapping",
                    "crs",
                    "long_name",
                    LONG_NAMES.getOrDefault(band.name(), band.name().replace('_', ' '))));
            Optional.ofNullable(STANDARD_NAMES.get(band.name()))
                    .ifPresent(name -> attributes.put("standard_name", name));
            variables.add(
                    new Variable(band.name(), List.of(0, 1), attributes, FLOAT, (long) Float.BYTES * lattice.size()));
        }
        return variables;
    }

    private static Variable axis(String name, int dimension, String units, String letter, int count) {
        Map<String, String> attributes = new TreeMap<>(Map.of("standard_name", name, "units", units, "axis", letter));
        return new Variable(name, List.of(dimension), attributes, DOUBLE, (long) Double.BYTES * count);
    }

    private static void header(
            Lattice lattice,
            Map<String, String> globals,
            List<Variable> variables,
            long firstValue,
            DataOutputStream out)
            throws IOException {
        out.writeBytes("CDF\2");
        out.writeInt(0);
        out.writeInt(DIMENSIONS);
        out.writeInt(2);
        text("latitude", out);
        out.writeInt(lattice.rows());
        text("longitude", out);
        out.writeInt(lattice.columns());
        attributes(globals, out);
        out.writeInt(VARIABLES);
        out.writeInt(variables.size());
        long offset = firstValue;
        for (Variable variable : variables) {
            text(variable.name(), out);
            out.writeInt(variable.dimensions().size());
            for (int dimension : variable.dimensions()) {
                out.writeInt(dimension);
            }
            attributes(variable.attributes(), out);
            out.writeInt(variable.type());
            out.writeInt((int) variable.bytes());
            out.writeLong(offset);
            offset += variable.bytes();
        }
    }

    private static void attributes(Map<String, ?> attributes, DataOutputStream out) throws IOException {
        out.writeInt(ATTRIBUTES);
        out.writeInt(attributes.size());
        for (Map.Entry<String, ?> attribute : attributes.entrySet()) {
            text(attribute.getKey(), out);
            if (attribute.getValue() instanceof Float value) {
                out.writeInt(FLOAT);
                out.writeInt(1);
                out.writeFloat(value);
            } else if (attribute.getValue() instanceof Double value) {
                out.writeInt(DOUBLE);
                out.writeInt(1);
                out.writeDouble(value);
            } else {
                out.writeInt(CHAR);
                text(String.valueOf(attribute.getValue()), out);
            }
        }
    }

    /** A length, then the bytes, padded to a multiple of four. */
    private static void text(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4));
    }
}
