package org.cotidal.engine.gravity;

import java.util.OptionalDouble;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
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
 * into account. All that the gravity model leaves out of the geoid, above its degree, ends up in the topography;
 * the EstimateGeoid process then filters it out.
 *
 * @param w0 the potential of the geoid: the estimate, or the value given
 * @param degree of the ellipsoidal series
 * @param topography with the mean sea level's error, to which the gravity model's is not added
 */
public record MarineGeoid(double w0, W0Estimate estimate, int degree, SurfaceField topography, SurfaceField geoid) {
    /** The most nodes that W0 is averaged over: a global grid of 1/16 degree. A finer one is thinned. */
    private static final double MOST_NODES = 1 << 24;

    /** The surfaces come on the lattice and in the conventions of the model's mean sea level. */
    public static MarineGeoid of(
            TideModel model,
            GravityModel gravity,
            SeaArea area,
            Weighting weighting,
            OptionalDouble givenW0,
            Progress progress) {
        Surfaces found = addedTo(model, gravity, area, weighting, givenW0, progress);
        return new MarineGeoid(
                found.w0(),
                found.estimate(),
                found.degree(),
                found.model().surface(Surface.SST),
                found.model().surface(Surface.GEOID));
    }

    /** The same figures, and the model with its topography and geoid, which are computed as they are read. */
    public record Surfaces(double w0, W0Estimate estimate, int degree, TideModel model) {}

    /** As {@link #of}, without holding any surface whole. */
    public static Surfaces addedTo(
            TideModel model,
            GravityModel gravity,
            SeaArea area,
            Weighting weighting,
            OptionalDouble givenW0,
            Progress progress) {
        TiledGrid level = model.tiles(Surface.MSL);
        Ellipsoid ellipsoid = model.conventions().ellipsoid();
        HeightConversion toMean = HeightConversion.of(model.conventions(), ellipsoid, TideSystem.MEAN);
        gravity.requireWholeField();
        int stride = (int) Math.ceil(Math.sqrt(level.lattice().size() / MOST_NODES));
        Limit.checkMemory(
                2.0 * Float.BYTES * level.lattice().size() / stride / stride
                        + 5 * Coefficients.bytes(gravity.coefficients().degree()),
                "The geoid of this model");
        EllipsoidalSeries series = EllipsoidalSeries.of(gravity, ellipsoid, progress.part(0, 0.2));
        SeaLevelPotential potential = new SeaLevelPotential(series);
        W0Estimate estimate = W0Estimate.of(
                excess(potential, level, stride, toMean, area, progress.part(0.2, 0.6)), area.maxLatitude(), weighting);
        if (givenW0.isEmpty() && estimate.points() < 2) {
            throw new InputException("The model has no mean sea level at sea within maxLatitude, and deeper than"
                    + " minDepth where there is a bathymetry, so W0 cannot be estimated. Widen them, or give w0.");
        }
        double w0 = givenW0.orElse(estimate.w0());
        GeoidStrips strips = new GeoidStrips(
                level, (rows, part) -> Geoid.heights(potential, w0, rows, toMean, part), progress.part(0.6, 1));
        return new Surfaces(
                w0,
                estimate,
                series.degree(),
                model.with(Surface.SST, strips::topography).with(Surface.GEOID, strips::geoid));
    }

    /** The potential on the sea less the conventional W0, which single precision can hold; NaN off the open sea. */
    private static Field excess(
            SeaLevelPotential potential,
            TiledGrid level,
            int stride,
            HeightConversion toMean,
            SeaArea area,
            Progress progress) {
        Lattice all = level.lattice();
        Lattice lattice = new Lattice(
                all.west(),
                all.south(),
                stride * all.lonStep(),
                stride * all.latStep(),
                (all.columns() - 1) / stride + 1,
                (all.rows() - 1) / stride + 1);
        float[] excess = new float[lattice.size()];
        potential.forEachRow(lattice, progress, "Computing the potential on the sea", (levels, row) -> {
            GridCursor sea = level.cursor();
            double lat = lattice.lat(row);
            double shift = toMean.shift(lat);
            for (int column = 0; column < lattice.columns(); column++) {
                excess[lattice.index(column, row)] = area.isOpenSea(lattice.lon(column), lat)
                        ? (float) (levels.potential(column, sea.node(0, stride * column, stride * row) + shift)
                                - Geoid.CONVENTIONAL_W0)
                        : Float.NaN;
            }
        });
        return new Field(lattice, excess);
    }
}
