package org.cotidal.engine.astronomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class LongPeriodTideTest {
    private static double[] terms(List<Constituent> known, double seconds) {
        double[] terms = new double[2];
        new LongPeriodTide(known).evaluate(seconds, terms, 0);
        return terms;
    }

    /** The zonal potential of degree 2, in metres, from the Moon's and the Sun's places (Meeus 1998, 25 and 47). */
    private static double fromEphemeris(double seconds) {
        double s = Math.toRadians(Doodson.MOON.at(seconds));
        double h = Math.toRadians(Doodson.SUN.at(seconds));
        double anomaly = s - Math.toRadians(Doodson.PERIGEE.at(seconds));
        double solar = h - Math.toRadians(Doodson.PERIHELION.at(seconds));
        double node = Math.toRadians(Doodson.NODE.at(seconds));
        double elongation = 2 * (s - h);
        double lon = s
                + 0.10976 * Math.sin(anomaly)
                + 0.02224 * Math.sin(elongation - anomaly)
                + 0.01149 * Math.sin(elongation)
                + 0.00373 * Math.sin(2 * anomaly)
                - 0.00323 * Math.sin(solar);
        double lat = 0.08980 * Math.sin(lon - node) + 0.00302 * Math.sin(elongation - s + node);
        double near = 1
                + 0.05450 * Math.cos(anomaly)
                + 0.01002 * Math.cos(elongation - anomaly)
                + 0.00825 * Math.cos(elongation)
                + 0.00297 * Math.cos(2 * anomaly)
                + 0.00090 * Math.cos(elongation + anomaly);
        double obliquity = Math.toRadians(23.439);
        double moon = Math.sin(lat) * Math.cos(obliquity) + Math.cos(lat) * Math.sin(obliquity) * Math.sin(lon);
        double sun = Math.sin(obliquity) * Math.sin(h + 0.03342 * Math.sin(solar));
        // a (M / Earth's mass) (a / distance)^3 is 0.35837 m for the Moon and 0.16458 m for the Sun.
        return Math.sqrt(4 * Math.PI / 5)
                * (0.35837 * Math.pow(near, 3) * (1.5 * moon * moon - 0.5)
                        + 0.16458 * Math.pow(1 + 0.01671 * Math.cos(solar), 3) * (1.5 * sun * sun - 0.5));
    }

    @Property(seed = "7", tries = 200)
    void theLinesSumToThePotentialOfTheMoonAndSun(@ForAll @DoubleRange(min = -30, max = 40) double years) {
        double permanent = -0.31455;

        // The lines swing by 0.15 m; the short ephemeris and the lines left out account for 3 mm.
        assertThat(terms(List.of(), years * Times.YEAR)[0] + permanent)
                .isCloseTo(fromEphemeris(years * Times.YEAR), within(0.003));
    }

    @Property(seed = "8", tries = 30)
    void whatAKnownWaveTakesOutIsThatWaveInEquilibrium(@ForAll @DoubleRange(min = 0, max = 19) double years) {
        double seconds = years * Times.YEAR;
        double[] parts = new double[2];
        LongPeriodTide.parts(90, parts, 0);
        for (Constituent wave : Constituent.list("Ssa Mm Mf Mtm MSqm")) {
            double[] own = new double[2];
            new TidalBasis(List.of(wave)).evaluate(seconds, own, 0);

            assertThat(parts[0] * (terms(List.of(), seconds)[0] - terms(List.of(wave), seconds)[0]))
                    .isCloseTo(own[0] * LongPeriodTide.equilibrium(wave, 90).inPhase(), within(0.0005));
        }
    }

    @Example
    void theNodeTideIsLowAtThePolesWhenTheMoonsOrbitIsLeastInclined() {
        List<Constituent> others = Constituent.list("Sa Ssa Sta MSm Mm MSf Mf MStm Mtm MSqm Mqm");
        double[] parts = new double[2];
        LongPeriodTide.parts(90, parts, 0);
        double start = Times.seconds(Instant.parse("2015-04-10T00:00:00Z"));

        double yearsMean = IntStream.range(0, 365)
                .mapToDouble(day -> parts[0] * terms(others, start + day * Times.DAY)[0])
                .average()
                .orElseThrow();

        // The minor standstill was in October 2015. Without loading, the node tide is 12 mm at the poles.
        assertThat(yearsMean).isCloseTo(-0.0125, within(0.0005));
    }

    @Example
    void theShallowWaterMsfOfFesLeavesTheAstronomicalLineIn() {
        Constituent msf = Agency.FES.find("MSf").orElseThrow();

        assertThat(terms(List.of(msf), 1e8)).isEqualTo(terms(List.of(), 1e8));
        assertThat(msf.nodal().at(1e8))
                .isEqualTo(Constituent.named("M2").nodal().at(1e8));
    }
}
