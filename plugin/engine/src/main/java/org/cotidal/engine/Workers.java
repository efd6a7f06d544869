package org.cotidal.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cotidal.engine.internal.heap.Heap;
import org.jspecify.annotations.Nullable;

/**
 * The one bounded pool that all heavy work shares. A job goes to the back of the queue after each turn, so a long fit
 * does not hold up a short request. When a call returns or throws, none of its steps is still running. Idle threads
 * end by themselves, so there is nothing to shut down.
 */
public final class Workers {
    private static final int THREADS = (int) Math.min(1024, Limit.THREADS.value());
    private static final ThreadPoolExecutor POOL = pool();

    /** Were a turn one step, a job of many tiny steps would wait for one of a fit's long steps before each. */
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(30);

    private Workers() {}

    public static int threads() {
        return THREADS;
    }

    /** Runs {@code step} for 0 to {@code count - 1}, in parallel, reporting {@code task} and heeding cancellation. */
    public static void forEach(int count, Progress progress, String task, IntConsumer step) {
        forEach(count, progress, task, () -> task, (unused, index) -> step.accept(index));
    }

    /** The same, giving each step a state that no other step uses meanwhile. Returns the states that were made. */
    public static <S> List<S> forEach(
            int count, Progress progress, String task, Supplier<S> newState, ObjIntConsumer<S> step) {
        Job<S> job = new Job<>(count, progress, task, step);
        boolean nested = Thread.currentThread() instanceof Worker;
        List<S> states = Stream.generate(newState)
                .limit(nested ? 1 : Math.max(1, Math.min(count, THREADS)))
                .toList();
        if (nested) {
            while (job.advance(states.get(0))) {
                // A step that waited for the pool it runs in could wait for ever.
            }
        } else {
            states.forEach(job::enqueue);
            job.finished.acquireUninterruptibly(states.size());
        }
        job.rethrow();
        return states;
    }

    /** The results of {@code step} for 0 to {@code count - 1}, in that order. */
    public static <T> List<T> map(int count, Progress progress, String task, IntFunction<T> step) {
        Map<Integer, T> results = new ConcurrentHashMap<>();
        forEach(count, progress, task, index -> results.put(index, step.apply(index)));
        return List.copyOf(new TreeMap<>(results).values());
    }

    private static ThreadPoolExecutor pool() {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(THREADS, THREADS, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Worker::new);
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    private static final class Worker extends Thread {
        Worker(Runnable work) {
            super(work, "cotidal-worker");
            setDaemon(true);
        }
    }

    private static final class Job<S> {
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final Semaphore finished = new Semaphore(0);
        private final int count;
        private final Progress progress;
        private final String task;
        private final ObjIntConsumer<S> step;

        Job(int count, Progress progress, String task, ObjIntConsumer<S> step) {
            this.count = count;
            this.progress = progress;
            this.task = task;
            this.step = step;
        }

        void enqueue(S state) {
            POOL.execute(Heap.SHARED.onBehalf(() -> {
                long start = System.nanoTime();
                boolean more = advance(state);
                while (more && System.nanoTime() - start < TURN_NANOS) {
                    more = advance(state);
                }
                if (more) {
                    enqueue(state);
                } else {
                    finished.release();
                }
            }));
        }

        /** Runs one step, and says whether there may be more. */
        boolean advance(S state) {
            int index = next.getAndIncrement();
            if (index >= count || failure.get() != null) {
                return false;
            }
            try {
                progress.checkCancelled();
                step.accept(state, index);
                progress.report((double) done.incrementAndGet() / count, task);
                return true;
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                return false;
            }
        }

        void rethrow() {
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}
