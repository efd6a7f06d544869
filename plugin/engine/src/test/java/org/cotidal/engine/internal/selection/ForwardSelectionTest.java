package org.cotidal.engine.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.selection.ForwardSelection.Cause;
import org.cotidal.engine.internal.selection.ForwardSelection.Rejection;
import org.junit.jupiter.api.Test;

class ForwardSelectionTest {
    private static final List<Constituent> WAVES = Constituent.list("M2 K1 S2 P1 Sa O1");

    @Test
    void aFortnightLosesTheLesserOfAClosePairAndTheSlowWave() {
        ForwardSelection selection = ForwardSelection.of(WAVES, waves -> inflation(waves, 15), 10, 6);
        assertThat(selection.kept()).isEqualTo(Constituent.list("M2 K1 S2 O1"));
        assertThat(selection.rejected())
                .containsExactly(
                        new Rejection(Constituent.named("P1"), Cause.ONE_WAVE, Constituent.named("K1")),
                        new Rejection(Constituent.named("Sa"), Cause.MEAN, null));
    }

    @Test
    void aYearKeepsAllForWhichThereIsRoom() {
        assertThat(ForwardSelection.of(WAVES, waves -> inflation(waves, 366), 10, 6)
                        .kept())
                .isEqualTo(WAVES);
        ForwardSelection few = ForwardSelection.of(WAVES, waves -> inflation(waves, 366), 10, 2);
        assertThat(few.kept()).isEqualTo(WAVES.subList(0, 2));
        assertThat(few.rejected()).extracting(Rejection::cause).containsOnly(Cause.NO_ROOM);
    }

    /** That of the closest pair of speeds, the mean's among them, in an evenly sampled record. */
    private static double inflation(List<Constituent> waves, double days) {
        double closest = Double.POSITIVE_INFINITY;
        for (Constituent wave : waves) {
            for (Constituent other : waves) {
                closest = Math.min(closest, Math.abs(wave.speed() - (wave.equals(other) ? 0 : other.speed())));
            }
        }
        double drift = Math.PI * closest * 24 * days / 360;
        return 1 / (1 - Math.pow(Math.sin(drift) / drift, 2));
    }
}
