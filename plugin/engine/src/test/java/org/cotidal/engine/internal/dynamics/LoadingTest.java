package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadingTest {
    /** The Love numbers h' and k' are PREM's, by Han and Wahr (1995). */
    @ParameterizedTest
    @CsvSource({"10, -1.4224, -0.0686", "32, -2.3279, -0.0387", "100, -2.9346, -0.0143"})
    void followsTheLoveNumbersOfTheWavesDegree(int degree, double h, double k) {
        double speed = Channel.FREQUENCY * Sphere.RADIUS / degree;

        double share = 1 - Loading.factor(Channel.FREQUENCY, speed * speed / WaveEquation.GRAVITY);

        assertThat(share).isCloseTo(3 * 1025.0 / 5517 * (1 + k - h) / (2 * degree + 1), withinPercentage(10));
    }

    @Test
    void isTheUsualScalarInTheOcean() {
        assertThat(Loading.factor(Channel.FREQUENCY, 4000)).isCloseTo(0.92, withinPercentage(0.01));
    }
}
