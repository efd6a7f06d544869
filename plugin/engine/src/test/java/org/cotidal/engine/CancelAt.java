package org.cotidal.engine;

import java.util.concurrent.atomic.DoubleAccumulator;

/** Cancels work once it has reported a fraction. */
public final class CancelAt implements Progress {
    private final double fraction;
    private final DoubleAccumulator reached = new DoubleAccumulator(Math::max, 0);

    public CancelAt(double fraction) {
        this.fraction = fraction;
    }

    public double reached() {
        return reached.get();
    }

    @Override
    public void report(double done, String task) {
        reached.accumulate(done);
    }

    @Override
    public boolean cancelled() {
        return reached() >= fraction;
    }
}
