package org.cotidal.engine.gravity;

import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/** The heights of a level surface of a gravity model, on a lattice. Land is included, as if it had no mass above it. */
public final class Geoid {
    /** The potential of the International Height Reference System (IAG Resolution 1, 2015), m2/s2. */
    public static final double CONVENTIONAL_W0 = 62_636_853.4;

    private Geoid() {}

    /**
     * The surface to take from sea heights before a fit, and to add to the result: the geoid of {@link
     * #CONVENTIONAL_W0}. What is restored is what was removed, so here an unknown ellipsoid or tide system does no harm.
     */
    public static Field reference(GravityModel model, Lattice lattice, Conventions conventions, Progress progress) {
        Conventions known = new Conventions(
                conventions.reference(),
                conventions.ellipsoid() == Ellipsoid.UNKNOWN ? Ellipsoid.WGS84 : conventions.ellipsoid(),
                conventions.tideSystem() == TideSystem.UNKNOWN ? TideSystem.MEAN : conventions.tideSystem(),
                conventions.tide());
        GravityModel stated = model.tideSystem() == TideSystem.UNKNOWN ? model.withTideSystem(TideSystem.FREE) : model;
        return heights(stated, CONVENTIONAL_W0, lattice, known, progress);
    }

    /** The surface of potential {@code w0}, in metres above the ellipsoid and in the tide system of the conventions. */
    public static Field heights(
            GravityModel model, double w0, Lattice lattice, Conventions conventions, Progress progress) {
        model.requireWholeField();
        HeightConversion toMean = HeightConversion.of(conventions, conventions.ellipsoid(), TideSystem.MEAN);
        SeaLevelPotential potential = new SeaLevelPotential(new SphericalSeries(model, conventions.ellipsoid()));
        return heights(potential, w0, lattice, toMean, progress);
    }

    static Field heights(
            SeaLevelPotential potential, double w0, Lattice lattice, HeightConversion toMean, Progress progress) {
        Limit.checkMemory((double) Float.BYTES * lattice.size(), "A geoid at this resolution");
        float[] heights = new float[lattice.size()];
        potential.forEachRow(lattice, progress, "Computing the geoid", (levels, row) -> {
            double shift = toMean.shift(lattice.lat(row));
            for (int column = 0; column < lattice.columns(); column++) {
                heights[row * lattice.columns() + column] = (float) (levels.height(column, w0) - shift);
            }
        });
        return new Field(lattice, heights);
    }
}
