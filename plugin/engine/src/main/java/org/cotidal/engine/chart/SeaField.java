package org.cotidal.engine.chart;

import java.util.BitSet;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * A field for drawing: smooth between its nodes, and reaching a coast that is finer than its cells.
 *
 * <p>Values are bicubic (Catmull-Rom). So that the stencil is whole at the coast, rings of empty nodes first take
 * the mean of their neighbours; land is never a zero. A place has a value if its own cell has one, or if that cell
 * holds some land and one of the four nodes around the place has one. Small cells were often masked by a coarser
 * coast than the one drawn, so one or two rings of them are filled wherever land is as near. Open sea that the field
 * leaves empty stays so.
 */
public final class SeaField {
    /** How many cells away a node can bear on a value. A window with this margin gives the whole field's values. */
    public static final int REACH = 6;

    /** The most places to each side of a cell's centre at which land is looked for. */
    private static final int PROBES = 6;

    /** Degrees between those places, at the least: smaller islands are seldom why a cell is empty. */
    private static final double PROBE_STEP = 1.0 / 12;

    /** Degrees that values are carried towards a coast: a quarter, and a little for rounding. */
    private static final double CARRY = 0.26;

    private static final int MOST_RINGS = 2;

    /** The margin of {@link #filled}: a stencil reaches two nodes beyond the outermost cell's centre. */
    private static final int MARGIN = 2;

    private final Field field;
    private final Lattice lattice;
    private final Land land;
    private final int width;
    private final float[] filled;
    private final int rings;
    private final BitSet coastal = new BitSet();

    public SeaField(Field field, LandMask land) {
        this(field, (Land) (lon, lat) -> land.share(lon, lat) > 0.5);
    }

    public SeaField(Field field, Land land) {
        this.field = field;
        this.land = land;
        lattice = field.lattice();
        width = lattice.columns() + 2 * MARGIN;
        rings = (int) Math.min(MOST_RINGS, CARRY / lattice.latStep());
        Field grown = grow(field);
        if (rings == MOST_RINGS) {
            grown = grow(grown);
        }
        for (int cell = 0; cell < lattice.size(); cell++) {
            if (Float.isNaN(field.values()[cell]) && !Float.isNaN(grown.values()[cell]) && nearLand(cell)) {
                coastal.set(cell);
            }
        }
        filled = withMargin(grow(rings == 0 ? grown : grow(grown)).values());
    }

    private boolean nearLand(int cell) {
        double lon = lattice.lon(cell % lattice.columns());
        double lat = lattice.lat(cell / lattice.columns());
        if (land.isLand(lon, lat)) {
            return true;
        }
        int reach = rings > 0 ? 2 * rings + 1 : (int) Math.min(PROBES, lattice.lonStep() / PROBE_STEP / 2);
        double cells = rings > 0 ? 0.5 : 1.0 / (2 * reach + 1);
        for (int north = -reach; north <= reach; north++) {
            for (int east = -reach; east <= reach; east++) {
                if (land.isLand(lon + east * lattice.lonStep() * cells, lat + north * lattice.latStep() * cells)) {
                    return true;
                }
            }
        }
        return false;
    }

    private Field grow(Field from) {
        float[] values = from.values().clone();
        for (int i = 0; i < values.length; i++) {
            if (Float.isNaN(values[i])) {
                int column = i % lattice.columns();
                int row = i / lattice.columns();
                double sum = 0;
                int weights = 0;
                for (int north = -1; north <= 1; north++) {
                    for (int east = -1; east <= 1; east++) {
                        double value = from.node(column + east, row + north);
                        if (!Double.isNaN(value)) {
                            int weight = east == 0 || north == 0 ? 2 : 1;
                            sum += weight * value;
                            weights += weight;
                        }
                    }
                }
                values[i] = (float) (sum / weights);
            }
        }
        return new Field(lattice, values);
    }

    /** The margin wraps where the lattice does, and elsewhere repeats the edge. */
    private float[] withMargin(float[] values) {
        int columns = lattice.columns();
        boolean wraps = lattice.wraps();
        float[] wider = new float[width * (lattice.rows() + 2 * MARGIN)];
        for (int row = -MARGIN; row < lattice.rows() + MARGIN; row++) {
            int from = Math.max(0, Math.min(lattice.rows() - 1, row)) * columns;
            int to = (row + MARGIN) * width + MARGIN;
            System.arraycopy(values, from, wider, to, columns);
            for (int out = 1; out <= MARGIN; out++) {
                wider[to - out] = values[from + (wraps ? Math.floorMod(-out, columns) : 0)];
                wider[to + columns - 1 + out] = values[from + (wraps ? (out - 1) % columns : columns - 1)];
            }
        }
        return wider;
    }

    /** The value at a place at sea; NaN on land, and where the field has none. */
    public double at(double lon, double lat) {
        double value = across(lon, lat);
        return Double.isNaN(value) || land.isLand(lon, lat) ? Double.NaN : value;
    }

    /** The same without the cut at the coast, for lines that will be cut there afterwards. */
    public double across(double lon, double lat) {
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        if (!(x >= -0.5 && x <= lattice.columns() - 0.5 && y >= -0.5 && y <= lattice.rows() - 0.5)) {
            return Double.NaN;
        }
        int own = Math.min(lattice.rows() - 1, (int) (y + 0.5)) * lattice.columns()
                + Math.min(lattice.columns() - 1, (int) (x + 0.5));
        int column = (int) (x + 1) - 1;
        int row = (int) (y + 1) - 1;
        if (Float.isNaN(field.values()[own])
                && (!coastal.get(own) || (rings == 0 && cornersWithValues(column, row) == 0))) {
            return Double.NaN;
        }
        int node = (row + MARGIN) * width + column + MARGIN;
        double east = x - column;
        return Field.cubic(
                alongRow(node - width, east),
                alongRow(node, east),
                alongRow(node + width, east),
                alongRow(node + 2 * width, east),
                y - row);
    }

    /** Whether all four nodes around a place have values, so that a feature there is not the filling's doing. */
    public boolean isSurrounded(double lon, double lat) {
        return cornersWithValues((int) Math.floor(lattice.column(lon)), (int) Math.floor(lattice.row(lat))) == 4;
    }

    private int cornersWithValues(int column, int row) {
        int count = 0;
        for (int corner = 0; corner < 4; corner++) {
            count += Double.isNaN(field.node(column + corner % 2, row + corner / 2)) ? 0 : 1;
        }
        return count;
    }

    private double alongRow(int node, double t) {
        return Field.cubic(filled[node - 1], filled[node], filled[node + 1], filled[node + 2], t);
    }
}
