package org.cotidal.engine.mapping;

import java.util.List;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.gridding.GriddedTide;
import org.cotidal.engine.internal.mapping.MappedModel;
import org.cotidal.engine.internal.mapping.ModelMapper;
import org.cotidal.engine.internal.mapping.Prior;
import org.cotidal.engine.sphere.Seabed;

/**
 * Turns evidence into a model.
 *
 * @deprecated run the FitModel process, which has every method
 */
@Deprecated(since = "1.1")
public final class SeaMapper {
    private final ModelMapper mapper;

    public SeaMapper(Evidence evidence, Background background, Interpolator interpolator, Seabed seabed) {
        Prior prior = new Prior(background.geoid().map(surface -> surface::on), background.start());
        mapper = new ModelMapper(
                evidence.sums(),
                prior,
                new GriddedTide(interpolator.gridder(), seabed, evidence.sums().box()),
                interpolator.gridder(),
                () -> seabed);
    }

    /** Maps the waves, of which the {@code required} may not be left out, and mean sea level if there is one. */
    public SeaMap map(Conventions conventions, List<Constituent> required, Progress progress) {
        MappedModel map = mapper.map(conventions, required, progress);
        return new SeaMap(map.model(), map.cells(), map.residual(), map.biases(), map.leftOut());
    }
}
