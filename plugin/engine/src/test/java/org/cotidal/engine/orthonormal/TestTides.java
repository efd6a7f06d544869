package org.cotidal.engine.orthonormal;

import java.util.List;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.TidalBasis;
import org.cotidal.engine.sphere.Sphere;

/** Oceans for the fits to find. They are not thread-safe. */
final class TestTides {
    private TestTides() {}

    /** The constants of wave k in the smooth ocean: polynomials of degree 2 in the unit vector. */
    static Harmonic constants(int k, double lon, double lat) {
        double[] r = Sphere.unitVector(lon, lat);
        return new Harmonic((0.3 + 0.5 * r[0] * r[1] - 0.2 * r[2]) / (k + 1), 0.4 * r[k % 3] * r[0] - 0.1, Double.NaN);
    }

    static double mean(double lon, double lat) {
        double[] r = Sphere.unitVector(lon, lat);
        return 10 + 40 * r[0] * r[2] - 25 * r[1];
    }

    /** What a series of degree 2 holds exactly. */
    static Orbit.Ocean smooth(List<Constituent> waves) {
        TidalBasis basis = new TidalBasis(waves);
        double[] terms = new double[2 * waves.size()];
        return (seconds, lon, lat) -> {
            basis.evaluate(seconds, terms, 0);
            double height = mean(lon, lat);
            for (int k = 0; k < waves.size(); k++) {
                Harmonic wave = constants(k, lon, lat);
                height += wave.inPhase() * terms[2 * k] + wave.quadrature() * terms[2 * k + 1];
            }
            return height;
        };
    }

    /** Metres of geoid at wavelengths from 5,000 km down to 200. */
    static double hills(double lon, double lat) {
        double[] r = Sphere.unitVector(lon, lat);
        return 5 * Math.sin(9 * r[0] + 7 * r[2]) + 2 * Math.sin(23 * r[1] - 11 * r[2]) + 0.3 * Math.sin(190 * r[0]);
    }

    /** The smooth ocean with the hills, which no series of low degree holds. */
    static Orbit.Ocean rough(List<Constituent> waves) {
        Orbit.Ocean smooth = smooth(waves);
        return (seconds, lon, lat) -> smooth.height(seconds, lon, lat) + hills(lon, lat);
    }
}
