package org.cotidal.formats.internal.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.drawing.Overview;
import org.cotidal.engine.internal.tiles.Precision;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;

/**
 * Writes a raster as a tiled, deflated GeoTIFF, from strips of {@link #STRIP_ROWS} rows that come from the north.
 *
 * <p>A layer also gets overviews, and a large one is rounded and passed through the floating-point predictor of
 * Adobe's TIFF Technical Note 3, which together make it several times smaller. GeoServer and GDAL read that; a plain
 * file, for any program, does without.
 */
public final class DeflateTiffWriter {
    /** The side of a tile. Half the usual 256 halves the memory that a strip takes. */
    public static final int STRIP_ROWS = 128;

    private static final int DEFLATE = 8;
    private static final int PREDICTOR = 317;
    private static final int FLOATING_POINT = 3;
    private static final int REDUCED_IMAGE = 1;

    /** Degrees that phases are rounded to, which moves a wave of 1 m by at most 0.03 mm. */
    private static final float PHASE_STEP = 1f / 256;

    /** Overviews end with one that is at most this many cells wide and high: a map's tile. */
    private static final int SMALLEST = 256;

    private final FileChannel file;
    private final List<Raster.Band> bands;
    private final Progress progress;
    private final List<Image> images = new ArrayList<>();
    private final Consumer<Raster> first;

    /** What each band is rounded to: a power of two, so that a float's last bits become zeros. Empty for exact. */
    private final float[] steps;

    private long position = TiffDirectory.HEADER_BYTES;

    /** Starts a plain file, or a {@code layer}, in an empty channel. */
    public DeflateTiffWriter(
            FileChannel file, Lattice lattice, List<Raster.Band> bands, boolean layer, Progress progress) {
        this.file = file;
        this.bands = bands;
        this.progress = progress.silent();
        double step = layer ? Precision.step(lattice) : 0;
        steps = new float[step == 0 ? 0 : bands.size()];
        for (int band = 0; band < steps.length; band++) {
            steps[band] = bands.get(band).unit().equals("degree") ? PHASE_STEP : Math.scalb(1f, Math.getExponent(step));
        }
        first = image(lattice, layer);
    }

    /** The bytes that writing a layer holds: a strip, its overviews' strips, and its tiles. */
    public static double memory(Lattice lattice, int bands) {
        return 3.0 * Float.BYTES * bands * STRIP_ROWS * lattice.columns();
    }

    /** Takes the next strip; only the last may have fewer rows. */
    public void write(Raster strip) throws IOException {
        try {
            first.accept(strip);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Ends the file with its image description, unless that is empty, and GDAL's metadata. Both are ASCII. */
    public void finish(String description, String gdalMetadata) throws IOException {
        position += position % 2;
        ByteBuffer header = TiffDirectory.header(position);
        for (int level = 0; level < images.size(); level++) {
            TiffDirectory directory = images.get(level).directory();
            if (level > 0) {
                directory.longs(TiffDirectory.SUBFILE_TYPE, REDUCED_IMAGE);
            } else {
                directory.northUp(images.get(0).lattice).text(TiffDirectory.GDAL_METADATA, gdalMetadata);
                if (!description.isEmpty()) {
                    directory.text(TiffDirectory.DESCRIPTION, description);
                }
            }
            append(directory.encode(position, level + 1 < images.size()));
        }
        position = 0;
        append(header);
    }

    private Consumer<Raster> image(Lattice lattice, boolean overviews) {
        Image image = new Image(lattice);
        images.add(image);
        return overviews && Math.max(lattice.columns(), lattice.rows()) > SMALLEST
                ? image.andThen(new Overview(lattice, bands, STRIP_ROWS, image(Overview.halved(lattice), true)))
                : image;
    }

    private void append(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            position += file.write(bytes, position);
        }
    }

    /** One tile of a strip, compressed: rows from the top, and each cell's bands side by side. */
    private byte[] tile(Raster strip, int left) {
        int columns = strip.lattice().columns();
        int rows = strip.lattice().rows();
        int count = bands.size();
        float[] line = new float[STRIP_ROWS * count];
        ByteBuffer bytes = TiffDirectory.buffer(STRIP_ROWS * line.length * Float.BYTES);
        for (int down = 0; down < STRIP_ROWS; down++) {
            Arrays.fill(line, Float.NaN);
            for (int band = 0; band < count && down < rows; band++) {
                float[] values = strip.bands().get(band).values();
                int from = (rows - 1 - down) * columns + left;
                for (int i = 0; i < Math.min(STRIP_ROWS, columns - left); i++) {
                    line[i * count + band] = values[from + i];
                }
            }
            if (steps.length == 0) {
                bytes.asFloatBuffer().put(down * line.length, line);
            } else {
                round(line);
                predict(line, bytes.array(), bytes.arrayOffset() + down * line.length * Float.BYTES);
            }
        }
        return deflate(bytes);
    }

    private void round(float[] line) {
        for (int band = 0; band < steps.length; band++) {
            float step = steps[band];
            float perStep = 1 / step;
            float turn = step == PHASE_STEP ? 360 : Float.NaN;
            for (int i = band; i < line.length; i += steps.length) {
                float rounded = (float) Math.rint(line[i] * perStep) * step;
                line[i] = rounded == turn ? 0 : rounded;
            }
        }
    }

    /** Parts the floats into planes of bytes, highest first, and takes from each byte that of the cell before. */
    private void predict(float[] line, byte[] out, int start) {
        for (int i = 0; i < line.length; i++) {
            int bits = Float.floatToIntBits(line[i]);
            for (int plane = 0; plane < Float.BYTES; plane++) {
                out[start + plane * line.length + i] = (byte) (bits >>> (Byte.SIZE * (Float.BYTES - 1 - plane)));
            }
        }
        for (int i = start + Float.BYTES * line.length - 1; i >= start + steps.length; i--) {
            out[i] -= out[i - steps.length];
        }
    }

    private static byte[] deflate(ByteBuffer bytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(bytes);
            deflater.finish();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            byte[] chunk = new byte[1 << 15];
            while (!deflater.finished()) {
                out.write(chunk, 0, deflater.deflate(chunk));
            }
            return out.toByteArray();
        } finally {
            deflater.end();
        }
    }

    /** The raster itself, or one of its overviews. */
    private final class Image implements Consumer<Raster> {
        private final Lattice lattice;
        private final IntStream.Builder offsets = IntStream.builder();
        private final IntStream.Builder lengths = IntStream.builder();

        Image(Lattice lattice) {
            this.lattice = lattice;
        }

        @Override
        public void accept(Raster strip) {
            int across = (lattice.columns() + STRIP_ROWS - 1) / STRIP_ROWS;
            try {
                for (byte[] tile : Workers.map(across, progress, "Compressing", i -> tile(strip, i * STRIP_ROWS))) {
                    offsets.add(TiffDirectory.unsigned(position));
                    lengths.add(tile.length);
                    append(ByteBuffer.wrap(tile));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        TiffDirectory directory() {
            TiffDirectory directory = new TiffDirectory(lattice.columns(), lattice.rows(), bands.size(), STRIP_ROWS)
                    .shorts(TiffDirectory.COMPRESSION, DEFLATE)
                    .shorts(TiffDirectory.PLANAR_CONFIGURATION, 1)
                    .longs(TiffDirectory.TILE_OFFSETS, offsets.build().toArray())
                    .longs(TiffDirectory.TILE_BYTE_COUNTS, lengths.build().toArray());
            return steps.length == 0 ? directory : directory.shorts(PREDICTOR, FLOATING_POINT);
        }
    }
}
