package org.cotidal.engine.astronomy;

import java.util.List;

/** The time functions f cos(V + u) and f sin(V + u) of a list of waves. An instance serves one thread at a time. */
public final class TidalBasis {
    private final List<Constituent> waves;

    public TidalBasis(List<Constituent> waves) {
        this.waves = List.copyOf(waves);
    }

    /**
     * Writes the cosine term of wave k to {@code terms[offset + 2k]} and its sine term after it. They multiply the
     * wave's in-phase part H cos g and its quadrature part H sin g.
     */
    public void evaluate(double seconds, double[] terms, int offset) {
        double centuries = (seconds / Times.DAY - 0.5) / 36_525;
        double moon = 218.3164477 + 481_267.88123421 * centuries;
        double sun = 280.46646 + 36_000.76983 * centuries;
        double[] angles = {
            360 * (seconds / Times.DAY % 1) + sun - moon, moon, sun, 83.3532465 + 4069.0137287 * centuries
        };
        double node = Math.toRadians(125.04452 - 1934.136261 * centuries);
        for (int k = 0; k < waves.size(); k++) {
            double factor = waves.get(k).factor(node);
            double argument = Math.toRadians(waves.get(k).argument(angles, node) % 360);
            terms[offset + 2 * k] = factor * Math.cos(argument);
            terms[offset + 2 * k + 1] = factor * Math.sin(argument);
        }
    }
}
