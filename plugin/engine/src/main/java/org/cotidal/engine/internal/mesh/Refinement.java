package org.cotidal.engine.internal.mesh;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.sphere.Box;

/**
 * Cuts a box into blocks, quartering the one that needs it most until there are enough. The need is a block's size over
 * the tide's wavelength, which goes as the root of the depth. It is greater at a coast, and where the depths are finely
 * known. Open water gains nothing from blocks smaller than the cells of its depths, and gets them only where it is of
 * special interest, or because no block may be more than twice as wide as the water beside it.
 */
final class Refinement {
    /** Metres. In shallower water than this, blocks shrink no further. */
    private static final double SHALLOW = 50;

    /** Metres. Nor do they grow in deeper water, where the seabed's shape matters more than the wavelength. */
    private static final double DEEP = 170;

    /** How much smaller blocks are at a coast than in the shallowest open water. */
    private static final double COAST = 1.3;

    /** A coast beside deep water still counts as this share of that: straits and islands steer the tide. */
    private static final double STEEP_COAST = 0.5;

    /** Blocks shrink with this power of the depths' cells: tenfold in a harbour's survey within the bundled depths. */
    private static final double BY_CELL = 0.5;

    /** A block is not quartered below this many times the shore's detail. */
    private static final double LEAST_DETAILS = 2;

    /** The nodes that a block at the coast usually holds. */
    private static final double COASTAL_NODES = 1.3;

    /** Soundings along each side of a block. */
    private static final int SOUNDINGS = 5;

    private final Squares squares;
    private final Bathymetry bathymetry;
    private final ToDoubleFunction<Box> interest;
    private final TreeMap<Long, Square> leaves = new TreeMap<>();
    private final PriorityQueue<Square> queue = new PriorityQueue<>(Comparator.comparingDouble(Square::need)
            .reversed()
            .thenComparingInt(Square::y)
            .thenComparingInt(Square::x));
    private double count;

    /**
     * A block, yet to be sounded.
     *
     * @param coastal whether the shore may cross it; if not, it is all land or all water
     * @param need how much it would gain by being quartered; zero on land
     */
    record Square(int x, int y, int size, boolean coastal, double need) {
        boolean wet() {
            return need > 0;
        }

        private double nodes() {
            return coastal ? COASTAL_NODES : wet() ? 1 : 0;
        }
    }

    private Refinement(Squares squares, Bathymetry bathymetry, ToDoubleFunction<Box> interest) {
        this.squares = squares;
        this.bathymetry = bathymetry;
        this.interest = interest;
    }

    /**
     * Blocks that tile the box, in the order of their keys, and hold about so many nodes.
     *
     * @param interest how much detail is wanted in a block; usually 1
     */
    static List<Square> blocks(
            Squares squares, Bathymetry bathymetry, ToDoubleFunction<Box> interest, int nodes, Progress progress) {
        Refinement refinement = new Refinement(squares, bathymetry, interest);
        for (int y = 0; y < squares.height(); y += Squares.ROOT) {
            for (int x = 0; x < squares.width(); x += Squares.ROOT) {
                refinement.add(x, y, Squares.ROOT, true);
            }
        }
        while (refinement.count < nodes && !refinement.queue.isEmpty()) {
            progress.checkCancelled();
            refinement.quarter(refinement.queue.remove());
        }
        return List.copyOf(refinement.leaves.values());
    }

    private void quarter(Square square) {
        int size = square.size();
        if (!square.equals(leaves.get(squares.key(square.x(), square.y())))) {
            return;
        }
        for (int[] way : new int[][] {{-1, 0}, {size, 0}, {0, -1}, {0, size}}) {
            long key = squares.key(square.x() + way[0], square.y() + way[1]);
            Square beside = key < 0 ? square : leaves.floorEntry(key).getValue();
            if (beside.size() > size && beside.wet()) {
                quarter(beside);
            }
        }
        count -= square.nodes();
        for (int k = 0; k < 4; k++) {
            add(square.x() + k % 2 * size / 2, square.y() + k / 2 * size / 2, size / 2, square.coastal());
        }
    }

    private void add(int x, int y, int size, boolean mayBeCoastal) {
        Box box = squares.box(x, y, size);
        boolean coastal = mayBeCoastal && bathymetry.crosses(box);
        int sea = 0;
        double slowness = 0;
        double cell = Double.POSITIVE_INFINITY;
        for (int j = 0; j < SOUNDINGS; j++) {
            for (int i = 0; i < SOUNDINGS; i++) {
                double lon = squares.lon(x + (i + 0.5) * size / SOUNDINGS);
                double lat = squares.lat(y + (j + 0.5) * size / SOUNDINGS);
                double depth = bathymetry.depth(lon, lat);
                sea += Double.isNaN(depth) ? 0 : 1;
                slowness += Double.isNaN(depth) ? 0 : SHALLOW / Math.min(DEEP, Math.max(SHALLOW, depth));
                cell = Math.min(cell, bathymetry.cell(lon, lat));
            }
        }
        double slowest = sea > 0 ? Math.sqrt(slowness / sea) : coastal ? 1 : 0;
        double metres = size * Math.sqrt(squares.northStep() * squares.eastStep(y + size / 2.0));
        double wanted = interest.applyAsDouble(box);
        double need = metres
                * (coastal ? COAST * Math.max(slowest, STEEP_COAST) : slowest)
                * Math.pow(cell, -BY_CELL)
                * wanted;
        Square square = new Square(x, y, size, coastal, need);
        leaves.put(squares.key(x, y), square);
        count += square.nodes();
        double least = Math.max(LEAST_DETAILS * bathymetry.detail(box), coastal || wanted > 1 ? 0 : cell);
        if (square.wet() && size > 4 && metres > least) {
            queue.add(square);
        }
    }
}
