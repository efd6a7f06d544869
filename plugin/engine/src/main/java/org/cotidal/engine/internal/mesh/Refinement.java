package org.cotidal.engine.internal.mesh;

import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Bathymetry;

/**
 * Chooses a mesh's vertices, the most needed first, until there are enough.
 *
 * <p>A vertex is the centre of a square or the middle of its side, and halves the right triangles around it. A centre
 * needs its square's corners, and the middle of a side needs the centres on either hand, so no vertex is left hanging
 * (Duchaineau and others, ROAMing terrain, IEEE Visualization 1997). The need for a vertex is the size of its triangles
 * over the tide's wavelength, which goes as the root of the depth; a coast counts as the shallowest water.
 */
final class Refinement {
    /** Metres. In shallower water than this, cells shrink no further. */
    private static final double SHALLOW = 50;

    /** Metres. Nor do they grow in deeper water, where the seabed's shape matters more than the wavelength. */
    private static final double DEEP = 170;

    /** How much finer cells are at a coast than in the shallowest open water. */
    private static final double COAST = 1.3;

    /** A coast beside deep water still counts as this share of that: straits and islands steer the tide. */
    private static final double STEEP_COAST = 0.5;

    /** In cells of the depths. Finer triangles would only draw those cells' corners, so a small sea needs fewer nodes. */
    private static final double LEAST_NEED = 0.6;

    /** Soundings each way from a vertex. */
    private static final int SOUNDINGS = 3;

    private final VertexGrid grid;
    private final Bathymetry bathymetry;
    private final DoubleBinaryOperator interest;
    private final BitSet vertices = new BitSet();
    private final BitSet offered = new BitSet();
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>(
            Comparator.comparingDouble(Candidate::need).reversed().thenComparingInt(Candidate::key));
    private int count;

    private record Candidate(int key, double need) {}

    private Refinement(VertexGrid grid, Bathymetry bathymetry, DoubleBinaryOperator interest) {
        this.grid = grid;
        this.bathymetry = bathymetry;
        this.interest = interest;
    }

    /**
     * The keys of the vertices, about {@code wanted} of them at or beside the sea.
     *
     * @param interest how much detail is wanted at a longitude and latitude, from 0 to 1
     */
    static BitSet vertices(
            VertexGrid grid, Bathymetry bathymetry, DoubleBinaryOperator interest, int wanted, Progress progress) {
        Refinement refinement = new Refinement(grid, bathymetry, interest);
        for (int y = VertexGrid.ROOT / 2; y < grid.height(); y += VertexGrid.ROOT) {
            for (int x = VertexGrid.ROOT / 2; x < grid.width(); x += VertexGrid.ROOT) {
                refinement.add(x, y);
            }
        }
        while (refinement.count < wanted && !refinement.queue.isEmpty()) {
            progress.checkCancelled();
            int key = refinement.queue.remove().key();
            refinement.add(grid.xOf(key), grid.yOf(key));
        }
        return refinement.vertices;
    }

    private void add(int x, int y) {
        int key = grid.key(x, y);
        if (key < 0 || vertices.get(key)) {
            return;
        }
        vertices.set(key);
        int half = Integer.lowestOneBit(x | y | VertexGrid.ROOT);
        if (half == VertexGrid.ROOT) {
            return;
        }
        count += half < VertexGrid.ROOT / 2 ? 1 : 0;
        boolean centre = (x & y & half) != 0;
        for (int a = -half; a <= half; a += 2 * half) {
            if (centre) {
                add(x + a, y - half);
                add(x + a, y + half);
                offer(x + a, y);
                offer(x, y + a);
            } else {
                add((x & half) == 0 ? x + a : x, (x & half) == 0 ? y : y + a);
                if (half > 1) {
                    offer(x + a / 2, y - half / 2);
                    offer(x + a / 2, y + half / 2);
                }
            }
        }
    }

    private void offer(int x, int y) {
        int key = grid.key(x, y);
        if (key < 0 || offered.get(key)) {
            return;
        }
        offered.set(key);
        int half = Integer.lowestOneBit(x | y);
        int land = 0;
        int sea = 0;
        double slowness = 0;
        for (int j = -SOUNDINGS; j <= SOUNDINGS; j++) {
            for (int i = -SOUNDINGS; i <= SOUNDINGS; i++) {
                double depth = bathymetry.depth(
                        grid.lon(x + (double) i * half / SOUNDINGS), grid.lat(y + (double) j * half / SOUNDINGS));
                land += Double.isNaN(depth) ? 1 : 0;
                sea += Double.isNaN(depth) ? 0 : 1;
                slowness += Double.isNaN(depth) ? 0 : SHALLOW / Math.min(DEEP, Math.max(SHALLOW, depth));
            }
        }
        double size = half * Math.sqrt(((x & y & half) == 0 ? 1 : 2) * grid.northStep() * grid.eastStep(y));
        double slowest = Math.sqrt(slowness / Math.max(1, sea));
        double need = size
                * (land > 0 ? COAST * Math.max(slowest, STEEP_COAST) : slowest)
                * interest.applyAsDouble(grid.lon(x), grid.lat(y));
        if (sea > 0 && need > LEAST_NEED * bathymetry.cell(grid.lon(x), grid.lat(y))) {
            queue.add(new Candidate(key, need));
        }
    }
}
