package org.cotidal.engine.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.observation.Station;

/**
 * One wave's constants along a segment.
 *
 * @param distances metres, ascending from 0
 * @param parts the in-phase parts, then the quadrature parts
 * @param errors the standard error of each part; NaN when not stated
 */
record Profile(double[] distances, double[][] parts, double[] errors) {
    static Profile of(Segment segment, List<Station> stations, Constituent wave) {
        List<Harmonic> constants = Arrays.stream(segment.points())
                .mapToObj(
                        i -> Objects.requireNonNull(stations.get(i).constants().get(wave)))
                .toList();
        return new Profile(
                segment.distances(),
                new double[][] {
                    constants.stream().mapToDouble(Harmonic::inPhase).toArray(),
                    constants.stream().mapToDouble(Harmonic::quadrature).toArray()
                },
                constants.stream().mapToDouble(Harmonic::error).toArray());
    }

    int size() {
        return distances.length;
    }

    double length() {
        return distances[distances.length - 1];
    }

    /** The root mean square of each part's difference from a fit, which is also that of the height over a period. */
    double rmsFrom(double[][] fit) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += Math.pow(parts[0][i] - fit[0][i], 2) + Math.pow(parts[1][i] - fit[1][i], 2);
        }
        return Math.sqrt(sum / (2 * size()));
    }

    /** The median of the stated errors; 0 without any. */
    double usualError() {
        return Median.orElse(Arrays.stream(errors).filter(error -> error >= 0).toArray(), 0);
    }

    /** Each point's standard error, the usual one where it has none, and at least {@code floor}. */
    double[] noise(double floor) {
        double usual = usualError();
        return Arrays.stream(errors)
                .map(error -> Math.max(floor, error > 0 ? error : usual))
                .toArray();
    }
}
