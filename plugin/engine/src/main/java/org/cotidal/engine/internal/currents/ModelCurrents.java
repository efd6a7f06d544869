package org.cotidal.engine.internal.currents;

import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.Synthesis;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;

/**
 * A model's currents, read where they are asked for. On a mesh a place has a current only in the water, and takes it from its
 * own channel. Thread-safe.
 */
public final class ModelCurrents {
    /** Metres from which a place takes the water's current, unless the user says otherwise: a shoreline is that far wrong. */
    public static final double USUAL_REACH = Waters.QUAYSIDE;

    /** Metres from the water at which a borrowed current is as wrong as it is strong. */
    private static final double UNKNOWN_AT = 2000;

    private final ModelSea east;
    private final ModelSea north;
    private final CurrentLevel level;
    private final boolean hasErrors;

    /**
     * Refuses a model without currents.
     *
     * @param infer whether the minor waves that it lacks are added
     * @param reach metres: how far a place without a current looks for one
     */
    public ModelCurrents(TideModel model, LandRule land, CurrentLevel level, boolean infer, double reach) {
        east = ModelSea.of(part(model, Companion.EAST), land, infer, false, null, reach);
        north = ModelSea.of(part(model, Companion.NORTH), land, infer, false, null, reach);
        this.level = level;
        hasErrors = firstGrid().parts() > 2;
    }

    private static TideModel part(TideModel model, Companion part) {
        return model.companion(part)
                .orElseThrow(() -> new InputException("The model has no currents. FitModel gives them with its default"
                        + " method, dynamic; a model from an earlier release must be fitted again. ImportModel takes"
                        + " them from OTIS transports with their grid file, or from FES's velocities."));
    }

    /** Refuses a model without currents. */
    public static void require(TideModel model) {
        part(model, Companion.EAST);
        part(model, Companion.NORTH);
    }

    public static boolean availableIn(TideModel model) {
        return model.companion(Companion.EAST).isPresent()
                && model.companion(Companion.NORTH).isPresent();
    }

    public Synthesis synthesis() {
        return east.waves().synthesis();
    }

    /** The eastward part of the first wave, which gives a drawing its default cells and its land. */
    public TiledGrid firstGrid() {
        return east.waves().firstGrid();
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Reads the currents for one thread. */
    public final class Cursor {
        private final ModelSea.Cursor eastward = east.cursor();
        private final ModelSea.Cursor northward = north.cursor();
        private final Optional<Waters> waters = east.waves().mesh().map(MeshWave::waters);

        private Cursor() {}

        /** Fills in the current of a place, or that of the nearest water in reach, and says whether either is there. */
        public boolean read(double lon, double lat, LocalCurrent current) {
            if (waters.isPresent()) {
                return waters.get()
                        .nearestWater(lon, lat, east.reach(), any -> true)
                        .filter(spot -> readAt(spot.lon(), spot.lat(), spot.distance(), current))
                        .isPresent();
            }
            // The two parts of a published model may lie on different nodes.
            return eastward.read(lon, lat, current.east())
                    && northward.read(lon, lat, current.north())
                    && finish(
                            current,
                            Math.max(current.east().distance(), current.north().distance()));
        }

        /** Fills in the current of a place in the model's water, and says whether it is in it. */
        public boolean readOwn(double lon, double lat, LocalCurrent current) {
            return waters.filter(own -> own.isLand(lon, lat)).isEmpty() && readAt(lon, lat, 0, current);
        }

        private boolean readAt(double lon, double lat, double distance, LocalCurrent current) {
            return eastward.readOwn(lon, lat, current.east())
                    && northward.readOwn(lon, lat, current.north())
                    && finish(current, distance);
        }

        private boolean finish(LocalCurrent current, double distance) {
            double borrowed = Math.min(1, distance / UNKNOWN_AT);
            scale(current.east(), borrowed);
            scale(current.north(), borrowed);
            current.takenFrom(distance);
            return true;
        }

        private void scale(LocalTide part, double borrowed) {
            double[] parts = part.parts();
            double[] variances = part.variances();
            double factor = level.factor();
            for (int k = 0; k < variances.length; k++) {
                parts[2 * k] *= factor;
                parts[2 * k + 1] *= factor;
                double square = parts[2 * k] * parts[2 * k] + parts[2 * k + 1] * parts[2 * k + 1];
                variances[k] =
                        hasErrors ? factor * factor * variances[k] + borrowed * borrowed * square / 2 : Double.NaN;
            }
        }
    }
}
