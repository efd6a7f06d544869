package org.cotidal.samples.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.chart.Amphidrome;
import org.cotidal.engine.chart.WaveParts;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.Coast;
import org.cotidal.samples.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedOceanTest {
    private static final SimulatedOcean OCEAN = new SimulatedOcean(Checkout.DATA, Progress.NONE);
    private static final WaveField M2 = OCEAN.wave(Constituent.named("M2"));

    /** Means of 9 by 9 nodes of PROJ's egm96_15.gtx, which leave little of the degrees above 180. */
    @ParameterizedTest
    @CsvSource({"-150, 0, 12.51", "78, 2, -103.58", "-30, 50, 62.12", "150, -50, -16.61", "-130, 35, -40.42"})
    void theGeoidIsEgm96(double lon, double lat, double published) {
        double mean = IntStream.range(0, 81)
                .mapToDouble(
                        node -> OCEAN.surface(Surface.GEOID, lon + (node % 9 - 4) / 4.0, lat + (node / 9 - 4) / 4.0))
                .average()
                .orElseThrow();
        // That grid is above WGS84 and tide-free, and its potential is 62 636 856.88 m2/s2.
        double sin = Math.sin(Math.toRadians(lat));
        double expected = published
                + Ellipsoid.WGS84.shiftTo(Ellipsoid.TOPEX, lat)
                + 1.3 * (0.099 - 0.296 * sin * sin)
                + (62_636_856.88 - SimulatedOcean.W0) / 9.8;

        // Its offset of 0.53 m from the ellipsoid is itself uncertain by a decimetre.
        assertThat(mean).isCloseTo(expected, within(0.15));
    }

    @Test
    void theNorthAtlanticHasItsAnticlockwiseAmphidrome() {
        assertThat(new WaveParts(M2.inPhase(), M2.quadrature()).amphidromes())
                .filteredOn(point -> Sphere.distance(point.lon(), point.lat(), -40, 50) < 500_000)
                .singleElement()
                .matches(Amphidrome::anticlockwise);
    }

    /** M2 is about 1.8 m at Balboa on the Pacific, and under 0.1 m at Cristobal on the Caribbean. */
    @Test
    void panamaKeepsItsTwoTidesApart() {
        assertThat(M2.at(-79.5, 7.5).amplitude()).isGreaterThan(0.9);
        assertThat(M2.at(-80, 10.5).amplitude()).isLessThan(0.2);
    }

    @Test
    void gaugesThatAreLeftOutArePredictedFromTheOthers() {
        Constituent wave = Constituent.named("M2");
        List<Station> gauges = SimulatedOcean.gauges(Checkout.DATA);
        Map<Boolean, List<Station>> leftOut =
                gauges.stream().collect(Collectors.partitioningBy(gauge -> gauges.indexOf(gauge) % 10 == 0));
        WaveField field = GaugeTides.interpolate(leftOut.get(false), List.of(wave), Coast.land(), Progress.NONE)
                .get(wave);

        double signal = 0;
        double error = 0;
        for (Station gauge : leftOut.get(true)) {
            signal += gauge.constants().get(wave).amplitude();
            error += gauge.constants().get(wave).distanceTo(field.at(gauge.lon(), gauge.lat()));
        }
        assertThat(error).isLessThan(signal / 2);
    }

    @Test
    void aCycleIsTheSameOnEveryRunAndStaysAtSea() {
        Altimeter altimeter = new Altimeter(OCEAN, Box.parse("170,-50,-170,-30"), 10);
        StringBuilder first = new StringBuilder();
        StringBuilder again = new StringBuilder();
        int rows = altimeter.fly(7, first);
        altimeter.fly(7, again);

        assertThat(first).hasToString(again.toString());
        assertThat(first.toString().lines().map(line -> line.split(",")))
                .hasSize(rows)
                .hasSizeGreaterThan(300)
                .allSatisfy(row -> {
                    assertThat(row[0]).startsWith("1992-1");
                    assertThat(Math.abs(Double.parseDouble(row[1]))).isBetween(170.0, 180.0);
                    // Up to rounding, which may put a place beside the coast on it.
                    assertThat(SeaSpace.seaShare(
                                    Coast.land(), Double.parseDouble(row[1]), Double.parseDouble(row[2]), 0.002))
                            .isPositive();
                });
    }
}
