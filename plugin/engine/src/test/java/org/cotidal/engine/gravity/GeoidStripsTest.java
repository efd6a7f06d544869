package org.cotidal.engine.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.junit.jupiter.api.Test;

class GeoidStripsTest {
    @Test
    void stripsJoinIntoOneSurfaceAndEachIsComputedOnceInAPass() {
        Lattice lattice = Lattice.cells(Box.WORLD, 0.1);
        TiledGrid level = new FieldTiles(List.of(Field.of(lattice, (lon, lat) -> lon < 0 ? 2 * lat : Double.NaN)));
        List<Lattice> computed = new ArrayList<>();
        GeoidStrips strips = new GeoidStrips(
                level,
                (rows, progress) -> {
                    computed.add(rows);
                    return Field.of(rows, (lon, lat) -> lat - 1);
                },
                Progress.NONE);
        GridCursor topography = strips.topography().cursor();
        GridCursor geoid = strips.geoid().cursor();
        for (int row = 0; row < lattice.rows(); row++) {
            assertThat(topography.node(0, 100, row)).isCloseTo(lattice.lat(row) + 1, within(1e-4));
            assertThat(geoid.node(0, 3000, row)).isNaN();
        }
        assertThat(computed).hasSize(2);
    }
}
