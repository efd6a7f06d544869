package org.cotidal.processes;

import org.cotidal.engine.InputException;
import org.cotidal.processes.internal.map.MapScene;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.filter.expression.Expression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.filter.FunctionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;

/**
 * The SLD functions that draw a layer from its stored cells. An ordinary transformation is handed the layer after the
 * renderer has resampled it, by default to blocks of equal pixels, whose contours would be staircases.
 */
public abstract sealed class MapFunction extends FunctionImpl implements CoverageReadingTransformation {
    private MapFunction(String name, Class<?> result, String argument) {
        functionName = new FunctionNameImpl(
                name, FunctionNameImpl.parameter("result", result), FunctionNameImpl.parameter(argument, Object.class));
    }

    @Override
    public @Nullable Object evaluate(@Nullable Object layer) {
        if (getParameters().size() != 1) {
            throw new InputException(getName() + " takes one argument.");
        }
        MapScene scene = MapScene.of(layer, getName());
        return scene == null ? null : draw(scene, getParameters().get(0));
    }

    abstract @Nullable Object draw(MapScene scene, Expression argument);

    @Override
    public Query invertQuery(Query query, GridGeometry map) {
        return query;
    }

    @Override
    public GridGeometry invertGridGeometry(Query query, GridGeometry map) {
        return map;
    }

    /** {@code cotidalImage(band)}: one band, smooth and cut to the coast, for a raster symbolizer. */
    public static final class Image extends MapFunction {
        public Image() {
            super("cotidalImage", GridCoverage2D.class, "band");
        }

        @Override
        Object draw(MapScene scene, Expression band) {
            return scene.image(String.valueOf(band.evaluate(null)).strip());
        }
    }

    /** {@code cotidalCurrents(speed)}: the arrows or ellipses of a layer of currents, which grow up to that speed. */
    public static final class Currents extends MapFunction {
        public Currents() {
            super("cotidalCurrents", SimpleFeatureCollection.class, "speed");
        }

        @Override
        @Nullable
        Object draw(MapScene scene, Expression speed) {
            Double full = speed.evaluate(null, Double.class);
            if (full == null || !(full >= 1e-6 && full <= 100)) {
                throw new InputException("cotidalCurrents takes the speed of its longest mark: 0.000001 to 100 m/s.");
            }
            return scene.marks(full);
        }
    }

    /** {@code cotidalFeatures(process)}: the features that a process finds in the same smooth field. */
    public static final class Features extends MapFunction {
        public Features() {
            super("cotidalFeatures", SimpleFeatureCollection.class, "process");
        }

        @Override
        Object draw(MapScene scene, Expression process) {
            return scene.features(process);
        }
    }
}
