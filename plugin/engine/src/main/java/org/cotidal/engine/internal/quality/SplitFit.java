package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;

/**
 * One tide, fitted to some weeks of heights whose later part is delayed or scaled.
 *
 * <p>A full set of waves would bend to follow such a change, so this tide is stiff: it has the greatest waves, and a few
 * lesser ones that a ridge holds back. Waves that take months to part from those are inferred: a free K2 or P1 would
 * take up most of the turn of S2 or K1, which is what tells a wrong date from a jump of 50 minutes.
 *
 * <p>It is fitted to the {@link Gauge#rises}, which hold little weather, and at high and low waters to their slopes of
 * zero too. The normal equations are summed once, in blocks of half a day. A delay only turns each wave's two columns,
 * so every date and size of a change then costs one small solution. An inferred wave is turned with its reference,
 * which is out by 2 degrees at most for each day of delay.
 */
final class SplitFit {
    private static final List<Constituent> WAVES = Constituent.list("M2 S2 N2 K1 O1 M4 MS4 M6 Q1 MU2 L2 MN4 MK3 2MS6");

    private static final int GREAT_WAVES = 9;

    /** Each is inferred from the wave that is nearest in speed, by their ratio in the tidal potential. */
    private static final List<Constituent> INFERRED = Constituent.list("K2 T2 NU2 P1 RHO1");

    private static final int[] REFERENCE = INFERRED.stream()
            .mapToInt(inferred -> WAVES.indexOf(Collections.min(
                    WAVES, Comparator.comparingDouble(wave -> Math.abs(wave.speed() - inferred.speed())))))
            .toArray();

    /**
     * The ridges, as shares of a column's sum of squares: one keeps the great waves in bounds in a fortnight, and the
     * other holds a wave to the few per cent of M2 that it usually is.
     */
    private static final double GREAT_RIDGE = 0.002;

    private static final double LESSER_RIDGE = 0.1;

    /** Radians a second. */
    private static final double[] SPEED = WAVES.stream()
            .mapToDouble(wave -> Math.toRadians(wave.speed()) / Times.HOUR)
            .toArray();

    private static final int WIDTH = 2 * SPEED.length;

    private final Part early;
    private final Part late;

    private SplitFit(Part early, Part late) {
        this.early = early;
        this.late = late;
    }

    /** One fit for each half day that has heights. It leaves those out, as holding the change. */
    static List<Dated> everyHalfDay(Gauge window, boolean turns) {
        double[] time = window.time();
        double[][] waves = new double[time.length][];
        TidalBasis basis = basis();
        Arrays.setAll(waves, i -> waves(basis, time[i], window.height()[i]));
        int[] later = window.rises();
        List<Part> sums = new ArrayList<>(List.of(new Part(new double[WIDTH + 1][WIDTH + 1], 0)));
        List<Integer> starts = new ArrayList<>();
        for (int from = 0, to; from < time.length; from = to) {
            to = window.indexAt(time[from] + Times.DAY / 2);
            List<double[]> rows = new ArrayList<>();
            for (int i = from; i < to; i++) {
                if (later[i] > 0) {
                    rows.add(waves[later[i]].clone());
                    Rows.add(rows.get(rows.size() - 1), -1, waves[i]);
                }
                if (turns) {
                    rows.add(slopes(waves[i]));
                }
            }
            starts.add(from);
            sums.add(sums.get(sums.size() - 1).plus(rows));
        }
        Part all = sums.get(starts.size());
        return IntStream.range(0, starts.size())
                .mapToObj(k -> new Dated(starts.get(k), new SplitFit(sums.get(k), all.minus(sums.get(k + 1)))))
                .toList();
    }

    /** The tide of heights that hold no change, fitted to all but their first half day. */
    static Tide whole(Gauge window, boolean turns) {
        return everyHalfDay(window, turns).get(0).fit.tide(0, 1);
    }

    /** Some weeks of heights, less what a fuller tide has beyond this one's waves. */
    static Gauge withoutOtherWaves(Gauge window, Tide fuller) {
        double[] others = fuller.at(window.time(), 0);
        Gauge tide = new Gauge(window.time(), others, window.row()).hourly();
        Rows.add(others, -1, whole(tide, false).at(window.time(), 0));
        double[] heights = window.height().clone();
        Rows.add(heights, -1, others);
        return new Gauge(window.time(), heights, window.row());
    }

    /** A fit, and the index of the first height that it leaves out. */
    record Dated(int index, SplitFit fit) {}

    /** The logarithm of the likelihood ratio, for each row, of a delay or gain against none. */
    double support(double delay, double gain) {
        return Math.log(misfit(0, 1) / misfit(delay, gain)) / 2 - Math.log(gain) * late.rows / (early.rows + late.rows);
    }

    /** The mean square of the residuals, if the later clock is so many seconds ahead and its heights so much greater. */
    double misfit(double delay, double gain) {
        Equations equations = equations(delay);
        double[] fitted = equations.factor.whiten(equations.right(gain));
        double squares = early.squares() + late.squares() / (gain * gain);
        return Math.max(squares - Rows.dot(fitted, fitted, WIDTH), Float.MIN_NORMAL) / (early.rows + late.rows);
    }

    /**
     * The likeliest factor by which the later heights, with their noise, were multiplied. The misfit is A + 2 B u + C u^2
     * in its inverse u, and the likelihood of n rows, m of them later, is greatest where n (B u + C u^2) is m times that.
     */
    double gain() {
        Equations equations = equations(0);
        double[] first = equations.factor.whiten(equations.early);
        double[] second = equations.factor.whiten(equations.late);
        double a = early.squares() - Rows.dot(first, first, WIDTH);
        double b = -Rows.dot(first, second, WIDTH);
        double c = late.squares() - Rows.dot(second, second, WIDTH);
        double linear = b * (early.rows - late.rows);
        return 2 * c * early.rows / (Math.sqrt(linear * linear + 4 * a * c * early.rows * late.rows) - linear);
    }

    /** The tide by the earlier part's clock and scale. */
    Tide tide(double delay, double gain) {
        Equations equations = equations(delay);
        double[] terms = equations.factor.solve(equations.right(gain));
        TidalBasis basis = basis();
        return (times, derivative) -> Arrays.stream(times)
                .map(time -> {
                    double[] waves = waves(basis, time, 0);
                    for (int order = 0; order < derivative; order++) {
                        waves = slopes(waves);
                    }
                    return Math.pow(Days.M2_SPEED, derivative) * Rows.dot(terms, waves, WIDTH);
                })
                .toArray();
    }

    private Equations equations(double delay) {
        double[] cosine =
                Arrays.stream(SPEED).map(speed -> Math.cos(speed * delay)).toArray();
        double[] sine =
                Arrays.stream(SPEED).map(speed -> Math.sin(speed * delay)).toArray();
        double[][] half = new double[WIDTH][];
        Arrays.setAll(half, i -> turned(late.gram[i], cosine, sine));
        double[][] matrix = new double[WIDTH][];
        for (int i = 0; i < WIDTH; i++) {
            double[] column = new double[WIDTH];
            for (int j = 0; j < WIDTH; j++) {
                column[j] = half[j][i];
            }
            matrix[i] = turned(column, cosine, sine);
            Rows.add(matrix[i], 1, early.gram[i]);
            matrix[i][i] += (i < 2 * GREAT_WAVES ? GREAT_RIDGE : LESSER_RIDGE) * (1 + Math.abs(matrix[i][i]));
        }
        return new Equations(
                Cholesky.factor(matrix, Progress.NONE).orElseThrow(),
                Arrays.copyOf(early.gram[WIDTH], WIDTH),
                turned(late.gram[WIDTH], cosine, sine));
    }

    private static double[] turned(double[] columns, double[] cosine, double[] sine) {
        double[] turned = new double[WIDTH];
        for (int k = 0; k < SPEED.length; k++) {
            turned[2 * k] = columns[2 * k] * cosine[k] + columns[2 * k + 1] * sine[k];
            turned[2 * k + 1] = columns[2 * k + 1] * cosine[k] - columns[2 * k] * sine[k];
        }
        return turned;
    }

    private static TidalBasis basis() {
        return new TidalBasis(Stream.concat(WAVES.stream(), INFERRED.stream()).toList());
    }

    /** Each wave's cosine and sine at a time, with those that are inferred from it, and last a height. */
    private static double[] waves(TidalBasis basis, double seconds, double height) {
        double[] terms = new double[WIDTH + 2 * INFERRED.size()];
        basis.evaluate(seconds, terms, 0);
        double[] waves = Arrays.copyOf(terms, WIDTH + 1);
        for (int k = 0; k < REFERENCE.length; k++) {
            double ratio = INFERRED.get(k).potential() / WAVES.get(REFERENCE[k]).potential();
            waves[2 * REFERENCE[k]] += ratio * terms[WIDTH + 2 * k];
            waves[2 * REFERENCE[k] + 1] += ratio * terms[WIDTH + 2 * k + 1];
        }
        waves[WIDTH] = height;
        return waves;
    }

    /** Their rates over M2's speed, and last 0. */
    private static double[] slopes(double[] waves) {
        double[] slopes = new double[WIDTH + 1];
        for (int k = 0; k < SPEED.length; k++) {
            slopes[2 * k] = -waves[2 * k + 1] * SPEED[k] / Days.M2_SPEED;
            slopes[2 * k + 1] = waves[2 * k] * SPEED[k] / Days.M2_SPEED;
        }
        return slopes;
    }

    /** The products of the columns of some rows, the heights last. */
    private record Part(double[][] gram, int rows) {
        double squares() {
            return gram[WIDTH][WIDTH];
        }

        Part plus(List<double[]> more) {
            double[][] sum = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
            for (double[] row : more) {
                for (int i = 0; i <= WIDTH; i++) {
                    Rows.add(sum[i], row[i], row);
                }
            }
            return new Part(sum, rows + more.size());
        }

        Part minus(Part other) {
            double[][] rest = plus(List.of()).gram;
            for (int i = 0; i <= WIDTH; i++) {
                Rows.add(rest[i], -1, other.gram[i]);
            }
            return new Part(rest, rows - other.rows);
        }
    }

    /** The normal equations, with each part's share of their right side. */
    private record Equations(Cholesky factor, double[] early, double[] late) {
        double[] right(double gain) {
            double[] sum = early.clone();
            Rows.add(sum, 1 / gain, late);
            return sum;
        }
    }
}
