package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.currents.ModelCurrents;
import org.cotidal.engine.internal.currents.WaveCurrent;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.Waters;

/**
 * What the current stations observed of one wave, as depth means: a complex value for each part that a station gives.
 * Velocities have four numbers for each node.
 */
final class Meters {
    /** Of the current: a meter's depth in the water, and its place across the channel, matter this much. */
    private static final double LOCAL = 0.13;

    /** Metres a second. A weak current is known no better than one as strong as this. */
    private static final double WEAKEST = 0.1;

    private final int nodes;
    private final List<Value> values = new ArrayList<>();

    /** The part of a station's current along a unit vector. */
    private record Value(int station, Location place, double east, double north, Harmonic seen, double amplitude) {
        Flow at(double[] velocities) {
            return new Flow(
                    new Complex(place.value(velocities, 4, 0), place.value(velocities, 4, 1)),
                    new Complex(place.value(velocities, 4, 2), place.value(velocities, 4, 3)));
        }

        Flow times(Complex size) {
            return new Flow(size.times(east), size.times(north));
        }
    }

    /** A station that lies further from the water than a shoreline is wrong is left out. */
    Meters(Mesh mesh, List<CurrentStation> stations, Constituent wave) {
        nodes = mesh.nodes();
        for (int i = 0; i < stations.size(); i++) {
            CurrentStation station = stations.get(i);
            WaveCurrent own = station.constants().get(wave);
            Optional<Waters.Spot> spot =
                    mesh.waters().nearestWater(station.lon(), station.lat(), ModelCurrents.USUAL_REACH, any -> true);
            if (own != null && spot.isPresent()) {
                WaveCurrent mean = own.times(1 / station.level().factor());
                for (double bearing : station.bearings()) {
                    double angle = Math.toRadians(bearing);
                    values.add(new Value(
                            i,
                            spot.get().location(),
                            Math.sin(angle),
                            Math.cos(angle),
                            mean.along(bearing),
                            mean.amplitude()));
                }
            }
        }
    }

    /** How many real numbers the values have. */
    int size() {
        return 2 * values.size();
    }

    /** Where each station's numbers begin, and where the last one's end. */
    int[] starts() {
        return IntStream.rangeClosed(0, values.size())
                .filter(k -> k == 0 || k == values.size() || values.get(k).station != values.get(k - 1).station)
                .map(k -> 2 * k)
                .toArray();
    }

    /** The values that some velocities would give. */
    double[] of(double[] velocities) {
        double[] found = new double[size()];
        for (int k = 0; k < values.size(); k++) {
            values.get(k)
                    .at(velocities)
                    .dot(values.get(k).times(new Complex(1, 0)))
                    .addTo(found, k);
        }
        return found;
    }

    /** The transpose of {@link #of}: from weights on the values to weights on the velocities. */
    double[] transposed(double[] weights) {
        double[] velocities = new double[4 * nodes];
        for (int k = 0; k < values.size(); k++) {
            Location place = values.get(k).place;
            for (int n = 0; n < place.nodes().length; n++) {
                values.get(k)
                        .times(Complex.at(weights, k).times(place.weights()[n]))
                        .addTo(velocities, place.nodes()[n]);
            }
        }
        return velocities;
    }

    /** The observed values less those of some velocities. */
    double[] misfits(double[] velocities) {
        double[] misfits = of(velocities);
        for (int k = 0; k < values.size(); k++) {
            misfits[2 * k] = values.get(k).seen.inPhase() - misfits[2 * k];
            misfits[2 * k + 1] = values.get(k).seen.quadrature() - misfits[2 * k + 1];
        }
        return misfits;
    }

    /**
     * The variance of each number's own error. It goes by the greater of the observed and the fitted current, or weak
     * observations would weigh most, and slow the whole fit.
     */
    double[] variances(double[] velocities) {
        return IntStream.range(0, size())
                .mapToDouble(k -> {
                    Value value = values.get(k / 2);
                    double square = Math.max(
                            value.amplitude * value.amplitude,
                            value.at(velocities).norm());
                    double stated = value.seen.error() > 0 ? value.seen.error() : 0;
                    return LOCAL * LOCAL * (square + WEAKEST * WEAKEST) + stated * stated;
                })
                .toArray();
    }

    /** The currents that would have these misfits, by the stations' numbers. */
    Map<Integer, WaveCurrent> currents(double[] misfits) {
        Map<Integer, Flow> flows = new HashMap<>();
        for (int k = 0; k < values.size(); k++) {
            Value value = values.get(k);
            Complex size =
                    new Complex(value.seen.inPhase() - misfits[2 * k], value.seen.quadrature() - misfits[2 * k + 1]);
            flows.merge(value.station, value.times(size), Flow::plus);
        }
        Map<Integer, WaveCurrent> currents = new HashMap<>();
        flows.forEach((station, flow) -> currents.put(
                station,
                new WaveCurrent(
                        new Harmonic(flow.east().re(), flow.east().im(), Double.NaN),
                        new Harmonic(flow.north().re(), flow.north().im(), Double.NaN))));
        return currents;
    }
}
