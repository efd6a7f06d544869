package org.cotidal.engine.internal.prediction;

import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;

/**
 * A model's mean sea level, above the ellipsoid and in the tide system that were asked for. Thread-safe.
 *
 * @param fromUsual takes other heights there from WGS84 and the mean-tide system
 */
public record MeanLevel(TiledGrid surface, HeightConversion conversion, HeightConversion fromUsual) {
    /** Those of official heights above the ellipsoid. */
    public static final Conventions USUAL =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN, TideKind.UNKNOWN);

    /** Refuses a model that has none, or that does not know what it is above. */
    public static MeanLevel of(TideModel model, Ellipsoid ellipsoid, TideSystem tideSystem) {
        return new MeanLevel(
                model.tiles(Surface.MSL),
                HeightConversion.of(model.conventions(), ellipsoid, tideSystem),
                HeightConversion.of(USUAL, ellipsoid, tideSystem));
    }

    public Cursor cursor() {
        return new Cursor(surface.cursor(), conversion);
    }

    /** Reads it for one thread. */
    public record Cursor(GridCursor grid, HeightConversion conversion) {
        /** NaN where there is none. */
        public double at(double lon, double lat) {
            return grid.height(lon, lat) + conversion.shift(lat);
        }

        /** NaN where the surface states none. */
        public double error(double lon, double lat) {
            return grid.heightError(lon, lat);
        }
    }
}
