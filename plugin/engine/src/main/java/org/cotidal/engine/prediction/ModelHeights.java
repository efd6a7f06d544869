package org.cotidal.engine.prediction;

import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.cotidal.engine.model.TideModel;

/** A model's heights along a track, where each has a place and a time of its own. Thread-safe. */
public final class ModelHeights {
    /** Metres. A height measured this near a mesh's water, as on a pier, is that water's. */
    private static final double ASHORE = 2000;

    private final ModelWaves waves;
    private final DoubleBinaryOperator level;

    /**
     * The heights of the model's own waves, without the long-period equilibrium tide.
     *
     * @param level what the tide stands on, by longitude and latitude: a mean sea level, or zero
     * @param infer whether to add the minor waves that the model lacks
     */
    public ModelHeights(TideModel model, DoubleBinaryOperator level, boolean infer) {
        waves = new ModelWaves(model, infer, false);
        this.level = level;
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Evaluates heights for one thread. */
    public final class Cursor {
        private final ModelWaves.Cursor place = waves.cursor();
        private final TideTerms time = new TideTerms(waves.synthesis());
        private final double[] terms = new double[waves.synthesis().size()];
        private final double[] parts = new double[terms.length];

        private Cursor() {}

        /** Metres; NaN where the model has no value. */
        public double at(double seconds, double lon, double lat) {
            if (!place.partsAt(lon, lat, parts)
                    && waves.mesh()
                            .flatMap(mesh -> mesh.nearest(lon, lat, ASHORE))
                            .filter(spot -> place.partsAt(spot.lon(), spot.lat(), parts))
                            .isEmpty()) {
                return Double.NaN;
            }
            time.evaluate(seconds, terms);
            return level.applyAsDouble(lon, lat) + Rows.dot(terms, parts, terms.length);
        }
    }
}
