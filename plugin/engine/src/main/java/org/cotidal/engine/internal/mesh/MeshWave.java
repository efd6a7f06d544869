package org.cotidal.engine.internal.mesh;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.Tile;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * A wave as it was solved for, on a mesh. Its cursor gives the value at any place in the water from the nodes themselves;
 * its tiles are only one way to draw it.
 *
 * @param values for each node its in-phase part, quadrature part and standard error; NaN where the wave is not known
 * @param area outside which it has no value
 * @param lattice the cells on which it is drawn unless others are asked for
 * @param detail what a prior model holds that is finer than the mesh, and is added; null if there is none
 * @param transports gives them when they are wanted; none for a wave without dynamics
 */
public record MeshWave(
        Waters waters,
        float[] values,
        Box area,
        Lattice lattice,
        @Nullable TiledGrid detail,
        Supplier<Optional<Transports>> transports)
        implements TiledGrid {
    public static final int PARTS = 3;

    private static final Harmonic NONE = new Harmonic(Double.NaN, Double.NaN, Double.NaN);

    @Override
    public int parts() {
        return PARTS;
    }

    /** Where a place lies in the mesh; empty on land and outside the area. */
    public Optional<Location> locate(double lon, double lat) {
        return area.contains(lon, lat) ? waters.locate(lon, lat) : Optional.empty();
    }

    /** The nearest place within some metres, in a straight line, where the wave has a value. */
    public Optional<Waters.Spot> nearest(double lon, double lat, double reach) {
        return waters.nearest(lon, lat, reach, node -> waters.weights()
                        .allAround(node, other -> !Float.isNaN(values[PARTS * other])))
                .filter(spot -> area.contains(spot.lon(), spot.lat()));
    }

    /** How this wave changes up a river, as the gauges on the assumed ones show. */
    public Rivers.Upriver upriver() {
        return waters.rivers().upriver(values, PARTS);
    }

    /** How it changes into the lagoons in which gauges were found to stand. */
    public List<Rivers.Lagoon> lagoons() {
        return waters.rivers().lagoons(values, PARTS);
    }

    /**
     * The place that gives a cell its value: its centre, or if that is land the nearest water in the cell. So a channel
     * narrower than the cells leaves no hole in a map.
     *
     * @param slack metres beyond the cell that the water may lie
     */
    public Optional<Waters.Spot> inCell(double lon, double lat, Lattice cells, double slack) {
        if (!area.contains(lon, lat)) {
            return Optional.empty();
        }
        double east = cells.lonStep() * Math.cos(Math.toRadians(lat));
        double reach = slack + Sphere.DEGREE / 2 * Math.sqrt(cells.latStep() * cells.latStep() + east * east);
        return waters.nearestWater(lon, lat, waters.isLand(lon, lat) ? reach : 0, any -> true);
    }

    @Override
    public Tile tile(int across, int up) {
        Cursor cursor = cursor();
        return (part, column, row) -> (float) cursor.node(part, across * Tile.SIZE + column, up * Tile.SIZE + row);
    }

    @Override
    public Cursor cursor() {
        return new Cursor(this);
    }

    /** Reads the wave at places. */
    public static final class Cursor extends GridCursor {
        private final MeshWave wave;
        private final @Nullable GridCursor detail;

        private Cursor(MeshWave wave) {
            super(wave);
            this.wave = wave;
            detail = wave.detail == null ? null : wave.detail.cursor();
        }

        @Override
        public double node(int part, int column, int row) {
            Lattice cells = wave.lattice;
            return cells.index(column, row) < 0
                    ? Double.NaN
                    : wave.inCell(cells.lon(column), cells.lat(row), cells, 0)
                            .map(spot -> part(part, spot.location(), spot.lon(), spot.lat()))
                            .orElse(Double.NaN);
        }

        @Override
        public double at(int part, double lon, double lat) {
            return wave.locate(lon, lat)
                    .map(place -> part(part, place, lon, lat))
                    .orElse(Double.NaN);
        }

        @Override
        public Harmonic harmonic(double lon, double lat) {
            return wave.locate(lon, lat).map(place -> harmonic(place, lon, lat)).orElse(NONE);
        }

        /** The constants at a place that has been located. */
        public Harmonic harmonic(Location place, double lon, double lat) {
            return new Harmonic(part(0, place, lon, lat), part(1, place, lon, lat), part(2, place, lon, lat));
        }

        /** One part of them. */
        public double part(int part, Location place, double lon, double lat) {
            double more = detail == null ? Double.NaN : detail.at(part, lon, lat);
            return place.value(wave.values, PARTS, part) + (Double.isNaN(more) ? 0 : more);
        }
    }
}
