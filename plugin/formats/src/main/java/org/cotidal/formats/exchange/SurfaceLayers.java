package org.cotidal.formats.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.Selection;
import org.cotidal.formats.input.InputFile;
import org.jspecify.annotations.Nullable;

/** The layers of a file that make one surface. */
record SurfaceLayers(
        Surface surface, Layer height, @Nullable Layer error) {
    /**
     * The surfaces in a file.
     *
     * @param stated the surface that the user says it holds
     * @param variable the layer that the user says holds it
     * @param alone whether this is the only file, in which case a grid that nothing names is a mean sea surface
     */
    static List<SurfaceLayers> find(
            GridFile grids, @Nullable Surface stated, @Nullable String variable, boolean alone) {
        List<SurfaceLayers> named = Arrays.stream(Surface.values())
                .flatMap(surface -> HeightGrids.find(grids, surface).map(layer -> of(grids, surface, layer)).stream())
                .filter(found -> variable == null || found.height.name().equalsIgnoreCase(variable))
                .filter(found -> stated == null || found.surface == stated)
                .toList();
        if (!named.isEmpty()) {
            return named;
        }
        List<Layer> candidates = HeightGrids.candidates(grids);
        Optional<Layer> layer = variable != null
                ? Optional.of(grids.named(variable))
                : candidates.size() == 1 ? Optional.of(candidates.get(0)) : grids.find(Layer.bandName(1));
        boolean unnamed = alone
                && grids.attributes().apply(GridFile.QUANTITY).isEmpty()
                && FileNames.wave(grids.file()).isEmpty();
        Optional<Surface> surface = Optional.ofNullable(stated)
                .or(() -> Surface.find(grids.attributes().apply(GridFile.QUANTITY)))
                .or(() -> FileNames.surface(grids.file()))
                .or(() -> unnamed ? Optional.of(Surface.MSL) : Optional.empty());
        return layer.isPresent() && surface.isPresent() ? List.of(of(grids, surface.get(), layer.get())) : List.of();
    }

    private static SurfaceLayers of(GridFile grids, Surface surface, Layer height) {
        return new SurfaceLayers(
                surface, height, HeightGrids.errors(grids, height).orElse(null));
    }

    /** Streams the surface, with {@code metres} in the unit of its heights. */
    void scan(
            InputFile file, Function<Layer, Selection> nodes, double metres, GridSource.Sink sink, Progress progress) {
        AtomicBoolean any = new AtomicBoolean();
        Consumer<List<Field>> mend = strip -> any.compareAndSet(false, HeightGrids.screen(file, strip.get(0)));
        new Errors(error, nodes).scanWith(List.of(height), new double[] {metres}, mend, sink, progress);
        if (!any.get()) {
            throw file.error("it holds no values.");
        }
    }
}
