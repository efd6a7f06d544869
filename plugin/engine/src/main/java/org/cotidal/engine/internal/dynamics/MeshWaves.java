package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Transports;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/** Makes the waves that a model keeps, and chooses the cells on which they are drawn unless others are asked for. */
final class MeshWaves {
    /** The most cells for a shelf sea that altimetry covers; a larger area gets more. */
    private static final double CELLS = 200_000;

    /** The same where gauges or the user's depths show that the coast is what matters. */
    private static final double COASTAL_CELLS = 1_000_000;

    private final Mesh mesh;
    private final Box asked;
    private final Lattice lattice;
    private final Lattice priorLattice;
    private final Transports.Sections sections;

    MeshWaves(Domain domain, DynamicMapper.Settings settings, boolean tracks) {
        mesh = domain.mesh();
        asked = settings.bbox();
        sections = Transports.Sections.of(mesh.elements());
        Box box = overlap(domain.box(), asked);
        double finest = IntStream.range(0, mesh.nodes())
                .mapToDouble(mesh.waters()::pitch)
                .min()
                .orElseThrow();
        double most = CELLS * Math.max(1, domain.growth() / 1.5);
        Double chosen = settings.resolution();
        boolean coastal = !tracks || domain.area().bathymetry().survey().isPresent();
        priorLattice = Lattice.alignedCells(domain.box(), step(domain.box(), most, finest));
        lattice = Lattice.alignedCells(
                box, chosen != null ? chosen : step(box, coastal ? Math.max(most, COASTAL_CELLS) : most, finest));
    }

    /** The finest half, quarter, eighth... of a degree that gives few enough cells, none much smaller than some metres. */
    private static double step(Box box, double most, double finest) {
        double step = 0.5;
        while (4 * box.width() * (box.north() - box.south()) / (step * step) <= most && step * Sphere.DEGREE > finest) {
            step /= 2;
        }
        return step;
    }

    /** The part of the mesh's box that was asked for; all of it if the two overlap at both ends. */
    private static Box overlap(Box box, Box asked) {
        double south = Math.max(box.south(), asked.south());
        double north = Math.min(box.north(), asked.north());
        if (box.width() + asked.width() >= 360) {
            Box across = box.width() >= 360 ? asked : box;
            return new Box(across.west(), south, across.east(), north);
        }
        double shift = Angles.wrap180(asked.west() + asked.width() / 2 - box.west() - box.width() / 2)
                + (box.width() - asked.width()) / 2;
        return Box.of(
                box.west() + Math.max(0, shift),
                south,
                box.west() + Math.min(box.width(), shift + asked.width()),
                north);
    }

    Lattice lattice() {
        return lattice;
    }

    /** The cells on which a prior's waves are read, all at once. */
    Lattice priorLattice() {
        return priorLattice;
    }

    /** A fitted wave, with its prior put back. */
    MeshWave of(FittedWave wave, BitSet support, LagoonWaters lagoons) {
        float[] values = empty();
        PriorWave prior = wave.data().prior();
        support.stream()
                .forEach(node -> put(
                        values,
                        node,
                        Complex.at(wave.heights(), node)
                                .plus(prior == null ? Complex.ZERO : Complex.at(prior.heights(), node)),
                        Math.sqrt(wave.variances()[node])));
        return wave(lagoons.waters(), lagoons.values(values, wave), prior, wave.currents());
    }

    /** The eastward part of a wave's current, which is part 0, or the northward. */
    MeshWave of(FittedWave.Currents currents, int part, BitSet support, LagoonWaters lagoons) {
        float[] values = empty();
        float[] velocities = currents.velocities();
        support.stream()
                .forEach(node -> put(
                        values,
                        node,
                        new Complex(velocities[4 * node + 2 * part], velocities[4 * node + 2 * part + 1]),
                        currents.errors().get(part)[node]));
        return wave(lagoons.waters(), lagoons.values(values, null), null, null);
    }

    /** A wave of the prior that was not fitted. */
    MeshWave of(PriorWave prior, BitSet support, LagoonWaters lagoons) {
        float[] values = empty();
        support.stream().forEach(node -> put(values, node, Complex.at(prior.heights(), node), prior.error(node)));
        return wave(lagoons.waters(), lagoons.values(values, null), prior, null);
    }

    private MeshWave wave(
            Waters waters, float[] values, @Nullable PriorWave prior, FittedWave.@Nullable Currents currents) {
        Optional<Transports> transports =
                Optional.ofNullable(currents).map(own -> new Transports(sections, own.transports()));
        return new MeshWave(waters, values, asked, lattice, prior == null ? null : prior.detail(), () -> transports);
    }

    private float[] empty() {
        float[] values = new float[MeshWave.PARTS * mesh.nodes()];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    private static void put(float[] values, int node, Complex height, double error) {
        values[MeshWave.PARTS * node] = (float) height.re();
        values[MeshWave.PARTS * node + 1] = (float) height.im();
        values[MeshWave.PARTS * node + 2] = (float) error;
    }
}
