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
 * <p>A model's files of transports have the same header, and at each cell the transports through its western and then
 * its southern edge, in square metres a second. Its grid file has the columns, rows, edges, time step and the number of
 * open boundary nodes; then a record each of those nodes, of the cells' depths and of their mask.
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

    /** What is wanted of a file, by how many cells its nodes lie west and south of the centres. */
    private enum Nodes {
        HEIGHTS(0, 0),
        EAST(0.5, 0),
        NORTH(0, 0.5);

        private final double west;
        private final double south;

        Nodes(double west, double south) {
            this.west = west;
            this.south = south;
        }

        double[] lons(InputFile file, Cells cells) {
            return Layer.axis(file, cells.lon(0) - west * cells.lonStep(), cells.lonStep(), cells.columns);
        }

        double[] lats(InputFile file, Cells cells) {
            return Layer.axis(file, cells.lat(0) - south * cells.latStep(), cells.latStep(), cells.rows);
        }
    }

    static Optional<GridFile> open(InputFile file) {
        return open(file, Nodes.HEIGHTS);
    }

    /** As {@link GridFormat#currents}. */
    static Optional<GridFile> currents(InputFile file, boolean north) {
        return open(file, north ? Nodes.NORTH : Nodes.EAST);
    }

    private static Optional<GridFile> open(InputFile file, Nodes nodes) {
        return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
                .flatMap(order -> layers(new FortranRecords(file, order), nodes).stream())
                .findFirst()
                .map(layers -> new GridFile(file, layers, name -> "", () -> {}));
    }

    private static Optional<List<Layer>> layers(FortranRecords records, Nodes nodes) {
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
            Cells grid = Cells.of(columns, rows, head);
            boolean isGrid = length == FIXED + NAME && grid.arePlausible();
            if (isGrid && head.getFloat() < 0) {
                throw projected(file);
            }
            return isGrid && nodes != Nodes.HEIGHTS
                    ? Optional.of(List.of(depths(records, grid, nodes)))
                    : Optional.empty();
        }
        Cells cells = Cells.of(columns, rows, head.position(head.position() + Integer.BYTES));
        if (!cells.arePlausible()) {
            return Optional.empty();
        }
        long start = length + 2L * FortranRecords.MARK;
        boolean transports = records.length(start) == (int) (2L * NODE * columns * rows);
        if (transports == (nodes == Nodes.HEIGHTS)) {
            return Optional.of(List.of());
        }
        List<String> waves = names(head, count);
        return Optional.of(
                transports ? transports(records, cells, waves, start, nodes) : layers(records, cells, waves, start));
    }

    /** The mean depth of the two cells beside each edge, if both are wet. An outer edge has its own cell's. */
    private static Layer depths(FortranRecords records, Cells cells, Nodes nodes) {
        long depths = records.next(records.next(0));
        long mask = records.next(depths);
        int bytes = Float.BYTES * cells.columns;
        if (mask - depths != (long) bytes * cells.rows + 2 * FortranRecords.MARK
                || records.next(mask) - mask != mask - depths) {
            throw records.damaged();
        }
        IntFunction<double[]> wet = row -> {
            ByteBuffer metres = records.bytes(depths + FortranRecords.MARK + (long) row * bytes, bytes);
            ByteBuffer kinds = records.bytes(mask + FortranRecords.MARK + (long) row * bytes, bytes);
            return IntStream.range(0, cells.columns)
                    .mapToDouble(i -> kinds.getInt(Integer.BYTES * i) == 0 ? 0 : metres.getFloat(Float.BYTES * i))
                    .map(depth -> depth > 0 ? depth : Double.NaN)
                    .toArray();
        };
        int westOfFirst = cells.east - cells.west > 360 - cells.lonStep() / 2 ? cells.columns - 1 : 0;
        InputFile file = records.file();
        return new Layer(GridFile.DEPTH, "m", "", nodes.lons(file, cells), nodes.lats(file, cells), false, row -> {
            double[] own = wet.apply(row);
            double[] other = nodes == Nodes.NORTH ? wet.apply(Math.max(0, row - 1)) : own;
            return IntStream.range(0, own.length)
                    .mapToDouble(i -> (own[i] + other[nodes == Nodes.NORTH ? i : i == 0 ? westOfFirst : i - 1]) / 2)
                    .toArray();
        });
    }

    private static List<Layer> transports(
            FortranRecords records, Cells cells, List<String> waves, long start, Nodes nodes) {
        InputFile file = records.file();
        int bytes = 2 * NODE * cells.columns;
        long stride = (long) bytes * cells.rows + 2 * FortranRecords.MARK;
        if (file.size() != start + waves.size() * stride) {
            throw file.size() < start + waves.size() * stride
                    ? records.damaged()
                    : file.error("the transports of a compact atlas are not read. Its netCDF edition's are.");
        }
        ComplexGrid grid = new ComplexGrid(
                nodes.lons(file, cells), nodes.lats(file, cells), false, "m2/s", false, -1, Agency.OTIS);
        List<Layer> layers = new ArrayList<>();
        for (int k = 0; k < waves.size(); k++) {
            long first = start + k * stride + FortranRecords.MARK;
            layers.addAll(grid.layers(
                    waves.get(k), row -> Arrays.stream(pairs(records.bytes(first + (long) row * bytes, bytes)))
                            .map(both -> IntStream.range(0, cells.columns)
                                    .mapToDouble(i -> both[2 * i + (nodes == Nodes.NORTH ? 1 : 0)])
                                    .toArray())
                            .toArray(double[][]::new)));
        }
        return layers;
    }

    private static List<Layer> layers(FortranRecords records, Cells cells, List<String> waves, long start) {
        InputFile file = records.file();
        long bytes = (long) NODE * cells.columns * cells.rows;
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
                patches.map(AtlasPatches::lons).orElseGet(() -> Nodes.HEIGHTS.lons(file, cells)),
                patches.map(AtlasPatches::lats).orElseGet(() -> Nodes.HEIGHTS.lats(file, cells)),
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
