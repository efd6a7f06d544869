package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cotidal.engine.internal.sea.Bathymetry;

/**
 * Turns links into elements. Where three or four nodes meet at a wet corner of the blocks, triangles join them, and feel
 * the Earth's rotation. A triangle's side crosses the gate of its link. The part of the gate beyond it, or all of
 * a gate that no triangle touches, runs along a shore or between two, and becomes a channel. A triangle is refused if a
 * side misses its gate or the way there is crooked, so none can bridge a spit or widen an inlet.
 */
final class Elements {
    /** A triangle with less water than this is left to the channels. */
    private static final double LEAST_WET = 0.5;

    /** So is one whose side misses its gate by this share of the gate's width. */
    private static final double MISS = 0.1;

    /** And one whose link hinders the flow this many times more than open water would. */
    private static final double CROOKED = 2;

    /** Twice a triangle's area over the square of its longest side: less is a sliver. */
    private static final double THINNEST = 0.15;

    /** A channel that would have less than this share of its link's section is not worth having. */
    private static final double LEAST_REST = 0.02;

    /** A triangle is sounded at the centres of the upright ones among so many rows of smaller triangles. */
    private static final int ROWS = 4;

    private final Soundings soundings;
    private final Squares squares;
    private final Bathymetry bathymetry;
    private final List<Water> nodes;
    private final List<Link> links;
    private final Map<Long, Integer> linkOf = new HashMap<>();
    private final List<Element> elements = new ArrayList<>();

    /** For each link: how many triangles lie beside it, and the share of its gate that they cover. */
    private final int[] beside;

    private final double[] covered;

    /** Takes the node of each sounded water, which is negative if it has none. */
    Elements(Soundings soundings, Bathymetry bathymetry, List<Water> nodes, List<Link> links, IntUnaryOperator nodeOf) {
        this.soundings = soundings;
        this.bathymetry = bathymetry;
        this.nodes = nodes;
        this.links = links;
        squares = soundings.squares();
        beside = new int[links.size()];
        covered = new double[links.size()];
        IntStream.range(0, links.size())
                .forEach(k -> linkOf.put(pair(links.get(k).from(), links.get(k).to()), k));
        long[] corners = soundings.blocks().stream()
                .filter(block -> block.waters() > 0)
                .flatMapToLong(block -> LongStream.range(0, 4)
                        .map(k -> (block.y() + k / 2 * block.size()) << Integer.SIZE
                                | (block.x() + k % 2 * block.size()) % squares.width()))
                .sorted()
                .toArray();
        for (int k = 0; k < corners.length; k++) {
            if (k == 0 || corners[k] != corners[k - 1]) {
                join((int) corners[k], (int) (corners[k] >> Integer.SIZE), nodeOf);
            }
        }
        for (int k = 0; k < links.size(); k++) {
            double rest = 1 - covered[k];
            if (beside[k] < 2 && rest > LEAST_REST) {
                elements.add(channel(links.get(k), Math.min(1, rest), beside[k] > 0));
            }
        }
    }

    List<Element> all() {
        return elements;
    }

    /** Whether a link is a triangle's side. */
    boolean isSide(int link) {
        return beside[link] > 0;
    }

    private static long pair(int first, int second) {
        // The multiplier spreads the hashes of neighbours.
        return Math.min(first, second) * 0x1_0001_3579L + Math.max(first, second);
    }

    private void join(int x, int y, IntUnaryOperator nodeOf) {
        int[] round = IntStream.of(
                        soundings.waterAt(x, y),
                        soundings.waterAt(x - 1, y),
                        soundings.waterAt(x - 1, y - 1),
                        soundings.waterAt(x, y - 1))
                .map(water -> water < 0 ? -1 : Math.max(-1, nodeOf.applyAsInt(water)))
                .distinct()
                .toArray();
        if (Arrays.stream(round).anyMatch(node -> node < 0)) {
            return;
        }
        if (round.length == 3) {
            triangle(round);
        } else if (round.length == 4) {
            // The shorter diagonal; on a plain lattice they take turns, so that neither way is favoured.
            double tilt =
                    (x / Integer.lowestOneBit(x | y | Squares.ROOT) + y / Integer.lowestOneBit(x | y | Squares.ROOT))
                                            % 2
                                    == 0
                            ? 0.99
                            : 1.01;

            int k = tilt * distance(round[0], round[2]) < distance(round[1], round[3]) ? 0 : 1;
            triangle(new int[] {round[k], round[k + 1], round[k + 2]});
            triangle(new int[] {round[k + 2], round[(k + 3) % 4], round[k]});
        }
    }

    private double east(int from, int to, double y) {
        return squares.eastOf(nodes.get(to).x(), nodes.get(from).x()) * squares.eastStep(y);
    }

    private double north(int from, int to) {
        return (nodes.get(to).y() - nodes.get(from).y()) * squares.northStep();
    }

    private double distance(int from, int to) {
        return Math.hypot(east(from, to, (nodes.get(from).y() + nodes.get(to).y()) / 2), north(from, to));
    }

    private void triangle(int[] corners) {
        double[] x = new double[3];
        double[] y = new double[3];
        Arrays.setAll(
                x,
                k -> nodes.get(corners[0]).x()
                        + squares.eastOf(
                                nodes.get(corners[k]).x(), nodes.get(corners[0]).x()));
        Arrays.setAll(y, k -> nodes.get(corners[k]).y());
        double steps = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
        double longest = IntStream.range(0, 3)
                .mapToDouble(k -> Math.hypot(x[k] - x[(k + 1) % 3], y[k] - y[(k + 1) % 3]))
                .max()
                .orElseThrow();
        int wet = 0;
        double depth = 0;
        for (int j = 0; j < ROWS; j++) {
            for (int i = 0; i + j < ROWS; i++) {
                double a = (i + 1 / 3.0) / ROWS;
                double b = (j + 1 / 3.0) / ROWS;
                double sounding = soundings.depthAt((int) (x[0] + a * (x[1] - x[0]) + b * (x[2] - x[0])), (int)
                        (y[0] + a * (y[1] - y[0]) + b * (y[2] - y[0])));
                wet += Double.isNaN(sounding) ? 0 : 1;
                depth += Double.isNaN(sounding) ? 0 : Math.max(BlockSurvey.LEAST_DEPTH, sounding);
            }
        }
        double share = 2.0 * wet / (ROWS * (ROWS + 1));
        if (steps < THINNEST * longest * longest || share < LEAST_WET) {
            return;
        }
        double middle = (y[0] + y[1] + y[2]) / 3;
        double[] east = new double[3];
        double[] north = new double[3];
        Arrays.setAll(east, k -> (y[(k + 1) % 3] - y[(k + 2) % 3]) / (steps * squares.eastStep(middle)));
        Arrays.setAll(north, k -> (x[(k + 2) % 3] - x[(k + 1) % 3]) / (steps * squares.northStep()));
        double area = steps / 2 * squares.eastStep(middle) * squares.northStep();
        double lon = squares.lon((x[0] + x[1] + x[2]) / 3);
        add(new Element(
                corners,
                east,
                north,
                share * area,
                Math.sqrt(area),
                share,
                depth / wet,
                bathymetry.cell(lon, squares.lat(middle)),
                bathymetry.isAssumed(lon, squares.lat(middle)),
                squares.lat(middle)));
    }

    /** Adds a triangle, unless land stands in the way of one of its sides. */
    private void add(Element triangle) {
        int[] corners = triangle.nodes();
        int[] sides = new int[3];
        double[] shares = new double[3];
        for (int k = 0; k < 3; k++) {
            sides[k] = linkOf.getOrDefault(pair(corners[k], corners[(k + 1) % 3]), -1);
            shares[k] = sides[k] < 0 ? 0 : leftOf(corners[k], corners[(k + 1) % 3], links.get(sides[k]));
            if (!(shares[k] >= -MISS && shares[k] <= 1 + MISS)) {
                return;
            }
        }
        elements.add(triangle);
        for (int k = 0; k < 3; k++) {
            if (sides[k] >= 0) {
                beside[sides[k]]++;
                covered[sides[k]] += shares[k];
            }
        }
    }

    /** The share of a link's gate that lies left of the line from one node to the other; NaN if the way is crooked. */
    private double leftOf(int from, int to, Link link) {
        Water start = nodes.get(from);
        double[] gate = link.gate();
        double east = east(from, to, start.y());
        double north = north(from, to);
        double[] left = new double[2];
        Arrays.setAll(
                left,
                end -> east * (gate[2 * end + 1] - start.y()) * squares.northStep()
                        - north * squares.eastOf(gate[2 * end], start.x()) * squares.eastStep(start.y()));
        // The gate's width across the line, times the line's length.
        double across = Math.abs(left[0] - left[1]);
        return link.passage().shallowness() * across > CROOKED * (east * east + north * north)
                ? Double.NaN
                : Math.max(left[0], left[1]) / across;
    }

    private Element channel(Link link, double share, boolean alongShore) {
        Passage passage = link.passage();
        double[] gate = link.gate();
        double y = (gate[1] + gate[3]) / 2;
        double lon = squares.lon((gate[0] + gate[2]) / 2);
        double angle = Math.atan2(north(link.from(), link.to()), east(link.from(), link.to(), y));
        double east = Math.cos(angle) / passage.length();
        double north = Math.sin(angle) / passage.length();
        return new Element(
                new int[] {link.from(), link.to()},
                new double[] {-east, east},
                new double[] {-north, north},
                share * passage.width() * passage.length(),
                passage.span(),
                alongShore ? LEAST_WET : Math.min(LEAST_WET, passage.width() / passage.span()),
                passage.depth(),
                bathymetry.cell(lon, squares.lat(y)),
                link.kind() != Link.Kind.SOUNDED || bathymetry.isAssumed(lon, squares.lat(y)),
                squares.lat(y));
    }
}
