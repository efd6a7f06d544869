package org.cotidal.engine.validation;

import java.util.List;
import java.util.stream.Stream;
import org.cotidal.engine.model.Surface;

/**
 * A model against another, or against one surface.
 *
 * @param rss the root sum square of the waves' RMS differences, metres; NaN when no wave was compared
 */
public record SurfaceCheck(
        List<SurfaceDifferences> surfaces, List<WaveDifferences> constituents, double rss, List<String> warnings) {

    /** How one surface differs. */
    public record SurfaceDifferences(Surface name, Differences heights) {}

    /** The same, with more to say. */
    public SurfaceCheck withWarnings(List<String> more) {
        return new SurfaceCheck(
                surfaces,
                constituents,
                rss,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }
}
