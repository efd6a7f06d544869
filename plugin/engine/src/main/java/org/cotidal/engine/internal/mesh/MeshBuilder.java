package org.cotidal.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.internal.mesh.Triangulation.Triangle;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.DisjointSets;
import org.cotidal.engine.sphere.Box;

/**
 * Makes a {@link Mesh}. Triangles share a node only where the sea runs from one to the other, so a vertex on a spit or
 * an isthmus becomes a node for each shore.
 */
public final class MeshBuilder {
    private static final int CHUNK = 2048;

    private final Triangulation triangulation;
    private final VertexGrid grid;
    private final List<Optional<WetPart>> wet;

    /** Corner k of triangle t is item 3t + k. */
    private final DisjointSets corners;

    private MeshBuilder(Triangulation triangulation, Bathymetry bathymetry, Progress progress) {
        this.triangulation = triangulation;
        grid = triangulation.grid();
        List<Triangle> all = triangulation.triangles();
        wet = Workers.map(
                        (all.size() + CHUNK - 1) / CHUNK,
                        progress,
                        "Meshing the sea",
                        chunk -> all.subList(chunk * CHUNK, Math.min(all.size(), (chunk + 1) * CHUNK)).stream()
                                .map(triangle -> WetPart.of(triangle, grid, bathymetry))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
        corners = new DisjointSets(3 * all.size());
    }

    /**
     * Meshes the sea in a box.
     *
     * @param finest metres: about the shortest side that a triangle may have; the longest is 32 times that
     * @param nodes about how many are wanted
     * @param interest how much detail is wanted at a longitude and latitude, from 0 to 1
     */
    public static Mesh build(
            Box box,
            Bathymetry bathymetry,
            double finest,
            int nodes,
            DoubleBinaryOperator interest,
            Progress progress) {
        VertexGrid grid = VertexGrid.over(box, finest);
        BitSet vertices = Refinement.vertices(grid, bathymetry, interest, nodes, progress);
        MeshBuilder builder = new MeshBuilder(new Triangulation(grid, vertices), bathymetry, progress);
        builder.joinCorners();
        return builder.mesh();
    }

    private void joinCorners() {
        Map<Long, Integer> unmatched = new HashMap<>();
        for (int t = 0; t < wet.size(); t++) {
            for (int side = 0; wet.get(t).isPresent() && side < 3; side++) {
                long from = key(t, side + 1);
                long to = key(t, side + 2);
                // The neighbour goes along the same side the other way.
                Integer other = unmatched.remove(to * Integer.MAX_VALUE + from);
                if (other == null) {
                    unmatched.put(from * Integer.MAX_VALUE + to, 3 * t + side);
                } else if (wet.get(t)
                        .orElseThrow()
                        .meets(side, wet.get(other / 3).orElseThrow(), other % 3)) {
                    corners.join(3 * t + (side + 1) % 3, other / 3 * 3 + (other + 2) % 3);
                    corners.join(3 * t + (side + 2) % 3, other / 3 * 3 + (other + 1) % 3);
                }
            }
        }
    }

    private int key(int t, int corner) {
        Triangle triangle = triangulation.triangles().get(t);
        return grid.key(triangle.x()[corner % 3], triangle.y()[corner % 3]);
    }

    private Mesh mesh() {
        int[] nodeOf = new int[3 * wet.size()];
        int[] keys = new int[nodeOf.length];
        int nodes = 0;
        int[] elementOf = new int[wet.size()];
        List<Element> elements = new ArrayList<>();
        List<Mesh.OpenSide> open = new ArrayList<>();
        for (int t = 0; t < wet.size(); t++) {
            elementOf[t] = wet.get(t).isPresent() ? elements.size() : -1;
            if (wet.get(t).isEmpty()) {
                continue;
            }
            for (int corner = 3 * t; corner < 3 * t + 3; corner++) {
                if (corners.leader(corner) == corner) {
                    keys[nodes] = key(t, corner);
                    nodeOf[corner] = nodes++;
                }
                nodeOf[corner] = nodeOf[corners.leader(corner)];
            }
            Triangle triangle = triangulation.triangles().get(t);
            Element element = element(triangle, wet.get(t).orElseThrow(), Arrays.copyOfRange(nodeOf, 3 * t, 3 * t + 3));
            elements.add(element);
            addOpenSides(triangle, wet.get(t).orElseThrow(), element, open);
        }
        return new Mesh(triangulation, elementOf, elements, Arrays.copyOf(keys, nodes), open);
    }

    private Element element(Triangle triangle, WetPart part, int[] nodes) {
        int[] x = triangle.x();
        int[] y = triangle.y();
        double middle = (y[0] + y[1] + y[2]) / 3.0;
        double eastStep = grid.eastStep(middle);
        double[] east = new double[3];
        double[] north = new double[3];
        for (int k = 0; k < 3; k++) {
            east[k] = (y[(k + 1) % 3] - y[(k + 2) % 3]) / (triangle.twiceArea() * eastStep);
            north[k] = (x[(k + 2) % 3] - x[(k + 1) % 3]) / (triangle.twiceArea() * grid.northStep());
        }
        double area = part.share() * triangle.twiceArea() / 2 * eastStep * grid.northStep();
        return new Element(
                nodes,
                east,
                north,
                area,
                part.share(),
                part.depth(),
                part.cell(),
                grid.lon((x[0] + x[1] + x[2]) / 3.0),
                grid.lat(middle));
    }

    private void addOpenSides(Triangle triangle, WetPart part, Element element, List<Mesh.OpenSide> open) {
        int[] x = triangle.x();
        int[] y = triangle.y();
        for (int side = 0; side < 3; side++) {
            int a = (side + 1) % 3;
            int b = (side + 2) % 3;
            boolean onEdge = (y[a] == y[b] && y[a] % grid.height() == 0)
                    || (!grid.wraps() && x[a] == x[b] && x[a] % grid.width() == 0);
            if (onEdge && part.sides()[side] != 0) {
                double length = Math.abs(x[a] - x[b]) * grid.eastStep(y[a]) + Math.abs(y[a] - y[b]) * grid.northStep();
                open.add(new Mesh.OpenSide(element.nodes()[a], element.nodes()[b], length, part.depth()));
            }
        }
    }
}
