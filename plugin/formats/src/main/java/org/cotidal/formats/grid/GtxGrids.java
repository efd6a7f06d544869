package org.cotidal.formats.grid;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cotidal.formats.grid.internal.GtxWriter;
import org.cotidal.formats.input.InputFile;

/**
 * NOAA's GTX, as PROJ reads it: big-endian doubles for the south-west node's latitude and longitude and the two steps,
 * integers for the rows and columns, then 32-bit floats in metres, row by row from the south.
 */
final class GtxGrids {
    private static final int HEADER = GtxWriter.HEADER;

    private GtxGrids() {}

    static Optional<GridFile> open(InputFile file) {
        ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(file.head(HEADER), HEADER));
        int rows = header.getInt(32);
        int columns = header.getInt(36);
        // The format has no signature, and an upload has no name: the size tells.
        if (rows < 1 || columns < 1 || file.size() != HEADER + (double) Float.BYTES * rows * columns) {
            if (file.fileName().toLowerCase(Locale.ROOT).endsWith(".gtx")) {
                throw file.error("its size is not that of the grid in its GTX header; it is cut short or damaged.");
            }
            return Optional.empty();
        }
        double[] lons = Layer.axis(file, header.getDouble(8), header.getDouble(24), columns);
        double[] lats = Layer.axis(file, header.getDouble(0), header.getDouble(16), rows);
        Layer layer = new Layer("geoid", "m", "", lons, lats, false, row -> row(file, row, columns));
        return Optional.of(new GridFile(file, List.of(layer), name -> "", () -> {}));
    }

    private static double[] row(InputFile file, int row, int columns) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * columns);
        try (RandomAccessFile in = new RandomAccessFile(file.path().toFile(), "r")) {
            in.seek(HEADER + (long) row * bytes.capacity());
            in.readFully(bytes.array());
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        double[] values = new double[columns];
        for (int column = 0; column < columns; column++) {
            float value = bytes.getFloat();
            values[column] = value == GtxWriter.NO_DATA || Math.abs(value) > 1000 ? Double.NaN : value;
        }
        return values;
    }
}
