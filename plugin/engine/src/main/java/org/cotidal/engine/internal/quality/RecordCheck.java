package org.cotidal.engine.internal.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;

/**
 * Checks one gauge's record: for heights that are not the sea's, and for changes of its clock, datum or scale.
 *
 * <p>Each kind hides the other. A change of unit makes one part look like fill values or a stuck gauge, and those spoil
 * the tide that changes are found against. So the {@link ChangeSearch} looks for the unit first, and for the rest
 * when bad heights have been left out. A clean record is fitted once.
 */
public final class RecordCheck {
    /** With longer steps than this, a record cannot be followed through a tide, and only fill values are looked for. */
    private static final double LONGEST_STEP = 3.1 * Times.HOUR;

    private static final int FEWEST_HEIGHTS = 24;

    private final Gauge read;
    private final Tide.Fitter fitter;
    private final boolean turns;
    private final List<BadHeights> bad = new ArrayList<>();
    private final BitSet badRows = new BitSet();
    private Gauge good;
    private Histogram histogram;
    private List<Change> units = List.of();
    private List<Change> changes = List.of();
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
        boolean dense = !turns && good.step() < LONGEST_STEP;
        leaveOut(FillValues.apart(good, histogram));
        if (!dense && !turns) {
            leaveOut(FillValues.common(good, histogram));
            return;
        }
        Optional<Detided> record = detide(good);
        Optional<ChangeSearch> search = record.map(detided -> new ChangeSearch(detided, turns, fitter));
        units = dense ? search.map(ChangeSearch::units).orElse(List.of()) : List.of();
        if (!units.isEmpty()) {
            bad.clear();
            badRows.clear();
            good = read.corrected(units, 0);
            histogram = Histogram.of(good.height());
            leaveOut(FillValues.apart(good, histogram));
        }
        Gauge searched = record.map(Detided::gauge).orElse(read);
        if (dense) {
            leaveOut(Floor.find(good, histogram, false));
            // A long run near the lowest heights would pass for a noisy floor.
            leaveOut(StuckRuns.lasting(good));
            leaveOut(Floor.find(good, histogram, true));
            leaveOut(WanderingFloor.find(good, histogram));
        }
        leaveOut(FillValues.common(good, histogram));
        dries = dense && Floor.lacksLowWaters(good);
        record = good.equals(searched) ? record : detide(good);
        if (record.isPresent() && dense && leaveOut(StuckRuns.againstTheTide(record.get(), histogram.spacing()))) {
            record = detide(good);
        }
        if (record.isPresent() && leaveOut(FillValues.leaping(record.get(), histogram))) {
            record = detide(good);
        }
        search = good.equals(searched) ? search : record.map(detided -> new ChangeSearch(detided, turns, fitter));
        changes = Stream.concat(units.stream(), search.stream().flatMap(each -> each.all().stream()))
                .sorted(Comparator.comparingInt(Change::row))
                .toList();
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
        Optional<SummerTime> summer = SummerTime.recognize(read, Change.Kind.CLOCK.among(changes));
        List<Change> all = Stream.concat(
                        changes.stream().filter(change -> summer.isEmpty() || change.kind() != Change.Kind.CLOCK),
                        summer.stream().flatMap(time -> time.changes().stream()))
                .sorted(Comparator.comparingInt(Change::row))
                .toList();
        Findings findings = new Findings(read, checks);
        findings.changes(all, summer);
        findings.bad(bad, dries ? good : null);
        Gauge kept = checks == Checks.REPORT ? read : units.isEmpty() ? good : read.without(badRows);
        List<Drop> drops = new ArrayList<>();
        if (checks != Checks.REPORT) {
            bad.forEach(heights ->
                    drops.add(new Drop(cause(heights.kind()), heights.rows().cardinality())));
        }
        if (checks == Checks.CORRECT) {
            kept = kept.corrected(
                    all.stream().filter(Change::certain).toList(),
                    summer.map(SummerTime::aheadAtStart).orElse(0.0));
            drops.add(new Drop(DropCause.REPEATED, good.size() - kept.size()));
        }
        return new Result(kept, findings.all(), findings.warnings(), drops, badRows, dries && checks != Checks.REPORT);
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
            List<Warning> warnings,
            List<Drop> drops,
            BitSet bad,
            boolean truncated) {}
}
