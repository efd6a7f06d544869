package org.cotidal.formats.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.internal.DepthOptions.Positive;

/**
 * Like tiles that touch, as one grid. They are joined in their own reference system, before any thinning or
 * resampling, so that neither leaves a seam.
 *
 * <p>A thinned cell is water if any of its cells is, which keeps every channel open, and has the depth that keeps their
 * volume. Without water it has their lowest ground.
 */
final class Mosaic {
    private final List<DepthTile> tiles;
    private final Sign sign;
    private final ReferenceSystem system;
    private final Window window;
    private final double xStep;
    private final double yStep;
    private final int columns;
    private final int rows;
    private final boolean wraps;
    private final Optional<Warp> warp;

    private Mosaic(List<DepthTile> tiles, Sign sign, Box box) {
        this.tiles = tiles;
        this.sign = sign;
        DepthTile first = tiles.get(0);
        system = first.frame().system();
        window = tiles.stream().map(DepthTile::window).reduce(Window::with).orElseThrow();
        double width = window.east() - window.west();
        double height = window.north() - window.south();
        xStep = tiles.size() == 1
                ? first.xs().step()
                : width / Math.rint(width / first.xs().step());
        yStep = tiles.size() == 1
                ? first.ys().step()
                : height / Math.rint(height / first.ys().step());
        wraps = system.inDegrees() && width > 360 - xStep / 100;
        columns = (int) Math.rint((wraps ? 360 : width) / xStep);
        rows = (int) Math.rint(height / yStep);
        if (!(window.metres(system, yStep) > 0)) {
            throw first.file().error("it lies outside its CRS, " + system.name() + ".");
        }
        warp = system.inDegrees() ? Optional.empty() : Warp.of(system, window, xStep, yStep, box);
    }

    /** The mosaics that like tiles make within a box: one for each group of them that touch. */
    static List<Mosaic> of(List<DepthTile> like, Sign sign, Box box) {
        List<Mosaic> mosaics = new ArrayList<>();
        List<DepthTile> left = new ArrayList<>(like);
        while (!left.isEmpty()) {
            List<DepthTile> group = new ArrayList<>(List.of(left.remove(0)));
            for (int i = 0; i < group.size(); i++) {
                DepthTile tile = group.get(i);
                Window reach = tile.window().grown(tile.xs().step(), tile.ys().step());
                left.stream().filter(other -> reach.meets(other.window())).forEach(group::add);
                left.removeIf(other -> reach.meets(other.window()));
            }
            mosaics.add(new Mosaic(group, sign, box));
        }
        mosaics.removeIf(mosaic -> !mosaic.system.inDegrees() && mosaic.warp.isEmpty());
        return mosaics;
    }

    List<DepthTile> tiles() {
        return tiles;
    }

    Sign sign() {
        return sign;
    }

    /** Metres from south to north in one of the files' cells. */
    double cell() {
        return window.metres(system, yStep);
    }

    /** How many cells each way to merge into one of at most {@code metres}; more if a whole circle needs it. */
    int thinning(double metres) {
        int most = (int) Math.max(1, metres / cell() + 0.01);
        return IntStream.range(most, 2 * most)
                .filter(thinning -> !wraps || columns % thinning == 0)
                .findFirst()
                .orElse(most);
    }

    /** The cells that it has in its own system or in degrees, whichever are more. */
    double cells(int thinning) {
        return Math.max(
                Math.ceil((double) columns / thinning) * Math.ceil((double) rows / thinning),
                warp.map(to -> to.columns(thinning) * to.rows(thinning)).orElse(0.0));
    }

    /** Depths in degrees. With {@code sparse}, a thinned cell rests on one of its lines alone. */
    Field read(int thinning, boolean sparse, Progress progress) {
        Field joined = joined(thinning, sparse, progress);
        return warp.map(to -> to.apply(joined, thinning, progress)).orElseGet(() -> onWgs84(joined));
    }

    private Field joined(int thinning, boolean sparse, Progress progress) {
        Lattice lattice = new Lattice(
                window.west() + thinning * xStep / 2,
                window.south() + thinning * yStep / 2,
                thinning * xStep,
                thinning * yStep,
                (columns - 1) / thinning + 1,
                (rows - 1) / thinning + 1);
        float[] depths = new float[lattice.size()];
        Arrays.fill(depths, Float.NaN);
        int[] counts = new int[thinning == 1 ? 0 : depths.length];
        double down = sign.positive() == Positive.DOWN ? 1 : -1;
        for (DepthTile tile : tiles) {
            int[] across = places(tile.xs(), window.west(), xStep, columns, wraps, thinning);
            int[] up = places(tile.ys(), window.south(), yStep, rows, false, thinning);
            tile.read(
                    sparse ? thinning : 1,
                    (column, row, metres) -> {
                        int cell = up[row] * lattice.columns() + across[column];
                        float depth = (float) (down * metres);
                        float held = depths[cell];
                        if (Float.isNaN(held)) {
                            depths[cell] = depth;
                        } else if (thinning > 1) {
                            depths[cell] = held > 0 && depth > 0 ? held + depth : Math.max(held, depth);
                        }
                        if (thinning > 1) {
                            counts[cell]++;
                        }
                    },
                    progress);
        }
        for (int cell = 0; cell < counts.length; cell++) {
            if (depths[cell] > 0) {
                depths[cell] /= (float) counts[cell];
            }
        }
        return new Field(lattice, depths);
    }

    /** The thinned column or row that each node of a tile falls in. */
    private static int[] places(Axis axis, double edge, double step, int count, boolean wraps, int thinning) {
        int first = (int) Math.rint((axis.first() - edge) / step - 0.5);
        return IntStream.range(first, first + axis.size())
                .map(node -> (wraps ? node % count : Math.min(node, count - 1)) / thinning)
                .toArray();
    }

    /** A grid in degrees keeps its cells, and moves by its datum's shift at its middle. */
    private Field onWgs84(Field field) {
        double[] middle = window.middle();
        double[] moved = middle.clone();
        system.toLonLat().accept(moved);
        Lattice own = field.lattice();
        return new Field(
                new Lattice(
                        own.west() + Angles.wrap180(moved[0] - middle[0]),
                        own.south() + (moved[1] - middle[1]),
                        own.lonStep(),
                        own.latStep(),
                        own.columns(),
                        own.rows()),
                field.values());
    }
}
