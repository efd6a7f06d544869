package org.cotidal.engine.internal.drawing;

import java.util.Optional;
import org.cotidal.engine.Limit;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The cells of an output grid, and which of them get a value.
 *
 * @param box the world, unless the cells are as wide as the world for the sake of a box across the antimeridian
 * @param mesh the wave whose water gives the cells their places; null if they are taken at their centres
 */
public record Canvas(
        Lattice lattice, Box box, Land land, @Nullable MeshWave mesh) {
    /** The cells for a box and a resolution in degrees, for each of which {@code source} gives the default. */
    public static Canvas of(Lattice source, @Nullable Box box, @Nullable Double resolution, Land land) {
        double step = resolution != null ? resolution : Math.min(source.lonStep(), source.latStep());
        Box area = box != null ? box : source.extent();
        Lattice lattice;
        if (area.crossesAntimeridian()) {
            lattice = Lattice.alignedCells(new Box(-180, area.south(), 180, area.north()), step);
        } else {
            lattice = box != null ? Lattice.cells(box, step) : Lattice.alignedCells(area, step);
        }
        return new Canvas(lattice, area.crossesAntimeridian() ? area : Box.WORLD, land, null);
    }

    /** The same, with the land that a rule chooses. */
    public static Canvas of(TiledGrid source, @Nullable Box box, @Nullable Double resolution, LandRule rule) {
        Canvas open = of(source.lattice(), box, resolution, (lon, lat) -> false);
        return new Canvas(
                open.lattice, open.box, rule.land(source, open.lattice), source instanceof MeshWave wave ? wave : null);
    }

    /** Evaluates the cell with this centre if it gets a value, and says whether it does. */
    boolean evaluate(double lon, double lat, Drawing.Cell cell, float[] bands) {
        if (!box.contains(lon, lat)) {
            return false;
        }
        boolean atSea = !land.isLand(lon, lat) && atSea(lon, lat, cell, bands);
        return (atSea && !Float.isNaN(bands[0])) || cell.reach(lon, lat, bands) || atSea;
    }

    private boolean atSea(double lon, double lat, Drawing.Cell cell, float[] bands) {
        if (mesh == null) {
            cell.evaluate(lon, lat, bands);
            return true;
        }
        Optional<Waters.Spot> water = mesh.inCell(lon, lat, lattice, land.slack());
        water.ifPresent(spot -> cell.evaluate(spot.lon(), spot.lat(), bands));
        return water.isPresent();
    }

    /** Refuses bands that would not fit in memory twice over: once here, and once in the image they become. */
    public void checkMemory(int bands) {
        Limit.checkMemory(2.0 * Float.BYTES * bands * lattice.size(), "A grid at this resolution");
    }
}
