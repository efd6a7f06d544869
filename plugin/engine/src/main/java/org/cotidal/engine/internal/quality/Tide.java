package org.cotidal.engine.internal.quality;

import java.util.Optional;

/** The diurnal and faster waves that were fitted to a record: no mean, and no long-period wave. */
@FunctionalInterface
public interface Tide {
    /** The height at times in ascending order, or its first or second derivative by seconds. */
    double[] at(double[] times, int derivative);

    /** Fits the tide. */
    interface Fitter {
        /** Empty when the heights are too few to give one. */
        Optional<Tide> fit(Gauge gauge);
    }
}
