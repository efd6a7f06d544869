package org.cotidal.engine.internal.currentmeter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.analysis.HarmonicFit;
import org.cotidal.engine.analysis.SeriesReport;
import org.cotidal.engine.analysis.VectorFit;
import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.currents.Ellipse;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.sphere.Angles;
import org.jspecify.annotations.Nullable;

/**
 * How to analyse records of currents.
 *
 * @param bin the one bin to take; null for the mean of all
 * @param times tells the times to take
 */
public record CurrentAnalysis(
        WaveChoice waves, boolean robust, @Nullable Double bin, DoublePredicate times) {
    /** With less of the variance than this, the tide is not what moves the water. */
    private static final double LITTLE = 0.4;

    private static final Map<String, String> DEFINITIONS = new TreeMap<>(
            Map.of(
                    "current", "each of east and north is mean + sum of f amplitude cos(argument + u - phase), in m/s",
                    "major", "the greatest speed of a wave",
                    "minor", "its least speed: positive if the current turns anticlockwise",
                    "inclination",
                            "of the northern half of the major axis, in degrees anticlockwise from east (Foreman)",
                    "phase", "Greenwich phase lag in degrees, for UTC, of the greatest current along that half",
                    "bearing", "like direction, in degrees clockwise from true north, toward which the water flows",
                    "errors",
                            "half-widths of 95% confidence intervals, from the residual spectra and cross-spectrum beside each wave"));

    public CurrentReport of(CurrentRecord record, Progress progress) {
        DropCounts dropped = DropCounts.after(record.reading);
        Profiles.Series series = Profiles.of(record, bin, times, dropped);
        double[] time = series.time();
        if (time.length < 4) {
            throw new InputException("A tide cannot be fitted to currents at only " + time.length + " times.");
        }
        VectorFit fit = VectorFit.of(time, series.east(), series.north(), waves, robust, progress);
        long used = series.bins().stream().filter(CurrentReport.Bin::used).count();
        return new CurrentReport(
                record.name(),
                Decimals.round(record.lon(), 6),
                Decimals.round(record.lat(), 6),
                used > 1 ? "mean" : "point",
                flow(fit.east().mean(), fit.north().mean()),
                axis(series, fit.east().weights()),
                fit.waves().stream().map(CurrentAnalysis::wave).toList(),
                fit.east().conflicts(),
                Decimals.round(fit.varianceExplained(), 6),
                Decimals.length(Math.hypot(fit.east().residualRms(), fit.north().residualRms())),
                new SeriesReport.Heights(
                        time.length - fit.east().rejected(),
                        Times.instant(time[0]),
                        Times.instant(time[time.length - 1]),
                        Decimals.round(fit.step(), 2),
                        dropped.add(DropCause.OUTLIER, fit.east().rejected()).byLabel(),
                        record.reading.formats()),
                series.bins(),
                record.directions,
                DEFINITIONS,
                warnings(record, fit, used));
    }

    /** What makes the constants wrong comes first, then what was assumed, and last the minor waves. */
    private static List<String> warnings(CurrentRecord record, VectorFit fit, long bins) {
        List<String> warnings = new ArrayList<>(fit.doubts());
        if (Double.isNaN(fit.varianceExplained())) {
            warnings.add("The current never changes: the meter is stuck, or the wrong columns were read.");
        } else if (fit.varianceExplained() < LITTLE) {
            warnings.add("The tide explains only " + Math.max(0, Math.round(100 * fit.varianceExplained()))
                    + "% of the variance, so predictions will say little about the current. That is natural where the"
                    + " wind, a river or eddies outweigh the tide. Elsewhere, check the times and the columns.");
        }
        warnings.addAll(record.reading.warnings());
        if (bins > 1) {
            warnings.add("The current is the mean of " + bins + " bins, and so only of the depths that they span."
                    + " `bin` takes one alone.");
        }
        warnings.addAll(fit.remarks());
        return warnings;
    }

    private static CurrentReport.Flow flow(HarmonicFit.Term east, HarmonicFit.Term north) {
        return new CurrentReport.Flow(
                Decimals.length(east.value()),
                Decimals.length(north.value()),
                Decimals.length(east.halfWidth()),
                Decimals.length(north.halfWidth()),
                Decimals.length(Math.hypot(east.value(), north.value())),
                Decimals.phase(Ellipse.bearing(east.value(), north.value())));
    }

    /** The greater eigenvector of the covariance of east and north, under the robust weights. */
    private static CurrentReport.Axis axis(Profiles.Series series, double[] weights) {
        double total = 0;
        double east = 0;
        double north = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i];
            east += weights[i] * series.east()[i];
            north += weights[i] * series.north()[i];
        }
        double sum = 0;
        double difference = 0;
        double product = 0;
        for (int i = 0; i < weights.length; i++) {
            double u = series.east()[i] - east / total;
            double v = series.north()[i] - north / total;
            sum += weights[i] * (v * v + u * u);
            difference += weights[i] * (v * v - u * u);
            product += weights[i] * 2 * u * v;
        }
        return new CurrentReport.Axis(
                Decimals.phase(Ellipse.bearing(product, difference)) / 2,
                Decimals.round((1 + Math.hypot(difference, product) / sum) / 2, 4));
    }

    private static CurrentReport.Wave wave(VectorFit.Wave wave) {
        Constituent name = wave.east().constituent();
        Harmonic east = wave.east().harmonic();
        Harmonic north = wave.north().harmonic();
        Ellipse ellipse = Ellipse.of(east, north);
        EllipseErrors errors = EllipseErrors.of(east, north, wave.spread());
        // Rounding may bring an inclination to 180, which is 0 half a period later.
        double inclination = Decimals.round(ellipse.inclination(), 4) % 180;
        double turned = ellipse.inclination() - inclination > 90 ? 180 : 0;
        return new CurrentReport.Wave(
                name,
                Decimals.length(ellipse.major()),
                Decimals.length(ellipse.minor()),
                inclination,
                Decimals.phase(ellipse.phase() + turned),
                Decimals.length(errors.major()),
                Decimals.length(errors.minor()),
                Decimals.round(errors.inclination(), 4),
                Decimals.round(errors.phase(), 4),
                Decimals.phase(Angles.wrap360(90 - inclination)),
                Decimals.length(east.amplitude()),
                Decimals.phase(east.phase()),
                Decimals.length(north.amplitude()),
                Decimals.phase(north.phase()),
                Decimals.length(east.error()),
                Decimals.length(north.error()),
                Decimals.round(Math.pow(ellipse.major() / errors.major(), 2), 2),
                Decimals.round(name.speed(), 7),
                name.argument().toString(),
                wave.east().inferred(),
                wave.east().references());
    }
}
