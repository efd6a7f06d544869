package org.cotidal.engine.internal.gridding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.cotidal.engine.sphere.Sphere;

/**
 * The plain mean of the samples in a square about each node, as in the along-track study of the South China Sea (Yang,
 * Li and Ai; see docs/references.md), but on complex constants, so that phases do not wrap. Like the original it ignores
 * land between node and samples.
 *
 * <p>The error given is how far a sample in the window typically lies from that mean. For n samples z with the errors e,
 * its square is the greater of sum |z - mean|^2 / (parts n) and sum e^2 / n^2; the second serves a window of one sample.
 */
public final class MovingWindow implements Gridder {
    private final double side;

    /** Takes the side of the square, in degrees. */
    public MovingWindow(double side) {
        this.side = side;
    }

    @Override
    public double margin() {
        return side / 2 * Sphere.DEGREE;
    }

    @Override
    public Waves waves(
            Lattice lattice, Seabed seabed, List<Sample> samples, List<Constituent> waves, Progress progress) {
        return new Waves(average(lattice, samples, 2, progress), 1);
    }

    @Override
    public SurfaceField level(Lattice lattice, LandMask land, List<Sample> samples, Progress progress) {
        WaveField field = average(lattice, samples, 1, progress).get(0);
        return new SurfaceField(field.inPhase(), field.error());
    }

    private List<WaveField> average(Lattice lattice, List<Sample> samples, int parts, Progress progress) {
        int channels = samples.get(0).values().size();
        Limit.checkMemory(
                3.0 * Float.BYTES * channels * lattice.size(), "Mapping " + channels + " waves at this resolution");
        float[][][] values = new float[channels][3][lattice.size()];
        Workers.forEach(lattice.rows(), progress, "Averaging", row -> {
            List<Sample> band = samples.stream()
                    .filter(sample -> Math.abs(sample.lat() - lattice.lat(row)) <= side / 2)
                    .toList();
            double[] lons = band.stream().mapToDouble(Sample::lon).toArray();
            for (int column = 0; column < lattice.columns(); column++) {
                double lon = lattice.lon(column);
                List<Sample> inside = IntStream.range(0, lons.length)
                        .filter(i -> Math.abs(Angles.wrap180(lons[i] - lon)) <= side / 2)
                        .mapToObj(band::get)
                        .toList();
                for (int c = 0; c < channels; c++) {
                    Harmonic mean = mean(inside, c, parts);
                    int node = lattice.index(column, row);
                    values[c][0][node] = (float) mean.inPhase();
                    values[c][1][node] = (float) mean.quadrature();
                    values[c][2][node] = (float) mean.error();
                }
            }
        });
        return Arrays.stream(values)
                .map(three -> new WaveField(
                        new Field(lattice, three[0]), new Field(lattice, three[1]), new Field(lattice, three[2])))
                .toList();
    }

    private static Harmonic mean(List<Sample> samples, int channel, int parts) {
        double real = 0;
        double imaginary = 0;
        double squares = 0;
        double variances = 0;
        for (Sample sample : samples) {
            Harmonic value = sample.values().get(channel);
            real += value.inPhase();
            imaginary += value.quadrature();
            squares += value.amplitude() * value.amplitude();
            variances += value.error() * value.error();
        }
        double count = samples.size();
        double scatter = (squares - (real * real + imaginary * imaginary) / count) / (parts * count);
        return new Harmonic(real / count, imaginary / count, Math.sqrt(Math.max(scatter, variances / (count * count))));
    }
}
