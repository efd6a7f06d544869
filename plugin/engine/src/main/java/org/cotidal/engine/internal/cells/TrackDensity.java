package org.cotidal.engine.internal.cells;

import java.util.BitSet;
import org.cotidal.engine.sphere.Box;

/** Which small squares of the globe hold a height, and from that how fine a mean sea level the tracks can carry. */
public final class TrackDensity {
    /** Degrees: about the spacing of an altimeter's one-second heights. */
    static final double FINEST = 1.0 / 16;

    private static final int COLUMNS = (int) (360 / FINEST);

    /** Degrees: the blocks, about as wide as the gap between TOPEX/Poseidon's tracks, that count as observed area. */
    private static final double BLOCK = 2;

    /**
     * Bins are worth their cost while this share of the observed area's hold heights. The gaps between tracks are then
     * about a dozen bins wide, which one patch of the collocation spans.
     */
    private static final double LEAST_SHARE = 1.0 / 6;

    /** Past this share, half cells are crossed by more tracks than the one that a cell's own samples follow. */
    private static final double CROWDED = 0.5;

    /** Bins finer than half a cell stop at this many, which take about as long to map as a global model's cells. */
    private static final int MOST_BINS = 120_000;

    /** And at this many nodes in the observations' box, twice those of a global model. */
    private static final int MOST_NODES = 2_000_000;

    private final BitSet held = new BitSet();

    void add(double lon, double lat) {
        int row = (int) ((lat + 90) / FINEST);
        int column = (int) ((lon + 180) / FINEST);
        held.set(row * COLUMNS + Math.floorMod(column, COLUMNS));
    }

    void add(TrackDensity other) {
        held.or(other.held);
    }

    /**
     * Into how many bins to cut each side of a cell: a power of two, or 0 where the cells hold all that the tracks tell.
     *
     * @param resolution the cell's size, degrees
     * @param extent a box round the heights
     */
    int binsPerSide(double resolution, Box extent) {
        double area = count(BLOCK) * BLOCK * BLOCK;
        int side = count(resolution / 2) * Math.pow(resolution / 2, 2) > CROWDED * area ? 2 : 0;
        for (int finer = 4; resolution / finer >= FINEST; finer *= 2) {
            double step = resolution / finer;
            int bins = count(step);
            double nodes = extent.width() * (extent.north() - extent.south()) / (step * step);
            if (bins * step * step > LEAST_SHARE * area && bins <= MOST_BINS && nodes <= MOST_NODES) {
                side = finer;
            }
        }
        return side;
    }

    /** How many squares of this many degrees hold a height. */
    private int count(double step) {
        int merged = (int) Math.max(1, Math.round(step / FINEST));
        BitSet squares = new BitSet();
        held.stream().forEach(bin -> squares.set(bin / COLUMNS / merged * COLUMNS + bin % COLUMNS / merged));
        return squares.cardinality();
    }
}
