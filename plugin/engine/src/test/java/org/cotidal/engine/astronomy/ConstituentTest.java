package org.cotidal.engine.astronomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cotidal.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstituentTest {
    @Test
    void thereAreAtLeast146DistinctSpeeds() {
        assertThat(Constituent.all().stream()
                        .map(wave -> Math.round(wave.speed() * 1e6))
                        .distinct())
                .hasSizeGreaterThanOrEqualTo(146);
    }

    @Test
    void aNameEndsInItsSpeciesAndHoldsOnlyLettersAndDigits() {
        assertThat(Constituent.all()).allSatisfy(wave -> {
            boolean irregular = wave.species() == 0 || Set.of("M1C", "H1").contains(wave.name());
            assertThat(wave.name()).matches(irregular ? "[A-Za-z0-9]+" : "[A-Z0-9]*[A-Z]" + wave.species());
        });
    }

    /** Degrees an hour, as NOAA and Rijkswaterstaat publish them. */
    @ParameterizedTest
    @CsvSource({
        "m2, 28.9841042",
        "SA, 0.0410686",
        "MSF, 1.0158958",
        "RHO, 13.4715145",
        "M1, 14.4966939",
        "LABDA2, 29.4556253",
        "λ2, 29.4556253",
        "µ2, 27.9682084",
        "T2, 29.9589333",
        "2MK3, 42.9271398",
        "NLK2, 27.886071",
        "2(MN)8, 114.847667",
        "2(MS)N10, 146.407938",
        "4M2S12, 175.936417"
    })
    void spellingsLeadToThePublishedSpeeds(String name, double speed) {
        assertThat(Constituent.named(name).speed()).isCloseTo(speed, within(2e-6));
    }

    @Test
    void argumentsAreStated() {
        assertThat(Constituent.named("Q1").argument()).hasToString("tau - 2s + p - 90");
        assertThat(Constituent.named("Sa").argument()).hasToString("h");
        assertThat(Constituent.named("2MK3").argument()).hasToString("3tau - s - 90");
        assertThat(Constituent.named("T2").argument().number()).isEqualTo("272.556");
    }

    @Test
    void anUnknownNameIsRefused() {
        assertThatThrownBy(() -> Constituent.list("M2, X9"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'X9'");
        assertThat(Constituent.find("")).isEmpty();
    }

    @Test
    void foremansSaAndS1GiveTheSameHeightsOnceConverted() {
        double seconds = 1234.5 * Times.HOUR;
        double sun = Doodson.SUN.at(seconds);
        double perihelion = Doodson.PERIHELION.at(seconds);
        Map<String, Double> theirs = Map.of("SA", sun - perihelion, "S1", 15 * 1234.5 + perihelion + 90);
        theirs.forEach((name, argument) -> {
            Constituent wave = Agency.FOREMAN.find(name).orElseThrow();
            Harmonic ours = Agency.FOREMAN.convert(wave, Harmonic.polar(1, 40, 0));
            double[] terms = new double[2];
            new TidalBasis(List.of(wave)).evaluate(seconds, terms, 0);
            assertThat(terms[0] * ours.inPhase() + terms[1] * ours.quadrature())
                    .isCloseTo(Math.cos(Math.toRadians(argument - 40)), within(1e-4));
        });
        assertThat(Agency.FOREMAN.find("OQ2").orElseThrow().speed()).isCloseTo(27.35098, within(1e-5));
    }
}
