package org.cotidal.engine.prediction;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.datums.Height;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.MeanLevel;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.TideTerms;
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
    /** The quantities that are drawn elsewhere, for someone who has misspelt one. */
    private static final String OTHERS =
            " Grid also has speed, spring_speed, power_density, and such as M2_current and M2_load.";

    private final TideModel model;
    private final LandRule land;
    private final DatumOptions options;
    private final double reach;

    public TideGrids(TideModel model, LandMask land) {
        this(model, LandRule.always(land));
    }

    /** With the datums of the waves alone, and no value on land. */
    public TideGrids(TideModel model, LandRule land) {
        this(model, land, DatumOptions.PLAIN, 0.0);
    }

    /** A cell without a value takes that of the nearest sea within {@code reach} metres, as a point of a prediction does. */
    public TideGrids(TideModel model, LandRule land, DatumOptions options, double reach) {
        this.model = model;
        this.land = land;
        this.options = options;
        this.reach = reach;
    }

    /**
     * The raster of a quantity, named in any case. The tide's height and its extremes include the minor waves and the
     * long-period equilibrium tide. A datum has a second band, its standard error.
     *
     * @param level what the tide's height and the tidal datums are counted from
     * @param time the instant of a tide height; the other quantities take none
     */
    public Raster draw(String name, GridRequest request, Datum level, @Nullable Instant time, Progress progress) {
        return drawing(name, request, level, time, progress).whole(progress);
    }

    /** @deprecated Give a {@link Datum}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Raster draw(String name, GridRequest request, Level level, @Nullable Instant time, Progress progress) {
        return draw(name, request, level.datum(), time, progress);
    }

    /** @deprecated Give a {@link Datum}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public HeightMaps heights(GridRequest request, Level level, Progress progress) {
        return heights(request, level.datum(), progress);
    }

    /** The raster, yet to be drawn; {@code progress} is heeded for cancelling. */
    public Drawing drawing(String name, GridRequest request, Datum level, @Nullable Instant time, Progress progress) {
        Optional<TideQuantity> found = TideQuantity.find(name);
        if (Surface.find(name).equals(Optional.of(Surface.MSL)) && options.movesMeanLevel()) {
            return datums(List.of(Datum.MSL), request, Datum.ELLIPSOID, progress);
        }
        if (found.isEmpty()) {
            checkStored(name);
            return reaching(new ModelGrids(model, land).drawing(name, request));
        }
        TideQuantity quantity = found.get();
        if (quantity == TideQuantity.TIDE_HEIGHT) {
            if (time == null) {
                throw new InputException("time: tide_height needs an instant, such as 2025-06-01T12:00:00Z.");
            }
            return heights(request, level, progress).drawing(time);
        }
        if (!quantity.availableIn(model) && !quantity.waves().isEmpty()) {
            throw new InputException("quantity: " + quantity + " needs the waves " + quantity.waves()
                    + ", and the model has " + model.constituents() + ".");
        }
        return quantity.level()
                .map(datum -> datums(List.of(datum), request, level, progress))
                .orElseGet(() -> reaching(formula(quantity, request)));
    }

    /** The tide's height at any number of instants, from one loading of the model. */
    public HeightMaps heights(GridRequest request, Datum level, Progress progress) {
        return new HeightMaps(datums(request, level, progress), level, canvas(request), progress);
    }

    private static void checkStored(String name) {
        List<String> others = Stream.concat(Arrays.stream(Surface.values()), Arrays.stream(TideQuantity.values()))
                .map(Object::toString)
                .toList();
        if (Constituent.find(name).isEmpty() && !others.contains(name.strip().toLowerCase(Locale.ROOT))) {
            throw new InputException(
                    "quantity: '" + name + "' is neither a constituent nor one of " + others + "." + OTHERS);
        }
    }

    private ModelDatums datums(GridRequest request, Datum level, Progress progress) {
        MeanLevel mean =
                level == Datum.ELLIPSOID ? MeanLevel.of(model, request.ellipsoid(), request.tideSystem()) : null;
        ModelDatums datums = new ModelDatums(ModelSea.of(model, land, true, true, mean, reach), options, progress);
        datums.require(level, "relativeTo");
        return datums;
    }

    private Drawing formula(TideQuantity quantity, GridRequest request) {
        List<TiledGrid> grids = model.tiles(quantity.waves());
        Canvas canvas = Canvas.of(grids.get(0), request.box(), request.resolution(), land);
        return Drawing.of(canvas, quantity.toString(), quantity == TideQuantity.FORM_FACTOR ? "1" : "m", () -> {
            List<GridCursor> cursors = grids.stream().map(TiledGrid::cursor).toList();
            double[] amplitudes = new double[grids.size()];
            return (lon, lat) -> {
                Arrays.setAll(amplitudes, k -> cursors.get(k).harmonic(lon, lat).amplitude());
                return quantity.of(amplitudes);
            };
        });
    }

    /** The same drawing, in which a cell within reach of the sea has the values of the nearest place in it. */
    private Drawing reaching(Drawing drawing) {
        if (reach == 0) {
            return drawing;
        }
        ModelSea sea = ModelSea.of(model, land, true, true, null, reach);
        return new Drawing(drawing.canvas(), drawing.bands(), () -> {
            Drawing.Cell own = drawing.cells().get();
            Drawing.Cell ashore = new TideCell(sea, (tide, bands) -> own.evaluate(tide.seaLon(), tide.seaLat(), bands));
            return new Drawing.Cell() {
                @Override
                public void evaluate(double lon, double lat, float[] bands) {
                    own.evaluate(lon, lat, bands);
                }

                @Override
                public boolean reach(double lon, double lat, float[] bands) {
                    return ashore.reach(lon, lat, bands);
                }
            };
        });
    }

    /**
     * The drawings of several datums, which are found at once and held in memory. One search of a cell's tide gives all its
     * mean waters, so five of those take no longer than one.
     */
    public List<Drawing> together(List<Datum> wanted, GridRequest request, Datum zero, Progress progress) {
        Raster all = datums(wanted, request, zero, progress).whole(progress);
        return IntStream.range(0, wanted.size())
                .mapToObj(k -> Drawing.of(new Raster(all.lattice(), all.bands().subList(2 * k, 2 * k + 2))))
                .toList();
    }

    /** Two bands for each: its height, and the standard error of that. */
    private Drawing datums(List<Datum> wanted, GridRequest request, Datum zero, Progress progress) {
        ModelDatums datums = datums(request, zero, progress);
        Canvas canvas = canvas(request);
        List<Raster.Band> names = new ArrayList<>();
        for (Datum datum : wanted) {
            datums.require(datum, "quantity");
            if (datum != Datum.MHWS && datum != Datum.MLWS) {
                Limit.PREDICTIONS.check(canvas.lattice().size(), "A grid of " + datum + " at this resolution");
            }
            names.addAll(List.of(Drawing.band(datum.toString(), "m"), Drawing.band("standard_error", "m")));
        }
        return new Drawing(canvas, names, () -> {
            ModelDatums.Cursor levels = datums.cursor();
            return new TideCell(datums.sea(), (tide, bands) -> {
                progress.checkCancelled();
                Height base = levels.height(zero, tide);
                for (int k = 0; k < wanted.size(); k++) {
                    Height height = wanted.get(k) == zero
                            ? Height.ZERO
                            : levels.height(wanted.get(k), tide).minus(base);
                    bands[2 * k] = (float) height.metres();
                    bands[2 * k + 1] = Double.isNaN(height.metres()) ? Float.NaN : (float) height.error();
                }
            });
        });
    }

    /** The canvas of a quantity that takes every wave, which is that of the first. */
    private Canvas canvas(GridRequest request) {
        return Canvas.of(model.tiles(model.constituents().get(0)), request.box(), request.resolution(), land);
    }

    /** Cells whose bands follow from their tide. */
    private record TideCell(
            ModelSea.Cursor cursor, LocalTide tide, boolean reaches, BiConsumer<LocalTide, float[]> values)
            implements Drawing.Cell {
        TideCell(ModelSea sea, BiConsumer<LocalTide, float[]> values) {
            this(sea.cursor(), new LocalTide(sea.waves().synthesis()), sea.reach() > 0, values);
        }

        @Override
        public void evaluate(double lon, double lat, float[] bands) {
            if (cursor.readOwn(lon, lat, tide)) {
                values.accept(tide, bands);
            } else {
                Arrays.fill(bands, Float.NaN);
            }
        }

        @Override
        public boolean reach(double lon, double lat, float[] bands) {
            boolean found = reaches && cursor.read(lon, lat, tide);
            if (found) {
                values.accept(tide, bands);
            }
            return found;
        }
    }

    /** Maps of the tide's height on one canvas. */
    public static final class HeightMaps {
        private final ModelDatums datums;
        private final Datum zero;
        private final Canvas canvas;
        private final Progress progress;

        private HeightMaps(ModelDatums datums, Datum zero, Canvas canvas, Progress progress) {
            this.datums = datums;
            this.zero = zero;
            this.canvas = canvas;
            this.progress = progress;
        }

        public Raster at(Instant time) {
            return drawing(time).whole(progress.silent());
        }

        /** The same, yet to be drawn. */
        public Drawing drawing(Instant time) {
            double[] terms = new TideTerms(datums.sea().waves().synthesis()).at(Predictor.seconds(time));
            return new Drawing(canvas, List.of(Drawing.band(TideQuantity.TIDE_HEIGHT.toString(), "m")), () -> {
                ModelDatums.Cursor levels = datums.cursor();
                return new TideCell(
                        datums.sea(),
                        (tide, bands) -> bands[0] = (float)
                                (tide.height(terms) - levels.height(zero, tide).metres()));
            });
        }
    }
}
