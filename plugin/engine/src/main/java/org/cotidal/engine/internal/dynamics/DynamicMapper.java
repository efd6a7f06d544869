package org.cotidal.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.currents.CurrentStation;
import org.cotidal.engine.internal.gridding.FitQuality;
import org.cotidal.engine.internal.gridding.TideMapper;
import org.cotidal.engine.internal.mesh.Location;
import org.cotidal.engine.internal.mesh.Mesh;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.mesh.Waters;
import org.cotidal.engine.internal.sea.Seafloor;
import org.cotidal.engine.internal.sea.TidalLakes;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Sphere;
import org.jspecify.annotations.Nullable;

/**
 * Maps the tide by fitting the observations and the shallow-water equations together, so that the map carries on to
 * the coast as a real tide would, and cannot draw one track's noise as a stripe.
 *
 * <ol>
 *   <li>{@link Suspects} leaves out mistyped gauges, {@link Network} finds the passes, and {@link Domain} meshes the sea around them.
 *   <li>{@link WaveEquation} states each wave's equations, with {@link Hydraulics}, {@link Forcings} and an {@link
 *       OpenBoundary} that needs no values.
 *   <li>{@link Inversion} finds the wave that fits both best, given {@link EquationErrors} and {@link
 *       ObservationErrors}.
 *   <li>{@link Calibration} repeats that until the sizes of those errors agree with the misfits.
 *   <li>{@link CurrentFit} finds the currents, and brings in the current stations.
 *   <li>{@link LagoonWaters} gives gauges in lagoons that the depths lack their own tide.
 *   <li>{@link CrossValidation} tests the result, and {@link Assessment} and {@link GaugeReport} report it.
 * </ol>
 */
public final class DynamicMapper implements TideMapper {
    private final Settings settings;

    /**
     * What the user chose.
     *
     * @param bbox the area that gets values
     * @param reach metres by sea from the nearest observation, up to which gaps are filled
     * @param nodes about how many the mesh has; null to choose
     * @param resolution degrees: the cells on which the waves are drawn unless others are asked for; null to choose
     * @param robust whether to give bad observations less weight
     * @param required the waves that are kept even if the observations hardly show them
     */
    public record Settings(
            Seafloor.Depths depths,
            Box bbox,
            double reach,
            @Nullable Integer nodes,
            @Nullable Double resolution,
            boolean robust,
            List<Constituent> required,
            List<CurrentStation> currents) {
        /** These settings, with the lakes by which some gauges stand taken for tidal water. */
        private Settings flooding(List<Station> gauges) {
            return gauges.isEmpty()
                    ? this
                    : new Settings(
                            (box, lowWater) -> new TidalLakes(depths.around(box, lowWater), gauges),
                            bbox,
                            reach,
                            nodes,
                            resolution,
                            robust,
                            required,
                            currents);
        }
    }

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
        GaugeReport gauges = new GaugeReport(Suspects.among(stations));
        Network network = new Network(gauges.without(stations));
        Domain domain = new Domain(network, settings, progress.part(0, 0.1));
        List<Station> byLakes = GaugeReport.byTidalLakes(network, domain);
        if (gauges.leaveOutInland(network, domain) || !byLakes.isEmpty()) {
            network = new Network(gauges.without(stations));
            domain = new Domain(network, settings.flooding(byLakes), progress.part(0.1, 0.15));
        }
        return map(network, domain, gauges, waves, prior, progress.part(0.15, 1));
    }

    private Tide map(
            Network network,
            Domain domain,
            GaugeReport gauges,
            List<Constituent> waves,
            Function<Lattice, Map<Constituent, WaveField>> prior,
            Progress progress) {
        MeshWaves maps = new MeshWaves(domain, settings, network.hasTracks());
        Map<Constituent, PriorWave> start = new LinkedHashMap<>();
        prior.apply(maps.priorLattice()).forEach((wave, field) -> start.put(wave, new PriorWave(domain.mesh(), field)));
        IntPredicate placed = i -> domain.place(i).isPresent();
        Map<Constituent, String> leftOut = new LinkedHashMap<>();
        List<WaveData> given = waves.stream()
                .map(wave -> WaveData.of(wave, network, domain::spot, start.get(wave)))
                .toList();
        given.stream()
                .filter(data -> data.count() == 0)
                .forEach(data -> leftOut.put(data.wave(), "no observation at sea gives it"));
        List<WaveData> held = given.stream().filter(data -> data.count() > 0).toList();
        if (held.isEmpty()) {
            return new Tide(Map.of(), Map.of(), 1, leftOut, Optional.empty(), List.of());
        }
        Map<Constituent, FittedWave> all = new HashMap<>(fitTides(domain, network, held, progress.part(0, 0.9)));
        all.putAll(fitLongPeriods(domain, network, held, progress.part(0.9, 1)));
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
        List<FitQuality.Gauge> listed = gauges.list(network, domain, kept);
        MeterReport meters = new MeterReport(settings.currents(), kept);
        FitQuality quality = new FitQuality(
                domain.mesh().nodes(),
                maps.lattice().latStep(),
                kept.stream().flatMap(wave -> assessment.skills(wave).stream()).toList(),
                assessment.worst(kept),
                listed,
                settings.currents().isEmpty() ? null : meters.withheld());
        double errorRatio = kept.stream()
                .filter(wave -> wave.data().wave().species() > 0)
                .mapToDouble(wave -> wave.errors().errorRatio())
                .reduce(1, Math::max);
        Map<Constituent, TiledGrid> fields = new LinkedHashMap<>();
        LagoonWaters lagoons = new LagoonWaters(network, domain, kept);
        kept.forEach(
                wave -> fields.put(wave.data().wave(), maps.of(wave, domain.support(wave.data()::holds), lagoons)));
        start.forEach(
                (wave, own) -> fields.computeIfAbsent(wave, unused -> maps.of(own, domain.support(placed), lagoons)));
        Map<Constituent, MeshWave> east = new LinkedHashMap<>();
        Map<Constituent, MeshWave> north = new LinkedHashMap<>();
        for (FittedWave wave : kept) {
            FittedWave.Currents own = wave.currents();
            if (own != null) {
                east.put(wave.data().wave(), maps.of(own, 0, domain.support(wave.data()::holds), lagoons));
                north.put(wave.data().wave(), maps.of(own, 1, domain.support(wave.data()::holds), lagoons));
            }
        }
        return new Tide(
                fields,
                Map.of(Companion.EAST, east, Companion.NORTH, north),
                errorRatio,
                leftOut,
                Optional.of(quality),
                Stream.concat(gauges.warnings(network, domain, kept).stream(), meters.warnings().stream())
                        .toList());
    }

    private Map<Constituent, FittedWave> fitTides(
            Domain domain, Network network, List<WaveData> held, Progress progress) {
        List<WaveData> tides =
                held.stream().filter(data -> data.wave().species() > 0).toList();
        if (tides.isEmpty()) {
            return Map.of();
        }
        Unknowns unknowns = new Unknowns(domain.mesh(), domain.box(), network, domain::place);
        return new Calibration(domain, unknowns, tides, settings, progress).run();
    }

    private Map<Constituent, FittedWave> fitLongPeriods(
            Domain domain, Network network, List<WaveData> held, Progress progress) {
        List<WaveData> slow =
                held.stream().filter(data -> data.wave().species() == 0).toList();
        if (slow.isEmpty()) {
            return Map.of();
        }
        Mesh coarse = domain.coarseMesh(progress.silent());
        Unknowns unknowns = new Unknowns(coarse, domain.box(), network, i -> domain.spot(i)
                .map(spot -> closest(coarse, spot.lon(), spot.lat())));
        Map<Constituent, FittedWave> fitted = new Calibration(domain, unknowns, slow, settings, progress).run();
        Mesh fine = domain.mesh();
        List<Location> nodes = IntStream.range(0, fine.nodes())
                .mapToObj(node -> closest(coarse, fine.lon(node), fine.lat(node)))
                .toList();
        fitted.replaceAll((wave, own) -> own.at(nodes));
        return fitted;
    }

    private static Location closest(Mesh mesh, double lon, double lat) {
        return mesh.waters()
                .nearest(lon, lat, Domain.GAUGE_ASHORE, any -> true)
                .or(() -> mesh.waters().nearest(lon, lat, Math.PI * Sphere.RADIUS, any -> true))
                .map(Waters.Spot::location)
                .orElse(new Location(new int[] {0}, new double[] {1}));
    }
}
