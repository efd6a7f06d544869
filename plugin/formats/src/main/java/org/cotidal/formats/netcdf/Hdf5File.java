package org.cotidal.formats.netcdf;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfVariable.Dimension;
import org.jspecify.annotations.Nullable;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.CDMNode;
import ucar.nc2.Group;
import ucar.nc2.NetcdfFileSubclass;
import ucar.nc2.Variable;
import ucar.nc2.iosp.hdf5.H5iosp;

/**
 * A netCDF-4 file, through Unidata's library. The library is handed an open file and its HDF5 reader, so its own
 * ways of opening things (URLs, NcML, unpacking into a cache, other formats) never run.
 */
final class Hdf5File {
    /** Values read at once. A compressed chunk is inflated whole for any part of it, so small reads are slow. */
    private static final int WINDOW = 1 << 20;

    /** One call's allowance of processor time. A product of 1 MB, with hundreds of variables, needs under a second. */
    private static final long LEAST_MILLIS = 5000;

    private static final long BYTES_PER_MILLI = 500;

    private final InputFile file;
    private final Hdf5Bytes bytes;

    private Hdf5File(InputFile file, Hdf5Bytes bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    static NetcdfFile open(InputFile file) {
        try {
            Hdf5Bytes bytes = new Hdf5Bytes(file);
            try {
                Hdf5File opened = new Hdf5File(file, bytes);
                return opened.guarded(opened::read);
            } catch (RuntimeException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private NetcdfFile read() throws IOException {
        ucar.nc2.NetcdfFile library = new NetcdfFileSubclass(new H5iosp(), bytes, file.name(), null) {
            @Override
            public void finish() {
                // This would index the groups' members by full name, which loads the library's HTTP classes.
            }
        };
        List<NetcdfVariable> variables = new ArrayList<>();
        for (Variable variable : variables(library.getRootGroup()).toList()) {
            variable.setCaching(false);
            List<Dimension> dimensions = variable.getDimensions().stream()
                    .map(dimension -> new Dimension(name(dimension), dimension.getLength()))
                    .toList();
            if (dimensions.stream().allMatch(dimension -> dimension.length() >= 0)) {
                type(variable)
                        .ifPresent(type -> variables.add(new NetcdfVariable(
                                file,
                                path(variable),
                                dimensions,
                                type,
                                attributes(variable.getAttributes()),
                                new Windows(variable))));
            }
        }
        return new NetcdfFile(file, attributes(library.getRootGroup().getAttributes()), variables, bytes::close);
    }

    private static Stream<Variable> variables(Group group) {
        return Stream.concat(
                group.getVariables().stream(), group.getGroups().stream().flatMap(Hdf5File::variables));
    }

    private static String name(ucar.nc2.Dimension dimension) {
        return dimension.getShortName() == null ? "(" + dimension.getLength() + ")" : path(dimension);
    }

    private static String path(CDMNode node) {
        Group group = node.getGroup();
        return group == null || group.isRoot() ? node.getShortName() : path(group) + "/" + node.getShortName();
    }

    /** Unsigned integers come as signed ones with the attribute {@code _Unsigned}, as in classic files. */
    private static Optional<StoredType> type(Variable variable) {
        return Optional.ofNullable(
                switch (variable.getDataType()) {
                    case BYTE, ENUM1 -> StoredType.BYTE;
                    case CHAR, STRING -> StoredType.CHAR;
                    case SHORT, ENUM2 -> StoredType.SHORT;
                    case INT, ENUM4 -> StoredType.INT;
                    case LONG -> StoredType.LONG;
                    case FLOAT -> StoredType.FLOAT;
                    case DOUBLE -> StoredType.DOUBLE;
                    default -> null;
                });
    }

    private static Attributes attributes(List<Attribute> stored) {
        Attributes attributes = new Attributes();
        for (Attribute attribute : stored) {
            if (attribute.getLength() > 0 && attribute.isString()) {
                attributes.put(attribute.getShortName(), Objects.toString(attribute.getStringValue(), ""));
            } else if (attribute.getLength() > 0 && attribute.getDataType().isNumeric()) {
                double[] values = new double[attribute.getLength()];
                Arrays.setAll(values, attribute.getValues()::getDouble);
                attributes.put(attribute.getShortName(), values);
            }
        }
        return attributes;
    }

    /** The library meets damage with any exception or error at all. */
    private <T> T guarded(Callable<T> call) {
        try {
            bytes.renewAllowance();
            return Watchdog.run(call, Duration.ofMillis(LEAST_MILLIS + bytes.length() / BYTES_PER_MILLI));
        } catch (ExecutionException | TimeoutException | IOException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new InputException(
                    file.name() + ": the netCDF-4 file is cut short or damaged, or uses a part of HDF5 that cannot be"
                            + " read. If it is sound, convert it with 'nccopy -k cdf5' or 'nccopy -d 1'.",
                    e);
        }
    }

    /** Serves a variable from a window of whole rows. */
    private final class Windows implements Storage {
        private final Variable variable;
        private @Nullable Array window;
        private long start;

        Windows(Variable variable) {
            this.variable = variable;
        }

        @Override
        public void read(long first, double[] into) {
            if (variable.getDataType() == DataType.STRING) {
                throw file.error(variable.getShortName() + " holds text, not numbers.");
            }
            for (int done = 0; done < into.length; ) {
                long index = first + done;
                if (window == null || index < start || index >= start + window.getSize()) {
                    window = guarded(() -> load(index));
                }
                int from = (int) (index - start);
                int count = (int) Math.min(into.length - done, window.getSize() - from);
                for (int i = 0; i < count; i++) {
                    into[done++] = window.getDouble(from + i);
                }
            }
        }

        private Array load(long index) throws IOException, ucar.ma2.InvalidRangeException {
            int[] full = variable.getShape();
            Limit.UNPACKED_BYTES.check(
                    Arrays.stream(full).asDoubleStream().reduce(variable.getElementSize(), (a, b) -> a * b),
                    file.name() + ": " + variable.getShortName());
            double[] chunk = attributes(variable.getAttributes()).numbers("_ChunkSizes");
            int[] origin = new int[full.length];
            int[] shape = new int[full.length];
            long inner = 1;
            boolean whole = true;
            start = 0;
            for (int axis = full.length - 1; axis >= 0; axis--) {
                int rows = whole ? rows(inner, chunk.length == full.length ? (int) chunk[axis] : 1) : 1;
                origin[axis] = (int) (index / inner % full[axis]) / rows * rows;
                shape[axis] = Math.min(rows, full[axis] - origin[axis]);
                whole &= shape[axis] == full[axis];
                start += origin[axis] * inner;
                inner *= full[axis];
            }
            return full.length == 0 ? variable.read() : variable.read(origin, shape);
        }

        /** How many rows of {@code inner} values to read: whole chunks, or as large a share of one as the heap allows. */
        private int rows(long inner, int chunk) {
            int rows = (int) Math.max(1, WINDOW / inner);
            if (chunk <= rows) {
                return chunk > 0 ? rows / chunk * chunk : rows;
            }
            double bytes = (double) chunk * (double) inner * variable.getElementSize();
            double shares = Math.ceil(
                    bytes / (double) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16));
            return (int) Math.max(rows, Math.ceil(chunk / shares));
        }

        @Override
        public Optional<List<String>> strings() {
            if (variable.getDataType() != DataType.STRING) {
                return Optional.empty();
            }
            Array texts = guarded(variable::read);
            return Optional.of(IntStream.range(0, (int) texts.getSize())
                    .mapToObj(i -> Objects.toString(texts.getObject(i), "").trim())
                    .toList());
        }
    }
}
