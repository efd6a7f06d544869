package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.RecordDatums;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.quality.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservedDatumsTest {
    /** Seconds in a tidal day. */
    private static final double DAY = 24.8412 * Times.HOUR;

    /** 3 - cos 2a + 0.4 cos a has its low waters at 1.6 and 2.4, and both its high waters at 4 + 0.4 * 0.4 / 8. */
    private static double[] mixed(double[] times) {
        return Arrays.stream(times)
                .map(time -> 2 * Math.PI * (time - Records.START) / DAY)
                .map(angle -> 3 - Math.cos(2 * angle) + 0.4 * Math.cos(angle))
                .toArray();
    }

    private static SeriesAnalysis.Result analyse(double[] times, double[] heights) {
        HeightSource source = HeightSource.of(Conventions.UNKNOWN, List.of(Records.gauge("", 40, times, heights)));
        return SeriesAnalysis.analyse(source, SeriesRequest.whole(Checks.ON), Epoch.STANDARD, Progress.NONE);
    }

    private static RecordDatums datums(double[] times, double[] heights) {
        return Objects.requireNonNull(analyse(times, heights).datums());
    }

    private static void assertMixed(RecordDatums datums, double tolerance) {
        assertThat(new double[] {datums.mllw(), datums.mlw(), datums.mtl(), datums.mhw()})
                .containsExactly(new double[] {1.6, 2, 3.01, 4.02}, within(tolerance));
    }

    /** The highest hourly heights would be 1 cm too low, and the highest noisy ones 5 to 10 cm too high. */
    @ParameterizedTest
    @CsvSource({"60, 0, 0.001", "6, 0.05, 0.007", "1, 0.05, 0.004"})
    void turnsAreNeitherCutByLongStepsNorRaisedByNoise(int minutes, double noise, double tolerance) {
        double[] times = Records.times(30 * 1440 / minutes, 60 * minutes);
        SplittableRandom random = new SplittableRandom(1);
        RecordDatums datums = datums(
                times,
                Arrays.stream(mixed(times))
                        .map(height -> height + noise * random.nextGaussian())
                        .toArray());

        assertMixed(datums, tolerance);
        assertThat(datums.msl()).isCloseTo(3, within(0.005));
        assertThat(List.of(datums.highs(), datums.lows())).allMatch(count -> count == 56 || count == 57);
    }

    @Test
    void aGapMakesNoTurnAndIsNotCounted() {
        double[] times = IntStream.range(0, 60 * 24)
                .filter(hour -> hour % 240 < 209 && hour % 53 != 0)
                .mapToDouble(hour -> Records.START + hour * Times.HOUR)
                .toArray();
        RecordDatums datums = datums(times, mixed(times));

        // A stretch with an odd number of low waters moves MLW by 4 mm.
        assertMixed(datums, 0.01);
        // Six stretches of 208 hours, less the 23 at their ends.
        assertThat(datums.days()).isCloseTo(46.2, within(0.2));
    }

    @Test
    void highAndLowWatersAloneGiveTheSame() {
        double high = Math.acos(0.1) / (2 * Math.PI);
        double[] turns = {0, high, 0.5, 1 - high};
        double[] times = IntStream.range(0, 4 * 60)
                .mapToDouble(i -> Records.START + DAY * (Math.floorDiv(i, 4) + turns[i % 4]))
                .toArray();

        assertMixed(datums(times, mixed(times)), 0.004);
    }

    /** Schureman's factor for M2, 1.0004 - 0.0373 cos N, is 0.982 in May 2003, when N is 60 degrees. */
    @Test
    void theReductionTakesOutTheNodalCycle() {
        double[] times = Records.times(30 * 24, Times.HOUR);
        RecordDatums datums = datums(times, Records.heights(times, Records.constants("M2 2 100")));

        assertThat(datums.mhw()).isCloseTo(2 * 0.982, within(0.003));
        assertThat(datums.reduced().get("mhw")).isCloseTo(2, within(0.003));
        assertThat(datums.reduced().get("mlw")).isCloseTo(-2, within(0.003));
    }

    @Test
    void aYearIsWorthMoreThanAMonth() {
        List<RecordDatums> both = IntStream.of(30, 365)
                .mapToObj(days -> Records.times(24 * days, Times.HOUR))
                .map(times -> datums(times, Records.heights(times, Records.TIDE)))
                .toList();

        assertThat(both.get(1).errors().get("mllw"))
                .isLessThan(both.get(0).errors().get("mllw"));
        assertThat(both.get(1).reducedErrors().get("mllw"))
                .isLessThan(both.get(0).reducedErrors().get("mllw"));
    }

    @ParameterizedTest
    @CsvSource({
        "240, 1, 1, -9, fortnight",
        "300, 237.97, 1, -9, two hours apart",
        "1440, 1, 0.005, -9, differ by 3 cm",
        "1440, 1, 1, -0.3, dries"
    })
    void aRecordThatHasNoneSaysWhy(int count, double hours, double scale, double floor, String reason) {
        double[] times = Records.times(count, hours * Times.HOUR);
        SeriesAnalysis.Result result = analyse(
                times,
                Arrays.stream(Records.heights(times, Records.TIDE))
                        .map(height -> Math.max(floor, scale * height))
                        .toArray());

        assertThat(result.datums()).isNull();
        assertThat(result.report().warnings()).last().asString().contains("No datums", reason);
    }
}
