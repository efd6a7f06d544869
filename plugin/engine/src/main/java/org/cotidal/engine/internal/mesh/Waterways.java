package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.mesh.WaterMap.Spot;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.DisjointSets;

/**
 * The waters and the links between them: those that the soundings show, and those that must be there although the
 * soundings miss them. A water that is cut off from the sea by a sliver of land gets a breach, and so does any that holds
 * a gauge. A gauge ashore stands on a river, and gets a straight one to the nearest water.
 */
final class Waterways {
    /** In cells: the widest land that is breached unasked. A survey's land is trusted but where two cells touch corners. */
    private static final double SURVEYED_GAP = 0.75;

    /** The same for a shoreline, all of whose water is tidal, so that any gap is a channel that fell between soundings. */
    private static final double SHORELINE_GAP = 6;

    /** Square metres. A larger water that holds a gauge is a sea of its own, such as the Caspian. */
    private static final double OWN_SEA = 5e9;

    /** A water that the box cuts is taken for open sea if it has this share of the largest one's area, or is wider there than a river. */
    private static final double LEAST_SEA = 0.01;

    /** An inlet's section, as a share of the area behind it: what passes a tide of a metre at the 1.4 m/s that keeps it open (O'Brien's law). */
    private static final double INLET = 1e-4;

    /** Its width over its depth. */
    private static final double INLET_SHAPE = 100;

    /** Metres: the width and depth of an assumed river. */
    private static final double RIVER_WIDTH = 200;

    private static final double RIVER_DEPTH = 5;
    /** A river is this many times longer than the straight line. */
    private static final double WINDING = 1.4;

    /** Metres: the longest stretch between its nodes. */
    private static final double RIVER_STEP = 4000;

    private final Squares squares;
    private final WaterMap map;
    private final List<Water> waters = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final int sounded;

    /** Of the sounded waters: those that are joined share a set. */
    private final DisjointSets bodies;

    /** By each set's leader. */
    private final BitSet seas = new BitSet();

    private final double[] areas;
    private final BitSet observed = new BitSet();

    Waterways(Soundings soundings, Progress progress) {
        squares = soundings.squares();
        map = soundings.map();
        sounded = soundings.waters();
        bodies = new DisjointSets(sounded);
        Map<List<Integer>, BlockSurvey.Half> unpaired = new HashMap<>();
        for (BlockSurvey.Result block : Workers.map(
                soundings.blocks().size(), progress, "Following the water", b -> BlockSurvey.of(soundings, b))) {
            waters.addAll(block.waters());
            for (BlockSurvey.Half half : block.halves()) {
                BlockSurvey.Half other = unpaired.remove(List.of(half.to(), half.from()));
                if (other == null) {
                    unpaired.put(List.of(half.from(), half.to()), half);
                } else {
                    pair(other, half);
                }
            }
        }
        areas = new double[sounded];
        double[] openings = new double[sounded];
        for (int water = 0; water < sounded; water++) {
            areas[bodies.leader(water)] += waters.get(water).area();
            openings[bodies.leader(water)] += waters.get(water).opening();
        }
        double largest = IntStream.range(0, sounded)
                .mapToDouble(body -> areas[body])
                .max()
                .orElse(0);
        for (int water = 0; water < sounded; water++) {
            double area = areas[bodies.leader(water)];
            if (area >= Math.min(largest, OWN_SEA)
                    || openings[bodies.leader(water)] > (area > LEAST_SEA * largest ? 0 : Mesh.WIDEST_OUTLET)) {
                seas.set(bodies.leader(water));
            }
        }
    }

    private void pair(BlockSurvey.Half first, BlockSurvey.Half second) {
        boolean alongEdge =
                waters.get(first.from()).opening() > 0 && waters.get(first.to()).opening() > 0;
        Passage before = alongEdge ? first.toCentre() : first.through();
        Passage whole = before.then(alongEdge ? second.toCentre() : second.through());
        links.add(new Link(
                first.from(), first.to(), first.gate(), whole, before.inertia() / whole.inertia(), Link.Kind.SOUNDED));
        bodies.join(first.from(), first.to());
    }

    /** Two places that face each other across land. */
    private record Gap(Spot here, Spot there) {}

    /** Breaches the slivers of land, the thinnest first, until each cut-off water has reached a sea or can go no further. */
    void breachSlivers(Bathymetry bathymetry, Progress progress) {
        BitSet stuck = new BitSet();
        for (int before = -1; before < links.size(); ) {
            progress.checkCancelled();
            before = links.size();
            List<Gap> gaps = new ArrayList<>();
            for (int number = stuck.nextClearBit(0); number < sounded; number = stuck.nextClearBit(number + 1)) {
                Water water = waters.get(number);
                int body = bodies.leader(number);
                double widest = water.pitch()
                        * (bathymetry.isSurveyed(squares.lon(water.x()), squares.lat(water.y()))
                                ? SURVEYED_GAP
                                : SHORELINE_GAP);
                Optional<Gap> gap = seas.get(body)
                        ? Optional.empty()
                        : gap(number, water.size() + widest, other -> bodies.leader(other) != body)
                                .filter(found -> found.there().distance() <= widest);
                gap.ifPresent(gaps::add);
                stuck.set(number, gap.isEmpty());
            }
            gaps.sort(Comparator.comparingDouble(gap -> gap.there().distance()));
            gaps.forEach(this::breach);
        }
    }

    /** About the shortest way over land from a water to one of some others. */
    private Optional<Gap> gap(int number, double reach, IntPredicate others) {
        Water water = waters.get(number);
        return map.nearest(water.x(), water.y(), reach, others)
                .flatMap(far -> map.nearest(far.x(), far.y(), reach + 2 * water.size(), own -> own == number))
                .flatMap(near -> map.nearest(near.x(), near.y(), reach, others).map(far -> new Gap(near, far)));
    }

    private void breach(Gap gap) {
        int first = bodies.leader(gap.here().water());
        int second = bodies.leader(gap.there().water());
        if (first == second || (seas.get(first) && seas.get(second))) {
            return;
        }
        Water own = waters.get(gap.here().water());
        double section = Math.max(
                RIVER_DEPTH * Math.min(RIVER_WIDTH, own.pitch()), INLET * Math.min(areas[first], areas[second]));
        double depth = Math.max(RIVER_DEPTH, Math.sqrt(section / INLET_SHAPE));
        Passage passage = Passage.of(section / depth, depth, gap.there().distance() + 2 * own.pitch());
        links.add(Link.assumed(
                gap.here().water(),
                gap.there().water(),
                gap.there().x(),
                gap.there().y(),
                passage,
                Link.Kind.BREACH));
        double area = areas[first] + areas[second];
        bodies.join(first, second);
        areas[bodies.leader(first)] = area;
        seas.set(bodies.leader(first), seas.get(first) || seas.get(second));
    }

    /** Brings the sea to each gauge that lies within its reach of water, and notes the waters that are observed. */
    void reach(List<MeshBuilder.Site> sites) {
        Map<MeshBuilder.Site, Spot> nearest = new HashMap<>();
        for (MeshBuilder.Site site : sites) {
            double x = squares.x(site.lon());
            double y = squares.y(site.lat());
            int water = map.at(x, y);
            (water >= 0 ? Optional.of(new Spot(x, y, water, 0)) : map.nearest(x, y, site.ashore(), any -> true))
                    .filter(spot -> site.gauge() || seas.get(bodies.leader(spot.water())))
                    .ifPresent(spot -> nearest.put(site, spot));
        }
        nearest.values().forEach(spot -> observed.set(spot.water()));
        List<MeshBuilder.Site> gauges = sites.stream()
                .filter(site -> site.gauge() && nearest.containsKey(site))
                .sorted(Comparator.comparingDouble(
                        site -> nearest.getOrDefault(site, new Spot(0, 0, 0, 0)).distance()))
                .toList();
        for (MeshBuilder.Site gauge : gauges) {
            Spot spot = nearest.getOrDefault(gauge, new Spot(0, 0, 0, 0));
            int body = bodies.leader(spot.water());
            IntStream.range(0, seas.get(body) ? 0 : sounded)
                    .filter(water -> bodies.leader(water) == body)
                    .mapToObj(water -> gap(water, gauge.ashore(), other -> seas.get(bodies.leader(other))))
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingDouble(gap -> gap.there().distance()))
                    .ifPresent(this::breach);
            if (spot.distance() > Waters.QUAYSIDE) {
                dig(squares.x(gauge.lon()), squares.y(gauge.lat()), spot);
            }
        }
    }

    /** Makes a river to a place from the nearest water, or from a river that is nearer still. */
    private void dig(double x, double y, Spot shore) {
        Spot mouth = shore;
        for (int river = sounded; river < waters.size(); river++) {
            Water water = waters.get(river);
            double distance = Math.hypot(
                    squares.eastOf(x, water.x()) * squares.eastStep(y), (y - water.y()) * squares.northStep());
            mouth = distance * Rivers.KNOWN < mouth.distance() * (mouth.water() < sounded ? 1 : Rivers.KNOWN)
                    ? new Spot(water.x(), water.y(), river, distance)
                    : mouth;
        }
        int steps = (int) Math.ceil(mouth.distance() / RIVER_STEP);
        double length = WINDING * Math.max(RIVER_WIDTH, mouth.distance() / steps);
        double east = squares.eastOf(x, mouth.x()) / steps;
        double north = (y - mouth.y()) / steps;
        for (int step = 0; step < steps; step++) {
            double startX = mouth.x() + step * east;
            double startY = mouth.y() + step * north;
            links.add(Link.assumed(
                    step == 0 ? mouth.water() : waters.size() - 1,
                    waters.size(),
                    startX,
                    startY,
                    Passage.of(RIVER_WIDTH, RIVER_DEPTH, length),
                    Link.Kind.RIVER));
            waters.add(new Water(
                    startX + east, startY + north, RIVER_WIDTH * length, RIVER_DEPTH, RIVER_WIDTH, length, 0, true));
        }
    }

    WaterMap map() {
        return map;
    }

    /** Those that were sounded, then the nodes of the rivers. */
    List<Water> waters() {
        return waters;
    }

    List<Link> links() {
        return links;
    }

    boolean isSounded(int water) {
        return water < sounded;
    }

    boolean isObserved(int water) {
        return observed.get(water);
    }

    /** Says of each water whether it is joined to one that is observed. */
    IntPredicate tidal() {
        BitSet held = new BitSet();
        observed.stream().forEach(water -> held.set(bodies.leader(water)));
        return water -> water >= sounded || held.get(bodies.leader(water));
    }

    /** Whether a sounded water belongs to a sea, and not to a pond or polder. */
    boolean isSea(int water) {
        return seas.get(bodies.leader(water));
    }
}
