package org.cotidal.engine.internal.datums;

import java.time.Instant;
import java.util.Map;

/**
 * The datums of a record's own high and low waters, as users get them. Errors are standard errors.
 *
 * @param start when the turns that were counted begin, and {@code end} when they end
 * @param days how much of that period is left between the gaps
 * @param msl this and the other five are metres above the record's zero
 * @param errors how far each of the six may lie from its mean over 19 years about the record
 * @param reduced the five over the {@code epoch}, in metres above mean sea level
 */
public record RecordDatums(
        Instant start,
        Instant end,
        double days,
        int highs,
        int lows,
        double msl,
        double mllw,
        double mlw,
        double mtl,
        double mhw,
        double mhhw,
        Map<String, Double> errors,
        String epoch,
        Map<String, Double> reduced,
        Map<String, Double> reducedErrors) {}
