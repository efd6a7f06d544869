package org.cotidal.samples.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;

class OrbitTest {
    private static final Orbit ORBIT = Orbit.TOPEX;

    /** The mission was calibrated at this oil platform, whose place is that of NOAA's gauge 9411406. */
    @Test
    void pass43FliesOverTheHarvestPlatform() {
        double nearest = DoubleStream.iterate(0, time -> time < ORBIT.passSeconds(), time -> time + 0.1)
                .mapToObj(time -> ORBIT.nadir(42 * ORBIT.passSeconds() + time))
                .mapToDouble(nadir -> Sphere.distance(nadir.lon(), nadir.lat(), -120.682, 34.469))
                .min()
                .orElseThrow();

        // The tracks lie 260 km apart here; a circular orbit over a sphere misplaces one by a few.
        assertThat(nearest).isLessThan(8000);
    }

    @Test
    void passesTurnAtTheLatitudeThatTheMissionsRecordsReach() {
        assertThat(ORBIT.nadir(0).lat()).isCloseTo(-66.15, within(0.01));
        assertThat(ORBIT.nadir(ORBIT.passSeconds()).lat()).isCloseTo(66.15, within(0.01));
    }

    @Property(seed = "66")
    void theTrackRepeatsEachCycle(@ForAll @DoubleRange(max = 860_000) double seconds) {
        Orbit.Nadir first = ORBIT.nadir(seconds);
        Orbit.Nadir later = ORBIT.nadir(seconds + 300 * ORBIT.cycle());

        assertThat(Sphere.distance(first.lon(), first.lat(), later.lon(), later.lat()))
                .isLessThan(1);
    }
}
