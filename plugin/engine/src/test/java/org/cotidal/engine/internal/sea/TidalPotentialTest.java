package org.cotidal.engine.internal.sea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.junit.jupiter.api.Test;

class TidalPotentialTest {
    private static final Constituent K1 = Constituent.named("K1");

    /** The usual amplitudes on a rigid Earth, 0.2423 m and 0.1416 m, times 1 + k - h of 0.693 and 0.736. */
    @Test
    void theEquilibriumTideHasItsPublishedSize() {
        Harmonic m2 = TidalPotential.equilibrium(Constituent.named("M2"), 30, 0);
        Harmonic k1 = TidalPotential.equilibrium(K1, -40, 45);

        assertThat(m2.distanceTo(Harmonic.polar(0.168, 300, 0))).isLessThan(0.002);
        assertThat(k1.distanceTo(Harmonic.polar(0.104, 40, 0))).isLessThan(0.002);
    }

    /** The IERS Conventions (2010, table 7.3a) correct the radial displacement at K1 by 12.00 mm. */
    @Test
    void theCoreLessensTheSolidTideAsTheIersHasIt() {
        assertThat(TidalPotential.coreResonance(K1, 0, 45).inPhase()).isCloseTo(-0.0120, within(0.0003));
    }
}
