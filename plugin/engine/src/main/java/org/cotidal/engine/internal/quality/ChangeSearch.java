package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.quality.Series.Leap;
import org.cotidal.engine.internal.quality.Series.Quantity;
import org.cotidal.engine.internal.quality.Window.Trial;

/**
 * The search for change points in a record's gain, lag and level, each a {@link Series}.
 *
 * <p>Gain and lag go first, since a change of either is also a leap of the level. They are measured by {@link Days}; the
 * level by hours, because only its haste tells a step from the weather. What is found is taken out and the tide fitted
 * again, since a fit takes up part of any change and so hides the lesser ones. A sound record is seldom fitted again.
 */
final class ChangeSearch {
    /** Of searching and fitting again. A fourth would seldom find more. */
    private static final int ROUNDS = 3;

    /** The waves of a longer record take up under 3 % of a step, so they are not fitted again. */
    private static final double BRIEF = 200 * Times.DAY;

    /** A shorter record's take up to a fifth. A step is worth another fit if it is so many times too likely by chance. */
    private static final int LENIENCE = 30;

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
            double time = now.time()[Math.min(now.indexOfRow(row), now.size() - 1)];
            Span span = Span.between(suspect, suspects).moved(time - suspect.time());
            Optional<Found> found = near(now, time, Span.ALL, quantities);
            if (!span.equals(Span.ALL)) {
                // The wider window sizes a change better, unless a second one within it doubles the noise.
                Optional<Found> wide = found;
                found = near(now, time, span, quantities)
                        .filter(narrow -> wide.isEmpty() || 2 * narrow.noise < wide.get().noise)
                        .or(() -> wide);
            }
            if (found.isPresent() && !isNear(changes, found.get().change.row(), Series.SHORTEST_SIDE)) {
                changes.add(found.get().change);
                now = gauge.corrected(inOrder(changes), 0);
            } else {
                suspects.removeIf(other -> Math.abs(other.time() - suspect.time()) < Series.SIDE / 2);
            }
        }
        return changes.size() > known;
    }

    /** The best change within a month of a time, measured in a window about itself. */
    private Optional<Found> near(Gauge now, double time, Span span, List<Quantity> quantities) {
        int tries = (int) Math.min(days.size(), Times.YEAR / Days.LUNAR_DAY);
        Gauge heights = span.about(now, time);
        if (heights.size() == 0) {
            return Optional.empty();
        }
        Window first = new Window(heights, turns);
        return quantities.stream()
                .flatMap(quantity -> first.likeliest(quantity).stream())
                .max(Comparator.comparingDouble(Trial::support))
                .flatMap(rough -> {
                    Gauge centred = span.about(now, first.time(rough));
                    boolean moved = Math.abs(first.time(rough) - time) > Series.SHORTEST_SIDE
                            && !Arrays.equals(centred.row(), heights.row());
                    Gauge cleaned = rough.isSmallDelay() && !turns
                            ? withoutOtherWaves(centred, now, first.time(rough))
                            : centred;
                    boolean again = moved || !cleaned.equals(centred);
                    Window window = again ? new Window(cleaned, turns) : first;
                    return (again ? window.likeliest(rough.quantity()) : Optional.of(rough))
                            .filter(trial -> !window.isOutdone(trial, record.tide()))
                            .flatMap(trial -> window.confirm(trial, tries, wander(trial.quantity()))
                                    .map(change -> new Found(change, trial.noise())));
                });
    }

    /**
     * A window's heights without the waves that its fit lacks, if the record is long enough to give them. They are taken
     * from up to a year on one side of the suspected time: across it, they would take up a quarter of the change.
     */
    private Gauge withoutOtherWaves(Gauge window, Gauge now, double time) {
        int from = now.indexAt(time - Times.YEAR);
        int at = now.indexAt(time);
        int to = now.indexAt(time + Times.YEAR);
        Gauge side = at - from > to - at ? now.slice(from, at) : now.slice(at, to);
        return side.size() * gauge.step() < BRIEF
                ? window
                : fitter.fit(side)
                        .map(tide -> SplitFit.withoutOtherWaves(window, tide))
                        .orElse(window);
    }

    private double wander(Quantity quantity) {
        return days.series(quantity).map(Series::wander).orElse(0.0);
    }

    private record Found(Change change, double noise) {}

    private boolean isNear(List<Change> some, int row, double seconds) {
        return some.stream().anyMatch(change -> Math.abs(time(change.row()) - time(row)) < seconds);
    }

    private double time(int row) {
        return gauge.time()[gauge.indexOfRow(row)];
    }

    /** The times within which a change is judged. */
    private record Span(double start, double end) {
        static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        /** Up to the nearest other suspects that are plain, and at least half as plain as one, since they may undo it. */
        static Span between(Leap suspect, List<Leap> others) {
            Span span = ALL;
            for (Leap other : others) {
                double apart = Math.abs(other.time() - suspect.time());
                if (apart > Series.SHORTEST_SIDE
                        && apart < Series.SIDE
                        && other.score() > Math.max(suspect.score() / 2, 2 * Series.NOTABLE)) {
                    span = other.time() < suspect.time()
                            ? new Span(Math.max(span.start, other.time()), span.end)
                            : new Span(span.start, Math.min(span.end, other.time()));
                }
            }
            return span;
        }

        Span moved(double seconds) {
            return new Span(start + seconds, end + seconds);
        }

        /**
         * The heights of the span for a month from one's time, and for a month before that, even across a gap. What one
         * side lacks is added to the other, or the waves would take up more of a change.
         */
        Gauge about(Gauge gauge, double time) {
            double before = gauge.time()[Math.max(0, gauge.indexAt(time) - 1)];
            double first = Math.max(start, gauge.time()[0]);
            double last = Math.min(end, gauge.time()[gauge.size() - 1]);
            return gauge.slice(
                    gauge.indexAt(Math.max(start, Math.min(before - Series.SIDE, last - 2 * Series.SIDE))),
                    gauge.indexAt(Math.min(end, Math.max(time + Series.SIDE, first + 2 * Series.SIDE))));
        }
    }

    /**
     * Changes of the tide stay certain only if, taken out together, they leave less of it unexplained; and not within a
     * month of a doubtful one, which may be their undoing.
     */
    private void doubtUnlessBetter() {
        List<Change> doubtful =
                changes.stream().filter(change -> !change.certain()).toList();
        changes.replaceAll(change -> isNear(doubtful, change.row(), Series.SIDE) ? change.doubted() : change);
        List<Change> certain = changes.stream().filter(Change::certain).toList();
        if (!certain.isEmpty()) {
            Optional<Detided> corrected = certain.size() == changes.size() ? Optional.of(record) : detided(certain);
            if (corrected
                    .filter(after -> after.unexplained() < first.unexplained())
                    .isEmpty()) {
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
        if (hours.size() < 2) {
            return List.of();
        }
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
            int at = leap.index();
            int tries = lenient ? 1 + series.tries(at) / LENIENCE : series.tries(at);
            Stream.of(Span.between(leap, suspects), Span.ALL)
                    .distinct()
                    .flatMap(span -> series.judge(at, 0, span.start, span.end, tries).stream())
                    .findFirst()
                    .ifPresent(verdict -> {
                        double size = Math.rint(verdict.size() * 1000) / 1000;
                        int row = full.gauge()
                                .rowOfChange(hours, at, part -> full.levels(part, 0), part -> full.levels(part, size));
                        steps.add(new Change(Change.Kind.DATUM, row, size, verdict.isCertain(tries)));
                    });
        }
        return inOrder(steps);
    }

    /** A step stays certain only if the whole record's level is flatter without it. The worst is doubted first. */
    private static List<Change> doubtUnlessFlatter(Detided record, List<Change> steps) {
        Gauge level =
                new Gauge(record.gauge().time(), record.level(), record.gauge().row());
        List<Change> certain =
                new ArrayList<>(steps.stream().filter(Change::certain).toList());
        while (!certain.isEmpty()) {
            List<Double> without = certain.stream()
                    .map(step -> spread(
                            level,
                            certain.stream()
                                    .filter(other -> !other.equals(step))
                                    .toList()))
                    .toList();
            double least = without.stream().min(Comparator.naturalOrder()).orElseThrow();
            if (spread(level, certain) < Math.min(least, spread(level, List.of()))) {
                break;
            }
            certain.remove(without.indexOf(least));
        }
        return steps.stream()
                .map(step -> certain.contains(step) ? step : step.doubted())
                .toList();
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
