package org.cotidal.engine.internal.loading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * The water round one station, up to the true coast, in pieces that shrink towards the station. The tide is
 * interpolated to each piece, and carried into water that the models leave out. An instance serves one thread.
 */
final class NearWater {
    /** A piece is halved until the station is so many of its sides away. The point that stands for it errs by 0.3 %. */
    private static final double SIDES = 4;

    /** The same for a piece that the shore runs through, whose centre then says whether it is water. */
    private static final double SHORE_SIDES = 12;

    /** Degrees: 54 m. A metre of water on such a piece moves its centre by 0.008 mm. */
    private static final double SMALLEST = 1.0 / 2048;

    /** Over a square, the mean of 1 / distance from the centre is that at this share of its side. */
    private static final double MEAN_DISTANCE = 0.2836;

    /** Degrees at which a tide is looked for in turn, in eight directions, for water that has none. */
    private static final double[] REACHES = {0.05, 0.1, 0.2, 0.4, 0.8};

    /** From farther than this it must come over water: the far side of an island or isthmus has another tide. */
    private static final double OVERLAND = 0.2;

    private final Sources sources;
    private final StationSum sum;
    private final List<List<GridCursor>> cursors = new ArrayList<>();
    private final float[] volumes;
    private double missed;

    /** Degrees: an eighth of the finest model's cells. Pieces this near the last place that was read share its tide. */
    private final double same;

    private final double[] heights;
    private double lastLon = Double.NaN;
    private double lastLat = Double.NaN;

    /**
     * What all stations share.
     *
     * @param grids for each wave, those of the models that have it, the finer first
     * @param layers the parts of each wave's uniform layer
     * @param mesh one whose own coast is as good as the shoreline, and takes its place within its area
     */
    record Sources(
            List<List<TiledGrid>> grids,
            double[] layers,
            Shore shore,
            @Nullable MeshWave mesh) {
        /** Metres between a mesh's soundings at the coast, at most, for that. */
        private static final double FINE = 1000;

        static Sources of(List<TideModel> models, List<Constituent> waves, double[] layers, Shore shore) {
            List<List<TiledGrid>> grids = waves.stream()
                    .map(wave -> models.stream()
                            .filter(model -> model.constituents().contains(wave))
                            .map(model -> model.tiles(wave))
                            .toList())
                    .toList();
            MeshWave fine = grids.stream()
                    .flatMap(List::stream)
                    .filter(MeshWave.class::isInstance)
                    .map(MeshWave.class::cast)
                    .findFirst()
                    .filter(wave -> wave.waters().detail() <= FINE)
                    .orElse(null);
            return new Sources(grids, layers, shore, fine);
        }

        boolean isLand(double lon, double lat) {
            return (mesh != null && mesh.area().contains(lon, lat))
                    ? mesh.waters().isLand(lon, lat)
                    : shore.isLand(lon, lat);
        }

        /** Whether a box may hold both land and water. */
        boolean isMixed(Box box) {
            return (mesh != null && overlap(mesh.area(), box)) || shore.crosses(box);
        }

        private static boolean overlap(Box one, Box other) {
            double south = Math.max(one.south(), other.south());
            return south <= Math.min(one.north(), other.north())
                    && (one.contains(other.west(), south) || other.contains(one.west(), south));
        }
    }

    NearWater(Sources sources, StationSum sum) {
        this.sources = sources;
        this.sum = sum;
        sources.grids.forEach(
                grids -> cursors.add(grids.stream().map(TiledGrid::cursor).toList()));
        volumes = new float[sources.layers.length];
        heights = new double[volumes.length];
        same = cursors.stream()
                .flatMap(List::stream)
                .mapToDouble(grid -> grid.lattice().latStep() / 8)
                .min()
                .orElse(0);
    }

    /** Metres by which the station would sink under a metre of tide on the water for which none was found. */
    double missed() {
        return missed;
    }

    void add(Box cell) {
        add(cell, true);
    }

    private void add(Box piece, boolean mayBeMixed) {
        double lon = (piece.west() + piece.east()) / 2;
        double lat = (piece.south() + piece.north()) / 2;
        double height = piece.north() - piece.south();
        double width = piece.width() * Math.cos(Math.toRadians(lat));
        double side = Math.toRadians(Math.max(width, height));
        double[] centre = Sphere.unitVector(lon, lat);
        double chord = sum.chord(centre, 0);
        double area = Cells.area(lat, piece.width(), height);
        boolean mayHalve = height > SMALLEST && chord < SHORE_SIDES * side;
        boolean mixed = mayBeMixed && mayHalve && sources.isMixed(piece);
        if (mayBeMixed && !mixed && sources.isLand(lon, lat)) {
            return;
        }
        if (mixed || (mayHalve && chord < SIDES * side)) {
            // Near a pole the pieces are narrow enough already.
            double[] edges = width > height / 2
                    ? new double[] {piece.west(), lon, piece.east()}
                    : new double[] {piece.west(), piece.east()};
            for (int i = 1; i < edges.length; i++) {
                add(new Box(edges[i - 1], piece.south(), edges[i], lat), mixed);
                add(new Box(edges[i - 1], lat, edges[i], piece.north()), mixed);
            }
        } else if (weigh(lon, lat, area)) {
            sum.add(centre, volumes, 0, Math.max(chord, MEAN_DISTANCE * side));
        } else {
            missed -= area * Green.up(Math.max(chord, MEAN_DISTANCE * side), Origin.CE);
        }
    }

    /** Fills in the volumes of a piece, and says whether the first wave was found. Any other then counts as zero. */
    private boolean weigh(double lon, double lat, double area) {
        if (!(Math.abs(lon - lastLon) < same && Math.abs(lat - lastLat) < same)) {
            readNear(lon, lat);
            lastLon = lon;
            lastLat = lat;
        }
        for (int k = 0; k < volumes.length; k++) {
            volumes[k] = Double.isNaN(heights[k]) ? 0 : (float) (area * (heights[k] - sources.layers[k]));
        }
        return !Double.isNaN(heights[0]);
    }

    /** Fills in the heights from each wave's tide at a place, or else the nearest. */
    private void readNear(double lon, double lat) {
        Arrays.fill(heights, Double.NaN);
        boolean whole = read(lon, lat);
        for (int i = 0; !whole && i < 8 * REACHES.length; i++) {
            double reach = REACHES[i / 8];
            double east = reach * Math.sin(i * Math.PI / 4) / Math.cos(Math.toRadians(lat));
            double north = reach * Math.cos(i * Math.PI / 4);
            whole = (reach <= OVERLAND || isOpen(lon, lat, east, north)) && read(lon + east, lat + north);
        }
    }

    private boolean isOpen(double lon, double lat, double east, double north) {
        return DoubleStream.of(0.25, 0.5, 0.75)
                .noneMatch(share -> sources.isLand(lon + share * east, lat + share * north));
    }

    /** Fills in those that are still unknown, and says whether none is left. */
    private boolean read(double lon, double lat) {
        boolean whole = true;
        for (int k = 0; k < heights.length; k++) {
            List<GridCursor> models = cursors.get(k / 2);
            for (int i = 0; i < models.size() && Double.isNaN(heights[k]); i++) {
                heights[k] = models.get(i).at(k % 2, lon, lat);
            }
            whole &= !Double.isNaN(heights[k]);
        }
        return whole;
    }
}
