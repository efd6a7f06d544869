package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.Workers;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.gridding.Fields;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.internal.gridding.TideMapper;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.Mesh.Location;
import org.cotidal.engine.internal.sea.Bathymetry;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * Maps the tide by fitting the observations and the shallow-water equations together, so that the map carries on to
 * the coast as a real tide would, and cannot draw one track's noise as a stripe.
 *
 * <ol>
 *   <li>{@link Network} finds the passes, and {@link Domain} meshes the sea around them.
 *   <li>{@link WaveEquation} states each wave's equations, with {@link Hydraulics}, {@link Forcings} and an {@link
 *       OpenBoundary} that needs no values.
 *   <li>{@link Inversion} finds the wave that fits both best, given {@link EquationErrors} and {@link
 *       ObservationErrors}.
 *   <li>{@link Calibration} repeats that until the sizes of those errors agree with the misfits.
 *   <li>{@link CrossValidation} tests the result, and {@link Assessment} reports it.
 * </ol>
 */
public final class DynamicMapper implements TideMapper {
    private final Settings settings;

    /**
     * What the user chose.
     *
     * @param depths gives the depths in and around a box
     * @param reach metres by sea from the nearest observation, up to which gaps are filled
     * @param resolution degrees; null to choose it
     * @param robust whether to give bad observations less weight
     * @param required the waves that are kept even if the observations hardly show them
     */
    public record Settings(
            Function<Box, Bathymetry> depths,
            double reach,
            @Nullable Double resolution,
            boolean robust,
            List<Constituent> required) {}

    public DynamicMapper(Settings settings) {
        this.settings = settings;
    }

    @Override
    public Tide map(
            Lattice covering,
            List<Station> stations,
            List<Constituent> waves,
            Function<Lattice, Map<Constituent, WaveField>> prior,
            Progress progress) {
        Network network = new Network(stations);
        Domain domain = new Domain(network, settings, progress.part(0, 0.04));
        Limit.checkMemory(
                6.0 * Float.BYTES * waves.size() * domain.lattice().size(),
                "Mapping " + waves.size() + " waves at this resolution");
        Map<Constituent, WaveField> start = prior.apply(domain.lattice());
        IntPredicate placed = i -> domain.place(i).isPresent();
        Map<Constituent, String> leftOut = new LinkedHashMap<>();
        List<WaveData> given = waves.stream()
                .map(wave -> WaveData.of(wave, network, placed, start.get(wave)))
                .toList();
        given.stream()
                .filter(data -> data.count() == 0)
                .forEach(data -> leftOut.put(data.wave(), "no observation at sea gives it"));
        List<WaveData> held = given.stream().filter(data -> data.count() > 0).toList();
        if (held.isEmpty()) {
            return new Tide(Map.of(), 1, leftOut, Optional.empty(), List.of(), false);
        }
        Map<Constituent, FittedWave> all = new HashMap<>(fitTides(domain, network, held, progress.part(0.05, 0.9)));
        all.putAll(fitLongPeriods(domain, network, held, progress.part(0.9, 0.95)));
        Assessment assessment = new Assessment(network);
        List<FittedWave> kept = new ArrayList<>();
        for (WaveData data : held) {
            FittedWave wave = Objects.requireNonNull(all.get(data.wave()));
            if (data.wave().species() <= 2
                    || settings.required().contains(data.wave())
                    || held.size() == 1
                    || assessment.hasSkill(wave)) {
                kept.add(wave);
            } else {
                leftOut.put(data.wave(), "it is lost in the noise of these observations");
            }
        }
        List<String> warnings = new ArrayList<>(assessment.warnings(kept, placed));
        if (domain.cramped()) {
            warnings.add(
                    "The mesh is coarser than usual, as the Java heap is small. Raise -Xmx for more detail at coasts.");
        }
        FitQuality quality = new FitQuality(
                domain.mesh().nodes(),
                domain.lattice().latStep(),
                kept.stream().flatMap(wave -> assessment.skills(wave).stream()).toList(),
                assessment.worst(kept),
                assessment.gauges(kept, placed));
        double errorRatio = kept.stream()
                .filter(wave -> wave.data().wave().species() > 0)
                .mapToDouble(wave -> wave.errors().errorRatio())
                .reduce(1, Math::max);
        return new Tide(
                fields(domain, kept, start, progress.part(0.95, 1)),
                errorRatio,
                leftOut,
                Optional.of(quality),
                warnings,
                domain.ownCoast());
    }

    private Map<Constituent, FittedWave> fitTides(
            Domain domain, Network network, List<WaveData> held, Progress progress) {
        List<WaveData> tides =
                held.stream().filter(data -> data.wave().species() > 0).toList();
        if (tides.isEmpty()) {
            return Map.of();
        }
        Unknowns unknowns = new Unknowns(domain.mesh(), domain.box(), network, domain::place);
        return new Calibration(domain, unknowns, tides, settings.robust(), progress).run();
    }

    private Map<Constituent, FittedWave> fitLongPeriods(
            Domain domain, Network network, List<WaveData> held, Progress progress) {
        List<WaveData> slow =
                held.stream().filter(data -> data.wave().species() == 0).toList();
        if (slow.isEmpty()) {
            return Map.of();
        }
        Mesh coarse = domain.coarseMesh(progress.silent());
        Unknowns unknowns = new Unknowns(coarse, domain.box(), network, i -> domain.place(i)
                .map(unused -> coarse.closest(
                        network.station(i).lon(), network.station(i).lat())));
        Map<Constituent, FittedWave> fitted =
                new Calibration(domain, unknowns, slow, settings.robust(), progress).run();
        Mesh fine = domain.mesh();
        List<Location> nodes = IntStream.range(0, fine.nodes())
                .mapToObj(node -> coarse.closest(fine.lon(node), fine.lat(node)))
                .toList();
        fitted.replaceAll((wave, own) -> own.at(nodes));
        return fitted;
    }

    private static Map<Constituent, WaveField> fields(
            Domain domain, List<FittedWave> waves, Map<Constituent, WaveField> start, Progress progress) {
        Lattice lattice = domain.lattice();
        List<BitSet> supports =
                waves.stream().map(wave -> domain.support(wave.data()::holds)).toList();
        float[][][] values = new float[waves.size()][3][lattice.size()];
        Workers.forEach(lattice.rows(), progress, "Gridding", row -> {
            for (int column = 0; column < lattice.columns(); column++) {
                Optional<Location> place = domain.placeOfCell(column, row);
                int cell = lattice.index(column, row);
                for (int w = 0; w < values.length; w++) {
                    FittedWave wave = waves.get(w);
                    BitSet support = supports.get(w);
                    Location at = place.filter(found -> found.touches(support)).orElse(null);
                    values[w][0][cell] = at == null ? Float.NaN : (float) at.value(wave.heights(), 2, 0);
                    values[w][1][cell] = at == null ? Float.NaN : (float) at.value(wave.heights(), 2, 1);
                    values[w][2][cell] = at == null ? Float.NaN : (float) Math.sqrt(at.value(wave.variances(), 1, 0));
                }
            }
        });
        Map<Constituent, WaveField> fields = new LinkedHashMap<>();
        for (int w = 0; w < values.length; w++) {
            Constituent wave = waves.get(w).data().wave();
            WaveField field = new WaveField(
                    new Field(lattice, values[w][0]),
                    new Field(lattice, values[w][1]),
                    new Field(lattice, values[w][2]));
            fields.put(wave, Fields.corrected(start.get(wave), field));
        }
        return fields;
    }
}
