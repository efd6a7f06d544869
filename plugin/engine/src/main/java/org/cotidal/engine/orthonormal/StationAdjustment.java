package org.cotidal.engine.orthonormal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.algebra.Cholesky;
import org.cotidal.engine.algebra.Rows;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.engine.internal.report.DropCounts;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;

/**
 * Fits the constants of stations. Time has already been taken out of them, so each wave, and the mean, is an
 * adjustment of its own over the stations that have it.
 */
final class StationAdjustment {
    /** Metres, added in quadrature to every error: a series of low degree follows no station more closely. */
    private static final double LEAST_SIGMA = 0.02;

    private final Conventions conventions;
    private final OrthonormalOptions options;
    private final Map<BitSet, Domain> domains = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Estimate> estimates = new ArrayList<>();

    StationAdjustment(Conventions conventions, OrthonormalOptions options) {
        this.conventions = conventions;
        this.options = options;
    }

    /** What one station says: its mean, or the two parts of a wave. */
    private record Values(double error, double... parts) {}

    private record Domain(SupportedSea coverage, SeaFunctions functions) {}

    private record Estimate(Series series, Domain domain, double meanSquare, double varianceFactor) {}

    OrthonormalFit fit(List<Station> all, Progress progress) {
        Box box = options.box();
        List<Station> placed = all.stream()
                .filter(station -> Double.isFinite(station.lon() + station.lat()))
                .toList();
        List<Station> stations = placed.stream()
                .filter(station -> box == null || box.contains(station.lon(), station.lat()))
                .toList();
        Map<String, Long> dropped = new DropCounts()
                .add(DropCause.NO_POSITION, all.size() - placed.size())
                .add(DropCause.OUTSIDE_BBOX, placed.size() - stations.size())
                .byLabel();
        List<Constituent> waves = options.waves().isEmpty() ? common(stations) : options.waves();
        if (stations.isEmpty() || waves.isEmpty()) {
            throw new InputException("There are no stations with constants to fit."
                    + (dropped.isEmpty() ? "" : " Left out: " + dropped + "."));
        }
        SeriesModel model = new SeriesModel(conventions);
        for (Constituent wave : waves) {
            progress.report((double) estimates.size() / waves.size(), "Fitting constants");
            Estimate estimate = estimate(stations, station -> constants(station, wave), progress.silent())
                    .orElseThrow(() -> new InputException("constituents: no station has " + wave + "."));
            model.addWave(wave, estimate.series(), estimate.domain().coverage());
            estimates.add(estimate);
        }
        if (conventions.reference() == Reference.ELLIPSOID) {
            estimate(stations, this::mean, progress.silent())
                    .ifPresent(
                            mean -> model.addMean(mean.series(), mean.domain().coverage(), options.reference()));
        }
        if (options.robust()) {
            warnings.add("This method screens heights only, so every station was kept.");
        }
        return new OrthonormalFit(model.model(), summary(waves, stations.size(), dropped), null);
    }

    private static List<Constituent> common(List<Station> stations) {
        Map<Constituent, Long> counts = stations.stream()
                .flatMap(station -> station.constants().keySet().stream())
                .collect(Collectors.groupingBy(wave -> wave, LinkedHashMap::new, Collectors.counting()));
        counts.values().removeIf(count -> 2 * count < stations.size());
        return List.copyOf(counts.keySet());
    }

    private static Values constants(Station station, Constituent wave) {
        Harmonic constants = station.constants().get(wave);
        return constants == null
                ? new Values(0, Double.NaN)
                : new Values(constants.error(), constants.inPhase(), constants.quadrature());
    }

    private Values mean(Station station) {
        Field reference = options.reference();
        return new Values(
                0, station.mean() - (reference == null ? 0 : reference.smoothAt(station.lon(), station.lat())));
    }

    /** The fit of one quantity; empty if no station has it. */
    private Optional<Estimate> estimate(List<Station> stations, Function<Station, Values> quantity, Progress progress) {
        List<Values> values = stations.stream().map(quantity).toList();
        BitSet present = new BitSet();
        for (int i = 0; i < values.size(); i++) {
            present.set(i, Arrays.stream(values.get(i).parts()).allMatch(Double::isFinite));
        }
        if (present.isEmpty()) {
            return Optional.empty();
        }
        Domain domain = domains.computeIfAbsent(present, chosen -> domain(stations, chosen, progress));
        SeaFunctions functions = domain.functions();
        Harmonics harmonics = new Harmonics(2 * functions.degree());
        double[] row = new double[harmonics.size()];
        double[] moments = new double[harmonics.size()];
        double[][] right = new double[values.get(present.nextSetBit(0)).parts().length][functions.size()];
        double squares = 0;
        for (int i = present.nextSetBit(0); i >= 0; i = present.nextSetBit(i + 1)) {
            progress.checkCancelled();
            Values value = values.get(i);
            double error = Double.isFinite(value.error()) ? value.error() : 0;
            double weight = 1 / (error * error + LEAST_SIGMA * LEAST_SIGMA);
            harmonics.evaluate(stations.get(i).lon(), stations.get(i).lat(), row);
            Rows.add(moments, weight, row);
            for (int part = 0; part < right.length; part++) {
                Rows.add(right[part], weight * value.parts()[part], row);
                squares += weight * value.parts()[part] * value.parts()[part];
            }
        }
        Cholesky normal = Cholesky.factor(functions.productSums(moments), progress)
                .orElseThrow(() -> new InputException("The stations' errors are too uneven to weigh them by."));
        List<double[]> parts = new ArrayList<>();
        for (double[] sums : right) {
            double[] projections = functions.sums(sums);
            parts.add(normal.solve(projections));
            squares -= Arrays.stream(normal.whiten(projections)).map(y -> y * y).sum();
        }
        squares = Math.max(0, squares) / right.length;
        int redundancy = present.cardinality() - functions.size();
        double factor = redundancy > 0 ? squares / redundancy : 1;
        Series series = Series.of(functions, parts, normal.inverse(), factor);
        return Optional.of(new Estimate(series, domain, squares / moments[0], factor));
    }

    private Domain domain(List<Station> stations, BitSet chosen, Progress progress) {
        HeightBuffer places = new HeightBuffer(chosen.cardinality());
        chosen.stream()
                .mapToObj(stations::get)
                .forEach(station -> places.add(0, Angles.wrap180(station.lon()), station.lat(), 0, 1));
        Footprint footprint = new Footprint();
        footprint.add(places);
        ObservedSea sea = new ObservedSea(footprint, options.degree(), options.box(), options.land(), progress);
        SeaFunctions functions = sea.functions(options.degree(), progress);
        if (functions.degree() < options.degree()) {
            warnings.add(sea.whyLowered(functions, progress));
        }
        return new Domain(sea.coverage(), functions);
    }

    private OrthonormalSummary summary(List<Constituent> waves, int stations, Map<String, Long> dropped) {
        SeaFunctions least = domains.values().stream()
                .map(Domain::functions)
                .min(Comparator.comparingInt(SeaFunctions::degree).thenComparingDouble(SeaFunctions::conditionNumber))
                .orElseThrow();
        return new OrthonormalSummary(
                least.degree(),
                least.conditionNumber(),
                estimates.stream()
                        .mapToInt(estimate -> 2 * estimate.domain().functions().size())
                        .sum(),
                waves,
                stations,
                null,
                null,
                Math.sqrt(estimates.stream().mapToDouble(Estimate::meanSquare).sum()),
                estimates.stream()
                        .mapToDouble(Estimate::varianceFactor)
                        .average()
                        .orElseThrow(),
                dropped,
                List.of(),
                List.copyOf(warnings));
    }
}
