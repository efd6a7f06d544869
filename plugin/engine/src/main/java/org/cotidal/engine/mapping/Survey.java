package org.cotidal.engine.mapping;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.cells.ObservedArea;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;

/**
 * Where observations lie, and what reading them found.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
public record Survey(Box extent, ReadSummary reading) {
    /** Reads every height once. Refuses observations that have no position, or none inside the box. */
    public static Survey of(HeightSource heights, List<Station> stations, Box box, Progress progress) {
        ObservedArea area = ObservedArea.of(heights, stations, box, progress);
        return new Survey(area.extent(), area.reading());
    }

    /** The cell size in degrees that suits this extent. */
    public double resolution() {
        return new ObservedArea(extent, reading).resolution();
    }
}
