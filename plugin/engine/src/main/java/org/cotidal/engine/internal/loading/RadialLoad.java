package org.cotidal.engine.internal.loading;

import org.cotidal.engine.Progress;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.spectral.SurfaceHarmonics;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * The rise of the ground under one wave, by spherical harmonics, in the frame CE.
 *
 * <p>A geocentric tide holds that rise already, and is parted from it by iteration (Cartwright and Ray 1991, J. Geophys.
 * Res. 96, 16897-16912): the load of the tide less the last estimate is the next estimate.
 */
final class RadialLoad {
    /** No degree's load is over 0.11 of its tide, so 3 rounds and the last sum leave 0.01 mm of a 10 cm load. */
    private static final int ROUNDS = 3;

    /** The rounds stop at this degree. What they miss is under 0.015 of the tide, and its own load 0.015 of that. */
    private static final int ROUND_DEGREE = 120;

    private RadialLoad() {}

    /** The load at the nodes of a lattice. */
    static WaveField of(Cells cells, Lattice lattice, Progress progress) {
        return new WaveField(
                part(cells, cells.parts()[0], lattice, progress.part(0, 0.5)),
                part(cells, cells.parts()[1], lattice, progress.part(0.5, 1)),
                null);
    }

    private static Field part(Cells cells, float[] heights, Lattice lattice, Progress progress) {
        float[] geocentric = cells.geocentric();
        float[] ocean = heights.clone();
        for (int round = 0; round < ROUNDS && isAny(geocentric); round++) {
            float[] load = under(cells, ocean, ROUND_DEGREE, cells.lattice(), progress.silent())
                    .values();
            for (int cell = 0; cell < ocean.length; cell++) {
                ocean[cell] = heights[cell] - geocentric[cell] * load[cell];
            }
        }
        return under(cells, ocean, cells.lattice().rows() - 1, lattice, progress);
    }

    private static boolean isAny(float[] shares) {
        for (float share : shares) {
            if (share > 0) {
                return true;
            }
        }
        return false;
    }

    private static Field under(Cells cells, float[] ocean, int degree, Lattice lattice, Progress progress) {
        cells.conserve(ocean);
        Coefficients water = SurfaceHarmonics.analyse(
                new Field(cells.lattice(), ocean), LandMask.NONE, degree, progress.part(0, 0.5));
        Coefficients ground = new Coefficients(degree);
        for (int n = 1; n <= degree; n++) {
            double factor = 4 * Math.PI * Green.SCALE * LoveNumbers.of(n).h() / (2 * n + 1);
            for (int m = 0; m <= n; m++) {
                ground.add(n, m, factor * water.cosine(n, m), factor * water.sine(n, m));
            }
        }
        return SurfaceHarmonics.synthesise(ground, lattice, progress.part(0.5, 1));
    }
}
