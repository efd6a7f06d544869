package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.junit.jupiter.api.Test;

class NetworkTest {
    /** Two passes that cross, every 7 km, with or without their numbers. */
    private static Network crossing(double middle, boolean numbered, long seed) {
        Random random = new Random(seed);
        List<Station> points = new ArrayList<>();
        for (int k = 0; k < 200; k++) {
            double lat = 20 + 0.06 * Math.floor(k / 2.0) + 0.01 * (k % 2);
            double lon = middle + (k % 2 == 0 ? 0.4 : -0.4) * (lat - 23) + 0.002 * random.nextGaussian();
            points.add(new Station(
                    "pass " + k % 2,
                    Angles.wrap180(lon),
                    lat,
                    numbered ? Integer.valueOf(k % 2) : null,
                    Double.NaN,
                    Map.of()));
        }
        Collections.shuffle(points, random);
        return new Network(points);
    }

    @Property(tries = 20, seed = "8")
    void passesAreFoundWhereverTheyLie(
            @ForAll @IntRange(min = -180, max = 180) int middle, @ForAll boolean numbered, @ForAll long seed) {
        Network network = crossing(middle, numbered, seed);

        long right = IntStream.range(0, network.size())
                .filter(i -> network.previous(i) >= 0
                        && network.station(i)
                                .name()
                                .equals(network.station(network.previous(i)).name()))
                .count();

        assertThat(right).isGreaterThanOrEqualTo(numbered ? 198 : 190);
    }

    @Test
    void drawnNoiseHasTheCovarianceThatIsWeighed() {
        Network network = crossing(0, true, 1);
        Noise noise = new Noise(
                network,
                IntStream.range(0, network.size())
                        .mapToDouble(i -> i == 7 ? Double.POSITIVE_INFINITY : 1 + i % 3)
                        .toArray());

        double[] errors = noise.draw(new SplittableRandom(1));

        // Each innovation is plus or minus one, so the weighted squares count the numbers that are used.
        assertThat(Rows.dot(errors, noise.weigh(errors), errors.length)).isCloseTo(2 * 199, within(1e-9));
    }
}
