package org.cotidal.engine.internal.cells;

import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.sea.LongitudeExtent;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;

/**
 * A first look at observations: where they lie.
 *
 * @param extent the box, in whole degrees, round those that were wanted
 * @param reading what reading the heights found
 */
public record ObservedArea(Box extent, ReadSummary reading) {
    /** The finest cell, in degrees: about the spacing of an altimeter's one-second heights. */
    private static final double FINEST = 1.0 / 16;

    /** Square degrees: past each of these areas the cell doubles. */
    private static final double[] AREAS = {10, 100, 1000};

    /** Reads every height once. Refuses observations that have no position, or none inside the box. */
    public static ObservedArea of(HeightSource heights, List<Station> stations, Box box, Progress progress) {
        LongitudeExtent coverage = new LongitudeExtent();
        stations.forEach(station -> include(station.lon(), station.lat(), box, coverage));
        List<ReadSummary> summaries = Workers.map(heights.parts(), progress, "Reading", part -> {
            LongitudeExtent own = new LongitudeExtent();
            ReadSummary summary = heights.read(part, batch -> {
                progress.checkCancelled();
                for (int i = 0; i < batch.size(); i++) {
                    include(batch.lon()[i], batch.lat()[i], box, own);
                }
            });
            coverage.add(own);
            return summary;
        });
        if (coverage.isEmpty()) {
            throw new InputException(
                    box.equals(Box.WORLD)
                            ? "The observations hold no height or constant with a longitude and latitude, so there is nothing to map."
                            : "bbox: no observation lies inside it.");
        }
        return new ObservedArea(coverage.box(0), summaries.stream().reduce(ReadSummary.EMPTY, ReadSummary::plus));
    }

    private static void include(double lon, double lat, Box box, LongitudeExtent coverage) {
        if (box.contains(lon, lat)) {
            coverage.add(lon, lat);
        }
    }

    /** The cell size in degrees that suits this extent: from half a degree for an ocean to a sixteenth for a bay. */
    public double resolution() {
        double area = extent.width() * (extent.north() - extent.south());
        return Math.scalb(
                FINEST, (int) Arrays.stream(AREAS).filter(limit -> area > limit).count());
    }
}
