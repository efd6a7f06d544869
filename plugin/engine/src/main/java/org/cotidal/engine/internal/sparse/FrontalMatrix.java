package org.cotidal.engine.internal.sparse;

import java.util.Arrays;
import org.cotidal.engine.internal.sparse.FrontTree.Front;

/**
 * One thread's bench for eliminating fronts.
 *
 * <pre>
 *            pivots   border
 *   pivots [ L11             ]   The panel is the left column, row after row, and becomes part of the factor.
 *   border [ L21      update ]   The update is a lower triangle, row after row, and is added to the parent front.
 * </pre>
 */
final class FrontalMatrix {
    /** A pivot that rounding has left below this share of its element before elimination is raised to it. */
    private static final double LEAST_PIVOT = 1e-15;

    /** From this many rows on, vector instructions repay the copying that they need. */
    private static final int WIDE = 128;

    private final FrontTree tree;

    /** The row, in the present front, of each position that it holds. */
    private final int[] rowOf;

    private final WideUpdate wideUpdate = new WideUpdate();
    private final double[] sums = new double[8];

    /** The panel's conjugate, each column times its pivot's sign. */
    private double[] mirror = new double[0];

    FrontalMatrix(FrontTree tree) {
        this.tree = tree;
        rowOf = new int[tree.pattern().size()];
    }

    /** Fills and factorises a front's panel, using up its children's updates, and leaves its own among them. */
    void eliminate(int f, HermitianMatrix matrix, double[] panel, double[][] updates) {
        Front front = tree.fronts()[f];
        int border = front.border().length;
        double[] update = new double[border * (border + 1)];
        gather(front, matrix.values(), panel);
        for (int child : front.children()) {
            extend(tree.fronts()[child].border(), updates[child], front.pivots(), panel, update);
            updates[child] = new double[0];
        }
        if (mirror.length < panel.length) {
            mirror = new double[2 * panel.length];
        }
        boolean wide = front.rows() >= WIDE;
        int step = wide ? WideUpdate.COLUMNS : front.pivots();
        for (int first = 0; first < front.pivots(); first += step) {
            int end = Math.min(front.pivots(), first + step);
            for (int column = first; column < end; column += 2) {
                factorColumns(front, panel, first, column);
            }
            if (wide) {
                wideUpdate.subtract(front, first, end, panel, mirror, update);
            } else {
                subtractProduct(front, panel, update);
            }
        }
        updates[f] = update;
    }

    private void gather(Front front, double[] values, double[] panel) {
        Arrays.fill(panel, 0);
        for (int i = 0; i < front.rows(); i++) {
            rowOf[i < front.pivots() ? front.first() + i : front.border()[i - front.pivots()]] = i;
        }
        Graph pattern = tree.pattern();
        for (int j = 0; j < front.pivots(); j++) {
            int unknown = tree.unknownAt(front.first() + j);
            for (int link = pattern.start()[unknown]; link < pattern.start()[unknown + 1]; link++) {
                int at = tree.position(pattern.neighbours()[link]);
                if (at >= front.first() + j) {
                    int cell = 2 * (rowOf[at] * front.pivots() + j);
                    panel[cell] = values[2 * link];
                    panel[cell + 1] = values[2 * link + 1];
                }
            }
        }
    }

    private void extend(int[] border, double[] from, int pivots, double[] panel, double[] update) {
        int[] rows = new int[border.length];
        int inPanel = 0;
        int next = 0;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = 2 * rowOf[border[i]];
            inPanel += rows[i] < 2 * pivots ? 1 : 0;
            int start = rows[i] * pivots;
            for (int j = 0; j < inPanel; j++) {
                panel[start + rows[j]] += from[next++];
                panel[start + rows[j] + 1] += from[next++];
            }
            int below = rows[i] / 2 - pivots;
            start = below * (below + 1) - 2 * pivots;
            for (int j = inPanel; j <= i; j++) {
                update[start + rows[j]] += from[next++];
                update[start + rows[j] + 1] += from[next++];
            }
        }
    }

    /** Finishes a column of the panel, and the next if there is one, from those to their left back to {@code first}. */
    private void factorColumns(Front front, double[] panel, int first, int column) {
        int width = 2 * front.pivots();
        int last = Math.min(column + 1, front.pivots() - 1);
        double[] before = {panel[column * width + 2 * column], panel[last * width + 2 * last]};
        for (int i = column; column > first && i < front.rows(); i += 2) {
            int second = Math.min(i + 1, front.rows() - 1);
            int skip = 2 * first;
            Kernels.dots(
                    panel,
                    i * width + skip,
                    second * width + skip,
                    mirror,
                    column * width + skip,
                    mirror,
                    last * width + skip,
                    2 * column - skip,
                    sums);
            take(panel, i * width + 2 * column, 0, last - column + 1);
            take(panel, second * width + 2 * column, 4, second > i ? last - column + 1 : 0);
        }
        for (int j = column; j <= last; j++) {
            double sign = j < front.negative() ? -1 : 1;
            double real = j > column ? mirror[j * width + 2 * column] : 0;
            double imaginary = j > column ? mirror[j * width + 2 * column + 1] : 0;
            double scale = 0;
            for (int i = j; i < front.rows(); i++) {
                int cell = i * width + 2 * j;
                int left = i * width + 2 * column;
                double re = panel[cell] - (panel[left] * real - panel[left + 1] * imaginary);
                double im = panel[cell + 1] - (panel[left] * imaginary + panel[left + 1] * real);
                if (i == j) {
                    re = sign * Math.max(Math.abs(re), LEAST_PIVOT * Math.abs(before[j - column]));
                    im = 0;
                    scale = 1 / Math.sqrt(sign * re);
                }
                panel[cell] = sign * scale * re;
                panel[cell + 1] = sign * scale * im;
                mirror[cell] = scale * re;
                mirror[cell + 1] = -scale * im;
            }
        }
    }

    private void subtractProduct(Front front, double[] panel, double[] update) {
        int width = 2 * front.pivots();
        int top = front.pivots() * width;
        int border = front.border().length;
        for (int i = 0; width > 0 && i < border; i += 2) {
            int second = Math.min(i + 1, border - 1);
            for (int j = 0; j <= i; j += 2) {
                int last = Math.min(j + 1, second);
                Kernels.dots(
                        panel,
                        top + i * width,
                        top + second * width,
                        mirror,
                        top + j * width,
                        mirror,
                        top + last * width,
                        width,
                        sums);
                take(update, i * (i + 1) + 2 * j, 0, j < i ? 2 : 1);
                take(update, second * (second + 1) + 2 * j, 4, second > i ? 2 : 0);
            }
        }
    }

    /** Takes none, one or two of the kernel's complex sums from adjacent elements. */
    private void take(double[] target, int at, int first, int count) {
        if (count > 0) {
            target[at] -= sums[first];
            target[at + 1] -= sums[first + 1];
        }
        if (count > 1) {
            target[at + 2] -= sums[first + 2];
            target[at + 3] -= sums[first + 3];
        }
    }
}
