package org.cotidal.engine.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The symbolic half of a multifrontal factorisation: the order of elimination, and the rows of each front. It serves
 * every matrix with one pattern. A "position" is an unknown's place in that order.
 */
public final class FrontTree {
    /** The tree is cut into about this many branches, to be factorised at the same time. */
    private static final int BRANCHES = 16;

    private final Graph pattern;
    private final int[] unknownAt;
    private final int[] position;
    private final Front[] fronts;
    private final int[] frontOf;
    private final int[] parents;

    /**
     * A dense part of the factor.
     *
     * @param first the position of its first pivot; the others follow
     * @param negative how many of its pivots, which come first, are negative
     * @param border the later positions that its pivots' columns reach, rising
     */
    record Front(int first, int pivots, int negative, int[] border, int[] children) {
        int rows() {
            return pivots + border.length;
        }

        double work() {
            return (double) rows() * rows() * pivots;
        }
    }

    /**
     * Plans the elimination.
     *
     * @param negative the unknowns below this number are those of the negative definite block
     * @param frontOf each unknown's front, such that the fronts of linked unknowns lie on one path to the root
     * @param parents each front's parent, which has a higher number; -1 for the root
     */
    public FrontTree(Graph pattern, int negative, int[] frontOf, int[] parents) {
        this.pattern = pattern;
        this.frontOf = frontOf;
        this.parents = parents;
        int[] first = new int[parents.length + 1];
        int[] negatives = new int[parents.length];
        for (int unknown = 0; unknown < frontOf.length; unknown++) {
            first[frontOf[unknown] + 1]++;
            negatives[frontOf[unknown]] += unknown < negative ? 1 : 0;
        }
        Arrays.parallelPrefix(first, Integer::sum);
        int[] next = first.clone();
        unknownAt = new int[frontOf.length];
        position = new int[frontOf.length];
        for (int unknown = 0; unknown < frontOf.length; unknown++) {
            position[unknown] = next[frontOf[unknown]]++;
            unknownAt[position[unknown]] = unknown;
        }
        int[][] children = new int[parents.length][0];
        fronts = new Front[parents.length];
        for (int f = 0; f < fronts.length; f++) {
            int[] border = border(first[f], first[f + 1], children[f]);
            fronts[f] = new Front(first[f], first[f + 1] - first[f], negatives[f], border, children[f]);
            if (parents[f] >= 0) {
                int[] siblings = Arrays.copyOf(children[parents[f]], children[parents[f]].length + 1);
                siblings[siblings.length - 1] = f;
                children[parents[f]] = siblings;
            }
        }
    }

    private int[] border(int from, int to, int[] children) {
        IntStream.Builder reached = IntStream.builder();
        for (int at = from; at < to; at++) {
            for (int link = pattern.start()[unknownAt[at]]; link < pattern.start()[unknownAt[at] + 1]; link++) {
                if (position[pattern.neighbours()[link]] >= to) {
                    reached.add(position[pattern.neighbours()[link]]);
                }
            }
        }
        for (int child : children) {
            for (int at : fronts[child].border()) {
                if (at >= to) {
                    reached.add(at);
                }
            }
        }
        int[] all = reached.build().toArray();
        Arrays.sort(all);
        int count = 0;
        for (int at : all) {
            if (count == 0 || all[count - 1] != at) {
                all[count++] = at;
            }
        }
        return Arrays.copyOf(all, count);
    }

    /** The memory that a factor takes. */
    public double bytes() {
        return Arrays.stream(fronts)
                .mapToDouble(front -> 2.0 * Double.BYTES * front.rows() * front.pivots())
                .sum();
    }

    /** Stages of tasks, each a list of fronts in order. A stage's tasks need only those of earlier stages. */
    List<List<int[]>> schedule() {
        double[] below = new double[fronts.length];
        int[] lowest = new int[fronts.length];
        for (int f = 0; f < fronts.length; f++) {
            below[f] = fronts[f].work();
            lowest[f] = f;
            for (int child : fronts[f].children()) {
                below[f] += below[child];
                lowest[f] = Math.min(lowest[f], lowest[child]);
            }
        }
        List<List<int[]>> stages = new ArrayList<>();
        plan(fronts.length - 1, below, lowest, stages);
        return stages;
    }

    private int plan(int f, double[] below, int[] lowest, List<List<int[]>> stages) {
        boolean whole = below[f] <= below[fronts.length - 1] / BRANCHES;
        int stage = 0;
        for (int child : whole ? new int[0] : fronts[f].children()) {
            stage = Math.max(stage, 1 + plan(child, below, lowest, stages));
        }
        if (stage == stages.size()) {
            stages.add(new ArrayList<>());
        }
        stages.get(stage).add(IntStream.rangeClosed(whole ? lowest[f] : f, f).toArray());
        return stage;
    }

    public Graph pattern() {
        return pattern;
    }

    Front[] fronts() {
        return fronts;
    }

    public int position(int unknown) {
        return position[unknown];
    }

    int unknownAt(int at) {
        return unknownAt[at];
    }

    /** The front whose pivots hold a position. */
    int frontAt(int at) {
        return frontOf[unknownAt[at]];
    }

    /** -1 for the root. */
    int parent(int front) {
        return parents[front];
    }
}
