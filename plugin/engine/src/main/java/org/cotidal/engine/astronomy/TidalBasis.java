package org.cotidal.engine.astronomy;

import java.util.List;

/**
 * The time functions f cos(V + u) and f sin(V + u) of a list of waves. An instance serves one thread at a time.
 *
 * <p>No library function is called: exp(iV) is the nearest of 1,024 tabulated directions, turned by a short series,
 * and f exp(iu) comes from a table of cubics. The terms are within 1e-8 of the formulas, and depend on the time alone,
 * not on the calls that went before. Any order of times costs about the same.
 */
public final class TidalBasis {
    private static final int DIRECTIONS = 1024;
    private static final double STEP = 2 * Math.PI / DIRECTIONS;
    private static final double[] CIRCLE = circle();

    /** Adding this rounds a number to a whole one, and leaves that in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private final NodalCorrection[] corrections;
    private final double[][] pages;

    /** V at the epoch, and its change in a second, in steps of the table. */
    private final double[] starts;

    private final double[] rates;
    private int page = Integer.MIN_VALUE;

    public TidalBasis(List<Constituent> waves) {
        corrections = new NodalCorrection[waves.size()];
        pages = new double[waves.size()][];
        starts = new double[waves.size()];
        rates = new double[waves.size()];
        for (int k = 0; k < starts.length; k++) {
            Constituent wave = waves.get(k);
            corrections[k] = wave.nodal();
            starts[k] = wave.argument().atEpoch() * DIRECTIONS / 360;
            rates[k] = wave.speed() * DIRECTIONS / (360 * Times.HOUR);
        }
    }

    /**
     * Writes the cosine term of wave k to {@code terms[offset + 2k]} and its sine term after it. They multiply the
     * wave's in-phase part H cos g and its quadrature part H sin g.
     */
    public void evaluate(double seconds, double[] terms, int offset) {
        double cells = seconds * (1 / NodalCorrection.CELL_SECONDS);
        double nearestCell = cells + ROUNDER;
        int cell = (int) Double.doubleToRawLongBits(nearestCell);
        double x = cells - (nearestCell - ROUNDER);
        if (Math.floorDiv(cell, NodalCorrection.CELLS_A_PAGE) != page) {
            turnTo(Math.floorDiv(cell, NodalCorrection.CELLS_A_PAGE));
        }
        int at = (cell & (NodalCorrection.CELLS_A_PAGE - 1)) * NodalCorrection.CELL_LENGTH;
        double[] last = CIRCLE;
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < starts.length; k++) {
            double[] cubics = pages[k];
            if (cubics != last) {
                last = cubics;
                real = cubics[at] + x * (cubics[at + 1] + x * (cubics[at + 2] + x * cubics[at + 3]));
                imaginary = cubics[at + 4] + x * (cubics[at + 5] + x * (cubics[at + 6] + x * cubics[at + 7]));
            }
            double steps = starts[k] + rates[k] * seconds;
            double nearest = steps + ROUNDER;
            int direction = 2 * ((int) Double.doubleToRawLongBits(nearest) & (DIRECTIONS - 1));
            double rest = steps - (nearest - ROUNDER);
            double restCos = 1 - rest * rest * (STEP * STEP / 2);
            double restSin = rest * (STEP - rest * rest * (STEP * STEP * STEP / 6));
            double cos = CIRCLE[direction] * restCos - CIRCLE[direction + 1] * restSin;
            double sin = CIRCLE[direction] * restSin + CIRCLE[direction + 1] * restCos;
            terms[offset + 2 * k] = real * cos - imaginary * sin;
            terms[offset + 2 * k + 1] = real * sin + imaginary * cos;
        }
    }

    private void turnTo(int number) {
        for (int k = 0; k < pages.length; k++) {
            pages[k] = corrections[k].page(number);
        }
        page = number;
    }

    private static double[] circle() {
        double[] circle = new double[2 * DIRECTIONS];
        for (int i = 0; i < DIRECTIONS; i++) {
            circle[2 * i] = Math.cos(i * STEP);
            circle[2 * i + 1] = Math.sin(i * STEP);
        }
        return circle;
    }
}
