package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * Records of high and low waters alone.
 *
 * <p>Their heights see M2 only at its crests and troughs, and cannot give its phase. But each also says that the water
 * stood still, which is a second equation (Foreman and Henry 1979, Tidal analysis based on high and low water
 * observations). The slope is divided by M2's angular speed, which makes it a length and gives the two equations the
 * same weight.
 */
final class TurningPoints {
    /** Degrees an hour. */
    static final double SCALING_SPEED = Constituent.named("M2").speed();

    /** From a diurnal high water to the next low, at the longest. Turns further apart have others missing between. */
    private static final double LONGEST_GAP = 16 * Times.HOUR;

    /** The least mean gap: with a double low water in every tide there are eight turns in a lunar day. */
    private static final double SHORTEST_GAP = 2.5 * Times.HOUR;

    /** Heights at random times zigzag two times in three, and a table with a few turns missing nearly always. */
    private static final double ZIGZAG = 0.85;

    /** The resultant of the times' lunar phases. It is near 0 by the clock, and 0.4 to 1 for turns. */
    private static final double LOCKED = 0.25;

    private static final int FEWEST = 8;

    private TurningPoints() {}

    /** Whether heights rise and fall by turns, hours apart, at times that follow the Moon and not the clock. */
    static boolean recognizes(double[] time, double[] height) {
        if (time.length < FEWEST || time[time.length - 1] - time[0] < SHORTEST_GAP * (time.length - 1)) {
            return false;
        }
        int triples = 0;
        int zigzags = 0;
        int even = 0;
        double span = 0;
        for (int i = 2; i < time.length; i++) {
            double before = time[i - 1] - time[i - 2];
            double after = time[i] - time[i - 1];
            if (before < LONGEST_GAP && after < LONGEST_GAP) {
                triples++;
                span += after;
                zigzags += (height[i] - height[i - 1]) * (height[i - 1] - height[i - 2]) <= 0 ? 1 : 0;
                even += Math.abs(after - before) < 1 && Math.abs(Math.IEEEremainder(after, Times.HOUR)) < 1 ? 1 : 0;
            }
        }
        return 2 * triples > time.length
                && span > SHORTEST_GAP * triples
                && zigzags >= ZIGZAG * triples
                && even < ZIGZAG * triples
                && Math.max(resultant(time, 1), resultant(time, 2)) > LOCKED;
    }

    /** Two rows for each turn: its height, then its slope of zero. */
    static Samples withSlopes(Samples turns) {
        int rows = 2 * turns.size();
        boolean[] slope = new boolean[rows];
        IntStream.range(0, turns.size()).forEach(i -> slope[2 * i + 1] = true);
        double[] weight = turns.weight();
        List<Samples.Covariate> covariates = turns.covariates().stream()
                .map(term -> new Samples.Covariate(term.name(), spread(term.values(), 0), term.ofTime()))
                .toList();
        return new Samples(
                spread(turns.time(), 1),
                spread(turns.height(), 0),
                weight == null ? null : spread(weight, 1),
                covariates,
                slope);
    }

    /** The same fit, with the rows of the heights alone. */
    static HarmonicFit withoutSlopes(HarmonicFit fit) {
        double[] weights = evenRows(fit.weights());
        return new HarmonicFit(
                fit.mean(),
                fit.terms(),
                fit.waves(),
                fit.conflicts(),
                fit.doubts(),
                evenRows(fit.residuals()),
                weights,
                (int) Arrays.stream(weights).filter(weight -> weight == 0).count());
    }

    /** Semidiurnal turns come at twice M2's speed, and diurnal ones at that of K1 plus O1, which is M2's. */
    private static double resultant(double[] time, int multiple) {
        double speed = multiple * Math.toRadians(SCALING_SPEED) / Times.HOUR;
        return Math.hypot(
                        Arrays.stream(time).map(t -> Math.cos(speed * t)).sum(),
                        Arrays.stream(time).map(t -> Math.sin(speed * t)).sum())
                / time.length;
    }

    private static double[] spread(double[] values, double onSlopes) {
        double[] rows = new double[2 * values.length];
        Arrays.setAll(rows, i -> values[i / 2] * (i % 2 == 0 ? 1 : onSlopes));
        return rows;
    }

    private static double[] evenRows(double[] rows) {
        double[] values = new double[rows.length / 2];
        Arrays.setAll(values, i -> rows[2 * i]);
        return values;
    }
}
