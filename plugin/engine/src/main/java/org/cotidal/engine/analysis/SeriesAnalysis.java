package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.RecordDatums;
import org.cotidal.engine.internal.quality.Gauge;
import org.cotidal.engine.internal.quality.RecordCheck;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.quality.Checks;
import org.jspecify.annotations.Nullable;

/** Analyses the record of one place, from its source to its report. */
public final class SeriesAnalysis {
    /** With more of its times contradicted than this, a file is not one series with a few faults. */
    private static final double MOST_CLASHES = 0.2;

    private static final Map<String, String> DEFINITIONS = new TreeMap<>(Map.of(
            "height", "mean + sum of f amplitude cos(argument + u - phase), in metres",
            "phase", "Greenwich phase lag in degrees, for UTC",
            "argument",
                    "in degrees; tau is mean lunar time from midnight UTC; s, h, p and p' are the mean longitudes of the"
                            + " Moon, the Sun and their perigees",
            "nodal", "f and u after Schureman (1958), evaluated at every height",
            "errors", "half-widths of 95% confidence intervals, from the residual spectrum beside each wave"));

    private SeriesAnalysis() {}

    /** An analysis as users get it, its constants with their warnings, and its datums if it was asked for them and has any. */
    public record Result(
            SeriesReport report, Station station, @Nullable RecordDatums datums) {}

    public static SeriesReport of(HeightSource source, SeriesRequest request, Progress progress) {
        return analyse(source, request, progress).report();
    }

    /** The heights as the checks leave them. They may be too few to analyse. */
    public static RecordCheck.Result check(HeightSource source, SeriesRequest request, Progress progress) {
        return checked(source, request, progress).result;
    }

    private record Checked(PlaceReader.Place place, boolean turns, GaugeFitter fitter, RecordCheck.Result result) {}

    private static Checked checked(HeightSource source, SeriesRequest request, Progress progress) {
        PlaceReader.Place place = PlaceReader.read(source, request, progress.part(0, 0.3));
        Samples samples = place.series().samples();
        List<Double> clashes = place.series().clashes();
        if (clashes.size() > MOST_CLASHES * (samples.size() + clashes.size())) {
            throw new InputException("Many rows share a time and differ in height, at " + SeriesWarnings.times(clashes)
                    + ". The file may hold several series: choose one with `keep`, such as sensor=rad. Or its times"
                    + " may lack their hours, minutes or AM and PM.");
        }
        // An altimeter's heights, or several gauges', are not one instrument's unbroken record.
        boolean oneGauge =
                place.groups().size() == 1 && samples.covariates().stream().allMatch(Samples.Covariate::ofTime);
        Boolean extremes = request.extremes();
        boolean turns =
                extremes != null ? extremes : oneGauge && TurningPoints.recognizes(samples.time(), samples.height());
        GaugeFitter fitter = new GaugeFitter(samples, turns, progress.part(0.3, 0.65));
        RecordCheck.Result checked = RecordCheck.of(
                Gauge.of(samples.time(), samples.height()), oneGauge ? request.checks() : Checks.OFF, turns, fitter);
        return new Checked(place, turns, fitter, checked);
    }

    public static Result analyse(HeightSource source, SeriesRequest request, Progress progress) {
        return analyse(source, request, null, progress);
    }

    /** With an epoch, also gives the datums of the observed turns. */
    public static Result analyse(HeightSource source, SeriesRequest request, @Nullable Epoch epoch, Progress progress) {
        Checked record = checked(source, request, progress);
        PlaceReader.Place place = record.place;
        Samples kept = record.fitter.samples(record.result.kept());
        HarmonicFit fit = fit(record.fitter, record.result, request, progress.part(0.65, 1));
        Outcome outcome = new Outcome(place, record.result, kept, record.turns, fit);
        double explained = varianceExplained(kept, fit);
        SeriesWarnings warnings = new SeriesWarnings(outcome, request, explained);
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        fit.waves().forEach(wave -> constants.put(wave.constituent(), wave.harmonic()));
        Station station = new Station(
                place.series().reference(),
                place.lon(),
                place.lat(),
                null,
                fit.mean().value(),
                constants,
                warnings.coded());
        List<String> sentences = new ArrayList<>(warnings.sentences());
        RecordDatums datums = epoch == null
                ? null
                : ObservedDatums.of(outcome, station, epoch, sentences::add).orElse(null);
        return new Result(report(source, request, outcome, explained, List.copyOf(sentences)), station, datums);
    }

    private static HarmonicFit fit(
            GaugeFitter fitter, RecordCheck.Result checked, SeriesRequest request, Progress progress) {
        Samples samples = fitter.samples(checked.kept());
        WaveChoice choice = request.waves();
        HarmonicFit first = fitter.fit(checked.kept(), choice, request.robust(), progress.part(0, 0.9));
        List<Constituent> weather = Weather.waves(samples.time(), choice, List.of(first));
        List<Constituent> rest = Weather.rest(samples.time(), weather, first);
        Function<Samples, HarmonicFit> again =
                heights -> fitter.fit(heights, choice, rest, request.robust(), progress.silent());
        HarmonicFit fit = weather.isEmpty() ? first : again.apply(samples);
        if (checked.truncated()) {
            fit = Truncation.fit(samples, fit, again);
        }
        return weather.isEmpty() ? fit : fit.without(weather, first);
    }

    private static SeriesReport report(
            HeightSource source, SeriesRequest request, Outcome outcome, double explained, List<String> warnings) {
        PlaceReader.Place place = outcome.place;
        Samples samples = outcome.samples;
        HarmonicFit fit = outcome.fit;
        Sampling clock = Sampling.of(samples.time());
        Sampling sampling =
                new Sampling(clock.visits(), clock.step(), clock.regular() && !outcome.turns, clock.monthly());

        HarmonicFit.Term trend =
                fit.terms().getOrDefault(HeightSeries.TREND, new HarmonicFit.Term(Double.NaN, Double.NaN));
        double formFactor =
                (amplitude(fit, "K1") + amplitude(fit, "O1")) / (amplitude(fit, "M2") + amplitude(fit, "S2"));
        return new SeriesReport(
                place.series().reference().isEmpty() ? null : place.series().reference(),
                Decimals.round(place.lon(), 6),
                Decimals.round(place.lat(), 6),
                Decimals.length(fit.mean().value()),
                Decimals.length(fit.mean().halfWidth()),
                Decimals.length(trend.value()),
                Decimals.length(trend.halfWidth()),
                biases(place, fit),
                waves(fit, request.waves(), sampling),
                fit.conflicts(),
                Decimals.round(formFactor, 4),
                tideType(formFactor),
                Decimals.round(explained, 6),
                Decimals.length(fit.residualRms()),
                heights(outcome, sampling),
                source.conventions(),
                DEFINITIONS,
                warnings,
                outcome.checked.findings(),
                request.plotted()
                        ? SeriesReport.Plot.of(
                                samples, fit.residuals(), place.series().samples(), outcome.checked.bad())
                        : null);
    }

    private static List<SeriesReport.Wave> waves(HarmonicFit fit, WaveChoice choice, Sampling sampling) {
        return fit.waves().stream()
                .sorted(choice.order(
                        HarmonicFit.Wave::constituent, wave -> wave.harmonic().amplitude()))
                .map(wave -> wave(wave, sampling))
                .toList();
    }

    private static SeriesReport.Wave wave(HarmonicFit.Wave wave, Sampling sampling) {
        double speed = wave.constituent().speed();
        double amplitude = wave.harmonic().amplitude();
        return new SeriesReport.Wave(
                wave.constituent(),
                Decimals.length(amplitude),
                Decimals.phase(wave.harmonic().phase()),
                Decimals.length(wave.amplitudeHalfWidth()),
                Decimals.round(wave.phaseHalfWidth(), 4),
                Decimals.round(Math.pow(amplitude / wave.amplitudeHalfWidth(), 2), 2),
                Decimals.round(speed, 7),
                wave.constituent().argument().toString(),
                sampling.aliases(speed) ? Decimals.round(Sampling.days(sampling.apparent(speed)), 3) : Double.NaN,
                wave.inferred(),
                wave.references());
    }

    private static List<SeriesReport.Bias> biases(PlaceReader.Place place, HarmonicFit fit) {
        return place.groups().stream()
                .flatMap(group -> Stream.ofNullable(fit.terms().get(HeightSeries.bias(group)))
                        .map(term -> new SeriesReport.Bias(
                                group, Decimals.length(term.value()), Decimals.length(term.halfWidth()))))
                .toList();
    }

    private static SeriesReport.Heights heights(Outcome outcome, Sampling sampling) {
        PlaceReader.Place place = outcome.place;
        HarmonicFit fit = outcome.fit;
        double[] times = outcome.samples.time();
        long contradicted = place.count()
                - place.series().merged()
                - (long) place.series().samples().size();
        DropCounts dropped = DropCounts.after(place.summary())
                .add(DropCause.NOT_SELECTED, place.summary().heights() - place.count())
                .add(DropCause.REPEATED, place.series().merged())
                .add(DropCause.CONFLICTING, contradicted)
                .add(DropCause.OUTLIER, fit.rejected());
        outcome.checked.drops().forEach(drop -> dropped.add(drop.cause(), drop.count()));
        return new SeriesReport.Heights(
                times.length - fit.rejected(),
                Times.instant(times[0]),
                Times.instant(times[times.length - 1]),
                Decimals.round(sampling.step(), 2),
                dropped.byLabel(),
                place.summary().formats());
    }

    /** Slopes, biases and the trend are taken off first, so that they do not count as tide. */
    private static double varianceExplained(Samples samples, HarmonicFit fit) {
        double[] level = samples.height().clone();
        for (Samples.Covariate covariate : samples.covariates()) {
            HarmonicFit.Term term = fit.terms().get(covariate.name());
            for (int i = 0; term != null && i < level.length; i++) {
                level[i] -= term.value() * covariate.values()[i];
            }
        }
        double variance = fit.variance(level);
        return variance < 1e-18 ? Double.NaN : 1 - Math.pow(fit.residualRms(), 2) / variance;
    }

    private static double amplitude(HarmonicFit fit, String name) {
        return fit.find(Constituent.named(name))
                .map(wave -> Decimals.length(wave.harmonic().amplitude()))
                .orElse(Double.NaN);
    }

    /** Courtier's classes. */
    private static @Nullable String tideType(double formFactor) {
        if (Double.isNaN(formFactor)) {
            return null;
        }
        if (formFactor < 1.5) {
            return formFactor < 0.25 ? "semidiurnal" : "mixed, mainly semidiurnal";
        }
        return formFactor < 3 ? "mixed, mainly diurnal" : "diurnal";
    }

    /**
     * A record, from its reading to its fit.
     *
     * @param samples the heights that were fitted
     * @param turns whether they are high and low waters
     */
    record Outcome(
            PlaceReader.Place place, RecordCheck.Result checked, Samples samples, boolean turns, HarmonicFit fit) {}
}
