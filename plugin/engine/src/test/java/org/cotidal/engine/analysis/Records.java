package org.cotidal.engine.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.quality.Checks;
import org.cotidal.engine.quality.Corrections;

/** Simulated series, and short ways to analyse them. */
final class Records {
    static final double REPEAT = 9.9156 * Times.DAY;
    static final double START = 3.3 * Times.YEAR;
    static final String EIGHT = "M2 S2 N2 K2 K1 O1 P1 Q1";

    /** Near those of a Californian coast. */
    static final Map<Constituent, Harmonic> TIDE = constants(
            "M2 0.54 143",
            "S2 0.22 140",
            "N2 0.13 123",
            "K2 0.066 134",
            "K1 0.34 208",
            "O1 0.21 193",
            "P1 0.106 206",
            "Q1 0.039 185");

    private Records() {}

    /** From "name amplitude phase". */
    static Map<Constituent, Harmonic> constants(String... waves) {
        Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
        for (String wave : waves) {
            String[] words = wave.split(" ", -1);
            constants.put(
                    Constituent.named(words[0]),
                    Harmonic.polar(Double.parseDouble(words[1]), Double.parseDouble(words[2]), 0));
        }
        return constants;
    }

    static double[] times(int count, double step) {
        return IntStream.range(0, count).mapToDouble(i -> START + i * step).toArray();
    }

    static double[] heights(double[] times, Map<Constituent, Harmonic> tide) {
        TidalBasis basis = new TidalBasis(List.copyOf(tide.keySet()));
        double[] terms = new double[2 * tide.size()];
        double[] heights = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            basis.evaluate(times[i], terms, 0);
            int k = 0;
            for (Harmonic wave : tide.values()) {
                heights[i] += wave.inPhase() * terms[k++] + wave.quadrature() * terms[k++];
            }
        }
        return heights;
    }

    /** The heights plus first-order red noise with a correlation time in seconds, and 1 cm of white noise. */
    static double[] noisy(double[] times, double[] heights, double sigma, double memory, SplittableRandom random) {
        double[] sum = heights.clone();
        double red = random.nextGaussian();
        for (int i = 0; i < sum.length; i++) {
            double kept = i == 0 ? 1 : Math.exp((times[i - 1] - times[i]) / memory);
            red = kept * red + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            sum[i] += sigma * red + 0.01 * random.nextGaussian();
        }
        return sum;
    }

    static HeightBatch gauge(String name, double lat, double[] times, double[] heights) {
        double[] place = new double[times.length];
        Arrays.fill(place, lat);
        return new HeightBatch(name, times, place, place, heights, null, null);
    }

    static SeriesRequest request(String constituents, String infer, boolean trend, boolean robust) {
        return new SeriesRequest(
                null,
                null,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                WaveChoice.parse(constituents, infer),
                trend,
                true,
                robust,
                true);
    }

    /** As the process does by default, but for the checks. */
    static SeriesReport check(Checks checks, double[] times, double[] heights) {
        return check(checks, Corrections.NONE, times, heights);
    }

    static SeriesReport check(Checks checks, Corrections corrections, double[] times, double[] heights) {
        double end = Double.POSITIVE_INFINITY;
        return analyse(
                new SeriesRequest(
                        null,
                        null,
                        -end,
                        end,
                        WaveChoice.AUTOMATIC,
                        false,
                        true,
                        false,
                        false,
                        checks,
                        corrections,
                        null),
                gauge("", Double.NaN, times, heights));
    }

    static double[] rounded(double[] heights, double resolution) {
        return Arrays.stream(heights)
                .map(height -> Math.rint(height / resolution) * resolution)
                .toArray();
    }

    static SeriesReport analyse(SeriesRequest request, HeightBatch... batches) {
        return SeriesAnalysis.of(HeightSource.of(Conventions.UNKNOWN, List.of(batches)), request, Progress.NONE);
    }

    static SeriesReport analyse(String constituents, double[] times, double[] heights) {
        return analyse(request(constituents, "auto", false, false), gauge("", Double.NaN, times, heights));
    }

    static SeriesReport analyse(String constituents, int count, double step) {
        return analyse(constituents, times(count, step), heights(times(count, step), TIDE));
    }

    static Map<Constituent, Harmonic> constants(SeriesReport report) {
        return report.constituents().stream()
                .collect(Collectors.toMap(
                        SeriesReport.Wave::name, wave -> Harmonic.polar(wave.amplitude(), wave.phase(), 0)));
    }

    static SeriesReport.Wave wave(SeriesReport report, String name) {
        return report.constituents().stream()
                .filter(wave -> wave.name().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The greatest vector error among the waves of {@code truth}, metres. */
    static double worstError(SeriesReport report, Map<Constituent, Harmonic> truth) {
        Map<Constituent, Harmonic> found = constants(report);
        return truth.keySet().stream()
                .mapToDouble(wave -> found.get(wave).distanceTo(truth.get(wave)))
                .max()
                .orElseThrow();
    }
}
