package org.cotidal.engine.internal.atlas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.currents.CurrentLevel;
import org.cotidal.engine.internal.currents.Ellipse;
import org.cotidal.engine.internal.currents.LocalCurrent;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.prediction.TideTerms;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrentGridsTest {
    private static final LandRule SEA = LandRule.always(LandMask.NONE);

    private static final TideModel MIXED = model(Map.of(
            "M2", new Ellipse(1.2, 0.1, 30, 40),
            "S2", new Ellipse(0.3, -0.05, 35, 70),
            "N2", new Ellipse(0.25, 0, 30, 20),
            "K1", new Ellipse(0.35, 0.1, 20, 100),
            "O1", new Ellipse(0.2, 0, 25, 90),
            "M4", new Ellipse(0.15, 0, 30, 200)));

    private static TideModel model(Map<String, Ellipse> waves) {
        return new TideModel(Conventions.UNKNOWN)
                .withCompanion(Companion.EAST, part(waves, Ellipse::east))
                .withCompanion(Companion.NORTH, part(waves, Ellipse::north));
    }

    private static TideModel part(Map<String, Ellipse> waves, Function<Ellipse, Harmonic> part) {
        Lattice nodes = new Lattice(0, 0, 1, 1, 3, 3);
        TideModel model = new TideModel(Conventions.UNKNOWN);
        for (Map.Entry<String, Ellipse> wave : waves.entrySet()) {
            Harmonic own = part.apply(wave.getValue());
            model = model.withWave(
                    Constituent.named(wave.getKey()),
                    () -> new WaveField(
                            Field.of(nodes, (lon, lat) -> own.inPhase()),
                            Field.of(nodes, (lon, lat) -> own.quadrature()),
                            null));
        }
        return model;
    }

    private static float[] bands(TideModel model, String name, CurrentLevel level, String clock) {
        CurrentQuantity quantity = CurrentQuantity.find(name).orElseThrow();
        float[] bands = new float[quantity.kind().bands().size()];
        new CurrentGrids(model, quantity, level, SEA, 0)
                .cell(Times.seconds(Instant.parse("2025-06-01T" + clock + ":00Z")))
                .evaluate(1, 1, bands);
        return bands;
    }

    /** S4 has its crest at midnight, and no wave is inferred from it. Its nodal correction is under 0.5 % and 0.3 degrees. */
    @ParameterizedTest
    @CsvSource({"00:00, MEAN, 1.4, 60", "01:30, MEAN, 0.7, 330", "03:00, MEAN, 1.4, 240", "00:00, SURFACE, 1.6, 60"})
    void theStreamGoesRoundItsEllipse(String clock, CurrentLevel level, float speed, float direction) {
        float[] bands = bands(model(Map.of("S4", new Ellipse(1.4, 0.7, 30, 0))), "speed", level, clock);
        assertThat(bands[0]).isCloseTo(speed, within(0.008f));
        assertThat(bands[1]).isCloseTo(direction, within(0.6f));
        assertThat((double) bands[2]).isCloseTo(speed * Math.sin(Math.toRadians(direction)), within(0.01));
        assertThat((double) bands[3]).isCloseTo(speed * Math.cos(Math.toRadians(direction)), within(0.01));
    }

    @Test
    void aWaveGivesItsEllipseAndTwoGiveTheSprings() {
        assertThat(bands(MIXED, " s2_CURRENT", CurrentLevel.MEAN, "00:00"))
                .usingComparatorWithPrecision(1e-4f)
                .startsWith(0.3f, -0.05f, 35, 70);
        assertThat(bands(MIXED, "spring_speed", CurrentLevel.MEAN, "00:00")[0]).isCloseTo(1.5f, within(1e-5f));
    }

    /** The mean of |cos| cubed is 4 / (3 pi), and a circle's speed is steady. A fair mean is far within a model's error. */
    @ParameterizedTest
    @CsvSource({"0, 0.42441", "2, 1"})
    void thePowerOfOneWaveIsThatOfItsFormula(double minor, double share) {
        TideModel model = model(Map.of("S4", new Ellipse(2, minor, 30, 17)));
        assertThat((double) bands(model, "power_density", CurrentLevel.MEAN, "00:00")[0])
                .isCloseTo(0.5 * 1025 * 8 * share, withinPercentage(0.5));
    }

    @Test
    void thePowerOfAMixedTideIsItsHourlyMeanOverANodalCycle() {
        ModelCurrents currents = new ModelCurrents(MIXED, SEA, CurrentLevel.MEAN, true, 0);
        LocalCurrent current = new LocalCurrent(currents.synthesis());
        assertThat(currents.cursor().readOwn(1, 1, current)).isTrue();
        TideTerms times = new TideTerms(currents.synthesis());
        int hours = 163_160;
        double sum = 0;
        for (int hour = 0; hour < hours; hour++) {
            double[] terms = times.at(hour * Times.HOUR);
            sum += Math.pow(Math.hypot(current.east(terms), current.north(terms)), 3);
        }
        assertThat((double) bands(MIXED, "power_density", CurrentLevel.MEAN, "00:00")[0])
                .isCloseTo(0.5 * 1025 * sum / hours, withinPercentage(0.5));
    }

    @Test
    void whatAModelLacksIsNamed() {
        assertThatThrownBy(() -> bands(MIXED, "Q1_current", CurrentLevel.MEAN, "00:00"))
                .hasMessageContaining("needs the currents of [Q1]");
        assertThatThrownBy(() -> bands(new TideModel(Conventions.UNKNOWN), "M2_current", CurrentLevel.MEAN, "00:00"))
                .hasMessageContainingAll("no currents", "FitModel");
    }
}
