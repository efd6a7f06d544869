package org.cotidal.engine.gravity;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.PermanentTide;
import org.cotidal.engine.spectral.Parallels;
import org.cotidal.engine.spectral.RowSynthesis;
import org.cotidal.engine.spectral.Spectra;
import org.cotidal.engine.sphere.Lattice;

/**
 * The mean-tide gravity potential within a few hundred metres of the ellipsoid, at the nodes of a lattice.
 *
 * <p>A harmonic series is cheap only along a whole parallel at one height, and the sea is at another height at every
 * node. So attraction, centrifugal potential and permanent tide are summed on three shells, 100 m apart, and at each
 * node a parabola in height runs through the three values. Between the shells it errs by under 0.0001 m2/s2.
 */
final class SeaLevelPotential {
    /** The Earth's rate of rotation, radians a second (GRS80). */
    private static final double ROTATION = 7.292115e-5;

    private static final double SPACING = 100;

    private final GravitySeries series;
    private final List<Shell> shells;
    private final List<Function<double[], Spectra>> sums;

    SeaLevelPotential(GravitySeries series) {
        this.series = series;
        shells = Stream.of(-SPACING, 0.0, SPACING)
                .map(offset -> Shell.above(series.ellipsoid(), offset))
                .toList();
        sums = shells.stream().map(series::on).toList();
    }

    /** Hands every row of the lattice to {@code action}, from several threads. A row is valid during that call only. */
    void forEachRow(Lattice lattice, Progress progress, String task, ObjIntConsumer<Row> action) {
        double[] latitudes = IntStream.range(0, lattice.rows())
                .mapToDouble(row -> series.ellipsoid().reducedLatitude(lattice.lat(row)))
                .toArray();
        Workers.forEach(Parallels.blocks(lattice.rows()), progress, task, block -> {
            double[] reduced = Parallels.block(latitudes, block);
            List<Spectra> spectra = sums.stream().map(sum -> sum.apply(reduced)).toList();
            RowSynthesis synthesis = new RowSynthesis(series.degree(), lattice);
            double[][] potentials = new double[shells.size()][lattice.columns()];
            for (int i = 0; i < reduced.length; i++) {
                progress.checkCancelled();
                for (int level = 0; level < potentials.length; level++) {
                    synthesis.evaluate(spectra.get(level), i, potentials[level]);
                    complete(potentials[level], shells.get(level), reduced[i]);
                }
                double below = shells.get(0).heightAbove(shells.get(1), reduced[i]);
                double above = shells.get(2).heightAbove(shells.get(1), reduced[i]);
                action.accept(new Row(potentials, below, above), block * Parallels.BLOCK + i);
            }
        });
    }

    private void complete(double[] attraction, Shell shell, double reduced) {
        GravityModel model = series.model();
        double axial = shell.axial(reduced);
        double rest = Math.pow(ROTATION * axial, 2) / 2
                + PermanentTide.missingPotential(model.tideSystem(), axial, shell.north(reduced));
        double unit = model.gm() / model.radius();
        for (int column = 0; column < attraction.length; column++) {
            attraction[column] = unit * attraction[column] + rest;
        }
    }

    /** The potentials of one row at the heights {@code below}, 0 and {@code above}. */
    record Row(double[][] potentials, double below, double above) {
        /** The potential at a height above the ellipsoid. */
        double potential(int column, double height) {
            double curve = curve(column);
            return potentials[1][column] + height * (slope(column, curve) + height * curve);
        }

        /**
         * The height at which the potential is {@code level}: Bruns's formula with the vertical gradient of gravity
         * kept, which is the nonlinear form.
         */
        double height(int column, double level) {
            double curve = curve(column);
            double gravity = -slope(column, curve);
            double excess = potentials[1][column] - level;
            return 2 * excess / (gravity + Math.sqrt(gravity * gravity - 4 * curve * excess));
        }

        private double curve(int column) {
            double middle = potentials[1][column];
            return ((potentials[2][column] - middle) / above - (potentials[0][column] - middle) / below)
                    / (above - below);
        }

        private double slope(int column, double curve) {
            return (potentials[2][column] - potentials[1][column]) / above - curve * above;
        }
    }
}
