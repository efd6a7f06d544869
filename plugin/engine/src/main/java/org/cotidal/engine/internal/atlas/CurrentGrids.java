package org.cotidal.engine.internal.atlas;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.Ellipse;
import org.cotidal.engine.internal.currents.LocalCurrent;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.prediction.Predictor;
import org.jspecify.annotations.Nullable;

/** Draws one quantity of a model's currents. Every cell's angles come from its own eastward and northward parts. */
public final class CurrentGrids {
    /** Of sea water, in kg/m3. */
    private static final double DENSITY = 1025;

    /**
     * The power is a mean over so many times, so many seconds apart. They span the 18.6 years of the Moon's node. Of the steps in whole
     * minutes that do, this one best keeps the sums and differences of the waves' speeds from aliasing onto the mean: for 60 random
     * tides of 24 waves it came within 0.5 % of the hourly mean.
     */
    private static final int SAMPLES = 1024;

    private static final double SAMPLE_STEP = 9523 * 60.0;

    private final CurrentQuantity quantity;
    private final ModelCurrents currents;
    private final LandRule land;
    private final boolean reaches;

    /** Refuses a model that lacks the currents. A cell without one takes that of the nearest water within {@code reach} metres. */
    public CurrentGrids(TideModel model, CurrentQuantity quantity, CurrentLevel level, LandRule land, double reach) {
        quantity.require(model);
        boolean all = quantity.waves().isEmpty();
        this.quantity = quantity;
        this.currents = new ModelCurrents(all ? model : only(quantity.waves(), model), land, level, all, reach);
        this.land = land;
        this.reaches = reach > 0;
    }

    private static TideModel only(List<Constituent> waves, TideModel model) {
        TideModel kept = model;
        for (Companion part : List.of(Companion.EAST, Companion.NORTH)) {
            TideModel few = new TideModel(model.conventions());
            for (Constituent wave : waves) {
                few = few.with(wave, model.companion(part).orElseThrow().source(wave));
            }
            kept = kept.withCompanion(part, few);
        }
        return kept;
    }

    /** Only the speed takes a time. */
    public Drawing drawing(GridRequest request, @Nullable Instant time) {
        boolean timed = quantity.equals(CurrentQuantity.SPEED);
        if (timed && time == null) {
            throw new InputException("time: speed needs an instant, such as 2025-06-01T12:00:00Z.");
        }
        BiConsumer<LocalCurrent, float[]> values = values(timed && time != null ? Predictor.seconds(time) : 0);
        return new Drawing(
                Canvas.of(currents.firstGrid(), request.box(), request.resolution(), land),
                quantity.kind().bands(),
                () -> new CurrentCell(values));
    }

    /** The same values at any place, for one thread. The time is in engine seconds. */
    public Drawing.Cell cell(double time) {
        return new CurrentCell(values(time));
    }

    private BiConsumer<LocalCurrent, float[]> values(double time) {
        TideTerms terms = new TideTerms(currents.synthesis());
        return switch (quantity.kind()) {
            case SPEED -> speed(terms.at(time));
            case ELLIPSE -> CurrentGrids::ellipse;
            case SPRING_SPEED -> CurrentGrids::springSpeed;
            case POWER_DENSITY ->
                powerDensity(IntStream.range(0, SAMPLES)
                        .mapToObj(k -> terms.at(10 * Times.YEAR + k * SAMPLE_STEP))
                        .toList());
        };
    }

    private static BiConsumer<LocalCurrent, float[]> speed(double[] terms) {
        return (current, bands) -> {
            double east = current.east(terms);
            double north = current.north(terms);
            bands[0] = (float) Math.sqrt(east * east + north * north);
            bands[1] = (float) Ellipse.bearing(east, north) % 360;
            bands[2] = (float) east;
            bands[3] = (float) north;
            bands[4] = (float) current.error();
        };
    }

    private static void ellipse(LocalCurrent current, float[] bands) {
        WaveCurrent wave = current.wave(0);
        Ellipse ellipse = wave.ellipse();
        bands[0] = (float) ellipse.major();
        bands[1] = (float) ellipse.minor();
        bands[2] = (float) ellipse.inclination();
        bands[3] = (float) ellipse.phase() % 360;
        bands[4] = (float) wave.error();
    }

    private static void springSpeed(LocalCurrent current, float[] bands) {
        bands[0] = (float)
                (current.wave(0).ellipse().major() + current.wave(1).ellipse().major());
        bands[1] = (float) current.error();
    }

    private static BiConsumer<LocalCurrent, float[]> powerDensity(List<double[]> times) {
        return (current, bands) -> {
            double sum = 0;
            for (double[] terms : times) {
                double east = current.east(terms);
                double north = current.north(terms);
                double square = east * east + north * north;
                sum += square * Math.sqrt(square);
            }
            bands[0] = (float) (DENSITY / 2 * sum / times.size());
        };
    }

    private final class CurrentCell implements Drawing.Cell {
        private final ModelCurrents.Cursor cursor = currents.cursor();
        private final LocalCurrent current = new LocalCurrent(currents.synthesis());
        private final BiConsumer<LocalCurrent, float[]> values;

        CurrentCell(BiConsumer<LocalCurrent, float[]> values) {
            this.values = values;
        }

        @Override
        public void evaluate(double lon, double lat, float[] bands) {
            if (cursor.readOwn(lon, lat, current)) {
                values.accept(current, bands);
            } else {
                Arrays.fill(bands, Float.NaN);
            }
        }

        @Override
        public boolean reach(double lon, double lat, float[] bands) {
            boolean found = reaches && cursor.read(lon, lat, current);
            if (found) {
                values.accept(current, bands);
            }
            return found;
        }
    }
}
