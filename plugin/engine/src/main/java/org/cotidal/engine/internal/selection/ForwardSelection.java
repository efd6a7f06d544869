package org.cotidal.engine.internal.selection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Constituent;
import org.jspecify.annotations.Nullable;

/**
 * Forward selection of constituents by variance inflation. They are tried in their order of precedence, and one is kept
 * if no wave kept so far, nor itself, is then inflated past the limit (see {@link InflationLimits}).
 *
 * @param kept in their order of precedence
 * @param rejected likewise
 */
public record ForwardSelection(List<Constituent> kept, List<Rejection> rejected) {
    /** Why a wave was left out. */
    public enum Cause {
        /** As many waves as the samples allow came before it. */
        NO_ROOM,
        /** It is aliased to a constant, or slower than the record is long. */
        MEAN,
        /** Its partner alone is enough to hide it. */
        ONE_WAVE,
        /** Only the kept waves together hide it; its partner does most. */
        SEVERAL_WAVES
    }

    /** A wave that was left out; {@code partner} is the kept wave most like it, where the cause is a wave. */
    public record Rejection(
            Constituent wave, Cause cause, @Nullable Constituent partner) {}

    /**
     * Selects.
     *
     * @param inflation the greatest variance inflation factor in a fit of the mean and some waves; infinite or NaN if
     *     that fit is singular. Adding a wave must never lower it
     * @param most how many waves the number of samples allows
     */
    public static ForwardSelection of(
            List<Constituent> waves, ToDoubleFunction<List<Constituent>> inflation, double limit, int most) {
        if (waves.size() <= most && (waves.isEmpty() || inflation.applyAsDouble(waves) <= limit)) {
            return new ForwardSelection(waves, List.of());
        }
        List<Constituent> kept = new ArrayList<>();
        List<Rejection> rejected = new ArrayList<>();
        for (Constituent wave : waves) {
            List<Constituent> trial =
                    Stream.concat(kept.stream(), Stream.of(wave)).toList();
            if (trial.size() > most) {
                rejected.add(new Rejection(wave, Cause.NO_ROOM, null));
            } else if (inflation.applyAsDouble(trial) <= limit) {
                kept.add(wave);
            } else if (!(inflation.applyAsDouble(List.of(wave)) <= limit)) {
                rejected.add(new Rejection(wave, Cause.MEAN, null));
            } else {
                List<Double> pairs = kept.stream()
                        .map(other -> inflation.applyAsDouble(List.of(other, wave)))
                        .toList();
                Double worst = Collections.max(pairs);
                rejected.add(new Rejection(
                        wave, worst > limit ? Cause.ONE_WAVE : Cause.SEVERAL_WAVES, kept.get(pairs.indexOf(worst))));
            }
        }
        return new ForwardSelection(kept, rejected);
    }
}
