package org.cotidal.engine.internal.sea;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/** One of the user's grids, laid over other depths. Those go on wherever the grid is empty, and beyond it. */
public final class SurveyedDepths implements Bathymetry {
    /** Metres: the water over a place that the user's shoreline floods and the grid shows as dry. */
    private static final double FLOODED = 0.1;

    /** Under a half, since a grid gives to the land its cells of creeks and drying banks, which the tide floods. */
    private static final double LEAST_WET = 0.35;

    private final Bathymetry beneath;
    private final Lattice lattice;
    private final float[] depths;
    private final Shore shoreline;

    private SurveyedDepths(Bathymetry beneath, Field grid, Shore shoreline) {
        this.beneath = beneath;
        lattice = grid.lattice();
        depths = grid.values();
        this.shoreline = shoreline;
    }

    /**
     * Lays grids over the depths inside a shore, the finest on top.
     *
     * @param lowWater how far the lowest tide lies below mean sea level, for grids that count from there
     *
     */
    public static Bathymetry over(Bathymetry beneath, Shore shore, DepthGrids grids, DoubleBinaryOperator lowWater) {
        Bathymetry all = beneath;
        for (int k = grids.grids().size() - 1; k >= 0; k--) {
            Field grid = grids.grids().get(k);
            all = new SurveyedDepths(all, grids.belowLowWater() ? raised(grid, lowWater) : grid, shore);
        }
        return all;
    }

    private static Field raised(Field grid, DoubleBinaryOperator lowWater) {
        Lattice cells = grid.lattice();
        Field offsets = Field.of(
                Lattice.cells(cells.extent(), Math.max(cells.extent().width(), cells.rows() * cells.latStep()) / 100),
                lowWater);
        float[] values = grid.values().clone();
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] += (float) offsets.at(cells.lon(cell % cells.columns()), cells.lat(cell / cells.columns()));
        }
        return new Field(cells, values);
    }

    private double own(double lon, double lat) {
        int cell = lattice.cell(lon, lat);
        return cell < 0 ? Double.NaN : depths[cell];
    }

    @Override
    public double depth(double lon, double lat) {
        double own = own(lon, lat);
        if (Double.isNaN(own)) {
            return beneath.depth(lon, lat);
        }
        if (shoreline.isOwn(lon, lat)) {
            return shoreline.isLand(lon, lat) ? Double.NaN : Math.max(FLOODED, own);
        }
        return rounded(own, lon, lat);
    }

    /**
     * The depth at a place whose own cell has this one. It is water if enough of the four cells around it are, by bilinear weights.
     * That cuts the corners off the coast, and neither closes a channel nor opens a spit.
     */
    private double rounded(double own, double lon, double lat) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        int pattern = 0;
        double wet = 0;
        double sum = 0;
        for (int k = 0; k < 4; k++) {
            int column = (int) Math.floor(x) + k % 2;
            int row = (int) Math.floor(y) + k / 2;
            int cell = lattice.index(column, row);
            double depth = cell < 0 || Float.isNaN(depths[cell]) ? own : depths[cell];
            double weight = depth > 0 ? (1 - Math.abs(x - column)) * (1 - Math.abs(y - row)) : 0;
            pattern |= depth > 0 ? 1 << k : 0;
            wet += weight;
            sum += weight * depth;
        }
        // Where two dry cells touch corners they may be a spit, which must hold.
        return wet > (pattern == 0b0110 || pattern == 0b1001 ? 0.5 : LEAST_WET) ? sum / wet : Double.NaN;
    }

    @Override
    public double cell(double lon, double lat) {
        return Double.isNaN(own(lon, lat)) ? beneath.cell(lon, lat) : lattice.latStep() * Sphere.DEGREE;
    }

    @Override
    public boolean isSurveyed(double lon, double lat) {
        return !Double.isNaN(own(lon, lat)) || beneath.isSurveyed(lon, lat);
    }

    @Override
    public boolean drowns(double lon, double lat) {
        return !isLand(lon, lat) && shoreline.isLand(lon, lat);
    }

    @Override
    public boolean isLake(double lon, double lat) {
        return isLand(lon, lat) && beneath.isLake(lon, lat);
    }

    @Override
    public Optional<Box> survey() {
        return beneath.survey().or(() -> Optional.of(lattice.extent()));
    }

    @Override
    public boolean crosses(Box box) {
        if (shoreline.ownCrosses(box)) {
            return true;
        }
        int west = (int) Math.floor(lattice.column(box.west() + box.width() / 2) - box.width() / 2 / lattice.lonStep());
        int east = west + 1 + (int) Math.ceil(box.width() / lattice.lonStep());
        int south = (int) Math.floor(lattice.row(box.south()));
        int north = (int) Math.ceil(lattice.row(box.north()));
        boolean empty = lattice.index(west, south) < 0 || lattice.index(east, north) < 0;
        boolean wet = false;
        boolean dry = false;
        int last = lattice.wraps() ? east : Math.min(lattice.columns() - 1, east);
        for (int row = Math.max(0, south); row <= Math.min(lattice.rows() - 1, north) && !(wet && dry); row++) {
            for (int column = lattice.wraps() ? west : Math.max(0, west); column <= last; column++) {
                float depth = depths[lattice.index(column, row)];
                wet |= depth > 0;
                dry |= depth <= 0;
                empty |= Float.isNaN(depth);
            }
        }
        if (!empty || (wet && dry)) {
            return wet && dry;
        }
        return beneath.crosses(box)
                || (beneath.isLand(box.west() + box.width() / 2, (box.south() + box.north()) / 2) ? wet : dry);
    }

    @Override
    public double detail(Box box) {
        Box grid = lattice.extent();
        double apart = Math.abs(Angles.wrap180(box.west() + box.width() / 2 - grid.west() - grid.width() / 2));
        if (box.south() > grid.north() || box.north() < grid.south() || apart > (box.width() + grid.width()) / 2) {
            return beneath.detail(box);
        }
        double narrowing = Math.cos(Math.toRadians((box.south() + box.north()) / 2));
        return Math.min(
                beneath.detail(box), Sphere.DEGREE * Math.min(lattice.latStep(), narrowing * lattice.lonStep()));
    }
}
