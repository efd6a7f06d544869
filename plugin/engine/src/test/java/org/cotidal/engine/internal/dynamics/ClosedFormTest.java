package org.cotidal.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.MeshBuilder;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;

/** The equations alone, with no observation and the true tide on the open boundary, against exact solutions. */
class ClosedFormTest {
    /** A quarter of a wavelength long, so that only friction bounds the tide at its head. */
    private static final Channel RESONANT = new Channel(10, 1.35, 20, 3e-5);

    @Test
    void aResonantChannelWithFriction() {
        BiFunction<Double, Double, Complex> exact = (lon, lat) -> RESONANT.tide(lon);
        double[] errors = IntStream.of(60, 240, 15_360)
                .mapToDouble(nodes -> error(
                        Box.of(10, -0.25, 11.5, 0.25), RESONANT.bathymetry(10), RESONANT.friction(), exact, nodes))
                .toArray();

        assertThat(Math.sqrt(RESONANT.tide(11.35).norm())).isGreaterThan(5);
        assertConverges(errors, 0.005);
    }

    /** It runs east with the coast on its right, and falls off to the north as exp(-f y / c). */
    @Test
    void aKelvinWave() {
        double depth = 10;
        double speed = Math.sqrt(Loading.factor(Channel.FREQUENCY, depth) * WaveEquation.GRAVITY * depth);
        BiFunction<Double, Double, Complex> exact = (lon, lat) -> {
            double coriolis = 2 * 7.292115e-5 * Math.sin(Math.toRadians((50 + lat) / 2));
            double lag = Channel.FREQUENCY / speed * lon * Sphere.DEGREE * Math.cos(Math.toRadians(50.2));
            return new Complex(Math.cos(lag), Math.sin(lag))
                    .times(Math.exp(-coriolis / speed * (lat - 50) * Sphere.DEGREE));
        };
        Bathymetry coast = new MadeSea((lon, lat) -> lat > 50 ? depth : Double.NaN, 10);

        double[] errors = IntStream.of(20, 160, 2560)
                .mapToDouble(nodes -> error(Box.of(0, 49.93, 4, 50.5), coast, 0, exact, nodes))
                .toArray();

        // On a sphere this solution is itself only good to a few thousandths, as the parallels shorten northwards.
        assertConverges(errors, 0.005);
    }

    private static void assertConverges(double[] errors, double last) {
        assertThat(errors[1]).as(Arrays.toString(errors)).isLessThan(errors[0]);
        assertThat(errors[2])
                .as(Arrays.toString(errors))
                .isLessThan(errors[1] / 2)
                .isLessThan(last);
    }

    /** The RMS error over the sea, as a share of the tide's RMS. */
    private static double error(
            Box box, Bathymetry bathymetry, double friction, BiFunction<Double, Double, Complex> exact, int nodes) {
        Mesh mesh =
                MeshBuilder.build(box, bathymetry, 20_000 / Math.sqrt(nodes), nodes, (lon, lat) -> 1, Progress.NONE);
        double[] truth = new double[2 * mesh.nodes()];
        IntStream.range(0, mesh.nodes())
                .forEach(node -> exact.apply(mesh.lon(node), mesh.lat(node)).addTo(truth, node));
        double[] solved = solve(mesh, box, friction, truth);
        double squares = 0;
        double total = 0;
        for (int node = 0; node < mesh.nodes(); node++) {
            squares += mesh.area(node)
                    * Complex.at(truth, node)
                            .times(-1)
                            .plus(Complex.at(solved, node))
                            .norm();
            total += mesh.area(node) * Complex.at(truth, node).norm();
        }
        return Math.sqrt(squares / total);
    }

    private static double[] solve(Mesh mesh, Box box, double friction, double[] truth) {
        double[] depths = mesh.elements().stream().mapToDouble(Element::depth).toArray();
        OpenBoundary boundary = new OpenBoundary(mesh, Channel.FREQUENCY);
        double[] matrix = boundary.replaceRows(WaveEquation.of(
                        mesh,
                        Channel.FREQUENCY,
                        depths,
                        filled(depths.length, friction),
                        WaveEquation.Forcing.none(mesh))
                .matrix());
        double[] side = new double[truth.length];
        Graph graph = mesh.graph();
        for (int node = 0; node < mesh.nodes(); node++) {
            for (int link = graph.start()[node]; boundary.holds(node) && link < graph.start()[node + 1]; link++) {
                Complex.at(matrix, link)
                        .times(Complex.at(truth, graph.neighbours()[link]))
                        .addTo(side, node);
            }
        }
        Network nothing = new Network(List.of());
        Unknowns unknowns = new Unknowns(mesh, box, nothing, i -> Optional.empty());
        Inversion inversion = new Inversion(unknowns);
        double[] volumes = IntStream.range(0, mesh.nodes())
                .mapToDouble(node -> boundary.holds(node) ? 1e-6 : 1)
                .toArray();
        // With nothing observed, the sizes of the errors do not change the solution.
        Variances exact = new Variances(
                filled(depths.length, 1),
                volumes,
                filled(unknowns.sharedErrors(), 1e-24),
                new Noise(nothing, new double[0]));
        return inversion
                .solve(matrix, boundary, exact, List.of(inversion.side(side, new double[0])), Progress.NONE)
                .get(0)
                .heights();
    }

    private static double[] filled(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }
}
