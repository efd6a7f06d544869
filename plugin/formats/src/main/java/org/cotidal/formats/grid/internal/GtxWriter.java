package org.cotidal.formats.grid.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.cotidal.engine.internal.drawing.RasterRows;
import org.cotidal.engine.sphere.Lattice;

/** Writes a raster's first band as NOAA's GTX, whose nodes are the centres of the cells. It can state nothing else. */
public final class GtxWriter {
    /** The bytes before the first value. */
    public static final int HEADER = 40;

    public static final float NO_DATA = -88.8888f;

    private GtxWriter() {}

    /** Writes the file, leaving the stream open. */
    public static void write(RasterRows raster, OutputStream out) throws IOException {
        Lattice lattice = raster.lattice();
        out.write(ByteBuffer.allocate(HEADER)
                .putDouble(lattice.south())
                .putDouble(lattice.west())
                .putDouble(lattice.latStep())
                .putDouble(lattice.lonStep())
                .putInt(lattice.rows())
                .putInt(lattice.columns())
                .array());
        float[] values = new float[lattice.columns()];
        ByteBuffer line = ByteBuffer.allocate(Float.BYTES * values.length);
        for (int row = 0; row < lattice.rows(); row++) {
            raster.read(0, row, 0, values, 0, values.length);
            line.clear();
            for (float value : values) {
                // South of India the sea does lie 88.8888 m below the ellipsoid.
                line.putFloat(Float.isNaN(value) ? NO_DATA : value == NO_DATA ? Math.nextUp(value) : value);
            }
            out.write(line.array());
        }
    }
}
