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
 * @param density where within the box the heights lie
 */
public record ObservedArea(Box extent, ReadSummary reading, TrackDensity density) {
    /** Square degrees: past each of these areas the cell doubles. */
    private static final double[] AREAS = {10, 100, 1000};

    public ObservedArea(Box extent, ReadSummary reading) {
        this(extent, reading, new TrackDensity());
    }

    /** Reads every height once. Refuses observations that have no position, or none inside the box. */
    public static ObservedArea of(HeightSource heights, List<Station> stations, Box box, Progress progress) {
        LongitudeExtent coverage = new LongitudeExtent();
        stations.stream()
                .filter(station -> box.contains(station.lon(), station.lat()))
                .forEach(station -> coverage.add(station.lon(), station.lat()));
        ReadSummary[] summaries = new ReadSummary[heights.parts()];
        TrackDensity density = new TrackDensity();
        Workers.forEach(heights.parts(), progress, "Reading", TrackDensity::new, (tracks, part) -> {
                    LongitudeExtent own = new LongitudeExtent();
                    summaries[part] = heights.read(part, batch -> {
                        progress.checkCancelled();
                        for (int i = 0; i < batch.size(); i++) {
                            if (box.contains(batch.lon()[i], batch.lat()[i])) {
                                own.add(batch.lon()[i], batch.lat()[i]);
                                tracks.add(batch.lon()[i], batch.lat()[i]);
                            }
                        }
                    });
                    coverage.add(own);
                })
                .forEach(density::add);
        if (coverage.isEmpty()) {
            throw new InputException(
                    box.equals(Box.WORLD)
                            ? "The observations hold no height or constant with a longitude and latitude, so there is nothing to map."
                            : "bbox: no observation lies inside it.");
        }
        return new ObservedArea(
                coverage.box(0), Arrays.stream(summaries).reduce(ReadSummary.EMPTY, ReadSummary::plus), density);
    }

    /** Into how many bins for mean sea level to cut each side of a cell of {@link #resolution}; 0 for none. */
    public int binsPerSide() {
        return density.binsPerSide(resolution(), extent);
    }

    /** The cell size in degrees that suits this extent: from half a degree for an ocean to a sixteenth for a bay. */
    public double resolution() {
        double area = extent.width() * (extent.north() - extent.south());
        return Math.scalb(TrackDensity.FINEST, (int)
                Arrays.stream(AREAS).filter(limit -> area > limit).count());
    }
}
