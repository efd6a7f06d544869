package org.cotidal.engine.orthonormal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.astronomy.Constituent;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of an orthonormal fit.
 *
 * @param degree the degree used; for stations, the least used for any wave
 * @param conditionNumber that of the Gram matrix at this degree
 * @param observations the heights or stations used, with those of the earlier sums
 * @param start the time of the first height; null for stations
 * @param residualRms the weighted RMS of what the fit leaves, metres; for stations, the root sum square over the waves
 * @param varianceFactor the squared residuals over those that the weights expect; the errors are scaled by it
 * @param dropped how many observations were left out, by cause, in reading or in fitting
 */
public record OrthonormalSummary(
        int degree,
        double conditionNumber,
        int unknowns,
        List<Constituent> constituents,
        long observations,
        @Nullable Instant start,
        @Nullable Instant end,
        double residualRms,
        double varianceFactor,
        Map<String, Long> dropped,
        List<String> formats,
        List<String> warnings) {}
