package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Series.Leap;
import org.cotidal.engine.internal.quality.Series.Quantity;

/**
 * The search for change points in a record's gain, lag and level, each a {@link Series}.
 *
 * <p>Gain and lag go first, since a change of either is also a leap of the level. They are measured by {@link Days}; the
 * level by hours, because only its haste tells a step from the weather. What is found is taken out and the tide fitted
 * again, since a fit takes up part of any change and so hides the lesser ones. A sound record is not fitted again.
 */
final class ChangeSearch {
    /** A third round seldom finds more, and each may cost a fit. */
    private static final int ROUNDS = 3;

    /** The waves of a longer record take up under 3 % of a step, so they are not fitted again. */
    private static final double BRIEF = 200 * Times.DAY;

    private final Gauge gauge;
    private final boolean turns;
    private final Tide.Fitter fitter;
    private final List<Change> changes = new ArrayList<>();
    private final Detided first;
    private Detided record;
    private Days days;

    /** {@code turns} says that the heights are high and low waters. */
    ChangeSearch(Detided record, boolean turns, Tide.Fitter fitter) {
        gauge = record.gauge();
        first = record;
        this.record = record;
        this.turns = turns;
        this.fitter = fitter;
        days = new Days(record.hourly(), turns, 0);
    }

    /** The changes of unit alone, in order of time. They show even among heights that are not the sea's. */
    List<Change> units() {
        changes.clear();
        findInTide(List.of(Quantity.GAIN));
        return inOrder(Change.Kind.UNIT.among(changes));
    }

    /** Every change, in order of time. This ends the search. */
    List<Change> all() {
        changes.clear();
        List<Quantity> quantities = turns ? List.of(Quantity.LAG) : List.of(Quantity.LAG, Quantity.GAIN);
        for (int round = 0; round < ROUNDS && findInTide(quantities); round++) {
            record = detided(changes).orElse(record);
            days = new Days(record.hourly(), turns, 0);
        }
        doubtUnlessBetter();
        findInLevel();
        return inOrder(changes);
    }

    /** Says whether there was another change. A great one disturbs both gain and lag, so each suspect is tried as both. */
    private boolean findInTide(List<Quantity> quantities) {
        int known = changes.size();
        List<Leap> suspects = new ArrayList<>();
        quantities.forEach(quantity -> days.series(quantity).ifPresent(series -> suspects.addAll(series.suspects())));
        suspects.sort(Comparator.comparingDouble(leap -> -leap.score()));
        Gauge now = gauge.corrected(inOrder(changes), 0);
        while (!suspects.isEmpty()) {
            Leap suspect = suspects.remove(0);
            int row = record.gauge().row()[record.gauge().indexAt(suspect.time())];
            Optional<Change> change = isKnown(row) ? Optional.empty() : near(now, row, suspect, suspects, quantities);
            if (change.isPresent() && !isKnown(change.get().row())) {
                changes.add(change.get());
                now = gauge.corrected(inOrder(changes), 0);
            }
        }
        return changes.size() > known;
    }

    /** The change near a suspect's row, in the record as it is {@code now} corrected. */
    private Optional<Change> near(Gauge now, int row, Leap suspect, List<Leap> others, List<Quantity> quantities) {
        int at = Math.min(now.indexOfRow(row), now.size() - 1);
        double time = now.time()[at];
        return between(suspect, others, (start, end) -> {
            int from = now.indexAt(Math.max(time + start - suspect.time(), now.time()[Math.max(0, at - 1)] - Series.SIDE));
            int to = now.indexAt(time + Math.min(end - suspect.time(), Series.SIDE));
            return new Window(now.slice(from, to), turns, days.size()).change(time, quantities);
        });
    }

    private boolean isKnown(int row) {
        return changes.stream().anyMatch(change -> Math.abs(time(change.row()) - time(row)) < Series.SHORTEST_SIDE);
    }

    private double time(int row) {
        return gauge.time()[gauge.indexOfRow(row)];
    }

    /** Tries a suspect between the nearest others of its own order of size, which may undo it; then without them. */
    private static <T> Optional<T> between(
            Leap suspect, List<Leap> others, BiFunction<Double, Double, Optional<T>> trial) {
        double start = Double.NEGATIVE_INFINITY;
        double end = Double.POSITIVE_INFINITY;
        for (Leap other : others) {
            double later = other.time() - suspect.time();
            if (Math.abs(later) > Series.SHORTEST_SIDE
                    && Math.abs(later) < Series.SIDE
                    && other.score() > Math.max(suspect.score() / 2, 2 * Series.NOTABLE)) {
                start = later < 0 ? Math.max(start, other.time()) : start;
                end = later > 0 ? Math.min(end, other.time()) : end;
            }
        }
        Optional<T> found = trial.apply(start, end);
        return found.isPresent() || (Double.isInfinite(start) && Double.isInfinite(end))
                ? found
                : trial.apply(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Changes of the tide stay certain only if, taken out together, they leave less of it unexplained. */
    private void doubtUnlessBetter() {
        List<Change> certain = changes.stream().filter(Change::certain).toList();
        if (!certain.isEmpty()) {
            Optional<Detided> corrected = certain.size() == changes.size() ? Optional.of(record) : detided(certain);
            if (corrected.filter(after -> after.unexplained() < first.unexplained()).isEmpty()) {
                changes.replaceAll(Change::doubted);
            }
        }
    }

    private void findInLevel() {
        Detided level = record;
        boolean brief = gauge.size() * gauge.step() < BRIEF;
        List<Change> steps = steps(level, brief);
        for (int round = 1; brief && round < ROUNDS && !steps.isEmpty(); round++) {
            Optional<Tide> tide = fitter.fit(record.gauge().corrected(steps, 0));
            level = tide.isPresent() ? Detided.of(record.gauge(), tide.get()) : level;
            steps = steps(level, false);
        }
        changes.addAll(doubtUnlessFlatter(level, steps));
    }

    /** {@code lenient} lets through a step of which the fit may have taken up a part. */
    private List<Change> steps(Detided full, boolean lenient) {
        Detided level = full.hourly();
        Gauge hours = level.gauge();
        double step = hours.step();
        double[] gap = new double[hours.size()];
        for (int i = 1; i < gap.length; i++) {
            double apart = hours.time()[i] - hours.time()[i - 1];
            gap[i] = apart > Gauge.GAP * step ? apart - step : 0;
        }
        // The weather on the two sides of a clock's jump need not join.
        for (Change jump : Change.Kind.CLOCK.among(changes)) {
            int at = Math.min(hours.indexOfRow(jump.row()), gap.length - 1);
            gap[at] = Math.max(gap[at], Math.abs(jump.size()));
        }
        Series series = new Series(Quantity.LEVEL, hours.time(), level.level(), gap, step);
        List<Leap> suspects = series.suspects();
        List<Change> steps = new ArrayList<>();
        for (Leap leap : suspects) {
            between(leap, suspects, (start, end) -> series.judge(leap.index(), 0, start, end))
                    .filter(verdict -> verdict.isNamed(lenient ? 1 + series.size() / 100 : series.size()))
                    .ifPresent(verdict -> {
                        double size = Math.rint(verdict.size() * 1000) / 1000;
                        int row = full.gauge().rowOfChange(hours, leap.index(), part -> full.levels(part, 0), part -> full.levels(part, size));
                        steps.add(new Change(Change.Kind.DATUM, row, size, verdict.isCertain(series.size())));
                    });
        }
        return inOrder(steps);
    }

    /** A step stays certain only if the whole record's level is flatter without it. The worst is doubted first. */
    private static List<Change> doubtUnlessFlatter(Detided record, List<Change> steps) {
        Gauge level = new Gauge(record.gauge().time(), record.level(), record.gauge().row());
        List<Change> certain = new ArrayList<>(steps.stream().filter(Change::certain).toList());
        while (!certain.isEmpty()) {
            List<Double> without = certain.stream()
                    .map(step -> spread(level, certain.stream().filter(other -> !other.equals(step)).toList()))
                    .toList();
            double least = without.stream().min(Comparator.naturalOrder()).orElseThrow();
            if (spread(level, certain) < Math.min(least, spread(level, List.of()))) {
                break;
            }
            certain.remove(without.indexOf(least));
        }
        return steps.stream().map(step -> certain.contains(step) ? step : step.doubted()).toList();
    }

    private static double spread(Gauge level, List<Change> steps) {
        double[] values = level.corrected(steps, 0).height();
        double mean = Arrays.stream(values).average().orElse(0);
        return Rows.dot(values, values, values.length) / values.length - mean * mean;
    }

    private Optional<Detided> detided(List<Change> some) {
        Gauge corrected = gauge.corrected(inOrder(some), 0);
        return fitter.fit(corrected).map(tide -> Detided.of(corrected, tide));
    }

    private static List<Change> inOrder(List<Change> changes) {
        return changes.stream().sorted(Comparator.comparingInt(Change::row)).toList();
    }
}
