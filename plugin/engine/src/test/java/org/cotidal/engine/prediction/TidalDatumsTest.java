package org.cotidal.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.LongPeriodTide;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.datum.Epoch;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.observation.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TidalDatumsTest {
    private static final Constituent M2 = Constituent.named("M2");

    private static PlaceDatums datums(Map<Constituent, Harmonic> constants, boolean whole, Epoch epoch) {
        return PlaceDatums.of(whole, whole, epoch, List.of())
                .at(new Station("", 0, 70, null, Double.NaN, constants), Datum.TIDAL)
                .orElseThrow();
    }

    private static double metres(PlaceDatums datums, Datum level) {
        return datums.height(level).metres();
    }

    /** Amplitude and phase for each of the named waves in turn. */
    private static Map<Constituent, Harmonic> waves(String names, double... polar) {
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        List<Constituent> waves = Constituent.list(names);
        IntStream.range(0, waves.size())
                .forEach(k -> constants.put(waves.get(k), Harmonic.polar(polar[2 * k], polar[2 * k + 1], 0)));
        return constants;
    }

    @Property(seed = "32", tries = 8)
    void findsTheExtremesOfEveryHighAndLowWater(@ForAll long seed) {
        Map<Constituent, Harmonic> constants = RandomTides.constants(seed);
        DoubleSummaryStatistics waters = new TideCurve(
                        Admittance.complete(constants), 0, new LongPeriodTide(RandomTides.WAVES), 70)
                .extremes(Epoch.STANDARD.start(), Epoch.STANDARD.end(), Progress.NONE).stream()
                        .mapToDouble(TideCurve.Extreme::height)
                        .summaryStatistics();

        PlaceDatums datums = datums(constants, true, Epoch.STANDARD);

        assertThat(metres(datums, Datum.HAT)).isCloseTo(waters.getMax(), within(0.001));
        assertThat(metres(datums, Datum.LAT)).isCloseTo(waters.getMin(), within(0.001));
    }

    @Property(seed = "33", tries = 30)
    void theDatumsOfAnyTideLieInOrder(@ForAll long seed) {
        PlaceDatums datums = datums(RandomTides.constants(seed), true, Epoch.STANDARD);

        assertThat(List.of(Datum.LAT, Datum.MLLW, Datum.MLW, Datum.MTL, Datum.MHW, Datum.MHHW, Datum.HAT))
                .extracting(level -> metres(datums, level))
                .isSorted();
    }

    /** With two low waters every day, the lower are found by taking them in pairs. */
    @ParameterizedTest
    // In the longer epoch every ninth day is summed, which costs up to 2 mm.
    @CsvSource({"1983-1991, 0.0002", "1983-2001, 0.002"})
    void theMeansAreThoseOfEveryTurnOfTheEpoch(String years, double tolerance) {
        Map<Constituent, Harmonic> constants =
                waves("M2 S2 N2 K1 O1 M4", 0.58, 208, 0.14, 216, 0.12, 183, 0.27, 225, 0.17, 208, 0.03, 137);
        Epoch epoch = Epoch.parse(years);
        double[] lows = new TideCurve(constants, 0)
                .extremes(epoch.start(), epoch.end(), Progress.NONE).stream()
                        .filter(turn -> !turn.high())
                        .mapToDouble(TideCurve.Extreme::height)
                        .toArray();

        PlaceDatums datums = datums(constants, false, epoch);

        assertThat(metres(datums, Datum.MLW))
                .isCloseTo(
                        IntStream.range(0, lows.length)
                                .mapToDouble(i -> lows[i])
                                .average()
                                .orElseThrow(),
                        within(tolerance));
        assertThat(metres(datums, Datum.MLLW))
                .isCloseTo(
                        IntStream.range(0, lows.length / 2)
                                .mapToDouble(day -> Math.min(lows[2 * day], lows[2 * day + 1]))
                                .average()
                                .orElseThrow(),
                        within(tolerance));
    }

    /** Schureman (1958), table 14: the factor of M2 runs from 0.963 to 1.038, and is greatest in 2015 and 2034. */
    @Test
    void m2AloneFollowsItsNodalFactor() {
        Map<Constituent, Harmonic> constants = Map.of(M2, Harmonic.polar(2, 77, Double.NaN));

        PlaceDatums cycle = datums(constants, false, Epoch.STANDARD);

        assertThat(metres(cycle, Datum.HAT)).isCloseTo(2 * 1.038, within(0.001));
        assertThat(metres(cycle, Datum.LAT)).isCloseTo(-2 * 1.038, within(0.001));
        assertThat(metres(cycle, Datum.MLW)).isCloseTo(-2, within(0.002));
        assertThat(metres(cycle, Datum.MTL)).isCloseTo(0, within(1e-4));
        assertThat(metres(cycle, Datum.MHWS)).isNaN();
        assertThat(metres(datums(constants, false, Epoch.parse("2015")), Datum.MHW))
                .isCloseTo(2 * 1.038, within(0.002));
    }

    /** Where there is one tide a day, every low water is the lower one. */
    @Test
    void aDiurnalTideHasOnlyLowerLowWaters() {
        PlaceDatums datums = datums(waves("K1", 0.3, 40), false, Epoch.STANDARD);

        assertThat(metres(datums, Datum.MLLW)).isCloseTo(metres(datums, Datum.MLW), within(1e-4));
    }

    /** cos x + b cos 2x has two lows of -b - 1/8b, with a high of b - 1 between them. That high stands 8 mm above them. */
    @Test
    void aRippleAtLowWaterIsNoHighWater() {
        PlaceDatums datums = datums(waves("M2 M4", 1, 0, 0.3, 0), false, Epoch.STANDARD);

        // The nodal factors have means of 1.000 and 1.001.
        assertThat(metres(datums, Datum.MHW)).isCloseTo(1.3, within(0.003));
        assertThat(metres(datums, Datum.MLW)).isCloseTo(-0.3 - 1 / 2.4, within(0.003));
    }

    @Test
    void aTideOfACentimetreStillHasItsMeans() {
        assertThat(metres(datums(waves("M2", 0.01, 0), false, Epoch.STANDARD), Datum.MLW))
                .isCloseTo(-0.01, within(1e-4));
        assertThat(metres(datums(waves("M2", 0, 0), false, Epoch.STANDARD), Datum.MLLW))
                .isZero();
        assertThat(metres(datums(waves("M2", 0, 0), false, Epoch.STANDARD), Datum.HAT))
                .isZero();
    }

    /** Mean high water moves as M2's amplitude does, so it gains that wave's variance. */
    @Test
    void aWavesErrorPassesIntoTheDatums() {
        double exact = datums(Map.of(M2, Harmonic.polar(1, 30, 0)), false, Epoch.STANDARD)
                .height(Datum.MHW)
                .error();
        double doubted = datums(Map.of(M2, Harmonic.polar(1, 30, 0.2)), false, Epoch.STANDARD)
                .height(Datum.MHW)
                .error();

        assertThat(Math.sqrt(doubted * doubted - exact * exact)).isCloseTo(0.2, within(0.001));
    }

    @Test
    void anEpochIsWholeYearsInOrder() {
        assertThat(Epoch.parse(" 1983 - 2001")).isEqualTo(new Epoch(1983, 2001));
        assertThatThrownBy(() -> Epoch.parse("2001-1983")).hasMessageContaining("the earlier first");
        assertThatThrownBy(() -> Epoch.parse("NTDE")).hasMessageContaining("such as 1983-2001");
    }
}
