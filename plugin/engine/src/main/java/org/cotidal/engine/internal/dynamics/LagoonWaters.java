package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Support;
import org.cotidal.engine.internal.mesh.Waters;
import org.jspecify.annotations.Nullable;

/**
 * Gives the gauges that were found to stand in {@link Lagoons} their own tide, which the fit kept from the sea.
 *
 * <p>One that stands on land gets a node of its own, at the head of an assumed river. Round one that stands in the
 * water, the lagoon's outline is unknown, so each node has a chance of lying in it. The node's tide is the mean of the
 * gauge's and the sea's by that chance, and its error allows for either. Transports stay the sea's.
 */
final class LagoonWaters {
    /** Metres by sea over which the chance falls to 1/e: about the width of a spit. */
    private static final double REACH = 500;

    private final Domain domain;
    private final Waters waters;

    /** The gauges on land, in the order of their nodes. */
    private final List<Integer> ashore = new ArrayList<>();

    /** For each of the others, the chance at each node. */
    private final Map<Integer, double[]> chances = new LinkedHashMap<>();

    LagoonWaters(Network network, Domain domain, List<FittedWave> waves) {
        this.domain = domain;
        Waters grown = domain.mesh().waters();
        for (int i = 0; i < network.size(); i++) {
            if (!network.alongTrack(i) && FittedWave.inLagoon(i, waves)) {
                Waters.Spot spot = domain.spot(i).orElseThrow();
                if (spot.distance() > 0) {
                    ashore.add(i);
                    grown = grown.withRiver(
                            spot, network.station(i).lon(), network.station(i).lat());
                } else {
                    chances.put(i, chances(i, network));
                }
            }
        }
        waters = grown;
    }

    private double[] chances(int gauge, Network network) {
        double[] near = distances(IntStream.of(gauge));
        // Another observation knows its own water better.
        double[] others = distances(IntStream.range(0, network.size()).filter(i -> i != gauge));
        return IntStream.range(0, near.length)
                .mapToDouble(node -> others[node] > 0 && Double.isFinite(near[node])
                        ? Math.exp(-Math.pow(near[node] / REACH, 2)) / (1 + Math.pow(near[node] / others[node], 2))
                        : 0)
                .toArray();
    }

    private double[] distances(IntStream observations) {
        return Support.distances(
                domain.mesh(),
                observations
                        .boxed()
                        .flatMap(i -> domain.place(i).stream())
                        .flatMapToInt(place -> Arrays.stream(place.nodes()))
                        .toArray());
    }

    /** The waters of the mesh, and the rivers to the gauges on land. */
    Waters waters() {
        return waters;
    }

    /** A {@link MeshWave}'s values on those waters, from its values on the mesh. A wave that was not fitted stays the sea's. */
    float[] values(float[] sea, @Nullable FittedWave wave) {
        float[] values = Arrays.copyOf(sea, MeshWave.PARTS * waters.nodes());
        for (int k = 0; k < ashore.size(); k++) {
            int node = domain.mesh().nodes() + k;
            Location mouth = domain.place(ashore.get(k)).orElseThrow();
            for (int part = 0; part < MeshWave.PARTS; part++) {
                values[MeshWave.PARTS * node + part] = (float) mouth.value(sea, MeshWave.PARTS, part);
            }
            departure(ashore.get(k), wave).ifPresent(own -> blend(values, node, 1, own));
        }
        chances.forEach((gauge, chance) -> departure(gauge, wave).ifPresent(own -> IntStream.range(0, chance.length)
                .forEach(node -> blend(values, node, chance[node], own))));
        return values;
    }

    /** A gauge's tide less the sea's beside it, with the gauge's own error. */
    private Optional<Harmonic> departure(int gauge, @Nullable FittedWave wave) {
        Harmonic own = wave == null ? null : wave.data().constants()[gauge];
        if (wave == null || own == null) {
            return Optional.empty();
        }
        Location place = domain.place(gauge).orElseThrow();
        Complex fitted = Complex.at(wave.data().fitted(), gauge);
        return Optional.of(new Harmonic(
                fitted.re() - place.value(wave.heights(), 2, 0),
                fitted.im() - place.value(wave.heights(), 2, 1),
                Math.sqrt(own.error() * own.error() + wave.errors().harbourVariance(own.amplitude()))));
    }

    private static void blend(float[] values, int node, double chance, Harmonic departure) {
        int at = MeshWave.PARTS * node;
        values[at] += (float) (chance * departure.inPhase());
        values[at + 1] += (float) (chance * departure.quadrature());
        values[at + 2] = (float) Math.sqrt((1 - chance) * Math.pow(values[at + 2], 2)
                + chance * Math.pow(departure.error(), 2)
                + chance * (1 - chance) * Math.pow(departure.amplitude(), 2) / 2);
    }
}
