package org.cotidal.engine.internal.topography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.statistics.Median;

/**
 * A field cut into bands, each twice the scale of the last, with how much of each is the geoid that a gravity model
 * omits.
 *
 * <p>The band round the model's last degree holds little else, so its local mean square gives the omitted geoid's local
 * size a: large over trenches and seamounts, and small over abyssal plains. All means weigh a node by 1 / a, and {@link
 * GeoidErrors#omission} carries a to the coarser bands. That overstates what a dense grid aliases, so it is scaled down
 * wherever a band turns out to hold less, over the sea as a whole.
 *
 * @param octaves from fine to coarse
 * @param reference which of them lies round the model's last degree
 * @param rest the mean of the coarsest scale; with the bands, it adds up to the field
 */
record Octaves(List<Octave> octaves, int reference, float[] rest) {
    /** Radians times the last degree: a mean of this scale passes a fifth of a wave of that degree. */
    private static final double MODEL_SCALE = 1.8;

    /** Degrees. Past this, at wavelengths over 5,000 km, topography is decimetres and any model's error centimetres. */
    private static final double COARSEST = 10;

    /** A band's mean square is taken over this many times its scale, which holds about ten independent values. */
    private static final double WINDOW = 1.5;

    /** Square metres: the least variance by which a node is weighed, so that no calm spot rules its surroundings. */
    private static final double LEAST_VARIANCE = 0.02 * 0.02;

    /** About this many nodes give the medians. */
    static final int SAMPLED = 20_000;

    /**
     * One band.
     *
     * @param energy the local mean square of the values
     * @param omitted the part of that which the omitted geoid explains
     */
    record Octave(Band band, float[] values, float[] energy, float[] omitted) {}

    static Octaves of(float[] field, SeaSmoother smoother, GeoidErrors errors, Progress progress) {
        double step = smoother.lattice().latStep();
        double scale = Math.max(step, Math.toDegrees(MODEL_SCALE / errors.degree()));
        List<Band> bands = new ArrayList<>();
        double finer = scale > step ? scale / 2 : 0;
        if (finer > 0) {
            bands.add(new Band(smoother, 0, finer));
        }
        int reference = bands.size();
        bands.add(new Band(smoother, finer, scale));
        for (double fine = scale; 2 * fine < COARSEST; fine *= 2) {
            bands.add(new Band(smoother, fine, 2 * fine));
        }

        // Taken once, the band would also hold the curvature of every current.
        Band edge = bands.get(reference);
        float[] twice = edge.of(edge.of(field));
        double unit = edge.energy(errors::omission);
        double loss = edge.energy(n -> Math.pow(edge.response(n), 2) * errors.omission(n)) / unit;
        float[] rough = smoother.mean(node -> twice[node] * twice[node] / loss, scale);
        float[] weights = smoother.atSea(node -> LEAST_VARIANCE / (rough[node] + LEAST_VARIANCE));
        List<float[]> means = Workers.map(
                bands.size(),
                progress.part(0, 0.3),
                TopographyFilter.TASK,
                j -> smoother.mean(node -> field[node], weights, bands.get(j).coarse()));
        List<Octave> octaves = Workers.map(bands.size(), progress.part(0.3, 1), TopographyFilter.TASK, j -> {
            float[] before = j == 0 ? field : means.get(j - 1);
            float[] values = smoother.atSea(node -> before[node] - means.get(j)[node]);
            return octave(bands.get(j), values, weights, rough, bands.get(j).energy(errors::omission) / unit);
        });
        limitOmitted(octaves.subList(reference + 1, octaves.size()), smoother);
        return new Octaves(octaves, reference, means.get(means.size() - 1));
    }

    /** The variance of a mean with weights w, of noise of size a, is in proportion to mean(w^2 a) / mean(w)^2. */
    private static Octave octave(Band band, float[] values, float[] weights, float[] rough, double ratio) {
        SeaSmoother smoother = band.smoother();
        double window = Math.min(COARSEST, WINDOW * band.coarse());
        float[] weight = smoother.mean(node -> weights[node], band.coarse() / 2);
        float[] noise = smoother.mean(node -> weights[node] * weights[node] * rough[node], band.coarse() / 2);
        return new Octave(
                band,
                values,
                smoother.mean(node -> values[node] * values[node], weights, window),
                smoother.mean(node -> ratio * noise[node] / weight[node] / weight[node], weights, window));
    }

    private static void limitOmitted(List<Octave> coarser, SeaSmoother smoother) {
        int[] sample = smoother.sample(SAMPLED);
        double factor = 1;
        for (Octave octave : coarser) {
            double[] ratios = Arrays.stream(sample)
                    .mapToDouble(node -> (double) octave.energy[node] / octave.omitted[node])
                    .filter(Double::isFinite)
                    .toArray();
            factor = Math.min(factor, Median.orElse(ratios, 1));
            for (int node = 0; node < octave.omitted.length; node++) {
                octave.omitted[node] *= (float) factor;
            }
        }
    }
}
