package org.cotidal.engine.prediction;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.prediction.NodalCycle;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.cotidal.engine.internal.prediction.Zero;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.ModelGrids;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Raster;
import org.jspecify.annotations.Nullable;

/** Draws every quantity of a model: the waves and surfaces that it stores, and each {@link TideQuantity}. */
public final class TideGrids {
    private final TideModel model;
    private final LandRule land;

    public TideGrids(TideModel model, LandMask land) {
        this(model, LandRule.always(land));
    }

    public TideGrids(TideModel model, LandRule land) {
        this.model = model;
        this.land = land;
    }

    /**
     * The raster of a quantity, named in any case. The tide's height and its extremes include the minor waves and the
     * long-period equilibrium tide.
     *
     * @param level what the tide's height and the tidal datums are counted from
     * @param time the instant of a tide height; the other quantities take none
     */
    public Raster draw(String name, GridRequest request, Level level, @Nullable Instant time, Progress progress) {
        return drawing(name, request, level, time, progress).whole(progress);
    }

    /** The same, yet to be drawn; {@code progress} is heeded for cancelling. */
    public Drawing drawing(String name, GridRequest request, Level level, @Nullable Instant time, Progress progress) {
        Optional<TideQuantity> found = TideQuantity.find(name);
        if (found.isEmpty()) {
            checkStored(name);
            return new ModelGrids(model, land).drawing(name, request);
        }
        TideQuantity quantity = found.get();
        if (quantity == TideQuantity.TIDE_HEIGHT) {
            if (time == null) {
                throw new InputException("time: tide_height needs an instant, such as 2025-06-01T12:00:00Z.");
            }
            return heights(request, level, progress).drawing(time);
        }
        Supplier<DoubleBinaryOperator> base = base(request, quantity.isHeight() ? level : Level.MSL);
        return quantity.waves().isEmpty()
                ? extreme(quantity, request, base, progress)
                : formula(quantity, request, base);
    }

    /** The tide's height at any number of instants, from one loading of the model. */
    public HeightMaps heights(GridRequest request, Level level, Progress progress) {
        Supplier<DoubleBinaryOperator> base = base(request, level);
        ModelWaves waves = new ModelWaves(model, true, true);
        return new HeightMaps(waves, canvas(request), base, progress);
    }

    /** The mean sea level above a level, by longitude and latitude. */
    private Supplier<DoubleBinaryOperator> base(GridRequest request, Level level) {
        return (level == Level.MSL ? Zero.MSL : Zero.ELLIPSOID)
                .meanOf(model, request.ellipsoid(), request.tideSystem());
    }

    private static void checkStored(String name) {
        List<String> others = Stream.concat(Arrays.stream(Surface.values()), Arrays.stream(TideQuantity.values()))
                .map(Object::toString)
                .toList();
        if (Constituent.find(name).isEmpty() && !others.contains(name.strip().toLowerCase(Locale.ROOT))) {
            throw new InputException("quantity: '" + name + "' is neither a constituent nor one of " + others + ".");
        }
    }

    private Drawing formula(TideQuantity quantity, GridRequest request, Supplier<DoubleBinaryOperator> bases) {
        if (!quantity.availableIn(model)) {
            throw new InputException("quantity: " + quantity + " needs the waves " + quantity.waves()
                    + ", and the model has " + model.constituents() + ".");
        }
        List<TiledGrid> grids = model.tiles(quantity.waves());
        return drawing(quantity, Canvas.of(grids.get(0), request.box(), request.resolution(), land), () -> {
            DoubleBinaryOperator base = bases.get();
            List<GridCursor> cursors = grids.stream().map(TiledGrid::cursor).toList();
            double[] amplitudes = new double[grids.size()];
            return (lon, lat) -> {
                Arrays.setAll(amplitudes, k -> cursors.get(k).harmonic(lon, lat).amplitude());
                return base.applyAsDouble(lon, lat) + quantity.of(amplitudes);
            };
        });
    }

    private Drawing extreme(
            TideQuantity quantity, GridRequest request, Supplier<DoubleBinaryOperator> bases, Progress progress) {
        ModelWaves waves = new ModelWaves(model, true, true);
        Canvas canvas = canvas(request);
        Limit.PREDICTIONS.check(canvas.lattice().size(), "A grid of " + quantity + " at this resolution");
        NodalCycle cycle = new NodalCycle(waves.synthesis());
        return drawing(quantity, canvas, () -> {
            DoubleBinaryOperator base = bases.get();
            NodalCycle.Search search = cycle.search();
            ModelWaves.Cursor cursor = waves.cursor();
            double[] parts = new double[waves.synthesis().size()];
            return (lon, lat) -> {
                progress.checkCancelled();
                return cursor.partsAt(lon, lat, parts)
                        ? base.applyAsDouble(lon, lat)
                                + (quantity == TideQuantity.HAT ? search.highest(parts) : search.lowest(parts))
                        : Double.NaN;
            };
        });
    }

    /** The canvas of a quantity that takes every wave, which is that of the first. */
    private Canvas canvas(GridRequest request) {
        return Canvas.of(model.tiles(model.constituents().get(0)), request.box(), request.resolution(), land);
    }

    private static Drawing drawing(TideQuantity quantity, Canvas canvas, Supplier<DoubleBinaryOperator> functions) {
        return Drawing.of(canvas, quantity.toString(), quantity == TideQuantity.FORM_FACTOR ? "1" : "m", functions);
    }

    /** Maps of the tide's height on one canvas. */
    public static final class HeightMaps {
        private final ModelWaves waves;
        private final Canvas canvas;
        private final Supplier<DoubleBinaryOperator> bases;
        private final Progress progress;

        private HeightMaps(ModelWaves waves, Canvas canvas, Supplier<DoubleBinaryOperator> bases, Progress progress) {
            this.waves = waves;
            this.canvas = canvas;
            this.bases = bases;
            this.progress = progress;
        }

        public Raster at(Instant time) {
            return drawing(time).whole(progress.silent());
        }

        /** The same, yet to be drawn. */
        public Drawing drawing(Instant time) {
            double[] terms = new TideTerms(waves.synthesis()).at(Predictor.seconds(time));
            return TideGrids.drawing(TideQuantity.TIDE_HEIGHT, canvas, () -> {
                DoubleBinaryOperator base = bases.get();
                ModelWaves.Cursor cursor = waves.cursor();
                double[] parts = new double[terms.length];
                return (lon, lat) -> cursor.partsAt(lon, lat, parts)
                        ? base.applyAsDouble(lon, lat) + Rows.dot(terms, parts, terms.length)
                        : Double.NaN;
            });
        }
    }
}
