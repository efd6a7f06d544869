package org.cotidal.engine.internal.quality;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.astronomy.Times;

/**
 * Jumps of a clock that are the changes to and from summer time.
 *
 * @param zone a region whose clocks change on those days; the gauge's may be another
 * @param changes the jumps, each exactly an hour, and at the hour of the change where the record shows it. Two or more
 *     on such days are certain.
 */
record SummerTime(ZoneId zone, List<Change> changes) {
    /** A region for each calendar in wide use. Those of Europe differ in the hour that their clocks skip. */
    private static final List<String> ZONES = List.of(
            "Europe/Berlin",
            "Europe/London",
            "Europe/Helsinki",
            "America/New_York",
            "Australia/Sydney",
            "Pacific/Auckland",
            "America/Santiago",
            "America/Sao_Paulo",
            "America/Mexico_City");

    /** How far a jump's time and size may be from a change's. */
    private static final double TIME_TOLERANCE = 2 * Times.DAY;

    private static final double SIZE_TOLERANCE = 15 * 60;

    /** Empty unless there are jumps, and each is a change of one region's clocks. */
    static Optional<SummerTime> recognize(Gauge gauge, List<Change> jumps) {
        if (jumps.isEmpty()) {
            return Optional.empty();
        }
        return ZONES.stream()
                .flatMap(zone -> match(ZoneId.of(zone), gauge, jumps).stream())
                .max(Comparator.comparingInt(match -> match.skipped))
                .map(Match::summer);
    }

    /** The seconds by which the clock was ahead of standard time when the record began. */
    double aheadAtStart() {
        return changes.get(0).size() < 0 ? Times.HOUR : 0;
    }

    private static Optional<Match> match(ZoneId zone, Gauge gauge, List<Change> jumps) {
        List<Change> changes = new ArrayList<>();
        int skipped = 0;
        boolean certain = jumps.size() > 1 || jumps.get(0).certain();
        for (Change jump : jumps) {
            double time = gauge.time()[jump.row()];
            double earliest = gauge.time()[jump.row() - 1] - TIME_TOLERANCE;
            ZoneOffsetTransition change = zone.getRules().nextTransition(Times.instant(earliest));
            if (change == null) {
                return Optional.empty();
            }
            double size = (double) change.getDuration().toSeconds();
            double clock = Times.seconds(change.getDateTimeBefore().toInstant(ZoneOffset.UTC));
            if (clock > time + TIME_TOLERANCE || Math.abs(jump.size() - size) > SIZE_TOLERANCE) {
                return Optional.empty();
            }
            // The hour that clocks skip in spring is missing, and so is the repeated one, whose rows conflict.
            int next = gauge.indexAt(Math.min(clock, clock + size));
            boolean shown = next > 0
                    && next < gauge.size()
                    && gauge.time()[next] >= Math.max(clock, clock + size)
                    && gauge.time()[next] - gauge.time()[next - 1] <= Times.HOUR + gauge.step()
                    && gauge.step() <= Times.HOUR;
            skipped += shown ? 1 : 0;
            changes.add(new Change(Change.Kind.CLOCK, shown ? next : jump.row(), size, certain));
        }
        return Optional.of(new Match(new SummerTime(zone, changes), skipped));
    }

    private record Match(SummerTime summer, int skipped) {}
}
