package org.cotidal.engine.internal.sparse;

import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.sparse.FrontTree.Front;

/**
 * The factorisation K = L S L* of a sparse Hermitian quasi-definite matrix, with L lower triangular and S a diagonal of
 * signs. Such a matrix has a negative and a positive definite block on its diagonal, and can be factorised in any order
 * with no search for pivots (R. J. Vanderbei, Symmetric quasidefinite matrices, SIAM J. Optim. 5, 1995). The method is
 * multifrontal (I. S. Duff and J. K. Reid, ACM Trans. Math. Softw. 9, 1983).
 *
 * <p>The sparse solvers of EJML, the one library that GeoServer has, are real and work an element at a time. One
 * instance takes matrix after matrix of the same pattern, in the same memory.
 */
public final class SparseLdl {
    /** Right-hand sides solved together, so that each front is fetched from memory once for them all. */
    private static final int BLOCK = 8;

    private final FrontTree tree;
    private final List<List<int[]>> schedule;
    private final double[][] panels;

    /** Zeros, for the second of a pair of vectors when there is but one. */
    private final double[] idle;

    public SparseLdl(FrontTree tree) {
        this.tree = tree;
        schedule = tree.schedule();
        idle = new double[2 * tree.pattern().size()];
        panels = Arrays.stream(tree.fronts())
                .map(front -> new double[2 * front.rows() * front.pivots()])
                .toArray(double[][]::new);
    }

    /** Replaces the factor by that of this matrix. */
    public void factor(HermitianMatrix matrix, Progress progress) {
        double[][] updates = new double[panels.length][];
        for (List<int[]> stage : schedule) {
            Workers.forEach(stage.size(), progress.silent(), "", () -> new FrontalMatrix(tree), (bench, task) -> {
                for (int f : stage.get(task)) {
                    bench.eliminate(f, matrix, panels[f], updates);
                }
            });
        }
    }

    /** Replaces each right-hand side by its solution. */
    public void solve(List<double[]> sides, Progress progress) {
        int pairs = (sides.size() + 1) / 2;
        int block = 2 * Math.max(1, Math.min(BLOCK / 2, (pairs + Workers.threads() - 1) / Workers.threads()));
        Workers.forEach(
                (sides.size() + block - 1) / block,
                progress.silent(),
                "",
                b -> solveBlock(sides.subList(b * block, Math.min(sides.size(), (b + 1) * block))));
    }

    /**
     * The product w' inv(K) w, for a real vector w whose few unknowns are all linked to each other. That takes only the fronts
     * from theirs up to the root, so it costs a small part of a solution.
     *
     * @param work zeros, two for each unknown, which are left so
     */
    public double quadratic(int[] unknowns, double[] weights, double[] work) {
        int lowest = tree.pattern().size();
        for (int k = 0; k < unknowns.length; k++) {
            work[2 * tree.position(unknowns[k])] += weights[k];
            lowest = Math.min(lowest, tree.position(unknowns[k]));
        }
        double sum = 0;
        double[] sums = new double[8];
        for (int f = tree.frontAt(lowest); f >= 0; f = tree.parent(f)) {
            Front front = tree.fronts()[f];
            forward(front, panels[f], work, idle, sums);
            for (int k = 0; k < 2 * front.pivots(); k++) {
                sum += (k < 2 * front.negative() ? -1 : 1) * work[2 * front.first() + k] * work[2 * front.first() + k];
                work[2 * front.first() + k] = 0;
            }
        }
        return sum;
    }

    private void solveBlock(List<double[]> sides) {
        int size = tree.pattern().size();
        double[][] x = new double[sides.size() + sides.size() % 2][2 * size];
        for (int s = 0; s < sides.size(); s++) {
            double[] side = sides.get(s);
            for (int unknown = 0; unknown < size; unknown++) {
                x[s][2 * tree.position(unknown)] = side[2 * unknown];
                x[s][2 * tree.position(unknown) + 1] = side[2 * unknown + 1];
            }
        }
        double[] scratch = new double[8];
        for (int f = 0; f < panels.length; f++) {
            for (int s = 0; s < x.length; s += 2) {
                forward(tree.fronts()[f], panels[f], x[s], x[s + 1], scratch);
            }
        }
        for (int f = panels.length - 1; f >= 0; f--) {
            for (int s = 0; s < x.length; s += 2) {
                backward(tree.fronts()[f], panels[f], x[s], x[s + 1], scratch);
            }
        }
        for (int s = 0; s < sides.size(); s++) {
            double[] side = sides.get(s);
            for (int unknown = 0; unknown < size; unknown++) {
                side[2 * unknown] = x[s][2 * tree.position(unknown)];
                side[2 * unknown + 1] = x[s][2 * tree.position(unknown) + 1];
            }
        }
    }

    /** One front's part of solving L S w = b, for two vectors. */
    private static void forward(Front front, double[] panel, double[] u, double[] v, double[] sums) {
        int width = 2 * front.pivots();
        int at = 2 * front.first();
        for (int i = 0; i < front.pivots(); i += 2) {
            int second = Math.min(i + 1, front.pivots() - 1);
            Kernels.dots(panel, i * width, second * width, u, at, v, at, 2 * i, sums);
            subtract(u, v, at + 2 * i, sums, 0);
            divide(u, v, at + 2 * i, panel[i * width + 2 * i]);
            if (second > i) {
                subtract(u, v, at + 2 * second, sums, 4);
                int beside = second * width + 2 * i;
                carry(u, v, at + 2 * i, at + 2 * second, panel[beside], panel[beside + 1]);
                divide(u, v, at + 2 * second, panel[beside + 2]);
            }
        }
        int[] border = front.border();
        for (int i = 0; i < border.length; i += 2) {
            int second = Math.min(i + 1, border.length - 1);
            Kernels.dots(
                    panel, (front.pivots() + i) * width, (front.pivots() + second) * width, u, at, v, at, width, sums);
            subtract(u, v, 2 * border[i], sums, 0);
            if (second > i) {
                subtract(u, v, 2 * border[second], sums, 4);
            }
        }
        for (int k = at; k < at + 2 * front.negative(); k++) {
            u[k] = -u[k];
            v[k] = -v[k];
        }
    }

    /** One front's part of solving L* x = w, for two vectors. */
    private static void backward(Front front, double[] panel, double[] u, double[] v, double[] factors) {
        int width = 2 * front.pivots();
        int at = 2 * front.first();
        int[] border = front.border();
        for (int i = 0; i < border.length; i += 2) {
            int second = Math.min(i + 1, border.length - 1);
            fetch(u, v, 2 * border[i], 2 * border[second], factors);
            Kernels.subtractConjugates(
                    panel, (front.pivots() + i) * width, (front.pivots() + second) * width, u, v, at, width, factors);
        }
        for (int second = front.pivots() - 1; second >= 0; second -= 2) {
            int i = Math.max(second - 1, 0);
            divide(u, v, at + 2 * second, panel[second * width + 2 * second]);
            if (second > i) {
                int beside = second * width + 2 * i;
                carry(u, v, at + 2 * second, at + 2 * i, panel[beside], -panel[beside + 1]);
                divide(u, v, at + 2 * i, panel[i * width + 2 * i]);
            }
            fetch(u, v, at + 2 * i, at + 2 * second, factors);
            Kernels.subtractConjugates(panel, i * width, second * width, u, v, at, 2 * i, factors);
        }
    }

    /** Reads two elements of both vectors; the second counts as zero if it is the first again. */
    private static void fetch(double[] u, double[] v, int first, int second, double[] factors) {
        double share = second == first ? 0 : 1;
        for (int part = 0; part < 2; part++) {
            factors[part] = u[first + part];
            factors[2 + part] = v[first + part];
            factors[4 + part] = share * u[second + part];
            factors[6 + part] = share * v[second + part];
        }
    }

    private static void subtract(double[] u, double[] v, int at, double[] sums, int first) {
        u[at] -= sums[first];
        u[at + 1] -= sums[first + 1];
        v[at] -= sums[first + 2];
        v[at + 1] -= sums[first + 3];
    }

    private static void divide(double[] u, double[] v, int at, double pivot) {
        double inverse = 1 / pivot;
        u[at] *= inverse;
        u[at + 1] *= inverse;
        v[at] *= inverse;
        v[at + 1] *= inverse;
    }

    /** Takes a complex multiple of one element from another. */
    private static void carry(double[] u, double[] v, int from, int to, double real, double imaginary) {
        u[to] -= real * u[from] - imaginary * u[from + 1];
        u[to + 1] -= real * u[from + 1] + imaginary * u[from];
        v[to] -= real * v[from] - imaginary * v[from + 1];
        v[to + 1] -= real * v[from + 1] + imaginary * v[from];
    }
}
