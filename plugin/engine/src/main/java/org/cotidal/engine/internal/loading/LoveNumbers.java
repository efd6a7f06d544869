package org.cotidal.engine.internal.loading;

import static org.cotidal.engine.internal.loading.Prem.ATTRACTION;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.cotidal.engine.internal.loading.Prem.Shell;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The load Love numbers h' and l' of one degree for {@link Prem}. Degree 1 refers to the solid Earth's centre of mass.
 *
 * <p>The static equations of a self-gravitating elastic sphere are integrated outwards, in the variables of Takeuchi
 * and Saito (1972): y1 and y3 the radial and tangential displacements, y2 and y4 their stresses, y5 the potential and
 * y6 its flux. The fluid core has only y5 and y7 = y6 + 4 pi G y2 / g (Saito 1974). Three solutions leave it, and the
 * load at the surface fixes their sum.
 */
public record LoveNumbers(double h, double l) {
    /** Here the load feels the upper crust alone, and h' and n l' have stopped changing. */
    static final int LAST_DEGREE = 10_000;

    /** The ratio between the degrees that are solved for. Interpolating between them errs by 1 part in 10,000. */
    private static final double SPACING = 1.03;

    /** A load of degree n fades with depth as r^n. The integration starts where it is down to exp(-DEPTH). */
    private static final double DEPTH = 10;

    /** In one step the solutions grow by this share at most. */
    private static final double STEP = 0.15;

    private static final NavigableMap<Integer, LoveNumbers> SOLVED = new TreeMap<>();

    static {
        for (int n = 1; n < SPACING * LAST_DEGREE; n = (int) Math.ceil(n * SPACING)) {
            SOLVED.put(n, solve(n));
        }
    }

    /** Those of a degree from 1 to {@value #LAST_DEGREE}. */
    public static LoveNumbers of(int n) {
        Map.Entry<Integer, LoveNumbers> below = Objects.requireNonNull(SOLVED.floorEntry(n));
        Map.Entry<Integer, LoveNumbers> above = Objects.requireNonNull(SOLVED.ceilingEntry(n));
        double share = (n - below.getKey()) / Math.max(1.0, above.getKey() - below.getKey());
        return new LoveNumbers(
                (1 - share) * below.getValue().h + share * above.getValue().h,
                ((1 - share) * below.getKey() * below.getValue().l + share * above.getKey() * above.getValue().l) / n);
    }

    private static LoveNumbers solve(int n) {
        double start = Math.max(0.01, Math.exp(-DEPTH / n));
        double[] core = {1, 2 * (n - 1) / start};
        double density = 0;
        double[][] solutions = {};
        for (Shell shell : Prem.SHELLS) {
            double from = Math.max(start, shell.bottom());
            if (from >= shell.top()) {
                continue;
            }
            if (shell.isFluid()) {
                core = integrate(core, from, shell.top(), n, (r, y) -> inFluid(shell, n, r, y));
                density = shell.density(shell.top());
                continue;
            }
            // A start within the mantle may be any three solutions: the growing ones soon drown the others.
            solutions = solutions.length == 0 ? aboveFluid(core, density, Prem.gravity(from)) : solutions;
            for (int k = 0; k < solutions.length; k++) {
                solutions[k] = integrate(solutions[k], from, shell.top(), n, (r, y) -> inSolid(shell, n, r, y));
            }
        }
        return underLoad(n, solutions);
    }

    /** The boundary may feel the potential, rise, or slip. */
    private static double[][] aboveFluid(double[] core, double density, double gravity) {
        return new double[][] {
            {0, -density * core[0], 0, 0, core[0], core[1] + ATTRACTION * density / gravity * core[0]},
            {1, density * gravity, 0, 0, 0, -ATTRACTION * density},
            {0, 0, 1, 0, 0, 0}
        };
    }

    /** For a load whose own potential is 1. At degree 1 the flux follows from the stresses, and k' = 0 is asked. */
    private static LoveNumbers underLoad(int n, double[][] solutions) {
        double gravity = Prem.gravity(1);
        int[] fixed = {1, 3, n == 1 ? 4 : 5};
        DMatrixRMaj conditions = new DMatrixRMaj(3, 3);
        for (int k = 0; k < conditions.getNumElements(); k++) {
            conditions.set(k, solutions[k % 3][fixed[k / 3]]);
        }
        double[] load = {-(2 * n + 1) * gravity / ATTRACTION, 0, n == 1 ? 1 : 2 * n + 1};
        DMatrixRMaj shares = new DMatrixRMaj(3, 1);
        CommonOps_DDRM.solve(conditions, new DMatrixRMaj(load), shares);
        double[] y = new double[solutions[0].length];
        for (int k = 0; k < solutions.length; k++) {
            y = plus(y, shares.get(k), solutions[k]);
        }
        return new LoveNumbers(gravity * y[0], gravity * y[2]);
    }

    private static double[] inFluid(Shell shell, int n, double r, double[] y) {
        double pull = ATTRACTION * shell.density(r) / Prem.gravity(r);
        return new double[] {
            (pull - (n + 1) / r) * y[0] + y[1], 2 * (n - 1) / r * pull * y[0] + ((n - 1) / r - pull) * y[1]
        };
    }

    private static double[] inSolid(Shell shell, int n, double r, double[] y) {
        double density = shell.density(r);
        double mu = shell.rigidity(r);
        double lambda = shell.stiffness(r) - 2 * mu;
        double gravity = Prem.gravity(r);
        double order = n * (n + 1.0);
        double spread = (2 * y[0] - order * y[2]) / r;
        double strain = (y[1] - lambda * spread) / (lambda + 2 * mu);
        double flux = y[5] - (n + 1) / r * y[4];
        return new double[] {
            strain,
            (2 * (lambda * strain - y[1]) + order * y[3]) / r
                    + (2 * (lambda + mu) / r - density * gravity) * spread
                    - density * (flux + 2 * gravity / r * y[0]),
            y[3] / mu + (y[2] - y[0]) / r,
            (2 * mu * (y[0] - y[2]) / r - lambda * strain - (lambda + 2 * mu) * spread - 3 * y[3]) / r
                    - density * (y[4] - gravity * y[0]) / r,
            flux + ATTRACTION * density * y[0],
            (n - 1) / r * (y[5] + ATTRACTION * density * y[0]) + ATTRACTION * density * spread
        };
    }

    /** The classical Runge-Kutta method, in steps that grow with the radius. */
    private static double[] integrate(double[] start, double from, double to, int n, Slopes slopes) {
        int steps = (int) Math.ceil(Math.log(to / from) * (n + 4) / STEP);
        double[] y = start;
        for (int i = 0; i < steps; i++) {
            double r = from * Math.pow(to / from, (double) i / steps);
            double step = r * Math.pow(to / from, 1.0 / steps) - r;
            double[] first = slopes.at(r, y);
            double[] second = slopes.at(r + step / 2, plus(y, step / 2, first));
            double[] third = slopes.at(r + step / 2, plus(y, step / 2, second));
            double[] fourth = slopes.at(r + step, plus(y, step, third));
            y = plus(y, step / 6, plus(plus(first, 1, fourth), 2, plus(second, 1, third)));
        }
        return y;
    }

    private static double[] plus(double[] y, double factor, double[] other) {
        double[] sum = new double[y.length];
        for (int k = 0; k < y.length; k++) {
            sum[k] = y[k] + factor * other[k];
        }
        return sum;
    }

    private interface Slopes {
        double[] at(double radius, double[] y);
    }
}
