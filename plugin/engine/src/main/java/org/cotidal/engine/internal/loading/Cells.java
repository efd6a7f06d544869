package org.cotidal.engine.internal.loading;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * The water of one wave, gathered into the cells of a global lattice. A model is read a tile at a time, so it may be
 * of any size.
 *
 * @param parts the in-phase and the quadrature height, as means over each whole cell, land included
 * @param water the share of each cell that has a tide
 * @param geocentric the share that has it from a geocentric model
 */
record Cells(Lattice lattice, float[][] parts, float[] water, float[] geocentric) {
    /** What making those of one wave takes, for each cell. */
    static final int BYTES = 9 * Float.BYTES;

    /** A mesh is read at about this many places. */
    private static final double MESH_SAMPLES = 250_000;

    /** Published global models have 0.0006 or less of their area in cells without any sea. One with more has no coast. */
    private static final double INLAND = 0.005;

    /** The share of each cell that is sea. */
    static Field sea(Lattice lattice, LandMask land) {
        int side =
                (int) Math.max(1, Math.round(lattice.latStep() / land.lattice().latStep()));
        return Field.of(lattice, (lon, lat) -> {
            int wet = 0;
            for (int j = 0; j < side; j++) {
                for (int i = 0; i < side; i++) {
                    double east = ((i + 0.5) / side - 0.5) * lattice.lonStep();
                    double north = ((j + 0.5) / side - 0.5) * lattice.latStep();
                    wet += land.isLand(lon + east, lat + north) ? 0 : 1;
                }
            }
            return (double) wet / (side * side);
        });
    }

    /** Each model fills the sea that those before it leave. */
    static Cells of(List<TideModel> models, Constituent wave, Field sea, Progress progress) {
        Lattice lattice = sea.lattice();
        Cells cells =
                new Cells(lattice, new float[2][lattice.size()], new float[lattice.size()], new float[lattice.size()]);
        for (TideModel model : models) {
            if (model.constituents().contains(wave)) {
                TiledGrid grid = model.tiles(wave);
                float[][] sums = gather(
                        grid instanceof MeshWave mesh ? sampled(mesh, lattice, progress) : grid, lattice, progress);
                boolean ownCoast =
                        grid instanceof MeshWave || (grid.lattice().wraps() && cells.inland(sums[2], sea) < INLAND);
                cells.fill(sums, sea.values(), ownCoast, model.conventions().tide() == TideKind.GEOCENTRIC);
            }
        }
        return cells;
    }

    /** The share of a model's area that lies in cells without any sea. */
    private double inland(float[] held, Field sea) {
        double all = 0;
        double dry = 0;
        for (int row = 0; row < lattice.rows(); row++) {
            double area = area(row);
            for (int cell = row * lattice.columns(); cell < (row + 1) * lattice.columns(); cell++) {
                all += area * held[cell];
                dry += sea.values()[cell] == 0 ? area * held[cell] : 0;
            }
        }
        return dry / all;
    }

    /** A model with a coast of its own keeps it, as the loading services have it. Any other is cut to the sea. */
    private void fill(float[][] sums, float[] sea, boolean ownCoast, boolean isGeocentric) {
        for (int cell = 0; cell < water.length; cell++) {
            float held = sums[2][cell];
            float share = ownCoast && water[cell] == 0 ? held : Math.min(held, sea[cell] - water[cell]);
            if (share > 0) {
                parts[0][cell] += share * sums[0][cell] / held;
                parts[1][cell] += share * sums[1][cell] / held;
                water[cell] += share;
                geocentric[cell] += isGeocentric ? share : 0;
            }
        }
    }

    /** The same in larger cells, each of which holds a whole number of these. */
    Cells in(Lattice coarse) {
        float[][] heights = {means(parts[0], coarse), means(parts[1], coarse)};
        return new Cells(coarse, heights, means(water, coarse), means(geocentric, coarse));
    }

    private float[] means(float[] values, Lattice coarse) {
        int side = lattice.rows() / coarse.rows();
        float[] means = new float[coarse.size()];
        for (int cell = 0; cell < values.length; cell++) {
            means[coarse.index(cell % lattice.columns() / side, cell / lattice.columns() / side)] +=
                    values[cell] / (side * side);
        }
        return means;
    }

    /** Steradians in a cell of a row. */
    double area(int row) {
        return area(lattice.lat(row), lattice.lonStep(), lattice.latStep());
    }

    static double area(double lat, double width, double height) {
        return Math.toRadians(width) * 2 * Math.sin(Math.toRadians(height) / 2) * Math.cos(Math.toRadians(lat));
    }

    /** Takes off the uniform layer over the water that holds as much as some heights do, and returns its height. */
    double conserve(float[] heights) {
        double volume = 0;
        double surface = 0;
        for (int row = 0; row < lattice.rows(); row++) {
            double area = area(row);
            for (int cell = row * lattice.columns(); cell < (row + 1) * lattice.columns(); cell++) {
                volume += area * heights[cell];
                surface += area * water[cell];
            }
        }
        double layer = surface > 0 ? volume / surface : 0;
        for (int cell = 0; cell < heights.length; cell++) {
            heights[cell] -= (float) (layer * water[cell]);
        }
        return layer;
    }

    /** A mesh's own cells hold water wherever they touch it, which would count too much. */
    private static TiledGrid sampled(MeshWave mesh, Lattice cells, Progress progress) {
        double step = Math.sqrt(
                mesh.area().width() * (mesh.area().north() - mesh.area().south()) / MESH_SAMPLES);
        Lattice lattice = Lattice.cells(mesh.area(), Math.min(step, cells.latStep() / 2));
        float[][] values = new float[2][lattice.size()];
        Workers.forEach(lattice.rows(), progress.silent(), "Reading the mesh", row -> {
            GridCursor cursor = mesh.cursor();
            for (int column = 0; column < lattice.columns(); column++) {
                Harmonic wave = cursor.harmonic(lattice.lon(column), lattice.lat(row));
                values[0][lattice.index(column, row)] = (float) wave.inPhase();
                values[1][lattice.index(column, row)] = (float) wave.quadrature();
            }
        });
        return new FieldTiles(List.of(new Field(lattice, values[0]), new Field(lattice, values[1])));
    }

    /** The two parts and the number 1, each times the share of the cell that a node's own cell covers, and summed. */
    private static float[][] gather(TiledGrid grid, Lattice cells, Progress progress) {
        Lattice nodes = grid.lattice();
        Overlap[] across = new Overlap[nodes.columns()];
        double west = cells.column(nodes.west() - nodes.lonStep() / 2) + 0.5;
        for (int i = 0; i < across.length; i++) {
            double width = nodes.lonStep() / cells.lonStep();
            across[i] = Overlap.of(west + i * width, Math.min(west + (i + 1) * width, west + cells.columns()));
        }
        float[][] sums = new float[3][cells.size()];
        for (int up = 0; up < Tile.count(nodes.rows()); up++) {
            int band = up;
            List<Tile> tiles = Workers.map(
                    Tile.count(nodes.columns()), progress.silent(), "Reading the model", i -> grid.tile(i, band));
            for (int row = up * Tile.SIZE; row < Math.min(nodes.rows(), (up + 1) * Tile.SIZE); row++) {
                float[][] line = line(tiles, row % Tile.SIZE, across, cells.columns());
                double south = cells.row(nodes.lat(row) - nodes.latStep() / 2) + 0.5;
                Overlap rows = Overlap.of(
                        Math.max(0, south), Math.min(cells.rows(), south + nodes.latStep() / cells.latStep()));
                for (int j = 0; j < rows.shares.length; j++) {
                    for (int part = 0; part < sums.length; part++) {
                        for (int column = 0; column < cells.columns(); column++) {
                            sums[part][(rows.first + j) * cells.columns() + column] +=
                                    rows.shares[j] * line[part][column];
                        }
                    }
                }
            }
        }
        return sums;
    }

    /** The same sums along one row of nodes. */
    private static float[][] line(List<Tile> tiles, int row, Overlap[] across, int columns) {
        float[][] line = new float[3][columns];
        for (int node = 0; node < across.length; node++) {
            Tile tile = tiles.get(node >> Tile.SHIFT);
            float inPhase = tile.value(0, node % Tile.SIZE, row);
            float quadrature = tile.value(1, node % Tile.SIZE, row);
            float[] shares = across[node].shares;
            for (int i = 0; i < shares.length && !Float.isNaN(inPhase + quadrature); i++) {
                int column = Math.floorMod(across[node].first + i, columns);
                line[0][column] += shares[i] * inPhase;
                line[1][column] += shares[i] * quadrature;
                line[2][column] += shares[i];
            }
        }
        return line;
    }

    /** How much of each cell along an axis, from the first on, lies in a span that is given in cells. */
    private record Overlap(int first, float[] shares) {
        /** A span that rounding takes this far into a cell does not enter it. */
        private static final double SLACK = 1e-6;

        static Overlap of(double from, double to) {
            int first = (int) Math.floor(from + SLACK);
            float[] shares = new float[to > from ? Math.max(0, (int) Math.ceil(to - SLACK) - first) : 0];
            for (int i = 0; i < shares.length; i++) {
                shares[i] = (float) (Math.min(to, first + i + 1) - Math.max(from, first + i));
            }
            return new Overlap(first, shares);
        }
    }
}
