package org.cotidal.engine.internal.water;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.drawing.Land;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.prediction.ModelSea;
import org.cotidal.engine.internal.prediction.ModelWaves;
import org.cotidal.engine.internal.sea.LongitudeExtent;
import org.cotidal.engine.internal.sea.Shore;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/**
 * The net of a lattice's cells that hold any sea. So every strait is open, and so is a spit that is narrower than a cell. A
 * place among land cells belongs to the nearest sea, since it is up a river that the shoreline lacks.
 */
public final class CellNet implements WaterNet {
    /** Metres around the stations, beyond which they say next to nothing. */
    private static final double MARGIN = 700_000;

    private static final double MOST_CELLS = 250_000;

    /** Degrees: the least cells for a shoreline without a model. */
    private static final double FINEST = 0.02;

    private final Lattice lattice;
    /** The cell of each node. */
    private final int[] cells;
    /** For each cell, the nearest node. */
    private final int[] nearest;

    private CellNet(Lattice lattice, Land land) {
        this.lattice = lattice;
        int[] wet = IntStream.range(0, lattice.size())
                .filter(cell -> !land.isLand(lon(cell), lat(cell)))
                .toArray();
        cells = wet.length > 0 ? wet : IntStream.range(0, lattice.size()).toArray();
        nearest = new int[lattice.size()];
        Arrays.fill(nearest, -1);
        Queue<Integer> front = new ArrayDeque<>();
        for (int node = 0; node < cells.length; node++) {
            nearest[cells[node]] = node;
            front.add(cells[node]);
        }
        while (!front.isEmpty()) {
            int cell = front.remove();
            for (int next :
                    new int[] {beside(cell, 1, 0), beside(cell, -1, 0), beside(cell, 0, 1), beside(cell, 0, -1)}) {
                if (next >= 0 && nearest[next] < 0) {
                    nearest[next] = nearest[cell];
                    front.add(next);
                }
            }
        }
    }

    /** The sea within a shoreline, around some stations. */
    public static CellNet of(Shore shore, List<LocalTide> stations) {
        Box box = around(stations);
        Lattice lattice = Lattice.cells(box, Math.max(FINEST, Math.sqrt(area(box) / MOST_CELLS)));
        return new CellNet(lattice, (lon, lat) -> isAllLand(shore, lattice, lon, lat));
    }

    /** That of a gridded model. */
    static CellNet of(ModelSea sea, List<LocalTide> stations) {
        ModelWaves.Cursor waves = sea.waves().cursor();
        Lattice lattice = part(sea.waves().lattice(), around(stations));
        Shore shore = sea.shore().get().orElse(null);
        return new CellNet(
                lattice,
                (lon, lat) -> !waves.isSea(lon, lat) || (shore != null && isAllLand(shore, lattice, lon, lat)));
    }

    private static boolean isAllLand(Shore shore, Lattice cells, double lon, double lat) {
        double across = cells.lonStep() / 2;
        double up = cells.latStep() / 2;
        return shore.isLand(lon, lat) && !shore.crosses(Box.of(lon - across, lat - up, lon + across, lat + up));
    }

    private static Box around(List<LocalTide> stations) {
        LongitudeExtent extent = new LongitudeExtent();
        stations.forEach(station -> extent.add(Angles.wrap180(station.lon()), station.lat()));
        return extent.box(MARGIN);
    }

    /** A lattice's own cells in a box, or larger ones if those are too many. */
    private static Lattice part(Lattice own, Box wanted) {
        Box whole = own.extent();
        Box box = area(whole) < area(wanted) ? whole : wanted;
        double every = Math.ceil(Math.sqrt(area(box) / own.lonStep() / own.latStep() / MOST_CELLS));
        double lonStep = every * own.lonStep();
        double latStep = every * own.latStep();
        double south = own.lat((int) Math.ceil(own.row(box.south())));
        return new Lattice(
                own.lon((int) Math.round(own.column(box.west() + own.lonStep() / 2))),
                south,
                lonStep,
                latStep,
                (int) Math.max(1, Math.round(box.width() / lonStep)),
                (int) Math.max(1, 1 + Math.floor((box.north() - south) / latStep)));
    }

    private static double area(Box box) {
        return box.width() * (box.north() - box.south());
    }

    private double lon(int cell) {
        return lattice.lon(cell % lattice.columns());
    }

    private double lat(int cell) {
        return lattice.lat(cell / lattice.columns());
    }

    private int beside(int cell, int east, int north) {
        return lattice.index(cell % lattice.columns() + east, cell / lattice.columns() + north);
    }

    private boolean isSea(int cell) {
        return cell >= 0 && cells[nearest[cell]] == cell;
    }

    /** Cells that share only a corner are linked unless land lies on both sides of it. */
    @Override
    public Graph graph() {
        List<int[]> links = new ArrayList<>();
        for (int cell : cells) {
            int[] square = IntStream.of(cell, beside(cell, 1, 0), beside(cell, 0, 1), beside(cell, 1, 1))
                    .filter(this::isSea)
                    .map(sea -> nearest[sea])
                    .toArray();
            if (isSea(beside(cell, 1, 0)) || isSea(beside(cell, 0, 1))) {
                links.add(square);
            }
        }
        return Graph.ofCliques(cells.length, links);
    }

    @Override
    public double[] position(int node) {
        return Sphere.unitVector(lon(cells[node]), lat(cells[node]));
    }

    @Override
    public Optional<Location> locate(double lon, double lat) {
        int own = lattice.cell(lon, lat);
        if (own < 0) {
            return Optional.empty();
        }
        double x = lattice.column(lon);
        double y = lattice.row(lat);
        int[] nodes = new int[4];
        double[] weights = new double[4];
        double sum = 0;
        int count = 0;
        for (int corner = 0; corner < 4; corner++) {
            int column = (int) Math.floor(x) + (corner & 1);
            int row = (int) Math.floor(y) + (corner >> 1);
            double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
            if (weight > 0 && isSea(lattice.index(column, row))) {
                nodes[count] = nearest[lattice.index(column, row)];
                weights[count++] = weight;
                sum += weight;
            }
        }
        for (int k = 0; k < count; k++) {
            weights[k] /= sum;
        }
        return Optional.of(
                count == 0
                        ? new Location(new int[] {nearest[own]}, new double[] {1})
                        : new Location(Arrays.copyOf(nodes, count), Arrays.copyOf(weights, count)));
    }
}
