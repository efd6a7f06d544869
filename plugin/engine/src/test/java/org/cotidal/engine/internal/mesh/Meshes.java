package org.cotidal.engine.internal.mesh;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.sphere.Box;

/** Meshes for tests. */
public final class Meshes {
    private Meshes() {}

    /** The mesh of the water round one place. */
    public static Mesh around(double lon, double lat, Box box, Bathymetry bathymetry, int nodes) {
        return MeshBuilder.build(
                box, bathymetry, nodes, block -> 1, List.of(new MeshBuilder.Site(lon, lat, 0, true)), Progress.NONE);
    }
}
