package org.cotidal.engine.internal.datums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.Synthesis;
import org.jspecify.annotations.Nullable;

/**
 * The tidal datums that follow from a place's waves, with their errors. Thread-safe.
 *
 * <p>Finding a datum takes about a millisecond. So a cursor keeps the {@link Tangent}s that it has found, and follows one
 * of them to any place whose tide is nearly the same. A survey then needs a few searches, and not one a sounding.
 */
public final class HarmonicDatums {
    /** A search costs about as much as this many heights. */
    public static final int COST = 500;

    /** Metres by which a datum may curve away from a tangent that is followed. */
    private static final double CURVE = 2e-4;

    /** Metres. A species is taken to be at least this great, or a negligible one would forbid every tangent. */
    private static final double SMALL_SPECIES = 0.02;

    private static final int MOST_KEPT = 128;

    /** How far the errors of a place's waves go together. Much of each is the one error of its depths or its inlet. */
    private static final double CORRELATION = 0.5;

    /** A set of so many waves lacks none that matters, if its Sa has more metres than gravity alone gives. */
    private static final int FULL_SET = 20;

    private static final double SEASONAL = 0.01;

    private final Synthesis synthesis;
    private final LunarDays days;
    private final int[] species;
    private final int[] springs;
    private final int annual;

    public HarmonicDatums(Synthesis synthesis, Epoch epoch) {
        this.synthesis = synthesis;
        days = new LunarDays(synthesis, epoch);
        species =
                IntStream.range(0, synthesis.size() / 2).map(synthesis::species).toArray();
        List<String> names = synthesis.waves().stream().map(Object::toString).toList();
        springs = new int[] {names.indexOf("M2"), names.indexOf("S2")};
        annual = names.indexOf("Sa");
    }

    public Synthesis synthesis() {
        return synthesis;
    }

    /**
     * A datum from the waves alone.
     *
     * @param ofWaves the standard error that it has from those of the waves
     * @param unexplained the standard error by which even right waves miss the official datum
     */
    record Found(double metres, double ofWaves, double unexplained) {
        Height height() {
            return new Height(metres, Math.sqrt(ofWaves * ofWaves + unexplained * unexplained));
        }
    }

    /**
     * Official means are of observed turns, which the weather, rivers and shoals all move, and low waters the most. Extremes
     * are predicted, but from a full set of waves with the seasons' own Sa. At NOAA's 1,245 stations, about 93 in 100
     * official datums lie within twice these figures of those from the constants.
     */
    private double unexplained(Datum level, double metres, double[] parts) {
        boolean full = synthesis.waves().size() >= FULL_SET
                && annual >= 0
                && Math.abs(parts[2 * annual]) + Math.abs(parts[2 * annual + 1]) > SEASONAL;
        boolean extreme = level == Datum.LAT || level == Datum.HAT;
        double least = extreme ? (full ? 0.01 : 0.07) : level == Datum.MTL ? 0.012 : 0.02;
        double share = extreme ? 0.01 : metres < 0 ? 0.04 : 0.02;
        return Math.sqrt(least * least + share * share * metres * metres);
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** Finds datums for one thread. */
    final class Cursor {
        private final List<Kept> kept = new ArrayList<>();
        private @Nullable Searches searches;
        private int searched;

        private Cursor() {}

        /** A tidal datum, or mean sea level; NaN for a spring datum without M2 and S2. */
        Found find(Datum level, LocalTide tide) {
            if (level == Datum.MSL) {
                return new Found(0, 0, unexplained(level, 0, tide.parts()));
            }
            Tangent tangent = level == Datum.MHWS || level == Datum.MLWS
                    ? springs(tide.parts(), level == Datum.MHWS ? 1 : -1)
                    : near(tide.parts()).tangent(level);
            double together = 0;
            double apart = 0;
            double[] slope = tangent.slope();
            for (int k = 0; k < tide.variances().length; k++) {
                double variance =
                        tide.variances()[k] * (slope[2 * k] * slope[2 * k] + slope[2 * k + 1] * slope[2 * k + 1]);
                together += Math.sqrt(variance);
                apart += variance;
            }
            double metres = tangent.at(tide.parts());
            return new Found(
                    metres,
                    Math.sqrt(CORRELATION * together * together + (1 - CORRELATION) * apart),
                    unexplained(level, metres, tide.parts()));
        }

        /** Forgets the tangents, so that the next datum is exact and depends on no earlier place. */
        void forget() {
            kept.clear();
        }

        /** How many places have been searched since this was last asked. */
        int takeSearched() {
            int count = searched;
            searched = 0;
            return count;
        }

        private Tangent springs(double[] parts, int sign) {
            double[] slope = new double[parts.length];
            double height = 0;
            for (int k : springs) {
                double amplitude = k < 0 ? Double.NaN : Math.hypot(parts[2 * k], parts[2 * k + 1]);
                height += sign * amplitude;
                if (amplitude > 0) {
                    slope[2 * k] = sign * parts[2 * k] / amplitude;
                    slope[2 * k + 1] = sign * parts[2 * k + 1] / amplitude;
                }
            }
            return new Tangent(parts, height, slope);
        }

        /** The tide most lately used that is nearly this one; or else this one, kept. */
        private Kept near(double[] parts) {
            int at = kept.size() - 1;
            while (at >= 0 && !kept.get(at).reaches(parts)) {
                at--;
            }
            if (at < 0) {
                searched++;
                kept.subList(0, Math.max(0, kept.size() + 1 - MOST_KEPT)).clear();
                kept.add(new Kept(parts.clone()));
            } else if (at < kept.size() - 1) {
                kept.add(kept.remove(at));
            }
            return kept.get(kept.size() - 1);
        }

        /** The work arrays are large, and spring datums do without them. */
        private Searches searches() {
            if (searches == null) {
                LunarDays.Envelopes envelopes = days.envelopes();
                searches = new Searches(new Extremes(days, envelopes), new MeanWaters(days, envelopes));
            }
            return searches;
        }

        private record Searches(Extremes extremes, MeanWaters means) {}

        /** One tide, and those of its datums that have been asked for. */
        private final class Kept {
            private final double[] parts;
            private final double[] curvatures;
            private final Map<Datum, Tangent> tangents = new EnumMap<>(Datum.class);

            /**
             * A change d across the diurnal or semidiurnal tide, of amplitude A, moves a datum by about d d / 2A beyond its
             * tangent. Other waves only move the turns of the greater of those, the more so the faster they are.
             */
            Kept(double[] parts) {
                this.parts = parts;
                int heights = 2 * synthesis.waves().size();
                double[] sizes = {0, SMALL_SPECIES, SMALL_SPECIES};
                for (int k = 0; k < heights; k++) {
                    int own = species[k / 2];
                    if (own == 1 || own == 2) {
                        sizes[own] = Math.sqrt(sizes[own] * sizes[own] + parts[k] * parts[k]);
                    }
                }
                double greatest = Math.max(sizes[1], sizes[2]);
                curvatures = new double[parts.length];
                Arrays.setAll(curvatures, k -> {
                    int own = species[k / 2];
                    return own == 1 || own == 2 ? 0.5 / sizes[own] : Math.max(4, own * own) / 8.0 / greatest;
                });
            }

            boolean reaches(double[] other) {
                double curve = 0;
                for (int k = 0; k < parts.length && curve < CURVE; k++) {
                    curve += curvatures[k] * (other[k] - parts[k]) * (other[k] - parts[k]);
                }
                return curve < CURVE;
            }

            Tangent tangent(Datum level) {
                if (tangents.containsKey(level)) {
                    return tangents.get(level);
                }
                if (level == Datum.LAT || level == Datum.HAT) {
                    tangents.put(level, searches().extremes.find(parts, level == Datum.HAT ? 1 : -1));
                } else {
                    tangents.putAll(
                            searches().means.find(parts, 2 * synthesis.waves().size()));
                }
                return Objects.requireNonNull(tangents.get(level));
            }
        }
    }
}
