package org.cotidal.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.junit.jupiter.api.Test;

class TideCurveTest {
    @Test
    void s2PeaksAtItsLagAfterNoonAndMidnight() {
        TideCurve curve = new TideCurve(Map.of(Constituent.named("S2"), Harmonic.polar(0.5, 60, Double.NaN)), 2);
        double midnight = Times.seconds(Instant.parse("2025-06-01T00:00:00Z"));

        List<TideCurve.Extreme> extremes = curve.extremes(midnight, midnight + Times.DAY, Progress.NONE);

        assertThat(extremes).extracting(TideCurve.Extreme::high).containsExactly(true, false, true, false);
        assertThat(extremes.get(0).seconds() - midnight).isCloseTo(2 * Times.HOUR, within(1.0));
        assertThat(extremes.get(3).seconds() - midnight).isCloseTo(20 * Times.HOUR, within(1.0));
        assertThat(extremes.get(3).height()).isCloseTo(1.5, within(1e-6));
    }

    @Property(seed = "31", tries = 25)
    void highAndLowWatersAreThoseOfADenseSearch(@ForAll long seed) {
        TideCurve curve = new TideCurve(Admittance.complete(RandomTides.constants(seed)), 0);
        double start = 25 * Times.YEAR;
        double[] heights = IntStream.range(0, 15 * 8640)
                .mapToDouble(i -> curve.height(start + 10 * i))
                .toArray();
        int[] turns = IntStream.range(1, heights.length - 1)
                .filter(i -> (heights[i] > heights[i - 1]) != (heights[i + 1] > heights[i]))
                .toArray();

        List<TideCurve.Extreme> extremes = curve.extremes(start + 5, start + 10 * heights.length - 15, Progress.NONE);

        assertThat(extremes).hasSize(turns.length);
        for (int k = 0; k < turns.length; k++) {
            assertThat(extremes.get(k).seconds()).isCloseTo(start + 10 * turns[k], within(60.0));
            assertThat(extremes.get(k).height()).isCloseTo(heights[turns[k]], within(1e-5));
            assertThat(extremes.get(k).high()).isEqualTo(heights[turns[k]] > heights[turns[k] - 1]);
        }
    }
}
