package org.cotidal.engine.astronomy;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;

/** A tidal wave. There is one instance of each, so they compare by identity. */
public final class Constituent {
    /** Degrees an hour of lunar time and of the mean longitudes of the Moon, the Sun and the lunar perigee. */
    private static final double[] SPEEDS = {14.4920521, 0.54901653, 0.04106864, 0.00464183};

    private static final double[] M2_NODAL = {1.0004, -0.0373, 0.0002, -2.14, 0};
    private static final double[] O1_NODAL = {1.0089, 0.1871, -0.0147, 10.80, -1.34};
    private static final double[] NO_NODAL = {1, 0, 0, 0, 0};
    private static final List<Constituent> ALL = List.of(
            new Constituent("M2", M2_NODAL, 0, 2, 0, 0, 0),
            new Constituent("S2", NO_NODAL, 0, 2, 2, -2, 0),
            new Constituent("N2", M2_NODAL, 0, 2, -1, 0, 1),
            new Constituent("K2", new double[] {1.0241, 0.2863, 0.0083, -17.74, 0.68}, 0, 2, 2, 0, 0),
            new Constituent("K1", new double[] {1.0060, 0.1150, -0.0088, -8.86, 0.68}, 90, 1, 1, 0, 0),
            new Constituent("O1", O1_NODAL, -90, 1, -1, 0, 0),
            new Constituent("P1", NO_NODAL, -90, 1, 1, -2, 0),
            new Constituent("Q1", O1_NODAL, -90, 1, -2, 0, 1),
            new Constituent("Mf", new double[] {1.0429, 0.4135, -0.004, -23.74, 2.68}, 0, 0, 2, 0, 0),
            new Constituent("Mm", new double[] {1, -0.13, 0.0013, 0, 0}, 0, 0, 1, 0, -1),
            new Constituent("Ssa", NO_NODAL, 0, 0, 0, 2, 0),
            new Constituent("Sa", NO_NODAL, 0, 0, 0, 1, 0));

    private final String name;
    private final double[] nodal;
    private final int offset;
    private final int[] doodson;

    private Constituent(String name, double[] nodal, int offset, int... doodson) {
        this.name = name;
        this.nodal = nodal;
        this.offset = offset;
        this.doodson = doodson;
    }

    /** The wave with this name, in any case. */
    public static Optional<Constituent> find(String name) {
        return ALL.stream()
                .filter(wave -> wave.name.equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    /** The same, refusing an unknown name. */
    public static Constituent named(String name) {
        return find(name).orElseThrow(() -> new InputException("'" + name + "' is not a known constituent."));
    }

    /** The waves in a list of names parted by commas or spaces, each once. */
    public static List<Constituent> list(String names) {
        return Pattern.compile("[,;\\s]+")
                .splitAsStream(names)
                .filter(name -> !name.isEmpty())
                .map(Constituent::named)
                .distinct()
                .toList();
    }

    public String name() {
        return name;
    }

    /** 0 for a long-period wave, 1 for a diurnal one, 2 for a semidiurnal one, and so on. */
    public int species() {
        return doodson[0];
    }

    /** Degrees an hour. */
    public double speed() {
        return IntStream.range(0, doodson.length)
                .mapToDouble(i -> doodson[i] * SPEEDS[i])
                .sum();
    }

    double factor(double node) {
        return nodal[0] + nodal[1] * Math.cos(node) + nodal[2] * Math.cos(2 * node);
    }

    double argument(double[] angles, double node) {
        double sum = offset + nodal[3] * Math.sin(node) + nodal[4] * Math.sin(2 * node);
        for (int i = 0; i < doodson.length; i++) {
            sum += doodson[i] * angles[i];
        }
        return sum;
    }

    @Override
    public String toString() {
        return name;
    }
}
