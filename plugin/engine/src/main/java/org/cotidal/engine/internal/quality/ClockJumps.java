package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds where a gauge's clock jumped, from the edges in its {@link DailyLags}.
 *
 * <p>The fitted waves take up much of a jump, in a short record nearly all, but they cannot follow its sharp edge. So
 * each edge is taken out of the times, the tide is fitted again, and what is left of the edge is added to the jump,
 * until nothing is. Storms, floods and ice delay the tide too. A jump must therefore be abrupt, last, and far exceed
 * the other edges of the corrected record.
 */
final class ClockJumps {
    /** The days on each side of an edge that show it to be abrupt, and that it lasts. */
    private static final int NEAR = 5;

    private static final int FAR = 14;
    private static final int FEWEST_DAYS = 3;

    /** Seconds. The seasons move the tide of many ports by ten minutes. */
    private static final double SMALLEST = 14 * 60;

    /** The share of a jump that its edge keeps before the tide is fitted again. */
    private static final double SHOWING = 0.6;

    /** Standard deviations by which an edge is worth trying, and by which a jump must stand out. */
    private static final double SUSPECT = 3.5;

    private static final double CERTAIN = 5;

    /** Seconds added to that, since storms give real lags heavier tails than a normal law's. */
    private static final double MARGIN = 5 * 60;

    /** Where the usual edge is greater than this, the weather outweighs the tide, and no jump can be told. */
    private static final double GREATEST_USUAL = 8 * 60;

    /** Past this many seconds, a day's lag no longer tells a jump's size: it may be a whole tide out. */
    private static final double LARGE = 100 * 60;

    private static final double HALF_HOUR = 1800;
    private static final int ROUNDS = 8;

    /** Seconds by which the sizes may still change. */
    private static final double SETTLED = 45;

    /** In a record shorter than this, a full set of waves would leave too little of an edge. */
    private static final double SHORT = 100 * Times.DAY;

    private final Detided record;
    private final Tide.Fitter fitter;
    private final Function<Gauge, Optional<Tide>> refit;
    private final boolean turns;
    private final boolean brief;

    /** The days on each side of an edge that measure it: a seventh of the record, and at most {@link #FAR}. */
    private final int far;

    /** {@link #SHOWING} up to a year, and more in a longer record, whose waves take up less. */
    private final double showing;

    private ClockJumps(
            Detided record,
            Tide.Fitter fitter,
            Function<Gauge, Optional<Tide>> refit,
            boolean turns,
            boolean brief,
            int days) {
        this.record = record;
        this.fitter = fitter;
        this.refit = refit;
        this.turns = turns;
        this.brief = brief;
        far = Math.max(FEWEST_DAYS, Math.min(FAR, days / 7));
        showing = 1 - (1 - SHOWING) * Math.min(1, Times.YEAR / (days * Times.DAY));
    }

    /** The jumps, in order of time. {@code turns} says that the heights are high and low waters. */
    static List<Shift> find(Detided full, Tide.Fitter fitter, boolean turns) {
        Gauge gauge = full.gauge();
        boolean brief = gauge.size() * gauge.step() < SHORT;
        Detided record = full;
        Function<Gauge, Optional<Tide>> refit = fitter::fit;
        double least = Double.POSITIVE_INFINITY;
        // Inferred minor waves steady the lags of most seas, and unsettle those of the others.
        for (boolean inferring : brief ? List.of(false, true) : List.<Boolean>of()) {
            Optional<Detided> stiff = fitter.fitStiffly(gauge, inferring).map(tide -> Detided.of(gauge, tide));
            double misfit = stiff.map(Detided::roughness).orElse(least);
            if (misfit < least) {
                least = misfit;
                record = stiff.orElseThrow();
                refit = heights -> fitter.fitStiffly(heights, inferring);
            }
        }
        DailyLags lags = DailyLags.of(record, turns);
        if (lags.size() < 4 * FEWEST_DAYS) {
            return List.of();
        }
        ClockJumps search = new ClockJumps(record, fitter, refit, turns, brief, lags.size());
        List<Shift> suspects = search.suspects(lags);
        if (!brief) {
            return search.confirm(suspects).jumps;
        }
        // Even a stiff tide leaves ripples beside a jump, so a second one must earn its place.
        Verdict one = search.confirm(suspects.stream().limit(1).toList());
        Verdict two = suspects.size() < 2 ? one : search.confirm(suspects.subList(0, 2));
        List<Shift> plain = two.usual < SHOWING * one.usual ? two.jumps : one.jumps;
        if (!plain.isEmpty()) {
            return plain;
        }
        JumpFit joint = new JumpFit(full, fitter, turns);
        return suspects.stream()
                .flatMap(suspect -> joint.confirm(suspect).stream())
                .limit(1)
                .map(jump -> rounded(jump, MARGIN))
                .toList();
    }

    /** The edges worth trying, the sharpest first. */
    private List<Shift> suspects(DailyLags lags) {
        double scatter = lags.scatter();
        if (edgeScatter(scatter, far) > GREATEST_USUAL / SHOWING) {
            return List.of();
        }
        double least = SHOWING * Math.max(SMALLEST, SUSPECT * edgeScatter(scatter, far));
        // Within a year, a jump's own ripples swell the usual edge.
        double usual = lags.size() * Times.DAY > Times.YEAR ? usualEdge(lags) : edgeScatter(scatter, far);
        double lasting = brief ? 0 : showing * least(usual);
        int near = Math.min(far, NEAR);
        double[] strength = new double[lags.size()];
        for (int day = FEWEST_DAYS; day <= lags.size() - FEWEST_DAYS; day++) {
            double sharp = Math.abs(lags.mean(day, day + near) - lags.mean(day - near, day));
            strength[day] = sharp > least && Math.abs(lags.edge(day, near, scatter)) > least ? sharp : 0;
        }
        List<Integer> days = new ArrayList<>();
        IntStream.range(0, strength.length)
                .filter(day -> strength[day] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(day -> -strength[day]))
                .forEach(day -> {
                    if (days.stream().allMatch(other -> Math.abs(other - day) >= near)) {
                        days.add(day);
                    }
                });
        return days.stream()
                .filter(day ->
                        Math.abs(lags.edge(day, far, scatter)) >= lasting * shortSide(Math.min(day, lags.size() - day))
                                || Math.abs(lags.edge(day, near, scatter)) >= 2.5 * lasting)
                .limit(brief ? 2 : lags.size())
                .map(day -> locate(lags, day))
                .toList();
    }

    /** Finds the height at which the lag changes, and for a large jump its size too. */
    private Shift locate(DailyLags lags, int day) {
        Gauge gauge = record.gauge();
        double before = lags.median(Math.max(0, day - NEAR), day);
        double after = lags.median(day, Math.min(lags.size(), day + NEAR));
        Tide tide = record.tide();
        if (Math.abs(after - before) > LARGE && !turns) {
            boolean earlier = 2 * day >= lags.size();
            int[] first = lags.first();
            Gauge head = gauge.slice(first[Math.max(0, day - 4 * FAR)], first[day - 1]);
            Gauge tail =
                    gauge.slice(first[day + 1], day + 4 * FAR < first.length ? first[day + 4 * FAR] : gauge.size());
            Optional<Tide> oneSide = fitter.fit(earlier ? head : tail);
            if (oneSide.isPresent()) {
                tide = oneSide.get();
                before = earlier
                        ? 0
                        : new JumpTiming(tide, false).lag(gauge.slice(first[Math.max(0, day - NEAR)], first[day - 1]));
                after = earlier
                        ? new JumpTiming(tide, false)
                                .lag(tail.slice(0, tail.indexAt(tail.time()[0] + NEAR * Times.DAY)))
                        : 0;
            }
        }
        int from = lags.first()[Math.max(0, day - 2)];
        Gauge near = gauge.slice(from, day + 2 < lags.size() ? lags.first()[day + 2] : gauge.size());
        return new Shift(near.row()[new JumpTiming(tide, turns).edge(near, before, after)], after - before);
    }

    /** Times each jump again, against the tide of the corrected record. At neaps the first try may be days out. */
    private List<Shift> relocate(List<Shift> jumps, Tide tide) {
        Gauge gauge = record.gauge();
        int[] index =
                jumps.stream().mapToInt(jump -> gauge.indexOfRow(jump.row())).toArray();
        List<Shift> moved = new ArrayList<>();
        double ahead = 0;
        for (int k = 0; k < index.length; k++) {
            double time = gauge.time()[index[k]];
            int from = Math.max(gauge.indexAt(time - far * Times.DAY / 2), k == 0 ? 0 : (index[k - 1] + index[k]) / 2);
            int to = Math.min(
                    gauge.indexAt(time + far * Times.DAY / 2),
                    k == index.length - 1 ? gauge.size() : (index[k] + index[k + 1]) / 2);
            Gauge near = gauge.slice(Math.min(from, index[k] - 1), Math.max(to, index[k] + 1));
            double size = rounded(jumps.get(k), 0).size();
            moved.add(new Shift(
                    near.row()[new JumpTiming(tide, turns).edge(near, ahead, ahead + size)],
                    jumps.get(k).size()));
            ahead += size;
        }
        return moved;
    }

    private Verdict confirm(List<Shift> suspects) {
        List<Shift> jumps =
                suspects.stream().sorted(Comparator.comparingInt(Shift::row)).toList();
        for (int round = 1; !jumps.isEmpty(); round++) {
            Gauge corrected = record.gauge()
                    .retimed(jumps.stream().map(jump -> rounded(jump, 0)).toList(), 0);
            Optional<Tide> tide = refit.apply(corrected);
            if (tide.isEmpty()) {
                break;
            }
            DailyLags lags = DailyLags.of(Detided.of(corrected, tide.get()), turns);
            if (lags.size() < 4 * FEWEST_DAYS) {
                break;
            }
            List<Shift> moved = relocate(jumps, tide.get());
            List<Trial> trials = trials(jumps, moved, lags, corrected);
            double usual = usualEdge(lags);
            boolean settled = round >= ROUNDS
                    || (moved.equals(jumps) && trials.stream().allMatch(trial -> Math.abs(trial.left) < SETTLED));
            double leniency = settled ? 1 : round == 1 ? showing * showing : showing;
            List<Trial> kept = trials.stream()
                    .filter(trial -> holds(trial, usual, leniency))
                    .toList();
            if (settled && (kept.size() == jumps.size() || round >= 2 * ROUNDS)) {
                return new Verdict(
                        kept.stream()
                                .map(trial -> rounded(trial.jump, Math.max(180, 2.5 * usual)))
                                .toList(),
                        usual);
            }
            jumps = kept.stream().map(Trial::jump).toList();
        }
        return new Verdict(List.of(), Double.POSITIVE_INFINITY);
    }

    /** The least jump that stands out from a usual edge. */
    private static double least(double usual) {
        return Math.max(SMALLEST, MARGIN + CERTAIN * usual);
    }

    private boolean holds(Trial trial, double usual, double leniency) {
        double least = Math.max(least(usual) * shortSide(trial.days), least(usual * trial.noisiness));
        return leniency * leniency * usual < GREATEST_USUAL
                && Math.abs(trial.jump.size()) >= leniency * least
                && trial.near / trial.jump.size() > leniency * SHOWING;
    }

    /** How much greater a jump must be that lasts only so many days, since a storm lasts as long. */
    private double shortSide(int days) {
        return Math.sqrt(Math.max(1, (double) far / days));
    }

    /** Measures what is left of each jump, between its neighbours. One with too few days on a side is dropped. */
    private List<Trial> trials(List<Shift> jumps, List<Shift> moved, DailyLags lags, Gauge corrected) {
        int[] days = jumps.stream()
                .mapToInt(jump -> lags.dayFrom(corrected.indexOfRow(jump.row())))
                .toArray();
        double scatter = lags.scatter();
        List<Trial> trials = new ArrayList<>();
        for (int k = 0; k < days.length; k++) {
            int day = days[k];
            int from = Math.max(day - far, k == 0 ? 0 : days[k - 1]);
            int to = Math.min(day + far, k == days.length - 1 ? lags.size() : days[k + 1]);
            if (Math.min(day - from, to - day) >= FEWEST_DAYS) {
                double applied = rounded(jumps.get(k), 0).size();
                double left = lags.level(day, to, scatter) - lags.level(from, day, scatter);
                trials.add(new Trial(
                        new Shift(moved.get(k).row(), applied + left),
                        left,
                        applied
                                + lags.edge(day, FEWEST_DAYS, scatter)
                                + Math.copySign(2 * edgeScatter(scatter, FEWEST_DAYS), applied),
                        Math.min(day - from, to - day),
                        Math.sqrt((1 / lags.weight(from, day) + 1 / lags.weight(day, to)) * far / 2)));
            }
        }
        return trials;
    }

    /** The standard deviation of the edges, and at least what the days' scatter gives them. */
    private double usualEdge(DailyLags lags) {
        double scatter = lags.scatter();
        int stride = 1 + lags.size() / 500;
        double[] edges = IntStream.iterate(FEWEST_DAYS, day -> day <= lags.size() - FEWEST_DAYS, day -> day + stride)
                .mapToDouble(day -> lags.edge(day, far, scatter))
                .toArray();
        return Math.max(Median.robustSigma(edges, 0), edgeScatter(scatter, far));
    }

    private static double edgeScatter(double scatter, int days) {
        return scatter * Math.sqrt(2.0 / days);
    }

    /** To half an hour if within a tolerance of one, since clocks are set so; otherwise to a minute. */
    private static Shift rounded(Shift jump, double tolerance) {
        double set = Math.rint(jump.size() / HALF_HOUR) * HALF_HOUR;
        boolean near = set != 0 && Math.abs(jump.size() - set) <= tolerance;
        return new Shift(jump.row(), near ? set : Math.rint(jump.size() / 60) * 60);
    }

    /**
     * A jump, measured again.
     *
     * @param left the seconds that were added to it
     * @param near the most that its size may be, by the nearest days alone
     * @param days on its shorter side
     * @param noisiness its error over that of the usual edge
     */
    private record Trial(Shift jump, double left, double near, int days, double noisiness) {}

    /** The jumps that hold, and the {@code usual} edge that is left without them. */
    private record Verdict(List<Shift> jumps, double usual) {}
}
