package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * The linear shallow-water equations of one wave on a mesh, as A Z = b.
 *
 * <p>With transport U = (U, V), depth H, Coriolis parameter f, friction k, frequency w, {@link Loading} b and equilibrium
 * tide E:
 *
 * <pre>
 *   (k - i w) U - f V = Fx        F = -g H (b grad Z - grad E)
 *   (k - i w) V + f U = Fy
 *   -i w Z + div U = 0
 * </pre>
 *
 * <p>The first two give U = -G (b grad Z - grad E) for a matrix G in each element, the conductance. Galerkin's method with
 * linear functions p turns the third into -i w (Z, p) - (U, grad p) = 0 at each node, which lets nothing through a
 * coast. The mass matrix is the mean of the consistent and the lumped one, whose errors of phase speed cancel. In a
 * channel the banks take up the Coriolis force.
 */
final class WaveEquation {
    static final double GRAVITY = 9.81;

    /** Radians a second. */
    private static final double EARTH_RATE = 7.292115e-5;

    private final Mesh mesh;
    private final Complex storage;

    /** For each element, the transports that a unit slope to the east, and one to the north, would drive uphill. */
    private final double[] conductance;

    private final double[] loading;
    private final Forcing forcing;

    /** What drives a wave: a potential at the nodes, as a height, and a transport in the elements. */
    record Forcing(double[] potential, double[] transport) {
        static Forcing none(Mesh mesh) {
            return new Forcing(
                    new double[2 * mesh.nodes()], new double[4 * mesh.elements().size()]);
        }
    }

    private WaveEquation(Mesh mesh, Complex storage, double[] conductance, double[] loading, Forcing forcing) {
        this.mesh = mesh;
        this.storage = storage;
        this.conductance = conductance;
        this.loading = loading;
        this.forcing = forcing;
    }

    /** Takes each element's depth, and its rate of friction per second. */
    static WaveEquation of(Mesh mesh, double frequency, double[] depth, double[] friction, Forcing forcing) {
        double[] conductance = new double[8 * friction.length];
        for (int e = 0; e < friction.length; e++) {
            Element element = mesh.elements().get(e);
            double coriolis = element.isChannel() ? 0 : 2 * EARTH_RATE * Math.sin(Math.toRadians(element.lat()));
            Complex inertia = new Complex(friction[e], -frequency);
            Complex scale = inertia.times(inertia)
                    .plus(new Complex(coriolis * coriolis, 0))
                    .inverse()
                    .times(GRAVITY * depth[e]);
            new Flow(scale.times(inertia), scale.times(-coriolis)).addTo(conductance, 2 * e);
            new Flow(scale.times(coriolis), scale.times(inertia)).addTo(conductance, 2 * e + 1);
        }
        double[] loading = new double[depth.length];
        Arrays.setAll(loading, e -> Loading.factor(frequency, depth[e]));
        return new WaveEquation(mesh, new Complex(0, -frequency), conductance, loading, forcing);
    }

    /**
     * For a long-period wave, which is near equilibrium or is raised by the weather: (1 - L^2 div grad) Z is only its
     * error, plus the curvature of the equilibrium tide. That makes the fit a smoothing spline which stops at coasts.
     */
    static WaveEquation smooth(Mesh mesh, double length, Forcing forcing) {
        double[] conductance = new double[8 * mesh.elements().size()];
        for (int e = 0; e < conductance.length; e += 8) {
            conductance[e] = length * length;
            conductance[e + 6] = length * length;
        }
        double[] loading = new double[mesh.elements().size()];
        Arrays.fill(loading, Loading.OCEAN);
        return new WaveEquation(mesh, new Complex(1, 0), conductance, loading, forcing);
    }

    /** These equations with the depths and friction that another wave's fit implies. */
    WaveEquation corrected(TransportCorrection correction) {
        double[] changed = conductance.clone();
        for (int column = 0; column < conductance.length / 4; column++) {
            Flow.at(correction.change(), column / 2)
                    .times(Flow.at(correction.pattern(), column / 2).dot(Flow.at(conductance, column)))
                    .addTo(changed, column);
        }
        return new WaveEquation(mesh, storage, changed, loading, forcing);
    }

    /** The complex element of A for each link of the mesh's graph, with no flow across any boundary. */
    double[] matrix() {
        double[] matrix = new double[2 * mesh.graph().neighbours().length];
        for (int node = 0; node < mesh.nodes(); node++) {
            storage.times(mesh.area(node)).addTo(matrix, mesh.graph().link(node, node));
        }
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            int corners = element.nodes().length;
            double shared = element.area();
            for (int node : element.nodes()) {
                shared = Math.min(shared, mesh.area(node));
            }
            shared /= element.isChannel() ? 12 : 24;
            for (int j = 0; j < corners; j++) {
                double east = loading[e] * element.area() * element.east()[j];
                double north = loading[e] * element.area() * element.north()[j];
                double uRe = conductance[8 * e] * east + conductance[8 * e + 4] * north;
                double uIm = conductance[8 * e + 1] * east + conductance[8 * e + 5] * north;
                double vRe = conductance[8 * e + 2] * east + conductance[8 * e + 6] * north;
                double vIm = conductance[8 * e + 3] * east + conductance[8 * e + 7] * north;
                for (int i = 0; i < corners; i++) {
                    int link = 2 * mesh.link(e, i, j);
                    double mass = shared * (i == j ? 1 - corners : 1);
                    matrix[link] += storage.re() * mass + element.east()[i] * uRe + element.north()[i] * vRe;
                    matrix[link + 1] += storage.im() * mass + element.east()[i] * uIm + element.north()[i] * vIm;
                }
            }
        }
        return matrix;
    }

    /** The vector b. */
    double[] rightSide() {
        double[] side = new double[2 * mesh.nodes()];
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            drive(e, Flow.gradient(element, forcing.potential()))
                    .plus(Flow.at(forcing.transport(), e))
                    .addInflow(element, side);
        }
        return side;
    }

    /** The transport in each element, m2/s, that goes with these heights. */
    double[] transports(double[] heights) {
        double[] transports = driven(heights);
        for (int e = 0; e < mesh.elements().size(); e++) {
            drive(e, Flow.gradient(mesh.elements().get(e), forcing.potential()))
                    .plus(Flow.at(forcing.transport(), e))
                    .addTo(transports, e);
        }
        return transports;
    }

    /** The part of it that the heights' own slopes drive. */
    double[] driven(double[] heights) {
        double[] transports = new double[forcing.transport().length];
        for (int e = 0; e < mesh.elements().size(); e++) {
            drive(e, Flow.gradient(mesh.elements().get(e), heights).times(-loading[e]))
                    .addTo(transports, e);
        }
        return transports;
    }

    /** The adjoint of {@link #driven}: from weights on the transports to weights on the heights. */
    double[] driving(double[] weights) {
        double[] heights = new double[2 * mesh.nodes()];
        for (int e = 0; e < mesh.elements().size(); e++) {
            Element element = mesh.elements().get(e);
            Flow own = Flow.at(weights, e).times(-loading[e] / element.area());
            new Flow(
                            Flow.at(conductance, 2 * e).conjugate().dot(own),
                            Flow.at(conductance, 2 * e + 1).conjugate().dot(own))
                    .addInflow(element, heights);
        }
        return heights;
    }

    private Flow drive(int e, Flow slope) {
        return Flow.at(conductance, 2 * e)
                .times(slope.east())
                .plus(Flow.at(conductance, 2 * e + 1).times(slope.north()));
    }
}
