package org.cotidal.engine.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.junit.jupiter.api.Test;

class HeapTest {
    private final Heap patient = new Heap(() -> 1000, Duration.ofMinutes(1));
    private final Heap hasty = new Heap(() -> 1000, Duration.ZERO);

    /** Runs work as a request of its own, and says whether it was let through. */
    private static CompletableFuture<Boolean> request(Heap heap, Runnable work) {
        return CompletableFuture.supplyAsync(
                () -> {
                    Heap.Account account = heap.open(Progress.NONE);
                    try (account) {
                        work.run();
                        return true;
                    } catch (InputException e) {
                        assertThat(e).hasMessageContaining("other requests are using the memory");
                        return false;
                    }
                },
                task -> new Thread(task).start());
    }

    @Test
    void requestsThatDoNotFitTogetherTakeTurns() {
        AtomicInteger running = new AtomicInteger();
        List<CompletableFuture<Boolean>> all = IntStream.range(0, 16)
                .mapToObj(i -> request(patient, () -> {
                    patient.need(400, "A grid");
                    assertThat(running.incrementAndGet()).isLessThanOrEqualTo(2);
                    Thread.yield();
                    running.decrementAndGet();
                }))
                .toList();
        assertThat(all).allMatch(CompletableFuture::join);
    }

    @Test
    void aFullHeapRefusesALargeRequestButNotAPettyOneUntilItIsFree() {
        Heap.Account fit = hasty.open(Progress.NONE);
        try (fit) {
            hasty.need(999, "A fit");
            assertThat(request(hasty, () -> hasty.need(100, "A grid")).join()).isFalse();
            assertThat(request(hasty, () -> hasty.need(5, "A curve")).join()).isTrue();
        }
        assertThat(request(hasty, () -> hasty.need(1000, "A grid")).join()).isTrue();
    }

    @Test
    void ofTwoThatWaitForEachOtherOneGivesWay() {
        Phaser both = new Phaser(2);
        Runnable greedy = () -> {
            patient.need(500, "A fit");
            both.arriveAndAwaitAdvance();
            patient.need(900, "Its map");
        };
        assertThat(List.of(request(patient, greedy), request(patient, greedy)))
                .map(CompletableFuture::join)
                .containsExactlyInAnyOrder(true, false);
    }

    @Test
    void aWorkersNeedIsChargedToItsRequest() {
        Heap.Account fit = hasty.open(Progress.NONE);
        try (fit) {
            CompletableFuture.runAsync(hasty.onBehalf(() -> hasty.need(900, "A step")))
                    .join();
            assertThat(request(hasty, () -> hasty.need(200, "A grid")).join()).isFalse();
        }
    }

    @Test
    void aWaitingRequestCanBeCancelled() {
        Progress cancelled = new Progress() {
            @Override
            public void report(double fraction, String task) {}

            @Override
            public boolean cancelled() {
                return true;
            }
        };
        Heap.Account result = patient.open(Progress.NONE, 900);
        try (result) {
            assertThatThrownBy(request(patient, () -> {
                        Heap.Account inner = patient.open(cancelled);
                        try (inner) {
                            patient.need(200, "A grid");
                        }
                    })::join)
                    .hasCauseInstanceOf(CancellationException.class);
        }
    }
}
