package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.engine.analysis.Records.TIDE;
import static org.cotidal.engine.analysis.Records.check;
import static org.cotidal.engine.analysis.Records.rounded;
import static org.cotidal.engine.analysis.Records.times;
import static org.cotidal.engine.analysis.Records.worstError;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Corrections;
import org.cotidal.engine.quality.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks find each kind of fault in the weather, and nothing in records that only look faulty. */
class RecordChecksTest {
    private static final double[] HOURS = times(24 * 60, Times.HOUR);

    private static double[] sea(double[] times, long seed) {
        return rounded(
                Records.noisy(times, Records.heights(times, TIDE), 0.1, 2 * Times.DAY, new SplittableRandom(seed)),
                0.001);
    }

    private static Finding only(SeriesReport report, Finding.Kind kind) {
        assertThat(report.findings()).extracting(Finding::kind).containsExactly(kind);
        return report.findings().get(0);
    }

    private static void assertClean(double[] times, double[] heights) {
        SeriesReport report = check(Checks.ON, times, heights);
        assertThat(report.findings()).isEmpty();
        assertThat(report.constituents())
                .isEqualTo(check(Checks.OFF, times, heights).constituents());
    }

    @ParameterizedTest
    @EnumSource(FaultSimulation.Fault.class)
    void nineteenInTwentyInjectedFaultsAreFoundWithinTwoDays(FaultSimulation.Fault fault) {
        FaultSimulation.Score score = new FaultSimulation(TIDE, 60, 0.1, 2).score(fault, 20);
        assertThat(score.wrong()).isLessThanOrEqualTo(fault == FaultSimulation.Fault.NONE ? 0 : 1);
        assertThat(score.found()).isGreaterThanOrEqualTo(fault == FaultSimulation.Fault.NONE ? 0 : 19);
    }

    @ParameterizedTest
    @EnumSource(names = {"STEP_OF_20_CM", "JUMP_OF_30_MINUTES"})
    void aSmallChangeIsNotTakenForOneOfALongRecordsStorms(FaultSimulation.Fault fault) {
        assertThat(new FaultSimulation(TIDE, 800, 0.1, 2).score(fault, 2)).isEqualTo(new FaultSimulation.Score(2, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "-99.99, 1",
        "9.999, 1",
        "-304.76952, 2",
        "327.67, 600",
        "4.321, 5",
        "1234.5, 1",
        "0, 8",
        "0, 300",
        "-0.999, 30"
    })
    void fillValuesAreLeftOutAtAnyScale(double code, int count) {
        double[] heights = sea(HOURS, 1);
        new SplittableRandom(2).ints(0, heights.length).distinct().limit(count).forEach(i -> heights[i] = code);
        SeriesReport report = check(Checks.ON, HOURS, heights);
        assertThat(only(report, Finding.Kind.FILL_VALUE).size()).isCloseTo(code, within(1e-4));
        // A zero that falls where the sea stands at zero is no fault, and a true zero may go with the false.
        assertThat(report.heights().dropped().get("fill value")).isBetween(count * 3L / 4, count + 3L);
        assertThat(report.residualRms()).isLessThan(0.12);
    }

    @Test
    void aFewHoursStuckAStuckSensorsNoiseAndALineAcrossAGapAreFound() {
        double[] heights = sea(HOURS, 3);
        SplittableRandom random = new SplittableRandom(4);
        Arrays.fill(heights, 200, 208, heights[200]);
        for (int i = 0; i < 40; i++) {
            heights[601 + i] = heights[600] + 0.001 * random.nextInt(-2, 3);
            heights[1000 + i] = heights[1000] + (heights[1040] - heights[1000]) * i / 40;
        }
        SeriesReport report = check(Checks.ON, HOURS, rounded(heights, 0.001));
        assertThat(report.findings()).extracting(Finding::kind).containsOnly(Finding.Kind.STUCK);
        assertThat(report.findings().stream()
                        .mapToDouble(finding -> Times.seconds(finding.start()))
                        .toArray())
                .containsExactly(new double[] {HOURS[200], HOURS[600], HOURS[1000]}, within(2 * Times.HOUR));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, DRY", "1, 0.004, DRY", "-1, 0, CLIPPED"})
    void aFloorOrCeilingIsLeftOutEvenWithNoise(int sign, double noise, Finding.Kind kind) {
        SplittableRandom random = new SplittableRandom(5);
        double[] heights = Arrays.stream(sea(HOURS, 5))
                .map(height -> sign * height > -0.5 ? height : -0.5 * sign + noise * random.nextGaussian())
                .toArray();
        SeriesReport report = check(Checks.ON, HOURS, rounded(heights, 0.001));
        assertThat(only(report, kind).size()).isCloseTo(-0.5 * sign, within(0.02));
        assertThat(Records.wave(report, "M2").amplitude()).isCloseTo(0.54, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-8, 5.5, 2})
    void aChangeOfZoneIsMeasuredWhole(double hours) {
        double[] actual = HOURS.clone();
        Arrays.setAll(actual, i -> HOURS[i] - (i < 900 ? 0 : hours * Times.HOUR));
        double[] weather = Records.noisy(HOURS, new double[HOURS.length], 0.1, 2 * Times.DAY, new SplittableRandom(6));
        double[] tide = Records.heights(actual, TIDE);
        Arrays.setAll(tide, i -> tide[i] + weather[i]);
        SeriesReport report = check(Checks.CORRECT, HOURS, tide);
        assertThat(only(report, Finding.Kind.CLOCK_JUMP).size()).isEqualTo(60 * hours);
        assertThat(worstError(report, TIDE)).isLessThan(0.02);
    }

    @Test
    void aYearsSummerTimeIsFoundAtBothEndsAndUndoneByItsZone() {
        ZoneId zone = ZoneId.of("Europe/London");
        double start = Times.seconds(Instant.parse("2021-01-01T00:00:00Z"));
        double[] utc = new double[24 * 365];
        Arrays.setAll(utc, i -> start + i * Times.HOUR);
        double[] stamps = Arrays.stream(utc)
                .map(t -> t + zone.getRules().getOffset(Times.instant(t)).getTotalSeconds())
                .toArray();
        double[] heights = sea(utc, 7);

        SeriesReport report = check(Checks.ON, stamps, heights);
        assertThat(report.findings())
                .extracting(finding -> finding.kind() + " " + finding.start() + " " + finding.size())
                .containsExactly("summer time 2021-03-28T02:00:00Z 60.0", "summer time 2021-10-31T02:00:00Z -60.0");
        assertThat(report.warnings().get(0)).contains("Europe/London");
        assertThat(check(Checks.ON, Corrections.parse(zone, null, null, null), stamps, heights)
                        .constituents())
                .isEqualTo(check(Checks.OFF, utc, heights).constituents());
    }

    @Test
    void aStepIsFoundAcrossAGapAndSoIsOneThatLastsOnlyDays() {
        double[] heights = sea(HOURS, 8);
        Arrays.setAll(heights, i -> heights[i] + (i >= 200 && i < 300 ? 0.6 : 0) + (i >= 900 ? -1.5 : 0));
        SeriesReport report = check(
                Checks.ON,
                Corrections.parse(null, null, null, Times.instant(HOURS[850]) + "/" + Times.instant(HOURS[920])),
                HOURS,
                heights);
        assertThat(report.findings())
                .extracting(Finding::start)
                .containsExactly(Times.instant(HOURS[200]), Times.instant(HOURS[300]), Times.instant(HOURS[921]));
        assertThat(report.findings().stream().mapToDouble(Finding::size).toArray())
                .containsExactly(new double[] {0.6, -0.6, -1.5}, within(0.15));
    }

    @Property(tries = 8, seed = "9")
    void coarseRoundingLosesNothing(@ForAll @IntRange(min = 1, max = 30) int centimetres, @ForAll boolean dense) {
        double[] times = dense ? times(240 * 20, 360) : HOURS;
        assertClean(times, rounded(sea(times, centimetres), centimetres / 100.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01, 0.1})
    void aTidelessSeaIsNoFaultButIsSaidToHaveLittleTide(double resolution) {
        double[] tide = Records.heights(HOURS, Records.constants("M2 0.01 0", "K1 0.01 0"));
        double[] heights =
                rounded(Records.noisy(HOURS, tide, 0.15, 4 * Times.DAY, new SplittableRandom(10)), resolution);
        assertClean(HOURS, heights);
        assertThat(check(Checks.ON, HOURS, heights).warnings().get(0)).startsWith("The tide explains only");
    }

    @Test
    void norIsARiverWhoseFloodDrownsAndDelaysTheTide() {
        double[] flood = new double[HOURS.length];
        Arrays.setAll(flood, i -> i < 500 ? 0 : 4 * Math.pow((i - 500) / 100.0, 2) * Math.exp(-(i - 500) / 50.0 + 2));
        double[] delayed = new double[HOURS.length];
        Arrays.setAll(delayed, i -> HOURS[i] - 900 * flood[i]);
        double[] heights = Records.heights(delayed, TIDE);
        Arrays.setAll(heights, i -> flood[i] + heights[i] * Math.exp(-2 * flood[i]));
        assertClean(HOURS, rounded(heights, 0.003048));
    }

    @Test
    void norAHurricanesSurgeNorADoubleHighWater() {
        double[] surge = sea(HOURS, 11);
        Arrays.setAll(surge, i -> surge[i] + 5 * Math.exp(-Math.pow((i - 700) / 3.0, 2)));
        assertClean(HOURS, surge);
        double[] times = times(144 * 30, 600);
        assertClean(
                times,
                rounded(Records.heights(times, Records.constants("M2 0.8 0", "M4 0.22 180", "S2 0.1 40")), 0.01));
    }

    @Test
    void aRecordThatNeverChangesIsSaidTo() {
        SeriesReport report = check(Checks.ON, HOURS, new double[HOURS.length]);
        assertThat(report.warnings().get(0)).contains("never change");
        assertThat(report.heights().dropped()).isEqualTo(Map.of());
    }

    @Property(tries = 30, seed = "12")
    void noRecordBreaksTheChecks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] times = times(random.nextInt(24, 900), Times.HOUR * Math.pow(2, random.nextInt(-2, 3)));
        double[] heights = rounded(sea(times, seed), Math.pow(10, -random.nextInt(4)));
        for (int fault = random.nextInt(5); fault > 0; fault--) {
            int from = random.nextInt(times.length);
            int to = Math.min(times.length, from + random.nextInt(times.length / 3));
            double size = random.nextGaussian();
            int kind = random.nextInt(3);
            for (int i = from; i < (kind == 2 ? times.length : to); i++) {
                heights[i] = kind == 0 ? size : kind == 1 ? heights[i] + size : heights[i];
                times[i] += kind == 2 ? Math.rint(Math.exp(3 * size)) * Times.HOUR : 0;
            }
        }
        SeriesReport report = check(Checks.CORRECT, times, heights);
        assertThat(report.mean()).isFinite();
        assertThat(report.heights().used()
                        + report.heights().dropped().values().stream()
                                .mapToLong(Long::longValue)
                                .sum())
                .isEqualTo(times.length);
    }
}
