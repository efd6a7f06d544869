package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.junit.jupiter.api.Test;

class EvenDesignTest {
    /** Weights of 1 change nothing, but make the design write its rows out. */
    @Property(tries = 8, seed = "3")
    void itGivesTheFitOfWrittenOutRowsWithGapsATrendAndOutliers(@ForAll long seed, @ForAll boolean robust) {
        SplittableRandom random = new SplittableRandom(seed);
        double step = random.nextBoolean() ? Times.HOUR : 600;
        double[] times = Arrays.stream(Records.times(30_000, step))
                .filter(time -> random.nextDouble() < (Math.sin(time / step / 300) > 0.7 ? 0.2 : 0.98))
                .toArray();
        double[] heights = Records.noisy(times, Records.heights(times, Records.TIDE), 0.1, Times.DAY, random);
        Arrays.setAll(heights, i -> heights[i] + 5000 + (i % 1000 == 0 ? 3 : 0));
        List<Samples.Covariate> trend = List.of(new Samples.Covariate(
                "trend",
                Arrays.stream(times)
                        .map(time -> (time - times[times.length / 2]) / Times.YEAR)
                        .toArray(),
                true));
        double[] ones = new double[times.length];
        Arrays.fill(ones, 1);
        WaveChoice choice = WaveChoice.parse(Records.EIGHT + " M4 Mf", "auto");

        assertThat(EvenSteps.of(times)).isPresent();
        HarmonicFit even = HarmonicAnalysis.of(new Samples(times, heights, null, trend), choice, robust, Progress.NONE);
        HarmonicFit dense =
                HarmonicAnalysis.of(new Samples(times, heights, ones, trend), choice, robust, Progress.NONE);
        assertThat(even.mean().value()).isCloseTo(dense.mean().value(), within(1e-5));
        assertThat(even.terms().get("trend").value())
                .isCloseTo(dense.terms().get("trend").value(), within(1e-4));
        assertThat(even.residualRms()).isCloseTo(dense.residualRms(), within(1e-5));
        for (HarmonicFit.Wave wave : dense.waves()) {
            HarmonicFit.Wave same = even.find(wave.constituent()).orElseThrow();
            assertThat(same.harmonic().distanceTo(wave.harmonic())).isLessThan(1e-5);
            assertThat(same.amplitudeHalfWidth()).isCloseTo(wave.amplitudeHalfWidth(), withinPercentage(1));
        }
    }

    @Test
    void oneTimeOffItsStepRulesItOut() {
        double[] times = Records.times(1000, Times.HOUR);
        times[999] += 1;
        assertThat(EvenSteps.of(times)).isEmpty();
    }
}
