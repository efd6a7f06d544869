package org.cotidal.formats.grid.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.DepthGrids;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.input.InputFile;

/**
 * Reads a bathymetry in and round a box, once. Cells are thinned to 25 m at most, and then as far as it takes to leave
 * 25 million in all, the finest grids first. The heap's size changes nothing: too little is a refusal.
 */
public final class DepthReader {
    /** Metres. */
    private static final double FINEST = 25;

    private static final double MOST_CELLS = 25e6;

    /** For depths that are only looked up: 4 arc-minutes for the globe. */
    private static final double LOOKUP_CELLS = 16e6;

    private final DepthOptions options;
    private final Function<String, ReferenceSystem> systems;
    private final Map<String, ReferenceSystem> known = new HashMap<>();
    private final Box box;
    private final Progress progress;
    private final List<List<DepthTile>> kinds = new ArrayList<>();
    private final List<String> strays = new ArrayList<>();
    private boolean cropped;

    /**
     * The depths of a box.
     *
     * @param cropped whether the files have more outside it
     */
    public record Depths(DepthGrids grids, DepthReport report, Box box, boolean cropped) {}

    /** Takes what turns the text of a {@link Statement#CRS} into a system. */
    public DepthReader(DepthOptions options, Function<String, ReferenceSystem> systems, Box box, Progress progress) {
        this.options = options;
        this.systems = systems;
        this.box = box;
        this.progress = progress;
    }

    /** For a mesh: every channel is kept open. */
    public Depths read(DepthFiles files) {
        survey(files);
        return read(files.name(), false);
    }

    /** For looking up the depth at places: one grid, from only as many lines of the files as it has. */
    public Field lookup(DepthFiles files) {
        survey(files);
        return flattened(read(files.name(), true).grids().grids());
    }

    /** The same from one open file, which stays open. */
    public Field lookup(GridFile grids) {
        survey(grids, () -> new GridFile(grids.file(), grids.layers(), grids.attributes(), () -> {}), () -> "");
        return flattened(read(grids.file().name(), true).grids().grids());
    }

    private void survey(DepthFiles files) {
        List<InputFile> candidates = files.candidates();
        for (InputFile file : candidates) {
            Optional<GridFile> opened = files.open(file);
            if (opened.isEmpty()) {
                strays.add(file.name());
                continue;
            }
            try (GridFile grids = opened.get()) {
                survey(grids, () -> files.open(file).orElseThrow(), () -> {
                    String prj = files.prj(file);
                    return prj.isEmpty() ? Objects.requireNonNullElse(options.crs(), "") : prj;
                });
            }
        }
        if (strays.size() == candidates.size()) {
            throw new InputException(files.name() + ": this is not a grid of depths in GeoTIFF, netCDF, ESRI ASCII or"
                    + " XYZ, and holds none.");
        }
    }

    private void survey(GridFile grids, Supplier<GridFile> opener, Supplier<String> crs) {
        DepthTile.Frame frame = DepthTile.Frame.of(
                grids.file(), HeightGrids.relief(grids), crs, text -> known.computeIfAbsent(text, systems));
        Optional<DepthTile> found = DepthTile.survey(grids, opener, frame, options, box, progress);
        cropped |= found.map(DepthTile::cropped).orElse(true);
        found.ifPresent(tile -> kinds.stream()
                .filter(kind -> kind.get(0).isLike(tile))
                .findFirst()
                .ifPresentOrElse(kind -> kind.add(tile), () -> kinds.add(new ArrayList<>(List.of(tile)))));
    }

    private Depths read(String name, boolean sparse) {
        List<Mosaic> mosaics = kinds.stream()
                .flatMap(kind -> Mosaic.of(kind, Sign.of(kind, options), box).stream())
                .sorted(Comparator.comparingDouble(Mosaic::cell))
                .toList();
        if (mosaics.isEmpty()) {
            throw new InputException(
                    name + ": none of it lies near the observations. Check its CRS, and which coordinate comes first.");
        }
        double metres = FINEST;
        while (cells(mosaics, metres) > (sparse ? LOOKUP_CELLS : MOST_CELLS)) {
            metres *= 1.02;
        }
        // The grids, and beside one of them its counts or its cells before resampling.
        Limit.checkMemory(2 * Float.BYTES * cells(mosaics, metres), name);
        List<Field> grids = new ArrayList<>();
        DepthAccount account = new DepthAccount(strays);
        for (Mosaic mosaic : mosaics) {
            Field grid = mosaic.read(mosaic.thinning(metres), sparse, progress);
            grids.add(grid);
            account.add(mosaic, mosaic.thinning(metres), grid);
        }
        DepthReport report = account.report(name);
        return new Depths(new DepthGrids(List.copyOf(grids), report.belowLowWater()), report, box, cropped);
    }

    private static double cells(List<Mosaic> mosaics, double metres) {
        return mosaics.stream()
                .mapToDouble(mosaic -> mosaic.cells(mosaic.thinning(metres)))
                .sum();
    }

    /** One grid over all of several, with the value of the finest that has one. */
    private static Field flattened(List<Field> grids) {
        if (grids.size() == 1) {
            return grids.get(0);
        }
        Window all = grids.stream()
                .map(grid -> Window.of(grid.lattice().extent()))
                .reduce(Window::with)
                .orElseThrow();
        Box box = Box.of(all.west(), all.south(), all.east(), all.north());
        double step = Math.max(
                grids.get(0).lattice().latStep(), Math.sqrt(box.width() * (box.north() - box.south()) / LOOKUP_CELLS));
        Lattice lattice = Lattice.cells(box, box.width() / Math.ceil(box.width() / step));
        Limit.checkMemory(Float.BYTES * (LOOKUP_CELLS + lattice.size()), "bathymetry");
        return Field.of(lattice, (lon, lat) -> {
            for (Field grid : grids) {
                int cell = grid.lattice().cell(lon, lat);
                if (cell >= 0 && !Float.isNaN(grid.values()[cell])) {
                    return grid.values()[cell];
                }
            }
            return Double.NaN;
        });
    }
}
