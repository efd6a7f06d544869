package org.cotidal.engine.astronomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class AdmittanceTest {
    @Property(tries = 30, seed = "2")
    void aLinearAdmittanceIsInterpolatedExactly(@ForAll @DoubleRange(min = -1, max = 1) double slope) {
        Function<Constituent, Harmonic> ocean = wave ->
                new Harmonic(wave.potential() * (1 + slope * (wave.speed() - 29)), wave.potential() * slope, 0.01);
        Map<Constituent, Harmonic> all = Admittance.complete(
                Constituent.list("N2 M2 S2").stream().collect(Collectors.toMap(wave -> wave, ocean)));
        for (Constituent wave : Constituent.list("NU2 LAM2 L2 T2")) {
            assertThat(all.get(wave).distanceTo(ocean.apply(wave))).isLessThan(1e-12);
        }
        assertThat(all.keySet()).allMatch(wave -> wave.species() == 2);
    }

    @Test
    void theCoreResonanceLowersP1AgainstK1() {
        Constituent p1 = Constituent.named("P1");
        Harmonic inferred = Admittance.complete(Map.of(Constituent.named("K1"), Harmonic.polar(1, 30, 0)))
                .get(p1);
        // NOAA's constants for San Diego and Harvest both give 0.315; the potential alone gives 0.331.
        assertThat(inferred.amplitude()).isCloseTo(0.315, within(0.004));
        assertThat(inferred.phase()).isCloseTo(30, within(1e-9));
    }

    @Test
    void aWaveThatIsKnownByAnotherNameIsNotAddedAgain() {
        assertThat(Admittance.minorWaves(Constituent.list("M2 S2 K1 2MN2 NLK2 NO1")))
                .extracting(inference -> inference.wave().name())
                .contains("N2", "K2", "P1")
                .doesNotContain("L2", "2N2", "M1", "O1", "M2");
    }
}
