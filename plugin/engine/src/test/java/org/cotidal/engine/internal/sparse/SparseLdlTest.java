package org.cotidal.engine.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
    /** A grid with holes and two unknowns a vertex, as a mesh gives, against EJML's dense solver on the real form. */
    @Property(tries = 25, seed = "20")
    void solvesAsADenseSolverDoes(
            @ForAll @IntRange(min = 1, max = 9) int columns,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 5) int sides,
            @ForAll long seed) {
        compare(columns, rows, sides, seed, List.of());
    }

    @Test
    void soItDoesWithLargeFronts() {
        compare(
                13,
                11,
                2,
                1,
                List.of(
                        IntStream.range(0, 91).toArray(),
                        IntStream.range(60, 143).toArray()));
    }

    /** The groups of vertices in {@code padding} are linked in the pattern, by zeros. */
    private static void compare(int columns, int rows, int sides, long seed, List<int[]> padding) {
        Random random = new Random(seed);
        int vertices = columns * rows;
        List<int[]> links = new ArrayList<>();
        for (int v = 0; v < vertices; v++) {
            for (int other :
                    new int[] {v, v % columns + 1 < columns ? v + 1 : v, v + columns < vertices ? v + columns : v}) {
                if (other == v || random.nextInt(5) > 0) {
                    links.add(new int[] {v, other});
                }
            }
        }
        HermitianMatrix matrix = new HermitianMatrix(tree(
                vertices,
                columns,
                Stream.concat(links.stream(), padding.stream()).toList()));
        DMatrixRMaj dense = new DMatrixRMaj(4 * vertices, 4 * vertices);
        for (int[] link : links) {
            add(matrix, dense, link[0], vertices + link[1], random.nextGaussian(), random.nextGaussian());
            // Each block's diagonal outweighs its few other elements, which makes it definite.
            double size = link[0] == link[1] ? 4 : 0.5 * random.nextDouble();
            add(matrix, dense, link[0], link[1], -size, link[0] == link[1] ? 0 : 0.3);
            add(matrix, dense, vertices + link[0], vertices + link[1], size, 0);
        }
        List<double[]> given = Stream.generate(
                        () -> random.doubles(4L * vertices).toArray())
                .limit(sides)
                .toList();
        List<double[]> solved = given.stream().map(double[]::clone).toList();

        SparseLdl factor = new SparseLdl(matrix.tree());
        factor.factor(matrix, Progress.NONE);
        factor.factor(matrix, Progress.NONE);
        factor.solve(solved, Progress.NONE);

        for (int s = 0; s < sides; s++) {
            DMatrixRMaj expected = new DMatrixRMaj(4 * vertices, 1);
            CommonOps_DDRM.solve(dense, new DMatrixRMaj(given.get(s)), expected);
            assertThat(solved.get(s)).containsExactly(expected.data, within(1e-10));
        }
        double[] work = new double[4 * vertices];
        for (int[] link : List.of(links.get(0), links.get(links.size() / 2))) {
            DMatrixRMaj row = new DMatrixRMaj(4 * vertices, 1);
            row.add(2 * (vertices + link[0]), 0, 0.3);
            row.add(2 * (vertices + link[1]), 0, 0.7);
            DMatrixRMaj image = new DMatrixRMaj(4 * vertices, 1);
            CommonOps_DDRM.solve(dense, row, image);
            assertThat(factor.quadratic(
                            new int[] {vertices + link[0], vertices + link[1]}, new double[] {0.3, 0.7}, work))
                    .isCloseTo(CommonOps_DDRM.dot(row, image), within(1e-10));
        }
    }

    @Test
    void aGridsFactorGrowsLittleFasterThanTheGrid() {
        // George's bound is n log n, so four times the vertices take about five times the memory. A band would take
        // eight.
        assertThat(grid(128).bytes() / grid(64).bytes()).isBetween(4.0, 5.5);
    }

    private static FrontTree grid(int side) {
        List<int[]> links = IntStream.range(0, side * (side - 1))
                .filter(v -> v % side + 1 < side)
                .mapToObj(v -> new int[] {v, v + 1, v + side})
                .toList();
        return tree(side * side, side, links);
    }

    private static FrontTree tree(int vertices, int columns, List<int[]> links) {
        NestedDissection dissection = new NestedDissection(
                Graph.ofCliques(vertices, links),
                IntStream.range(0, vertices).map(v -> v % columns).toArray(),
                IntStream.range(0, vertices).map(v -> v / columns).toArray());
        List<int[]> cliques = links.stream()
                .map(link -> IntStream.of(link)
                        .flatMap(v -> IntStream.of(v, vertices + v))
                        .toArray())
                .toList();
        int[] fronts = IntStream.range(0, 2 * vertices)
                .map(unknown -> dissection.frontOf(unknown % vertices))
                .toArray();
        return new FrontTree(Graph.ofCliques(2 * vertices, cliques), vertices, fronts, dissection.parents());
    }

    private static void add(HermitianMatrix matrix, DMatrixRMaj dense, int i, int j, double re, double im) {
        matrix.add(i, j, re, im);
        addBlock(dense, i, j, re, im);
        if (i != j) {
            addBlock(dense, j, i, re, -im);
        }
    }

    private static void addBlock(DMatrixRMaj dense, int i, int j, double re, double im) {
        dense.add(2 * i, 2 * j, re);
        dense.add(2 * i, 2 * j + 1, -im);
        dense.add(2 * i + 1, 2 * j, im);
        dense.add(2 * i + 1, 2 * j + 1, re);
    }
}
