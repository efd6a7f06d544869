package org.cotidal.engine.prediction;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.datums.HarmonicDatums;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.prediction.MeanLevel;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.LandMask;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the tide at stations: gauges with constants of their own, or places where a model has been sampled.
 *
 * @param times the instants whose heights are wanted, in engine seconds
 * @param extremes the period whose high and low waters are wanted; null for none
 * @param infer whether to add the minor waves that the constants lack
 * @param datums whether to find the tidal datums
 * @param aboveLowest whether to count heights from the lowest astronomical tide, and not from each station's zero
 * @param longPeriod whether to add the {@link LongPeriodTide} that the constants lack, which needs their latitude
 */
public record Predictor(
        double[] times,
        @Nullable Period extremes,
        boolean infer,
        boolean datums,
        boolean aboveLowest,
        boolean longPeriod) {
    /** The astronomical formulas are fitted to these centuries. */
    private static final Instant EARLIEST = Instant.parse("1600-01-01T00:00:00Z");

    private static final Instant LATEST = Instant.parse("2400-01-01T00:00:00Z");

    private static final int HEIGHTS_BETWEEN_CHECKS = 1 << 14;

    /** Without the long-period equilibrium tide. */
    public Predictor(double[] times, @Nullable Period extremes, boolean infer, boolean datums, boolean aboveLowest) {
        this(times, extremes, infer, datums, aboveLowest, false);
    }

    /** From one instant to another, in engine seconds. */
    public record Period(double from, double to) {}

    /**
     * The tide at one station.
     *
     * @param mean the mean sea level above the zero of the heights, metres
     * @param constants the station's own, then those inferred; empty where there is no tide
     * @param heights metres at each of the times, NaN where there is no tide
     */
    public record Tide(
            Station station,
            double mean,
            Map<Constituent, Harmonic> constants,
            @Nullable Datums datums,
            double[] heights,
            List<TideCurve.Extreme> extremes) {}

    /** An instant in engine seconds, refusing one that the astronomy does not hold for. */
    public static double seconds(Instant time) {
        if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
            throw new InputException("The tide at " + time + " cannot be predicted: the years 1600 to 2399 can.");
        }
        return Times.seconds(time);
    }

    /**
     * The places, with a model's constants in place of their own, and its mean sea level above {@code level} as their
     * mean. Those inland, and those where the model has no value, get no constants.
     */
    @SuppressWarnings("deprecation") // A model is sampled above those two levels alone.
    public static List<Station> sample(
            TideModel model,
            List<Station> places,
            LandMask land,
            Level level,
            Ellipsoid ellipsoid,
            TideSystem tideSystem) {
        MeanLevel mean = level == Level.ELLIPSOID ? MeanLevel.of(model, ellipsoid, tideSystem) : null;
        ModelSea sea = new ModelSea(new ModelWaves(model, false, false), land, mean, 0);
        return sea.sample(places, Progress.NONE).stream()
                .map(ModelSea.Sample::station)
                .toList();
    }

    /** Refuses a request past the prediction limit. Each hour that is searched for high and low waters counts as one. */
    public void checkSize(int stations) {
        checkSize(stations, datums || aboveLowest);
    }

    /** The same, for a caller who says whether the stations' datums will be searched for. */
    public void checkSize(int stations, boolean searched) {
        double hours = extremes == null ? 0 : (extremes.to - extremes.from) / Times.HOUR;
        Limit.PREDICTIONS.check(
                stations * (times.length + hours + (searched ? HarmonicDatums.COST : 0)), "The prediction");
        // Each station keeps its constants, with some thirty minor waves.
        Limit.checkMemory(stations * (5000.0 + Double.BYTES * (double) times.length), "The prediction");
    }

    /** The same, and refuses stations whose tide cannot be predicted as was asked. */
    public void check(List<Station> stations, boolean searched) {
        checkSize(stations.size(), searched);
        if (longPeriod && stations.stream().anyMatch(station -> Double.isNaN(station.lat()))) {
            throw new InputException(
                    "longPeriod: the equilibrium tide needs a latitude, and these constants state none.");
        }
    }

    /** The tide at each station, about its mean; a mean that is not stated counts as zero. */
    public List<Tide> predict(List<Station> stations, Progress progress) {
        check(stations, datums || aboveLowest);
        PlaceDatums.Source levels = PlaceDatums.of(infer, longPeriod, Epoch.STANDARD, List.of());
        return Workers.map(stations.size(), progress, "Predicting", i -> predict(stations.get(i), levels, progress));
    }

    private Tide predict(Station station, PlaceDatums.Source source, Progress progress) {
        double[] heights = new double[times.length];
        if (station.constants().isEmpty()) {
            Arrays.fill(heights, Double.NaN);
            return new Tide(station, Double.NaN, Map.of(), null, heights, List.of());
        }
        Map<Constituent, Harmonic> constants = infer ? Admittance.complete(station.constants()) : station.constants();
        Datums levels = datums || aboveLowest ? Datums.of(station, source) : null;
        double mean = aboveLowest && levels != null ? -levels.lat() : Double.isNaN(station.mean()) ? 0 : station.mean();
        TideCurve curve = new TideCurve(
                constants, mean, longPeriod ? new LongPeriodTide(constants.keySet()) : null, station.lat());
        for (int i = 0; i < heights.length; i++) {
            if (i % HEIGHTS_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            heights[i] = curve.height(times[i]);
        }
        return new Tide(
                station,
                mean,
                constants,
                datums && levels != null ? levels.raisedBy(mean) : null,
                heights,
                extremes == null ? List.of() : curve.extremes(extremes.from, extremes.to, progress));
    }
}
