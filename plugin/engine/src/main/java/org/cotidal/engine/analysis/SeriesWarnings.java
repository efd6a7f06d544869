package org.cotidal.engine.analysis;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.observation.Warning;

/** What a user should know before trusting an analysis, as sentences. */
final class SeriesWarnings {
    /** Robust standard deviations past which a height is more likely a fault than a surge. */
    private static final double WILD = 10;

    /** With less of the variance than this, the tide is not what moves the water. */
    private static final double LITTLE = 0.4;

    private static final int TIMES_SHOWN = 5;

    private SeriesWarnings() {}

    /** What makes the constants wrong comes first, then what was assumed, and last the minor waves. */
    static List<String> of(SeriesAnalysis.Outcome outcome, SeriesRequest request, double varianceExplained) {
        PlaceReader.Place place = outcome.place();
        HarmonicFit fit = outcome.fit();
        List<String> warnings = new ArrayList<>(
                outcome.checked().warnings().stream().map(Warning::message).toList());
        warnings.addAll(fit.principalWarnings());
        double[] times = outcome.samples().time();
        if (Sampling.of(times).monthly()) {
            warnings.add(
                    "The heights are whole months apart, so they are taken for means, which hold the seasons but no daily tide.");
        }
        ConstantsReview.ofTimes(times).ifPresent(warnings::add);
        if (Double.isNaN(varianceExplained)) {
            warnings.add(
                    "The heights never change, so there is no tide in them: the gauge is stuck, or the wrong column was read.");
        } else if (varianceExplained < LITTLE) {
            warnings.add("The tide explains only " + Math.max(0, Math.round(100 * varianceExplained))
                    + "% of the variance, so predictions will say little about the water level. That is natural where"
                    + " the weather or a river outweighs the tide. Elsewhere, check the times, the height's column"
                    + (request.waves().automatic() ? "" : ", `constituents`") + " and the residuals (`series`).");
        }
        if (!request.robust()) {
            outliers(outcome.samples(), fit.residuals()).ifPresent(warnings::add);
        }
        if (outcome.turns()) {
            warnings.add("The heights were analysed as high and low waters, with a slope of zero at each. The constants"
                    + " predict such turns, but in shallow water they and the mean can differ from those of a full record"
                    + " by far more than their stated errors. `extremes=false` takes them as ordinary heights.");
        }
        warnings.addAll(place.summary().warnings());
        ZoneId zone = request.corrections().clockZone();
        if (zone != null) {
            warnings.add(
                    "Times were taken as the clock time of " + zone + ", as `clockZone` says, and converted to UTC.");
        }
        warnings.addAll(place.warnings());
        if (!place.series().clashes().isEmpty()) {
            warnings.add("Rows with one time and different heights were left out, at "
                    + times(place.series().clashes()) + ".");
        }
        if (place.groups().size() > 1) {
            warnings.add("The heights come from " + String.join(", ", place.groups())
                    + ". They were analysed as one place, with a bias for each; `station` chooses one alone.");
        }
        if (request.trend() && !fit.terms().containsKey(HeightSeries.TREND)) {
            warnings.add("The trend cannot be separated from the biases, and was left out.");
        }
        warnings.addAll(fit.lesserWarnings());
        return warnings;
    }

    static String times(List<Double> seconds) {
        String shown = seconds.stream()
                .limit(TIMES_SHOWN)
                .map(time -> Times.instant(time).toString())
                .collect(Collectors.joining(", "));
        return seconds.size() > TIMES_SHOWN ? shown + " and " + (seconds.size() - TIMES_SHOWN) + " more times" : shown;
    }

    /** Speaks up when a few outliers hold a good part of the residual variance. */
    private static Optional<String> outliers(Samples samples, double[] residuals) {
        double limit = Math.max(0.01, WILD * Reweighting.scale(residuals));
        List<Double> times = new ArrayList<>();
        double wild = 0;
        double all = 0;
        for (int i = 0; i < residuals.length; i++) {
            all += residuals[i] * residuals[i];
            if (Math.abs(residuals[i]) > limit) {
                wild += residuals[i] * residuals[i];
                times.add(samples.time()[i]);
            }
        }
        return wild > all / 4
                ? Optional.of("A few heights lie far from the fit and pull on it, at " + times(times)
                        + ". If they are faults and not surges, set `robust` to true.")
                : Optional.empty();
    }
}
