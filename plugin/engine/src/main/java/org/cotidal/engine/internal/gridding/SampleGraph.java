package org.cotidal.engine.internal.gridding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.SeaGraph;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/**
 * Samples placed on the sea graph, and the nodes that they support.
 *
 * <p>The support is the morphological closing of the samples by sea distance: gaps up to twice the reach across are
 * filled, but beyond the outermost samples only a fifth of the reach is kept. With d a node's distance from the samples:
 *
 * <pre>
 * dilation = the nodes with d &lt;= reach
 * outside  = the other nodes, and those on the lattice's edge
 * support  = dilation, less the nodes within reach - margin of the outside, plus those with d &lt;= margin
 * </pre>
 *
 * <p>For a wave, a place's roughness is the mean slowness around it less one: 0 in the deep sea, and 7 in 60 m of water.
 */
public final class SampleGraph {
    /** Empirical: the share of the reach that is kept outside the observations, where errors grow fast. */
    public static final double MARGIN = 0.2;

    /** Rows. However short the reach, a sample supports the nodes round its own, the diagonal ones too. */
    private static final double LEAST_MARGIN = 1.5;

    /** Degrees, empirical: the spacing of the nine depths that give a place its roughness, so that no one depth does. */
    private static final double SURROUNDINGS = 0.2;

    private final SeaGraph graph;
    private final List<Sample> samples;
    private final DoubleBinaryOperator roughness;
    private final Chains samplesAt;
    private final Chains shoreAt;
    private final BitSet support = new BitSet();

    private SampleGraph(
            SeaGraph graph, List<Sample> samples, double reach, boolean shore, DoubleBinaryOperator roughness) {
        this.graph = graph;
        this.samples = samples;
        this.roughness = roughness;
        int nodes = graph.lattice().size();
        int[] anchors = samples.stream()
                .mapToInt(sample -> graph.anchor(sample.lon(), sample.lat()))
                .toArray();
        samplesAt = new Chains(nodes, anchors);
        shoreAt = new Chains(
                nodes,
                IntStream.range(0, shore ? nodes : 0)
                        .map(node -> graph.isSea(node) ? -1 : graph.anchor(graph.lon(node), graph.lat(node)))
                        .toArray());
        SeaGraph.Search search = graph.searchByLength();
        BitSet near = new BitSet();
        BitSet outside = new BitSet();
        float[] toSamples = new float[nodes];
        double margin = Math.max(MARGIN * reach, LEAST_MARGIN * graph.spacing());
        search.from(Arrays.stream(anchors).filter(node -> node >= 0), (node, distance) -> {
            toSamples[node] = (float) distance;
            near.set(node, distance <= margin);
            support.set(node, distance <= reach);
            // The edge of the lattice stands for the sea beyond it, where nothing was observed.
            outside.set(node, distance > reach || onEdge(node));
            return distance <= reach + 2 * graph.spacing();
        });
        search.from(outside.stream(), node -> Math.max(0, reach - toSamples[node]), (node, distance) -> {
            support.clear(node);
            return distance <= reach - margin;
        });
        support.or(near);
    }

    /** For waves, which are slow and rough in shallow water. Samples far inland are left out; the reach is in metres. */
    public static SampleGraph ofTide(
            Lattice lattice, Seabed seabed, List<Sample> samples, double reach, Progress progress) {
        Field shallowness = Field.of(lattice, (lon, lat) -> {
            double sum = 0;
            for (int i = -1; i <= 1; i++) {
                for (int j = -1; j <= 1; j++) {
                    sum += SeaGraph.slowness(seabed, lon + i * SURROUNDINGS, lat + j * SURROUNDINGS);
                }
            }
            return sum / 9 - 1;
        });
        return new SampleGraph(new SeaGraph(lattice, seabed, progress), samples, reach, false, shallowness::at);
    }

    /** For a level. Land nodes beside the sea get values too, which lets a steep surface be interpolated up to the coast. */
    public static SampleGraph ofLevel(
            Lattice lattice, LandMask land, List<Sample> samples, double reach, Progress progress) {
        return new SampleGraph(
                new SeaGraph(lattice, Seabed.deep(land), progress), samples, reach, true, (lon, lat) -> 1);
    }

    public double roughness(double lon, double lat) {
        return roughness.applyAsDouble(lon, lat);
    }

    private boolean onEdge(int node) {
        Lattice lattice = graph.lattice();
        int column = node % lattice.columns();
        int row = node / lattice.columns();
        return lattice.index(column - 1, row - 1) < 0 || lattice.index(column + 1, row + 1) < 0;
    }

    public SeaGraph graph() {
        return graph;
    }

    public List<Sample> samples() {
        return samples;
    }

    /** The sea nodes that get a value. Not to be changed. */
    public BitSet support() {
        return support;
    }

    public void samplesAt(int node, Consumer<Sample> action) {
        samplesAt.forEach(node, i -> action.accept(samples.get(i)));
    }

    /** The nodes that get their value through this one: itself and its shore, if it is supported. */
    public void targetsAt(int node, IntConsumer action) {
        if (support.get(node)) {
            action.accept(node);
            shoreAt.forEach(node, action);
        }
    }

    /**
     * For each node, the items that belong to it, as linked lists in two arrays: {@code first[node]} is its lowest item,
     * {@code next[item]} the one after, and -1 ends a list. An item whose owner is -1 is in none.
     */
    private static final class Chains {
        private final int[] first;
        private final int[] next;

        Chains(int nodes, int[] owners) {
            first = new int[nodes];
            next = new int[owners.length];
            Arrays.fill(first, -1);
            for (int item = owners.length - 1; item >= 0; item--) {
                if (owners[item] >= 0) {
                    next[item] = first[owners[item]];
                    first[owners[item]] = item;
                }
            }
        }

        void forEach(int node, IntConsumer action) {
            for (int item = first[node]; item >= 0; item = next[item]) {
                action.accept(item);
            }
        }
    }
}
