package org.cotidal.engine.internal.topography;

import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/** The smooth part of the sea's height above a gravity model's geoid. What it leaves belongs to the geoid. */
public final class Topography {
    private final TiledGrid heights;
    private final WorkingGrid.Spread smooth;
    /** The logarithms of the errors, which a cubic cannot take below zero. */
    private final WorkingGrid.Spread topographyError;

    private final WorkingGrid.Spread geoidError;
    private final double wavelength;

    private Topography(TiledGrid heights, GeoidErrors errors, LandMask land, OptionalDouble chosen, Progress progress) {
        this.heights = heights;
        WorkingGrid grid = new WorkingGrid(heights.lattice());
        float[][] means = grid.gather(heights, land, progress.silent());
        SeaSmoother smoother = new SeaSmoother(grid.lattice(), node -> !Float.isNaN(means[0][node]), land);
        double metresPerScale = SeaSmoother.HALF_WAVELENGTH * Sphere.DEGREE;
        OptionalDouble scale =
                chosen.stream().map(metres -> metres / metresPerScale).findFirst();
        TopographyFilter.Result result = TopographyFilter.apply(means[0], means[1], smoother, errors, scale, progress);
        smooth = grid.spread(smoother, node -> result.topography()[node]);
        topographyError = grid.spread(smoother, node -> logError(result.topographyVariance()[node]));
        geoidError = grid.spread(smoother, node -> logError(result.geoidVariance()[node]));
        wavelength = chosen.orElse(result.scale() * metresPerScale);
    }

    /**
     * Filters heights, whose second part, if they have one, is their standard error.
     *
     * @param wavelength metres, to filter alike everywhere; empty to let the heights decide, place by place
     */
    public static Topography of(
            TiledGrid heights, GeoidErrors errors, LandMask land, OptionalDouble wavelength, Progress progress) {
        return new Topography(heights, errors, land, wavelength, progress);
    }

    private static double logError(float variance) {
        return Math.log(variance + Float.MIN_NORMAL) / 2;
    }

    /** Metres: the wavelength of which half is kept, at the median node. */
    public double wavelength() {
        return wavelength;
    }

    /** The model whose topography was filtered, with this topography and the geoid that goes with it. */
    public TideModel replacing(TideModel unfiltered) {
        return unfiltered
                .with(Surface.SST, this::surface)
                .with(Surface.GEOID, () -> geoid(unfiltered.tiles(Surface.GEOID)));
    }

    /** The topography and its error. Inland, where an imported surface may have values, those are kept. */
    TiledGrid surface() {
        return new Derived(heights.lattice(), (across, up) -> {
            Tile tile = heights.tile(across, up);
            return (part, column, row) -> {
                float height = tile.value(0, column, row);
                if (Float.isNaN(height)) {
                    return Float.NaN;
                }
                double found =
                        (part == 0 ? smooth : topographyError).at(across * Tile.SIZE + column, up * Tile.SIZE + row);
                return part > 0 ? (float) Math.exp(found) : Double.isNaN(found) ? height : (float) found;
            };
        });
    }

    /** The gravity model's geoid plus all that the topography leaves of the heights, and its error. */
    TiledGrid geoid(TiledGrid model) {
        TiledGrid surface = surface();
        return new Derived(heights.lattice(), (across, up) -> {
            Tile base = model.tile(across, up);
            Tile whole = heights.tile(across, up);
            Tile topography = surface.tile(across, up);
            Tile geoid = (part, column, row) ->
                    base.value(0, column, row) + (whole.value(0, column, row) - topography.value(0, column, row));
            double[] between = InterpolationError.variances(geoid);
            return (part, column, row) -> {
                if (part == 0 || Float.isNaN(whole.value(0, column, row))) {
                    return geoid.value(0, column, row);
                }
                double variance = Math.exp(2 * geoidError.at(across * Tile.SIZE + column, up * Tile.SIZE + row));
                return (float) Math.sqrt(variance + between[row * Tile.SIZE + column]);
            };
        });
    }

    /** A surface with its error, computed a tile at a time. */
    private record Derived(Lattice lattice, BiFunction<Integer, Integer, Tile> tiles) implements TiledGrid {
        @Override
        public int parts() {
            return 2;
        }

        @Override
        public Tile tile(int across, int up) {
            return tiles.apply(across, up);
        }
    }
}
