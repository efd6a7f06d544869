package org.cotidal.formats.netcdf;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;
import org.jspecify.annotations.Nullable;

/** One variable of an open file. Its values are indexed row-major: the last dimension runs fastest. */
public final class NetcdfVariable {
    private final String path;
    private final List<Dimension> dimensions;
    private final StoredType type;
    private final Attributes attributes;
    private final Storage storage;
    private final InputFile file;
    private final long size;
    private @Nullable Packing packing;

    /** A dimension; one in a group has the group's path in its name. */
    record Dimension(String name, int length) {}

    NetcdfVariable(
            InputFile file,
            String path,
            List<Dimension> dimensions,
            StoredType type,
            Attributes attributes,
            Storage storage) {
        this.file = file;
        this.path = path;
        this.dimensions = dimensions;
        this.type = type;
        this.attributes = attributes;
        this.storage = storage;
        this.size = (long) dimensions.stream().mapToDouble(Dimension::length).reduce(1, (a, b) -> a * b);
    }

    /** The name with its groups, such as {@code data_01/ku/ssha}. */
    public String path() {
        return path;
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The names of the dimensions, slowest first. */
    public List<String> dimensions() {
        return dimensions.stream().map(Dimension::name).toList();
    }

    public int[] shape() {
        return dimensions.stream().mapToInt(Dimension::length).toArray();
    }

    /** The number of values. */
    public long size() {
        return size;
    }

    public Attributes attributes() {
        return attributes;
    }

    /** Empty when not stated. */
    public String units() {
        return attributes.text("units");
    }

    /** Whether it holds characters or strings rather than numbers. */
    public boolean isText() {
        return type == StoredType.CHAR;
    }

    /** All the values, unpacked, with NaN for missing ones. A variable too large for the heap is refused. */
    public double[] read() {
        Limit.checkMemory(8.0 * size(), file.name() + ": " + path);
        if (size() > Integer.MAX_VALUE - 8) {
            throw file.error(path + " has too many values to read at once.");
        }
        return read(0, (int) size());
    }

    /** The same for {@code count} values from the index {@code first} on. */
    public double[] read(long first, int count) {
        Objects.checkFromIndexSize(first, count, size());
        double[] values = new double[count];
        storage.read(first, values);
        if (packing == null) {
            packing = new Packing(type, attributes);
        }
        packing.unpack(values);
        return values;
    }

    /** The texts of a text variable, trimmed. In an array of characters, each runs along the last dimension. */
    public List<String> strings() {
        Limit.checkMemory(64.0 * size(), file.name() + ": " + path);
        return storage.strings().orElseGet(() -> {
            double[] codes = read();
            int width = dimensions.isEmpty() ? 1 : shape()[dimensions.size() - 1];
            byte[] bytes = new byte[codes.length];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) codes[i];
            }
            return IntStream.range(0, width == 0 ? 0 : bytes.length / width)
                    .mapToObj(i -> new String(bytes, i * width, width, StandardCharsets.UTF_8).trim())
                    .toList();
        });
    }
}
