package org.cotidal.engine.internal.heap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The accounts of the running requests. An account holds the most that its request has said it needs, until the
 * request ends. A request whose need does not fit beside the others waits for them, and is refused if that takes too
 * long, or if all those in its way are waiting too.
 */
public final class Heap {
    public static final Heap SHARED = new Heap(Limit::workingMemory, Duration.ofMinutes(1));

    /** A need under this share of the whole never waits, so that a long fit does not hold up a tide curve. */
    private static final double PETTY = 1.0 / 128;

    /** How often a waiting request looks whether it has been cancelled. */
    private static final long POLL_MILLIS = 200;

    private static final ThreadLocal<@Nullable Account> CURRENT = new ThreadLocal<>();

    private final List<Account> accounts = new ArrayList<>();
    private final LongSupplier capacity;
    private final Duration patience;

    Heap(LongSupplier capacity, Duration patience) {
        this.capacity = capacity;
        this.patience = patience;
    }

    /** Opens an account for the request on this thread. Close it on the same thread. */
    public Account open(Progress progress) {
        return open(progress, 0);
    }

    /** The same for {@code bytes} that are in use already, such as a result that is being sent. */
    public synchronized Account open(Progress progress, double bytes) {
        Account account = new Account(progress, CURRENT.get(), bytes);
        accounts.add(account);
        CURRENT.set(account);
        return account;
    }

    /** Raises this thread's account to {@code bytes}, once they fit. Without an account it does nothing. */
    public void need(double bytes, String subject) {
        Account account = CURRENT.get();
        if (account == null) {
            return;
        }
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (!grant(account, bytes, subject, deadline)) {
                account.progress.checkCancelled();
            }
        } finally {
            synchronized (this) {
                account.wanted = 0;
            }
        }
    }

    /** Work that charges this thread's account from whichever thread runs it. */
    public Runnable onBehalf(Runnable work) {
        Account account = CURRENT.get();
        return () -> {
            CURRENT.set(account);
            try {
                work.run();
            } finally {
                CURRENT.remove();
            }
        };
    }

    /** Grants a need, or waits a moment. A pool's thread overdraws instead: the others may need it to finish. */
    @SuppressWarnings("WaitNotInLoop") // The loop is the caller's, which looks for cancelling outside the lock.
    private synchronized boolean grant(Account account, double bytes, String subject, long deadline) {
        if (bytes <= account.held
                || bytes <= PETTY * capacity.getAsLong()
                || !account.thread.equals(Thread.currentThread())
                || fits(account, bytes)) {
            account.held = Math.max(account.held, bytes);
            return true;
        }
        account.wanted = bytes;
        boolean hopeless = account.held > 0
                && accounts.stream()
                        .allMatch(other -> other.held == 0 || (other.wanted > 0 && !fits(other, other.wanted)));
        if (hopeless || System.nanoTime() - deadline >= 0) {
            account.wanted = 0;
            throw busy(bytes, subject);
        }
        try {
            wait(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy(bytes, subject);
        }
        return false;
    }

    /** A process that calls another has two accounts on one thread, and must not wait for itself. */
    private boolean fits(Account account, double bytes) {
        double others = accounts.stream()
                .filter(other -> !other.thread.equals(account.thread))
                .mapToDouble(other -> other.held)
                .sum();
        return others + bytes <= capacity.getAsLong();
    }

    private static InputException busy(double bytes, String subject) {
        return new InputException(String.format(
                Locale.ROOT,
                "%s needs about %,.0f MB, and other requests are using the memory. Try again when they have ended, or"
                        + " raise -Xmx.",
                subject,
                bytes / (1 << 20)));
    }

    /** One request's share. */
    public final class Account implements AutoCloseable {
        private final Thread thread = Thread.currentThread();
        private final Progress progress;
        private final @Nullable Account outer;
        private double held;

        /** What it is waiting for; 0 while it runs. */
        private double wanted;

        private Account(Progress progress, @Nullable Account outer, double held) {
            this.progress = progress;
            this.outer = outer;
            this.held = held;
        }

        @Override
        public void close() {
            synchronized (Heap.this) {
                accounts.remove(this);
                Heap.this.notifyAll();
            }
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }
}
