package org.cotidal.engine.analysis;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.ConstantsReview;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.observation.Warning.Code;

/** What a user should know before trusting an analysis. */
final class SeriesWarnings {
    /** Robust standard deviations past which a height is more likely a fault than a surge. */
    private static final double WILD = 10;

    /** With less of the variance than this, the tide is not what moves the water. */
    private static final double LITTLE = 0.4;

    private static final int TIMES_SHOWN = 5;

    private final List<String> warnings = new ArrayList<>();
    private final List<Warning> coded = new ArrayList<>();

    /** What makes the constants wrong comes first, then what was assumed, and last the minor waves. */
    SeriesWarnings(SeriesAnalysis.Outcome outcome, SeriesRequest request, double varianceExplained) {
        aboutFit(outcome, request, varianceExplained);
        aboutReading(outcome.place(), request);
        if (request.trend() && !outcome.fit().terms().containsKey(HeightSeries.TREND)) {
            warnings.add("The trend cannot be separated from the biases, and was left out.");
        }
        warnings.addAll(outcome.fit().lesserWarnings());
    }

    List<String> sentences() {
        return List.copyOf(warnings);
    }

    /** Those that stay with the constants. */
    List<Warning> coded() {
        return List.copyOf(coded);
    }

    private void add(Warning warning) {
        warnings.add(warning.message());
        coded.add(warning);
    }

    private void aboutFit(SeriesAnalysis.Outcome outcome, SeriesRequest request, double varianceExplained) {
        HarmonicFit fit = outcome.fit();
        outcome.checked().warnings().forEach(this::add);
        fit.principalWarnings().forEach(sentence -> add(new Warning(Code.MISSING_WAVES, sentence)));
        double[] times = outcome.samples().time();
        if (Sampling.of(times).monthly()) {
            warnings.add(
                    "The heights are whole months apart, so they are taken for means, which hold the seasons but no daily tide.");
        }
        ConstantsReview.ofTimes(times).ifPresent(this::add);
        if (Double.isNaN(varianceExplained)) {
            add(
                    new Warning(
                            Code.POOR_FIT,
                            "The heights never change, so there is no tide in them: the gauge is stuck, or the wrong column was read."));
        } else if (varianceExplained < LITTLE) {
            add(new Warning(
                    Code.POOR_FIT,
                    "The tide explains only " + Math.max(0, Math.round(100 * varianceExplained))
                            + "% of the variance, so predictions will say little about the water level. That is natural where"
                            + " the weather or a river outweighs the tide. Elsewhere, check the times, the height's column"
                            + (request.waves().automatic() ? "" : ", `constituents`")
                            + " and the residuals (`series`)."));
        }
        if (!request.robust()) {
            outliers("heights", "surges", times, fit.residuals())
                    .ifPresent(sentence -> add(new Warning(Code.POOR_FIT, sentence)));
        }
        if (outcome.turns()) {
            add(
                    new Warning(
                            Code.TURNS_ONLY,
                            "The heights were analysed as high and low waters, with a slope of zero at each. The constants"
                                    + " predict such turns, but in shallow water they and the mean can differ from those of a full record"
                                    + " by far more than their stated errors. `extremes=false` takes them as ordinary heights."));
        }
    }

    private void aboutReading(PlaceReader.Place place, SeriesRequest request) {
        warnings.addAll(place.summary().warnings());
        coded.addAll(place.summary().codedWarnings());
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
    }

    static String times(List<Double> seconds) {
        String shown = seconds.stream()
                .limit(TIMES_SHOWN)
                .map(time -> Times.instant(time).toString())
                .collect(Collectors.joining(", "));
        return seconds.size() > TIMES_SHOWN ? shown + " and " + (seconds.size() - TIMES_SHOWN) + " more times" : shown;
    }

    /** Speaks up when a few outliers hold a good part of the residual variance. */
    static Optional<String> outliers(String values, String real, double[] when, double[] residuals) {
        double limit = Math.max(0.01, WILD * Reweighting.scale(residuals));
        List<Double> times = new ArrayList<>();
        double wild = 0;
        double all = 0;
        for (int i = 0; i < residuals.length; i++) {
            all += residuals[i] * residuals[i];
            if (Math.abs(residuals[i]) > limit) {
                wild += residuals[i] * residuals[i];
                times.add(when[i]);
            }
        }
        return wild > all / 4
                ? Optional.of("A few " + values + " lie far from the fit and pull on it, at " + times(times)
                        + ". If they are faults and not " + real + ", set `robust` to true.")
                : Optional.empty();
    }
}
