package org.cotidal.engine.internal.collocation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * The shapes of the signal's and the noise's covariance functions. Their scales are estimated in each patch.
 *
 * <pre>
 * signal(a, b) = B matern(d / L) + ratio G r(a) r(b) matern32(d / l)
 * noise(a, b)  = correlation exp(-(d / e)^2) between two along-track samples, and 1 for a sample with itself
 *
 * matern32(x)  = (1 + z) exp(-z),           z = sqrt(3) x
 * matern52(x)  = (1 + z + z^2 / 3) exp(-z), z = sqrt(5) x      (Rasmussen and Williams 2006, section 4.2)
 * </pre>
 *
 * Here d is the distance between two {@link Place}s and r their roughness; L, l and e are the lengths of the broad
 * field, the short field and the noise. B is such that the broad field's semivariance at 300 km is G, so that a change
 * of shape leaves the scale its meaning. The short field keeps the quick changes of the tide over a shelf from being
 * taken for a trend of the deep sea.
 */
record Covariance(BroadField broad, ShortField fine, TrackNoise track) {
    /** G. Any value would do; this is about that of a Matern 3/2 field of unit variance and 2000 km. */
    static final double SEMIVARIANCE = 0.03;

    /** Metres: the spacing of TOPEX/Poseidon's tracks, and so the distance across which a map must interpolate. */
    static final double REFERENCE_DISTANCE = 300_000;

    /** Beyond this many lengths the short field's correlation is under 3e-8, and is not worth its exponential. */
    private static final double SHORT_CUTOFF = 12;

    /** Likewise for the noise, as a square of lengths: exp(-16) is 1e-7. */
    private static final double NOISE_CUTOFF = 16;

    /**
     * The tide of the open sea.
     *
     * @param length L, metres
     * @param smooth whether it is Matern 5/2 rather than 3/2
     */
    record BroadField(double length, boolean smooth) {
        static BroadField matern32(double kilometres) {
            return new BroadField(1000 * kilometres, false);
        }

        /** From a cell or two to half a tidal wavelength in the deep ocean, past which a patch can tell no change. */
        boolean plausible() {
            return length >= 100_000 && length <= 4_000_000;
        }
    }

    /**
     * The detail of shallow water, or of the geoid.
     *
     * @param ratio its variance at unit roughness, over G
     * @param length l, metres
     */
    record ShortField(double ratio, double length) {
        static ShortField ofRatioAndKilometres(double ratio, double kilometres) {
            return new ShortField(ratio, 1000 * kilometres);
        }

        /** Shorter, it would pass for white noise; longer, for the broad field. */
        boolean plausible() {
            return length >= 15_000 && length <= 300_000;
        }
    }

    /**
     * The error that neighbours along a track share, because an eddy covers several of them.
     *
     * @param correlation the share of a sample's error variance that is not its own
     * @param length e, metres
     */
    record TrackNoise(double correlation, double length) {
        /** Empirical: three quarters of the variance, over an eddy's radius of 100 km. */
        static final TrackNoise MESOSCALE = new TrackNoise(0.75, 100_000);

        /** The lengths of mesoscale eddies. Some white noise must remain, or the matrix could not be factored. */
        boolean plausible() {
            return correlation >= 0 && correlation < 0.97 && length >= 30_000 && length <= 300_000;
        }
    }

    /** The signal's covariance between two places. */
    ToDoubleBiFunction<Place, Place> signal() {
        double length = broad.length;
        boolean smooth = broad.smooth;
        double shortLength = fine.length;
        double broadVariance = SEMIVARIANCE / (1 - matern(REFERENCE_DISTANCE / length, smooth));
        double shortVariance = fine.ratio * SEMIVARIANCE;
        return (a, b) -> {
            double distance = Math.sqrt(a.squaredDistance(b));
            double roughness = a.roughness() * b.roughness();
            boolean near = roughness > 0 && distance < SHORT_CUTOFF * shortLength;
            return broadVariance * matern(distance / length, smooth)
                    + (near ? shortVariance * roughness * matern(distance / shortLength, false) : 0);
        };
    }

    private static double matern(double lengths, boolean smooth) {
        double z = Math.sqrt(smooth ? 5 : 3) * lengths;
        return (1 + z + (smooth ? z * z / 3 : 0)) * Math.exp(-z);
    }

    /** The correlation of the errors of two different along-track samples. */
    double noise(double squaredDistance) {
        double squares = squaredDistance / (track.length * track.length);
        return squares > NOISE_CUTOFF ? 0 : track.correlation * Math.exp(-squares);
    }

    /**
     * The shapes one step away, for a search; a step that leaves the plausible range gives this shape. The steps are
     * coarse, from the root of two to four times, because a prediction depends little on the exact shape.
     */
    List<Covariance> neighbours() {
        List<Covariance> steps = new ArrayList<>();
        for (double factor : new double[] {2, 0.5}) {
            steps.add(with(new ShortField(fine.ratio * factor * factor, fine.length)));
            steps.add(with(new ShortField(fine.ratio, fine.length * Math.sqrt(factor))));
            steps.add(with(new BroadField(broad.length * factor, broad.smooth)));
            steps.add(with(new TrackNoise(1 - (1 - track.correlation) * factor, track.length)));
            steps.add(with(new TrackNoise(track.correlation, track.length * Math.sqrt(factor))));
        }
        // The smoother function needs a shorter length to describe the same field.
        steps.add(with(new BroadField(broad.smooth ? broad.length * 2 : broad.length / 2, !broad.smooth)));
        return steps;
    }

    private Covariance with(BroadField other) {
        return other.plausible() ? new Covariance(other, fine, track) : this;
    }

    private Covariance with(ShortField other) {
        return other.plausible() ? new Covariance(broad, other, track) : this;
    }

    private Covariance with(TrackNoise other) {
        return other.plausible() ? new Covariance(broad, fine, other) : this;
    }
}
