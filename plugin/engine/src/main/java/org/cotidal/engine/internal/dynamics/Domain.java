package org.cotidal.engine.internal.dynamics;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.Mesh.Location;
import org.cotidal.engine.internal.mesh.MeshBuilder;
import org.cotidal.engine.internal.mesh.Support;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.LongitudeExtent;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;

/** The area that is fitted, its mesh, and the lattice on which the result is given. */
final class Domain {
    /** The share of the reach that is kept outside along-track observations, as in the refined method. */
    private static final double TRACK_MARGIN = 0.2;

    /** Gauges ring a sea rather than cover it, so outside them this share of their spread is kept too, up to the reach. */
    private static final double GAUGE_MARGIN = 0.3;

    /** Degrees. Nearer the poles, meridians close in too fast for the mesh. */
    private static final double HIGHEST_LATITUDE = 88;

    /** How many cells of the depths, or kilometres if that is more, an observation may lie ashore, as a gauge up an estuary does. */
    private static final double ASHORE_CELLS = 3.5;

    /** Nodes and lattice cells for a sea of {@link #SHELF_SEA}; both grow with a larger area. */
    private static final double NODES = 11_000;

    private static final double CELLS = 200_000;

    /** Square metres: about the box round the North Sea and the British Isles. */
    private static final double SHELF_SEA = 4e12;

    /** The power of the area that they grow with. It gives the globe 95,000 nodes, which fit in a heap of 2 GB. */
    private static final double GROWTH = 0.47;

    /** The coarse mesh has this many times fewer nodes, which leaves about one to each gap between tracks. */
    private static final int COARSENING = 8;

    /** A factor, its workspace and the waves' fields, roughly. */
    private static final double BYTES_A_NODE = 9000;

    /** In a small heap the default mesh takes at most this share of the working memory, though never fewer nodes than the next. */
    private static final double HEAP_SHARE = 0.7;

    private static final double FEWEST_NODES = 3000;

    private final Bathymetry bathymetry;
    private final Box box;
    private final Lattice lattice;
    private final Mesh mesh;
    private final double finest;
    private final Vicinity vicinity;
    private final boolean cramped;
    private final double reach;
    private final double margin;
    private final List<Optional<Location>> places;
    private final double supportedArea;
    private final Map<List<Integer>, BitSet> supports = new HashMap<>();

    Domain(Network network, DynamicMapper.Settings settings, Progress progress) {
        List<Station> stations =
                IntStream.range(0, network.size()).mapToObj(network::station).toList();
        Box observed = extent(stations);
        double spread =
                Sphere.DEGREE * Math.hypot(observed.width() * narrowing(observed), observed.north() - observed.south());
        boolean tracks = IntStream.range(0, network.size()).anyMatch(network::alongTrack);
        reach = settings.reach();
        margin = Math.min(
                settings.reach(), Math.max(TRACK_MARGIN * settings.reach(), tracks ? 0 : GAUGE_MARGIN * spread));
        Box wide = grown(observed, margin);
        bathymetry = settings.depths().apply(wide);
        box = bathymetry
                .grid()
                .map(grid -> clipped(wide, grid.lattice(), stations))
                .orElse(wide);
        double area = box.width() * narrowing(box) * (box.north() - box.south()) * Sphere.DEGREE * Sphere.DEGREE;
        vicinity = new Vicinity(box, stations);
        // Between tracks the sea is known; between gauges all of it has to be computed.
        double growth = Math.pow(Math.max(1, (tracks ? vicinity.area() : area) / SHELF_SEA), GROWTH);
        double cell = stations.stream()
                .mapToDouble(station -> bathymetry.cell(station.lon(), station.lat()))
                .min()
                .orElseThrow();
        double standard = standardStep(cell, growth);
        double step = Objects.requireNonNullElse(settings.resolution(), standard);
        lattice = Lattice.alignedCells(box, step);
        double wanted = NODES * growth * Math.max(1, Math.pow(standard / step, 2));
        double room = Math.max(FEWEST_NODES, HEAP_SHARE * (double) Limit.workingMemory() / BYTES_A_NODE);
        cramped = step >= standard && wanted > room;
        double nodes = cramped ? room : wanted;
        Limit.checkMemory(BYTES_A_NODE * nodes, "A dynamic fit at this resolution");
        finest = Math.max(cell / 2, Math.sqrt(area / nodes) / 6);
        mesh = MeshBuilder.build(box, bathymetry, finest, (int) nodes, vicinity::interest, progress);
        places = stations.stream().map(this::place).toList();
        if (places.stream().allMatch(Optional::isEmpty)) {
            throw new InputException(
                    "Every observation lies inland. Are longitude and latitude swapped, or is a longitude positive west?");
        }
        supportedArea = support(i -> true).stream().mapToDouble(mesh::area).sum();
    }

    /** The least box round some places. */
    private static Box extent(List<Station> stations) {
        LongitudeExtent whole = new LongitudeExtent();
        stations.forEach(station -> whole.add(station.lon(), station.lat()));
        double west = whole.box(0).west();
        DoubleSummaryStatistics lons = stations.stream()
                .mapToDouble(station -> west + Angles.wrap360(station.lon() - west))
                .summaryStatistics();
        DoubleSummaryStatistics lats =
                stations.stream().mapToDouble(Station::lat).summaryStatistics();
        return Box.of(lons.getMin(), lats.getMin(), lons.getMax(), lats.getMax());
    }

    private static Box grown(Box box, double metres) {
        double degrees = metres / Sphere.DEGREE;
        double south = Math.max(-HIGHEST_LATITUDE, box.south() - degrees);
        double north = Math.min(HIGHEST_LATITUDE, box.north() + degrees);
        double wide = degrees / Math.cos(Math.toRadians(Math.max(-south, north)));
        return Box.of(box.west() - wide, south, box.east() + wide, north);
    }

    /** A user's depths that hold all the observations also bound the fit, so that a bay gets all the nodes. */
    private static Box clipped(Box box, Lattice depths, List<Station> stations) {
        // A little inside the outer cells, so that the open boundary is sounded in this grid and not beyond it.
        Box edges = depths.extent();
        double inset = depths.wraps() ? 0 : Math.min(depths.lonStep(), depths.latStep()) / 100;
        Box grid = Box.of(edges.west() + inset, edges.south() + inset, edges.east() - inset, edges.north() - inset);
        if (box.width() >= 360 || !stations.stream().allMatch(station -> grid.contains(station.lon(), station.lat()))) {
            return box;
        }
        double lon = stations.get(0).lon();
        double west = Math.min(
                Angles.wrap360(lon - box.west()), grid.width() >= 360 ? 360 : Angles.wrap360(lon - grid.west()));
        double east = Math.min(
                Angles.wrap360(box.east() - lon), grid.width() >= 360 ? 360 : Angles.wrap360(grid.east() - lon));
        return Box.of(lon - west, Math.max(box.south(), grid.south()), lon + east, Math.min(box.north(), grid.north()));
    }

    private static double narrowing(Box box) {
        return Math.cos(Math.toRadians((box.south() + box.north()) / 2));
    }

    /** The finest half, quarter, eighth... of a degree that gives few enough cells, none much smaller than the depths'. */
    private double standardStep(double cell, double growth) {
        double step = 0.5;
        double most = CELLS * Math.max(1, growth / 1.5);
        while (4 * box.width() * (box.north() - box.south()) / (step * step) <= most && step * Sphere.DEGREE > cell) {
            step /= 2;
        }
        return step;
    }

    /** A mesh of the same sea for waves without dynamics, which are smooth. */
    Mesh coarseMesh(Progress progress) {
        Mesh coarse =
                MeshBuilder.build(box, bathymetry, 2 * finest, mesh.nodes() / COARSENING, vicinity::interest, progress);
        return coarse.elements().isEmpty() ? mesh : coarse;
    }

    /** The nodes that some of the observations support. */
    BitSet support(IntPredicate observations) {
        List<Integer> nodes = IntStream.range(0, places.size())
                .filter(observations)
                .mapToObj(places::get)
                .flatMap(Optional::stream)
                .map(place -> place.nodes()[0])
                .distinct()
                .toList();
        return supports.computeIfAbsent(
                nodes,
                unused -> Support.of(
                        mesh, nodes.stream().mapToInt(Integer::intValue).toArray(), reach, margin));
    }

    /** The place at sea that an observation stands for; empty if it lies inland. */
    Optional<Location> place(int observation) {
        return places.get(observation);
    }

    private Optional<Location> place(Station station) {
        Optional<Location> place = mesh.locate(station.lon(), station.lat());
        return place.isPresent()
                ? place
                : mesh.nearest(
                        station.lon(),
                        station.lat(),
                        ASHORE_CELLS * Math.max(bathymetry.cell(station.lon(), station.lat()), 1000),
                        12);
    }

    /**
     * The place at sea that gives a cell of the lattice its value; empty if it gets none. With the bundled coast, cells
     * just ashore get one too, so that a place on the true coast lies among values.
     */
    Optional<Location> placeOfCell(int column, int row) {
        // The centres of the outermost cells may lie just beyond the box.
        double inset = lattice.latStep() / 100;
        double middle = box.west() + box.width() / 2;
        double half = box.width() / 2 - inset;
        double lon = middle + Math.max(-half, Math.min(half, Angles.wrap180(lattice.lon(column) - middle)));
        double lat = Math.max(box.south() + inset, Math.min(box.north() - inset, lattice.lat(row)));
        boolean land = Double.isNaN(bathymetry.depth(lon, lat));
        if (land && bathymetry.grid().isPresent()) {
            return Optional.empty();
        }
        double cell = Math.max(lattice.latStep() * Sphere.DEGREE, bathymetry.cell(lon, lat));
        return mesh.locate(lon, lat).or(() -> mesh.nearest(lon, lat, land ? cell : 2 * cell, land ? 1 : 4));
    }

    /** Whether the mesh is coarser than it should be, for want of memory. */
    boolean cramped() {
        return cramped;
    }

    /** Whether the coast is that of the user's own depths. */
    boolean ownCoast() {
        return bathymetry.grid().isPresent();
    }

    Box box() {
        return box;
    }

    Lattice lattice() {
        return lattice;
    }

    Mesh mesh() {
        return mesh;
    }

    /** Square metres of sea that get a value. */
    double supportedArea() {
        return supportedArea;
    }
}
