package org.cotidal.formats.grid.internal;

import java.util.List;
import org.cotidal.formats.grid.internal.DepthOptions.Positive;

/**
 * Whether a grid holds elevations or depths, and how that is known.
 *
 * @param sure false if it is a guess that the user should check
 */
record Sign(Positive positive, String because, boolean sure) {
    /** Fewer samples than this say nothing of the land or the sea. */
    private static final int FEW = 10;

    /** Metres: the bundled shoreline may put the whole of a narrower grid on the wrong side. */
    private static final double HARBOUR = 10_000;

    /** How many sampled values lie above and below zero, at sea and on land by the bundled shoreline. */
    record Tally(double seaAbove, double seaBelow, double landAbove, double landBelow) {
        static final Tally NONE = new Tally(0, 0, 0, 0);

        Tally plus(Tally other) {
            return new Tally(
                    seaAbove + other.seaAbove,
                    seaBelow + other.seaBelow,
                    landAbove + other.landAbove,
                    landBelow + other.landBelow);
        }

        static Tally of(double value, boolean land) {
            int above = value > 0 ? 1 : 0;
            int below = value < 0 ? 1 : 0;
            return land ? new Tally(0, 0, above, below) : new Tally(above, below, 0, 0);
        }
    }

    /** Tiles are judged together, so that one of land alone takes the sign of its neighbours. */
    static Sign of(List<DepthTile> tiles, DepthOptions options) {
        if (options.positive() != null) {
            return new Sign(options.positive(), "bathymetryPositive says so", true);
        }
        Sign seen = byValues(
                tiles.stream().map(DepthTile::tally).reduce(Tally.NONE, Tally::plus),
                tiles.get(0).namedDepth(),
                tiles.size() * tiles.get(0).span() > HARBOUR);
        return tiles.get(0)
                .positive()
                .map(stated -> seen.sure && seen.positive != stated
                        ? new Sign(stated, "the file says so, although " + seen.because, false)
                        : new Sign(stated, "the file says so", true))
                .orElse(seen);
    }

    private static Sign byValues(Tally tally, boolean namedDepth, boolean wide) {
        double sea = tally.seaAbove + tally.seaBelow;
        double land = tally.landAbove + tally.landBelow;
        if (tally.seaAbove + tally.landAbove == 0) {
            return new Sign(Positive.UP, "its values are negative", true);
        }
        double contrast = Math.min(sea, land) < FEW ? 0 : tally.seaAbove / sea - tally.landAbove / land;
        if (Math.abs(contrast) > 0.25) {
            return contrast > 0
                    ? new Sign(Positive.DOWN, "it is positive at sea and negative on land", true)
                    : new Sign(Positive.UP, "it is negative at sea and positive on land", true);
        }
        if (sea >= land && tally.seaBelow > sea * 2 / 3) {
            return new Sign(Positive.UP, "it is negative at sea", true);
        }
        if (sea >= land && tally.seaAbove > sea * (wide ? 2.0 / 3 : 0.95)) {
            return new Sign(Positive.DOWN, "it is positive at sea", wide || namedDepth);
        }
        if (namedDepth && (tally.seaAbove + tally.landAbove) > (sea + land) / 10) {
            return new Sign(Positive.DOWN, "it is named depth", false);
        }
        return tally.seaBelow + tally.landBelow == 0
                ? new Sign(Positive.UP, "it is positive, and lies mostly on land", false)
                : new Sign(Positive.UP, "most grids are, and the bundled shoreline cannot tell", false);
    }
}
