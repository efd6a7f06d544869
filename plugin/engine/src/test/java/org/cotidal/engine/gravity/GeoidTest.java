package org.cotidal.engine.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeoidTest {
    private static final Lattice POLE_TO_POLE = new Lattice(-170, -90, 47, 7.5, 7, 25);
    private static final Conventions GRS80 = Planets.conventions(Ellipsoid.GRS80, TideSystem.MEAN);

    @Test
    void theNormalFieldsLevelSurfaceIsItsEllipsoid() {
        Field geoid = Geoid.heights(Planets.grs80(0), Planets.U0, POLE_TO_POLE, GRS80, Progress.NONE);
        for (float height : geoid.values()) {
            // U0 is published to 0.001 m2/s2, and J10 is left out.
            assertThat(height).isCloseTo(0, within(3e-4f));
        }
    }

    @Test
    void thePotentialOnTheGeoidIsW0() {
        GravityModel model = Planets.grs80(60);
        Conventions topex = Planets.conventions(Ellipsoid.TOPEX, TideSystem.MEAN);
        Field geoid = Geoid.heights(model, 62_636_850, POLE_TO_POLE, topex, Progress.NONE);
        for (int row = 0; row < POLE_TO_POLE.rows(); row++) {
            int column = row % POLE_TO_POLE.columns();
            double potential = Planets.plainPotential(
                    model, Ellipsoid.TOPEX, POLE_TO_POLE.lon(column), POLE_TO_POLE.lat(row), geoid.node(column, row));
            assertThat(potential).isCloseTo(62_636_850, within(2e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"FREE", "ZERO"})
    void inTheModelsOwnTideSystemNoTideIsAdded(TideSystem system) {
        GravityModel model = Planets.grs80(0).withTideSystem(system);
        Field own = Geoid.heights(
                model, Planets.U0, POLE_TO_POLE, Planets.conventions(Ellipsoid.GRS80, system), Progress.NONE);
        assertThat(own.node(0, 0)).isCloseTo(0, within(3e-4));
        Field mean = Geoid.heights(model, Planets.U0, POLE_TO_POLE, GRS80, Progress.NONE);
        assertThat(mean.node(0, 0)).isCloseTo(system == TideSystem.FREE ? -0.256 : -0.197, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 360, 2190})
    void theEllipsoidalSeriesAgreesWithTheSphericalOneAtAllLatitudes(int degree) {
        GravityModel model = Planets.grs80(degree);
        double[] spherical = atSeaLevel(new SphericalSeries(model, Ellipsoid.WGD2000));
        double[] ellipsoidal = atSeaLevel(EllipsoidalSeries.of(model, Ellipsoid.WGD2000, Progress.NONE));
        assertThat(ellipsoidal).containsExactly(spherical, within(0.01));
    }

    private static double[] atSeaLevel(GravitySeries series) {
        double[] potentials = new double[POLE_TO_POLE.size()];
        new SeaLevelPotential(series).forEachRow(POLE_TO_POLE, Progress.NONE, "", (levels, row) -> {
            for (int column = 0; column < POLE_TO_POLE.columns(); column++) {
                potentials[POLE_TO_POLE.index(column, row)] = levels.potential(column, 35 * column - 110);
            }
        });
        return potentials;
    }

    /** Heiskanen and Moritz (1967), 1-113 and 2-57: Q00 and Q20 in closed form. */
    @Test
    void functionsOfTheSecondKindMatchTheirClosedForms() {
        Shell inner = new Shell(3, 5);
        Shell outer = new Shell(7.5, 8.5);
        DoubleUnaryOperator second = u -> (1 + 3 * u * u / 16) * Math.atan(4 / u) - 3 * u / 4;
        assertThat(EllipsoidalSeries.secondKindRatio(0, 0, outer, inner))
                .isCloseTo(Math.atan(4 / 7.5) / Math.atan(4 / 3.0), within(1e-13));
        assertThat(EllipsoidalSeries.secondKindRatio(2, 0, outer, inner))
                .isCloseTo(second.applyAsDouble(7.5) / second.applyAsDouble(3), within(1e-13));
    }

    @Test
    void aModelThatCannotPlaceASurfaceIsRefused() {
        GravityModel change =
                new GravityModel("change", Planets.GM, 6_378_137, TideSystem.FREE, null, new Coefficients(4));
        assertThatThrownBy(() -> Geoid.reference(change, POLE_TO_POLE, GRS80, Progress.NONE))
                .hasMessageContaining("not the Earth's whole field");
        GravityModel silent = Planets.grs80(0).withTideSystem(TideSystem.UNKNOWN);
        assertThatThrownBy(() -> Geoid.heights(silent, Planets.U0, POLE_TO_POLE, GRS80, Progress.NONE))
                .hasMessageContaining("gravityTideSystem");
    }
}
