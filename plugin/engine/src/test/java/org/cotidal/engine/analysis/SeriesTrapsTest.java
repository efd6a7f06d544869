package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.engine.analysis.Records.EIGHT;
import static org.cotidal.engine.analysis.Records.REPEAT;
import static org.cotidal.engine.analysis.Records.TIDE;
import static org.cotidal.engine.analysis.Records.analyse;
import static org.cotidal.engine.analysis.Records.heights;
import static org.cotidal.engine.analysis.Records.times;
import static org.cotidal.engine.analysis.Records.wave;
import static org.cotidal.engine.analysis.Records.worstError;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series that other tide software gets wrong without a word. */
class SeriesTrapsTest {
    @Test
    void aYearUnderTopexGivesOnlyWhatItCanSeparateAndNamesTheRest() {
        SeriesReport report = analyse("auto", 37, REPEAT);
        assertThat(report.constituents())
                .extracting(wave -> wave.name().name())
                .contains("M2", "K1", "O1")
                .doesNotContain("S2", "K2", "Ssa")
                .hasSizeLessThan(7);
        assertThat(String.join(" ", report.warnings()))
                .contains("S2 cannot be separated from M2 with heights 9.9156 days apart (they need 2.9")
                .contains("Ssa cannot be separated from K1", "the figures for M2 include some of it");
        assertThat(wave(report, "M2").aliasPeriod()).isCloseTo(62.1, within(0.1));
        assertThat(wave(report, "K1").aliasPeriod()).isCloseTo(173.3, within(0.3));
        assertThat(report.unresolved())
                .filteredOn(conflict -> conflict.wave().name().equals("Ssa"))
                .singleElement()
                .satisfies(
                        conflict -> assertThat(conflict.daysNeeded() / 365.25).isCloseTo(9.2, within(0.2)));
    }

    @ParameterizedTest
    @CsvSource({"S2, 840, 35 days", "S4, 6, 6 hours"})
    void aWaveThatAliasesOntoTheMeanIsRefused(String name, double hours, String step) {
        assertThatThrownBy(() -> analyse("M2 " + name, 400, hours * Times.HOUR))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(name + " aliases onto the mean with heights " + step + " apart");
    }

    @Test
    void monthlyMeansGiveTheSeasonsAndNoDailyTide() {
        double[] times = IntStream.range(0, 240)
                .mapToDouble(month -> Times.seconds(LocalDate.of(2001, 1, 16)
                        .plusMonths(month)
                        .atStartOfDay()
                        .toInstant(ZoneOffset.UTC)))
                .toArray();
        double[] heights = Arrays.stream(times)
                .map(time -> 0.1 * Math.cos(2 * Math.PI * time / Times.YEAR))
                .toArray();

        SeriesReport report = analyse("auto", times, heights);

        assertThat(report.constituents()).extracting(wave -> wave.name().name()).containsExactlyInAnyOrder("Sa", "Ssa");
        assertThat(wave(report, "Sa").amplitude()).isCloseTo(0.1, within(0.001));
        assertThat(report.warnings().get(0)).contains("whole months apart");
    }

    @Test
    void aWaveAtTheNyquistFrequencyIsRefused() {
        assertThatThrownBy(() -> analyse("M2 S2", 400, 6 * Times.HOUR))
                .hasMessageContaining("S2 is only seen at opposite phases");
    }

    @Test
    void twoDaysCannotGiveEightWaves() {
        assertThatThrownBy(() -> analyse(EIGHT, 48, Times.HOUR))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "S2 cannot be separated from M2 (they need 14.8 days)",
                        "O1 cannot be separated from K1 (they need 13.7 days)",
                        "N2 cannot be separated from M2 (they need 27.6 days)",
                        "P1 cannot be separated from K1 (they need 183 days)");
    }

    @Test
    void aMonthGivesEightWavesByInferenceAndSaysSo() {
        SeriesReport report = analyse(EIGHT, 720, Times.HOUR);
        assertThat(report.constituents())
                .filteredOn(SeriesReport.Wave::inferred)
                .extracting(wave -> wave.name().name())
                .containsExactly("K2", "P1");
        assertThat(report.warnings()).singleElement().asString().contains("inference", "K2", "P1", "183 days");
        assertThat(worstError(report, TIDE)).isLessThan(0.015);
    }

    @Test
    void oneCompleteYearSolvesNinetyWaves() {
        SplittableRandom random = new SplittableRandom(1);
        Map<Constituent, Harmonic> tide = new LinkedHashMap<>();
        WaveChoice.usual(new Sampling(8760, Times.HOUR, true, false)).stream()
                .limit(90)
                .forEach(wave -> tide.put(wave, Harmonic.polar(0.1, random.nextDouble(360), 0)));
        double[] times = times(8760, Times.HOUR);
        String names = tide.keySet().stream().map(Constituent::name).collect(Collectors.joining(","));
        SeriesReport report = analyse(names, times, heights(times, tide));
        assertThat(report.constituents()).hasSize(90).noneMatch(SeriesReport.Wave::inferred);
        assertThat(worstError(report, tide)).isLessThan(1e-5);
        assertThat(report.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thirtyDaysPredictAYearWithoutRunningAway(boolean trend) {
        double[] month = times(720, Times.HOUR);
        double[] observed = heights(month, TIDE);
        Arrays.setAll(observed, i -> observed[i] + 0.1 * i / 720);
        SeriesReport report =
                analyse(Records.request("auto", "auto", trend, false), Records.gauge("", 10, month, observed));
        double[] year = times(8760, Times.HOUR);
        double[] predicted = heights(year, Records.constants(report));
        double[] truth = heights(year, TIDE);
        // The drift, carried on, would reach 1.2 m.
        assertThat(IntStream.range(0, year.length).mapToDouble(i -> Math.abs(report.mean() + predicted[i] - truth[i])))
                .allMatch(error -> error < 0.25);
    }

    @Test
    void aMonthsWeatherIsNotTakenForALongPeriodTideButAStrongOneIsKept() {
        double[] times = times(720, Times.HOUR);
        double[] weather = Records.noisy(times, heights(times, TIDE), 0.1, Times.DAY, new SplittableRandom(2));
        SeriesReport report = analyse("auto", times, weather);
        assertThat(report.constituents()).noneMatch(wave -> wave.name().species() == 0);
        assertThat(report.warnings()).anyMatch(warning -> warning.contains("Mm does not stand clear of the weather"));
        double[] fortnightly = heights(times, Records.constants("Mf 0.5 70"));
        Arrays.setAll(weather, i -> weather[i] + fortnightly[i]);
        assertThat(wave(analyse("auto", times, weather), "Mf").amplitude()).isCloseTo(0.5, within(0.1));
    }

    @Test
    void nineMonthsAreTooShortForSa() {
        assertThat(analyse("auto", 1080, 6.1 * Times.HOUR).unresolved())
                .extracting(Conflict::reason)
                .contains("Sa cannot be separated from the mean (they need 365 days)");
    }

    @Property(tries = 10, seed = "3")
    void orderAndRepeatedRowsDoNotMatter(@ForAll long seed) {
        double[] times = times(400, Times.HOUR);
        double[] heights = Records.noisy(times, heights(times, TIDE), 0.1, Times.DAY, new SplittableRandom(seed));
        List<Integer> rows = IntStream.range(0, 430).mapToObj(i -> i % 400).collect(Collectors.toList());
        Collections.shuffle(rows, new Random(seed));
        SeriesReport shuffled = analyse(
                "auto",
                rows.stream().mapToDouble(i -> times[i]).toArray(),
                rows.stream().mapToDouble(i -> heights[i]).toArray());
        assertThat(shuffled.constituents())
                .isEqualTo(analyse("auto", times, heights).constituents());
        assertThat(shuffled.heights().dropped()).isEqualTo(Map.of("repeated", 30L));
    }

    @Test
    void conflictingRowsAreNamedAndLeftOut() {
        double[] times = times(4500, Times.HOUR);
        double[] heights = heights(times, TIDE);
        times[4499] = times[7];
        SeriesReport report = analyse(EIGHT, times, heights);
        assertThat(report.warnings())
                .singleElement()
                .asString()
                .contains(Times.instant(times[7]).toString());
        assertThat(report.heights().dropped()).isEqualTo(Map.of("conflicting", 2L));
        assertThat(worstError(report, TIDE)).isLessThan(1e-5);
    }

    @Test
    void timesThatLostTheirHoursAreRefused() {
        double[] times = times(720, Times.HOUR);
        double[] days =
                Arrays.stream(times).map(time -> time - time % Times.DAY).toArray();
        assertThatThrownBy(() -> analyse("auto", days, heights(times, TIDE))).hasMessageContaining("share a time");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void zerosOnTheEquatorHaveNoAmplitude(boolean robust) {
        SeriesReport report = analyse(
                Records.request("auto", "auto", false, robust),
                Records.gauge("", 0, times(800, Times.HOUR), new double[800]));
        assertThat(report.lat()).isZero();
        assertThat(report.constituents()).isNotEmpty().allSatisfy(wave -> {
            assertThat(wave.amplitude()).isZero();
            assertThat(wave.amplitudeError()).isZero();
            assertThat(wave.phase()).isBetween(0.0, 360.0);
            assertThat(wave.phaseError()).isEqualTo(180);
        });
    }

    @Test
    void theArgumentsOfSaAndS1AreStatedWithTheirConstants() {
        SeriesReport report = analyse("M2 SA S1", 2000, 5 * Times.HOUR);
        assertThat(wave(report, "Sa").argument()).isEqualTo("h");
        assertThat(wave(report, "S1").argument()).isEqualTo("tau + s - h + 180");
    }

    @Test
    void twoNamesForOneSpeedAreRefused() {
        assertThatThrownBy(() -> analyse("M2 L2 2MN2", 2000, Times.HOUR))
                .hasMessageContaining("2MN2 cannot be separated from L2 (no length of record would do)");
    }

    @Property(tries = 150, seed = "4")
    void anySamplingIsSolvedWithFiniteErrorsOrRefused(
            @ForAll @IntRange(min = 1, max = 150) int count,
            @ForAll @DoubleRange(min = 0.01, max = 900) double hours,
            @ForAll boolean named,
            @ForAll boolean robust) {
        double[] times = times(count, hours * Times.HOUR);
        double[] heights = Records.noisy(times, heights(times, TIDE), 0.05, Times.DAY, new SplittableRandom(count));
        try {
            SeriesReport report = analyse(
                    Records.request(named ? "M2 K1" : "auto", "auto", false, robust),
                    Records.gauge("", 0, times, heights));
            assertThat(report.constituents())
                    .isNotEmpty()
                    .allMatch(
                            wave -> wave.amplitude() < 3 && Double.isFinite(wave.amplitudeError() + wave.phaseError()));
        } catch (InputException e) {
            assertThat(e).hasMessageFindingMatch("times");
        }
    }
}
