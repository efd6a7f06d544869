package org.cotidal.engine.orthonormal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Field;
import org.jspecify.annotations.Nullable;

/**
 * Gathers series into a model. Its nodes fall on the centres of one-degree cells, and are close enough that
 * interpolating between them costs a fraction of a millimetre.
 */
final class SeriesModel {
    /** Up to this degree, half-degree steps serve. */
    private static final int COARSE_DEGREE = 14;

    private final Map<List<Object>, SeriesGrid> grids = new ConcurrentHashMap<>();
    private TideModel model;

    SeriesModel(Conventions conventions) {
        model = new TideModel(conventions);
    }

    void addWave(Constituent wave, Series series, SupportedSea coverage) {
        model = model.withWave(wave, () -> grid(coverage, series, false).wave(series));
    }

    void addMean(Series series, SupportedSea coverage, @Nullable Field reference) {
        model = model.withSurface(
                Surface.MSL, () -> grid(coverage, series, reference != null).surface(series, reference));
    }

    TideModel model() {
        return model;
    }

    private SeriesGrid grid(SupportedSea coverage, Series series, boolean detailed) {
        int parts = detailed || series.degree() > COARSE_DEGREE ? 2 : 1;
        return grids.computeIfAbsent(
                List.of(coverage, parts, series.degree()), key -> new SeriesGrid(coverage, parts, series.degree()));
    }
}
