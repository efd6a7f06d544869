package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.MeshBuilder;
import org.cotidal.engine.internal.mesh.Support;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;

/** The mesh of an {@link Area}, and where the observations lie in it. */
final class Domain {
    /** Metres that a gauge may lie from the water: tidal rivers are this long, and a shoreline may lack them. */
    static final double GAUGE_ASHORE = 100_000;

    /** The same for a point of a pass, which may be the centre of a cell. */
    private static final double TRACK_ASHORE = 15_000;

    /** Nodes for a sea of {@link #SHELF_SEA}. */
    private static final double NODES = 11_000;

    /** The least with the user's depths. */
    private static final double SURVEY_NODES = 9000;

    /** The least with gauges. Over the bundled depths, a bay's open water takes few. */
    private static final double SHORE_NODES = 4000;

    /** Further ones for the small blocks round each gauge, up to {@link #NODES}. */
    private static final double NODES_A_GAUGE = 60;

    /** Square metres: about the box round the North Sea and the British Isles. */
    private static final double SHELF_SEA = 4e12;

    /** Under altimetry, a sea this many times smaller still gets as many nodes. */
    private static final double SMALL_SEAS = 4;

    /** The power of the area that the nodes grow with. It gives the globe 95,000, which fit in a heap of 2 GB. */
    private static final double GROWTH = 0.47;

    /** The coarse mesh has this many times fewer nodes, which leaves about one to each gap between tracks. */
    private static final int COARSENING = 8;

    /** A factor, its workspace and the waves' fields, roughly. The soundings take less, and are let go before. */
    private static final double BYTES_A_NODE = 9000;

    private final Area area;
    private final Vicinity vicinity;
    private final List<MeshBuilder.Site> sites;
    private final double growth;
    private final int wanted;
    private final Mesh mesh;
    private final double reach;
    private final List<Optional<Waters.Spot>> places;
    private final Map<List<Integer>, BitSet> supports = new HashMap<>();

    Domain(Network network, DynamicMapper.Settings settings, Progress progress) {
        List<Station> stations =
                IntStream.range(0, network.size()).mapToObj(network::station).toList();
        List<Station> gauges = IntStream.range(0, network.size())
                .filter(i -> !network.alongTrack(i))
                .mapToObj(network::station)
                .toList();
        boolean tracks = gauges.size() < stations.size();
        reach = settings.reach();
        progress.report(0, "Reading the shoreline and depths");
        area = Area.around(stations, tracks, reach, settings.depths());
        vicinity = new Vicinity(area.box(), stations, gauges);
        // Between tracks the sea is known; between gauges all of it has to be computed.
        double seas = (tracks ? vicinity.area() : area.size()) / SHELF_SEA;
        growth = Math.pow(tracks ? Math.max(seas, Math.min(1, SMALL_SEAS * seas)) : seas, GROWTH);
        double least = area.bathymetry().survey().isPresent() ? SURVEY_NODES : gauges.isEmpty() ? 0 : SHORE_NODES;
        wanted = Objects.requireNonNullElse(settings.nodes(), (int)
                (Math.max(least, NODES * growth) + Math.min(NODES, NODES_A_GAUGE * gauges.size())));
        Limit.checkMemory(BYTES_A_NODE * wanted, "A dynamic fit with nodes=" + wanted);
        sites = IntStream.range(0, network.size())
                .mapToObj(i -> new MeshBuilder.Site(
                        stations.get(i).lon(),
                        stations.get(i).lat(),
                        network.alongTrack(i) ? TRACK_ASHORE : GAUGE_ASHORE,
                        !network.alongTrack(i)))
                .toList();
        mesh = MeshBuilder.build(area.box(), area.bathymetry(), wanted, vicinity::interest, sites, progress);
        places = sites.stream()
                .map(site -> mesh.waters().nearest(site.lon(), site.lat(), site.ashore(), any -> true))
                .toList();
    }

    /** A mesh of the same sea for waves without dynamics, which are smooth. */
    Mesh coarseMesh(Progress progress) {
        Mesh coarse = MeshBuilder.build(
                area.box(), area.bathymetry(), wanted / COARSENING, vicinity::interest, sites, progress);
        return coarse.elements().isEmpty() ? mesh : coarse;
    }

    /** The nodes that some of the observations support. */
    BitSet support(IntPredicate observations) {
        List<Integer> nodes = IntStream.range(0, places.size())
                .filter(observations)
                .mapToObj(this::place)
                .flatMap(Optional::stream)
                .map(place -> place.nodes()[0])
                .distinct()
                .toList();
        return supports.computeIfAbsent(
                nodes,
                unused -> Support.of(
                        mesh, nodes.stream().mapToInt(Integer::intValue).toArray(), reach, area.margin()));
    }

    /** The observations that have another within reach by sea, so that they would still get a tide if they were withheld. */
    BitSet testable() {
        int[] placed = IntStream.range(0, places.size())
                .filter(i -> places.get(i).isPresent())
                .toArray();
        double[] apart = Support.apart(
                mesh,
                Arrays.stream(placed)
                        .map(i -> place(i).orElseThrow().nodes()[0])
                        .toArray());
        BitSet testable = new BitSet();
        IntStream.range(0, placed.length).filter(k -> apart[k] <= reach).forEach(k -> testable.set(placed[k]));
        return testable;
    }

    /** The place in the water that an observation stands for; empty if it lies inland. */
    Optional<Location> place(int observation) {
        return spot(observation).map(Waters.Spot::location);
    }

    Optional<Waters.Spot> spot(int observation) {
        return places.get(observation);
    }

    Area area() {
        return area;
    }

    Box box() {
        return area.box();
    }

    /** How many times more nodes than a shelf sea's the area needs. */
    double growth() {
        return growth;
    }

    Mesh mesh() {
        return mesh;
    }

    /** Square metres of sea that get a value. */
    double supportedArea() {
        return support(i -> true).stream().mapToDouble(mesh::area).sum();
    }
}
