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
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.prediction.NodalCycle;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.cotidal.engine.model.Frame;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.ModelGrids;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Raster;
import org.jspecify.annotations.Nullable;

/** Draws every quantity of a model: the waves and surfaces that it stores, and each {@link TideQuantity}. */
public final class TideGrids {
    private final TideModel model;
    private final LandMask land;

    public TideGrids(TideModel model, LandMask land) {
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
        Optional<TideQuantity> found = TideQuantity.find(name);
        if (found.isEmpty()) {
            checkStored(name);
            return new ModelGrids(model, land).draw(name, request, progress);
        }
        TideQuantity quantity = found.get();
        if (quantity == TideQuantity.TIDE_HEIGHT) {
            if (time == null) {
                throw new InputException("time: tide_height needs an instant, such as 2025-06-01T12:00:00Z.");
            }
            return heights(request, level, progress).at(time);
        }
        DoubleBinaryOperator base = quantity.isHeight() ? base(model, request, level) : (lon, lat) -> 0;
        return quantity.waves().isEmpty()
                ? extreme(quantity, request, base, progress)
                : formula(quantity, request, base, progress);
    }

    /** The tide's height at any number of instants, from one loading of the model. */
    public HeightMaps heights(GridRequest request, Level level, Progress progress) {
        DoubleBinaryOperator base = base(model, request, level);
        ModelWaves waves = new ModelWaves(model, true, true);
        return new HeightMaps(waves, frame(waves.lattice(), request), base, progress);
    }

    /** The mean sea level above a level, by longitude and latitude. */
    static DoubleBinaryOperator base(TideModel model, GridRequest request, Level level) {
        if (level == Level.MSL) {
            return (lon, lat) -> 0;
        }
        SurfaceField mean = model.surface(Surface.MSL);
        HeightConversion conversion =
                HeightConversion.of(model.conventions(), request.ellipsoid(), request.tideSystem());
        return (lon, lat) -> mean.at(lon, lat) + conversion.shift(lat);
    }

    private static void checkStored(String name) {
        List<String> others = Stream.concat(Arrays.stream(Surface.values()), Arrays.stream(TideQuantity.values()))
                .map(Object::toString)
                .toList();
        if (Constituent.find(name).isEmpty() && !others.contains(name.strip().toLowerCase(Locale.ROOT))) {
            throw new InputException("quantity: '" + name + "' is neither a constituent nor one of " + others + ".");
        }
    }

    private Raster formula(TideQuantity quantity, GridRequest request, DoubleBinaryOperator base, Progress progress) {
        if (!quantity.availableIn(model)) {
            throw new InputException("quantity: " + quantity + " needs the waves " + quantity.waves()
                    + ", and the model has " + model.constituents() + ".");
        }
        List<WaveField> fields = quantity.waves().stream().map(model::wave).toList();
        Frame frame = frame(fields.get(0).lattice(), request);
        DoubleBinaryOperator formula = (lon, lat) -> {
            double[] amplitudes = new double[fields.size()];
            Arrays.setAll(amplitudes, k -> fields.get(k).at(lon, lat).amplitude());
            return base.applyAsDouble(lon, lat) + quantity.of(amplitudes);
        };
        return raster(quantity, frame, frame.sample(formula, progress));
    }

    private Raster extreme(TideQuantity quantity, GridRequest request, DoubleBinaryOperator base, Progress progress) {
        ModelWaves waves = new ModelWaves(model, true, true);
        Frame frame = frame(waves.lattice(), request);
        Limit.PREDICTIONS.check(frame.lattice().size(), "A grid of " + quantity + " at this resolution");
        NodalCycle cycle = new NodalCycle(waves.synthesis());
        Supplier<DoubleBinaryOperator> forRow = () -> {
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
        };
        return raster(quantity, frame, frame.sampleRows(forRow, progress));
    }

    private Frame frame(Lattice source, GridRequest request) {
        Frame frame = Frame.of(source, request.box(), request.resolution(), land);
        frame.checkMemory(1);
        return frame;
    }

    private static Raster raster(TideQuantity quantity, Frame frame, float[] values) {
        String unit = quantity == TideQuantity.FORM_FACTOR ? "1" : "m";
        return new Raster(frame.lattice(), List.of(new Raster.Band(quantity.toString(), unit, values)));
    }

    /** Maps of the tide's height on one frame. */
    public static final class HeightMaps {
        private final ModelWaves waves;
        private final Frame frame;
        private final DoubleBinaryOperator base;
        private final Progress progress;

        private HeightMaps(ModelWaves waves, Frame frame, DoubleBinaryOperator base, Progress progress) {
            this.waves = waves;
            this.frame = frame;
            this.base = base;
            this.progress = progress;
        }

        public Raster at(Instant time) {
            double[] terms = new TideTerms(waves.synthesis()).at(Predictor.seconds(time));
            Supplier<DoubleBinaryOperator> forRow = () -> {
                ModelWaves.Cursor cursor = waves.cursor();
                double[] parts = new double[terms.length];
                return (lon, lat) -> cursor.partsAt(lon, lat, parts)
                        ? base.applyAsDouble(lon, lat) + Rows.dot(terms, parts, terms.length)
                        : Double.NaN;
            };
            return raster(TideQuantity.TIDE_HEIGHT, frame, frame.sampleRows(forRow, progress.silent()));
        }
    }
}
