package org.cotidal.engine.orthonormal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * Where the observations support an estimate: the sea within 1.5 degrees of them, and the gaps up to 15 degrees
 * across that they enclose, alone or with a coast. That is a morphological closing, with distances taken by sea. It
 * never reaches farther than the margin past the latitudes observed, as it would between an orbit and Antarctica. The
 * first nodes ashore are covered too, so that fields can be interpolated up to the coast.
 *
 * <p>The maps' {@code SampleGraph} closes their samples in the same way, but on each map's own lattice, by the coast's
 * full detail, and within a reach that the user sets. This one needs only a fixed half-degree world, as the series has
 * no detail. The two would draw different outlines.
 */
final class SupportedSea {
    private static final double STEP = 0.5;
    private static final Lattice WORLD = new Lattice(-180, -90, STEP, STEP, 720, 361);
    /** Degrees of arc. */
    private static final double MARGIN = 1.5;

    private static final double GAP_RADIUS = 7.5;
    private static final int NODES_ASHORE = 2;

    private final BitSet supported = new BitSet();
    private final BitSet covered;

    SupportedSea(Footprint footprint, @Nullable Box box, LandMask land) {
        BitSet sea = new BitSet();
        for (int node = 0; node < WORLD.size(); node++) {
            sea.set(node, !land.isLand(lon(node), lat(node)));
        }
        float[] fromData = new float[WORLD.size()];
        Arrays.fill(fromData, Float.POSITIVE_INFINITY);
        List<Footprint.Patch> cells = footprint.cells();
        DoubleSummaryStatistics latitudes =
                cells.stream().mapToDouble(Footprint.Patch::lat).summaryStatistics();
        cells.forEach(cell -> seed(cell, fromData, sea));
        spread(fromData, sea);
        float[] fromVoid = new float[WORLD.size()];
        for (int node = 0; node < fromVoid.length; node++) {
            fromVoid[node] = sea.get(node) && fromData[node] > GAP_RADIUS ? 0 : Float.POSITIVE_INFINITY;
        }
        spread(fromVoid, sea);
        Box area = box == null ? Box.WORLD : grown(box);
        sea.stream()
                .filter(node -> fromData[node] <= MARGIN || fromVoid[node] > GAP_RADIUS - MARGIN + STEP / 2)
                .filter(node -> fromData[node] <= GAP_RADIUS && area.contains(lon(node), lat(node)))
                .filter(node -> lat(node) >= latitudes.getMin() - MARGIN && lat(node) <= latitudes.getMax() + MARGIN)
                .forEach(supported::set);
        covered = (BitSet) supported.clone();
        supported.stream().forEach(node -> coverShore(node, sea, area));
    }

    /** The supported sea, as one-degree cells. */
    List<Footprint.Patch> cells() {
        return supported.stream()
                .filter(node -> node % 2 == 1 && node / WORLD.columns() % 2 == 1)
                .mapToObj(node -> new Footprint.Patch(lon(node), lat(node), Math.cos(Math.toRadians(lat(node)))))
                .toList();
    }

    /** The smallest lattice that holds the covered nodes, with {@code parts} of its steps to half a degree. */
    Lattice lattice(int parts) {
        int columns = WORLD.columns();
        BitSet used = new BitSet();
        covered.stream().forEach(node -> used.set(node % columns));
        int west = 0;
        int widestGap = 0;
        for (int column = used.nextSetBit(0), before = used.length() - 1 - columns;
                column >= 0;
                before = column, column = used.nextSetBit(column + 1)) {
            if (column - before - 1 > widestGap) {
                widestGap = column - before - 1;
                west = column;
            }
        }
        int south = covered.nextSetBit(0) / columns;
        int north = (covered.length() - 1) / columns;
        return new Lattice(
                WORLD.lon(west),
                WORLD.lat(south),
                STEP / parts,
                STEP / parts,
                widestGap == 0 ? columns * parts : (columns - widestGap - 1) * parts + 1,
                (north - south) * parts + 1);
    }

    /** Which nodes of a {@link #lattice} are covered: those on or between covered half-degree nodes. */
    BitSet nodes(Lattice lattice) {
        BitSet nodes = new BitSet(lattice.size());
        for (int row = 0; row < lattice.rows(); row++) {
            double y = WORLD.row(lattice.lat(row));
            for (int column = 0; column < lattice.columns(); column++) {
                double x = (lattice.lon(column) + 180) / STEP;
                if (covered.get(WORLD.index((int) x, (int) y))
                        || covered.get(WORLD.index((int) Math.ceil(x), (int) Math.ceil(y)))) {
                    nodes.set(row * lattice.columns() + column);
                }
            }
        }
        return nodes;
    }

    private static double lon(int node) {
        return WORLD.lon(node % WORLD.columns());
    }

    private static double lat(int node) {
        return WORLD.lat(node / WORLD.columns());
    }

    /** The box with the nodes just outside it, which interpolation within it needs. */
    private static Box grown(Box box) {
        return Box.of(box.west() - STEP, box.south() - STEP, box.east() + STEP, box.north() + STEP);
    }

    /** Starts the distances at the four nodes round a cell's observations, which are sea whatever the mask says. */
    private static void seed(Footprint.Patch cell, float[] distances, BitSet sea) {
        int column = (int) Math.floor(WORLD.column(cell.lon()));
        int row = Math.min(WORLD.rows() - 2, (int) WORLD.row(cell.lat()));
        for (int corner = 0; corner < 4; corner++) {
            int node = WORLD.index(column + corner % 2, row + corner / 2);
            double distance = Sphere.distance(cell.lon(), cell.lat(), lon(node), lat(node)) / Sphere.DEGREE;
            distances[node] = Math.min(distances[node], (float) distance);
            sea.set(node);
        }
    }

    /** Carries distances up to the gap radius between neighbouring sea nodes, sweeping to and fro until they settle. */
    private static void spread(float[] distances, BitSet sea) {
        boolean changed = true;
        while (changed) {
            changed = sweep(distances, sea, 1);
            changed = sweep(distances, sea, -1) || changed;
        }
    }

    private static boolean sweep(float[] distances, BitSet sea, int direction) {
        boolean changed = false;
        int columns = WORLD.columns();
        for (int j = 0; j < WORLD.rows(); j++) {
            int row = direction > 0 ? j : WORLD.rows() - 1 - j;
            int behind = (j == 0 ? row : row - direction) * columns;
            float along = (float) (STEP * Math.cos(Math.toRadians(WORLD.lat(row))));
            float diagonal = (float) Math.hypot(along, STEP);
            for (int i = 0; i < columns; i++) {
                int column = direction > 0 ? i : columns - 1 - i;
                int node = row * columns + column;
                if (distances[node] > 0 && sea.get(node)) {
                    int before = Math.floorMod(column - direction, columns);
                    int after = Math.floorMod(column + direction, columns);
                    float best = Math.min(
                            Math.min(
                                    distances[row * columns + before] + along,
                                    distances[behind + column] + (float) STEP),
                            Math.min(distances[behind + before], distances[behind + after]) + diagonal);
                    if (best < distances[node] && best <= GAP_RADIUS) {
                        distances[node] = best;
                        changed = true;
                    }
                }
            }
        }
        return changed;
    }

    private void coverShore(int node, BitSet sea, Box area) {
        for (int north = -NODES_ASHORE; north <= NODES_ASHORE; north++) {
            for (int east = -NODES_ASHORE; east <= NODES_ASHORE; east++) {
                int near = WORLD.index(node % WORLD.columns() + east, node / WORLD.columns() + north);
                if (near >= 0 && !sea.get(near) && area.contains(lon(near), lat(near))) {
                    covered.set(near);
                }
            }
        }
    }
}
