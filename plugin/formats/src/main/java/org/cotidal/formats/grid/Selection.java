package org.cotidal.formats.grid;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.input.InputFile;

/** The nodes of a layer that are to be read. Making one costs little, and checks the limits. */
public final class Selection {
    private final InputFile file;
    private final Layer layer;
    private final Axis lons;
    private final Axis lats;
    private final Lattice lattice;

    /** Takes the nodes in and round a box, thinned to at most {@code spacing} degrees apart; 0 takes them all. */
    public Selection(InputFile file, Layer layer, Box box, double spacing) {
        this.file = file;
        this.layer = layer;
        lons = Axis.longitudes(file, layer.lons()).thinned(spacing).part(box.west(), box.width());
        lats = Axis.latitudes(file, layer.lats()).thinned(spacing).part(box.south(), box.north() - box.south());
        if (lons.size() == 0 || lats.size() == 0) {
            throw file.error("none of it lies within bbox.");
        }
        Limit.GRID_CELLS.check(
                (double) lons.size() * lats.size(), file.name() + " (ImportModel's bbox or resolution can take less)");
        lattice = new Lattice(lons.first(), lats.first(), lons.step(), lats.step(), lons.size(), lats.size());
    }

    /** The whole layer, thinned if need be to about {@code cells} nodes. */
    static Selection atMost(InputFile file, Layer layer, double cells) {
        double stride = Math.ceil(Math.sqrt(layer.lons().length * (double) layer.lats().length / cells));
        double step = Math.min(
                Axis.longitudes(file, layer.lons()).step(),
                Axis.latitudes(file, layer.lats()).step());
        return new Selection(file, layer, Box.WORLD, stride * step);
    }

    public Lattice lattice() {
        return lattice;
    }

    /** The values times {@code scale}. */
    public Field read(double scale, Progress progress) {
        Limit.checkMemory((double) Float.BYTES * lattice.size(), file.name());
        float[] values = new float[lattice.size()];
        int[] lines = (layer.byMeridian() ? lons : lats).indices();
        int[] along = (layer.byMeridian() ? lats : lons).indices();
        int lineStride = layer.byMeridian() ? 1 : lattice.columns();
        int alongStride = layer.byMeridian() ? lattice.columns() : 1;
        IntStream.range(0, lines.length)
                .boxed()
                .sorted(Comparator.comparingInt(line -> lines[line]))
                .forEachOrdered(line -> {
                    progress.checkCancelled();
                    double[] read = layer.lines().apply(lines[line]);
                    for (int i = 0; i < along.length; i++) {
                        float value = (float) (scale * read[along[i]]);
                        values[line * lineStride + i * alongStride] = Float.isFinite(value) ? value : Float.NaN;
                    }
                });
        return new Field(lattice, values);
    }
}
