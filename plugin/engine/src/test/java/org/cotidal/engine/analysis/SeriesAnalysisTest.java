package org.cotidal.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.engine.analysis.Records.EIGHT;
import static org.cotidal.engine.analysis.Records.REPEAT;
import static org.cotidal.engine.analysis.Records.TIDE;
import static org.cotidal.engine.analysis.Records.analyse;
import static org.cotidal.engine.analysis.Records.gauge;
import static org.cotidal.engine.analysis.Records.heights;
import static org.cotidal.engine.analysis.Records.request;
import static org.cotidal.engine.analysis.Records.times;
import static org.cotidal.engine.analysis.Records.worstError;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.CancelAt;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.sphere.Angles;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesAnalysisTest {
    private static final SeriesRequest PLAIN = request(EIGHT, "auto", false, false);

    @Property(tries = 8, seed = "5")
    void theWeightedFitIsThatOfADenseSolver(@ForAll @IntRange(min = 200, max = 6000) int count) {
        SplittableRandom random = new SplittableRandom(count);
        double[] times = random.doubles(count, 0, 2 * Times.YEAR).sorted().toArray();
        double[] heights = random.doubles(count).toArray();
        double[] weights = random.doubles(count, 0.2, 5).toArray();
        WaveChoice choice = WaveChoice.parse(EIGHT, "none");
        TidalBasis basis = new TidalBasis(choice.asked());
        DMatrixRMaj design = new DMatrixRMaj(count, 17);
        DMatrixRMaj right = new DMatrixRMaj(count, 1);
        for (int i = 0; i < count; i++) {
            double[] row = new double[17];
            row[0] = 1;
            basis.evaluate(times[i], row, 1);
            for (int j = 0; j < 17; j++) {
                design.set(i, j, row[j] * Math.sqrt(weights[i]));
            }
            right.set(i, heights[i] * Math.sqrt(weights[i]));
        }
        DMatrixRMaj expected = new DMatrixRMaj(17, 1);
        CommonOps_DDRM.solve(design, right, expected);
        HarmonicFit fit =
                HarmonicAnalysis.of(new Samples(times, heights, weights, List.of()), choice, false, Progress.NONE);
        assertThat(fit.mean().value()).isCloseTo(expected.get(0), within(1e-10));
        for (int k = 0; k < 8; k++) {
            Harmonic dense = new Harmonic(expected.get(1 + 2 * k), expected.get(2 + 2 * k), 0);
            assertThat(fit.find(choice.asked().get(k)).orElseThrow().harmonic().distanceTo(dense))
                    .isLessThan(1e-10);
        }
    }

    @Test
    void statedRatiosMakeAMonthExact() {
        double[] times = times(720, Times.HOUR);
        String infer = "P1:K1:" + 0.106 / 0.34 + ":-2, K2:S2:0.3:-6";
        SeriesReport report = analyse(request(EIGHT, infer, false, false), gauge("", 0, times, heights(times, TIDE)));
        assertThat(worstError(report, TIDE)).isLessThan(1e-5);
        assertThat(Records.wave(report, "P1").inferredFrom()).containsExactly(Constituent.named("K1"));
    }

    @ParameterizedTest
    @CsvSource({
        "P1, is not auto",
        "P1:K1:x:0, is not auto",
        "P1:K1:-1:0, ratio above 0",
        "P1:P1, from itself",
        "M4:M2, gives no ratio",
        "P1:K1 P1:O1, twice",
        "P1:K1 PI1:P1, not among the waves",
        "none, P1 cannot be separated from K1"
    })
    void aBadInferenceIsExplained(String infer, String cause) {
        double[] times = times(720, Times.HOUR);
        assertThatThrownBy(() ->
                        analyse(request("M2 K1 P1", infer, false, false), gauge("", 0, times, heights(times, TIDE))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aTrendAndABiasAreFoundAndKeptOutOfTheTide() {
        double[] times = times(900, REPEAT);
        double[] heights = heights(times, TIDE);
        Arrays.setAll(heights, i -> heights[i] + 0.003 * i * REPEAT / Times.YEAR + (i < 500 ? 0 : 0.2));
        SeriesReport report = analyse(
                request(EIGHT, "auto", true, false),
                gauge("second", 5, Arrays.copyOfRange(times, 500, 900), Arrays.copyOfRange(heights, 500, 900)),
                gauge("first", 5, Arrays.copyOf(times, 500), Arrays.copyOf(heights, 500)));
        assertThat(report.name()).isEqualTo("first");
        assertThat(report.trend()).isCloseTo(0.003, within(1e-6));
        assertThat(report.biases()).containsExactly(new SeriesReport.Bias("second", 0.2, 0));
        assertThat(worstError(report, TIDE)).isLessThan(1e-5);
        assertThat(report.formFactor()).isCloseTo(0.55 / 0.76, within(1e-4));
        assertThat(report.tideType()).isEqualTo("mixed, mainly semidiurnal");
    }

    @Test
    void spikesArePointedOutAndARobustFitRejectsThem() {
        SplittableRandom random = new SplittableRandom(6);
        double[] times = times(5000, Times.HOUR);
        double[] heights = Records.noisy(times, heights(times, TIDE), 0.02, Times.HOUR, random);
        for (int i = 0; i < heights.length; i += 50) {
            heights[i] += i == 100 ? 9999 : random.nextDouble(1, 8);
        }
        assertThat(analyse(PLAIN, gauge("", 0, times, heights)).warnings())
                .anyMatch(warning -> warning.contains("robust")
                        && warning.contains(Times.instant(times[100]).toString()));
        SeriesReport robust = analyse(request(EIGHT, "auto", false, true), gauge("", 0, times, heights));
        assertThat(robust.heights().dropped()).isEqualTo(Map.of("outlier", 100L));
        assertThat(worstError(robust, TIDE)).isLessThan(0.003);
        assertThat(robust.residualRms()).isCloseTo(Math.hypot(0.02, 0.01), within(0.002));
    }

    @Test
    void varianceExplainedIsTheTidesShare() {
        double[] times = times(9000, Times.HOUR);
        double[] tide = heights(times, Records.constants("S2 0.2 10"));
        double[] heights = Records.noisy(times, tide, 0.1, 1, new SplittableRandom(7));
        assertThat(analyse("S2", times, heights).varianceExplained()).isCloseTo(0.02 / 0.0301, within(0.01));
    }

    @Test
    void aSlopingSurfaceUnderAWanderingTrackLeavesTheTideAlone() {
        SplittableRandom random = new SplittableRandom(8);
        double[] times = times(400, REPEAT);
        double[] heights = heights(times, TIDE);
        double[] lons = random.doubles(400, -0.01, 0.01).toArray();
        double[] lats = random.doubles(400, -0.03, 0.03).toArray();
        Arrays.setAll(heights, i -> heights[i] + 30 + 15 * lons[i] - 20 * lats[i]);
        Arrays.setAll(lons, i -> Angles.wrap180(180 + lons[i]));
        SeriesReport report = analyse(PLAIN, new HeightBatch("", times, lons, lats, heights, null, null));
        assertThat(worstError(report, TIDE)).isLessThan(1e-5);
        assertThat(report.mean())
                .isCloseTo(30 + 15 * Angles.wrap180(report.lon() - 180) - 20 * report.lat(), within(1e-4));
    }

    @Test
    void twoGaugesAreNotBlended() {
        double[] times = times(5000, Times.HOUR);
        HeightBatch here = gauge("Here", 0, times, heights(times, TIDE));
        HeightBatch near = gauge("Near", 0.5, times, new double[5000]);
        assertThatThrownBy(() -> analyse(PLAIN, here, near)).hasMessageContainingAll("Here, Near", "`station`");
        assertThatThrownBy(() -> analyse(PLAIN, here, gauge("Far", 9, times, times)))
                .hasMessageContaining("300 km");
        SeriesRequest one = new SeriesRequest(null, "here", 0, 1e9, PLAIN.waves(), false, true, false, false);
        assertThat(worstError(analyse(one, here, near), TIDE)).isLessThan(1e-5);
        assertThatThrownBy(() -> analyse(one, near)).hasMessageContaining("They are from Near");
    }

    @Test
    void aLongPlotIsThinnedToItsExtremes() {
        double[] times = times(40_000, Times.HOUR);
        double[] heights = heights(times, TIDE);
        heights[12_345] += 0.4;
        SeriesReport.Plot plot = analyse(EIGHT, times, heights).series();
        assertThat(plot.thinned()).isTrue();
        assertThat(plot.time()).hasSizeBetween(6000, 12_000).isSorted();
        assertThat(plot.residual()[plot.time().indexOf(Times.instant(times[12_345]))])
                .isCloseTo(0.4, within(1e-3));
        assertThat(Arrays.stream(plot.observed()).min().orElseThrow())
                .isCloseTo(Arrays.stream(heights).min().orElseThrow(), within(1e-4));
    }

    @Test
    void theLimitOnHeightsIsHeeded() {
        System.setProperty(Limit.SERIES_HEIGHTS.setting(), "100");
        try {
            assertThatThrownBy(() -> analyse("M2", 101, Times.HOUR)).hasMessageContaining("COTIDAL_MAX_SERIES_HEIGHTS");
        } finally {
            System.clearProperty(Limit.SERIES_HEIGHTS.setting());
        }
    }

    @Test
    void cancellingStopsTheFit() {
        double[] times = times(20_000, Times.HOUR);
        HeightSource source = HeightSource.of(Conventions.UNKNOWN, List.of(gauge("", 0, times, times)));
        CancelAt progress = new CancelAt(0.4);
        assertThatThrownBy(() -> SeriesAnalysis.of(source, PLAIN, progress)).isInstanceOf(CancellationException.class);
        assertThat(progress.reached()).isLessThan(0.9);
    }
}
