package org.cotidal.formats.grid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.formats.input.InputFile;

/**
 * The binary elevation files of Oregon State's OTIS, which TPXO, its atlases and the regional models use: Fortran
 * records, big-endian as published. The first holds the columns, rows and waves; the outer edges of the cells, south,
 * north, west and east; and four letters for each wave. Then each wave has a record of H exp(-ig) in metres, as pairs
 * of floats, row by row from the south. A compact atlas goes on with {@link AtlasPatches}.
 *
 * <p>A model's files of transports have the same header and twice the values, and are passed over. Its grid file is
 * only asked whether the model is in degrees.
 */
final class OtisGrids {
    /** The bytes of a header before the names of the waves. */
    private static final int FIXED = 28;

    private static final int NAME = 4;
    private static final int NODE = 2 * Float.BYTES;

    /** More than any model has; it tells a header from other bytes. */
    private static final int MOST_WAVES = 200;

    private OtisGrids() {}

    /** The cells of a model or of an atlas's patch. */
    record Cells(int columns, int rows, double south, double north, double west, double east) {
        /** Reads the four edges. */
        static Cells of(int columns, int rows, ByteBuffer edges) {
            return new Cells(columns, rows, edges.getFloat(), edges.getFloat(), edges.getFloat(), edges.getFloat());
        }

        double lonStep() {
            return (east - west) / columns;
        }

        double latStep() {
            return (north - south) / rows;
        }

        double lon(int column) {
            return west + (column + 0.5) * lonStep();
        }

        double lat(int row) {
            return south + (row + 0.5) * latStep();
        }

        boolean arePlausible() {
            return columns > 0
                    && rows > 0
                    && Math.max(columns, rows) <= Layer.LONGEST_AXIS
                    && north > south
                    && east > west;
        }
    }

    static Optional<GridFile> open(InputFile file) {
        return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
                .flatMap(order -> open(new FortranRecords(file, order)).stream())
                .findFirst();
    }

    private static Optional<GridFile> open(FortranRecords records) {
        InputFile file = records.file();
        int longest = 2 * FortranRecords.MARK + FIXED + NAME * MOST_WAVES;
        ByteBuffer head =
                ByteBuffer.wrap(Arrays.copyOf(file.head(longest), longest)).order(records.order());
        int length = head.getInt();
        if (length < FIXED + NAME
                || length > FIXED + NAME * MOST_WAVES
                || head.getInt(FortranRecords.MARK + length) != length) {
            return Optional.empty();
        }
        int columns = head.getInt();
        int rows = head.getInt();
        int count = head.getInt(head.position());
        if (count < 1 || count > (length - FIXED) / NAME) {
            // A grid file has the edges here, and then a time step, which is negative for a model in kilometres.
            if (length == FIXED + NAME && Cells.of(columns, rows, head).arePlausible() && head.getFloat() < 0) {
                throw projected(file);
            }
            return Optional.empty();
        }
        Cells cells = Cells.of(columns, rows, head.position(head.position() + Integer.BYTES));
        if (!cells.arePlausible()) {
            return Optional.empty();
        }
        List<Layer> layers = layers(records, cells, names(head, count), length + 2L * FortranRecords.MARK);
        return Optional.of(new GridFile(file, layers, name -> "", () -> {}));
    }

    private static List<Layer> layers(FortranRecords records, Cells cells, List<String> waves, long start) {
        InputFile file = records.file();
        long bytes = (long) NODE * cells.columns * cells.rows;
        if (records.length(start) == (int) (2 * bytes)) {
            return List.of();
        }
        long stride = bytes + 2 * FortranRecords.MARK;
        long end = start + waves.size() * stride;
        if (records.length(start) != (int) bytes || file.size() < end) {
            throw records.damaged();
        }
        if (cells.south < -91 || cells.north > 91 || cells.east - cells.west > 361) {
            throw projected(file);
        }
        Optional<AtlasPatches> patches =
                file.size() > end ? Optional.of(new AtlasPatches(records, cells, end)) : Optional.empty();
        ComplexGrid grid = new ComplexGrid(
                patches.map(AtlasPatches::lons)
                        .orElseGet(() -> Layer.axis(file, cells.lon(0), cells.lonStep(), cells.columns)),
                patches.map(AtlasPatches::lats)
                        .orElseGet(() -> Layer.axis(file, cells.lat(0), cells.latStep(), cells.rows)),
                false,
                "m",
                true,
                -1,
                Agency.OTIS);
        List<Layer> layers = new ArrayList<>();
        for (int k = 0; k < waves.size(); k++) {
            String wave = waves.get(k);
            long first = start + k * stride + FortranRecords.MARK;
            IntFunction<double[][]> lines =
                    row -> pairs(records.bytes(first + (long) row * NODE * cells.columns, NODE * cells.columns));
            layers.addAll(grid.layers(
                    wave, patches.map(atlas -> atlas.over(wave, lines)).orElse(lines)));
        }
        return layers;
    }

    /** Reads so many names of waves. */
    static List<String> names(ByteBuffer bytes, int count) {
        byte[] letters = new byte[NAME * count];
        bytes.get(letters);
        return IntStream.range(0, count)
                .mapToObj(k -> new String(letters, NAME * k, NAME, StandardCharsets.ISO_8859_1).trim())
                .toList();
    }

    /** The real and the imaginary parts of complex floats. */
    static double[][] pairs(ByteBuffer bytes) {
        double[][] parts = new double[2][bytes.remaining() / NODE];
        for (int i = 0; i < parts[0].length; i++) {
            parts[0][i] = bytes.getFloat();
            parts[1][i] = bytes.getFloat();
        }
        return parts;
    }

    static InputException projected(InputFile file) {
        return file.error("this OTIS model is on a grid in kilometres, and does not state its projection. The polar"
                + " models also come as TMD3 netCDF files, which do: import that edition.");
    }
}
