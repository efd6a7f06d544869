package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;

/**
 * The result of a harmonic analysis.
 *
 * @param terms the covariates that could be fitted, by name
 * @param waves those that were fitted, the greater ones first, then those that were inferred
 * @param conflicts the waves that could not be fitted, whether they were then inferred or left out
 * @param doubts the waves that were fitted, as asked, though poorly separated
 * @param residuals each height less the fit, metres
 * @param weights what robust fitting left of each height's weight, from 0 to 1
 * @param rejected how many heights it left none
 */
public record HarmonicFit(
        Term mean,
        Map<String, Term> terms,
        List<Wave> waves,
        List<Conflict> conflicts,
        List<Conflict> doubts,
        double[] residuals,
        double[] weights,
        int rejected) {

    public Optional<Wave> find(Constituent constituent) {
        return waves.stream()
                .filter(wave -> wave.constituent.equals(constituent))
                .findFirst();
    }

    /** The waves that were neither fitted nor inferred. */
    public List<Conflict> leftOut() {
        return conflicts.stream()
                .filter(conflict -> find(conflict.wave()).isEmpty())
                .toList();
    }

    /** Sentences on the waves that were left out, inferred or poorly separated, the gravest first. */
    public List<String> warnings() {
        return Stream.concat(principalWarnings().stream(), lesserWarnings().stream())
                .toList();
    }

    /** A sentence for each principal wave that was left out. */
    List<String> principalWarnings() {
        return leftOut().stream()
                .filter(conflict -> WaveChoice.PRINCIPAL.contains(conflict.wave()))
                .map(conflict -> conflict.wave() + " is a principal wave and was left out, so "
                        + (conflict.partner().isEmpty() ? "the other figures" : "the figures for " + conflict.partner())
                        + " include some of it, beyond their stated errors, and predictions will be wrong: "
                        + conflict.reason() + ".")
                .toList();
    }

    List<String> lesserWarnings() {
        List<String> warnings = new ArrayList<>();
        if (!doubts.isEmpty()) {
            warnings.add("Fitted, though with wide errors: " + Separation.describe(doubts) + ".");
        }
        List<Conflict> leftOut = leftOut();
        List<Conflict> inferred = new ArrayList<>(conflicts);
        inferred.removeAll(leftOut);
        if (!inferred.isEmpty()) {
            warnings.add("Solved by inference from their greater neighbours: " + Separation.describe(inferred) + ".");
        }
        warnings.addAll(Separation.leftOut(leftOut));
        return warnings;
    }

    /** The root mean square of the residuals, under the robust weights. */
    public double residualRms() {
        return Math.sqrt(moment(residuals, 0, true));
    }

    /** This fit, which lacks the long-period waves that a first one could not separate or lost in the {@code weather}. */
    HarmonicFit without(List<Constituent> weather, HarmonicFit first) {
        List<Conflict> all = Stream.of(
                        weather.stream().map(Conflict::withWeather),
                        first.conflicts.stream()
                                .filter(conflict -> conflict.wave().species() == 0),
                        conflicts.stream())
                .flatMap(some -> some)
                .toList();
        return new HarmonicFit(mean, terms, waves, all, doubts, residuals, weights, rejected);
    }

    /** The variance of a value of each sample, under the robust weights. */
    double variance(double[] values) {
        return moment(values, moment(values, 0, false), true);
    }

    private double moment(double[] values, double about, boolean second) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * (values[i] - about) * (second ? values[i] - about : 1);
            total += weights[i];
        }
        return sum / total;
    }

    /** The coefficient of the mean or of a covariate. */
    public record Term(double value, double halfWidth) {}

    /**
     * One wave's constants.
     *
     * @param amplitudeHalfWidth metres
     * @param phaseHalfWidth degrees; 180 when the amplitude may be zero
     * @param references the waves that it was inferred from; empty when it was fitted
     */
    public record Wave(
            Constituent constituent,
            Harmonic harmonic,
            double amplitudeHalfWidth,
            double phaseHalfWidth,
            List<Constituent> references) {
        public boolean inferred() {
            return !references.isEmpty();
        }
    }
}
