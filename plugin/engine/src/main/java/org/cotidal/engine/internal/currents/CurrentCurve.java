package org.cotidal.engine.internal.currents;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.prediction.TideCurve;
import org.cotidal.engine.sphere.Angles;

/**
 * The current at one place. As in NOAA's tables, its turns are those of its part along the flood direction: slack water is when
 * that part is zero, though a current that turns in an ellipse then still runs across. An instance serves one thread.
 */
public final class CurrentCurve {
    /** Seconds to which slack water is found. */
    private static final double PRECISION = 0.5;

    /** Degrees. The flood leads high water by 90 in a closed bay, and by 0 in a travelling wave. */
    private static final double USUAL_LEAD = 45;

    private final TideCurve east;
    private final TideCurve north;
    private final TideCurve along;

    /** What happens at a turn. */
    public enum Kind {
        SLACK,
        FLOOD,
        EBB;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A slack water, or a greatest flood or ebb. */
    public record Turn(double seconds, Kind kind) {}

    /** The current of exactly these constants about a mean, whose flood runs toward a true bearing. */
    public CurrentCurve(Map<Constituent, WaveCurrent> constants, CurrentStation.Steady mean, double flood) {
        east = new TideCurve(part(constants, WaveCurrent::east), mean.east());
        north = new TideCurve(part(constants, WaveCurrent::north), mean.north());
        along = new TideCurve(
                part(constants, wave -> wave.along(flood)),
                mean.east() * Math.sin(Math.toRadians(flood)) + mean.north() * Math.cos(Math.toRadians(flood)));
    }

    static Map<Constituent, Harmonic> part(
            Map<Constituent, WaveCurrent> constants, Function<WaveCurrent, Harmonic> part) {
        Map<Constituent, Harmonic> parts = new LinkedHashMap<>();
        constants.forEach((wave, current) -> parts.put(wave, part.apply(current)));
        return parts;
    }

    /**
     * The true bearing of the flood: the half of the principal axis along which the current runs before high water.
     *
     * @param heights the constants of the tide there. Without any, it is the eastern half
     */
    public static double floodDirection(Map<Constituent, WaveCurrent> constants, Map<Constituent, Harmonic> heights) {
        double northern = 0;
        double shared = 0;
        for (WaveCurrent wave : constants.values()) {
            northern += product(wave.north(), wave.north()) - product(wave.east(), wave.east());
            shared += 2 * product(wave.east(), wave.north());
        }
        double axis = Angles.wrap360(Math.toDegrees(Math.atan2(shared, northern))) / 2;
        double agreement = 0;
        for (Map.Entry<Constituent, Harmonic> tide : heights.entrySet()) {
            WaveCurrent wave = constants.get(tide.getKey());
            Harmonic early =
                    Harmonic.polar(tide.getValue().amplitude(), tide.getValue().phase() - USUAL_LEAD, 0);
            agreement += wave == null ? 0 : product(wave.along(axis), early);
        }
        return agreement < 0 ? axis + 180 : axis;
    }

    private static double product(Harmonic first, Harmonic second) {
        return first.inPhase() * second.inPhase() + first.quadrature() * second.quadrature();
    }

    public double east(double seconds) {
        return east.height(seconds);
    }

    public double north(double seconds) {
        return north.height(seconds);
    }

    /** Every turn in a period, in order. A flood with two peaks has both, and one that never reverses has no slack. */
    public List<Turn> turns(double from, double to, Progress progress) {
        List<Turn> turns = new ArrayList<>();
        double last = from;
        for (TideCurve.Extreme extreme : along.extremes(from, to, progress)) {
            addSlack(last, extreme.seconds(), turns);
            if (extreme.high() == (extreme.height() > 0)) {
                turns.add(new Turn(extreme.seconds(), extreme.high() ? Kind.FLOOD : Kind.EBB));
            }
            last = extreme.seconds();
        }
        addSlack(last, to, turns);
        return turns;
    }

    /** Between two extremes the current passes zero at most once. */
    private void addSlack(double from, double to, List<Turn> turns) {
        boolean flooding = along.height(from) > 0;
        if (flooding == (along.height(to) > 0)) {
            return;
        }
        double early = from;
        double late = to;
        while (late - early > PRECISION) {
            double middle = (early + late) / 2;
            if (flooding == (along.height(middle) > 0)) {
                early = middle;
            } else {
                late = middle;
            }
        }
        turns.add(new Turn((early + late) / 2, Kind.SLACK));
    }
}
