package org.cotidal.formats.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.internal.Axis;
import org.cotidal.formats.grid.internal.Statement;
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
        if (!Statement.PROJECTED.of(layer).isEmpty()) {
            throw file.error(
                    "its rows and columns are not in degrees of longitude and latitude. Reproject it to EPSG:4326.");
        }
        this.file = file;
        this.layer = layer;
        lons = Axis.longitudes(file, layer.lons()).thinned(spacing).part(box.west(), box.width());
        lats = Axis.latitudes(file, layer.lats()).thinned(spacing).part(box.south(), box.north() - box.south());
        if (lons.size() == 0 || lats.size() == 0) {
            throw file.error("none of it lies within bbox.");
        }
        Limit.GRID_CELLS.check(
                (double) lons.size() * lats.size(),
                file.name() + " (a bbox, or ImportModel's resolution, can take less)");
        lattice = new Lattice(lons.first(), lats.first(), lons.step(), lats.step(), lons.size(), lats.size());
    }

    public Lattice lattice() {
        return lattice;
    }

    /** The values times {@code scale}. */
    public Field read(double scale, Progress progress) {
        Limit.checkMemory((double) Float.BYTES * lattice.size(), file.name());
        Field whole = new Field(lattice, new float[lattice.size()]);
        for (int line : linesInFileOrder()) {
            progress.checkCancelled();
            readLine(line, scale, whole, line);
        }
        return whole;
    }

    /**
     * Reads layers of one lattice together, a strip of {@link Tile#SIZE} lines at a time, and hands them on as tiles.
     *
     * @param scales what the values of each layer are multiplied by
     * @param mend checks a strip of each layer, and may change their values
     */
    public static void scan(
            List<Selection> layers,
            double[] scales,
            Consumer<List<Field>> mend,
            GridSource.Sink sink,
            Progress progress) {
        Selection lead = layers.get(0);
        int count = lead.lines().size();
        boolean byMeridian = lead.layer.byMeridian();
        boolean inStep = layers.stream()
                .allMatch(other -> other.layer.byMeridian() == byMeridian
                        && Arrays.equals(other.lines().indices(), lead.lines().indices()));
        sink.start(lead.lattice, layers.size());
        if (!inStep) {
            Limit.checkMemory((double) Float.BYTES * layers.size() * lead.lattice.size(), lead.file.name());
            List<Field> whole = IntStream.range(0, layers.size())
                    .mapToObj(i -> layers.get(i).read(scales[i], progress))
                    .toList();
            mend.accept(whole);
            hand(whole, 0, 0, sink);
            return;
        }
        // Where a box lies across the file's seam, one strip is begun first and ended last.
        Map<Integer, List<Field>> begun = new HashMap<>();
        int[] filled = new int[Tile.count(count)];
        for (int line : lead.linesInFileOrder()) {
            progress.checkCancelled();
            int number = line / Tile.SIZE;
            int width = Math.min(Tile.SIZE, count - number * Tile.SIZE);
            List<Field> strip = begun.computeIfAbsent(number, unused -> layers.stream()
                    .map(layer -> layer.strip(number * Tile.SIZE, width))
                    .toList());
            for (int i = 0; i < layers.size(); i++) {
                layers.get(i).readLine(line, scales[i], strip.get(i), line % Tile.SIZE);
            }
            if (++filled[number] == width) {
                mend.accept(begun.remove(number));
                hand(strip, byMeridian ? number : 0, byMeridian ? 0 : number, sink);
            }
        }
    }

    private static void hand(List<Field> strip, int firstAcross, int firstUp, GridSource.Sink sink) {
        FieldTiles tiles = new FieldTiles(strip);
        for (int up = 0; up < Tile.count(tiles.lattice().rows()); up++) {
            for (int across = 0; across < Tile.count(tiles.lattice().columns()); across++) {
                sink.accept(firstAcross + across, firstUp + up, tiles.tile(across, up));
            }
        }
    }

    private Axis lines() {
        return layer.byMeridian() ? lons : lats;
    }

    private int[] linesInFileOrder() {
        int[] inFile = lines().indices();
        return IntStream.range(0, inFile.length)
                .boxed()
                .sorted(Comparator.comparingInt(line -> inFile[line]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Field strip(int firstLine, int width) {
        Lattice part = layer.byMeridian()
                ? new Lattice(lattice.lon(firstLine), lats.first(), lons.step(), lats.step(), width, lats.size())
                : new Lattice(lons.first(), lattice.lat(firstLine), lons.step(), lats.step(), lons.size(), width);
        return new Field(part, new float[part.size()]);
    }

    /** Reads one of the selection's lines into line {@code place} of a field. */
    private void readLine(int line, double scale, Field into, int place) {
        int[] along = (layer.byMeridian() ? lats : lons).indices();
        int first = layer.byMeridian() ? place : place * into.lattice().columns();
        int stride = layer.byMeridian() ? into.lattice().columns() : 1;
        double[] read = layer.lines().apply(lines().indices()[line]);
        float[] values = into.values();
        for (int i = 0; i < along.length; i++) {
            float value = (float) (scale * read[along[i]]);
            values[first + i * stride] = Float.isFinite(value) ? value : Float.NaN;
        }
    }
}
