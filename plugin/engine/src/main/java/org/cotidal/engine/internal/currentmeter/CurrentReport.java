package org.cotidal.engine.internal.currentmeter;

import java.util.List;
import java.util.Map;
import org.cotidal.engine.analysis.Conflict;
import org.cotidal.engine.analysis.SeriesReport;
import org.cotidal.engine.astronomy.Constituent;

/**
 * The analysis of one station's currents, as users get it. Speeds are metres a second and angles degrees, and an error
 * is half of a 95 % interval unless it is called standard.
 *
 * @param level {@code mean} over a profiler's bins, or {@code point} for one bin or meter
 * @param readings its {@code used} counts times, and its {@code dropped} the readings of single bins
 * @param directions how the file's directions or axes were taken, and why
 */
public record CurrentReport(
        String name,
        double lon,
        double lat,
        String level,
        Flow mean,
        Axis principalAxis,
        List<Wave> constituents,
        List<Conflict> unresolved,
        double varianceExplained,
        double residualRms,
        SeriesReport.Heights readings,
        List<Bin> bins,
        List<String> directions,
        Map<String, String> definitions,
        List<String> warnings) {

    /** A steady current. */
    public record Flow(
            double east, double north, double eastError, double northError, double speed, double direction) {}

    /**
     * The line along which the current varies most.
     *
     * @param bearing of its eastern half, in [0, 180)
     * @param varianceShare from 0.5 for a current that turns in a circle, to 1 for one that only reverses
     */
    public record Axis(double bearing, double varianceShare) {}

    /**
     * One wave.
     *
     * @param bearing toward which its current is greatest at its {@code phase}
     * @param eastStandardError that of the in-phase and of the quadrature part
     * @param snr the square of the major axis over its error; a wave is significant above about 2
     * @param speed degrees an hour
     */
    public record Wave(
            Constituent name,
            double major,
            double minor,
            double inclination,
            double phase,
            double majorError,
            double minorError,
            double inclinationError,
            double phaseError,
            double bearing,
            double eastAmplitude,
            double eastPhase,
            double northAmplitude,
            double northPhase,
            double eastStandardError,
            double northStandardError,
            double snr,
            double speed,
            String argument,
            boolean inferred,
            List<Constituent> inferredFrom) {}

    /** A bin, by what the input {@code bin} calls it, with its mean depth if that is known. */
    public record Bin(double bin, double depth, int readings, boolean used) {}
}
