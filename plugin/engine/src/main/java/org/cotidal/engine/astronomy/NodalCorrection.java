package org.cotidal.engine.astronomy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The correction f exp(iu) of one wave: the product of its parents' formulas, conjugated for a parent that is
 * subtracted. It changes over years, so it is also offered as a table of cubics, twelve days each and within 1e-8 of
 * the formulas, whose pages are made on demand and shared by all threads.
 */
final class NodalCorrection {
    static final double CELL_SECONDS = 1 << 20;
    static final int CELLS_A_PAGE = 64;

    /** A cell holds the coefficients of 1, x, x^2 and x^3, real part then imaginary, for x from -1/2 to 1/2. */
    static final int CELL_LENGTH = 8;

    /** The pages kept, 136 years of them. */
    private static final int PAGES = 64;

    /** The cubics meet the formulas at the Chebyshev nodes. */
    private static final double OUTER = Math.cos(Math.PI / 8) / 2;

    private static final double INNER = Math.sin(Math.PI / 8) / 2;

    private static final AtomicReferenceArray<@Nullable Orbits> ORBITS = new AtomicReferenceArray<>(PAGES);

    private final List<Factor> factors;
    private final AtomicReferenceArray<@Nullable Page> pages = new AtomicReferenceArray<>(PAGES);

    NodalCorrection(List<Factor> factors) {
        this.factors = List.copyOf(factors);
    }

    List<Factor> factors() {
        return factors;
    }

    Phasor at(double seconds) {
        return at(NodalFormula.Orbit.at(seconds));
    }

    private Phasor at(NodalFormula.Orbit orbit) {
        Phasor product = Phasor.ONE;
        for (Factor factor : factors) {
            Phasor parent = factor.formula.at(orbit);
            for (int i = 0; i < Math.abs(factor.times); i++) {
                product = product.times(factor.times < 0 ? parent.conjugate() : parent);
            }
        }
        return product;
    }

    /** The cells from number {@code page * CELLS_A_PAGE} on; cell c is centred on {@code c * CELL_SECONDS}. */
    double[] page(int number) {
        int slot = Math.floorMod(number, PAGES);
        Page page = pages.get(slot);
        if (page == null || page.number != number) {
            page = new Page(number, tabulate(number));
            pages.set(slot, page);
        }
        return page.cells;
    }

    private double[] tabulate(int page) {
        double[] cells = new double[CELLS_A_PAGE * CELL_LENGTH];
        List<NodalFormula.Orbit> orbits = orbits(page);
        for (int cell = 0; cell < CELLS_A_PAGE; cell++) {
            Phasor a = at(orbits.get(4 * cell));
            Phasor b = at(orbits.get(4 * cell + 1));
            Phasor c = at(orbits.get(4 * cell + 2));
            Phasor d = at(orbits.get(4 * cell + 3));
            cubic(a.real(), b.real(), c.real(), d.real(), cells, cell * CELL_LENGTH);
            cubic(a.imaginary(), b.imaginary(), c.imaginary(), d.imaginary(), cells, cell * CELL_LENGTH + 4);
        }
        return cells;
    }

    /** The Moon's orbit at the four nodes of each cell of a page. It costs more than a correction, and all share it. */
    private static List<NodalFormula.Orbit> orbits(int page) {
        int slot = Math.floorMod(page, PAGES);
        Orbits kept = ORBITS.get(slot);
        if (kept == null || kept.number != page) {
            List<NodalFormula.Orbit> orbits = new ArrayList<>();
            for (int cell = 0; cell < CELLS_A_PAGE; cell++) {
                for (double node : new double[] {-OUTER, -INNER, INNER, OUTER}) {
                    orbits.add(NodalFormula.Orbit.at(((double) page * CELLS_A_PAGE + cell + node) * CELL_SECONDS));
                }
            }
            kept = new Orbits(page, orbits);
            ORBITS.set(slot, kept);
        }
        return kept.atNodes;
    }

    /** The cubic through four values at the nodes, from its even and odd parts. */
    private static void cubic(double a, double b, double c, double d, double[] cells, int at) {
        double spread = OUTER * OUTER - INNER * INNER;
        double innerEven = (c + b) / 2;
        double innerOdd = (c - b) / (2 * INNER);
        cells[at + 2] = ((d + a) / 2 - innerEven) / spread;
        cells[at + 3] = ((d - a) / (2 * OUTER) - innerOdd) / spread;
        cells[at] = innerEven - cells[at + 2] * INNER * INNER;
        cells[at + 1] = innerOdd - cells[at + 3] * INNER * INNER;
    }

    /** A formula taken a number of times; negative for a parent that is subtracted. */
    record Factor(NodalFormula formula, int times) {}

    private record Page(int number, double[] cells) {}

    private record Orbits(int number, List<NodalFormula.Orbit> atNodes) {}
}
