package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;

/**
 * Checks one gauge's record. The faults that the heights show by themselves go first, so that they do not spoil the
 * tide that the others are found against; and the clock is put right before the datum is judged, since a jump of the
 * clock is also a leap of the level. A clean record is fitted once.
 */
public final class RecordCheck {
    /** With longer steps than this, a record cannot be followed through a tide, and only fill values are looked for. */
    private static final double LONGEST_STEP = 3.1 * Times.HOUR;

    private static final int FEWEST_HEIGHTS = 24;

    /** Metres: what a tide of a metre rises in half an hour. */
    private static final double SMALL_LEAP = 0.25;

    private final Gauge read;
    private final Tide.Fitter fitter;
    private final boolean turns;
    private final List<BadHeights> bad = new ArrayList<>();
    private final BitSet badRows = new BitSet();
    private Gauge good;
    private Histogram histogram;
    private List<Shift> units = List.of();
    private List<Shift> jumps = List.of();
    private List<Shift> steps = List.of();
    private Optional<String> rescaled = Optional.empty();
    private boolean dries;

    private RecordCheck(Gauge read, Tide.Fitter fitter, boolean turns) {
        this.read = read;
        this.fitter = fitter;
        this.turns = turns;
        good = read;
        histogram = Histogram.of(read.height());
    }

    /** {@code turns} says that the heights are high and low waters. */
    public static Result of(Gauge gauge, Checks checks, boolean turns, Tide.Fitter fitter) {
        if (checks == Checks.OFF || gauge.size() < FEWEST_HEIGHTS) {
            return new Result(gauge, List.of(), List.of(), List.of(), new BitSet(), false);
        }
        RecordCheck check = new RecordCheck(gauge, fitter, turns);
        check.search();
        return check.result(checks);
    }

    private void search() {
        if (!turns && good.step() < LONGEST_STEP) {
            units = UnitChanges.find(read, fitter);
            good = read.inOneUnit(units);
            histogram = units.isEmpty() ? histogram : Histogram.of(good.height());
        }
        leaveOut(FillValues.apart(good, histogram));
        boolean dense = !turns && good.step() < LONGEST_STEP;
        if (dense) {
            leaveOut(Floor.find(good, histogram, false));
            // A long run near the lowest heights would pass for a noisy floor.
            leaveOut(StuckRuns.lasting(good));
            leaveOut(Floor.find(good, histogram, true));
            leaveOut(WanderingFloor.find(good, histogram));
        }
        leaveOut(FillValues.common(good, histogram));
        dries = dense && Floor.lacksLowWaters(good);
        if (dense || turns) {
            searchAgainstTheTide(dense, histogram.spacing());
        }
    }

    private void searchAgainstTheTide(boolean dense, double resolution) {
        Optional<Detided> record = detide(good);
        if (record.isPresent() && dense && leaveOut(StuckRuns.againstTheTide(record.get(), resolution))) {
            record = detide(good);
        }
        if (record.isPresent() && leaveOut(FillValues.leaping(record.get(), histogram))) {
            record = detide(good);
        }
        if (record.isPresent()) {
            jumps = findJumps(record.get(), dense);
            record = jumps.isEmpty() ? record : detide(good.retimed(jumps, 0));
        }
        rescaled = record.filter(detided -> dense).flatMap(ScaleChange::find);
        steps = record.map(detided -> DatumSteps.find(detided, fitter, resolution)).orElse(List.of()).stream()
                .filter(step -> jumps.stream().noneMatch(jump -> mayCause(jump, step)))
                .toList();
    }

    /** A great jump spoils the tide that the others are measured against, so they are sought again without it. */
    private List<Shift> findJumps(Detided record, boolean dense) {
        List<Shift> seen = ClockJumps.find(record, fitter, turns);
        List<Shift> great = dense ? GreatJumps.find(good, seen, fitter) : List.of();
        if (great.isEmpty()) {
            return seen;
        }
        List<Shift> others = detide(good.retimed(great, 0))
                .map(corrected -> ClockJumps.find(corrected, fitter, turns))
                .orElse(List.of());
        List<Shift> all = new ArrayList<>(others);
        for (Shift jump : great) {
            List<Shift> remnants = all.stream()
                    .filter(other -> others.contains(other) && isBeside(jump, other))
                    .toList();
            all.removeAll(remnants);
            all.add(new Shift(
                    jump.row(),
                    jump.size() + remnants.stream().mapToDouble(Shift::size).sum()));
        }
        return all.stream().sorted(Comparator.comparingInt(Shift::row)).toList();
    }

    /** A jump that is timed some hours out leaves a small leap in the level, at the end of the times it repeats. */
    private boolean mayCause(Shift jump, Shift step) {
        return isBeside(jump, step) && Math.abs(step.size()) < SMALL_LEAP;
    }

    private boolean isBeside(Shift jump, Shift other) {
        double later = read.time()[other.row()] - read.time()[jump.row()];
        return later > -Times.DAY / 2 && later < Times.DAY / 2 + Math.max(0, jump.size());
    }

    private Optional<Detided> detide(Gauge gauge) {
        return fitter.fit(gauge).map(tide -> Detided.of(gauge, tide));
    }

    /** Says whether anything was left out. Nothing is, if too little would remain to judge by. */
    private boolean leaveOut(List<BadHeights> found) {
        BitSet rows = new BitSet();
        found.forEach(heights -> rows.or(heights.rows()));
        if (rows.isEmpty() || good.size() - rows.cardinality() < FEWEST_HEIGHTS / 2) {
            return false;
        }
        bad.addAll(found);
        badRows.or(rows);
        good = good.without(rows);
        histogram = Histogram.of(good.height());
        return true;
    }

    private Result result(Checks checks) {
        Optional<SummerTime> summer = SummerTime.recognize(read, jumps);
        List<Shift> clock = summer.map(SummerTime::changes).orElse(jumps);
        Findings findings = new Findings(read, checks);
        findings.units(units);
        findings.clock(clock, summer);
        findings.datum(steps);
        findings.bad(bad, dries ? good : null);
        Gauge kept = checks == Checks.REPORT ? read : units.isEmpty() ? good : read.without(badRows);
        List<Drop> drops = new ArrayList<>();
        if (checks != Checks.REPORT) {
            bad.forEach(heights ->
                    drops.add(new Drop(cause(heights.kind()), heights.rows().cardinality())));
        }
        if (checks == Checks.CORRECT) {
            kept = good.levelled(steps)
                    .retimed(clock, summer.map(SummerTime::aheadAtStart).orElse(0.0));
            drops.add(new Drop(DropCause.REPEATED, good.size() - kept.size()));
        }
        List<String> warnings =
                Stream.concat(rescaled.stream(), findings.warnings().stream()).toList();
        return new Result(kept, findings.all(), warnings, drops, badRows, dries && checks != Checks.REPORT);
    }

    private static DropCause cause(Finding.Kind kind) {
        return switch (kind) {
            case DRY -> DropCause.DRY;
            case CLIPPED -> DropCause.CLIPPED;
            case STUCK -> DropCause.STUCK;
            default -> DropCause.FILL_VALUE;
        };
    }

    /** So many heights were left out for a cause. */
    public record Drop(DropCause cause, int count) {}

    /**
     * What the checks leave.
     *
     * @param kept the heights to analyse: the very record that was given, when nothing changed
     * @param warnings a few sentences that sum the findings up, with the ways on
     * @param bad the rows that are certainly bad, whether or not they were left out
     * @param truncated whether the heights to analyse lack their low waters
     */
    public record Result(
            Gauge kept,
            List<Finding> findings,
            List<String> warnings,
            List<Drop> drops,
            BitSet bad,
            boolean truncated) {}
}
