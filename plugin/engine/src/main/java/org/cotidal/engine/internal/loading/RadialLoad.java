package org.cotidal.engine.internal.loading;

import org.cotidal.engine.Progress;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.spectral.SurfaceHarmonics;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * The rise of the ground under one wave, by spherical harmonics.
 *
 * <p>A geocentric tide holds that rise already, and is parted from it by iteration (Cartwright and Ray 1991, J. Geophys.
 * Res. 96, 16897-16912): the load of the tide less the last estimate is the next estimate.
 */
final class RadialLoad {
    /** No load is over 0.11 of its tide, but the 0.24 of degree 1 in the frame CM. So these leave under 0.02 mm. */
    private static final int ROUNDS = 3;

    /** Degrees: the cells of the rounds. What they miss is about 1 % of the tide, and its own load 1 % of that. */
    private static final double ROUND_STEP = 1;

    /** That of sea water, kg/m3, as the IERS Conventions take it for harmonics, and so our exported ones. */
    private static final double DENSITY = 1025;

    private RadialLoad() {}

    /** The load at the nodes of a lattice. */
    static WaveField of(Cells cells, Origin frame, Lattice lattice, Progress progress) {
        Cells coarse = cells.in(Lattice.cells(Box.WORLD, ROUND_STEP));
        return new WaveField(
                part(cells, coarse, 0, frame, lattice, progress.part(0, 0.5)),
                part(cells, coarse, 1, frame, lattice, progress.part(0.5, 1)),
                null);
    }

    private static Field part(Cells cells, Cells coarse, int part, Origin frame, Lattice lattice, Progress progress) {

        Field load = new Field(coarse.lattice(), new float[coarse.lattice().size()]);
        for (int round = 0; round < ROUNDS && isAny(coarse.geocentric()); round++) {
            load = under(coarse, less(load, coarse, part), frame, coarse.lattice(), progress.silent());
        }
        return under(cells, less(load, cells, part), frame, lattice, progress);
    }

    /** A part of the heights, less a load where they are geocentric. */
    private static float[] less(Field load, Cells cells, int part) {
        Lattice lattice = cells.lattice();
        float[] ocean = cells.parts()[part].clone();
        for (int cell = 0; cell < ocean.length; cell++) {
            float share = cells.geocentric()[cell];
            if (share > 0) {
                ocean[cell] -= (float)
                        (share * load.at(lattice.lon(cell % lattice.columns()), lattice.lat(cell / lattice.columns())));
            }
        }
        return ocean;
    }

    private static boolean isAny(float[] shares) {
        for (float share : shares) {
            if (share > 0) {
                return true;
            }
        }
        return false;
    }

    private static Field under(Cells cells, float[] ocean, Origin frame, Lattice lattice, Progress progress) {
        int degree = cells.lattice().rows() - 1;
        cells.conserve(ocean);
        Coefficients water = SurfaceHarmonics.analyse(
                new Field(cells.lattice(), ocean), LandMask.NONE, degree, progress.part(0, 0.5));
        Coefficients ground = new Coefficients(degree);
        for (int n = 1; n <= degree; n++) {
            double h = LoveNumbers.of(n).h() - (n == 1 && frame == Origin.CM ? 1 : 0);
            double factor = 4 * Math.PI * DENSITY * Green.BULK * h / (2 * n + 1);
            for (int m = 0; m <= n; m++) {
                ground.add(n, m, factor * water.cosine(n, m), factor * water.sine(n, m));
            }
        }
        return SurfaceHarmonics.synthesise(ground, lattice, progress.part(0.5, 1));
    }
}
