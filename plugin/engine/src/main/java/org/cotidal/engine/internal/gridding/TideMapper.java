package org.cotidal.engine.internal.gridding;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Lattice;

/** A way to make maps of waves from places with constants. */
public interface TideMapper {
    /**
     * Maps waves that some of the stations have.
     *
     * @param lattice one that covers the stations; a mapper may use another
     * @param prior the waves of the model to start from, on any lattice
     */
    Tide map(
            Lattice lattice,
            List<Station> stations,
            List<Constituent> waves,
            Function<Lattice, Map<Constituent, WaveField>> prior,
            Progress progress);

    /**
     * The maps, and how they came out. They include the prior, and its other waves too, and end at the box that was asked for.
     *
     * @param currents the eastward and northward currents, from a mapper that finds them
     * @param errorRatio the most by which any wave's true error exceeded its formal one, as a factor; 1 if not estimated
     * @param leftOut the waves that were not mapped after all, each with the reason
     */
    record Tide(
            Map<Constituent, TiledGrid> fields,
            Map<Companion, Map<Constituent, MeshWave>> currents,
            double errorRatio,
            Map<Constituent, String> leftOut,
            Optional<FitQuality> quality,
            List<String> warnings) {}
}
