package org.cotidal.formats.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.Selection;
import org.cotidal.formats.table.LengthUnit;
import org.jspecify.annotations.Nullable;

/** Streams the layers of a wave or surface, and the optional layer of standard errors beside them. */
record Errors(@Nullable Layer layer, Function<Layer, Selection> nodes) {
    /**
     * As {@link Selection#scan}, adding the errors if they lie on the same lattice.
     *
     * @param scales the first is the metres in the unit of the heights, which serves if the errors state none
     */
    void scanWith(
            List<Layer> values, double[] scales, Consumer<List<Field>> mend, GridSource.Sink sink, Progress progress) {
        List<Selection> all = new ArrayList<>(values.stream().map(nodes).toList());
        double[] allScales = Arrays.copyOf(scales, scales.length + 1);
        if (layer != null && nodes.apply(layer).lattice().equals(all.get(0).lattice())) {
            all.add(nodes.apply(layer));
            allScales[scales.length] =
                    LengthUnit.find(layer.unit()).map(LengthUnit::metres).orElse(scales[0]);
        }
        Selection.scan(
                all,
                allScales,
                mend.andThen(strip -> strip.subList(values.size(), strip.size()).forEach(HeightGrids::dropNegative)),
                sink,
                progress);
    }
}
