package org.cotidal.formats.internal.hdf5;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs a call to the netCDF library on a thread of its own, with an allowance of processor time. Some damaged files
 * send the library into loops that neither read nor heed an interrupt. Each passes a {@link #checkpoint}, which
 * {@link StoppableLoader} has put in it.
 */
public final class Watchdog {
    private Watchdog() {}

    private static final class Watched extends Thread {
        private volatile boolean stopped;

        Watched(Runnable task) {
            super(task, "cotidal-netcdf");
            setDaemon(true);
        }
    }

    /** An error, since the library catches exceptions and carries on. */
    private static final class Stopped extends Error {
        private static final long serialVersionUID = 1;
    }

    /** The call's result; its failure, whether an exception or an error, is the cause of what is thrown. */
    public static <T> T run(Callable<T> call, Duration allowance) throws ExecutionException, TimeoutException {
        FutureTask<T> task = new FutureTask<>(call);
        Watched thread = new Watched(task);
        long start = System.nanoTime();
        thread.start();
        try {
            while (true) {
                try {
                    return task.get(100, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    // In this order: a thread that has just ended is charged all the time since its start.
                    if (nanosUsed(thread, start) > allowance.toNanos() && !task.isDone()) {
                        throw e;
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Cancelled");
        } finally {
            thread.stopped = true;
        }
    }

    /** Ends the present call if it has been given up on. That is safe, as it touches only a file about to be closed. */
    public static void checkpoint() {
        if (Thread.currentThread() instanceof Watched thread && thread.stopped && !initialisesAClass()) {
            throw new Stopped();
        }
    }

    /** A class whose initialiser is cut short can never be used again. */
    private static boolean initialisesAClass() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }

    /** Processor time; or the time since the start, where Java is set not to measure that. */
    @SuppressWarnings("deprecation") // Its successor, threadId, came with Java 19.
    private static long nanosUsed(Thread thread, long start) {
        long used = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
        return used >= 0 ? used : System.nanoTime() - start;
    }
}
