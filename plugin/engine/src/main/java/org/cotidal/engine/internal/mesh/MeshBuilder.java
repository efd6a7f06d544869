package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.sphere.Box;

/**
 * Makes a {@link Mesh}. It knows the sea's shape alone, and nothing of waves, maps or memory.
 *
 * <ol>
 *   <li>{@link Refinement} cuts the box into blocks, and {@link Basins} finds the waters in each one's {@link Soundings}.
 *   <li>{@link BlockSurvey} measures them and the ways between them, and {@link Waterways} adds the ways that are missing.
 *   <li>The waters that are joined to an observation become nodes, and {@link Elements} joins those.
 * </ol>
 */
public final class MeshBuilder {
    /** A dead end with less than this share of its block's area is too small for a node, and takes its neighbour's. */
    private static final double SCRAP = 0.03;

    private final Waterways ways;
    private final List<Water> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();

    /** For each water: its node, or what it is on the {@link WaterMap} if it has none. */
    private final int[] nodeOf;

    /**
     * A place that is observed.
     *
     * @param ashore metres that it may lie from the water
     * @param gauge whether it stands in tidal water, whatever the shoreline says
     */
    public record Site(double lon, double lat, double ashore, boolean gauge) {}

    private MeshBuilder(Waterways ways) {
        this.ways = ways;
        nodeOf = new int[ways.waters().size()];
    }

    /**
     * Meshes the waters of a box that are joined to some sites.
     *
     * @param nodes about how many there would be, were all the box's water meshed
     * @param interest how much detail is wanted in a part of the box: 2 halves the size of the blocks
     */
    public static Mesh build(
            Box box,
            Bathymetry bathymetry,
            int nodes,
            ToDoubleFunction<Box> interest,
            List<Site> sites,
            Progress progress) {
        Soundings soundings = new Soundings(box, bathymetry, nodes, interest, progress.part(0, 0.5));
        Waterways ways = new Waterways(soundings, progress.part(0.5, 0.9));
        ways.breachSlivers(bathymetry, progress);
        ways.reach(sites);
        MeshBuilder builder = new MeshBuilder(ways);
        builder.number();
        Elements elements =
                new Elements(soundings, bathymetry, builder.nodes, builder.links, water -> builder.nodeOf[water]);
        return new Mesh(builder.waters(elements), builder.nodes, elements.all());
    }

    private void number() {
        List<Water> waters = ways.waters();
        int[] degrees = new int[waters.size()];
        int[] neighbours = new int[waters.size()];
        for (Link link : ways.links()) {
            degrees[link.from()]++;
            degrees[link.to()]++;
            neighbours[link.from()] ^= link.to();
            neighbours[link.to()] ^= link.from();
        }
        double[] areas = waters.stream().mapToDouble(Water::area).toArray();
        int[] owners = IntStream.range(0, areas.length).toArray();
        for (int first = 0; first < areas.length; first++) {
            for (int water = first; degrees[water] == 1 && isScrap(water, areas[water]); water = owners[water]) {
                owners[water] = neighbours[water];
                areas[owners[water]] += areas[water];
                degrees[water] = 0;
                degrees[owners[water]]--;
                neighbours[owners[water]] ^= water;
            }
        }
        IntPredicate tidal = ways.tidal();
        for (int number = 0; number < areas.length; number++) {
            Water water = waters.get(number);
            nodeOf[number] =
                    tidal.test(number) ? nodes.size() : ways.isSea(number) ? WaterMap.OTHER_SEA : WaterMap.LAND;
            if (tidal.test(number) && owners[number] == number) {
                nodes.add(new Water(
                        water.x(),
                        water.y(),
                        areas[number],
                        water.depth(),
                        water.pitch(),
                        water.size(),
                        water.opening(),
                        water.head() && degrees[number] == 1));
            }
        }
        for (int water = 0; water < areas.length; water++) {
            int owner = water;
            while (owners[owner] != owner) {
                owner = owners[owner];
            }
            nodeOf[water] = nodeOf[owner];
        }
        ways.links().stream()
                .filter(link -> nodeOf[link.from()] != nodeOf[link.to()])
                .forEach(link -> links.add(link.between(nodeOf[link.from()], nodeOf[link.to()])));
    }

    private boolean isScrap(int number, double area) {
        Water water = ways.waters().get(number);
        return ways.isSounded(number)
                && area < SCRAP * water.size() * water.size()
                && water.opening() == 0
                && !ways.isObserved(number);
    }

    private Waters waters(Elements elements) {
        float[] places = new float[Waters.PLACE * nodes.size()];
        for (int node = 0; node < nodes.size(); node++) {
            places[Waters.PLACE * node] = (float) nodes.get(node).x();
            places[Waters.PLACE * node + 1] = (float) nodes.get(node).y();
            places[Waters.PLACE * node + 2] = (float) nodes.get(node).pitch();
        }
        return new Waters(
                ways.map().renumbered(water -> nodeOf[water]),
                places,
                IntStream.range(0, links.size())
                        .mapToObj(k -> Gate.of(links.get(k), elements.isSide(k)))
                        .toList(),
                elements.all().stream()
                        .filter(element -> !element.isChannel())
                        .flatMapToInt(element -> Arrays.stream(element.nodes()))
                        .toArray());
    }
}
