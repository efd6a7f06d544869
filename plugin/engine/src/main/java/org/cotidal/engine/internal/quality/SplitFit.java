package org.cotidal.engine.internal.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;

/**
 * One tide, fitted to some weeks of heights whose later part is delayed or scaled.
 *
 * <p>A full set of waves would bend to follow such a change, so this tide is stiff: it has the greatest waves, and a few
 * lesser ones that a ridge holds back. It is fitted to the {@link Gauge#rises}, which hold little weather, and at high
 * and low waters to their slopes of zero too. A delay only turns each wave's two columns, so the normal equations of
 * each part are summed once, and every delay then costs one small solution. Nodal factors do not change in weeks.
 */
final class SplitFit {
    private static final List<Constituent> WAVES =
            Constituent.list("M2 S2 N2 K1 O1 M4 MS4 M6 K2 P1 Q1 MU2 L2 MN4 MK3 2MS6");

    private static final int GREAT_WAVES = 8;

    /** The ridges, as shares of a column's sum of squares: just enough to solve, and enough to halve a confused wave. */
    private static final double GREAT_RIDGE = 1e-4;

    private static final double LESSER_RIDGE = 0.1;

    /** Radians a second. */
    private static final double[] SPEED = WAVES.stream()
            .mapToDouble(wave -> Math.toRadians(wave.speed()) / Times.HOUR)
            .toArray();

    private static final int WIDTH = 2 * SPEED.length;

    private final double origin;
    private final Part early;
    private final Part late;

    /** The earlier part ends before one index, and the later starts at another. */
    SplitFit(Gauge window, boolean turns, int end, int start) {
        origin = window.time()[0];
        early = part(window.slice(0, end), turns);
        late = part(window.slice(start, window.size()), turns);
    }

    /** The sum of the squared residuals, if the later part's clock is so many seconds ahead. */
    double misfit(double delay) {
        Equations equations = equations(delay);
        double[] both = equations.whitened(1);
        return Math.max(early.squares() + late.squares() - Rows.dot(both, both, WIDTH), Double.MIN_NORMAL);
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
        return (times, derivative) -> Arrays.stream(times)
                .map(time -> {
                    double sum = 0;
                    for (int k = 0; k < SPEED.length; k++) {
                        double angle = SPEED[k] * (time - origin) + derivative * Math.PI / 2;
                        sum += (derivative == 0 ? 1 : Math.pow(SPEED[k], derivative))
                                * (terms[2 * k] * Math.cos(angle) + terms[2 * k + 1] * Math.sin(angle));
                    }
                    return sum;
                })
                .toArray();
    }

    private Equations equations(double delay) {
        double[] cosine = Arrays.stream(SPEED).map(speed -> Math.cos(speed * delay)).toArray();
        double[] sine = Arrays.stream(SPEED).map(speed -> Math.sin(speed * delay)).toArray();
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
            matrix[i][i] += (i < 2 * GREAT_WAVES ? GREAT_RIDGE : LESSER_RIDGE) * (1 + matrix[i][i]);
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

    private Part part(Gauge heights, boolean turns) {
        int[] later = heights.rises();
        int[] rising = IntStream.range(0, later.length).filter(i -> later[i] > 0).toArray();
        int rows = rising.length + (turns ? heights.size() : 0);
        double[][] columns = new double[WIDTH + 1][rows];
        for (int j = 0; j <= WIDTH; j++) {
            double[] wave = j == WIDTH ? heights.height() : wave(heights, j, 0);
            for (int row = 0; row < rising.length; row++) {
                columns[j][row] = wave[later[rising[row]]] - wave[rising[row]];
            }
            double[] slope = turns && j < WIDTH ? wave(heights, j, Math.PI / 2) : new double[0];
            for (int i = 0; i < slope.length; i++) {
                columns[j][rising.length + i] = slope[i] * SPEED[j / 2] / Days.M2_SPEED;
            }
        }
        double[][] gram = new double[WIDTH + 1][WIDTH + 1];
        for (int i = 0; i <= WIDTH; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Rows.dot(columns[i], columns[j], rows);
                gram[j][i] = gram[i][j];
            }
        }
        return new Part(gram, rows);
    }

    private double[] wave(Gauge heights, int column, double lead) {
        return Arrays.stream(heights.time())
                .map(time -> Math.cos(SPEED[column / 2] * (time - origin) + lead - column % 2 * Math.PI / 2))
                .toArray();
    }

    /** The products of a part's columns, the heights last. */
    private record Part(double[][] gram, int rows) {
        double squares() {
            return gram[WIDTH][WIDTH];
        }
    }

    /** The normal equations, with each part's share of their right side. */
    private record Equations(Cholesky factor, double[] early, double[] late) {
        double[] right(double gain) {
            double[] sum = early.clone();
            Rows.add(sum, 1 / gain, late);
            return sum;
        }

        double[] whitened(double gain) {
            return factor.whiten(right(gain));
        }
    }
}
