package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.sphere.Angles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With 400 records of eight waves, a coverage of 95 % is measured to 0.4 %. */
class IntervalCoverageTest {
    private static final int RECORDS = 400;

    @ParameterizedTest
    @CsvSource({
        // samples, hours apart, share missing, the noise's memory in days, waves, robust
        "4800, 1,        0,   2,  M2 S2 N2 K2 K1 O1 P1 Q1 Mf Mm, false",
        "720,  1,        0.1, 2,  auto,                          false",
        "900,  237.9744, 0,   30, M2 S2 N2 K2 K1 O1 P1 Q1 Sa,    false",
        "350,  237.9744, 0.2, 30, auto,                          true"
    })
    void intervalsHoldTheTruth92To98TimesInAHundred(
            int count, double hours, double missing, double memory, String waves, boolean robust) {
        SplittableRandom random = new SplittableRandom(count);
        double[] times = Arrays.stream(Records.times(count, hours * Times.HOUR))
                .filter(time -> random.nextDouble() >= missing)
                .toArray();
        Map<Constituent, Harmonic> truth = new LinkedHashMap<>(Records.TIDE);
        WaveChoice choice = WaveChoice.parse(waves, "none");
        truth.keySet()
                .retainAll(Separation.of(choice.candidates(WaveChoice.usual(Sampling.of(times))), times)
                        .waves());
        double[] tide = Records.heights(times, truth);
        Map<Constituent, int[]> held = new LinkedHashMap<>();
        for (int record = 0; record < RECORDS; record++) {
            Samples samples = new Samples(times, Records.noisy(times, tide, 0.1, memory * Times.DAY, random));
            HarmonicFit fit = HarmonicAnalysis.of(samples, choice, robust, Progress.NONE);
            truth.forEach((wave, real) -> {
                HarmonicFit.Wave found = fit.find(wave).orElseThrow();
                int[] counts = held.computeIfAbsent(wave, unused -> new int[2]);
                double turn = Angles.wrap180(found.harmonic().phase() - real.phase());
                counts[0] +=
                        Math.abs(found.harmonic().amplitude() - real.amplitude()) <= found.amplitudeHalfWidth() ? 1 : 0;
                counts[1] += Math.abs(turn) <= found.phaseHalfWidth() ? 1 : 0;
            });
        }
        for (int part = 0; part < 2; part++) {
            int which = part;
            DoubleSummaryStatistics shares = held.values().stream()
                    .mapToDouble(counts -> (double) counts[which] / RECORDS)
                    .summaryStatistics();
            System.out.printf(
                    Locale.ROOT,
                    "%d heights, %s: %.1f %% held (waves from %.1f to %.1f)%n",
                    count,
                    part == 0 ? "amplitude" : "phase",
                    100 * shares.getAverage(),
                    100 * shares.getMin(),
                    100 * shares.getMax());
            assertThat(shares.getAverage()).isBetween(0.92, 0.98);
            // One wave's share is measured to 1.1 %. An interval from white noise would hold 70 to 100 %.
            assertThat(shares.getMin()).isGreaterThan(0.90);
            assertThat(shares.getMax()).isLessThan(0.99);
        }
    }
}
