package org.cotidal.engine.internal.water;

import java.util.List;
import java.util.Optional;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Sphere;

/** Nodes in the water, each linked to those that can be reached from it without crossing land. Thread-safe. */
public interface WaterNet {
    Graph graph();

    /** A node's unit vector. */
    double[] position(int node);

    /** The nodes whose water a place is in; empty if it is in none. */
    Optional<Location> locate(double lon, double lat);

    /** A model's mesh; or else its cells, as far as they matter to some stations. */
    static WaterNet of(ModelSea sea, List<LocalTide> stations) {
        return sea.waves()
                .mesh()
                .<WaterNet>map(wave -> new OfMesh(wave.waters()))
                .orElseGet(() -> CellNet.of(sea, stations));
    }

    /** The net of a mesh. */
    record OfMesh(Waters waters) implements WaterNet {
        @Override
        public Graph graph() {
            return waters.graph();
        }

        @Override
        public double[] position(int node) {
            return Sphere.unitVector(waters.lon(node), waters.lat(node));
        }

        @Override
        public Optional<Location> locate(double lon, double lat) {
            return waters.locate(lon, lat);
        }
    }
}
