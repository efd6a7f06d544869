package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.dynamics.Inversion.Side;
import org.cotidal.engine.internal.dynamics.Inversion.Solution;
import org.cotidal.engine.internal.dynamics.WaveEquation.Forcing;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.sea.TidalPotential;
import org.jspecify.annotations.Nullable;

/**
 * The fit of one wave, which is improved round by round: each solves the {@link Inversion}, and learns from the solution
 * how large the wave and its errors are.
 *
 * <p>With a prior, the correction to it obeys the equations without their forcing. The whole wave is solved for too, with
 * the prior's tide on the open boundary, since the currents, friction and the sizes of the errors depend on it.
 */
final class WaveFit {
    /** Transports go this share of the way, in their logs, to each new solution's. */
    private static final double RELAXATION = 0.7;

    /** No transport is taken for less than a tenth of a travelling wave's of the usual amplitude. */
    private static final double LEAST_TRANSPORT = 0.01;

    /** Metres: how far a long-period wave is expected to keep its size. */
    private static final double LONG_PERIOD_LENGTH = 2_000_000;

    /** Nor is that more than this many widths of the sea, or in a bay's small cells rounding would swamp the equations. */
    private static final double MOST_WIDTHS = 5;

    /** The draws that give the currents' errors, to 15 %. No last round has fewer. */
    private static final int CURRENT_DRAWS = 11;

    private final Sea sea;
    private final Mesh mesh;
    private final WaveData data;
    private final double frequency;
    private final boolean dynamic;
    private final OpenBoundary boundary;
    private final EquationErrors equationErrors;
    private final ObservationErrors observationErrors;
    private final @Nullable WaveFit lead;
    private final double[] transportSquares;
    private Supplier<Forcing> forcing;
    private double[] heightSquares;
    private @Nullable TransportCorrection correction;
    private @Nullable Motion motion;

    /** What current stations changed in a leading wave. */
    private @Nullable Metered metered;

    private int rounds;

    /**
     * What all the waves' fits share.
     *
     * @param strongest the wave that sets the friction
     *
     * @param eddies the local scale of along-track errors
     */
    record Sea(
            Unknowns unknowns,
            Hydraulics hydraulics,
            Constituent strongest,
            ScaleField eddies,
            boolean robust,
            Lagoons lagoons) {}

    /**
     * One round's system and solutions.
     *
     * @param solutions that of the observations, then those of random errors
     * @param equations the energy of the equations' errors, and {@code observations} that of the observations'
     */
    record Round(
            WaveEquation equation,
            Variances variances,
            List<Solution> solutions,
            Energy.Total equations,
            Energy.Total observations) {}

    /** A wave that leads its species, or has no dynamics, with a local scale of its own. */
    WaveFit(Sea sea, WaveData data, EquationErrors.Local local) {
        this(sea, data, new EquationErrors(sea.unknowns().mesh(), sea.hydraulics(), local), null);
        Arrays.setAll(transportSquares, e -> travelling(e) / 4);
    }

    /** A wave that starts from a stronger one. */
    WaveFit(WaveData data, WaveFit lead, WaveFit strongest) {
        this(lead.sea, data, lead.equationErrors.forWeakerWave(), lead);
        observationErrors.startFrom(lead.observationErrors, strongest.observationErrors);
        double ratio = data.meanSquare() / lead.data.meanSquare();
        Arrays.setAll(transportSquares, e -> ratio * lead.transportSquares[e]);
        heightSquares =
                Arrays.stream(lead.heightSquares).map(square -> ratio * square).toArray();
    }

    private WaveFit(Sea sea, WaveData data, EquationErrors equationErrors, @Nullable WaveFit lead) {
        this.sea = sea;
        this.data = data;
        this.equationErrors = equationErrors;
        this.lead = lead;
        mesh = sea.unknowns().mesh();
        frequency = Math.toRadians(data.wave().speed()) / Times.HOUR;
        dynamic = data.wave().species() > 0;
        boundary = new OpenBoundary(mesh, frequency);
        observationErrors = new ObservationErrors(
                sea.unknowns().network(),
                data.constants(),
                sea.eddies(),
                new Screening(sea.unknowns().network(), sea.robust(), sea.lagoons(), data.total()));
        transportSquares = new double[dynamic ? mesh.elements().size() : 0];
        heightSquares = new double[mesh.nodes()];
        Arrays.fill(heightSquares, data.meanSquare());
        forcing = () -> Forcings.astronomical(sea.unknowns().mesh(), data.wave());
    }

    /** Has this wave raised by two others in shallow water, and not by the Moon and Sun. */
    void raiseBy(WaveFit first, WaveFit second) {
        forcing = () -> Forcings.compound(
                mesh,
                sea.hydraulics().depths(),
                first.motion(),
                second.motion(),
                first.wave().equals(second.wave()));
    }

    /** Solves once, and learns from {@code draws} random errors if there are any. */
    Round round(Inversion inversion, int draws, Progress progress) {
        double[] friction = friction();
        WaveEquation equation = equation(friction, lead == null ? null : lead.correction);
        double forced = Math.pow(TidalPotential.equilibriumAmplitude(wave()), 2);
        double[] relativeFriction =
                Arrays.stream(friction).map(rate -> rate / frequency).toArray();
        EquationErrors.Parts parts = equationErrors.parts(
                new EquationErrors.Sizes(
                        dynamic ? frequency : 1,
                        data.meanSquare(),
                        data.outerSquare(sea.unknowns().network()),
                        forced,
                        heightSquares,
                        transportSquares,
                        relativeFriction),
                boundary);
        Noise noise = observationErrors.noise();
        int knots = sea.unknowns().network().knots();
        double[] shared =
                Arrays.copyOf(observationErrors.knots(noise), sea.unknowns().sharedErrors());
        Arrays.fill(shared, knots, shared.length, parts.broad());
        Variances variances = new Variances(parts.transport(), parts.volume(), shared, noise);
        rounds++;
        List<Solution> solutions =
                solve(inversion, equation, variances, fittedSide(inversion, equation), draws, progress);
        Solution whole = data.prior() != null
                ? inversion
                        .solveAgain(variances, List.of(wholeSide(inversion, equation)), progress)
                        .get(0)
                : solutions.get(0);
        follow(equation, whole, variances);
        if (draws == 0) {
            if (rounds > 1) {
                observationErrors.screening().judgeFirst(noise, inversion.misses(solutions.get(0), noise));
            }
            return new Round(equation, variances, solutions, Energy.Total.NONE, Energy.Total.NONE);
        }
        Energy energy = Energy.of(solutions, solution -> Complex.norms(solution.shared()));
        return new Round(
                equation,
                variances,
                solutions,
                equationErrors.learn(
                        parts, boundary, solutions, energy.total(k -> k < knots ? 0 : 1 / shared[k]), lead == null),
                observationErrors.learn(
                        noise,
                        solutions,
                        inversion.misses(solutions.get(0), noise),
                        energy.total(k -> k < knots ? 1 / shared[k] : 0)));
    }

    private long firstSeed() {
        return 1000L * rounds;
    }

    private record Metered(Motion guess, double[] change) {}

    /**
     * The currents of the last round, with what the stations show of this wave and showed of its lead.
     * For stations the round is solved again with {@link Leaks}, which heights do not need.
     */
    CurrentFit.Result currents(Round round, List<CurrentStation> stations, Inversion inversion, Progress progress) {
        WaveEquation equation = round.equation();
        Variances variances = round.variances();
        List<Solution> solutions = round.solutions().subList(0, 1 + CURRENT_DRAWS);
        Motion guess = motion();
        if (!stations.isEmpty()) {
            variances = Leaks.add(variances, mesh, boundary, heightSquares);
            solutions = solve(inversion, equation, variances, wholeSide(inversion, equation), CURRENT_DRAWS, progress);
            double[] transports = equation.transports(solutions.get(0).heights());
            Rows.add(
                    transports,
                    1,
                    correction(transports, solutions.get(0), variances).change());
            guess = new Motion(guess.heights(), transports);
        }
        if (lead != null && lead.wave().species() == wave().species() && lead.metered != null) {
            guess = guess.following(
                    lead.metered.guess(),
                    lead.metered.change(),
                    mesh,
                    sea.hydraulics().depths());
        }
        CurrentFit.Result result = new CurrentFit(
                        mesh,
                        sea.hydraulics(),
                        new CurrentFit.Solved(equation, boundary, variances, inversion),
                        progress)
                .of(guess, new Meters(mesh, stations, wave()), solutions.subList(1, solutions.size()), firstSeed());
        metered = lead == null && !stations.isEmpty() ? new Metered(guess, result.change()) : null;
        return result;
    }

    /** The solutions of a side, and then of some random errors. */
    private List<Solution> solve(
            Inversion inversion, WaveEquation equation, Variances variances, Side side, int draws, Progress progress) {
        List<Side> sides = new ArrayList<>(List.of(side));
        IntStream.range(0, draws).forEach(draw -> sides.add(inversion.draw(boundary, variances, firstSeed() + draw)));
        return inversion.solve(boundary.replaceRows(equation.matrix(), dynamic), boundary, variances, sides, progress);
    }

    /** The variance at each node that the {@link FloorError} leaves in the round that was solved last. */
    double[] floorVariances(Round round, Inversion inversion, Progress progress) {
        if (!dynamic) {
            return new double[mesh.nodes()];
        }
        double[] inflow = FloorError.inflow(mesh, sea.hydraulics(), frequency, friction(), motion().heights());
        Side side = inversion.side(boundary.cleared(inflow), new double[data.fitted().length]);
        Solution effect =
                inversion.solveAgain(round.variances(), List.of(side), progress).get(0);
        return Arrays.stream(Complex.norms(effect.heights()))
                .map(square -> square / 2)
                .toArray();
    }

    /**
     * How each gauge would be missed without it, in the round that was solved last. What a wave borrows from its lead comes
     * from the same gauges, so it is tested without that.
     */
    Map<Integer, Miss> missesAlone(Round round, Inversion inversion, Progress progress) {
        Solution solution = round.solutions().get(0);
        if (borrows() && sea.unknowns().network().hasGauges()) {
            WaveEquation equation = equation(friction(), null);
            solution = solve(inversion, equation, round.variances(), fittedSide(inversion, equation), 0, progress)
                    .get(0);
        }
        return inversion.misses(solution, round.variances().noise());
    }

    private boolean borrows() {
        return lead != null && lead.wave().species() == wave().species() && data.prior() == null;
    }

    /**
     * Solves a round's system again without some observations.
     *
     * @param borrowed the lead's correction, found without them too
     */
    Withheld without(
            IntPredicate withheld,
            Round round,
            @Nullable TransportCorrection borrowed,
            Inversion inversion,
            Progress progress) {
        WaveEquation equation = equation(friction(), borrowed);
        Variances variances = round.variances().withholding(withheld);
        Solution solution = solve(inversion, equation, variances, fittedSide(inversion, equation), 0, progress)
                .get(0);
        return new Withheld(
                solution.heights(),
                lead == null && dynamic
                        ? correction(equation.transports(solution.heights()), solution, variances)
                        : null);
    }

    /** A solution without some observations, and a leading wave's correction from it. */
    record Withheld(double[] heights, @Nullable TransportCorrection correction) {}

    private double[] friction() {
        return dynamic ? sea.hydraulics().friction(wave().equals(sea.strongest())) : new double[0];
    }

    private WaveEquation equation(double[] friction, @Nullable TransportCorrection borrowed) {
        if (!dynamic) {
            double width = Math.sqrt(
                    IntStream.range(0, mesh.nodes()).mapToDouble(mesh::area).sum());
            return WaveEquation.smooth(mesh, Math.min(LONG_PERIOD_LENGTH, MOST_WIDTHS * width), forcing.get());
        }
        WaveEquation equation =
                WaveEquation.of(mesh, frequency, sea.hydraulics().depths(), friction, forcing.get());
        return borrowed != null && borrows() ? equation.corrected(borrowed) : equation;
    }

    private Side fittedSide(Inversion inversion, WaveEquation equation) {
        PriorWave prior = data.prior();
        double[] side = prior == null
                ? equation.rightSide()
                : dynamic ? prior.rightSide(equation.matrix(), equation.rightSide()) : new double[2 * mesh.nodes()];
        return inversion.side(boundary.cleared(side), data.fitted());
    }

    private Side wholeSide(Inversion inversion, WaveEquation equation) {
        PriorWave prior = data.prior();
        return inversion.side(
                prior == null
                        ? boundary.cleared(equation.rightSide())
                        : boundary.holding(equation.rightSide(), prior.heights()),
                data.total());
    }

    /** Takes the wave's sizes from a solution. */
    private void follow(WaveEquation equation, Solution whole, Variances variances) {
        heightSquares = Complex.norms(whole.heights());
        if (!dynamic) {
            return;
        }
        double[] transports = equation.transports(whole.heights());
        double[] squares = new double[transportSquares.length];
        Arrays.setAll(squares, e -> Flow.at(transports, e).norm());
        double[] smoothed = mesh.smoothed(squares);
        double share = rounds == 1 ? 1 : RELAXATION;
        double least = LEAST_TRANSPORT * data.meanSquare() * WaveEquation.GRAVITY;
        Arrays.setAll(
                transportSquares,
                e -> Math.max(
                        least * sea.hydraulics().depths()[e],
                        transportSquares[e] * Math.pow(smoothed[e] / transportSquares[e], share)));
        TransportCorrection found = correction(transports, whole, variances);
        correction = lead == null ? found : null;
        Rows.add(transports, 1, found.change());
        motion = new Motion(whole.heights(), transports);
    }

    private TransportCorrection correction(double[] transports, Solution solution, Variances variances) {
        return TransportCorrection.of(
                mesh, boundary.cleared(solution.multipliers()), variances.transport(), transports, transportSquares);
    }

    /** The square of the transport of a travelling wave of the usual amplitude. */
    private double travelling(int e) {
        return heightSquares[0] * WaveEquation.GRAVITY * sea.hydraulics().depths()[e];
    }

    Constituent wave() {
        return data.wave();
    }

    WaveData data() {
        return data;
    }

    Optional<WaveFit> lead() {
        return Optional.ofNullable(lead);
    }

    ObservationErrors observationErrors() {
        return observationErrors;
    }

    /** That of the whole wave at a node, as of the last round. */
    double amplitude(int node) {
        return Math.sqrt(heightSquares[node]);
    }

    /** The whole wave, as of the last round. */
    Motion motion() {
        return Objects.requireNonNull(motion);
    }
}
