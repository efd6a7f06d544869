package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.currentmeter.CurrentAnalysis;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.engine.internal.currentmeter.CurrentReport;
import org.cotidal.engine.sphere.Angles;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrentAnalysisTest {
    private static final Constituent M2 = Constituent.named("M2");

    /** A current of M2 along an axis, with {@code minor} a quarter of a period later on its left. */
    private static double[][] ellipse(double[] times, double major, double minor, double inclination, double phase) {
        double[] along = Records.heights(times, Map.of(M2, Harmonic.polar(major, phase, 0)));
        double[] left = Records.heights(times, Map.of(M2, Harmonic.polar(minor, phase + 90, 0)));
        double[][] current = new double[2][times.length];
        for (int i = 0; i < times.length; i++) {
            add(current, i, along[i], left[i], Math.toRadians(inclination));
        }
        return current;
    }

    private static void add(double[][] current, int i, double along, double left, double angle) {
        current[0][i] += along * Math.cos(angle) - left * Math.sin(angle);
        current[1][i] += along * Math.sin(angle) + left * Math.cos(angle);
    }

    private static CurrentRecord meter(double[] times, double[][] current) {
        CurrentRecord record = new CurrentRecord("meter", 0, 50);
        IntStream.range(0, times.length)
                .forEach(i -> record.add(times[i], 1, Double.NaN, current[0][i], current[1][i]));
        return record;
    }

    private static CurrentReport analyse(CurrentRecord record, String waves, boolean robust, @Nullable Double bin) {
        return new CurrentAnalysis(WaveChoice.parse(waves, "none"), robust, bin, time -> true)
                .of(record, Progress.NONE);
    }

    @Property(tries = 30, seed = "22")
    void anEllipseAndAMeanFlowAreFoundAgain(
            @ForAll @DoubleRange(min = -0.9, max = 0.9) double minor,
            @ForAll @DoubleRange(min = 1, max = 179) double inclination,
            @ForAll @DoubleRange(min = 1, max = 359) double phase) {
        double[] times = Records.times(400, 360 * Times.HOUR / M2.speed() / 10);
        double[][] current = ellipse(times, 1, minor, inclination, phase);
        IntStream.range(0, times.length).forEach(i -> add(current, i, -0.3, -0.4, 0));

        CurrentReport report = analyse(meter(times, current), "M2", false, null);

        // Reports are rounded to 1e-6 m/s and 1e-4 degrees.
        CurrentReport.Wave wave = report.constituents().get(0);
        assertThat(new double[] {wave.major(), wave.minor(), report.mean().speed()})
                .containsExactly(new double[] {1, minor, 0.5}, within(2e-6));
        assertThat(new double[] {
                    wave.inclination(),
                    wave.phase(),
                    wave.bearing(),
                    report.mean().direction()
                })
                .containsExactly(
                        new double[] {inclination, phase, Angles.wrap360(90 - inclination), 216.8699}, within(2e-4));
        // Over whole periods the variances are as the squares of the axes; the nodal correction's drift leaves a trace.
        assertThat(Math.IEEEremainder(report.principalAxis().bearing() - wave.bearing(), 180))
                .isCloseTo(0, within(0.05));
        assertThat(report.principalAxis().varianceShare()).isCloseTo(1 / (1 + minor * minor), within(1e-3));
    }

    /** With 300 records a share of 95 % is measured to 1.3 %, and the limits are three times that. */
    @ParameterizedTest
    @CsvSource({
        // samples, share missing, minor axis, noise across over noise along, the noise's turns in a day, robust
        "720, 0,   0,    0.05, 0,    false",
        "720, 0.3, 0.3,  1,    0,    true",
        "720, 0,   -0.3, 1,    -1.8, false",
        "720, 0,   0.1,  1,    1.8,  false"
    })
    void intervalsHoldTheTruth(int count, double missing, double minor, double across, double turns, boolean robust) {
        SplittableRandom random = new SplittableRandom(22);
        double[] times = Arrays.stream(Records.times(count, Times.HOUR))
                .filter(time -> random.nextDouble() >= missing)
                .toArray();
        double[] none = new double[times.length];
        double[] held = new double[4];
        int records = 300;
        for (int record = 0; record < records; record++) {
            double[][] current = ellipse(times, 0.6, minor, 50, 120);
            double[] along = Records.noisy(times, none, 0.2, Times.DAY, random);
            double[] left = Records.noisy(times, none, 0.2, Times.DAY, random);
            for (int i = 0; i < times.length; i++) {
                // Noise that turns is an inertial current's, which near the poles has the tide's period.
                add(
                        current,
                        i,
                        along[i],
                        across * left[i],
                        Math.toRadians(50 + 360 * turns * (times[i] - times[0]) / Times.DAY));
            }
            CurrentReport.Wave wave = analyse(meter(times, current), "M2 S2 K1 O1", robust, null)
                    .constituents()
                    .get(0);
            held[0] += Math.abs(wave.major() - 0.6) <= wave.majorError() ? 1.0 / records : 0;
            held[1] += Math.abs(wave.minor() - minor) <= wave.minorError() ? 1.0 / records : 0;
            held[2] += Math.abs(wave.inclination() - 50) <= wave.inclinationError() ? 1.0 / records : 0;
            held[3] += Math.abs(wave.phase() - 120) <= wave.phaseError() ? 1.0 / records : 0;
        }
        assertThat(Arrays.stream(held).boxed())
                .as(Arrays.toString(held))
                .allMatch(share -> share > 0.91 && share < 0.99);
    }

    /** So long a record is fitted by frames, which hold the constants to some micrometres a second. */
    @Test
    void aLongEvenRecordGivesTheSameEllipse() {
        double[] times = Records.times(17_000, Times.HOUR);

        CurrentReport.Wave wave = analyse(meter(times, ellipse(times, 0.6, -0.1, 50, 120)), "M2 K1", false, null)
                .constituents()
                .get(0);

        assertThat(new double[] {
                    wave.major(),
                    wave.minor(),
                    Math.toRadians(wave.inclination() - 50),
                    Math.toRadians(wave.phase() - 120)
                })
                .containsExactly(new double[] {0.6, -0.1, 0, 0}, within(2e-5));
    }

    @Test
    void aSpikeInOneComponentIsLeftOutOfBoth() {
        double[] times = Records.times(300, Times.HOUR);
        double[][] current = ellipse(times, 0.6, 0.1, 50, 120);
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(current, k -> Records.noisy(times, current[k], 0, Times.DAY, random));
        current[0][40] += 5;

        assertThat(analyse(meter(times, current), "M2", false, null).warnings().get(0))
                .contains("`robust`");
        CurrentReport report = analyse(meter(times, current), "M2", true, null);
        assertThat(report.readings().dropped()).containsExactly(Map.entry("outlier", 1L));
        // Noise of 1 cm/s leaves 0.8 mm/s; the spike would add up to 33.
        assertThat(report.constituents().get(0).major()).isCloseTo(0.6, within(0.003));
    }

    @Test
    void binsThatComeAndGoWithTheTideMakeNoTide() {
        double[] times = Records.times(300, Times.HOUR);
        double[] tide = Records.heights(times, Map.of(M2, Harmonic.polar(1, 0, 0)));
        CurrentRecord record = new CurrentRecord("profiler", 0, 50);
        for (int i = 0; i < times.length; i++) {
            for (double depth : new double[] {1, 4, 8, 12, 16, 18}) {
                // The top bin is wet only near high water, and another fails at low water.
                if (depth == 1 ? tide[i] > 0.5 : depth != 8 || tide[i] > -0.5) {
                    record.add(times[i], -depth, depth, 1 - depth / 20, 0);
                }
            }
        }

        CurrentReport report = analyse(record, "M2", false, null);

        // The bins at 4 to 18 m stand for 4, 4, 4, 3 and 2 m of water. A plain mean would have an M2 of 4 cm/s.
        assertThat(report.mean().east())
                .isCloseTo((4 * 0.8 + 4 * 0.6 + 4 * 0.4 + 3 * 0.2 + 2 * 0.1) / 17, within(1e-6));
        assertThat(report.constituents().get(0).major()).isZero();
        assertThat(report.bins())
                .filteredOn(bin -> !bin.used())
                .extracting(CurrentReport.Bin::depth)
                .containsExactly(1.0);
        assertThat(analyse(record, "M2", false, -12.0).mean().east()).isEqualTo(0.4);
        assertThatThrownBy(() -> analyse(record, "M2", false, 3.0)).hasMessageContaining("-18, -16, -12");
    }

    @Test
    void repeatedReadingsMergeAndContradictedOnesAreLeftOut() {
        double[] times = Records.times(100, -Times.HOUR);
        double[][] current = ellipse(times, 0.6, 0.1, 50, 120);
        CurrentRecord record = meter(times, current);
        record.add(times[3], 1, Double.NaN, current[0][3], current[1][3]);
        record.add(times[7], 1, Double.NaN, current[0][7], 2);

        CurrentReport report = analyse(record, "M2", false, null);

        assertThat(report.readings().dropped()).isEqualTo(Map.of("repeated", 1L, "conflicting", 2L));
        assertThat(report.constituents().get(0).major()).isEqualTo(0.6);
    }
}
