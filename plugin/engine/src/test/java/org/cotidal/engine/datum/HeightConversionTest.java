package org.cotidal.engine.datum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeightConversionTest {
    private static Conventions conventions(Ellipsoid ellipsoid, TideSystem system) {
        return new Conventions(Reference.ELLIPSOID, ellipsoid, system, TideKind.UNKNOWN);
    }

    /** Ekman (1989): the mean geoid is 9.9 - 29.6 sin^2(lat) cm above the zero geoid, and 1.3 times that above the free. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 20, 35.3, -50, 66, 90})
    void thePermanentTideIsEkmans(double lat) {
        double published = 0.099 - 0.296 * Math.pow(Math.sin(Math.toRadians(lat)), 2);
        assertThat(PermanentTide.shift(TideSystem.ZERO, TideSystem.MEAN, lat)).isCloseTo(published, within(0.001));
        assertThat(PermanentTide.shift(TideSystem.MEAN, TideSystem.FREE, lat))
                .isCloseTo(-1.3 * published, within(0.0015));
    }

    @Property(seed = "2")
    void thereAndBackChangesNothing(@ForAll @DoubleRange(min = -90, max = 90) double lat) {
        double there = HeightConversion.of(
                        conventions(Ellipsoid.TOPEX, TideSystem.MEAN), Ellipsoid.WGD2000, TideSystem.FREE)
                .shift(lat);
        double back = HeightConversion.of(
                        conventions(Ellipsoid.WGD2000, TideSystem.FREE), Ellipsoid.TOPEX, TideSystem.MEAN)
                .shift(lat);
        assertThat(there + back).isCloseTo(0, within(1e-6));
    }

    @Test
    void whatIsUnknownIsAskedFor() {
        assertThatThrownBy(() -> HeightConversion.of(
                        conventions(Ellipsoid.UNKNOWN, TideSystem.MEAN), Ellipsoid.WGS84, TideSystem.MEAN))
                .hasMessageContaining("giving ellipsoid");
        assertThatThrownBy(() -> HeightConversion.of(
                        conventions(Ellipsoid.TOPEX, TideSystem.UNKNOWN), Ellipsoid.WGS84, TideSystem.MEAN))
                .hasMessageContaining("giving tideSystem");
    }
}
