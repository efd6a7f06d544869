package org.cotidal.engine.internal.sea;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;

/** Depths in which some of the shoreline's lakes are water. A shoreline holds many a lagoon and wide river as a lake. */
public final class TidalLakes implements Bathymetry {
    /** A lake is traced in cells of which so many make a degree: about 280 m. */
    private static final int CELLS = 400;

    private static final long ROW = 360 * CELLS;

    /** A gauge stands by a lake that is within this many cells. */
    private static final int NEAR = 4;

    /** A lake of more cells than this, some 7,000 km2, is no lagoon. */
    private static final int MOST_CELLS = 100_000;

    /** Metres: a lagoon's usual depth. */
    private static final double DEPTH = 2;

    private final Bathymetry beneath;

    /** The cells of the lakes, and those around them. */
    private final NavigableSet<Long> cells = new TreeSet<>();

    /** Floods the lakes by which these gauges stand. */
    public TidalLakes(Bathymetry beneath, List<Station> gauges) {
        this.beneath = beneath;
        for (Station gauge : gauges) {
            if (!cells.contains(key(gauge.lon(), gauge.lat()))) {
                cells.addAll(trace(key(gauge.lon(), gauge.lat())));
            }
        }
    }

    private static long key(double lon, double lat) {
        long row = (long) ((lat + 90) * CELLS);
        return row * ROW + (long) (Angles.wrap360(lon + 180) * CELLS);
    }

    private Set<Long> trace(long start) {
        Set<Long> seen = new HashSet<>();
        Queue<Long> front = new ArrayDeque<>(List.of(start));
        for (int reach = NEAR; !front.isEmpty() && seen.size() <= MOST_CELLS; reach = 1) {
            long cell = front.remove();
            for (int k = 0; k < (2 * reach + 1) * (2 * reach + 1); k++) {
                long next = cell + (k / (2 * reach + 1) - reach) * ROW + k % (2 * reach + 1) - reach;
                long row = next / ROW;
                if (seen.add(next) && beneath.isLake((next % ROW + 0.5) / CELLS - 180, (row + 0.5) / CELLS - 90)) {
                    front.add(next);
                }
            }
        }
        return front.isEmpty() ? seen : Set.of();
    }

    @Override
    public boolean isAssumed(double lon, double lat) {
        return cells.contains(key(lon, lat)) && !beneath.isSurveyed(lon, lat) && beneath.isLake(lon, lat);
    }

    @Override
    public double depth(double lon, double lat) {
        double depth = beneath.depth(lon, lat);
        return Double.isNaN(depth) && isAssumed(lon, lat) ? DEPTH : depth;
    }

    @Override
    public boolean crosses(Box box) {
        long width = (long) (box.width() * CELLS) + 1;
        for (long west = key(box.west(), box.south()); west <= key(box.west(), box.north()); west += ROW) {
            if (!cells.subSet(west, true, west + width, true).isEmpty()) {
                return true;
            }
        }
        return beneath.crosses(box);
    }

    @Override
    public double cell(double lon, double lat) {
        return beneath.cell(lon, lat);
    }

    @Override
    public double detail(Box box) {
        return beneath.detail(box);
    }

    @Override
    public boolean isLake(double lon, double lat) {
        return beneath.isLake(lon, lat);
    }

    @Override
    public boolean isSurveyed(double lon, double lat) {
        return beneath.isSurveyed(lon, lat);
    }

    @Override
    public boolean drowns(double lon, double lat) {
        return beneath.drowns(lon, lat);
    }

    @Override
    public Optional<Box> survey() {
        return beneath.survey();
    }
}
