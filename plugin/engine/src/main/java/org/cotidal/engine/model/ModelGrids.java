package org.cotidal.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.HeightConversion;
import org.cotidal.engine.internal.drawing.Canvas;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.drawing.WaveBands;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Raster;

/** Draws the quantities of a model as rasters. */
public final class ModelGrids {
    private final TideModel model;
    private final LandRule land;

    public ModelGrids(TideModel model, LandMask land) {
        this(model, LandRule.always(land));
    }

    public ModelGrids(TideModel model, LandRule land) {
        this.model = model;
        this.land = land;
    }

    /** The raster of a quantity: the name of a wave or of a surface, in any case. */
    public Raster draw(String quantity, GridRequest request, Progress progress) {
        return drawing(quantity, request).whole(progress);
    }

    /** The same, yet to be drawn. */
    public Drawing drawing(String quantity, GridRequest request) {
        Optional<Surface> surface = Surface.find(quantity);
        if (surface.isPresent()) {
            return surface(surface.get(), request);
        }
        Constituent wave = Constituent.find(quantity)
                .orElseThrow(() -> new InputException("quantity: '" + quantity
                        + "' is neither a constituent nor one of " + Arrays.toString(Surface.values()) + "."));
        TiledGrid grid = model.tiles(wave);
        return new Drawing(canvas(grid, request), WaveBands.ALL, () -> {
            GridCursor cursor = grid.cursor();
            return (lon, lat, bands) -> {
                Harmonic at = cursor.harmonic(lon, lat);
                WaveBands.fill((float) at.inPhase(), (float) at.quadrature(), (float) at.error(), bands);
            };
        });
    }

    private Drawing surface(Surface surface, GridRequest request) {
        TiledGrid grid = model.tiles(surface);
        HeightConversion conversion = surface == Surface.SST
                ? HeightConversion.NONE
                : HeightConversion.of(model.conventions(), request.ellipsoid(), request.tideSystem());
        List<Raster.Band> names = List.of(Drawing.band(surface.toString(), "m"), Drawing.band("standard_error", "m"));
        return new Drawing(canvas(grid, request), names, () -> {
            GridCursor cursor = grid.cursor();
            return (lon, lat, bands) -> {
                bands[0] = (float) (cursor.height(lon, lat) + conversion.shift(lat));
                bands[1] = (float) cursor.heightError(lon, lat);
            };
        });
    }

    private Canvas canvas(TiledGrid source, GridRequest request) {
        return Canvas.of(source, request.box(), request.resolution(), land);
    }
}
