package org.cotidal.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.selection.InflationLimits;

/**
 * Which waves of a list a set of sample times can separate.
 *
 * <p>Waves are taken in the order of the list, and one is kept when the mean and the waves kept so far leave most of
 * it unexplained at those very times (see {@link Sieve}). Record length, aliasing and gaps so count alike.
 * But the greatest waves are kept with wide errors, rather than left out, when nothing but gaps obscures them.
 */
final class Separation {
    /** The unexplained share, the inverse of the variance inflation, that a wave needs to be chosen unasked. */
    private static final double CLEAR = 1 / InflationLimits.SERIES_CHOSEN;

    /** The share below which even a wave that was asked for is not fitted. */
    private static final double USABLE = 1 / InflationLimits.SERIES_NAMED;

    /** Waves that are chosen unasked may spend one in this many of the sample times. */
    private static final int VISITS_AN_UNKNOWN = 3;

    /** A covariate with a lesser share repeats the others. */
    private static final double COVARIATE_SHARE = 1e-4;

    /** A term is named as a wave's partner if it imitates this much of it, or this many parts in the sample times. */
    private static final double BLAMED = 0.1;

    private static final double BEYOND_CHANCE = 20;

    /** A wave is not chosen when a greater one, which was left out, imitates more of it than this. */
    private static final double HIDDEN = 0.5;

    /** The cycles by which two waves of an unbroken record must drift apart to be {@link #CLEAR}. */
    private static final double CLEAR_CYCLES = 0.57;

    /** A record has gaps when it is sampled at least every three hours, and lacks a tenth of its samples. */
    private static final double DENSE_STEP = 3.1 * Times.HOUR;

    private static final double UNBROKEN = 0.9;

    private static final List<Constituent> SECONDARY = Constituent.list("N2 Q1 M4");

    private static final int REASONS_SHOWN = 8;

    private final Design design;
    private final Sampling sampling;
    private final Sieve sieve;
    private final double span;
    private final boolean broken;
    private final List<Integer> terms = new ArrayList<>();
    private final List<Integer> kept = new ArrayList<>();
    private final List<Conflict> conflicts = new ArrayList<>();
    private final List<Conflict> poorlySeparated = new ArrayList<>();

    /** Sifts the first {@code candidates} waves of a design; less strictly if the user {@code asked} for each. */
    Separation(Design design, double[][] gram, Sampling sampling, int candidates, boolean asked) {
        this.design = design;
        this.sampling = sampling;
        sieve = new Sieve(gram);
        double[] times = design.samples().time();
        span = times.length == 0 ? 0 : times[times.length - 1] - times[0];
        broken = design.samples().slope() != null
                || (sampling.step() < DENSE_STEP && sampling.visits() * sampling.step() < UNBROKEN * span);
        admitTerms(true);
        int unknowns = asked ? sampling.visits() - 1 : Math.max(3, sampling.visits() / VISITS_AN_UNKNOWN);
        int most = Math.min(unknowns - 1, design.samples().size() - design.column(0) - 1) / 2;
        for (int wave = 0; wave < candidates; wave++) {
            sift(wave, asked, kept.size() < most);
        }
        admitTerms(false);
    }

    /** Sifts a list, most wanted wave first, for the times at which one place was sampled, in any order. */
    static Separation of(List<Constituent> priority, double[] times) {
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        Design design = new Design(new Samples(sorted, new double[sorted.length]), priority);
        return new Separation(design, design.gram(Progress.NONE), Sampling.of(sorted), priority.size(), false);
    }

    /** The waves that were kept, in the order of the list. */
    List<Constituent> waves() {
        return kept.stream().map(design.waves()::get).toList();
    }

    /** The waves that were not, each with its reason. */
    List<Conflict> conflicts() {
        return Collections.unmodifiableList(conflicts);
    }

    /** A sentence that names what was left out and why; none when nothing was. */
    List<String> warnings() {
        return leftOut(conflicts);
    }

    static List<String> leftOut(List<Conflict> conflicts) {
        return conflicts.isEmpty() ? List.of() : List.of("Left out: " + describe(conflicts) + ".");
    }

    static String describe(List<Conflict> conflicts) {
        return Conflict.describe(conflicts, REASONS_SHOWN);
    }

    /** The columns of the mean and of the covariates that were kept. */
    List<Integer> terms() {
        return terms;
    }

    /** The indices of the waves that were kept. */
    List<Integer> kept() {
        return kept;
    }

    /** The waves that were kept only because they were asked for, or are too great to leave out. */
    List<Conflict> poorlySeparated() {
        return poorlySeparated;
    }

    private void admitTerms(boolean ofTime) {
        for (int column = 0; column < design.column(0); column++) {
            boolean due = ofTime
                    == (column == 0
                            || design.samples().covariates().get(column - 1).ofTime());
            if (due && sieve.admit(column, COVARIATE_SHARE)) {
                terms.add(column);
            }
        }
    }

    private void sift(int index, boolean asked, boolean room) {
        Constituent wave = design.waves().get(index);
        int cosine = design.column(index);
        int hidden = asked ? -1 : hiddenIn(index);
        boolean onlyGaps = broken && isLongEnoughFor(wave);
        double least = asked ? USABLE : CLEAR;
        if (onlyGaps && WaveChoice.PRINCIPAL.contains(wave)) {
            least = 1 / InflationLimits.SERIES_PRINCIPAL;
        } else if (onlyGaps && SECONDARY.contains(wave)) {
            least = 1 / InflationLimits.SERIES_SECONDARY;
        }
        double share = sieve.admitWave(cosine, room && hidden < 0 ? least : Double.POSITIVE_INFINITY);
        if (!(share >= least)) {
            conflicts.add(onlyGaps ? blame(index).throughGaps() : blame(index));
        } else if (hidden >= 0) {
            conflicts.add(Conflict.withWave(wave, design.waves().get(hidden), sampling));
        } else if (!room) {
            conflicts.add(Conflict.tooFewSamples(wave, sampling.visits()));
        } else {
            if (share < CLEAR) {
                poorlySeparated.add(onlyGaps ? blame(index).throughGaps() : blame(index));
            }
            kept.add(index);
        }
    }

    /** Whether an unbroken record of this length would part a wave from the mean and from those kept so far. */
    private boolean isLongEnoughFor(Constituent wave) {
        double slowest = CLEAR_CYCLES * 360 * Times.HOUR / span;
        double speed = sampling.apparent(wave.speed());
        return speed > slowest
                && waves().stream().allMatch(other -> Math.abs(sampling.apparent(other.speed()) - speed) > slowest);
    }

    /** A greater wave that was left out, and would be fitted under this one's name; -1 when there is none. */
    private int hiddenIn(int index) {
        for (int earlier = 0; earlier < index && !conflicts.isEmpty(); earlier++) {
            if (sieve.overlap(design.column(index), design.column(earlier), 2) > HIDDEN && !kept.contains(earlier)) {
                return earlier;
            }
        }
        return -1;
    }

    private Conflict blame(int index) {
        Constituent wave = design.waves().get(index);
        int cosine = design.column(index);
        boolean lopsided = sieve.alone(cosine) < CLEAR;
        double greatest = lopsided ? BLAMED : Math.min(BLAMED, BEYOND_CHANCE / sampling.visits());
        Supplier<Conflict> conflict =
                () -> lopsided ? Conflict.withItself(wave, sampling) : Conflict.tooFewSamples(wave, sampling.visits());
        for (int term : terms) {
            double overlap = sieve.overlap(cosine, term, 1);
            if (overlap > greatest) {
                greatest = overlap;
                String name = term == 0
                        ? Conflict.MEAN
                        : design.samples().covariates().get(term - 1).name();
                conflict = () -> Conflict.withTerm(wave, name, sampling);
            }
        }
        for (int other : kept) {
            double overlap = sieve.overlap(cosine, design.column(other), 2);
            if (overlap > greatest) {
                greatest = overlap;
                conflict = () -> Conflict.withWave(wave, design.waves().get(other), sampling);
            }
        }
        return conflict.get();
    }
}
