package org.cotidal.engine.analysis;

import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Corrections;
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
 * @param extremes whether the heights are high and low waters; null to tell from their times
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
        boolean plotted,
        Checks checks,
        Corrections corrections,
        @Nullable Boolean extremes) {

    /** A whole record, with every wave that it allows. */
    public static SeriesRequest whole(Checks checks) {
        return new SeriesRequest(
                null,
                null,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                WaveChoice.AUTOMATIC,
                false,
                true,
                false,
                false,
                checks,
                Corrections.NONE,
                null);
    }

    /** Takes the record as it is: nothing is checked or corrected. */
    public SeriesRequest(
            @Nullable Box box,
            @Nullable String station,
            double start,
            double end,
            WaveChoice waves,
            boolean trend,
            boolean weighted,
            boolean robust,
            boolean plotted) {
        this(box, station, start, end, waves, trend, weighted, robust, plotted, Checks.OFF, Corrections.NONE, null);
    }
}
