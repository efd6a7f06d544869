package org.cotidal.engine.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MedianTest {
    @Property(tries = 100, seed = "9")
    void everyMedianIsThatOfASort(@ForAll @IntRange(min = 1, max = 300) int count) {
        double[] values = tied(count);
        double expected = Arrays.stream(values).sorted().toArray()[count / 2];
        assertThat(Median.of(values)).isEqualTo(expected);
        assertThat(values).isEqualTo(tied(count));
        assertThat(Median.inPlace(values)).isEqualTo(expected);
    }

    @Property(tries = 100, seed = "9")
    void aWholeWeightCountsAsThatManyCopies(@ForAll @IntRange(min = 1, max = 60) int count) {
        double[] values = tied(count);
        double[] weights =
                new SplittableRandom(-count).ints(count, 0, 5).asDoubleStream().toArray();
        double[] copies = IntStream.range(0, count)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.generate(() -> values[i]).limit((long) weights[i]))
                .toArray();
        assertThat(Double.valueOf(Median.weighted(values, weights)))
                .isEqualTo(Double.valueOf(Median.orElse(copies, Double.NaN)));
    }

    @Test
    void theRobustSigmaIsThatOfNormalErrorsDespiteSpikes() {
        Random random = new Random(1);
        double[] values = IntStream.range(0, 20_000)
                .mapToDouble(i -> i % 200 == 0 ? 1e6 : 5 + 2 * random.nextGaussian())
                .toArray();
        // The estimate's own standard error is 1.17 sigma / sqrt(n) = 0.017, and the spikes add 0.012.
        assertThat(Median.robustSigma(values, 5)).isCloseTo(2, within(0.06));
    }

    @Test
    void quantilesCountValuesFromEitherEnd() {
        Quantiles sample = Quantiles.of(7, 3, 9, 0, 5, 1, 8, 2, 6, 4);
        assertThat(new double[] {sample.at(0), sample.at(0.1), sample.fromTop(0.1), sample.at(1)})
                .containsExactly(0, 1, 8, 9);
        assertThat(sample.interquartileRange()).isEqualTo(7 - 2);
    }

    private static double[] tied(int count) {
        return new SplittableRandom(count).ints(count, 0, 40).asDoubleStream().toArray();
    }
}
