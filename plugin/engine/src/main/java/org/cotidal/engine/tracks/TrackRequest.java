package org.cotidal.engine.tracks;

import org.cotidal.engine.analysis.WaveChoice;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/**
 * Which repeat points to analyse, and how.
 *
 * @param spacing the least distance between the points of a track, metres
 * @param minObservations the fewest heights that a point may have; null for half of the median on its track, and 20
 * @param depths metres, positive down; null to keep points at any depth
 * @param minDepth metres
 */
public record TrackRequest(
        Box box,
        double spacing,
        @Nullable Integer minObservations,
        @Nullable Field depths,
        double minDepth,
        WaveChoice waves,
        boolean weighted,
        boolean robust) {}
