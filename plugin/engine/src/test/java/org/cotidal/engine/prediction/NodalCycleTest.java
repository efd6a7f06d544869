package org.cotidal.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.internal.prediction.NodalCycle;
import org.cotidal.engine.internal.prediction.Synthesis;
import org.junit.jupiter.api.Test;

class NodalCycleTest {
    private static final NodalCycle CYCLE = new NodalCycle(new Synthesis(RandomTides.WAVES, true, true));

    @Property(seed = "32", tries = 8)
    void findsTheExtremesOfEveryHighAndLowWater(@ForAll long seed) {
        Map<Constituent, Harmonic> constants = RandomTides.constants(seed);
        DoubleSummaryStatistics waters = new TideCurve(
                        Admittance.complete(constants), 0, new LongPeriodTide(RandomTides.WAVES), 70)
                .extremes(NodalCycle.START, NodalCycle.END, Progress.NONE).stream()
                        .mapToDouble(TideCurve.Extreme::height)
                        .summaryStatistics();

        Datums datums = Datums.of(constants, 70, CYCLE);

        assertThat(datums.hat()).isCloseTo(waters.getMax(), within(0.001));
        assertThat(datums.lat()).isCloseTo(waters.getMin(), within(0.001));
    }

    @Test
    void m2AloneReachesItsGreatestNodalFactor() {
        Constituent m2 = Constituent.named("M2");

        Datums datums = Datums.of(
                Map.of(m2, Harmonic.polar(2, 77, Double.NaN)),
                0,
                new NodalCycle(new Synthesis(List.of(m2), false, false)));

        // Schureman (1958), table 14: the factor of M2 runs from 0.963 to 1.038.
        assertThat(datums.hat()).isCloseTo(2 * 1.038, within(0.001));
        assertThat(datums.lat()).isCloseTo(-2 * 1.038, within(0.001));
        assertThat(datums.mhws()).isNaN();
    }

    @Test
    void aStillSeaHasNoRange() {
        assertThat(CYCLE.search().highest(new double[CYCLE.synthesis().size()])).isZero();
    }
}
