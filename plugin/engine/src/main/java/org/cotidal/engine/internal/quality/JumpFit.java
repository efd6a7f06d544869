package org.cotidal.engine.internal.quality;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sizes one suspected jump of a short record's clock together with every wave, by least squares.
 *
 * <p>Against a stiff tide, the waves that it lacks make the lags wander by several minutes, which can hide a jump of
 * half an hour. The full tide leaves no such wander, but takes up most of the jump. What it leaves is still least when
 * the jump is taken out at its true size, so the weighted mean square of the {@link DailyLags} is found for three
 * sizes, and a parabola gives its minimum. The fall to that minimum, over what remains, is an F statistic.
 *
 * @param record against its full tide
 */
record JumpFit(Detided record, Tide.Fitter fitter, boolean turns) {
    /** Seconds: the least jump, and the spacing of the sizes that are tried. */
    private static final double SMALLEST = 20 * 60;

    private static final double SPACING = 30 * 60;

    /** The root of F that a jump needs. */
    private static final double CERTAIN = 7;

    /** The share of the days' freedom that the waves leave, at the least. */
    private static final double FREE = 0.6;

    /** A storm delays the tide for as many days, so a jump needs more on each side. */
    private static final int STORM_DAYS = 4;

    /** Empty unless the jump is certain. Only its row and its sign are used. */
    Optional<Shift> confirm(Shift suspect) {
        DailyLags lags = DailyLags.of(record, turns);
        int day = lags.dayFrom(record.gauge().indexOfRow(suspect.row()));
        if (Math.min(day, lags.size() - day) <= STORM_DAYS) {
            return Optional.empty();
        }
        double step = Math.copySign(SPACING, suspect.size());
        double none = meanSquare(lags);
        double once = meanSquare(suspect.row(), step);
        if (!(once < none)) {
            return Optional.empty();
        }
        double twice = meanSquare(suspect.row(), 2 * step);
        double curvature = none - 2 * once + twice;
        double size = step * (1 + (none - twice) / (2 * curvature));
        if (!(curvature > 0 && Math.abs(size) >= SMALLEST && Math.abs(size) < 3 * SPACING)) {
            return Optional.empty();
        }
        double least = meanSquare(suspect.row(), Math.rint(size / 60) * 60);
        return FREE * lags.size() * (none - least) > CERTAIN * CERTAIN * least
                ? Optional.of(new Shift(suspect.row(), size))
                : Optional.empty();
    }

    /** NaN when the corrected record cannot be fitted. */
    private double meanSquare(int row, double size) {
        Gauge corrected = record.gauge().retimed(List.of(new Shift(row, size)), 0);
        return fitter.fit(corrected)
                .map(tide -> meanSquare(DailyLags.of(Detided.of(corrected, tide), turns)))
                .orElse(Double.NaN);
    }

    private static double meanSquare(DailyLags lags) {
        return IntStream.range(0, lags.size())
                .mapToDouble(day -> lags.weight()[day] * lags.lag()[day] * lags.lag()[day])
                .average()
                .orElse(Double.NaN);
    }
}
