package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.engine.analysis.Records.TIDE;
import static org.cotidal.engine.analysis.Records.check;
import static org.cotidal.engine.analysis.Records.rounded;
import static org.cotidal.engine.analysis.Records.times;
import static org.cotidal.engine.analysis.Records.worstError;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults so great that they pass for others: a clock out by hours or days, and a change of unit. */
class GrossFaultsTest {
    private static final double[] HOURS = times(24 * 90, Times.HOUR);
    private static final int AT = 1000;

    /** The heights at some true times, about a mean of 2 m. */
    private static double[] sea(double[] times) {
        double[] weather = Records.noisy(HOURS, new double[HOURS.length], 0.1, 2 * Times.DAY, new SplittableRandom(1));
        double[] heights = Records.heights(times, TIDE);
        Arrays.setAll(heights, i -> 2 + heights[i] + weather[i]);
        return rounded(heights, 0.001);
    }

    private static double[] shifted(int from, int to, double hours) {
        return IntStream.range(0, HOURS.length)
                .mapToDouble(i -> HOURS[i] + (i >= from && i < to ? hours * Times.HOUR : 0))
                .toArray();
    }

    private static double[] scaled(int from, int to, double factor) {
        double[] heights = sea(HOURS);
        Arrays.setAll(heights, i -> i >= from && i < to ? factor * heights[i] : heights[i]);
        return heights;
    }

    @ParameterizedTest
    @CsvSource({
        "12, forward 12 hours",
        "-12, back 12 hours",
        "24, forward a whole day",
        "-24, back a whole day",
        "48, forward 2 whole days",
        "-13, back 780 minutes",
        "5.5, forward 330 minutes",
        "-8, back 480 minutes",
        "1, forward 60 minutes"
    })
    void aGreatJumpIsDatedSizedAndTakenOut(double hours, String words) {
        SeriesReport report = check(Checks.CORRECT, HOURS, sea(shifted(AT, HOURS.length, -hours)));
        assertThat(report.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(Finding.Kind.CLOCK_JUMP);
            assertThat(finding.size()).isEqualTo(60 * hours);
            assertThat(Times.seconds(finding.start())).isCloseTo(HOURS[AT], within(Times.DAY / 2));
            assertThat(finding.message()).contains(words);
        });
        assertThat(worstError(report, TIDE)).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 24})
    void aJumpThatLeavesAGapIsDatedToItsEnd(double hours) {
        double[] stamps = shifted(AT, HOURS.length, hours);
        assertThat(check(Checks.ON, stamps, sea(HOURS)).findings())
                .extracting(finding -> finding.start() + " " + finding.size())
                .containsExactly(Times.instant(stamps[AT]) + " " + 60 * hours);
    }

    @Test
    void aClockThatIsPutRightAgainJumpsTwice() {
        SeriesReport report = check(Checks.CORRECT, HOURS, sea(shifted(600, 1400, -12)));
        assertThat(report.findings()).extracting(Finding::size).containsExactly(720.0, -720.0);
        assertThat(worstError(report, TIDE)).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 24, 48})
    void aGapOfThatLengthAloneIsNoJump(int hours) {
        double[] times = shifted(AT, HOURS.length, hours);
        assertThat(check(Checks.ON, times, sea(times)).findings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void norAreTheFloodsOfARiverWithoutATide(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] heights = Records.noisy(HOURS, new double[HOURS.length], 0.05, 3 * Times.DAY, random);
        random.ints(4, 0, HOURS.length)
                .forEach(start -> Arrays.setAll(heights, i -> {
                    double days = Math.max(0, i - start) / 24.0;
                    return heights[i] + 6 * days * days * Math.exp(-2 * days);
                }));
        assertThat(check(Checks.ON, HOURS, heights).findings())
                .extracting(Finding::kind)
                .doesNotContain(Finding.Kind.CLOCK_JUMP, Finding.Kind.UNIT_CHANGE);
    }

    @ParameterizedTest
    @CsvSource({"100, 1000", "0.01, 1000", "1000, 2000", "100, 150", "3.2808, 1000"})
    void aChangeOfUnitIsDatedSizedAndTakenOut(double factor, int at) {
        double[] heights = scaled(at, HOURS.length, factor);
        SeriesReport report = check(Checks.ON, HOURS, heights);
        assertThat(report.findings())
                .extracting(finding -> finding.kind() + " " + finding.start() + " " + finding.size())
                .containsExactly("unit change " + Times.instant(HOURS[at]) + " " + factor);
        assertThat(report.warnings().get(0)).contains("its unit changes", "checks=correct");
        assertThat(report.constituents())
                .isEqualTo(check(Checks.OFF, HOURS, heights).constituents());

        SeriesReport corrected = check(Checks.CORRECT, HOURS, heights);
        assertThat(worstError(corrected, TIDE)).isLessThan(0.02);
        assertThat(corrected.mean()).isCloseTo(2, within(0.1));
    }

    @Test
    void aMonthInAnotherUnitIsFoundAmongFillValues() {
        double[] heights = scaled(700, 1420, 100);
        IntStream.iterate(5, i -> i < heights.length, i -> i + 97).forEach(i -> heights[i] = -9999);
        SeriesReport report = check(Checks.CORRECT, HOURS, heights);
        assertThat(report.findings())
                .filteredOn(finding -> finding.kind() == Finding.Kind.UNIT_CHANGE)
                .extracting(Finding::size)
                .containsExactly(100.0, 0.01);
        assertThat(worstError(report, TIDE)).isLessThan(0.02);
    }

    @Test
    void aBlockedGaugeKeepsItsMeanAndSoItsUnit() {
        double[] heights = sea(HOURS);
        Arrays.setAll(heights, i -> i < AT ? heights[i] : 2 + 0.3048 * (heights[i] - 2));
        SeriesReport report = check(Checks.ON, HOURS, heights);
        assertThat(report.findings()).extracting(Finding::kind).doesNotContain(Finding.Kind.UNIT_CHANGE);
        assertThat(report.warnings().get(0)).contains("suddenly becomes about 0.3 times");
    }
}
