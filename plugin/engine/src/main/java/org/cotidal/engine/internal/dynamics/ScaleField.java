package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * A {@link Scale} that varies smoothly over some places, about a mean of one. Each cell of a lattice is estimated from
 * the energy in it and around it.
 */
final class ScaleField {
    /** A Gaussian of about one cell, at 0, 1 and 2 cells. */
    private static final double[] TAPER = {1, 0.65, 0.17};

    /** No place's scale lies more standard deviations than this above the mean, or one misfit could free a whole strait. */
    private static final double MOST_DOUBTS = 3;

    private final Lattice lattice;
    private final double doubt;
    private final double[] lons;
    private final double[] lats;
    private final double[] values;

    /** Starts at one, on cells of {@code step} metres over a box that holds the places. */
    ScaleField(Box box, double step, double doubt, double[] lons, double[] lats) {
        Lattice square = Lattice.cells(box, step / Sphere.DEGREE);
        int columns = (int)
                Math.max(1, Math.round(square.columns() * Math.cos(Math.toRadians((box.south() + box.north()) / 2))));
        double lonStep = box.width() / columns;
        lattice = new Lattice(
                box.west() + lonStep / 2, square.south(), lonStep, square.latStep(), columns, square.rows());
        this.doubt = doubt;
        this.lons = lons;
        this.lats = lats;
        values = new double[lons.length];
        Arrays.fill(values, 1);
    }

    double at(int place) {
        return values[place];
    }

    /** Takes the energy at each place. Only its pattern counts, not its overall ratio. */
    void update(Energy energy) {
        Energy.Total all = energy.total(place -> 1);
        double[] found = blur(place -> energy.found()[place]);
        double[] expected = blur(place -> energy.expected()[place]);
        double[] present = blur(place -> energy.expected()[place] * Math.log(values[place]));
        float[] factors = new float[lattice.size()];
        for (int cell = 0; cell < factors.length; cell++) {
            Scale scale = new Scale(0, doubt, expected[cell] > 0 ? present[cell] / expected[cell] : 0);
            factors[cell] = (float) scale.updated(new Energy.Total(found[cell], expected[cell]).beyond(all))
                    .log();
        }
        Field field = new Field(lattice, factors);
        for (int place = 0; place < values.length; place++) {
            double log = field.at(lons[place], lats[place]);
            values[place] = Double.isNaN(log) ? 1 : Math.exp(Math.min(log, MOST_DOUBTS * doubt));
        }
    }

    private double[] blur(IntToDoubleFunction amounts) {
        double[] cells = new double[lattice.size()];
        for (int place = 0; place < values.length; place++) {
            int cell = lattice.cell(lons[place], lats[place]);
            if (cell >= 0) {
                cells[cell] += amounts.applyAsDouble(place);
            }
        }
        double[] sums = new double[cells.length];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int j = 1 - TAPER.length; cells[cell] != 0 && j < TAPER.length; j++) {
                for (int i = 1 - TAPER.length; i < TAPER.length; i++) {
                    int other = lattice.index(cell % lattice.columns() + i, cell / lattice.columns() + j);
                    if (other >= 0) {
                        sums[other] += TAPER[Math.abs(i)] * TAPER[Math.abs(j)] * cells[cell];
                    }
                }
            }
        }
        return sums;
    }
}
