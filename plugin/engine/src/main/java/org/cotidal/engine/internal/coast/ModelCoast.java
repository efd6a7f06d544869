package org.cotidal.engine.internal.coast;

import java.util.Optional;
import java.util.function.Supplier;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.drawing.LandRule;
import org.cotidal.engine.internal.mesh.CoastTracer;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Nodes;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * The best coast there is for a model: the user's; else that of the model's mesh, or its empty cells, where they are the finer; else
 * the bundled coastline, for which its mask stands in unless the cells drawn are smaller than the mask's.
 */
public final class ModelCoast implements LandRule {
    /** Degrees: about how far the bundled coastline lies from the true one. */
    private static final double COASTLINE_ERROR = 1.0 / 60;

    /** Places along each side at which a grid is asked whether it leaves land empty. */
    private static final int PROBES = 24;

    /** A grid that has no value on this share of the land has a coast; a geoid or mean sea surface may have none. */
    private static final double EMPTY_SHARE = 0.1;

    private final boolean ownCoast;
    private final LandMask mask;
    private final Supplier<Coastline> bundled;
    private final Supplier<Shore> shoreline;
    private final @Nullable Coastline given;

    /** Takes the {@code bundled} coastline and the finer {@code shoreline} on demand, as most grids do without them. */
    public ModelCoast(
            TideModel model,
            LandMask mask,
            Supplier<Coastline> bundled,
            Supplier<Shore> shoreline,
            @Nullable Coastline given) {
        this.ownCoast = model.hasOwnCoast();
        this.mask = mask;
        this.bundled = bundled;
        this.shoreline = shoreline;
        this.given = given;
    }

    @Override
    public Land land(TiledGrid source, Lattice cells) {
        if (given != null) {
            return given;
        }
        if (source instanceof MeshWave wave && wave.waters().detail() < COASTLINE_ERROR * Sphere.DEGREE / 2) {
            return new MeshLand(wave.waters());
        }
        if (!(source instanceof MeshWave) && drawsItsOwn(source)) {
            return new EmptyCells(source.cursor());
        }
        return finer(cells, mask.lattice().latStep()) ? bundled.get() : mask::isLand;
    }

    @Override
    public LandMask inland(TiledGrid source) {
        return drawsItsOwn(source) ? LandMask.NONE : mask;
    }

    @Override
    public Optional<Shore> shore(TiledGrid source) {
        return drawsItsOwn(source) && !(source instanceof MeshWave) ? Optional.empty() : Optional.of(shoreline.get());
    }

    /** Whether a grid knows better than the bundled mask where it has water. */
    public boolean drawsItsOwn(TiledGrid source) {
        return source instanceof MeshWave
                || (ownCoast
                        ? finer(source.lattice(), mask.lattice().latStep())
                        : finer(source.lattice(), COASTLINE_ERROR) && leavesLandEmpty(source));
    }

    /**
     * The coastline to draw round a grid that was cut at {@code land}. Empty cells count only on or beside the mask's
     * land, as a model also leaves empty the sea that it does not cover.
     */
    public Coastline coastline(Land land, TiledGrid grid) {
        if (land instanceof MeshLand own) {
            return new Coastline(LandPolygons.within(CoastTracer.land(own.waters()), Box.WORLD));
        }
        if (!(land instanceof EmptyCells)) {
            return given != null ? given : bundled.get();
        }
        Land empty = new EmptyCells(grid.cursor());
        return new Coastline(
                LandPolygons.traced(grid.lattice(), (lon, lat) -> mask.share(lon, lat) > 0 && empty.isLand(lon, lat)));
    }

    private static boolean finer(Lattice lattice, double step) {
        return lattice.latStep() < step * (1 - Nodes.ON_NODE);
    }

    private boolean leavesLandEmpty(TiledGrid grid) {
        Lattice lattice = grid.lattice();
        GridCursor cursor = grid.cursor();
        int land = 0;
        int empty = 0;
        for (int up = 0; up < PROBES; up++) {
            for (int across = 0; across < PROBES; across++) {
                int column = (int) ((across + 0.5) / PROBES * lattice.columns());
                int row = (int) ((up + 0.5) / PROBES * lattice.rows());
                if (mask.isLand(lattice.lon(column), lattice.lat(row))) {
                    land++;
                    empty += Double.isNaN(cursor.node(0, column, row)) ? 1 : 0;
                }
            }
        }
        return empty > EMPTY_SHARE * land;
    }

    /** It blanks no cell, since a mesh's cells are empty unless they hold water. */
    private record MeshLand(Waters waters) implements Land {
        @Override
        public boolean isLand(double lon, double lat) {
            return false;
        }

        @Override
        public double slack() {
            return 0;
        }
    }

    private record EmptyCells(GridCursor grid) implements Land {
        @Override
        public boolean isLand(double lon, double lat) {
            Lattice lattice = grid.lattice();
            int cell = lattice.cell(lon, lat);
            return cell >= 0 && Double.isNaN(grid.node(0, cell % lattice.columns(), cell / lattice.columns()));
        }
    }
}
