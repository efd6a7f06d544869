package org.cotidal.engine.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.datums.RecordDatums;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.quality.Finding;

/**
 * The mean datums of a record's observed turns, and the same reduced to an epoch.
 *
 * <p>The reduction is that of a short record to a control station (NOAA's CO-OPS Special Publication 2), with the record's
 * own constants as the control: it adds their datums over the epoch, less those of the fitted heights at the record's times.
 * The errors are rules, set from how NOAA's months of 2023 and Vlissingen's years scatter.
 */
final class ObservedDatums {
    private static final List<Datum> MEANS = List.of(Datum.MLLW, Datum.MLW, Datum.MTL, Datum.MHW, Datum.MHHW);

    /** What is counted of a fortnight, from springs to springs. A diurnal tide has as many highs and lows. */
    private static final int FEWEST_DAYS = 13;

    /** Metres by which a year's mean sea level departs from that of 19 years. */
    private static final double MEAN_LEVEL = 0.03;

    /** The same for a datum above that level: in metres, and as a share of half the range. */
    private static final double LEAST_SCATTER = 0.003;

    private static final double SCATTER = 0.005;

    /** The share by which a tide changes for good in a year. */
    private static final double YEARLY_CHANGE = 0.0003;

    /** The share of a reduction that may be wrong: in shallow seas the tide follows the Moon's cycles less than it should. */
    private static final double DOUBTED = 1.0 / 3;

    /** The share of half the range by which a mean that is fitted to high and low waters may be wrong. */
    private static final double MEAN_OF_TURNS = 0.03;

    private final SeriesAnalysis.Outcome record;
    private final Epoch epoch;
    private final PlaceDatums predicted;
    private final ObservedTurns observed;
    private final ObservedTurns fitted;

    private ObservedDatums(SeriesAnalysis.Outcome record, Epoch epoch, PlaceDatums predicted) {
        this.record = record;
        this.epoch = epoch;
        this.predicted = predicted;
        HarmonicFit fit = record.fit();
        Samples all = record.samples();
        int[] rows =
                IntStream.range(0, all.size()).filter(i -> fit.weights()[i] > 0).toArray();
        double[] time = new double[rows.length];
        double[] height = new double[rows.length];
        double[] tide = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            time[i] = all.time()[rows[i]];
            height[i] = all.height()[rows[i]];
            tide[i] = height[i] - fit.residuals()[rows[i]];
        }
        observed = new ObservedTurns(time, height, record.turns());
        fitted = new ObservedTurns(time, tide, record.turns());
    }

    /** Empty for a record that has none, and {@code whyNot} is then told the reason. */
    static Optional<RecordDatums> of(
            SeriesAnalysis.Outcome record, Station constants, Epoch epoch, Consumer<String> whyNot) {
        if (record.checked().truncated()
                || record.checked().findings().stream()
                        .anyMatch(fault -> fault.kind() == Finding.Kind.DRY || fault.kind() == Finding.Kind.CLIPPED)) {
            whyNot.accept("No datums are given: the gauge dries or is clipped, so it misses some of its turns.");
            return Optional.empty();
        }
        Optional<RecordDatums> datums = PlaceDatums.of(false, false, epoch, List.of())
                .at(constants, MEANS)
                .map(predicted -> new ObservedDatums(record, epoch, predicted))
                .filter(ObservedDatums::hasEnoughTurns)
                .map(ObservedDatums::report);
        if (datums.isEmpty()) {
            whyNot.accept("No datums are given: they need a fortnight of high and low waters that differ by 3 cm,"
                    + " or of heights at most two hours apart.");
        }
        return datums;
    }

    /** The weather makes turns even in a lake, so the fitted tide must have them too. */
    private boolean hasEnoughTurns() {
        return observed.seconds() >= FEWEST_DAYS * Times.DAY
                && Stream.of(observed, fitted)
                        .allMatch(turns -> Math.min(turns.highs(), turns.lows()) >= FEWEST_DAYS - 1);
    }

    private RecordDatums report() {
        double meanError = MEAN_LEVEL * shortness();
        double unseenMean = record.turns() ? MEAN_OF_TURNS * halfRange() : 0;
        double yearsApart = Math.abs(epoch.start() + epoch.end() - observed.start() - observed.end()) / 2 / Times.YEAR;
        double change = YEARLY_CHANGE * yearsApart * halfRange();
        Map<String, Double> errors = new LinkedHashMap<>();
        errors.put(Datum.MSL.toString(), rounded(norm(meanError, unseenMean)));
        errors.putAll(each(level -> norm(meanError, scatter(), reduction(level))));
        return new RecordDatums(
                Times.instant(observed.start()),
                Times.instant(observed.end()),
                Decimals.round(observed.seconds() / Times.DAY, 1),
                observed.highs(),
                observed.lows(),
                rounded(mean(observed)),
                rounded(observed.mean(Datum.MLLW)),
                rounded(observed.mean(Datum.MLW)),
                rounded(observed.mean(Datum.MTL)),
                rounded(observed.mean(Datum.MHW)),
                rounded(observed.mean(Datum.MHHW)),
                errors,
                epoch.toString(),
                each(level -> aboveMean(observed, level) + reduction(level)),
                each(level -> norm(scatter(), change, DOUBTED * reduction(level), unseenMean)));
    }

    private double reduction(Datum level) {
        return predicted.height(level).metres() - aboveMean(fitted, level);
    }

    private double mean(ObservedTurns turns) {
        return record.turns() ? record.fit().mean().value() : turns.mean(Datum.MSL);
    }

    private double aboveMean(ObservedTurns turns, Datum level) {
        return turns.mean(level) - mean(turns);
    }

    private double halfRange() {
        return (observed.mean(Datum.MHHW) - observed.mean(Datum.MLLW)) / 2;
    }

    private double scatter() {
        return norm(LEAST_SCATTER, SCATTER * halfRange()) * shortness();
    }

    /** How many times a year's error the record has. Seasons and years go together, so it falls by less than a square root. */
    private double shortness() {
        return Math.cbrt(Times.YEAR / observed.seconds());
    }

    private static double norm(double... errors) {
        return Math.sqrt(Rows.dot(errors, errors, errors.length));
    }

    private static Map<String, Double> each(ToDoubleFunction<Datum> metres) {
        Map<String, Double> values = new LinkedHashMap<>();
        MEANS.forEach(level -> values.put(level.toString(), rounded(metres.applyAsDouble(level))));
        return values;
    }

    private static double rounded(double metres) {
        return Decimals.round(metres, 4);
    }
}
