package org.cotidal.formats.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a small classic netCDF file for a test. Every variable is stored as doubles unless it is packed. */
public final class ClassicFile {
    private static final String LETTERS = "letters";

    private final Map<String, Integer> dimensions = new LinkedHashMap<>();
    private final Map<String, Object> global = new LinkedHashMap<>();
    private final List<Variable> variables = new ArrayList<>();

    private record Variable(String name, List<String> shape, Map<String, Object> attributes, double[] values) {
        boolean packed() {
            return attributes.containsKey("scale_factor");
        }

        boolean text() {
            return shape.contains(LETTERS);
        }

        int bytes() {
            return values.length * (text() ? 1 : packed() ? 4 : 8);
        }
    }

    public ClassicFile dimension(String name, int length) {
        dimensions.put(name, length);
        return this;
    }

    /** A variable along the dimension "time", which is made as long as it. */
    public ClassicFile along(String name, double... values) {
        dimensions.putIfAbsent("time", values.length);
        return variable(name, List.of("time"), values);
    }

    public ClassicFile variable(String name, List<String> shape, double... values) {
        variables.add(new Variable(name, shape, new LinkedHashMap<>(), values));
        return this;
    }

    /** A variable of short texts along a dimension. */
    public ClassicFile texts(String name, String dimension, List<String> texts) {
        dimensions.put(LETTERS, 12);
        double[] codes = texts.stream()
                .flatMapToInt(text -> (text + "\0".repeat(12 - text.length())).chars())
                .asDoubleStream()
                .toArray();
        return variable(name, List.of(dimension, LETTERS), codes);
    }

    /** A text or number for the last variable, or for the file before the first. A scale_factor packs into ints. */
    public ClassicFile with(String name, Object value) {
        (variables.isEmpty() ? global : variables.get(variables.size() - 1).attributes()).put(name, value);
        return this;
    }

    public Path write(Path file) throws IOException {
        int length = header(0).length;
        ByteBuffer bytes = ByteBuffer.allocate(
                length + variables.stream().mapToInt(Variable::bytes).sum());
        bytes.put(header(length));
        for (Variable variable : variables) {
            double scale = variable.packed() ? (Double) variable.attributes().get("scale_factor") : 1;
            for (double value : variable.values()) {
                if (variable.text()) {
                    bytes.put((byte) value);
                } else if (variable.packed()) {
                    bytes.putInt((int) Math.round(value / scale));
                } else {
                    bytes.putDouble(value);
                }
            }
        }
        return Files.write(file, bytes.array());
    }

    private byte[] header(int start) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("CDF\1");
        integers(out, 0, 10, dimensions.size());
        for (Map.Entry<String, Integer> dimension : dimensions.entrySet()) {
            text(out, dimension.getKey());
            out.writeInt(dimension.getValue());
        }
        attributes(out, global);
        integers(out, 11, variables.size());
        int begin = start;
        for (Variable variable : variables) {
            text(out, variable.name());
            out.writeInt(variable.shape().size());
            integers(
                    out,
                    variable.shape().stream()
                            .mapToInt(List.copyOf(dimensions.keySet())::indexOf)
                            .toArray());
            attributes(out, variable.attributes());
            integers(out, variable.text() ? 2 : variable.packed() ? 4 : 6, variable.bytes(), begin);
            begin += variable.bytes();
        }
        return bytes.toByteArray();
    }

    private static void attributes(DataOutputStream out, Map<String, Object> attributes) throws IOException {
        integers(out, attributes.isEmpty() ? 0 : 12, attributes.size());
        for (Map.Entry<String, Object> attribute : attributes.entrySet()) {
            text(out, attribute.getKey());
            if (attribute.getValue() instanceof Number number) {
                integers(out, 6, 1);
                out.writeDouble(number.doubleValue());
            } else {
                out.writeInt(2);
                text(out, attribute.getValue().toString());
            }
        }
    }

    private static void text(DataOutputStream out, String text) throws IOException {
        out.writeInt(text.length());
        out.writeBytes(text + "\0".repeat(-text.length() & 3));
    }

    private static void integers(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeInt(value);
        }
    }

    /** The bytes of one of the files that the netCDF C library wrote from the CDL texts beside them. */
    public static byte[] fixture(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ClassicFile.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
