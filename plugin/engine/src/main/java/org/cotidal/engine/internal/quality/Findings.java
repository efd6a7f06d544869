package org.cotidal.engine.internal.quality;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.observation.Warning.Code;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Finding;
import org.cotidal.engine.quality.Finding.Action;
import org.cotidal.engine.quality.Finding.Kind;
import org.jspecify.annotations.Nullable;

/** Puts the faults of a record into words: a finding for each, and a warning for each kind, with the way on. */
final class Findings {
    /** A warning spells out this many findings, and a report lists this many of a kind, the greatest first. */
    private static final int SPELT_OUT = 3;

    private static final int MOST_LISTED = 200;

    private final Gauge read;
    private final Checks checks;
    private final List<Finding> all = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();

    Findings(Gauge read, Checks checks) {
        this.read = read;
        this.checks = checks;
    }

    /** In order of time. */
    List<Finding> all() {
        return all.stream().sorted(Comparator.comparing(Finding::start)).toList();
    }

    List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** The changes are in order of time. Those that are certain, and the others, get a warning each for each kind. */
    void changes(List<Change> changes, Optional<SummerTime> summer) {
        for (boolean certain : List.of(true, false)) {
            List<Change> some = changes.stream()
                    .filter(change -> change.certain() == certain)
                    .toList();
            units(Change.Kind.UNIT.among(some), certain);
            scales(Change.Kind.SCALE.among(some));
            clock(Change.Kind.CLOCK.among(some), certain, summer);
            datum(Change.Kind.DATUM.among(some), certain);
        }
    }

    private void units(List<Change> changes, boolean certain) {
        List<Finding> found = changes.stream()
                .map(change -> finding(
                        Kind.UNIT_CHANGE,
                        change,
                        change.size(),
                        "times",
                        "The unit changes: the numbers become " + number(Math.max(change.size(), 1 / change.size()))
                                + (change.size() > 1 ? " times greater at " : " times smaller at ")))
                .toList();
        if (corrects(certain)) {
            add(
                    Code.CORRECTED,
                    found,
                    "The later heights were brought to the unit of the start, which `units` must name.");
        } else if (!found.isEmpty()) {
            all.addAll(found);
            warnings.add(new Warning(
                    Code.SCALE_CHANGE,
                    ConstantsReview.ofFault("whose tide suddenly becomes "
                            + number(found.get(0).size())
                            + " times as great, near " + found.get(0).start() + ": its unit changes"
                            + (found.size() > 1 ? ", and again later" : "")
                            + ". This spoils every amplitude. "
                            + (certain ? "To keep the unit of the start, set `checks=correct`; or analyse" : "Analyse")
                            + " one part alone, with `start` or `end`.")));
        }
    }

    private void scales(List<Change> changes) {
        if (!changes.isEmpty()) {
            warnings.add(new Warning(
                    Code.SCALE_CHANGE,
                    ConstantsReview.ofFault(String.format(
                            Locale.ROOT,
                            "whose tide suddenly becomes about %.1f times as great, near %s%s. The unit or the calibration"
                                    + " may have changed, or the gauge be blocked. This spoils every amplitude: analyse"
                                    + " the sound part alone, with `start` or `end`.",
                            changes.get(0).size(),
                            time(changes.get(0).row()),
                            changes.size() > 1 ? ", and changes again later" : ""))));
        }
    }

    private void clock(List<Change> jumps, boolean certain, Optional<SummerTime> summer) {
        List<Finding> found = jumps.stream()
                .map(jump -> finding(
                        summer.isPresent() ? Kind.SUMMER_TIME : Kind.CLOCK_JUMP,
                        jump,
                        jump.size() / 60,
                        "min",
                        "The clock " + (jump.size() > 0 ? "jumps forward " : "jumps back ")
                                + duration(Math.abs(jump.size())) + " at about "))
                .toList();
        if (summer.isPresent()) {
            add(
                    corrects(certain) ? Code.CORRECTED : Code.SUMMER_TIME,
                    found,
                    "That is summer time, which spoils every phase. "
                            + (corrects(certain)
                                    ? "It was taken out, but standard time may still not be UTC: to be sure, set"
                                    : "Set")
                            + " `clockZone` to the region whose clock the file keeps, such as "
                            + summer.get().zone()
                            + ", and no `timeZone`. It overrules a label of Z or UTC.");
        } else if (corrects(certain)) {
            add(
                    Code.CORRECTED,
                    found,
                    "The later times were corrected, on the assumption that the clock was right at the start.");
        } else {
            add(
                    Code.CLOCK_JUMP,
                    found,
                    "This spoils the amplitudes and phases. If the clock was right at the start, "
                            + remedy("timeShifts", found, certain));
        }
    }

    private void datum(List<Change> steps, boolean certain) {
        List<Finding> found = steps.stream()
                .map(step -> finding(
                        Kind.DATUM_STEP,
                        step,
                        step.size(),
                        "m",
                        "The datum steps: heights " + (step.size() > 0 ? "rise" : "fall") + " by "
                                + number(Math.abs(step.size())) + " m at "))
                .toList();
        if (corrects(certain)) {
            add(Code.CORRECTED, found, "The later heights were brought to the datum of the start.");
        } else {
            add(
                    Code.DATUM_STEP,
                    found,
                    "This spoils the mean, the trend and the long-period waves. To keep the datum of the start, "
                            + remedy("heightShifts", found, certain));
        }
    }

    private boolean corrects(boolean certain) {
        return certain && checks == Checks.CORRECT;
    }

    /** {@code wet} is the record that is left when it lacks its low waters, and otherwise null. */
    void bad(List<BadHeights> bad, @Nullable Gauge wet) {
        String extrapolated =
                " The low waters are extrapolated, so the constants and the mean may be out by a tenth of the"
                        + " tide, beyond their stated errors.";
        if (wet != null && bad.stream().noneMatch(heights -> heights.kind() == Kind.DRY)) {
            double lowest = Arrays.stream(wet.height()).min().orElseThrow();
            add(
                    Code.DRY,
                    List.of(new Finding(
                            Kind.DRY,
                            time(wet.row()[0]),
                            time(wet.row()[wet.size() - 1]),
                            rounded(lowest),
                            "m",
                            0,
                            Action.REPORTED,
                            "The record has gaps at low water, and no height below " + number(lowest)
                                    + " m: the gauge seems to dry.")),
                    extrapolated.strip());
        }
        for (Kind kind : Kind.values()) {
            List<Finding> found = bad.stream()
                    .filter(heights -> heights.kind() == kind)
                    .map(this::finding)
                    .sorted(Comparator.comparingInt(finding -> -finding.count()))
                    .toList();
            int count = found.stream().mapToInt(Finding::count).sum();
            add(
                    kind == Kind.DRY ? Code.DRY : checks == Checks.REPORT ? Code.BAD_HEIGHTS : Code.CORRECTED,
                    found,
                    checks == Checks.REPORT
                            ? "They were analysed all the same, as `checks` is report."
                            : (count == 1
                                            ? "It was left out; `checks=report` keeps it."
                                            : "These " + count + " heights were left out; `checks=report` keeps them.")
                                    + (kind == Kind.DRY && wet != null ? extrapolated : ""));
        }
    }

    private Finding finding(BadHeights heights) {
        Instant start = time(heights.rows().nextSetBit(0));
        Instant end = time(heights.rows().length() - 1);
        int count = heights.rows().cardinality();
        String period = count == 1 ? "at " + start : "from " + start + " to " + end;
        String when = (count == 1 ? "once, " : count + " times, ") + period;
        String value = Double.isNaN(heights.value()) ? "" : number(heights.value()) + " m";
        String message =
                switch (heights.kind()) {
                    case DRY ->
                        value.isEmpty()
                                ? "The water drains slowly to that floor, and stands above the sea on the ebb, " + when
                                : "The gauge dries: it reads its floor of " + value + ", " + when;
                    case CLIPPED -> "High waters are cut off: the gauge reads its ceiling of " + value + ", " + when;
                    case STUCK ->
                        (value.isEmpty()
                                        ? "The heights follow a straight line, not the tide, "
                                        : "The gauge is stuck at " + value + " ")
                                + period + " (" + count + " heights)";
                    default -> "A fill value or error code, " + value + ", stands for a height " + when;
                };
        Action action = checks == Checks.REPORT ? Action.REPORTED : Action.LEFT_OUT;
        return new Finding(heights.kind(), start, end, rounded(heights.value()), "m", count, action, message + ".");
    }

    private Finding finding(Kind kind, Change change, double size, String unit, String opening) {
        Instant time = time(change.row());
        Action action = corrects(change.certain()) ? Action.CORRECTED : Action.REPORTED;
        return new Finding(kind, time, time, rounded(size), unit, 0, action, opening + time + ".");
    }

    private static String duration(double seconds) {
        if (seconds == Times.DAY / 2) {
            return "12 hours, as when AM and PM are mixed up,";
        } else if (seconds % Times.DAY == 0) {
            return seconds == Times.DAY ? "a whole day" : number(seconds / Times.DAY) + " whole days";
        }
        return number(seconds / 60) + " minutes";
    }

    private static String remedy(String input, List<Finding> found, boolean certain) {
        String shifts = found.stream()
                .map(finding -> finding.start() + "=" + number(-finding.size()))
                .collect(Collectors.joining(","));
        String stated = "`" + input + "=" + shifts + "`";
        if (!certain) {
            return "set " + (found.size() > SPELT_OUT ? "`" + input + "` from `findings`" : stated)
                    + ". Look at the record first: this is not beyond doubt, so `checks=correct` leaves it.";
        }
        return "set `checks=correct`"
                + (found.size() > SPELT_OUT ? ", or state the shifts in `" + input + "`" : " or " + stated) + ".";
    }

    private void add(Code code, List<Finding> found, String advice) {
        if (!found.isEmpty()) {
            all.addAll(found.subList(0, Math.min(MOST_LISTED, found.size())));
            String first = found.stream().limit(SPELT_OUT).map(Finding::message).collect(Collectors.joining(" "));
            String more = found.size() > SPELT_OUT
                    ? " There are " + (found.size() - SPELT_OUT) + " more: see `findings`."
                    : "";
            warnings.add(new Warning(code, first + more + " " + advice));
        }
    }

    private Instant time(int row) {
        return Times.instant(read.time()[row]);
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4 + 0.0;
    }

    private static String number(double value) {
        return BigDecimal.valueOf(rounded(value)).stripTrailingZeros().toPlainString();
    }
}
