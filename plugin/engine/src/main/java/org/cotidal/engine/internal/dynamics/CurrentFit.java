package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.internal.dynamics.Inversion.Side;
import org.cotidal.engine.internal.dynamics.Inversion.Solution;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * One wave's currents and their errors, from the system that was solved last for its heights.
 *
 * <p>Current stations come in by representers (Egbert, Bennett and Foreman, 1994). The fit to the heights is the first
 * guess, and one solution of its system gives the covariance of its error with one observed value. So a station corrects the
 * whole flow that passes it, and the correction obeys the same equations and gauges. Errors are the spread of the random
 * draws, each corrected by the stations in the same way.
 *
 * <p>The heights are left as they are. Where the depths close a river, the slope that would drive its true current is not the
 * true slope, and withheld gauges are missed by more.
 */
final class CurrentFit {
    /** Of the current: what a mean over a node's water misses of a place in it. */
    private static final double WITHIN_NODE = 0.15;

    /** Of a travelling wave's current: what flows into creeks and marshes that the depths lack. */
    private static final double UNSEEN = 0.15;

    /** The solver takes sides in pairs, and each solution is as large as the mesh. */
    private static final int AT_ONCE = 8;

    private final Mesh mesh;
    private final Solved system;
    private final Velocities velocities;
    private final double[] depths;
    private final Progress progress;

    /** A wave's equations and errors, as the {@code inversion} has factorised them. */
    record Solved(WaveEquation equation, OpenBoundary boundary, Variances variances, Inversion inversion) {}

    /**
     * A wave's currents.
     *
     * @param change what the stations changed in the transports that were given
     * @param velocities four numbers for each node
     * @param variances those of the eastward and the northward part at each node
     */
    record Result(
            double[] transports,
            double[] change,
            double[] velocities,
            double[] variances,
            MeterReport.Found atStations) {}

    CurrentFit(Mesh mesh, Hydraulics hydraulics, Solved system, Progress progress) {
        this.mesh = mesh;
        this.system = system;
        this.progress = progress;
        double[] own = IntStream.range(0, mesh.elements().size())
                .mapToDouble(hydraulics::trueDepth)
                .toArray();
        velocities = new Velocities(mesh, own);
        depths = mesh.atNodes(own);
    }

    /** Takes the solutions of some random errors, whose seeds count up from one. */
    Result of(Motion motion, Meters meters, List<Solution> draws, long firstSeed) {
        double[] flow = velocities.of(motion.transports());
        double[] misfits = meters.misfits(flow);
        MeterWeights weights =
                new MeterWeights(covariance(meters), meters.variances(flow), meters.starts(), misfits, progress);
        double[] change = response(meters, weights.weigh(misfits));
        Rows.add(flow, 1, broad(change));

        double[] variances = new double[2 * mesh.nodes()];
        for (int draw = 0; draw < draws.size(); draw++) {
            SplittableRandom random = new SplittableRandom(firstSeed + draw);
            double[] error = broad(transports(draws.get(draw), system.variances.drawTransports(random)));
            if (meters.size() > 0) {
                double[] seen = meters.of(error);
                SplittableRandom own = random.split();
                Arrays.setAll(
                        seen, k -> seen[k] + Complex.draw(own, weights.noise(k)).re());
                Rows.add(error, -1, broad(response(meters, weights.weigh(seen))));
            }
            Rows.add(variances, 0.5 / draws.size(), Complex.norms(error));
        }
        Arrays.setAll(variances, k -> variances[k] + unresolved(k / 2, flow, motion.heights()) / 2);
        double[] transports = motion.transports().clone();
        Rows.add(transports, 1, change);
        return new Result(
                transports,
                change,
                flow,
                variances,
                new MeterReport.Found(meters.currents(misfits), meters.currents(weights.withheld())));
    }

    /**
     * The velocities of some errors of the transports. Those are taken as independent from element to element, which is right
     * for their effect on the heights but far too rough at one place. So only their mean over some elements is believed.
     */
    private double[] broad(double[] errors) {
        return velocities.smoothed(velocities.of(errors));
    }

    private double unresolved(int node, double[] flow, double[] heights) {
        double travelling =
                depths[node] > 0 ? Complex.at(heights, node).norm() * WaveEquation.GRAVITY / depths[node] : 0;
        return WITHIN_NODE * WITHIN_NODE * Flow.at(flow, node).norm() + UNSEEN * UNSEEN * travelling;
    }

    /** That of the errors of the values which the fit gives for the stations. */
    private double[][] covariance(Meters meters) {
        int size = meters.size();
        Limit.checkMemory(5.0 * Double.BYTES * size * size, "Fitting so many current stations");
        double[][] covariance = new double[size][];
        for (int first = 0; first < size; first += 2 * AT_ONCE) {
            List<double[]> units = IntStream.range(first / 2, Math.min(size / 2, first / 2 + AT_ONCE))
                    .mapToObj(value -> {
                        double[] unit = new double[size];
                        unit[2 * value] = 1;
                        return unit;
                    })
                    .toList();
            int row = first;
            for (double[] response : responses(meters, units)) {
                double[] real = meters.of(broad(response));
                covariance[row++] = real;
                covariance[row++] = IntStream.range(0, size)
                        .mapToDouble(k -> k % 2 == 0 ? -real[k + 1] : real[k - 1])
                        .toArray();
            }
        }
        return covariance;
    }

    private double[] response(Meters meters, double[] weights) {
        return meters.size() == 0
                ? new double[4 * mesh.elements().size()]
                : responses(meters, List.of(weights)).get(0);
    }

    /** For each weighted sum of the stations' values, the covariance of its error with the errors of the transports. */
    private List<double[]> responses(Meters meters, List<double[]> weights) {
        List<double[]> errors = weights.stream()
                .map(own -> velocities.transposed(velocities.spread(meters.transposed(own))))
                .toList();
        List<double[]> pulls = errors.stream().map(system.equation::driving).toList();
        errors.forEach(own -> Arrays.setAll(own, k -> own[k] * system.variances.transport()[k / 4]));
        List<Side> sides = IntStream.range(0, errors.size())
                .mapToObj(k ->
                        system.inversion.pull(system.boundary.cleared(Flow.inflows(mesh, errors.get(k))), pulls.get(k)))
                .toList();
        List<Solution> solutions = system.inversion.solveAgain(system.variances, sides, progress);
        return IntStream.range(0, sides.size())
                .mapToObj(k -> transports(solutions.get(k), errors.get(k)))
                .toList();
    }

    /** Those of a solution without forcing, but for some transports that were added to its equations. */
    private double[] transports(Solution solution, double[] added) {
        double[] transports = system.equation.driven(solution.heights());
        Rows.add(transports, 1, added);
        Rows.add(
                transports,
                1,
                TransportCorrection.change(
                        mesh, system.boundary.cleared(solution.multipliers()), system.variances.transport()));
        return transports;
    }
}
