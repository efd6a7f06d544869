package org.cotidal.formats.netcdf;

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
 * send the library into loops that neither read nor heed an interrupt, and would hold a worker for ever.
 */
final class Watchdog {
    private Watchdog() {}

    /** The call's result; its failure, whether an exception or an error, is the cause of what is thrown. */
    static <T> T run(Callable<T> call, Duration allowance) throws ExecutionException, TimeoutException {
        FutureTask<T> task = new FutureTask<>(call);
        Thread thread = new Thread(task, "cotidal-netcdf");
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return task.get(100, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) > allowance.toNanos()) {
                    stop(thread);
                    throw e;
                }
            } catch (InterruptedException e) {
                stop(thread);
                Thread.currentThread().interrupt();
                throw new CancellationException("Cancelled");
            }
        }
    }

    /** Stopping is safe here, since the thread touches only a file that is about to be closed. */
    @SuppressWarnings({"deprecation", "removal"})
    private static void stop(Thread thread) {
        try {
            thread.stop();
        } catch (UnsupportedOperationException | NoSuchMethodError e) {
            // From Java 20 on a thread cannot be stopped. Closing the file ends it at its next read, if it has one.
            thread.interrupt();
        }
    }
}
