package org.cotidal.engine.internal.mapping;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.internal.cells.GeoidGrid;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;

/**
 * What is known before the observations are mapped, so that only the correction to it has to be.
 *
 * @param geoid the surface that was taken from the heights as they were added
 * @param start a model to start from; one that holds nothing when there is none
 */
public record Prior(Optional<GeoidGrid> geoid, TideModel start) {
    /** The start's waves on a lattice. Only the tiles under it are read. */
    Map<Constituent, WaveField> waves(Lattice lattice, Progress progress) {
        Map<Constituent, WaveField> fields = new LinkedHashMap<>();
        for (Constituent wave : start.constituents()) {
            progress.checkCancelled();
            TiledGrid grid = start.tiles(wave);
            GridCursor cursor = grid.cursor();
            IntFunction<Field> part = index -> Field.of(lattice, (lon, lat) -> cursor.at(index, lon, lat));
            fields.put(wave, new WaveField(part.apply(0), part.apply(1), grid.parts() > 2 ? part.apply(2) : null));
        }
        return fields;
    }

    /** A model of waves with the start's mean sea level in their area, node for node, if the start has one there. */
    TideModel withLevelKept(TideModel waves) {
        if (!start.surfaces().contains(Surface.MSL)) {
            return waves;
        }
        Box area = waves.tiles(waves.constituents().get(0)).lattice().extent();
        return GridPart.of(start.tiles(Surface.MSL), area)
                .map(level -> waves.withMeanLevel(() -> level, start.conventions()))
                .orElse(waves);
    }

    /** The start's mean sea level in the given conventions; empty if it has none, or if a geoid serves instead. */
    Optional<Field> level(Lattice lattice, Conventions conventions) {
        if (geoid.isPresent() || !start.surfaces().contains(Surface.MSL)) {
            return Optional.empty();
        }
        GridCursor level = start.tiles(Surface.MSL).cursor();
        HeightConversion conversion =
                HeightConversion.of(start.conventions(), conventions.ellipsoid(), conventions.tideSystem());
        return Optional.of(Field.of(lattice, (lon, lat) -> level.height(lon, lat) + conversion.shift(lat)));
    }
}
