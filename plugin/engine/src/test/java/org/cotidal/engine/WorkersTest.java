package org.cotidal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void keepsTheOrderOfResultsAndAllowsNesting() {
        List<Integer> sums = Workers.map(20, Progress.NONE, "", i -> Workers.map(i, Progress.NONE, "", j -> j).stream()
                .mapToInt(j -> j)
                .sum());
        assertThat(sums)
                .isEqualTo(
                        IntStream.range(0, 20).map(i -> i * (i - 1) / 2).boxed().toList());
    }

    @Test
    void passesOnAFailure() {
        assertThatThrownBy(() -> Workers.forEach(100, Progress.NONE, "", i -> {
                    throw new InputException("bad");
                }))
                .hasMessage("bad");
    }

    @Test
    void stopsSoonAfterCancelling() {
        AtomicInteger steps = new AtomicInteger();
        Progress cancelling = new Progress() {
            @Override
            public void report(double fraction, String task) {}

            @Override
            public boolean cancelled() {
                return steps.get() >= 5;
            }
        };
        assertThatThrownBy(() -> Workers.forEach(100_000, cancelling, "", i -> steps.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(steps.get()).isLessThan(5 + Workers.threads());
    }
}
