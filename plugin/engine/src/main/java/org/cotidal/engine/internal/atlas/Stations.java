package org.cotidal.engine.internal.atlas;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a sheet's marks stand: one in each square of a pattern like brickwork. It is at the middle of open water's squares,
 * and elsewhere at the probe with most water round it, so that a narrow channel has marks along its middle. Of two that
 * come too close, the one with less water goes. The current plays no part, so marks stay put as the tide turns.
 */
public final class Stations {
    /** Probes along the side of a square. */
    public static final int SPACING = 16;

    /** Probes after which the pattern repeats. */
    public static final int PERIOD = 2 * SPACING;

    /** Probes round a map that its sheet needs: for marks that reach into it, their neighbours, and the water round those. */
    public static final int MARGIN = 3 * SPACING;

    /** Probes to each side within which water is counted, and the least between two marks. */
    private static final int AROUND = 4;

    private static final double CLOSEST = 0.8 * SPACING;

    /** A place for a mark; the greater its merit, the better. */
    record Station(double x, double y, double merit) {}

    private final Sheet sheet;
    private final int columns;

    /** For each corner of a probe, how many wet ones lie above it and to its left. */
    private final int[] wet;

    private Stations(Sheet sheet) {
        this.sheet = sheet;
        columns = sheet.columns() + 1;
        wet = new int[columns * (sheet.rows() + 1)];
        for (int row = 0; row < sheet.rows(); row++) {
            for (int column = 0; column < sheet.columns(); column++) {
                int at = row * columns + column;
                wet[at + columns + 1] =
                        wet[at + 1] + wet[at + columns] - wet[at] + (sheet.isProbeWet(column, row) ? 1 : 0);
            }
        }
    }

    static List<Station> of(Sheet sheet) {
        return new Stations(sheet).all();
    }

    private List<Station> all() {
        int across = sheet.columns() / SPACING;
        int down = sheet.rows() / SPACING;
        @Nullable Station[] best = new Station[across * down];
        for (int row = 1; row < down - 1; row++) {
            for (int column = 1; column < across - 1; column++) {
                best[row * across + column] = best(column * SPACING + row % 2 * SPACING / 2, row * SPACING);
            }
        }
        List<Station> kept = new ArrayList<>();
        for (int square = 0; square < best.length; square++) {
            Station own = best[square];
            boolean yields = false;
            for (int k = 0; own != null && k < 9; k++) {
                Station other = best[square + (k / 3 - 1) * across + k % 3 - 1];
                yields |= other != null
                        && Math.hypot(other.x - own.x, other.y - own.y) < CLOSEST
                        && (k < 4 ? other.merit >= own.merit : other.merit > own.merit);
            }
            if (own != null && !yields) {
                kept.add(own);
            }
        }
        return kept;
    }

    private @Nullable Station best(int left, int top) {
        Station best = null;
        for (int k = 0; k < SPACING * SPACING; k++) {
            int column = left + k % SPACING;
            int row = top + k / SPACING;
            if (water(column, row, 0) > 0) {
                double aside = Math.hypot(column - left - SPACING / 2.0, row - top - SPACING / 2.0) / SPACING;
                double merit = water(column, row, 1) + water(column, row, AROUND) - aside;
                if (best == null || merit > best.merit) {
                    best = new Station(column + 0.5, row + 0.5, merit);
                }
            }
        }
        return best;
    }

    /** The share of the probes that are wet, within so many of one. */
    private double water(int column, int row, int reach) {
        int side = 2 * reach + 1;
        int at = (row - reach) * columns + column - reach;
        return (wet[at + side * columns + side] - wet[at + side * columns] - wet[at + side] + wet[at])
                / (double) (side * side);
    }
}
