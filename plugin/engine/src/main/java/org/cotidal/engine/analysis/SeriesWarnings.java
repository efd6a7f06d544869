package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Times;

/** What a user should know before trusting an analysis, as sentences. */
final class SeriesWarnings {
    /** Robust standard deviations past which a height is more likely a fault than a surge. */
    private static final double WILD = 10;

    private static final int TIMES_SHOWN = 5;

    private SeriesWarnings() {}

    static List<String> of(PlaceReader.Place place, HarmonicFit fit, SeriesRequest request) {
        List<String> warnings = new ArrayList<>(place.summary().warnings());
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
        warnings.addAll(fit.warnings());
        if (!request.robust()) {
            outliers(place.series().samples(), fit.residuals()).ifPresent(warnings::add);
        }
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
