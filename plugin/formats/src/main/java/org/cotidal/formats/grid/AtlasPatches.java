package org.cotidal.formats.grid;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Nodes;

/**
 * The coastal patches of a compact atlas, such as TPXO8-atlas-compact, laid over its coarse model. The result has the
 * first patch's spacing everywhere, with the coarse model interpolated where no patch has a node.
 *
 * <p>A patch is a record of its columns, rows, waves and wet nodes, its edges, the waves' names and its own; a record
 * of the wet nodes' columns and then their rows, counted from 1; and a record of complex values for each wave.
 */
final class AtlasPatches {
    /** TPXO8's patches are five times finer than its coarse model; far more than that is damage. */
    private static final int MOST_REFINED = 16;

    private final FortranRecords records;
    private final Lattice coarse;
    private final Lattice fine;
    private final List<Patch> patches = new ArrayList<>();

    /** {@code places} is where the record of its columns and rows starts. */
    private record Patch(OtisGrids.Cells cells, int nodes, List<String> waves, long places) {}

    /** Reads the patches' headers, from {@code start} to the end of the file. */
    AtlasPatches(FortranRecords records, OtisGrids.Cells model, long start) {
        this.records = records;
        for (long position = start; position < records.file().size(); ) {
            Patch patch = patch(position);
            patches.add(patch);
            position = patch.places;
            for (int record = 0; record <= patch.waves.size(); record++) {
                position = records.next(position);
            }
        }
        coarse = new Lattice(
                model.lon(0), model.lat(0), model.lonStep(), model.latStep(), model.columns(), model.rows());
        OtisGrids.Cells first = patches.get(0).cells;
        // Edges in single precision give the spacing only roughly, and it divides the circle.
        double step = 360 / Math.rint(360 / first.lonStep());
        if (!(step * MOST_REFINED > Math.max(model.lonStep(), model.latStep()))) {
            throw records.damaged();
        }
        double west = first.lon(0) - step * Math.floor((first.lon(0) - model.west()) / step + 0.01);
        double south = first.lat(0) - step * Math.floor((first.lat(0) - Math.max(-90, model.south())) / step + 0.01);
        double columns = Math.min(Math.rint(360 / step), Math.floor((model.east() - west) / step + 1.01));
        double rows = Math.floor((Math.min(90, model.north()) - south) / step + 1.01);
        fine = new Lattice(west, south, step, step, (int) columns, (int) rows);
    }

    private Patch patch(long position) {
        long places = records.next(position);
        ByteBuffer header = records.record(position);
        if (header.remaining() < 8 * Integer.BYTES) {
            throw records.damaged();
        }
        int columns = header.getInt();
        int rows = header.getInt();
        int waves = header.getInt();
        int nodes = header.getInt();
        OtisGrids.Cells cells = OtisGrids.Cells.of(columns, rows, header);
        if (!cells.arePlausible()
                || waves < 0
                || waves > header.remaining() / 4
                || records.length(places) != 8L * nodes) {
            throw records.damaged();
        }
        return new Patch(cells, nodes, OtisGrids.names(header, waves), places);
    }

    double[] lons() {
        return Layer.axis(records.file(), fine.west(), fine.lonStep(), fine.columns());
    }

    double[] lats() {
        return Layer.axis(records.file(), fine.south(), fine.latStep(), fine.rows());
    }

    /** The fine rows of a wave, from its coarse ones. Its patches are loaded when the first row is asked for. */
    IntFunction<double[][]> over(String wave, IntFunction<double[][]> coarseRows) {
        Map<Integer, List<double[]>> patched = new HashMap<>();
        return row -> {
            if (patched.isEmpty()) {
                Limit.checkMemory(
                        32.0 * patches.stream().mapToLong(Patch::nodes).sum(),
                        records.file().name());
                // No row has this number: it marks a wave without patches as loaded.
                patched.put(-1, List.of());
                patches.stream()
                        .filter(patch -> patch.waves.contains(wave))
                        .forEach(patch -> load(patch, wave, patched));
            }
            double[][] line = interpolate(fine.lat(row), coarseRows);
            for (double[] nodes : patched.getOrDefault(row, List.of())) {
                for (int i = 0; i < nodes.length; i += 3) {
                    line[0][(int) nodes[i]] = nodes[i + 1];
                    line[1][(int) nodes[i]] = nodes[i + 2];
                }
            }
            return line;
        };
    }

    private double[][] interpolate(double lat, IntFunction<double[][]> coarseRows) {
        int south = Math.max(0, (int) Math.floor(coarse.row(lat)));
        double[][][] rows = {
            coarseRows.apply(Math.min(south, coarse.rows() - 1)),
            coarseRows.apply(Math.min(south + 1, coarse.rows() - 1))
        };
        double[][] line = new double[2][fine.columns()];
        for (int k = 0; k < 2; k++) {
            int part = k;
            Nodes nodes = (column, row) -> {
                int node = coarse.index(column, row);
                if (node < 0) {
                    return Double.NaN;
                }
                double[][] pair = rows[row - south];
                int i = node - row * coarse.columns();
                return pair[0][i] == 0 && pair[1][i] == 0 ? Double.NaN : pair[part][i];
            };
            Arrays.setAll(line[part], column -> nodes.bilinear(coarse, fine.lon(column), lat));
        }
        return line;
    }

    /** Adds, for each fine row that the patch reaches, its nodes as column, real part and imaginary part. */
    private void load(Patch patch, String wave, Map<Integer, List<double[]>> patched) {
        long position = patch.places;
        for (int record = 0; record <= patch.waves.indexOf(wave); record++) {
            position = records.next(position);
        }
        ByteBuffer places = records.record(patch.places);
        double[][] values = OtisGrids.pairs(records.record(position));
        if (values[0].length != patch.nodes) {
            throw records.damaged();
        }
        Map<Integer, DoubleStream.Builder> rows = new HashMap<>();
        for (int i = 0; i < patch.nodes; i++) {
            int node = fine.cell(
                    patch.cells.lon(places.getInt(Integer.BYTES * i) - 1),
                    patch.cells.lat(places.getInt(Integer.BYTES * (patch.nodes + i)) - 1));
            if (node >= 0) {
                rows.computeIfAbsent(node / fine.columns(), row -> DoubleStream.builder())
                        .add(node % fine.columns())
                        .add(values[0][i])
                        .add(values[1][i]);
            }
        }
        rows.forEach((row, nodes) -> patched.computeIfAbsent(row, unused -> new ArrayList<>())
                .add(nodes.build().toArray()));
    }
}
