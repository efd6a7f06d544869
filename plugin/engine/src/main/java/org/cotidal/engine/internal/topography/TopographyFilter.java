package org.cotidal.engine.internal.topography;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.statistics.Median;

/**
 * A Wiener filter whose scale changes from place to place: the local wavelet shrinkage of Mihcak, Kozintsev, Ramchandran
 * and Moulin (1999), on the bands of {@link Octaves}.
 *
 * <p>In a band of local mean square E, the geoid's errors explain N: the omitted part, and what the gravity model
 * states. The topography's part S is E - N, drawn towards a fixed share of the next coarser band's as far as N drowns
 * it. The band is kept in the ratio g = S / (S + N). So a strong current keeps its short scales, and a trench loses them.
 *
 * <p>With M the sea level's own error, the band adds g^2 (N + M) + (1 - g)^2 S to the variance of the topography, and
 * g^2 N + (1 - g)^2 (S + M) to that of the geoid, each scaled from the band's energy to its share of the variance.
 */
final class TopographyFilter {
    static final String TASK = "Parting topography from geoid";

    /** The topography's usual energy in a band over that in the next coarser: a variance by degree of about n^-3. */
    private static final double USUAL_DECAY = 0.25;

    /** The most that this ratio can be. More short-scale energy is geoid, since currents do not grow as they narrow. */
    private static final double MOST_DECAY = 0.7;

    /** The relative variance of a local mean square, over that of S about its usual value. */
    private static final double SHRINKAGE = 0.1;

    /** Stated errors are global, and greatest on land. At sea they are held to this share of what a band holds. */
    private static final double MOST_COMMISSION = 0.7;

    /** The degrees over which lasting eddies and orbit errors spread the sea level's error: 300 to 5,000 km. */
    private static final int LONGEST_EDDY = 8;

    private static final int SHORTEST_EDDY = 130;

    /** Degrees: from anywhere, the distance to a track. */
    private static final double TRACK_REACH = 1;

    /** Square metres, below rounding: keeps a field without any signal from giving 0 / 0. */
    private static final double TINY = 1e-14;

    private final SeaSmoother smoother;
    private final GeoidErrors errors;
    private final float[] levelError;
    /** The sea level's error variance on the tracks nearby; the rest of it comes from interpolating between them. */
    private final float[] onTrack;

    private final float[] topography;
    private final float[] topographyVariance;
    private final float[] geoidVariance;
    /** S of the band last added. */
    private final float[] signal;

    /** The sum of the gains. */
    private final float[] kept;

    /**
     * The result, at the nodes at sea.
     *
     * @param scale that of the mean that would smooth as much, at the median node, degrees
     */
    record Result(float[] topography, float[] topographyVariance, float[] geoidVariance, double scale) {}

    private TopographyFilter(SeaSmoother smoother, GeoidErrors errors, float[] levelError, Octaves octaves) {
        this.smoother = smoother;
        this.errors = errors;
        this.levelError = levelError;
        // A high negative power makes the mean a soft minimum. It is taken in centimetres, to stay within range.
        float[] powers = smoother.mean(node -> Math.pow(100 * levelError[node] + 0.01, -6), TRACK_REACH);
        onTrack = smoother.atSea(node -> Math.min(Math.pow(levelError[node], 2), 1e-4 / Math.cbrt(powers[node])));
        Band rest = new Band(smoother, coarsest(octaves), Double.POSITIVE_INFINITY);
        double commission = rest.share(errors::commission);
        double eddies = rest.share(TopographyFilter::eddies);
        topography = octaves.rest().clone();
        topographyVariance = smoother.atSea(node -> commission + eddies * onTrack[node]);
        geoidVariance = smoother.atSea(node -> commission);
        signal = new float[topography.length];
        kept = new float[topography.length];
    }

    /**
     * Filters the sea's height above the model's geoid.
     *
     * @param levelError the standard error of the sea level; zeros when unknown
     * @param scale degrees: a plain mean to take in place of the Wiener filter, whose errors are then estimated
     */
    static Result apply(
            float[] field,
            float[] levelError,
            SeaSmoother smoother,
            GeoidErrors errors,
            OptionalDouble scale,
            Progress progress) {
        Octaves octaves = Octaves.of(field, smoother, errors, progress);
        TopographyFilter filter = new TopographyFilter(smoother, errors, levelError, octaves);
        for (int j = octaves.octaves().size() - 1; j >= 0; j--) {
            progress.checkCancelled();
            filter.add(octaves, j, scale);
        }
        double halvings = Median.orElse(
                Arrays.stream(smoother.sample(Octaves.SAMPLED))
                        .mapToDouble(node -> filter.kept[node])
                        .toArray(),
                0);
        return new Result(
                scale.isPresent() ? smoother.mean(node -> field[node], scale.getAsDouble()) : filter.topography,
                filter.topographyVariance,
                filter.geoidVariance,
                scale.orElse(coarsest(octaves) * Math.pow(2, -halvings)));
    }

    private static double coarsest(Octaves octaves) {
        return octaves.octaves().get(octaves.octaves().size() - 1).band().coarse();
    }

    /** The shape of the sea level's error on the tracks: the same in each octave, and one in all. */
    private static double eddies(int n) {
        return n < LONGEST_EDDY || n > SHORTEST_EDDY ? 0 : 1 / (n * Math.log((double) SHORTEST_EDDY / LONGEST_EDDY));
    }

    /**
     * Adds band j, after the coarser ones. That next above the reference is about as wide as the gaps between tracks: the
     * error of interpolating over them is unseen topography or unseen geoid, in the ratio that this band shows.
     */
    private void add(Octaves octaves, int j, OptionalDouble scale) {
        Octaves.Octave octave = octaves.octaves().get(j);
        int last = octaves.octaves().size() - 1;
        boolean first = j == last;
        boolean gaps = j == Math.min(last, octaves.reference() + 1);
        Band band = octave.band();
        double commission = band.energy(errors::commission);
        double commissionShare = band.share(errors::commission);
        double omissionRatio = band.share(errors::omission) / band.energy(errors::omission);
        IntToDoubleFunction currents = n -> Math.pow(n, -3);
        double signalRatio = band.share(currents) / band.energy(currents);
        double eddies = band.share(TopographyFilter::eddies);
        double fixedGain = scale.isEmpty()
                ? Double.NaN
                : band.share(n -> smoother.response(n, scale.getAsDouble()) / n) / band.share(n -> 1.0 / n);
        smoother.seaNodes().forEach(node -> {
            double energy = octave.energy()[node] + TINY;
            double committed = Math.min(1, MOST_COMMISSION * energy / (commission + TINY));
            double noise = octave.omitted()[node] + committed * commission + TINY;
            double seen = first ? Math.max(energy - noise, energy / 2) : signal(energy, noise, signal[node]);
            double found = first ? seen : Math.min(seen, MOST_DECAY * signal[node] + TINY);
            // What a band beyond the model's last degree holds besides topography can only be geoid.
            double wiener = found / ((j < octaves.reference() ? seen : found) + noise);
            double gain = scale.isEmpty() ? wiener : fixedGain;
            double geoid = omissionRatio * octave.omitted()[node] + committed * commissionShare;
            double level = eddies * onTrack[node];
            double gap = gaps ? Math.pow(levelError[node], 2) - onTrack[node] : 0;
            double passed = gain * gain;
            double stopped = (1 - gain) * (1 - gain);
            topography[node] += (float) (gain * octave.values()[node]);
            topographyVariance[node] +=
                    (float) (passed * (geoid + level) + stopped * signalRatio * found + wiener * Math.max(0, gap));
            geoidVariance[node] += (float)
                    (passed * geoid + stopped * (signalRatio * found + level) + (1 - wiener) * Math.max(0, gap));
            signal[node] = (float) found;
            kept[node] += (float) gain;
        });
    }

    /** One step of Fisher scoring from the usual value, where the variance of E is in proportion to (S + N)^2. */
    private static double signal(double energy, double noise, double coarser) {
        double usual = USUAL_DECAY * coarser + TINY;
        double trust = 1 / (1 + SHRINKAGE * Math.pow(1 + noise / usual, 2));
        return usual + trust * (Math.max(0, energy - noise) - usual);
    }
}
