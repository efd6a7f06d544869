package org.cotidal.engine.internal.cells;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/**
 * How much tide some heights hold, to tell those from which a product has removed it.
 *
 * <p>M2 and O1 are judged, as K1 and S2 alias to the seasons and the mean on sun-synchronous orbits. Their constants are
 * averaged over blocks first, since the amplitude of a single cell is mostly noise when there is no tide.
 *
 * @param amplitude the greater of the two in the median block, metres
 * @param openOcean whether most of the blocks lie in water too deep for one of the nearly tideless seas
 */
public record TideSize(double amplitude, boolean openOcean) {
    private static final List<Constituent> JUDGED = Constituent.list("M2 O1");

    /** Metres: above the error of a modern tide model, and below the tide of the Mediterranean or the Sea of Japan. */
    private static final double NEGLIGIBLE = 0.025;

    /** Metres. The Black Sea is the deepest with a tide under that, and is 2,200 m deep. */
    private static final double DEEP = 2500;

    private static final double BLOCK = 3;

    /** Fewer might all lie round an amphidrome. */
    private static final int LEAST_BLOCKS = 4;

    private static final int SAMPLED_CELLS = 2000;

    /** The size in a sample of the cells; empty if their times cannot tell M2. */
    public static Optional<TideSize> of(ObservationSums sums, Seabed seabed) {
        CellTable table = sums.table();
        List<Constituent> kept = new SeparableWaves(table).kept();
        List<Harmonic> prior = table.waves().stream()
                .map(wave -> new Harmonic(0, 0, kept.contains(wave) ? CellFit.FREE : CellFit.HELD))
                .toList();
        List<Station> cells = new ArrayList<>();
        for (int index : table.sample(SAMPLED_CELLS)) {
            CellFit fit = new CellFit(table.cell(index), table.step(), prior, CellFit.USUAL_VARIANCE);
            if (fit.freedom() >= CellFit.PRIOR_FREEDOM) {
                Map<Constituent, Harmonic> constants = JUDGED.stream()
                        .filter(kept::contains)
                        .collect(Collectors.toMap(
                                wave -> wave, wave -> fit.wave(table.waves().indexOf(wave))));
                cells.add(new Station("", table.lon(index, 0), table.lat(index, 0), null, Double.NaN, constants));
            }
        }
        return of(cells, seabed);
    }

    /** The size in a fitted model; empty if it has no M2. */
    public static Optional<TideSize> of(TideModel model, Seabed seabed) {
        Map<Constituent, WaveField> fields = JUDGED.stream()
                .filter(model.constituents()::contains)
                .collect(Collectors.toMap(wave -> wave, model::wave));
        List<Station> places = new ArrayList<>();
        Lattice lattice = Lattice.cells(Box.WORLD, 1);
        for (int node = 0; node < lattice.size(); node++) {
            double lon = lattice.lon(node % lattice.columns());
            double lat = lattice.lat(node / lattice.columns());
            Map<Constituent, Harmonic> constants = new HashMap<>();
            fields.forEach((wave, field) -> constants.put(wave, field.at(lon, lat)));
            if (constants.values().stream().allMatch(value -> value.amplitude() >= 0)) {
                places.add(new Station("", lon, lat, null, Double.NaN, constants));
            }
        }
        return of(places, seabed);
    }

    private static Optional<TideSize> of(List<Station> places, Seabed seabed) {
        Lattice lattice = Lattice.cells(Box.WORLD, BLOCK);
        Collection<List<Station>> blocks = places.stream()
                .filter(place -> place.constants().containsKey(JUDGED.get(0)))
                .collect(Collectors.groupingBy(place -> lattice.cell(place.lon(), place.lat())))
                .values();
        if (blocks.size() < LEAST_BLOCKS) {
            return Optional.empty();
        }
        double depth = Median.of(places.stream()
                .mapToDouble(place -> seabed.depth().applyAsDouble(place.lon(), place.lat()))
                .toArray());
        return Optional.of(new TideSize(
                Median.of(blocks.stream().mapToDouble(TideSize::amplitude).toArray()), depth > DEEP));
    }

    private static double amplitude(List<Station> block) {
        double greatest = 0;
        for (Constituent wave : JUDGED) {
            double inPhase = 0;
            double quadrature = 0;
            for (Station place : block) {
                Harmonic value = place.constants().getOrDefault(wave, new Harmonic(0, 0, 0));
                inPhase += value.inPhase();
                quadrature += value.quadrature();
            }
            greatest = Math.max(greatest, Math.hypot(inPhase, quadrature) / block.size());
        }
        return greatest;
    }

    public boolean negligible() {
        return amplitude < NEGLIGIBLE;
    }
}
