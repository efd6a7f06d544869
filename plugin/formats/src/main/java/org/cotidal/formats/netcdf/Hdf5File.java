package org.cotidal.formats.netcdf;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.internal.hdf5.Hdf5Reader;
import org.cotidal.formats.internal.hdf5.Watchdog;
import org.cotidal.formats.netcdf.NetcdfVariable.Dimension;
import org.jspecify.annotations.Nullable;

/** A netCDF-4 file, through Unidata's library, each call to which is given only so much time. */
final class Hdf5File {
    /** Values read at once. A compressed chunk is inflated whole for any part of it, so small reads are slow. */
    private static final int WINDOW = 1 << 20;

    /** One call's allowance of processor time. A product of 1 MB, with hundreds of variables, needs under a second. */
    private static final Duration LEAST = Duration.ofSeconds(5);

    private static final long BYTES_PER_MILLI = 500;

    private final InputFile file;
    private final Hdf5Reader reader;
    private final Duration least;

    private Hdf5File(InputFile file, Hdf5Reader reader, Duration least) {
        this.file = file;
        this.reader = reader;
        this.least = least;
    }

    static NetcdfFile open(InputFile file) {
        return open(file, LEAST);
    }

    /** Allows each call {@code least}, and more for a large file. */
    static NetcdfFile open(InputFile file, Duration least) {
        try {
            Hdf5Reader reader = Hdf5Reader.open(file);
            try {
                Hdf5File opened = new Hdf5File(file, reader, least);
                return opened.guarded(opened::read);
            } catch (RuntimeException e) {
                reader.close();
                throw e;
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private NetcdfFile read() throws IOException {
        Hdf5Reader.Header header = reader.header();
        List<NetcdfVariable> variables = new ArrayList<>();
        for (Hdf5Reader.Variable variable : header.variables()) {
            int[] shape = variable.shape();
            List<Dimension> dimensions = IntStream.range(0, shape.length)
                    .mapToObj(axis -> new Dimension(variable.dimensions().get(axis), shape[axis]))
                    .toList();
            if (Arrays.stream(shape).allMatch(length -> length >= 0)) {
                type(variable.type())
                        .ifPresent(type -> variables.add(new NetcdfVariable(
                                file,
                                variable.path(),
                                dimensions,
                                type,
                                attributes(variable.attributes()),
                                new Windows(variable))));
            }
        }
        return new NetcdfFile(file, attributes(header.attributes()), variables, reader);
    }

    /** Unsigned integers come as signed ones with the attribute {@code _Unsigned}, as in classic files. */
    private static Optional<StoredType> type(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "BYTE", "ENUM1" -> StoredType.BYTE;
                    case "CHAR", "STRING" -> StoredType.CHAR;
                    case "SHORT", "ENUM2" -> StoredType.SHORT;
                    case "INT", "ENUM4" -> StoredType.INT;
                    case "LONG" -> StoredType.LONG;
                    case "FLOAT" -> StoredType.FLOAT;
                    case "DOUBLE" -> StoredType.DOUBLE;
                    default -> null;
                });
    }

    private static Attributes attributes(List<Hdf5Reader.Attribute> stored) {
        Attributes attributes = new Attributes();
        for (Hdf5Reader.Attribute attribute : stored) {
            String text = attribute.text();
            if (text != null) {
                attributes.put(attribute.name(), text);
            } else {
                type(attribute.type()).ifPresent(type -> attributes.put(attribute.name(), type, attribute.numbers()));
            }
        }
        return attributes;
    }

    /** The library meets damage with any exception or error at all. */
    private <T> T guarded(Callable<T> call) {
        try {
            return Watchdog.run(call, least.plusMillis(reader.length() / BYTES_PER_MILLI));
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
        private final Hdf5Reader.Variable variable;
        private Hdf5Reader.@Nullable Block window;
        private long start;

        Windows(Hdf5Reader.Variable variable) {
            this.variable = variable;
        }

        @Override
        public void read(long first, double[] into) {
            if (holdsText()) {
                throw file.error(variable.path() + " holds text, not numbers.");
            }
            for (int done = 0; done < into.length; ) {
                long index = first + done;
                if (window == null || index < start || index >= start + window.size()) {
                    window = guarded(() -> load(index));
                }
                int from = (int) (index - start);
                int count = (int) Math.min(into.length - done, window.size() - from);
                window.copy(from, into, done, count);
                done += count;
            }
        }

        private boolean holdsText() {
            return variable.type().equals("STRING");
        }

        private Hdf5Reader.Block load(long index) throws IOException {
            int[] full = variable.shape();
            Limit.UNPACKED_BYTES.check(
                    Arrays.stream(full).asDoubleStream().reduce(variable.elementBytes(), (a, b) -> a * b),
                    file.name() + ": " + variable.path());
            double[] chunk = attributes(variable.attributes()).numbers("_ChunkSizes");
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
            Hdf5Reader.Block block = variable.data().read(origin, shape);
            if (index >= start + block.size()) {
                // Asking again would bring the same, for ever.
                throw new IOException("The variable holds fewer values than its shape says.");
            }
            return block;
        }

        /** How many rows of {@code inner} values to read: whole chunks, or as large a share of one as the heap allows. */
        private int rows(long inner, int chunk) {
            int rows = (int) Math.max(1, WINDOW / inner);
            if (chunk <= rows) {
                return chunk > 0 ? rows / chunk * chunk : rows;
            }
            double bytes = (double) chunk * (double) inner * variable.elementBytes();
            double shares = Math.ceil(
                    bytes / (double) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16));
            return (int) Math.max(rows, Math.ceil(chunk / shares));
        }

        @Override
        public Optional<List<String>> strings() {
            return holdsText() ? Optional.of(guarded(variable.data()::texts)) : Optional.empty();
        }
    }
}
