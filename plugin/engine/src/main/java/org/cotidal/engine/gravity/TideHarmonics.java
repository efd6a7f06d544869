package org.cotidal.engine.gravity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.spectral.SurfaceHarmonics;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The waves of a model as spherical harmonics.
 *
 * @param seaCovered the share of the sea's area in which the first wave has a value; the rest counts as zero
 */
public record TideHarmonics(Map<Constituent, WaveHarmonics> waves, double seaCovered) {
    /** The degree of the IERS's own file. */
    private static final int STANDARD_DEGREE = 100;

    /**
     * Expands the waves, one in memory at a time.
     *
     * @param degree null for {@value #STANDARD_DEGREE}, or as much of it as the grid holds
     * @param land where the tide is zero, whatever the model holds there
     */
    public static TideHarmonics of(
            TideModel model, List<Constituent> waves, @Nullable Integer degree, LandMask land, Progress progress) {
        if (waves.isEmpty()) {
            throw new InputException("The model has no waves.");
        }
        if (degree != null) {
            Limit.DEGREE.check(degree, "degree");
            Limit.checkMemory(2 * waves.size() * Coefficients.bytes(degree), "An expansion to degree " + degree);
        }
        Map<Constituent, WaveHarmonics> expanded = new LinkedHashMap<>();
        int chosen = 0;
        double covered = 0;
        for (int i = 0; i < waves.size(); i++) {
            TiledGrid field = model.tiles(waves.get(i));
            int finest = (int) Math.round(180
                            / Math.max(
                                    field.lattice().lonStep(), field.lattice().latStep()))
                    - 1;
            if (i == 0) {
                chosen = degree != null ? degree : Math.min(finest, STANDARD_DEGREE);
                covered = seaCovered(field.cursor(), land);
            }
            if (chosen > finest) {
                throw new InputException(
                        "degree: the grid of " + waves.get(i) + " can hold degree " + finest + " at most.");
            }
            Progress part = progress.part((double) i / waves.size(), (i + 1.0) / waves.size());
            expanded.put(
                    waves.get(i),
                    new WaveHarmonics(
                            SurfaceHarmonics.analyse(field, 0, land, chosen, part.part(0, 0.5)),
                            SurfaceHarmonics.analyse(field, 1, land, chosen, part.part(0.5, 1))));
        }
        return new TideHarmonics(expanded, covered);
    }

    private static double seaCovered(GridCursor wave, LandMask land) {
        Field held = Field.of(
                Lattice.cells(Box.WORLD, 1),
                (lon, lat) -> land.isLand(lon, lat) ? Double.NaN : Double.isNaN(wave.at(0, lon, lat)) ? 0 : 1);
        return SpatialMean.Sums.of(held, 90, Weighting.AREA).mean();
    }
}
