package org.cotidal.formats.internal.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.formats.input.InputFile;
import ucar.ma2.Array;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.CDMNode;
import ucar.nc2.Dimension;
import ucar.nc2.Group;
import ucar.nc2.NetcdfFile;
import ucar.nc2.NetcdfFileSubclass;
import ucar.nc2.iosp.hdf5.H5iosp;

/**
 * Reads through Unidata's library. The library is handed an open file and its HDF5 reader, so its own ways of opening
 * things (URLs, NcML, unpacking into a cache, other formats) never run. Only {@link Hdf5Reader#open} makes one.
 */
public final class UnidataReader implements Hdf5Reader {
    private final String name;
    private final Hdf5Bytes bytes;

    public UnidataReader(InputFile file) throws IOException {
        name = file.name();
        bytes = new Hdf5Bytes(file);
    }

    @Override
    public long length() throws IOException {
        return bytes.length();
    }

    @Override
    public Header header() throws IOException {
        bytes.renewAllowance();
        NetcdfFile library = new NetcdfFileSubclass(new H5iosp(), bytes, name, null) {
            @Override
            public void finish() {
                // This would index the groups' members by full name, which loads the library's HTTP classes.
            }
        };
        Group root = library.getRootGroup();
        return new Header(
                attributes(root.getAttributes()),
                variables(root).map(this::describe).toList());
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private Variable describe(ucar.nc2.Variable variable) {
        variable.setCaching(false);
        return new Variable(
                path(variable),
                variable.getDataType().name(),
                variable.getElementSize(),
                variable.getDimensions().stream().map(UnidataReader::name).toList(),
                variable.getDimensions().stream().mapToInt(Dimension::getLength).toArray(),
                attributes(variable.getAttributes()),
                new Values(variable, bytes));
    }

    private static Stream<ucar.nc2.Variable> variables(Group group) {
        return Stream.concat(
                group.getVariables().stream(), group.getGroups().stream().flatMap(UnidataReader::variables));
    }

    private static String name(Dimension dimension) {
        return dimension.getShortName() == null ? "(" + dimension.getLength() + ")" : path(dimension);
    }

    private static String path(CDMNode node) {
        Group group = node.getGroup();
        return group == null || group.isRoot() ? node.getShortName() : path(group) + "/" + node.getShortName();
    }

    private static List<Attribute> attributes(List<ucar.nc2.Attribute> stored) {
        List<Attribute> attributes = new ArrayList<>();
        for (ucar.nc2.Attribute attribute : stored) {
            if (attribute.getLength() > 0 && attribute.isString()) {
                String text = Objects.toString(attribute.getStringValue(), "");
                attributes.add(new Attribute(attribute.getShortName(), "STRING", text, new double[0]));
            } else if (attribute.getLength() > 0 && attribute.getDataType().isNumeric()) {
                double[] values = new double[attribute.getLength()];
                Arrays.setAll(values, attribute.getValues()::getDouble);
                attributes.add(new Attribute(
                        attribute.getShortName(), attribute.getDataType().name(), null, values));
            }
        }
        return attributes;
    }

    private record Values(ucar.nc2.Variable variable, Hdf5Bytes bytes) implements Data {
        @Override
        public Block read(int[] origin, int[] shape) throws IOException {
            bytes.renewAllowance();
            try {
                return new Loaded(shape.length == 0 ? variable.read() : variable.read(origin, shape));
            } catch (InvalidRangeException e) {
                throw new IOException(e);
            }
        }

        @Override
        public List<String> texts() throws IOException {
            bytes.renewAllowance();
            Array texts = variable.read();
            return IntStream.range(0, (int) texts.getSize())
                    .mapToObj(i -> Objects.toString(texts.getObject(i), "").trim())
                    .toList();
        }
    }

    private record Loaded(Array values) implements Block {
        @Override
        public long size() {
            return values.getSize();
        }

        @Override
        public void copy(int from, double[] into, int offset, int count) {
            for (int i = 0; i < count; i++) {
                into[offset + i] = values.getDouble(from + i);
            }
        }
    }
}
