package org.cotidal.formats.internal.hdf5;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.cotidal.formats.input.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * An open HDF5 file, in terms that name nothing of the library's, since its classes have a loader of their own. Whatever
 * reads the file may fail in any way, or never end, and belongs under the {@link Watchdog}.
 */
public interface Hdf5Reader extends Closeable {
    /** Opens the file, and reads nothing yet. */
    static Hdf5Reader open(InputFile file) throws IOException {
        try {
            return StoppableLoader.INSTANCE
                    .loadClass(UnidataReader.class.getName())
                    .asSubclass(Hdf5Reader.class)
                    .getConstructor(InputFile.class)
                    .newInstance(file);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The netCDF library cannot be loaded", e);
        }
    }

    /** The file's size in bytes. */
    long length() throws IOException;

    Header header() throws IOException;

    /** The attributes of the root group, and the variables of every group. */
    record Header(List<Attribute> attributes, List<Variable> variables) {}

    /** Either a text, or numbers of a {@code type} as {@link Variable} names them. */
    record Attribute(String name, String type, @Nullable String text, double[] numbers) {}

    /**
     * A variable.
     *
     * @param type BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, CHAR, STRING, ENUM1, ENUM2, ENUM4, or one that is not atomic
     * @param dimensions the path of each, or its length in brackets if it has no name
     */
    record Variable(
            String path,
            String type,
            int elementBytes,
            List<String> dimensions,
            int[] shape,
            List<Attribute> attributes,
            Data data) {}

    /** A variable's values. */
    interface Data {
        Block read(int[] origin, int[] shape) throws IOException;

        List<String> texts() throws IOException;
    }

    /** Values that are in memory, row by row. */
    interface Block {
        long size();

        void copy(int from, double[] into, int offset, int count);
    }
}
