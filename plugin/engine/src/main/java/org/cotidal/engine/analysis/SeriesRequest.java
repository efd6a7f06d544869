package org.cotidal.engine.analysis;

import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/**
 * What to analyse out of a record, and how.
 *
 * @param box keeps only the heights within it; null for all
 * @param station keeps only the heights of this gauge or mission; null for all
 * @param start the first time kept, seconds; may be infinite
 * @param end the last time kept
 * @param weighted whether heights are weighted by their stated standard errors
 * @param plotted whether the report carries the heights and the fit
 */
public record SeriesRequest(
        @Nullable Box box,
        @Nullable String station,
        double start,
        double end,
        WaveChoice waves,
        boolean trend,
        boolean weighted,
        boolean robust,
        boolean plotted) {}
