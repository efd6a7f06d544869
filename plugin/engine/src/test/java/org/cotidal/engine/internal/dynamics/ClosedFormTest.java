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
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.Meshes;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.internal.sea.MadeSea;
import org.cotidal.engine.internal.sparse.Graph;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Sphere;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The equations alone, with no observation and the true tide on the open boundary, against exact solutions. */
class ClosedFormTest {
    /** A quarter of a wavelength long, so that only friction bounds the tide at its head. */
    private static final Channel RESONANT = new Channel(10, 1.35, 20, 3e-5);

    private static final double SHELF = 10;
    private static final Bathymetry COAST = new MadeSea((lon, lat) -> lat > 50 ? SHELF : Double.NaN, 10, 100);
    private static final Box OFF_THE_COAST = Box.of(0, 49.93, 4, 50.5);
    private static final double KELVIN_SPEED =
            Math.sqrt(Loading.factor(Channel.FREQUENCY, SHELF) * WaveEquation.GRAVITY * SHELF);

    @Test
    void aResonantChannelWithFriction() {
        BiFunction<Double, Double, Complex> exact = (lon, lat) -> RESONANT.tide(lon);
        double[] errors = IntStream.of(60, 240, 3840)
                .mapToDouble(nodes -> error(
                        Box.of(10, -0.25, 11.5, 0.25), RESONANT.bathymetry(10), RESONANT.friction(), exact, nodes))
                .toArray();

        assertThat(Math.sqrt(RESONANT.tide(11.35).norm())).isGreaterThan(5);
        assertThat(errors[1]).as("with half the spacing").isLessThan(errors[0] / 4);
        // The head is sounded to 100 m in 150 km, and the resonance makes five times as much of that.
        assertThat(Math.max(errors[1], errors[2])).isLessThan(5 * 100 / 150_000.0);
    }

    /** It runs east with the coast on its right, and falls off to the north as exp(-f y / c). */
    private static Complex kelvin(double lon, double lat) {
        double coriolis = 2 * 7.292115e-5 * Math.sin(Math.toRadians((50 + lat) / 2));
        double lag = Channel.FREQUENCY / KELVIN_SPEED * lon * Sphere.DEGREE * Math.cos(Math.toRadians(50.2));
        return new Complex(Math.cos(lag), Math.sin(lag))
                .times(Math.exp(-coriolis / KELVIN_SPEED * (lat - 50) * Sphere.DEGREE));
    }

    @Test
    void aKelvinWave() {
        double[] errors = IntStream.of(20, 120, 640)
                .mapToDouble(nodes -> error(OFF_THE_COAST, COAST, 0, ClosedFormTest::kelvin, nodes))
                .toArray();

        // On a sphere this solution is itself only good to a few thousandths, as the parallels shorten northwards.
        assertConverges(errors, 0.005);
    }

    /** Its current is c Z / H along the coast, and none across. */
    @Test
    void aKelvinWavesCurrent() {
        Mesh mesh = Meshes.around(0.01, 50.2, OFF_THE_COAST, COAST, 2000);
        double[] heights = solve(mesh, OFF_THE_COAST, 0, at(mesh, ClosedFormTest::kelvin));
        double[] velocities = new Velocities(mesh, filled(mesh.elements().size(), SHELF))
                .of(equation(mesh, 0).transports(heights));

        for (double lat : new double[] {50.1, 50.2, 50.3}) {
            Location place = mesh.waters().locate(2, lat).orElseThrow();
            Complex exact = kelvin(2, lat).times(KELVIN_SPEED / SHELF);
            Complex east = new Complex(place.value(velocities, 4, 0), place.value(velocities, 4, 1));
            double north = Math.hypot(place.value(velocities, 4, 2), place.value(velocities, 4, 3));
            // The formula is good to 0.005 near the middle parallel, and rotation magnifies that 2.7 times in a
            // current.
            assertThat(distance(east, exact)).isLessThan(0.015);
            assertThat(north).isLessThan(0.015 * Math.sqrt(exact.norm()));
        }
    }

    @Test
    void aChannelsTransportFillsTheWaterBeyond() {
        Box box = Box.of(10, -0.25, 11.5, 0.25);
        Mesh mesh = Meshes.around(10.5, 0, box, RESONANT.bathymetry(10), 2000);
        double[] heights = solve(mesh, box, RESONANT.friction(), at(mesh, (lon, lat) -> RESONANT.tide(lon)));
        double[] transports = equation(mesh, RESONANT.friction()).transports(heights);
        double[] lons = mesh.inElements(
                IntStream.range(0, mesh.nodes()).mapToDouble(mesh::lon).toArray());
        double[] errors = IntStream.range(0, lons.length)
                .filter(e -> lons[e] < 11.1 && !mesh.elements().get(e).isChannel())
                .mapToDouble(e -> distance(Flow.at(transports, e).east(), RESONANT.transport(lons[e])))
                .toArray();

        // A triangle has one transport, which stands for that within half its size of its centre.
        assertThat(Arrays.stream(errors).average().orElseThrow()).isLessThan(0.02);
    }

    /**
     * A lagoon of area A behind an inlet of length L, width W and depth H is Helmholtz's resonator: its tide is the sea's over
     * 1 - w (w + i k) L A / (g W H), and the inlet carries -i w A times that. The inlet here is 220 m wide and 5.5 km long, and
     * the sea and lagoon are so deep that the fall in them is under a hundredth of that in the inlet.
     */
    @ParameterizedTest
    @ValueSource(ints = {60, 250, 4000})
    void aLagoonBehindAnInletNarrowerThanTheBlocks(int nodes) {
        double friction = 1e-3;
        Bathymetry coast = new MadeSea(
                (lon, lat) -> lon < 0.21 || (lon > 0.26 && lon < 0.36 && Math.abs(lat - 0.02) < 0.05)
                        ? 3000
                        : lon < 0.3 && Math.abs(lat - 0.013) < 0.001 ? 4 : Double.NaN,
                10,
                25);
        Box box = Box.of(0, -0.2, 0.4, 0.2);
        double area = Math.pow(0.1 * Sphere.DEGREE, 2);
        double stiffness = Channel.FREQUENCY
                * 0.05
                / 0.002
                * area
                / (Loading.factor(Channel.FREQUENCY, 4) * WaveEquation.GRAVITY * 4);
        Complex inside = new Complex(1 - stiffness * Channel.FREQUENCY, -stiffness * friction).inverse();

        Mesh mesh = Meshes.around(0.1, 0, box, coast, nodes);
        double[] heights = solve(mesh, box, friction, at(mesh, (lon, lat) -> new Complex(1, 0)));
        BiFunction<Double, Double, Complex> tide = (lon, lat) -> {
            Location place = mesh.waters().locate(lon, lat).orElseThrow();
            return new Complex(place.value(heights, 2, 0), place.value(heights, 2, 1));
        };
        double[] transports = equation(mesh, friction).transports(heights);
        Complex discharge = Complex.ZERO;
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            double[] inflow = new double[heights.length];
            Flow.at(transports, e).addInflow(element, inflow);
            for (int node : element.nodes()) {
                discharge = discharge.plus(mesh.lon(node) > 0.24 ? Complex.at(inflow, node) : Complex.ZERO);
            }
        }

        assertThat(Math.sqrt(inside.norm())).isBetween(0.05, 0.2);
        // The inlet is sounded in cells of an eighth of its width, so its section may be out by that much.
        assertThat(distance(tide.apply(0.33, 0.04), inside)).isLessThan(0.125);
        assertThat(distance(discharge, tide.apply(0.33, 0.04).times(new Complex(0, -Channel.FREQUENCY * area))))
                .isLessThan(0.03);
        assertThat(distance(tide.apply(0.205, 0.04), new Complex(1, 0)))
                .as("the sea beside the inlet")
                .isLessThan(0.01);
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
        Mesh mesh = Meshes.around(box.west() + 0.01, (box.south() + box.north()) / 2, box, bathymetry, nodes);
        double[] truth = at(mesh, exact);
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

    private static double[] at(Mesh mesh, BiFunction<Double, Double, Complex> field) {
        double[] values = new double[2 * mesh.nodes()];
        IntStream.range(0, mesh.nodes())
                .forEach(node -> field.apply(mesh.lon(node), mesh.lat(node)).addTo(values, node));
        return values;
    }

    private static WaveEquation equation(Mesh mesh, double friction) {
        double[] depths = mesh.elements().stream().mapToDouble(Element::depth).toArray();
        return WaveEquation.of(
                mesh, Channel.FREQUENCY, depths, filled(depths.length, friction), WaveEquation.Forcing.none(mesh));
    }

    private static double distance(Complex found, Complex exact) {
        return Math.sqrt(found.plus(exact.times(-1)).norm() / exact.norm());
    }

    private static double[] solve(Mesh mesh, Box box, double friction, double[] truth) {
        OpenBoundary boundary = new OpenBoundary(mesh, Channel.FREQUENCY);
        double[] matrix = boundary.replaceRows(equation(mesh, friction).matrix(), true);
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
                filled(mesh.elements().size(), 1),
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
