package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;

/** Solves the cells, and gives their constants and levels as samples. */
public final class CellSamples {
    /** Metres. A cell that knows a wave no better than the open sea's whole amplitude says nothing about it. */
    private static final double WORST_ERROR = 0.3;

    /** Metres: the least prior standard deviation of a mapped wave when it is removed from a cell's level. */
    private static final double LEAST_PRIOR_SIGMA = 0.02;

    /** Otherwise it is this many of the map's standard errors: the map was made from the same heights. */
    private static final double PRIOR_ERRORS = 3;

    /** Heights that spread less than this, in half cells, lie at one point. A track right across spreads by 0.58. */
    private static final double POINT_SPREAD = 0.3;

    /** The fewest that leave a level a degree of freedom. */
    private static final int LEAST_OVERFLIGHTS = 3;

    private static final int CROSSOVER_CELLS = 5000;

    /** Fewer crossovers give the standard deviation to no better than a fifth. */
    private static final int LEAST_CROSSOVERS = 12;

    /** Square metres: the quietest sea. Tracks that only pass each other in a cell would show less. */
    private static final double LEAST_SEA_VARIANCE = 0.04 * 0.04;

    private final CellTable table;
    private final List<Constituent> fitted;
    private final Map<Constituent, WaveField> known;
    private final Map<String, Double> biases;
    private final double typicalVariance;

    /**
     * Prepares to solve.
     *
     * @param fitted the waves left to the data
     * @param known fields at which other waves are held; those without one are held at zero
     */
    public CellSamples(
            CellTable table, List<Constituent> fitted, Map<Constituent, WaveField> known, Progress progress) {
        this.table = table;
        this.fitted = fitted;
        this.known = known;
        biases = MissionBiases.of(
                table,
                index -> new CellFit(table.cell(index), table.step(), prior(index, Map.of()), CellFit.USUAL_VARIANCE),
                progress);
        double first = table.typicalVariance(index -> solve(index, Map.of(), CellFit.USUAL_VARIANCE));
        typicalVariance = fitted.isEmpty() && first == CellFit.USUAL_VARIANCE
                ? crossoverVariance()
                : table.typicalVariance(index -> solve(index, Map.of(), first));
    }

    /** The variance of an overflight where no cell has more than a few, pooled over the cells in which tracks meet. */
    private double crossoverVariance() {
        double[] variances = Arrays.stream(table.sample(CROSSOVER_CELLS))
                .filter(index -> table.cell(index).overflights > 1)
                .mapToObj(index -> solve(index, Map.of(), CellFit.USUAL_VARIANCE))
                .mapToDouble(fit -> fit.squares() / (double) (fit.overflights() - 1))
                .toArray();
        return variances.length < LEAST_CROSSOVERS
                ? CellFit.USUAL_VARIANCE
                : Math.max(
                        LEAST_SEA_VARIANCE, Arrays.stream(variances).average().orElseThrow());
    }

    public Map<String, Double> biases() {
        return biases;
    }

    /** The standard deviation of an overflight about its cell's fit, in the median cell. */
    public double residual() {
        return Math.sqrt(typicalVariance);
    }

    /** The constants of each cell that determines them, at the mean position of its heights. */
    public List<Station> waves(Progress progress) {
        return table.collect(progress, "Solving the cells", index -> {
            CellFit fit = solve(index, Map.of(), typicalVariance);
            Map<Constituent, Harmonic> constants = new LinkedHashMap<>();
            fitted.forEach(wave -> constants.put(wave, fit.wave(table.waves().indexOf(wave))));
            if (fit.freedom() < CellFit.PRIOR_FREEDOM
                    || constants.values().stream().anyMatch(value -> value.error() > WORST_ERROR)) {
                return Stream.empty();
            }
            Cell cell = table.cell(index);
            return Stream.of(new Station(
                    "", table.lon(index, cell.mean(1)), table.lat(index, cell.mean(2)), 0, Double.NaN, constants));
        });
    }

    /** The level of each bin where the sums have bins, and otherwise of each cell. */
    public LevelSamples levels(
            ObservationSums sums, Map<Constituent, GridCursor> mapped, double errorRatio, Progress progress) {
        return sums.bins()
                .map(bins -> LevelSamples.of(
                        table,
                        table.collect(
                                progress, "Solving the cells", index -> Stream.of(binLevels(index, bins, mapped)))))
                .orElseGet(() -> new LevelSamples(cellLevels(mapped, errorRatio, progress), (lon, lat) -> 0));
    }

    /** Each bin loses the mapped tide at its own place; the cell's fit serves where the map has none. */
    private BinLevels binLevels(int index, LevelBins bins, Map<Constituent, GridCursor> mapped) {
        CellFit fit = solve(index, mapped, typicalVariance);
        BiFunction<Double, Double, List<Harmonic>> tide = (lon, lat) -> {
            List<Harmonic> constants = new ArrayList<>();
            for (Constituent wave : table.waves()) {
                GridCursor map = mapped.get(wave);
                WaveField field = known.get(wave);
                Harmonic value = map != null
                        ? map.harmonic(lon, lat)
                        : field == null ? new Harmonic(0, 0, 0) : field.at(lon, lat);
                constants.add(Double.isNaN(value.inPhase()) ? fit.wave(constants.size()) : value);
            }
            return constants;
        };
        return BinLevels.of(table, index, bins.of(index, biases), tide, fit.overflightVariance());
    }

    /**
     * The level of each cell, with the mapped waves helping where it has few overflights. Lasting eddies hurt the mean
     * at least as much as the slowest wave, so its formal error is multiplied by that wave's {@code errorRatio}.
     */
    private List<Sample> cellLevels(Map<Constituent, GridCursor> mapped, double errorRatio, Progress progress) {
        return table.collect(progress, "Solving the cells", index -> {
            Cell cell = table.cell(index);
            if (cell.overflights < LEAST_OVERFLIGHTS) {
                return Stream.empty();
            }
            CellFit fit = solve(index, mapped, typicalVariance);
            return positions(cell).stream().flatMap(at -> {
                Harmonic level = fit.level(at[0], at[1]);
                List<Harmonic> value = List.of(new Harmonic(level.inPhase(), 0, errorRatio * level.error()));
                return level.error() > WORST_ERROR
                        ? Stream.empty()
                        : Stream.of(new Sample(table.lon(index, at[0]), table.lat(index, at[1]), true, value));
            });
        });
    }

    /**
     * Where a cell's heights lie: one point, or two along their main axis. A track's level is known only along the track,
     * so the quadratic must be read there.
     *
     * <p>The main axis is the first eigenvector of the positions' covariance, between and within overflights, and v its
     * eigenvalue. The points are the nodes of the two-point Gauss rule for the distance s along it, which has the same
     * mean, variance and skew. The third moment is taken from the overflights' mean rows alone.
     *
     * <pre>
     * v     = (xx + yy) / 2 + sqrt(((xx - yy) / 2)^2 + xy^2),   tan(2 angle) = 2 xy / (xx - yy)
     * m3    = E(s^3) - 3 E(s) E(s^2) + 2 E(s)^3
     * nodes = E(s) + shift +- sqrt(shift^2 + v),                shift = m3 / (2 v)
     * </pre>
     */
    private static List<double[]> positions(Cell cell) {
        double x = cell.mean(1);
        double y = cell.mean(2);
        double total = cell.products[0] * (double) cell.heights / (double) cell.overflights;
        double xx = cell.products[Cell.at(1, 1)] / cell.products[0] - x * x + cell.scatter[Cell.at(0, 0)] / total;
        double xy = cell.products[Cell.at(2, 1)] / cell.products[0] - x * y + cell.scatter[Cell.at(1, 0)] / total;
        double yy = cell.products[Cell.at(2, 2)] / cell.products[0] - y * y + cell.scatter[Cell.at(1, 1)] / total;
        double variance = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
        if (variance < POINT_SPREAD * POINT_SPREAD) {
            return List.of(new double[] {x, y});
        }
        double angle = Math.atan2(2 * xy, xx - yy) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double[] along = {0, cos, sin};
        double[] squared = {cos * cos, 2 * cos * sin, sin * sin};
        double meanCube = 0;
        for (int i = 1; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                meanCube += along[i] * squared[j] * cell.products[Cell.at(3 + j, i)] / cell.products[0];
            }
        }
        double mean = cos * x + sin * y;
        double meanSquare = squared[0] * cell.mean(3) + squared[1] * cell.mean(4) + squared[2] * cell.mean(5);
        double shift = (meanCube - 3 * mean * meanSquare + 2 * mean * mean * mean) / (2 * variance);
        double halfGap = Math.sqrt(shift * shift + variance);
        return Stream.of(shift - halfGap, shift + halfGap)
                .map(s -> new double[] {x + s * cos, y + s * sin})
                .toList();
    }

    private CellFit solve(int index, Map<Constituent, GridCursor> mapped, double variance) {
        Cell cell = biases.isEmpty() ? table.cell(index) : table.cell(index).less(biases);
        return new CellFit(cell, table.step(), prior(index, mapped), variance);
    }

    private List<Harmonic> prior(int index, Map<Constituent, GridCursor> mapped) {
        double lon = table.lon(index, table.cell(index).mean(1));
        double lat = table.lat(index, table.cell(index).mean(2));
        List<Harmonic> prior = new ArrayList<>();
        for (Constituent wave : table.waves()) {
            boolean free = fitted.contains(wave);
            GridCursor map = free ? mapped.get(wave) : null;
            WaveField field = free ? null : known.get(wave);
            Harmonic value = map != null ? map.harmonic(lon, lat) : field == null ? null : field.at(lon, lat);
            if (value == null || Double.isNaN(value.inPhase())) {
                prior.add(new Harmonic(0, 0, free ? CellFit.FREE : CellFit.HELD));
            } else {
                double sigma = value.error() > LEAST_PRIOR_SIGMA / PRIOR_ERRORS
                        ? PRIOR_ERRORS * value.error()
                        : LEAST_PRIOR_SIGMA;
                prior.add(new Harmonic(value.inPhase(), value.quadrature(), free ? sigma : CellFit.HELD));
            }
        }
        return prior;
    }
}
