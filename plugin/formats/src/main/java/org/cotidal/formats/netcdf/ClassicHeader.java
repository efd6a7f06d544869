package org.cotidal.formats.netcdf;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.cotidal.engine.InputException;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfVariable.Dimension;

/**
 * Reads the header of a classic file: CDF-1, CDF-2 or CDF-5, after the netCDF file format specification. The library
 * is not used for these because it cannot read CDF-5, reads record variables a value at a time, and believes any
 * header. Here every count is held against the file's length before anything is allocated.
 */
final class ClassicHeader {
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int LONGEST_HEADER = 1 << 24;

    /** The C library's traditional NC_MAX_VARS, NC_MAX_NAME and NC_MAX_VAR_DIMS. */
    private static final int LONGEST_LIST = 8192;

    private static final int LONGEST_NAME = 256;
    private static final int MOST_DIMENSIONS = 1024;

    private final InputFile file;
    private final FileChannel channel;
    private final DataInputStream in;
    private final long length;
    private long position;
    private int version;

    /** A variable as declared; {@code slab} counts its values, in one record if it has records. */
    private record Entry(
            String name,
            List<Dimension> shape,
            Attributes attributes,
            StoredType type,
            boolean records,
            long slab,
            long begin) {
        long bytes() {
            return slab * type.bytes();
        }
    }

    private ClassicHeader(InputFile file, FileChannel channel) throws IOException {
        this.file = file;
        this.channel = channel;
        this.in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        this.length = channel.size();
    }

    static NetcdfFile open(InputFile file) {
        try {
            FileChannel channel = FileChannel.open(file.path());
            try {
                return new ClassicHeader(file, channel).read();
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (EOFException e) {
            throw new InputException(file.name() + ": the netCDF file is cut short, or its header is damaged.", e);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private NetcdfFile read() throws IOException {
        version = bytes(4)[3];
        long records = integer(version == 5);
        List<Dimension> dimensions = new ArrayList<>();
        for (int i = list(DIMENSIONS); i > 0; i--) {
            dimensions.add(new Dimension(name(), count()));
        }
        Attributes global = attributes();
        List<Entry> entries = new ArrayList<>();
        for (int i = list(VARIABLES); i > 0; i--) {
            entries.add(entry(dimensions));
        }
        List<Entry> recorded = entries.stream().filter(Entry::records).toList();
        // Slabs are padded to four bytes, unless there is only one record variable.
        long recordBytes = recorded.size() == 1
                ? recorded.get(0).bytes()
                : recorded.stream().mapToLong(entry -> padded(entry.bytes())).sum();
        if (records == -1) {
            // A streamed file leaves the number of records to be told from its length.
            records = recorded.isEmpty() ? 0 : (length - recorded.get(0).begin()) / recordBytes;
        }
        require(records >= 0 && records <= Integer.MAX_VALUE);
        checkLayout(entries, records, recordBytes);
        ClassicData data = new ClassicData(file, channel);
        List<NetcdfVariable> variables = new ArrayList<>();
        for (Entry entry : entries) {
            List<Dimension> shape = new ArrayList<>(entry.shape());
            if (entry.records()) {
                shape.set(0, new Dimension(shape.get(0).name(), (int) records));
            }
            Storage storage =
                    data.storage(entry.type(), entry.begin(), entry.slab(), entry.records() ? recordBytes : 0);
            variables.add(new NetcdfVariable(file, entry.name(), shape, entry.type(), entry.attributes(), storage));
        }
        return new NetcdfFile(file, global, variables, channel);
    }

    /** The variables must follow the header and each other without overlapping, and end within the file. */
    private void checkLayout(List<Entry> entries, long records, long recordBytes) {
        long free = position;
        boolean inRecord = false;
        for (Entry entry : entries.stream()
                .sorted(Comparator.comparing(Entry::records).thenComparing(Entry::begin))
                .toList()) {
            if (entry.records() && records == 0) {
                continue;
            }
            require(inRecord ? entry.begin() == padded(free) : entry.begin() >= free);
            inRecord = entry.records();
            double end = (double) entry.begin() + entry.bytes() + (inRecord ? (records - 1.0) * recordBytes : 0);
            if (end > length) {
                throw file.error(String.format(
                        Locale.ROOT,
                        "the netCDF file is cut short or damaged: it has %,d bytes, and %s ends at byte %,.0f.",
                        length,
                        entry.name(),
                        end));
            }
            free = entry.begin() + entry.bytes();
        }
    }

    private Entry entry(List<Dimension> dimensions) throws IOException {
        String name = name();
        List<Dimension> shape = new ArrayList<>();
        double slab = 1;
        for (int i = count(); i > 0; i--) {
            int id = count();
            require(i <= MOST_DIMENSIONS
                    && id < dimensions.size()
                    && (shape.isEmpty() || dimensions.get(id).length() > 0));
            shape.add(dimensions.get(id));
            slab *= Math.max(1, dimensions.get(id).length());
        }
        Attributes attributes = attributes();
        StoredType type = type();
        long declared = integer(version == 5);
        require(slab < 0x1p48);
        long bytes = ((long) slab) * type.bytes();
        // The size is redundant, and so a check on the type and shape. It is not kept for variables past 2 GB.
        require(bytes >= Integer.MAX_VALUE - 4 || padded(declared) == padded(bytes) || declared == 0);
        boolean records = !shape.isEmpty() && shape.get(0).length() == 0;
        return new Entry(name, shape, attributes, type, records, (long) slab, integer(version != 1));
    }

    private Attributes attributes() throws IOException {
        Attributes attributes = new Attributes();
        for (int i = list(ATTRIBUTES); i > 0; i--) {
            String name = name();
            StoredType type = type();
            int count = count();
            byte[] bytes = bytes((long) count * type.bytes());
            if (type == StoredType.CHAR) {
                attributes.put(name, new String(bytes, StandardCharsets.UTF_8));
            } else {
                double[] values = new double[count];
                type.decode(ByteBuffer.wrap(bytes), type.bytes(), values, 0, count);
                attributes.put(name, type, values);
            }
        }
        return attributes;
    }

    private int list(int tag) throws IOException {
        long found = integer(false);
        int count = count();
        require(count <= LONGEST_LIST && (found == tag || (found == 0 && count == 0)));
        return count;
    }

    private StoredType type() throws IOException {
        long code = integer(false);
        require(code >= 1 && code <= (version == 5 ? 11 : 6));
        return List.of(StoredType.values()).get((int) code - 1);
    }

    private String name() throws IOException {
        String name = new String(bytes(count()), StandardCharsets.UTF_8);
        require(!name.isEmpty()
                && name.length() <= LONGEST_NAME
                && name.trim().chars().noneMatch(Character::isISOControl));
        return name.trim();
    }

    private int count() throws IOException {
        long count = integer(version == 5);
        require(count >= 0 && count <= Integer.MAX_VALUE);
        return (int) count;
    }

    private long integer(boolean wide) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(bytes(wide ? 8 : 4));
        return wide ? bytes.getLong() : bytes.getInt();
    }

    private byte[] bytes(long count) throws IOException {
        position += padded(count);
        if (position > Math.min(length, LONGEST_HEADER)) {
            throw new EOFException();
        }
        byte[] bytes = in.readNBytes((int) count);
        in.skipNBytes(padded(count) - count);
        return bytes;
    }

    private static long padded(long bytes) {
        return (bytes + 3) & ~3L;
    }

    private void require(boolean sound) {
        if (!sound) {
            throw file.error("the netCDF header is damaged, at or before byte " + position + ".");
        }
    }
}
