package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.LevelJumps.Leap;
import org.cotidal.engine.internal.statistics.Median;

/**
 * Finds where a gauge's zero moved.
 *
 * <p>The weather moves the sea as far, but not at once; a squall or a spike does so at once, but not for good. So a step
 * is a leap between two readings ({@link LevelJumps}) that the median levels on each side confirm, after a day and
 * after a fortnight. With z the leap over its error, r the fortnights' difference and e the error of that, the evidence
 *
 * <pre>
 * z^2 + (r^2 - (r - leap)^2) / e^2
 * </pre>
 *
 * <p>is twice the log of a likelihood ratio. Real weather has far heavier tails than a normal law, and more so at some
 * gauges, so the evidence must also exceed that of the record's own squalls.
 */
final class DatumSteps {
    /** Metres. Fronts often leave a lasting decimetre within an hour; less is named only if it is {@link #PLAIN}. */
    private static final double SMALLEST = 0.13;

    private static final double SMALLEST_PLAIN = 0.05;

    /** Standard deviations: of a leap worth a look, of the evidence for a step, and of a leap that no weather makes. */
    private static final double SUSPECT = 3.8;

    private static final double CERTAIN = 4.9;
    private static final double PLAIN = 13.5;

    /** The hourly readings for which {@link #CERTAIN} holds. More give chance more tries. */
    private static final double READINGS = 3000;

    /** A normal law gives a score past this to such a share of readings. A record with thrice as many has squalls,
     * as has one with {@link Leap#squally} leaps. */
    private static final double RARE = 4.2;

    private static final double RARE_SHARE = 3e-5;

    /** There, the evidence must reach this, and so many times the third greatest other leap; and the step this size. */
    private static final double CERTAIN_AMID_SQUALLS = 10;

    private static final double BEYOND_OTHERS = 1.75;
    private static final double SMALLEST_AMID_SQUALLS = 0.16;

    /** Across a gap nothing is sudden, so the evidence must be this much the greater. */
    private static final double ACROSS_GAP = 1.6;

    /** Metres, as a standard deviation, by which the seasons may move the sea in a gap of {@link #SEASON} or more. */
    private static final double SEASONAL = 0.1;

    private static final double SEASON = 60 * Times.DAY;
    private static final double FORTNIGHT = 14 * Times.DAY;

    /** The least error of two sides' difference, over the level's spread within them. */
    private static final double LEAST_ERROR = 0.6;

    /** Errors by which the levels' difference may fall short of the leap, and the share that it must keep anyhow. */
    private static final double SHORTFALL = 3;

    private static final double LASTING = 0.1;

    /** The fit takes up to a fifth of a step into its waves, so it is made again without the steps, this often. */
    private static final int REFITS = 2;

    /** In a record shorter than this, only such a share of a step need show before that. */
    private static final double BRIEF = 200 * Times.DAY;

    private static final double SHOWING = 0.8;

    private final Detided record;
    private final Gauge gauge;
    private final double resolution;
    private final double leniency;
    private final double quarterDayChange;
    private final List<Leap> leaps = new ArrayList<>();

    private DatumSteps(Detided record, double resolution, double leniency) {
        this.record = record;
        this.leniency = leniency;
        this.resolution = resolution;
        gauge = record.gauge();
        quarterDayChange = Math.max(1e-4, record.change(Times.DAY / 4));
        double step = gauge.step();
        leaps.addAll(LevelJumps.find(record, step, SUSPECT));
        if (step < Times.HOUR / 2) {
            leaps.addAll(LevelJumps.find(record, Times.HOUR, SUSPECT));
        }
    }

    /** The steps, in order of time. */
    static List<Shift> find(Detided record, Tide.Fitter fitter, double resolution) {
        boolean brief = record.gauge().size() * record.gauge().step() < BRIEF;
        List<Shift> steps = new DatumSteps(record, resolution, brief ? SHOWING : 1).steps();
        for (int round = 0; round < REFITS && !steps.isEmpty(); round++) {
            Optional<Tide> tide = fitter.fit(record.gauge().levelled(steps));
            if (tide.isPresent()) {
                steps = new DatumSteps(Detided.of(record.gauge(), tide.get()), resolution, 1).steps();
            }
        }
        return steps;
    }

    private List<Shift> steps() {
        List<Leap> plain = leaps.stream().filter(leap -> leap.score() >= PLAIN).toList();
        List<Trial> trials = new ArrayList<>();
        leaps.forEach(leap -> judge(leap, plain, 1).ifPresent(trials::add));
        gapLeaps().forEach(leap -> judge(leap, plain, ACROSS_GAP).ifPresent(trials::add));
        trials.sort(Comparator.comparingDouble(trial -> -trial.evidence));
        List<Trial> found = new ArrayList<>();
        for (Trial trial : trials) {
            if (standsOut(trial) && found.stream().noneMatch(other -> repeats(trial, other))) {
                found.add(trial);
            }
        }
        return found.stream()
                .sorted(Comparator.comparingInt(Trial::index))
                .map(trial -> new Shift(gauge.row()[trial.index], Math.rint(trial.size * 1000) / 1000))
                .toList();
    }

    private boolean standsOut(Trial trial) {
        double[] time = gauge.time();
        double[] others = leaps.stream()
                .filter(leap -> Math.abs(leap.size()) >= SMALLEST_PLAIN
                        && Math.abs(time[leap.index()] - time[trial.index]) > Times.DAY)
                .mapToDouble(Leap::score)
                .filter(score -> score > RARE && score < PLAIN)
                .sorted()
                .toArray();
        double readings = gauge.size() * Math.min(1, gauge.step() / Times.HOUR);
        if (leaps.stream().noneMatch(Leap::squally) && others.length < 3 + Math.floor(3 * RARE_SHARE * readings)) {
            double tries = Math.max(1, readings / READINGS);
            return trial.evidence >= leniency * Math.sqrt(CERTAIN * CERTAIN + 2 * Math.log(tries));
        }
        double bar = Math.max(CERTAIN_AMID_SQUALLS, others.length < 3 ? 0 : BEYOND_OTHERS * others[others.length - 3]);
        return trial.score >= PLAIN
                || (trial.evidence >= leniency * bar && Math.abs(trial.size) >= leniency * SMALLEST_AMID_SQUALLS);
    }

    /** Whether a trial is the same step seen again, or owes its lasting to a better one. */
    private boolean repeats(Trial trial, Trial better) {
        double apart = Math.abs(gauge.time()[trial.index] - gauge.time()[better.index]);
        return apart < Times.DAY / 2
                || (trial.evidence < PLAIN && apart < FORTNIGHT / 2 && trial.size * better.size > 0);
    }

    private List<Leap> gapLeaps() {
        double[] time = gauge.time();
        double step = gauge.step();
        Map<Integer, Double> changes = new HashMap<>();
        List<Leap> found = new ArrayList<>();
        for (int i = 1; i < time.length; i++) {
            double gap = time[i] - time[i - 1];
            double size = record.level()[i] - record.level()[i - 1];
            if (gap >= LevelJumps.GAP * step && Math.abs(size) >= SMALLEST) {
                int octave = Math.getExponent(Math.min(gap, 2 * Times.DAY)) + 1;
                double weather = changes.computeIfAbsent(octave, power -> record.change(Math.scalb(1.0, power)));
                Leap leap = new Leap(i, size, Math.hypot(weather, seasonal(i)), false);
                if (leap.score() >= SUSPECT) {
                    found.add(leap);
                }
            }
        }
        return found;
    }

    /** Empty when the leap does not last, or is too small. The sides end at the next {@code plain} leaps. */
    private Optional<Trial> judge(Leap leap, List<Leap> plain, double handicap) {
        int at = leap.index();
        double[] time = gauge.time();
        int from = gauge.indexAt(time[at - 1] - FORTNIGHT);
        int to = gauge.indexAt(time[at] + FORTNIGHT);
        if (Math.abs(leap.size()) < SMALLEST_PLAIN) {
            return Optional.empty();
        }
        for (Leap other : plain) {
            if (Math.abs(time[other.index()] - time[at]) > Times.DAY && lastsADay(other)) {
                from = other.index() < at ? Math.max(from, other.index()) : from;
                to = other.index() > at ? Math.min(to, other.index()) : to;
            }
        }
        double shorter = Math.min(time[at - 1] - time[from], time[to - 1] - time[at]);
        if (shorter < Times.DAY / 2) {
            return Optional.empty();
        }
        double before = median(from, at);
        double after = median(at, to);
        double spread = Math.hypot(spread(from, at, before), spread(at, to, after)) / Math.sqrt(2);
        // For first-order red noise, the variance of a change is 2 spread^2 lag / memory, and that of two means'
        // difference 4 spread^2 memory / length. Medians vary by a quarter more.
        double memory = 2 * spread * spread * (Times.DAY / 4) / (quarterDayChange * quarterDayChange);
        double relative = Math.min(1, Math.max(LEAST_ERROR, 1.25 * Math.sqrt(4 * memory / shorter)));
        double error = Math.hypot(spread * relative, seasonal(at));
        double least = Math.max(
                2 * resolution, leap.score() >= PLAIN && Math.abs(leap.size()) > spread ? SMALLEST_PLAIN : SMALLEST);
        double sign = Math.signum(leap.size());
        double size = Math.abs(leap.size());
        double rise = sign * (after - before);
        double daily = sign * rise(at, Times.DAY);
        double slack = SHORTFALL * Math.hypot(error, leap.error());
        // A rise beyond the leap is the weather's, and no further evidence.
        double counted = Math.min(rise, 1.2 * size);
        double evidence = leap.score() * leap.score() + size * (2 * counted - size) / Math.max(error * error, 1e-8);
        double share = leap.error() * leap.error() / (leap.error() * leap.error() + error * error);
        double best = size + share * (rise - size);
        boolean lasts = Math.min(rise, daily) > size - slack && Math.max(rise, (rise + daily) / 2) > LASTING * size;
        // The steepest hour of a surge is part of a far greater rise.
        boolean alone = sign * rise(at, Times.DAY / 4) < 2 * size + SHORTFALL * leap.error();
        return lasts && alone && best >= leniency * least && evidence > 0
                ? Optional.of(new Trial(
                        at,
                        sign * best,
                        leap.score() / handicap,
                        Math.min(Math.sqrt(evidence), 1.35 * leap.score()) / handicap))
                : Optional.empty();
    }

    private boolean lastsADay(Leap leap) {
        return rise(leap.index(), Times.DAY) / leap.size() > 0.5;
    }

    private double seasonal(int index) {
        return SEASONAL * Math.sqrt(Math.min(1, (gauge.time()[index] - gauge.time()[index - 1]) / SEASON));
    }

    private double rise(int index, double length) {
        double[] time = gauge.time();
        return median(index, gauge.indexAt(time[index] + length))
                - median(gauge.indexAt(time[index - 1] - length), index);
    }

    private double median(int from, int to) {
        return Median.inPlace(levels(from, to));
    }

    private double spread(int from, int to, double centre) {
        return Median.robustSigma(levels(from, to), centre);
    }

    /** A few hundred levels tell a stretch's median as well as all would. */
    private double[] levels(int from, int to) {
        int stride = 1 + (to - from) / 400;
        double[] levels = new double[(to - from + stride - 1) / stride];
        Arrays.setAll(levels, k -> record.level()[from + k * stride]);
        return levels;
    }

    /** A leap that lasts, with its own score and the whole {@code evidence} as standard deviations. */
    private record Trial(int index, double size, double score, double evidence) {}
}
