package org.cotidal.engine.internal.mesh;

import org.cotidal.engine.internal.tiles.GridSource;

/** Where a model gets a wave that lies on a mesh. The store keeps such a wave as it is, and not as tiles. */
@FunctionalInterface
public interface MeshSource extends GridSource {
    @Override
    MeshWave open();
}
