package org.cotidal.engine.internal.dynamics;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * One wave of a prior model, brought onto a mesh. Where the prior has no value, as in a bay that is finer than its cells,
 * a node takes that of the nearest one by water.
 */
final class PriorWave {
    private final Mesh mesh;
    private final WaveField field;
    private final double[] heights;
    private final double[] errors;
    private final BitSet lacking = new BitSet();

    PriorWave(Mesh mesh, WaveField field) {
        this.mesh = mesh;
        this.field = field;
        heights = new double[2 * mesh.nodes()];
        errors = new double[mesh.nodes()];
        Queue<Integer> front = new ArrayDeque<>();
        for (int node = 0; node < errors.length; node++) {
            Harmonic value = field.at(mesh.lon(node), mesh.lat(node));
            errors[node] = value.error();
            if (Double.isNaN(value.inPhase())) {
                lacking.set(node);
            } else {
                new Complex(value.inPhase(), value.quadrature()).addTo(heights, node);
                front.add(node);
            }
        }
        BitSet empty = (BitSet) lacking.clone();
        Graph graph = mesh.graph();
        while (!front.isEmpty()) {
            int node = front.remove();
            for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
                int other = graph.neighbours()[link];
                if (empty.get(other)) {
                    empty.clear(other);
                    Complex.at(heights, node).addTo(heights, other);
                    errors[other] = errors[node];
                    front.add(other);
                }
            }
        }
    }

    /** The complex field at the nodes. */
    double[] heights() {
        return heights;
    }

    /** NaN if the prior states none. */
    double error(int node) {
        return errors[node];
    }

    /** The wave at a place. */
    Complex at(double lon, double lat, Location place) {
        Harmonic own = field.at(lon, lat);
        return Double.isNaN(own.inPhase()) ? onMesh(place) : new Complex(own.inPhase(), own.quadrature());
    }

    private Complex onMesh(Location place) {
        return new Complex(place.value(heights, 2, 0), place.value(heights, 2, 1));
    }

    /**
     * The right side for the correction to this prior, given the equations A Z = b of the whole wave. It is zero where the
     * prior is trusted to obey them, and b - A Z where it was only filled in.
     */
    double[] rightSide(double[] matrix, double[] side) {
        double[] rest = new double[side.length];
        Graph graph = mesh.graph();
        for (int node = 0; node < errors.length; node++) {
            boolean filled = false;
            Complex sum = Complex.at(side, node);
            for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
                filled |= lacking.get(graph.neighbours()[link]);
                sum = sum.plus(Complex.at(matrix, link)
                        .times(Complex.at(heights, graph.neighbours()[link]))
                        .times(-1));
            }
            (filled ? sum : Complex.ZERO).addTo(rest, node);
        }
        return rest;
    }

    /** What the prior holds beyond its values at the nodes. */
    TiledGrid detail() {
        Lattice lattice = field.lattice();
        float[][] parts = {
            field.inPhase().values().clone(), field.quadrature().values().clone()
        };
        for (int cell = 0; cell < lattice.size(); cell++) {
            Complex coarse = Float.isNaN(parts[0][cell])
                    ? Complex.ZERO
                    : mesh.waters()
                            .locate(lattice.lon(cell % lattice.columns()), lattice.lat(cell / lattice.columns()))
                            .map(this::onMesh)
                            .orElse(new Complex(Double.NaN, Double.NaN));
            parts[0][cell] -= (float) coarse.re();
            parts[1][cell] -= (float) coarse.im();
        }
        return new FieldTiles(List.of(new Field(lattice, parts[0]), new Field(lattice, parts[1])));
    }
}
