package org.cotidal.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * The depth and bottom friction that the equations use in each element. Both depend on the tide, and are brought up to
 * date as the main waves are found.
 *
 * <p>Depths are raised to a floor. A grid with cells of kilometres misses the channels that carry the tide through
 * shoals and up estuaries, and ETOPO5 gives 0 or 10 m wherever it has no sounding. Taken as they are, such depths
 * choke the tide or make it resonate. The floor is higher where the tide is large, since charts count depths from low
 * water and strong tides scour deep channels. Its constants are empirical, chosen with withheld gauges of eight coasts and simulated shelf seas in view.
 */
final class Hydraulics {
    /** Metres: the cells of ETOPO5, for which the floor and the errors of depths are stated. Both shrink with the root of the cell. */
    private static final double COARSE_CELL = 9266;

    /** Metres: the floor without a tide. */
    private static final double FLOOR = 14;

    /** Metres: the same where the grid shows tidal flats. It rises from there by half the given depth. */
    private static final double FLOOR_ON_FLATS = 7.5;

    /** Metres: the same in creeks and lagoons, and along the shore. */
    private static final double FLOOR_INSHORE = 3.5;

    /** What the floor gains for each metre of the main wave's amplitude. */
    private static final double FLOOR_BY_AMPLITUDE = 3;

    /** Metres: the amplitude assumed at first. Depths that start too shallow choke the tide, and so stay shallow. */
    private static final double FIRST_AMPLITUDE = 2;

    /** For the same reason, an estuary takes the greatest amplitude within this many elements. */
    private static final int ESTUARY_STEPS = 4;

    /** Metres. Tidal flats are never quite dry to linear equations. */
    private static final double LEAST_DEPTH = 1.5;

    /** The usual coefficient of quadratic drag on the seabed, times Lorentz's factor for a current that oscillates. */
    private static final double DRAG = 0.0025 * 8 / (3 * Math.PI);

    /** A weak current that rides on a strong one feels up to 1.5 times its friction (Jeffreys). */
    private static final double WEAK_WAVE = 1.4;

    /** Metres a second: the currents that are not tidal. */
    private static final double BACKGROUND_SPEED = 0.05;

    /** Per second: the loss to internal tides, over about six days. It also keeps the equations regular where f equals w. */
    private static final double DEEP_DAMPING = 2e-6;

    /** Metres. However fine the depths, what they and the friction get wrong is shared by a whole shoal or reach. */
    private static final double LEAST_DETAIL = 2500;

    /** Metres a second. A faster stream scours its channel, so coarse depths that would need one lack that channel. */
    private static final double SCOURING = 2.5;

    private final Mesh mesh;
    private final double[] coarseness;
    private final double[] depth;
    private final double[] speed;
    private final double[] roughness;

    Hydraulics(Mesh mesh) {
        this.mesh = mesh;
        coarseness = mesh.elements().stream()
                .mapToDouble(element -> Math.sqrt(Math.min(1, element.cell() / COARSE_CELL)))
                .toArray();
        depth = new double[coarseness.length];
        speed = new double[depth.length];
        double[] amplitudes = new double[depth.length];
        Arrays.fill(amplitudes, FIRST_AMPLITUDE);
        deepen(amplitudes, new double[depth.length]);
        // A first guess: 0.4 m/s on a shelf, and less in the deep as Green's law has it.
        Arrays.setAll(speed, e -> 0.4 * Math.sqrt(50 / Math.max(50, depth[e])));
        double[] mean = mesh.smoothed(Arrays.stream(depth).map(Math::log).toArray());
        double[] meanSquare = mesh.smoothed(Arrays.stream(depth)
                .map(metres -> Math.pow(Math.log(metres), 2))
                .toArray());
        roughness = mesh.smoothed(mesh.elements().stream()
                .mapToDouble(element -> 1 - element.wet())
                .toArray());
        Arrays.setAll(roughness, e -> roughness[e] + Math.max(0, meanSquare[e] - mean[e] * mean[e]));
    }

    private void deepen(double[] amplitudes, double[] transportSquares) {
        for (int e = 0; e < depth.length; e++) {
            double given = mesh.elements().get(e).depth();
            double base =
                    mesh.elements().get(e).isChannel() ? FLOOR_INSHORE : Math.min(FLOOR, FLOOR_ON_FLATS + given / 2);
            double floor = LEAST_DEPTH + coarseness[e] * (base - LEAST_DEPTH + FLOOR_BY_AMPLITUDE * amplitudes[e]);
            floor = Math.max(floor, coarseness[e] * Math.sqrt(transportSquares[e]) / SCOURING);
            depth[e] = mesh.elements().get(e).assumed()
                    ? given + FLOOR_BY_AMPLITUDE * amplitudes[e]
                    : Math.sqrt(given * given + floor * floor);
        }
    }

    /** Takes the main waves' latest motions, strongest first. Speeds go half way, or they would swing from round to round. */
    void update(List<Motion> motions) {
        double[] amplitudes = new double[mesh.nodes()];
        Arrays.setAll(
                amplitudes,
                node -> Math.sqrt(Complex.at(motions.get(0).heights(), node).norm()));

        double[] squares = new double[depth.length];
        for (Motion motion : motions) {
            Arrays.setAll(
                    squares, e -> squares[e] + Flow.at(motion.transports(), e).norm());
        }
        double[] smoothed = mesh.smoothed(squares);
        deepen(mesh.inElements(mesh.greatestWithin(amplitudes, ESTUARY_STEPS)), smoothed);
        Arrays.setAll(
                speed,
                e -> Math.sqrt(speed[e]
                        * Math.sqrt(smoothed[e] / (depth[e] * depth[e]) + BACKGROUND_SPEED * BACKGROUND_SPEED)));
    }

    /** Metres. Not to be changed. */
    double[] depths() {
        return depth;
    }

    /**
     * Metres: the depth over which an element's transport flows. Fine depths are taken as they are, for the floor only
     * serves the fit. In coarse ones, and where none was sounded, the floor is the better guess.
     */
    double trueDepth(int e) {
        Element element = mesh.elements().get(e);
        double doubt = element.assumed() ? 1 : coarseness[e] * coarseness[e];
        return Math.max(
                LEAST_DEPTH, Math.sqrt((1 - doubt) * element.depth() * element.depth() + doubt * depth[e] * depth[e]));
    }

    /** The rate of linear friction, per second, for the strongest wave or for another. */
    double[] friction(boolean strongest) {
        double[] rates = new double[depth.length];
        Arrays.setAll(rates, e -> DEEP_DAMPING + (strongest ? 1 : WEAK_WAVE) * DRAG * speed[e] / depth[e]);
        return rates;
    }

    /** The share of an element's depth that rests on the floor: the change in its log for one in the floor's. */
    double floorShare(int e) {
        return 1 - Math.pow(mesh.elements().get(e).depth() / depth[e], 2);
    }

    /** How far a depth may be trusted: 1 in cells as coarse as ETOPO5's, and less in finer ones. */
    double coarseness(int e) {
        return coarseness[e];
    }

    /** Metres: the finest detail that an element has of the seabed, be it the depths or the mesh that limits it. */
    double detail(int e) {
        Element element = mesh.elements().get(e);
        return Math.max(Math.max(LEAST_DETAIL, element.cell()), Math.min(COARSE_CELL, element.size()));
    }

    /** The variance of the log of the depth around an element, plus the share of land there. */
    double roughness(int e) {
        return roughness[e];
    }
}
