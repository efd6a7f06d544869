package org.cotidal.engine.internal.gridding;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.currents.CurrentCheck;
import org.cotidal.engine.observation.Warning;
import org.jspecify.annotations.Nullable;

/**
 * How good a model is, judged without a truth. The names are those of the report's fields; lengths are metres.
 *
 * @param nodes those of the mesh
 * @param gridResolution the cells of the waves' maps unless others are asked for, degrees
 * @param gauges every gauge that was given, used or not
 * @param currents how each current station is missed by a fit without it; null if none was given
 */
public record FitQuality(
        int nodes,
        double gridResolution,
        List<Skill> crossValidation,
        List<Misfit> worstObservations,
        List<Gauge> gauges,
        @Nullable CurrentCheck currents) {
    /**
     * How far withheld observations of one kind lie from a fit without them, their own errors included. Both figures are
     * over the wave's period: a vector difference over the root of two.
     *
     * @param withheld "passes" or "gauges"
     * @param signalRms the size of those observations themselves, less any prior
     */
    public record Skill(
            Constituent constituent, String withheld, int points, double rms, double median, double signalRms) {}

    /**
     * An observation that the others contradict.
     *
     * @param difference the length of its vector difference: from the fit without it for a gauge, else from the fit
     * @param sigmas how many standard errors it, or its stretch of the pass, lies from what the others predict
     * @param downweighted whether it was taken for bad, and given an error as large as its misfit
     */
    public record Misfit(
            String name,
            @Nullable Integer pass,
            double lon,
            double lat,
            Constituent constituent,
            double difference,
            double sigmas,
            boolean downweighted) {}

    /**
     * A gauge, and what became of it.
     *
     * @param use "used", "downweighted" or "left out"
     * @param warnings sentences about this gauge
     * @param codedWarnings the same with their codes. Those that the fit raised name the gauge.
     */
    public record Gauge(
            String name,
            double lon,
            double lat,
            String use,
            List<GaugeWave> constituents,
            List<String> warnings,
            List<Warning> codedWarnings) {}

    /**
     * A gauge's own constants of one wave.
     *
     * @param misfit how far a fit without the gauge lies from them, as an RMS over the period; null if not tried
     */
    public record GaugeWave(
            Constituent name,
            double amplitude,
            double phase,
            @Nullable Double misfit) {}
}
