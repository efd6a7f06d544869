package org.cotidal.scratch;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for something that another process does. */
public final class Await {
    private Await() {}

    public static void until(String what, Duration patience, BooleanSupplier done) {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long pause = 2; !done.getAsBoolean(); pause = Math.min(pause + 2, 300)) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("Waited " + patience + " for " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
        }
    }
}
