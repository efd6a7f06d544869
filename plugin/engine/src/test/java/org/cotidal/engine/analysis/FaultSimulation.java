package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;

/**
 * An hourly gauge in the weather, rounded to millimetres, with one fault at a random time.
 *
 * @param weather the standard deviation of the red noise, metres
 * @param memory its correlation time, days
 */
record FaultSimulation(Map<Constituent, Harmonic> tide, int days, double weather, double memory) {
    enum Fault {
        NONE,
        DAY_STUCK,
        STEP_OF_20_CM,
        JUMP_OF_30_MINUTES
    }

    /** Of so many records, those in which the fault is found within two days; and the findings that are false. */
    Score score(Fault fault, int records) {
        int found = 0;
        int wrong = 0;
        for (int seed = 0; seed < records; seed++) {
            SplittableRandom random = new SplittableRandom(1000L * fault.ordinal() + seed);
            double[] times = Records.times(24 * days, Times.HOUR);
            double start = Times.DAY * random.nextInt(6800);
            Arrays.setAll(times, i -> times[i] + start);
            int at = random.nextInt(times.length / 10, times.length - times.length / 10);
            List<Finding> findings = Records.check(Checks.ON, times, heights(fault, times, at, random))
                    .findings();
            long right = findings.stream()
                    .filter(finding -> matches(fault, finding.kind())
                            && Math.abs(Times.seconds(finding.start()) - times[at]) <= 2 * Times.DAY)
                    .count();
            found += right > 0 ? 1 : 0;
            wrong += findings.size() - (right > 0 ? 1 : 0);
        }
        return new Score(found, wrong);
    }

    private double[] heights(Fault fault, double[] times, int at, SplittableRandom random) {
        double sign = random.nextBoolean() ? 1 : -1;
        double[] actual = times.clone();
        for (int i = at; fault == Fault.JUMP_OF_30_MINUTES && i < times.length; i++) {
            actual[i] -= sign * 1800;
        }
        double[] heights = Records.noisy(actual, Records.heights(actual, tide), weather, memory * Times.DAY, random);
        for (int i = at; fault == Fault.STEP_OF_20_CM && i < times.length; i++) {
            heights[i] += sign * 0.2;
        }
        if (fault == Fault.DAY_STUCK) {
            Arrays.fill(heights, at, at + 24, heights[at]);
        }
        return Records.rounded(heights, 0.001);
    }

    private static boolean matches(Fault fault, Finding.Kind kind) {
        return switch (fault) {
            case NONE -> false;
            case DAY_STUCK -> kind == Finding.Kind.STUCK;
            case STEP_OF_20_CM -> kind == Finding.Kind.DATUM_STEP;
            case JUMP_OF_30_MINUTES -> kind == Finding.Kind.CLOCK_JUMP;
        };
    }

    record Score(int found, int wrong) {}
}
