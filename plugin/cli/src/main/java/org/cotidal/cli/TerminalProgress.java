package org.cotidal.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.geotools.data.util.DefaultProgressListener;

/**
 * Shows progress on standard error, once work has gone on for a second. Ctrl-C cancels the work and waits for it to
 * remove its temporary files.
 */
final class TerminalProgress extends DefaultProgressListener implements AutoCloseable {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final PrintStream err;
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Thread hook = new Thread(this::interrupt);
    private volatile boolean interrupted;
    private long shown = System.nanoTime();

    TerminalProgress(PrintStream err) {
        this.err = err;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void progress(float percent) {
        if (System.nanoTime() - shown >= QUIET_NANOS) {
            shown = System.nanoTime();
            err.printf(Locale.ROOT, "%3.0f%% %s%n", percent, getTask());
        }
    }

    @Override
    public boolean isCanceled() {
        return interrupted;
    }

    @Override
    public void close() {
        ended.countDown();
        if (!interrupted) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    private void interrupt() {
        interrupted = true;
        try {
            if (!ended.await(10, TimeUnit.SECONDS)) {
                err.println("cotidal: stopped without cleaning up.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
