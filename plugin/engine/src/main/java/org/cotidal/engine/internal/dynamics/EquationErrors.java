package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.internal.dynamics.Inversion.Solution;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * How wrong one wave's equations may be: a sum of independent kinds of error, each with a shape and a {@link Scale}.
 *
 * <p>The sizes below only start the estimate, and hold it where observations are few. An error is independent from
 * element to element, so its variance falls with the element's size as if it were shared over {@link #SHARED_CELLS}
 * cells of the depths.
 */
final class EquationErrors {
    /** Of the transport, anywhere: the mesh's own error, and drag that the equations lack. */
    private static final double TRANSPORT = 0.1;

    /** Metres: the error of a shallow depth in coarse cells. */
    private static final double DEPTH = 12;

    /** Of the friction. */
    private static final double FRICTION = 0.8;

    /** Of the transport, for unit {@link Hydraulics#roughness}: slopes shed internal tides, and coasts are misplaced. */
    private static final double ROUGH = 1;

    /** Of the rise and fall, where it is as large as usual and where it is locally large. */
    private static final double VOLUME = 0.25;

    /** Of the rise and fall at the broadest scale, which is about the error of the scalar loading. */
    private static final double BROAD = 0.15;

    /** Metres. In less water than this, errors grow no further, since the equations would say nothing at all. */
    private static final double SHOAL = 20;

    /** The variance of a transport's error levels off at this many times the transport's own. */
    private static final double MOST_RELATIVE = 16;

    private static final double SHARED_CELLS = 4;

    /** Errors of continuity are shared over more: 300 km for the bundled depths. */
    private static final double VOLUME_CELLS = 32.4;

    /** The standard deviations of the logs of the overall scale, and of each kind's against it. */
    private static final double OVERALL_DOUBT = 2;

    private static final double KIND_DOUBT = 1.5;

    /** The same for the open boundary. It is small, as gauges in a bay say little of how rough the tide is outside. */
    private static final double BOUNDARY_DOUBT = 0.4;

    /**
     * Metres. The height along a narrow channel strays as a random walk, by its whole size in this length. Friction and depth
     * alone could not explain an inlet or a bar that the depths lack.
     */
    private static final double NARROW_WALK = 1_000_000;

    /** The same along a channel that is only assumed. */
    private static final double ASSUMED_WALK = 200_000;

    /** Metres: the width at which a channel has half that error. */
    private static final double NARROW = 500;

    /** The share of the sea's width below which a wave without dynamics is rough. */
    private static final double ROUGH_SHARE = 0.1;

    /** A weaker wave's errors start at this share of the main wave's, whose corrections it is given. */
    private static final double LEFT_AFTER_CORRECTION = 0.4;

    /** The kinds, as indices: four in the elements, three at the nodes, and the broad one. Those before the boundary share the overall scale. */
    private static final int ANYWHERE = 0;

    private static final int SHALLOWS = 1;
    private static final int ROUGHNESS = 2;
    private static final int NARROWS = 3;
    private static final int USUAL_VOLUME = 4;
    private static final int LOCAL_VOLUME = 5;
    private static final int BOUNDARY = 6;
    private static final int BROADEST = 7;
    private final Mesh mesh;
    private final Hydraulics hydraulics;
    private final Local local;
    private final Scale[] scales = new Scale[BROADEST + 1];
    private Scale overall = Scale.of(1, OVERALL_DOUBT);

    /**
     * What the errors are proportional to.
     *
     * @param storage the size of the height's factor in the equation of continuity
     * @param usual the mean square of the wave's amplitude, and {@code outer} that beyond the open boundary
     * @param forcing the square of the amplitude of its equilibrium tide
     * @param heights the square of its amplitude at each node
     * @param transports that of its transport in each element; empty for a wave without dynamics
     * @param friction as a share of the wave's frequency
     */
    record Sizes(
            double storage,
            double usual,
            double outer,
            double forcing,
            double[] heights,
            double[] transports,
            double[] friction) {}

    /** Scales that vary from node to node: in open water, and apart from that in narrow channels, lest a lagoon loosen the sea. */
    record Local(ScaleField open, ScaleField narrow) {}

    /** The variances of each kind, and their sums. */
    record Parts(double[][] kinds, double[] transport, double[] volume, double broad) {}

    EquationErrors(Mesh mesh, Hydraulics hydraulics, Local local) {
        this.mesh = mesh;
        this.hydraulics = hydraulics;
        this.local = local;
        Arrays.fill(scales, Scale.of(1, KIND_DOUBT));
        scales[BOUNDARY] = Scale.of(1, BOUNDARY_DOUBT);
    }

    /** Errors that start from these, for a weaker wave. It shares the local scale. */
    EquationErrors forWeakerWave() {
        EquationErrors weaker = new EquationErrors(mesh, hydraulics, local);
        weaker.overall = Scale.of(LEFT_AFTER_CORRECTION * overall.value(), KIND_DOUBT);
        Arrays.setAll(weaker.scales, kind -> Scale.of(kind < BOUNDARY ? scales[kind].value() : 1, 1));
        return weaker;
    }

    private double scale(int kind) {
        return scales[kind].value() * (kind < BOUNDARY ? overall.value() : 1);
    }

    Parts parts(Sizes sizes, OpenBoundary boundary) {
        double[][] kinds = new double[BROADEST][];
        Arrays.setAll(
                kinds, kind -> new double[kind < USUAL_VOLUME ? mesh.elements().size() : mesh.nodes()]);
        double[] transport = transports(sizes, kinds);
        double[] volume = new double[mesh.nodes()];
        double[] depths = mesh.atNodes(hydraulics.depths());
        double[] details = mesh.atNodes(IntStream.range(0, transport.length)
                .mapToDouble(hydraulics::detail)
                .toArray());
        double[] flows = mesh.atNodes(sizes.transports());
        double usual = scale(USUAL_VOLUME) * sizes.usual();
        double localScale = scale(LOCAL_VOLUME);
        for (int node = 0; node < volume.length; node++) {
            if (boundary.holds(node)) {
                volume[node] = scale(BOUNDARY) * boundary.variance(node) * sizes.outer() / 2;
                kinds[BOUNDARY][node] = volume[node];
                continue;
            }
            double area = mesh.area(node);
            double shoaling = flows[node] > 0 ? Math.min(1, depths[node] / (2 * SHOAL)) : 1;
            double shape = square(VOLUME * sizes.storage())
                    / 2
                    * area
                    * VOLUME_CELLS
                    * details[node]
                    * area
                    / mesh.size(node)
                    * shoaling
                    * local.open().at(node);
            // The wave's energy as a height, which unlike the amplitude does not vanish at an amphidrome.
            double energy = sizes.heights()[node] + flows[node] / (WaveEquation.GRAVITY * depths[node]);
            kinds[USUAL_VOLUME][node] = shape * usual;
            kinds[LOCAL_VOLUME][node] = shape * localScale * energy;
            volume[node] =
                    shape * (usual + localScale * energy) + square(boundary.outflow(node)) * sizes.heights()[node] / 4;
        }
        if (sizes.transports().length == 0) {
            roughen(transport, volume, boundary);
        }
        return new Parts(
                kinds,
                transport,
                volume,
                scale(BROADEST) * square(BROAD * sizes.storage()) * (sizes.usual() + sizes.forcing()));
    }

    /**
     * Lets a wave without dynamics be a little rough over short distances. That adds under a per cent to its variance.
     * Without it, the smallest elements would be so stiff that rounding swamped the solution.
     */
    private void roughen(double[] transport, double[] volume, OpenBoundary boundary) {
        double sum = IntStream.range(0, volume.length)
                .filter(node -> !boundary.holds(node))
                .mapToDouble(node -> volume[node])
                .sum();
        Arrays.setAll(
                transport,
                e -> square(ROUGH_SHARE) * sum / mesh.elements().get(e).area());
    }

    private static boolean isNarrow(Element element) {
        return element.isChannel() && element.wet() < 0.5;
    }

    private double[] transports(Sizes sizes, double[][] kinds) {
        double[] sum = new double[mesh.elements().size()];
        double[] scale =
                IntStream.range(0, USUAL_VOLUME).mapToDouble(this::scale).toArray();
        for (int e = 0; e < sizes.transports().length; e++) {
            Element element = mesh.elements().get(e);
            double coarseness = hydraulics.coarseness(e);
            double shallowness =
                    square(coarseness * DEPTH) / (square(hydraulics.depths()[e]) + square(coarseness * SHOAL));
            double friction = square(sizes.friction()[e]);
            double here = (isNarrow(element) ? local.narrow() : local.open()).at(element.nodes()[0]);
            double spread = SHARED_CELLS * hydraulics.detail(e) / element.size() * here;
            double anywhere = spread * scale[ANYWHERE] * square(TRANSPORT);
            double shallows = spread * scale[SHALLOWS] * (shallowness + square(FRICTION) * friction / (1 + friction));
            double rough = spread * scale[ROUGHNESS] * square(ROUGH) * hydraulics.roughness(e);
            // A transport has two complex parts, so each of its four numbers has a quarter of its square.
            double own = sizes.transports()[e] / 4 / (1 + (anywhere + shallows + rough) / MOST_RELATIVE);
            kinds[ANYWHERE][e] = own * anywhere;
            kinds[SHALLOWS][e] = own * shallows;
            kinds[ROUGHNESS][e] = own * rough;
            double walk = isNarrow(element) ? walk(e, sizes) : 0;
            kinds[NARROWS][e] = scale[NARROWS] * here * walk / NARROW_WALK / (1 + square(element.width() / NARROW));
            sum[e] = own * (anywhere + shallows + rough)
                    + kinds[NARROWS][e]
                    + (element.assumed() ? walk / ASSUMED_WALK : 0);
        }
        return sum;
    }

    /** The square of the transport that a fall of the wave's whole height would drive along a channel, times its length. */
    private double walk(int e, Sizes sizes) {
        Element channel = mesh.elements().get(e);
        double conductance =
                WaveEquation.GRAVITY * hydraulics.depths()[e] * channel.width() / channel.area() / sizes.storage();
        double height = Math.max(sizes.heights()[channel.nodes()[0]], sizes.heights()[channel.nodes()[1]]);
        return square(conductance) / (1 + square(sizes.friction()[e])) * height * channel.size();
    }

    /**
     * Moves the scales towards what some solutions show, and returns the energy of the errors that share the overall one.
     *
     * @param broad the energy of the broad errors
     * @param leading whether this wave sets the local scale
     */
    Energy.Total learn(
            Parts parts, OpenBoundary boundary, List<Solution> solutions, Energy.Total broad, boolean leading) {
        Energy nodes = Energy.of(solutions, solution -> Complex.norms(solution.multipliers()));
        Energy elements = Energy.of(solutions, solution -> transportPulls(solution, boundary));
        Energy.Total[] totals = new Energy.Total[scales.length];
        for (int kind = 0; kind < BROADEST; kind++) {
            double[] variances = parts.kinds()[kind];
            totals[kind] = (kind < USUAL_VOLUME ? elements : nodes).total(i -> variances[i]);
        }
        totals[BROADEST] = broad;
        Energy.Total all = Arrays.stream(totals, 0, BOUNDARY).reduce(Energy.Total.NONE, Energy.Total::plus);
        overall = overall.updated(all);
        Arrays.setAll(scales, kind -> scales[kind].updated(kind < BOUNDARY ? totals[kind].beyond(all) : totals[kind]));
        if (leading) {
            Energy narrow = nodes.times(node -> 0);
            Energy open = nodes.times(node -> boundary.holds(node) ? 0 : parts.volume()[node]);
            for (int e = 0; e < parts.transport().length; e++) {
                int node = mesh.elements().get(e).nodes()[0];
                Energy here = isNarrow(mesh.elements().get(e)) ? narrow : open;
                here.found()[node] += parts.transport()[e] * elements.found()[e];
                here.expected()[node] += parts.transport()[e] * elements.expected()[e];
            }
            local.open().update(open);
            local.narrow().update(narrow);
        }
        return all;
    }

    /** The square of each element's estimated error of transport, over the square of its variance. */
    private double[] transportPulls(Solution solution, OpenBoundary boundary) {
        double[] multipliers = boundary.cleared(solution.multipliers());
        double[] squares = new double[mesh.elements().size()];
        for (int e = 0; e < squares.length; e++) {
            Element element = mesh.elements().get(e);
            squares[e] = Flow.gradient(element, multipliers).norm() * square(element.area());
        }
        return squares;
    }

    private static double square(double value) {
        return value * value;
    }
}
