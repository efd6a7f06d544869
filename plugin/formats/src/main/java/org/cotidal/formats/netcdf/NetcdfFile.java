package org.cotidal.formats.netcdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.formats.input.InputFile;

/**
 * An open netCDF file, for one thread. It is a local file and nothing else: no URL, NcML or aggregation is followed,
 * and nothing is cached or written. A damaged file gives an {@link InputException}.
 */
public final class NetcdfFile implements AutoCloseable {
    private final InputFile file;
    private final Attributes attributes;
    private final List<NetcdfVariable> variables;
    private final Closeable handle;

    NetcdfFile(InputFile file, Attributes attributes, List<NetcdfVariable> variables, Closeable handle) {
        this.file = file;
        this.attributes = attributes;
        this.variables = List.copyOf(variables);
        this.handle = handle;
    }

    /** Whether the file begins as a classic netCDF or an HDF5 file does. */
    public static boolean recognizes(InputFile file) {
        return signature(file).matches("CDF[\1\2\5]|\211HDF");
    }

    public static NetcdfFile open(InputFile file) {
        if (!recognizes(file)) {
            throw file.error("this is not a netCDF file.");
        }
        return signature(file).startsWith("CDF") ? ClassicHeader.open(file) : Hdf5File.open(file);
    }

    private static String signature(InputFile file) {
        return new String(file.head(4), StandardCharsets.ISO_8859_1);
    }

    /** The global attributes. */
    public Attributes attributes() {
        return attributes;
    }

    /** The variables of all groups, in the file's order. */
    public List<NetcdfVariable> variables() {
        return variables;
    }

    /** The variable with this path, or else the first with this name in any group and any case. */
    public Optional<NetcdfVariable> find(String path) {
        return Stream.concat(
                        variables.stream().filter(variable -> variable.path().equals(path)),
                        variables.stream().filter(variable -> variable.name().equalsIgnoreCase(path)))
                .findFirst();
    }

    @Override
    public void close() {
        try {
            handle.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
