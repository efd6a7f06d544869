package org.cotidal.samples.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;

/**
 * Tides over the whole sea from the constants of gauges alone: simple kriging of the in-phase and quadrature parts,
 * with one Matern 3/2 covariance of the distance in {@link SeaSpace}. It finds the great amphidromic systems, and
 * knows nothing of shelves or of the sea far from any island.
 */
final class GaugeTides {
    /** The covariance's length, metres. Gauges left out in turn are predicted about as well from 2000 to 6000 km. */
    private static final double LENGTH = 3_000_000;
    /** The share of the variance that is local to a gauge wholly surrounded by land. */
    private static final double COASTAL_NOISE = 0.1;
    /** The same for a gauge in mid-ocean. */
    private static final double OCEAN_NOISE = 0.002;
    /** Degrees round a gauge within which land counts against it. */
    private static final double SURROUNDINGS = 3;

    private GaugeTides() {}

    /** The field of each wave, on land too. Every gauge must have every wave. */
    static Map<Constituent, WaveField> interpolate(
            List<Station> gauges, List<Constituent> waves, LandMask land, Progress progress) {
        SeaSpace space = new SeaSpace(land);
        List<double[]> places = gauges.stream()
                .map(gauge -> space.place(gauge.lon(), gauge.lat()))
                .toList();
        double[][] matrix = new double[gauges.size()][];
        for (int i = 0; i < matrix.length; i++) {
            Station gauge = gauges.get(i);
            matrix[i] = covariances(places.get(i), places);
            matrix[i][i] +=
                    OCEAN_NOISE + COASTAL_NOISE * (1 - SeaSpace.seaShare(land, gauge.lon(), gauge.lat(), SURROUNDINGS));
        }
        Cholesky factor = Cholesky.factor(matrix, progress.silent()).orElseThrow();
        double[][] weights = new double[2 * waves.size()][];
        for (int k = 0; k < waves.size(); k++) {
            weights[2 * k] = factor.solve(parts(gauges, waves.get(k), Harmonic::inPhase));
            weights[2 * k + 1] = factor.solve(parts(gauges, waves.get(k), Harmonic::quadrature));
        }

        Lattice lattice = SeaSpace.LATTICE;
        float[][] values = new float[weights.length][lattice.size()];
        Workers.forEach(lattice.rows(), progress, "Interpolating the gauges", row -> {
            for (int column = 0; column < lattice.columns(); column++) {
                double[] covariances = covariances(space.place(lattice.lon(column), lattice.lat(row)), places);
                for (int part = 0; part < weights.length; part++) {
                    values[part][lattice.index(column, row)] =
                            (float) Rows.dot(covariances, weights[part], covariances.length);
                }
            }
        });
        Map<Constituent, WaveField> fields = new LinkedHashMap<>();
        for (int k = 0; k < waves.size(); k++) {
            fields.put(
                    waves.get(k),
                    new WaveField(new Field(lattice, values[2 * k]), new Field(lattice, values[2 * k + 1]), null));
        }
        return fields;
    }

    private static double[] parts(List<Station> gauges, Constituent wave, ToDoubleFunction<Harmonic> part) {
        return gauges.stream()
                .map(gauge -> Objects.requireNonNull(gauge.constants().get(wave)))
                .mapToDouble(part)
                .toArray();
    }

    private static double[] covariances(double[] place, List<double[]> others) {
        double[] covariances = new double[others.size()];
        for (int i = 0; i < covariances.length; i++) {
            double scaled = Math.sqrt(3) * SeaSpace.distance(place, others.get(i)) / LENGTH;
            covariances[i] = (1 + scaled) * Math.exp(-scaled);
        }
        return covariances;
    }
}
