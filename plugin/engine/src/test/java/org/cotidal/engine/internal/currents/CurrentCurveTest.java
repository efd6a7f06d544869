package org.cotidal.engine.internal.currents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.currents.CurrentCurve.Kind;
import org.cotidal.engine.internal.currents.CurrentCurve.Turn;
import org.cotidal.engine.internal.currents.CurrentStation.Steady;
import org.cotidal.engine.sphere.Angles;
import org.junit.jupiter.api.Test;

/** S2 has no nodal correction, and its argument is zero at noon and midnight, so its turns can be told by the clock. */
class CurrentCurveTest {
    private static final Constituent S2 = Constituent.named("S2");
    private static final double MIDNIGHT = Times.seconds(Instant.parse("2025-03-01T00:00:00Z"));

    private static double hours(Turn turn) {
        return (turn.seconds() - MIDNIGHT) / 3600;
    }

    private static List<Turn> turns(WaveCurrent wave, Steady mean, double flood) {
        return new CurrentCurve(Map.of(S2, wave), mean, flood).turns(MIDNIGHT, MIDNIGHT + 12 * 3600, Progress.NONE);
    }

    @Test
    void aRiverShortensTheFlood() {
        // cos(30 t - 90) is one half at 1 and at 5 o'clock.
        List<Turn> turns = turns(WaveCurrent.toward(0, Harmonic.polar(1, 90, 0)), new Steady(0, -0.5), 0);

        assertThat(turns).extracting(Turn::kind).containsExactly(Kind.SLACK, Kind.FLOOD, Kind.SLACK, Kind.EBB);
        assertThat(turns.stream().mapToDouble(CurrentCurveTest::hours).toArray())
                .containsExactly(new double[] {1, 3, 5, 9}, within(1e-3));
    }

    @Test
    void aStreamThatNeverReversesHasNoSlackAndNoFlood() {
        assertThat(turns(WaveCurrent.toward(0, Harmonic.polar(1, 90, 0)), new Steady(0, -1.5), 0))
                .extracting(Turn::kind)
                .containsExactly(Kind.EBB);
    }

    @Property(tries = 50, seed = "1")
    void anEllipseIsThePathOfItsCurrent(
            @ForAll @DoubleRange(min = -0.9, max = 0.9) double minor,
            @ForAll @DoubleRange(min = 1, max = 179) double inclination,
            @ForAll @DoubleRange(min = 1, max = 359) double phase) {
        Ellipse ellipse = new Ellipse(1, minor, inclination, phase);
        WaveCurrent wave = new WaveCurrent(ellipse.east(), ellipse.north());
        CurrentCurve curve = new CurrentCurve(Map.of(S2, wave), Steady.NONE, 0);
        double greatest = MIDNIGHT + phase / 30 * 3600;
        double later = greatest + 3 * 3600;
        double cos = Math.cos(Math.toRadians(inclination));
        double sin = Math.sin(Math.toRadians(inclination));

        // A quarter of a period after the major axis, a positive minor axis points to its left.
        assertThat(new double[] {curve.east(greatest), curve.north(greatest), curve.east(later), curve.north(later)})
                .containsExactly(new double[] {cos, sin, -minor * sin, minor * cos}, within(1e-4));
        assertThat(wave.ellipse())
                .usingRecursiveComparison()
                .withEqualsForType((first, second) -> Math.abs(first - second) < 1e-9, Double.class)
                .isEqualTo(ellipse);
    }

    /** The lead is 0 in a travelling wave and 90 in a standing one; friction and reflection put it a little beyond. */
    @Property(tries = 50, seed = "2")
    void theFloodRunsBeforeHighWater(
            @ForAll @DoubleRange(max = 360) double bearing, @ForAll @DoubleRange(min = -30, max = 120) double lead) {
        double flood = CurrentCurve.floodDirection(
                Map.of(S2, WaveCurrent.toward(bearing, Harmonic.polar(0.7, 200 - lead, 0))),
                Map.of(S2, Harmonic.polar(2, 200, 0)));

        assertThat(Angles.wrap180(flood - bearing)).isCloseTo(0, within(1e-6));
    }
}
