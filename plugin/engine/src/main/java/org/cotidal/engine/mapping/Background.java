package org.cotidal.engine.mapping;

import java.util.Optional;
import org.cotidal.engine.model.TideModel;

/**
 * What is known before the observations are mapped: the surface taken from the heights, and a model to start from.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
public record Background(Optional<ReferenceSurface> geoid, TideModel start) {}
