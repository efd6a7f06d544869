package org.cotidal.engine.mapping;

import org.cotidal.engine.internal.collocation.Collocation;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.gridding.MovingWindow;

/**
 * A way to spread samples over the sea.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
public abstract class Interpolator {
    Interpolator() {}

    /** Local collocation, filling gaps of up to twice {@code reach} metres. */
    public static Interpolator collocation(double reach) {
        return of(new Collocation(reach));
    }

    /** The mean of the samples in a square of {@code side} degrees. */
    public static Interpolator window(double side) {
        return of(new MovingWindow(side));
    }

    abstract Gridder gridder();

    private static Interpolator of(Gridder gridder) {
        return new Interpolator() {
            @Override
            Gridder gridder() {
                return gridder;
            }
        };
    }
}
