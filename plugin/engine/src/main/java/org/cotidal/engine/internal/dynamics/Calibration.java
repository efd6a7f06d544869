package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.dynamics.Inversion.Solution;
import org.cotidal.engine.internal.mesh.Element;
import org.cotidal.engine.internal.mesh.Mesh;

/**
 * Takes the waves through their rounds.
 *
 * <p>The strongest diurnal and semidiurnal waves lead. They go first, until friction and the scales of the errors have
 * settled. The other waves start from theirs and use their {@link TransportCorrection}; a compound wave comes after the
 * two that raise it. A last round of each, with more random draws, gives the map and its error.
 */
final class Calibration {
    /** Rounds that only find the currents, before any error is estimated. */
    private static final int SPIN_UP = 2;

    /** Rounds of a leading wave under altimetry. By the third, scales move by less than the noise of the draws. */
    private static final int LEAD_ROUNDS = 3;

    /** The same for gauges alone. They are few, so each round moves the local scales only a little of the way. */
    private static final int GAUGE_ROUNDS = 6;

    /** Another wave has further rounds, up to this many, while its scales are out by more than {@link #SETTLED}. */
    private static final int MOST_ROUNDS = 3;

    private static final double SETTLED = 3;

    /** Random draws in a round. With the real solution they make an even number, as the solver takes pairs. */
    private static final int DRAWS = 3;

    /** Draws in the last round. They give a standard error to 10 % and 15 %, before it is smoothed. */
    private static final int LEAD_DRAWS = 23;

    private static final int LAST_DRAWS = 11;

    /** The scales are themselves estimates, and errors at coasts have long tails: standard errors are widened by this. */
    private static final double WIDENING = 1.1;

    /** Of the amplitude: what all observations get wrong alike, through the nodal corrections and the load tide. */
    private static final double SYSTEMATIC = 0.003;

    /** Up to this many nodes a round is short, and waves are fitted side by side. Beyond, the solver uses the threads. */
    private static final int SIDE_BY_SIDE = 25_000;

    /** The standard deviations of the logs of the local scales: of the equations' errors, and of eddies. */
    private static final double EQUATION_DOUBT = 1.4;

    private static final double EDDY_DOUBT = 0.8;

    /** The cells of the first, as a share of the side of the sea that there is for each gauge or stretch of a pass. */
    private static final double LOCAL_STEP = 0.35;

    /** Metres over which the strength of eddies changes. */
    private static final double EDDY_STEP = 170_000;

    private final Domain domain;
    private final Unknowns unknowns;
    private final Network network;
    private final WaveFit.Sea sea;
    private final List<WaveData> waves;
    private final List<CurrentStation> meters;
    private final Queue<Inversion> idle = new ConcurrentLinkedQueue<>();
    private final Map<Constituent, CrossValidation.Result> validated = new ConcurrentHashMap<>();
    private final Map<Constituent, FittedWave> finished = new ConcurrentHashMap<>();
    private final CrossValidation validation;
    private final Progress progress;

    Calibration(
            Domain domain,
            Unknowns unknowns,
            List<WaveData> waves,
            DynamicMapper.Settings settings,
            Progress progress) {
        meters = settings.currents();
        this.domain = domain;
        this.unknowns = unknowns;
        this.progress = progress;
        this.waves = waves.stream()
                .sorted(Comparator.comparingDouble(WaveData::meanSquare).reversed())
                .toList();
        network = unknowns.network();
        double[] lons = new double[network.stretches()];
        double[] lats = new double[lons.length];
        for (int i = 0; i < network.size(); i++) {
            lons[network.stretch(i)] = network.station(i).lon();
            lats[network.stretch(i)] = network.station(i).lat();
        }
        Constituent strongest = this.waves.stream()
                .map(WaveData::wave)
                .filter(wave -> wave.species() > 0)
                .findFirst()
                .orElse(waves.get(0).wave());
        sea = new WaveFit.Sea(
                unknowns,
                new Hydraulics(unknowns.mesh()),
                strongest,
                new ScaleField(domain.box(), EDDY_STEP, EDDY_DOUBT, lons, lats),
                settings.robust(),
                new Lagoons(network, domain));
        validation = new CrossValidation(unknowns, domain.testable());
    }

    /** Fits every wave. */
    Map<Constituent, FittedWave> run() {
        Map<Integer, WaveFit> leading = new LinkedHashMap<>();
        waves.stream()
                .filter(data -> data.wave().species() == 1 || data.wave().species() == 2)
                .forEach(data ->
                        leading.computeIfAbsent(data.wave().species(), unused -> new WaveFit(sea, data, localScale())));
        List<WaveFit> leads = List.copyOf(leading.values());
        int rounds = SPIN_UP + (network.hasTracks() ? LEAD_ROUNDS : GAUGE_ROUNDS);
        for (int round = 0; !leads.isEmpty() && round < rounds; round++) {
            int draws = round < SPIN_UP ? 0 : DRAWS;
            each(
                    leads,
                    0.25 * round / rounds,
                    0.25 * (round + 1) / rounds,
                    (fit, inversion) -> fit.round(inversion, draws, progress));
            sea.hydraulics().update(leads.stream().map(WaveFit::motion).toList());
            learnEddies(draws == 0 ? List.of() : leads);
        }
        List<WaveFit> simple = new ArrayList<>();
        List<WaveData> compound = new ArrayList<>();
        for (WaveData data : waves) {
            WaveFit lead = leading.get(data.wave().species());
            if (data.wave().species() > 2) {
                compound.add(data);
            } else if (lead == null || !lead.wave().equals(data.wave())) {
                simple.add(lead == null ? new WaveFit(sea, data, localScale()) : new WaveFit(data, lead, leads.get(0)));
            }
        }
        each(simple, 0.25, 0.5, this::settle);
        List<WaveFit> all =
                new ArrayList<>(Stream.concat(leads.stream(), simple.stream()).toList());
        learnEddies(all);
        each(leads, 0.5, 0.6, this::finish);
        each(simple, 0.6, 0.85, this::finish);
        fitCompounds(compound, all);
        return finished;
    }

    private void fitCompounds(List<WaveData> compound, List<WaveFit> done) {
        int[] species = compound.stream()
                .mapToInt(data -> data.wave().species())
                .distinct()
                .sorted()
                .toArray();
        for (int k = 0; k < species.length; k++) {
            int kind = species[k];
            List<WaveFit> fits = compound.stream()
                    .filter(data -> data.wave().species() == kind)
                    .map(data -> compoundFit(data, done))
                    .toList();
            each(fits, 0.85 + 0.15 * k / species.length, 0.85 + 0.15 * (k + 1) / species.length, (fit, inversion) -> {
                settle(fit, inversion);
                finish(fit, inversion);
            });
            done.addAll(fits);
        }
    }

    private WaveFit compoundFit(WaveData data, List<WaveFit> done) {
        List<WaveFit> tides =
                done.stream().filter(fit -> fit.wave().species() > 0).toList();
        WaveFit fit =
                tides.isEmpty() ? new WaveFit(sea, data, localScale()) : new WaveFit(data, tides.get(0), tides.get(0));
        for (WaveFit first : tides) {
            for (WaveFit second : tides) {
                if (Forcings.isSum(data.wave(), first.wave(), second.wave())) {
                    fit.raiseBy(first, second);
                    return fit;
                }
            }
        }
        return fit;
    }

    private void settle(WaveFit fit, Inversion inversion) {
        for (int count = 0; count < MOST_ROUNDS; count++) {
            WaveFit.Round round = fit.round(inversion, DRAWS, progress);
            if (isSettled(round.equations()) && isSettled(round.observations())) {
                return;
            }
        }
    }

    private boolean isSettled(Energy.Total energy) {
        // Among a few degrees of freedom, a large ratio is chance.
        return Math.abs(Math.log((energy.found() + 5) / (energy.expected() + 5))) < Math.log(SETTLED);
    }

    private void finish(WaveFit fit, Inversion inversion) {
        boolean leads = fit.lead().isEmpty() && fit.wave().species() > 0;
        WaveFit.Round round = fit.round(inversion, leads ? LEAD_DRAWS : LAST_DRAWS, progress);
        double[] variances = smoothed(Energy.of(round.solutions(), solution -> Complex.norms(solution.heights()))
                .expected());
        double[] floor = fit.floorVariances(round, inversion, progress);
        CrossValidation.Result result = validation.of(
                fit, round, fit.lead().map(lead -> validated.get(lead.wave())).orElse(null), inversion, progress);
        double[] squares = Complex.norms(round.solutions().get(0).heights());
        if (network.hasTracks()) {
            double scale = WIDENING
                    * WIDENING
                    * Math.max(1, round.equations().plus(round.observations()).ratio());
            double common = fit.observationErrors().commonVariance();
            Arrays.setAll(
                    variances,
                    node -> scale * variances[node] + common + SYSTEMATIC * SYSTEMATIC * squares[node] + floor[node]);
        } else {
            double scale = WIDENING * WIDENING * result.widening();
            Arrays.setAll(
                    variances,
                    node -> scale * (variances[node] + fit.observationErrors().harbourVariance(fit.amplitude(node)))
                            + floor[node]);
        }
        validated.put(fit.wave(), result);
        Solution solution = round.solutions().get(0);
        double[] residuals = Arrays.stream(Complex.norms(solution.residuals()))
                .map(Math::sqrt)
                .toArray();
        FittedWave.Currents currents = null;
        if (fit.wave().species() > 0) {
            CurrentFit.Result found = fit.currents(round, meters, inversion, progress);
            currents = new FittedWave.Currents(
                    floats(found.transports()),
                    floats(found.velocities()),
                    List.of(errors(found.variances(), 0), errors(found.variances(), 1)),
                    found.atStations());
        }
        finished.put(
                fit.wave(),
                new FittedWave(
                        fit.data(),
                        solution.heights(),
                        variances,
                        currents,
                        residuals,
                        result.differences(),
                        fit.observationErrors()));
    }

    private static float[] floats(double[] values) {
        float[] single = new float[values.length];
        for (int k = 0; k < single.length; k++) {
            single[k] = (float) values[k];
        }
        return single;
    }

    /** The standard errors of one of the two parts of a current. */
    private double[] errors(double[] variances, int part) {
        return Arrays.stream(smoothed(IntStream.range(0, variances.length / 2)
                        .mapToDouble(node -> variances[2 * node + part])
                        .toArray()))
                .map(Math::sqrt)
                .toArray();
    }

    /** Takes the roughness of the draws out of variances in open water. Across a channel they may truly jump. */
    private double[] smoothed(double[] variances) {
        double[] sums = variances.clone();
        double[] counts = new double[sums.length];
        for (Element element : unknowns.mesh().elements()) {
            for (int k = 0; !element.isChannel() && k < 9; k++) {
                sums[element.nodes()[k / 3]] += variances[element.nodes()[k % 3]];
                counts[element.nodes()[k / 3]]++;
            }
        }
        Arrays.setAll(sums, node -> sums[node] / (1 + counts[node]));
        return sums;
    }

    private void learnEddies(List<WaveFit> fits) {
        Energy pooled = new Energy(new double[network.stretches()], new double[network.stretches()]);
        for (WaveFit fit : fits) {
            Energy own = fit.observationErrors().pattern();
            Rows.add(pooled.found(), 1, own.found());
            Rows.add(pooled.expected(), 1, own.expected());
        }
        sea.eddies().update(pooled);
    }

    /** A scale of the equations' errors, as fine as the observations can tell; twice as fine in narrows. */
    private EquationErrors.Local localScale() {
        Mesh mesh = unknowns.mesh();
        double[] lons = IntStream.range(0, mesh.nodes()).mapToDouble(mesh::lon).toArray();
        double[] lats = IntStream.range(0, mesh.nodes()).mapToDouble(mesh::lat).toArray();
        double step = LOCAL_STEP * Math.sqrt(domain.supportedArea() / network.stretches());
        return new EquationErrors.Local(
                new ScaleField(domain.box(), step, EQUATION_DOUBT, lons, lats),
                new ScaleField(domain.box(), step / 2, EQUATION_DOUBT, lons, lats));
    }

    private void each(List<WaveFit> fits, double from, double to, BiConsumer<WaveFit, Inversion> work) {
        Progress part = progress.part(from, to);
        IntConsumer step = k -> {
            Inversion inversion = Objects.requireNonNullElseGet(idle.poll(), () -> new Inversion(unknowns));
            work.accept(fits.get(k), inversion);
            idle.add(inversion);
        };
        if (unknowns.mesh().nodes() <= SIDE_BY_SIDE && fits.size() > 1) {
            Workers.forEach(fits.size(), part, "Fitting the tide", step);
            return;
        }
        for (int k = 0; k < fits.size(); k++) {
            step.accept(k);
            part.report((k + 1.0) / fits.size(), "Fitting the tide");
        }
    }
}
