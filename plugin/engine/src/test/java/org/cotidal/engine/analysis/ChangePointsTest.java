package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.engine.analysis.Records.TIDE;
import static org.cotidal.engine.analysis.Records.check;
import static org.cotidal.engine.analysis.Records.times;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Gauge;
import org.cotidal.engine.internal.quality.RecordCheck;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Corrections;
import org.cotidal.engine.quality.Finding;
import org.junit.jupiter.api.Test;

/** A change must be sudden and last, and is corrected only when that is beyond doubt and makes the fit better. */
class ChangePointsTest {
    private static final double[] HOURS = times(24 * 45, Times.HOUR);

    /** A shallow sea's. The waves from 2SM2 on are not in the fit that sizes a jump, and swing its lag by minutes. */
    private static final Map<Constituent, Harmonic> SHALLOW = Records.constants(
            "M2 1.74 31",
            "S2 0.48 87",
            "N2 0.29 7",
            "K2 0.14 87",
            "NU2 0.06 7",
            "K1 0.07 355",
            "O1 0.1 180",
            "M4 0.13 60",
            "2SM2 0.08 320",
            "MNS2 0.06 110",
            "MSN2 0.06 100",
            "3MS2 0.06 70",
            "2MN6 0.08 355",
            "M8 0.06 355",
            "3MS8 0.08 50");

    /** The tide, 5 cm of weather, and what is added at each index. */
    private static double[] sea(double[] times, long seed, IntToDoubleFunction added) {
        double[] heights =
                Records.noisy(times, Records.heights(times, TIDE), 0.05, 2 * Times.DAY, new SplittableRandom(seed));
        Arrays.setAll(heights, i -> heights[i] + added.applyAsDouble(i));
        return Records.rounded(heights, 0.001);
    }

    @Property(tries = 8, seed = "1")
    void aGreatStepIsDatedAndTakenOut(
            @ForAll @IntRange(min = 150, max = 930) int at,
            @ForAll @DoubleRange(min = 0.5, max = 30) double metres,
            @ForAll boolean rising) {
        double size = rising ? metres : -metres;
        SeriesReport report = check(Checks.CORRECT, HOURS, sea(HOURS, at, i -> i < at ? 0 : size));
        assertThat(report.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.start()).isEqualTo(Times.instant(HOURS[at]));
            // Three times the error of an hour's leap.
            assertThat(finding.size()).isCloseTo(size, within(0.05));
            assertThat(finding.action()).isEqualTo(Finding.Action.CORRECTED);
        });
    }

    @Property(tries = 12, seed = "2")
    void aJumpThatFadesIsNoStep(
            @ForAll @IntRange(min = 150, max = 700) int at,
            @ForAll @DoubleRange(min = 0.4, max = 3) double metres,
            @ForAll @IntRange(min = 1, max = 72) int hours) {
        double[] heights = sea(HOURS, at, i -> i < at ? 0 : metres * Math.exp((double) (at - i) / hours));
        assertThat(check(Checks.CORRECT, HOURS, heights).findings()).isEmpty();
    }

    @Property(tries = 8, seed = "3")
    void norIsARiseOverDaysNorAClockThatDrifts(
            @ForAll @IntRange(min = 150, max = 700) int at, @ForAll @DoubleRange(min = -2, max = 2) double metres) {
        double[] drifting = HOURS.clone();
        Arrays.setAll(drifting, i -> HOURS[i] + Times.HOUR * i / HOURS.length);
        double[] heights = sea(drifting, at, i -> metres * Math.max(0, Math.min(1, (i - at) / 48.0)));
        assertThat(check(Checks.CORRECT, HOURS, heights).findings()).isEmpty();
    }

    @Property(tries = 6, seed = "4")
    void aMonthIsEnoughToFindAnHoursJump(@ForAll @IntRange(min = 150, max = 570) int at, @ForAll boolean forward) {
        double[] stamps = Arrays.copyOf(HOURS, 24 * 30);
        double[] actual = stamps.clone();
        Arrays.setAll(actual, i -> stamps[i] - (i < at ? 0 : forward ? Times.HOUR : -Times.HOUR));
        assertThat(check(Checks.ON, stamps, sea(actual, at, i -> 0)).findings())
                .extracting(Finding::size)
                .containsExactly(forward ? 60.0 : -60.0);
    }

    /** The tide is near Savannah's. M2 runs 50 minutes later each day, so only the lesser waves tell the two apart. */
    @Test
    void aWrongDateIsToldFromFiftyMinutesWhereTheDiurnalTideIsWeak() {
        Map<Constituent, Harmonic> tide = Records.constants(
                "M2 1 17",
                "S2 0.16 45",
                "N2 0.22 2",
                "K2 0.044 45",
                "NU2 0.042 2",
                "K1 0.11 201",
                "O1 0.08 206",
                "P1 0.036 201");
        double[] stamps = times(24 * 60, Times.HOUR);
        IntStream.iterate(300, at -> at < 1200, at -> at + 120).forEach(at -> {
            double[] actual = stamps.clone();
            Arrays.setAll(actual, i -> stamps[i] + (i < at ? 0 : Times.DAY));
            double[] heights =
                    Records.noisy(stamps, Records.heights(actual, tide), 0.2, 2 * Times.DAY, new SplittableRandom(at));
            assertThat(check(Checks.ON, stamps, Records.rounded(heights, 0.001)).findings())
                    .extracting(Finding::size)
                    .containsExactly(-1440.0);
        });
    }

    /** Two days is the benchmark's measure of a fault that is found. */
    @Test
    void aLongRecordsOwnWavesKeepAJumpFromPassingForADrift() {
        assertThat(IntStream.iterate(24 * 60, at -> at < 24 * 150, at -> at + 173)
                        .mapToDouble(at -> misdating(SHALLOW, 400, 0.1, at)))
                .allMatch(seconds -> seconds <= 2 * Times.DAY);
    }

    /** A jump near high or low water, a quarter of the time, hardly breaks the curve, and shows only over the next hours. */
    @Test
    void twoJumpsInThreeAreDatedToTheHourThroughTheWavesThatTheFitLacks() {
        assertThat(IntStream.range(0, 30).mapToDouble(k -> misdating(SHALLOW, 60, 0.05, 24 * 15 + 23 * k)))
                .filteredOn(seconds -> seconds == 0)
                .hasSizeGreaterThanOrEqualTo(20);
    }

    @Test
    void aJumpInARoughSeaIsFoundAWeekFromTheStart() {
        assertThat(IntStream.iterate(24 * 6, at -> at < 24 * 8, at -> at + 4)
                        .mapToDouble(at -> misdating(TIDE, 60, 0.2, at)))
                .allMatch(seconds -> seconds <= 2 * Times.DAY);
    }

    /** The seconds by which a jump of 30 minutes at an hour is misdated, in so many metres of weather; infinite if missed. */
    private static double misdating(Map<Constituent, Harmonic> tide, int days, double weather, int at) {
        double[] stamps = times(24 * days, Times.HOUR);
        double[] actual = stamps.clone();
        Arrays.setAll(actual, i -> stamps[i] - (i < at ? 0 : Times.HOUR / 2));
        double[] heights = Records.noisy(
                actual, Records.heights(actual, tide), weather, 1.5 * Times.DAY, new SplittableRandom(at));
        return check(Checks.ON, stamps, Records.rounded(heights, 0.001)).findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.CLOCK_JUMP)
                .mapToDouble(finding -> Math.abs(Times.seconds(finding.start()) - stamps[at]))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The gust ends the stretch that judges the front, and within that the level stays up and the sea is calm. */
    @Test
    void aSurgesFrontIsNoStepWhereAGustNearbyShowsSquallyWeather() {
        IntToDoubleFunction added =
                i -> (i == 220 ? 0.4 : 0) + (i < 120 ? 0 : 0.15 * Math.max(0, Math.min(1, (320 - i) / 100.0)));
        IntStream.range(0, 8).forEach(seed -> {
            double[] heights =
                    Records.noisy(HOURS, Records.heights(HOURS, TIDE), 0.11, 2 * Times.DAY, new SplittableRandom(seed));
            Arrays.setAll(heights, i -> heights[i] + added.applyAsDouble(i));
            assertThat(check(Checks.ON, HOURS, Records.rounded(heights, 0.001)).findings())
                    .isEmpty();
        });
    }

    @Test
    void aDenseRecordsStepIsDatedToTheReading() {
        double[] minutes = times(240 * 20, 360);
        assertThat(check(Checks.ON, minutes, sea(minutes, 5, i -> i < 2347 ? 0 : 0.4))
                        .findings())
                .extracting(Finding::start)
                .containsExactly(Times.instant(minutes[2347]));
    }

    /** The sea falls by a metre through the record, so without the step its level would spread further. */
    @Test
    void aStepWhoseCorrectionWouldWorsenTheFitIsOnlyNamedWithTheInputThatAppliesIt() {
        double[] times = times(24 * 300, Times.HOUR);
        double[] heights = sea(times, 6, i -> (i < 3600 ? 0 : 0.5) - (double) i / times.length);
        SeriesReport report = check(Checks.CORRECT, times, heights);
        assertThat(report.findings()).extracting(Finding::action).containsExactly(Finding.Action.REPORTED);
        assertThat(report.mean()).isEqualTo(check(Checks.OFF, times, heights).mean());

        String shift = report.warnings().get(0).replaceAll(".*`heightShifts=(.*?)`.*leaves it\\.", "$1");
        assertThat(check(Checks.ON, Corrections.parse(null, null, shift, null), times, heights)
                        .findings())
                .isEmpty();
    }

    @Test
    void aWarningsCodeSaysWhetherItsFaultRemains() {
        double[] heights = sea(HOURS, 7, i -> i < 500 ? 0 : 1);
        Arrays.fill(heights, 100, 130, heights[100]);
        assertThat(codes(Checks.REPORT, heights)).containsExactly(Warning.Code.DATUM_STEP, Warning.Code.BAD_HEIGHTS);
        assertThat(codes(Checks.ON, heights)).containsExactly(Warning.Code.DATUM_STEP, Warning.Code.CORRECTED);
        assertThat(codes(Checks.CORRECT, heights)).containsExactly(Warning.Code.CORRECTED, Warning.Code.CORRECTED);
    }

    private static List<Warning.Code> codes(Checks checks, double[] heights) {
        GaugeFitter fitter = new GaugeFitter(new Samples(HOURS, heights), false, Progress.NONE);
        return RecordCheck.of(Gauge.of(HOURS, heights), checks, false, fitter).warnings().stream()
                .map(Warning::code)
                .toList();
    }
}
