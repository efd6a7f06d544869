package org.cotidal.engine.internal.gridding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.internal.tiles.FieldTiles;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.jspecify.annotations.Nullable;

/** Maps waves by a {@link Gridder}, those together that the same stations give. */
public final class GriddedTide implements TideMapper {
    /** Metres. The error of a station's constant that states none; the collocation rescales it from the data. */
    private static final double UNSTATED_ERROR = DefaultErrors.CONSTANT;

    private final Gridder gridder;
    private final Seabed seabed;
    private final Box asked;

    public GriddedTide(Gridder gridder, Seabed seabed, Box asked) {
        this.asked = asked;
        this.gridder = gridder;
        this.seabed = seabed;
    }

    @Override
    public Tide map(
            Lattice lattice,
            List<Station> stations,
            List<Constituent> waves,
            Function<Lattice, Map<Constituent, WaveField>> prior,
            Progress progress) {
        Map<Constituent, WaveField> start = prior.apply(lattice);
        Map<BitSet, List<Constituent>> groups = new LinkedHashMap<>();
        for (Constituent wave : waves) {
            groups.computeIfAbsent(holders(stations, wave, start.get(wave)), unused -> new ArrayList<>())
                    .add(wave);
        }
        return mapWaves(lattice, stations, groups, start, progress);
    }

    /** The stations that give a wave, at a place where the start, if it has the wave, gives it too. */
    public static BitSet holders(List<Station> stations, Constituent wave, @Nullable WaveField start) {
        BitSet holders = new BitSet();
        for (int i = 0; i < stations.size(); i++) {
            Station station = stations.get(i);
            holders.set(
                    i,
                    station.constants().containsKey(wave)
                            && (start == null || !Double.isNaN(start.inPhase().at(station.lon(), station.lat()))));
        }
        return holders;
    }

    private Tide mapWaves(
            Lattice lattice,
            List<Station> stations,
            Map<BitSet, List<Constituent>> groups,
            Map<Constituent, WaveField> start,
            Progress progress) {
        Map<Constituent, WaveField> mapped = new LinkedHashMap<>();
        double errorRatio = 1;
        int done = 0;
        for (Map.Entry<BitSet, List<Constituent>> group : groups.entrySet()) {
            List<Constituent> waves = group.getValue();
            List<Sample> samples = group.getKey().stream()
                    .mapToObj(stations::get)
                    .map(station -> sample(station, waves, start))
                    .toList();
            Progress step = progress.part((double) done / groups.size(), (double) ++done / groups.size());
            Gridder.Waves spread = gridder.waves(lattice, seabed, samples, waves, step);
            errorRatio = Math.max(errorRatio, spread.errorRatio());
            for (int k = 0; k < waves.size(); k++) {
                mapped.put(
                        waves.get(k),
                        Fields.corrected(
                                start.get(waves.get(k)), spread.fields().get(k)));
            }
        }
        Map<Constituent, TiledGrid> kept = new LinkedHashMap<>();
        mapped.forEach((wave, field) -> kept.put(wave, confine(field, field)));
        mapped.values().stream()
                .findFirst()
                .ifPresent(any ->
                        start.forEach((wave, field) -> kept.computeIfAbsent(wave, unused -> confine(field, any))));
        return new Tide(kept, Map.of(), errorRatio, Map.of(), Optional.empty(), List.of());
    }

    private TiledGrid confine(WaveField field, WaveField support) {
        return new FieldTiles(Stream.of(field.inPhase(), field.quadrature(), field.error())
                .filter(Objects::nonNull)
                .map(part -> Fields.confine(part, support.inPhase(), asked))
                .toList());
    }

    private static Sample sample(Station station, List<Constituent> waves, Map<Constituent, WaveField> start) {
        boolean alongTrack = station.pass() != null;
        List<Harmonic> values = new ArrayList<>();
        for (Constituent wave : waves) {
            Harmonic value = Objects.requireNonNull(station.constants().get(wave));
            WaveField field = start.get(wave);
            Harmonic base = field == null ? new Harmonic(0, 0, 0) : field.at(station.lon(), station.lat());
            double error = value.error() > 0 ? value.error() : UNSTATED_ERROR;
            values.add(new Harmonic(
                    value.inPhase() - base.inPhase(),
                    value.quadrature() - base.quadrature(),
                    alongTrack ? error : Math.hypot(error, DefaultErrors.harbour(value.amplitude()))));
        }
        return new Sample(station.lon(), station.lat(), alongTrack, values);
    }
}
