package org.cotidal.engine.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldTest {
    private static double wave(double lon, double lat) {
        return Math.cos(Math.toRadians(3 * lon)) * Math.cos(Math.toRadians(lat));
    }

    @Property(seed = "1")
    void everyLongitudeConventionGivesTheSameValue(
            @ForAll @DoubleRange(min = -400, max = 400) double lon,
            @ForAll @DoubleRange(min = -80, max = 80) double lat) {
        for (double west : new double[] {-180, 0, 20}) {
            Field field = Field.of(new Lattice(west, -90, 5, 5, 72, 37), FieldTest::wave);
            // The error bounds of the two interpolations, at 24 nodes a wavelength.
            assertThat(field.at(lon, lat)).isCloseTo(wave(lon, lat), within(0.01));
            assertThat(field.smoothAt(lon, lat)).isCloseTo(wave(lon, lat), within(0.0005));
        }
    }

    @Property(seed = "2")
    void anglesStayInTheirRange(@ForAll @DoubleRange(min = -1e4, max = 1e4) double angle) {
        assertThat(Angles.wrap360(angle)).isGreaterThanOrEqualTo(0).isLessThan(360);
        assertThat(Angles.wrap180(angle)).isGreaterThanOrEqualTo(-180).isLessThan(180);
        assertThat(Math.IEEEremainder(Angles.wrap180(angle) - angle, 360)).isCloseTo(0, within(1e-9));
    }

    @Test
    void aTinyNegativeAngleIsZero() {
        assertThat(Angles.wrap360(-1e-20)).isZero();
    }

    @Test
    void aLandCornerIsNotAZero() {
        Field field = new Field(new Lattice(0, 0, 1, 1, 2, 2), new float[] {2, 2, 2, Float.NaN});
        assertThat(field.at(0.7, 0.7)).isCloseTo(2, within(1e-12));
        assertThat(field.at(1, 1)).isNaN();
        assertThat(field.at(-0.6, 0)).isNaN();
    }

    @Test
    void aBoxMayCrossTheAntimeridianInEitherConvention() {
        Box box = Box.parse("170,-10,-170,10");
        assertThat(box).isEqualTo(Box.parse("170, -10, 190, 10"));
        assertThat(box.contains(-175, 0)).isTrue();
        assertThat(box.contains(0, 0)).isFalse();
        assertThat(Box.parse("0,-90,360,90")).isEqualTo(Box.WORLD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,3", "a,b,c,d", "0,10,5,0", "5,0,5,1", "0,0,NaN,1", "0,100,10,120"})
    void aMalformedBoxIsRefused(String text) {
        assertThatThrownBy(() -> Box.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(text);
    }

    @Test
    void legendreFunctionsMatchTheirClosedForms() {
        double[] values = new Legendre(3).evaluate(30);
        assertThat(values[Legendre.index(2, 0)]).isCloseTo(Math.sqrt(5) * -0.125, within(1e-14));
        assertThat(values[Legendre.index(2, 2)]).isCloseTo(Math.sqrt(15) / 2 * 0.75, within(1e-14));
        assertThat(values[Legendre.index(3, 1)]).isCloseTo(Math.sqrt(21.0 / 8 * 0.75) * 0.25, within(1e-14));
    }
}
