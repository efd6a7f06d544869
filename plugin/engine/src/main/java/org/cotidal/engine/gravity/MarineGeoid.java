package org.cotidal.engine.gravity;

import java.util.OptionalDouble;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * W0, sea surface topography and the geoid from a mean sea level and a gravity model, after Ardalan and
 * Hashemi-Farahani: the ellipsoidal-harmonic series gives the potential at each node of the mean sea level; its mean is
 * W0; the nonlinear Bruns formula turns what is left into topography; and the geoid is the sea level less that.
 *
 * <p>Unlike theirs, the topography is positive where the sea stands above the geoid, and the permanent tide is taken
 * into account. All that the gravity model leaves out of the geoid, above its degree, ends up in the topography.
 *
 * @param w0 the potential of the geoid: the estimate, or the value given
 * @param degree of the ellipsoidal series
 * @param topography with the mean sea level's error, to which the gravity model's is not added
 */
public record MarineGeoid(double w0, W0Estimate estimate, int degree, SurfaceField topography, SurfaceField geoid) {
    /** The surfaces come on the lattice and in the conventions of the model's mean sea level. */
    public static MarineGeoid of(
            TideModel model,
            GravityModel gravity,
            SeaArea area,
            Weighting weighting,
            OptionalDouble givenW0,
            Progress progress) {
        SurfaceField level = model.surface(Surface.MSL);
        Ellipsoid ellipsoid = model.conventions().ellipsoid();
        HeightConversion toMean = HeightConversion.of(model.conventions(), ellipsoid, TideSystem.MEAN);
        gravity.requireWholeField();
        Lattice lattice = level.lattice();
        Limit.checkMemory(
                4.0 * Float.BYTES * lattice.size()
                        + 5 * Coefficients.bytes(gravity.coefficients().degree()),
                "The geoid of this model");
        EllipsoidalSeries series = EllipsoidalSeries.of(gravity, ellipsoid, progress.part(0, 0.2));
        SeaLevelPotential potential = new SeaLevelPotential(series);
        W0Estimate estimate = W0Estimate.of(
                excess(potential, level.height(), toMean, area, progress.part(0.2, 0.6)),
                area.maxLatitude(),
                weighting);
        if (givenW0.isEmpty() && estimate.points() < 2) {
            throw new InputException("The model has no mean sea level at sea within maxLatitude, and deeper than"
                    + " minDepth where there is a bathymetry, so W0 cannot be estimated. Widen them, or give w0.");
        }
        double w0 = givenW0.orElse(estimate.w0());
        float[] geoid = Geoid.heights(potential, w0, lattice, toMean, progress.part(0.6, 1))
                .values();
        float[] topography = new float[geoid.length];
        for (int i = 0; i < geoid.length; i++) {
            topography[i] = level.height().values()[i] - geoid[i];
            geoid[i] = Float.isNaN(topography[i]) ? Float.NaN : geoid[i];
        }
        return new MarineGeoid(
                w0,
                estimate,
                series.degree(),
                new SurfaceField(new Field(lattice, topography), level.error()),
                new SurfaceField(new Field(lattice, geoid), null));
    }

    /** The potential on the sea less the conventional W0, which single precision can hold; NaN off the open sea. */
    private static Field excess(
            SeaLevelPotential potential, Field level, HeightConversion toMean, SeaArea area, Progress progress) {
        Lattice lattice = level.lattice();
        float[] excess = new float[lattice.size()];
        potential.forEachRow(lattice, progress, "Computing the potential on the sea", (levels, row) -> {
            double lat = lattice.lat(row);
            double shift = toMean.shift(lat);
            for (int column = 0; column < lattice.columns(); column++) {
                excess[lattice.index(column, row)] = area.isOpenSea(lattice.lon(column), lat)
                        ? (float) (levels.potential(column, level.node(column, row) + shift) - Geoid.CONVENTIONAL_W0)
                        : Float.NaN;
            }
        });
        return new Field(lattice, excess);
    }
}
