package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Inference;

/**
 * Fits height = mean + covariates + the sum of f H cos(V + u - g) by weighted least squares, with f and u evaluated at
 * every sample.
 *
 * <p>One set of normal equations serves to choose the waves ({@link Separation}), to infer those that cannot be
 * separated ({@link Unknowns}) and to solve. The covariance is the inverse normal matrix, scaled for each wave by the
 * noise beside it ({@link ResidualSpectrum}). It does not include what a wave that was left out adds to its partner,
 * nor the error of an inference.
 */
public final class HarmonicAnalysis {
    private final Design design;
    private final Separation separation;
    private final List<Inference> inferences;
    private final Unknowns unknowns;
    private final Reweighting fit;
    private final ResidualSpectrum spectrum;
    private final double[][] inverse;

    private HarmonicAnalysis(
            Design design,
            Separation separation,
            List<Inference> inferences,
            Unknowns unknowns,
            Reweighting fit,
            ResidualSpectrum spectrum) {
        this.design = design;
        this.separation = separation;
        this.inferences = inferences;
        this.unknowns = unknowns;
        this.fit = fit;
        this.spectrum = spectrum;
        inverse = fit.solution().factor().inverse();
    }

    /** Analyses a record, choosing if need be from the waves that suit its sampling. */
    public static HarmonicFit of(Samples samples, WaveChoice choice, boolean robust, Progress progress) {
        return solve(List.of(samples), choice, WaveChoice::usual, robust, progress)
                .get(0)
                .result();
    }

    /** The same, choosing from a list, most wanted wave first. */
    public static HarmonicFit of(
            Samples samples, WaveChoice choice, List<Constituent> usual, boolean robust, Progress progress) {
        return solve(List.of(samples), choice, sampling -> usual, robust, progress)
                .get(0)
                .result();
    }

    /** Solves for each component of a record. Several have the same times and no stated weights, and so the same waves. */
    static List<HarmonicAnalysis> solve(
            List<Samples> components,
            WaveChoice choice,
            Function<Sampling, List<Constituent>> usual,
            boolean robust,
            Progress progress) {
        Sampling sampling = Sampling.of(components.get(0));
        if (sampling.visits() < 4) {
            throw new InputException("A tide cannot be fitted to heights at only " + sampling.visits()
                    + " times: one wave and the mean need 4.");
        }
        List<Constituent> waves = choice.candidates(usual.apply(sampling));
        int candidates = waves.size();
        choice.given().forEach(inference -> waves.add(inference.wave()));
        int parts = components.size();
        List<Design> designs =
                components.stream().map(samples -> new Design(samples, waves)).toList();
        double[][] first = designs.get(0).gram(progress.part(0, robust ? 0.4 : 0.8));
        List<double[][]> grams = IntStream.range(0, parts)
                .mapToObj(k -> k == 0 ? first : designs.get(k).gram(first, progress.silent()))
                .toList();
        Separation separation = new Separation(designs.get(0), first, sampling, candidates, !choice.automatic());
        List<Inference> inferences = inferences(choice, separation);
        Unknowns unknowns = new Unknowns(designs.get(0), separation, inferences);
        List<Reweighting> fits = robust
                ? Reweighting.of(designs, grams, unknowns, progress.part(0.4, 0.8))
                : IntStream.range(0, parts)
                        .mapToObj(k -> Reweighting.none(designs.get(k), grams.get(k), unknowns))
                        .toList();
        List<HarmonicAnalysis> solved = new ArrayList<>();
        for (int k = 0; k < parts; k++) {
            Progress part = progress.part(0.8, 1).part((double) k / parts, (k + 1.0) / parts);
            ResidualSpectrum spectrum =
                    new ResidualSpectrum(designs.get(k), grams.get(k), separation.kept(), unknowns, fits.get(k), part);
            solved.add(new HarmonicAnalysis(designs.get(k), separation, inferences, unknowns, fits.get(k), spectrum));
        }
        return solved;
    }

    /** The inferences to make; refuses when a wave that was asked for can be neither fitted nor inferred. */
    private static List<Inference> inferences(WaveChoice choice, Separation separation) {
        List<Constituent> fitted = separation.waves();
        List<Conflict> conflicts = separation.conflicts();
        // While the greatest waves are confused with others, so is whatever is inferred from them.
        boolean sound = conflicts.stream().noneMatch(conflict -> WaveChoice.PRINCIPAL.contains(conflict.wave()));
        List<Inference> inferences = new ArrayList<>(choice.given());
        List<Conflict> unmet = new ArrayList<>();
        for (Conflict conflict : conflicts) {
            Optional<Inference> inference =
                    sound && choice.admittance() ? Admittance.infer(conflict.wave(), fitted) : Optional.empty();
            inference.ifPresentOrElse(inferences::add, () -> unmet.add(conflict));
        }
        if (fitted.isEmpty()) {
            throw new InputException("No wave can be fitted at these times: "
                    + Separation.describe(choice.automatic() ? unmet.subList(0, Math.min(2, unmet.size())) : unmet)
                    + ".");
        }
        if (!choice.automatic() && !unmet.isEmpty()) {
            throw new InputException("These times cannot give all the constituents asked for: "
                    + Separation.describe(unmet) + ". Leave out " + Conflict.names(unmet)
                    + ", state ratios with `infer`, or give a longer record.");
        }
        for (Inference inference : choice.given()) {
            for (Inference.Share share : inference.shares()) {
                if (!fitted.contains(share.reference())) {
                    throw new InputException("infer: " + inference.wave() + " cannot be inferred from "
                            + share.reference() + ", which is not among the waves that are fitted.");
                }
            }
        }
        return inferences;
    }

    HarmonicFit result() {
        List<HarmonicFit.Wave> waves = new ArrayList<>();
        separation.kept().forEach(index -> waves.add(wave(index, spectrum.atWave(index), List.of())));
        for (Inference inference : inferences) {
            List<Constituent> references = inference.shares().stream()
                    .map(Inference.Share::reference)
                    .sorted(Comparator.comparingDouble(reference ->
                            Math.abs(reference.speed() - inference.wave().speed())))
                    .toList();
            ResidualSpectrum.Level level = spectrum.atWave(design.waves().indexOf(references.get(0)));
            waves.add(wave(design.waves().indexOf(inference.wave()), level, references));
        }
        ResidualSpectrum.Level slow = spectrum.atMean();
        Map<String, HarmonicFit.Term> terms = new LinkedHashMap<>();
        for (int column : separation.terms().subList(1, separation.terms().size())) {
            terms.put(design.samples().covariates().get(column - 1).name(), term(column, slow));
        }
        double[] residuals = spectrum.residuals();
        double[] weight = design.samples().weight();
        for (int i = 0; weight != null && i < residuals.length; i++) {
            residuals[i] /= Math.sqrt(weight[i]);
        }
        return new HarmonicFit(
                term(0, slow),
                terms,
                waves,
                separation.conflicts(),
                separation.poorlySeparated(),
                residuals,
                fit.weights(),
                fit.rejected());
    }

    /**
     * The covariance of a wave's two parts in this component and its two in another, times the square of the quantile
     * of a 95 % interval. The noise that turns ties each in-phase part to the other's quadrature.
     */
    double[][] spread(HarmonicAnalysis other, HarmonicFit.Wave wave) {
        int beside = design.waves().indexOf(wave.inferred() ? wave.references().get(0) : wave.constituent());
        ResidualSpectrum.Level level = spectrum.atWave(beside);
        double first = level.variance();
        double second = other.spectrum.atWave(beside).variance();
        double[] coherence = spectrum.coherence(other.spectrum, level);
        double along = coherence[0] * Math.sqrt(first * second);
        int cosine = design.column(design.waves().indexOf(wave.constituent()));
        double scale = fit.inflation() * level.quantile() * level.quantile();
        double a = scale * unknowns.covariance(inverse, cosine, cosine);
        double b = scale * unknowns.covariance(inverse, cosine, cosine + 1);
        double c = scale * unknowns.covariance(inverse, cosine + 1, cosine + 1);
        double turning = coherence[1] * Math.sqrt(first * second * Math.max(0, a * c - b * b));
        return new double[][] {
            {first * a, first * b, along * a, along * b - turning},
            {first * b, first * c, along * b + turning, along * c},
            {along * a, along * b + turning, second * a, second * b},
            {along * b - turning, along * c, second * b, second * c}
        };
    }

    private HarmonicFit.Term term(int column, ResidualSpectrum.Level level) {
        return new HarmonicFit.Term(
                fit.solution().coefficients()[column], level.quantile() * Math.sqrt(covariance(level, column, column)));
    }

    /** The phase interval holds the directions whose line passes within the cross-wise half-width of the estimate. */
    private HarmonicFit.Wave wave(int index, ResidualSpectrum.Level level, List<Constituent> references) {
        int cosine = design.column(index);
        double a = covariance(level, cosine, cosine);
        double b = covariance(level, cosine, cosine + 1);
        double c = covariance(level, cosine + 1, cosine + 1);
        double[] coefficients = fit.solution().coefficients();
        Harmonic harmonic = new Harmonic(coefficients[cosine], coefficients[cosine + 1], Math.sqrt((a + c) / 2));
        double amplitude = harmonic.amplitude();
        double x = amplitude > 0 ? harmonic.inPhase() / amplitude : 1;
        double y = amplitude > 0 ? harmonic.quadrature() / amplitude : 0;
        double along = Math.max(0, x * x * a + 2 * x * y * b + y * y * c);
        double across = level.quantile() * Math.sqrt(Math.max(0, a + c - along));
        return new HarmonicFit.Wave(
                design.waves().get(index),
                harmonic,
                level.quantile() * Math.sqrt(along),
                across < amplitude ? Math.toDegrees(Math.asin(across / amplitude)) : 180,
                references);
    }

    private double covariance(ResidualSpectrum.Level level, int first, int second) {
        return fit.inflation() * level.variance() * unknowns.covariance(inverse, first, second);
    }
}
