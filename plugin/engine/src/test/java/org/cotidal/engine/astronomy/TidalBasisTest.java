package org.cotidal.engine.astronomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TidalBasisTest {
    private static final List<Constituent> ALL = Constituent.all();

    @Property(tries = 150, seed = "1")
    void everyWaveIsWithinOneInAHundredMillionOfTheFormulas(@ForAll @DoubleRange(min = -12, max = 12) double years) {
        double seconds = years * Times.YEAR;
        assertThat(fast(new TidalBasis(ALL), seconds)).containsExactly(plain(seconds), within(1e-8));
    }

    @Test
    void soItIsCenturiesAwayAndWhereTheTableTurnsAPage() {
        TidalBasis basis = new TidalBasis(ALL);
        double edge = (NodalCorrection.CELLS_A_PAGE - 0.5) * NodalCorrection.CELL_SECONDS;
        for (double seconds : new double[] {edge - 1, edge, edge + 1, -200 * Times.YEAR, 137 * Times.YEAR, 0}) {
            assertThat(fast(basis, seconds)).containsExactly(plain(seconds), within(1e-8));
        }
    }

    @Test
    void earlierCallsLeaveNoTrace() {
        TidalBasis used = new TidalBasis(ALL);
        fast(used, 1e8);
        fast(used, 12_345);
        assertThat(fast(used, 12_346.08)).isEqualTo(fast(new TidalBasis(ALL), 12_346.08));
    }

    /** Doodson's (1928) series in the node N; they stop at 3N, which leaves a few parts in a thousand. */
    @ParameterizedTest
    @CsvSource({
        "M2, 1.0004, -0.0373,  0.0002,  0,       -2.14,  0,     0",
        "K1, 1.0060,  0.1150, -0.0088,  0.0006,  -8.86,  0.68, -0.07",
        "O1, 1.0089,  0.1871, -0.0147,  0.0014,  10.80, -1.34,  0.19",
        "K2, 1.0241,  0.2863,  0.0083, -0.0015, -17.74,  0.68, -0.04",
        "Mf, 1.0429,  0.4135, -0.004,   0,      -23.74,  2.68, -0.38",
        "Mm, 1.0000, -0.1300,  0.0013,  0,        0,     0,     0",
        "J1, 1.0129,  0.1676, -0.0170,  0.0016, -12.94,  1.34, -0.19"
    })
    void nodalCorrectionsFollowThePublishedSeries(
            String name, double f0, double f1, double f2, double f3, double u1, double u2, double u3) {
        for (double seconds = 0; seconds < 19 * Times.YEAR; seconds += 100 * Times.DAY) {
            double n = Math.toRadians(Doodson.NODE.at(seconds));
            Phasor expected = Phasor.polar(
                    f0 + f1 * Math.cos(n) + f2 * Math.cos(2 * n) + f3 * Math.cos(3 * n),
                    Math.toRadians(u1 * Math.sin(n) + u2 * Math.sin(2 * n) + u3 * Math.sin(3 * n)));
            Phasor ours = Constituent.named(name).nodal().at(seconds);
            assertThat(Math.hypot(ours.real() - expected.real(), ours.imaginary() - expected.imaginary()))
                    .isLessThan(0.0025);
        }
    }

    /** The satellites of each line in Cartwright and Edden's potential, as multiples of p and N and shares of it. */
    @ParameterizedTest
    @CsvSource({
        "L2,   2, 0, -0.2503",
        "L2,   2, -1, -0.1103",
        "NO1, -2, 0, 0.3594",
        "NO1,  0, -1, 0.2008",
        "NO1,  0, 0, 1",
        "OO1,  0, -1, 0.6404",
        "ETA2, 0, -1, 0.4362",
        "M3,   0, 1, -0.0562",
        "M1C,  0, 1, -0.1479"
    })
    void nodalCorrectionsHoldTheSatellitesOfThePotential(String name, int perigee, int node, double share) {
        double sum = 0;
        int count = 4000;
        for (int i = 0; i < count; i++) {
            double seconds = i * 0.4657 * Times.YEAR;
            double degrees = perigee * Doodson.PERIGEE.at(seconds) + node * Doodson.NODE.at(seconds);
            sum += Constituent.named(name)
                    .nodal()
                    .at(seconds)
                    .times(Phasor.polar(1, -Math.toRadians(degrees)))
                    .real();
        }
        assertThat(sum / count).isCloseTo(share, within(0.015));
    }

    private static double[] fast(TidalBasis basis, double seconds) {
        double[] terms = new double[2 * ALL.size() + 1];
        basis.evaluate(seconds, terms, 1);
        return Arrays.copyOfRange(terms, 1, terms.length);
    }

    private static double[] plain(double seconds) {
        double[] terms = new double[2 * ALL.size()];
        PlainBasis.evaluate(ALL, seconds, terms);
        return terms;
    }
}
