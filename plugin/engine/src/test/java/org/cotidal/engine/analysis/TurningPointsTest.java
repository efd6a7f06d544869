package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TurningPointsTest {
    /** The minutes of 200 days at which a tide turns. */
    private static double[] turns(Map<Constituent, Harmonic> tide) {
        double[] minutes = Records.times(200 * 1440, 60);
        double[] heights = Records.heights(minutes, tide);
        return IntStream.range(1, minutes.length - 1)
                .filter(i -> (heights[i] - heights[i - 1]) * (heights[i + 1] - heights[i]) < 0)
                .mapToDouble(i -> minutes[i])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "M2 2 10, S2 0.7 50, N2 0.4 350, K1 0.1 0, O1 0.1 90",
                "M2 0.5 143, S2 0.2 140, K1 0.34 208, O1 0.21 193",
                "M2 0.02 10, K1 0.5 40, O1 0.45 20",
                "M2 0.8 0, S2 0.2 60, M4 0.25 10, K1 0.08 0"
            })
    void aTableOfSemidiurnalMixedDiurnalOrDoubleTidesGivesItsWaves(String waves) {
        Map<Constituent, Harmonic> tide = Records.constants(waves.split(", "));
        double[] times = turns(tide);
        double[] heights = Records.rounded(Records.heights(times, tide), 0.01);
        // These tides lack the minor waves that would be inferred.
        SeriesReport report =
                Records.analyse(Records.request("auto", "none", false, false), Records.gauge("", 0, times, heights));
        assertThat(Records.worstError(report, tide)).isLessThan(0.005);
        assertThat(Records.check(Checks.ON, times, heights).findings()).isEmpty();
    }

    /** The fit that sizes a jump infers a P1, which these tides lack, and a jump would make up for some of it. */
    @ParameterizedTest
    @ValueSource(ints = {110, 200, 230, 260})
    void noJumpIsNamedWhereTheTablesOwnTideFitsFarBetter(int phase) {
        Map<Constituent, Harmonic> tide = Records.constants("M2 0.02 10", "K1 0.5 40", "O1 0.45 " + phase);
        double[] times = turns(tide);
        double[] heights = Records.rounded(Records.heights(times, tide), 0.01);
        assertThat(Records.check(Checks.ON, times, heights).findings()).isEmpty();
    }

    @Test
    void aJumpOfATablesClockIsFound() {
        double[] times = turns(Records.TIDE);
        double[] heights = Records.heights(times, Records.TIDE);
        Arrays.setAll(times, i -> times[i] + (i < 300 ? 0 : Times.HOUR));
        assertThat(Records.check(Checks.ON, times, heights).findings())
                .extracting(Finding::size)
                .containsExactly(60.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1200})
    void readingsEverySixHoursAreNotTurnsThoughTheyZigzag(double jitter) {
        SplittableRandom random = new SplittableRandom(1);
        double[] times = Arrays.stream(Records.times(240, 6 * Times.HOUR))
                .map(time -> time + jitter * random.nextDouble())
                .toArray();
        assertThat(TurningPoints.recognizes(times, Records.heights(times, Records.constants("M2 1 0"))))
                .isFalse();
    }
}
