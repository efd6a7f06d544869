package org.cotidal.formats.exchange;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.Selection;
import org.cotidal.formats.table.LengthUnit;
import org.jspecify.annotations.Nullable;

/** The optional layer of standard errors beside a wave or a surface. */
final class Errors {
    private Errors() {}

    /**
     * The errors in metres; null if there is no such layer on the lattice, or it holds no value.
     *
     * @param metres in the unit of the heights, which serves when the layer states none
     */
    static @Nullable Field read(
            @Nullable Layer layer,
            Lattice lattice,
            Function<Layer, Selection> nodes,
            double metres,
            Progress progress) {
        if (layer == null || !nodes.apply(layer).lattice().equals(lattice)) {
            return null;
        }
        Field errors = nodes.apply(layer)
                .read(LengthUnit.find(layer.unit()).map(LengthUnit::metres).orElse(metres), progress);
        return IntStream.range(0, lattice.size()).anyMatch(i -> errors.values()[i] >= 0) ? errors : null;
    }
}
