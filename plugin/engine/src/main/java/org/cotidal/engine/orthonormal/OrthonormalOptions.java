package org.cotidal.engine.orthonormal;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.jspecify.annotations.Nullable;

/**
 * What an orthonormal fit is to do.
 *
 * @param degree the highest degree wanted; the fit lowers it to what the observations can carry
 * @param waves the waves, each of which must be separable; empty for those of the paper's nine that are, or for the
 *     waves that at least half of the stations have
 * @param box the area whose observations are used and gridded; null for all
 * @param reference a surface, such as a geoid, that is taken off the heights and put back in the mean sea level. It
 *     must be in their conventions, and is best given on {@link OrthonormalFit#REFERENCE_LATTICE}
 * @param robust whether to find outliers and leave them out, which takes two more readings of the source
 * @param land what the covered area may not spread across
 */
public record OrthonormalOptions(
        int degree,
        List<Constituent> waves,
        @Nullable Box box,
        @Nullable Field reference,
        boolean robust,
        LandMask land) {

    /** The paper's degree. */
    public static final int STANDARD_DEGREE = 13;

    public OrthonormalOptions {
        waves = List.copyOf(waves);
    }

    /** A fit of the whole record, with no reference surface, that keeps every height. */
    public OrthonormalOptions(int degree, List<Constituent> waves, LandMask land) {
        this(degree, waves, null, null, false, land);
    }
}
