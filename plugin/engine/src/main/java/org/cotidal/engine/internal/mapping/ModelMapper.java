package org.cotidal.engine.internal.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.internal.cells.CellSamples;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.internal.cells.SeparableWaves;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.statistics.DefaultErrors;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.jspecify.annotations.Nullable;

/** Turns sums into a model: solves the cells, takes away the prior, maps what is left, and adds it back. */
public final class ModelMapper {
    /** Metres. The error of a station's constant that states none; the collocation rescales it from the data. */
    private static final double UNSTATED_ERROR = DefaultErrors.CONSTANT;

    /** Metres, and a share of the amplitude: how far even a perfect gauge lies from the sea around it. */
    private static final double HARBOUR_ERROR = 0.002;

    private static final double HARBOUR_SHARE = 0.02;

    private final ObservationSums sums;
    private final Prior prior;
    private final Gridder gridder;
    private final Seabed seabed;

    private record Tide(Map<Constituent, WaveField> fields, double errorRatio) {}

    public ModelMapper(ObservationSums sums, Prior prior, Gridder gridder, Seabed seabed) {
        this.sums = sums;
        this.prior = prior;
        this.gridder = gridder;
        this.seabed = seabed;
    }

    /**
     * Maps the waves, and mean sea level if the observations are above an ellipsoid.
     *
     * @param required waves that may not be left out
     */
    public MappedModel map(Conventions conventions, List<Constituent> required, Progress progress) {
        Lattice lattice = sums.waveLattice(gridder.margin());
        Map<Constituent, WaveField> start = prior.waves(lattice, progress);
        SeparableWaves separation = new SeparableWaves(sums.table());
        CellSamples cells = new CellSamples(sums.table(), separation.kept(), start, progress);
        List<Station> solved = separation.kept().isEmpty() ? List.of() : cells.waves(progress.part(0, 0.1));
        List<Station> stations =
                Stream.concat(solved.stream(), sums.stations().stream()).toList();
        Map<Constituent, String> leftOut = new LinkedHashMap<>();
        Map<BitSet, List<Constituent>> groups = new LinkedHashMap<>();
        for (Constituent wave : sums.waves()) {
            BitSet holders = holders(stations, wave, start.get(wave));
            if (holders.isEmpty()) {
                leftOut.put(wave, separation.leftOut().getOrDefault(wave, "no observation gives it"));
            } else {
                groups.computeIfAbsent(holders, unused -> new ArrayList<>()).add(wave);
            }
        }
        refuseIfLacking(groups.isEmpty() ? sums.waves() : required, leftOut);
        boolean level = conventions.reference() == Reference.ELLIPSOID;
        Progress tide = progress.part(0.1, level ? 0.6 : 1);
        Tide fitted = mapWaves(lattice, stations, groups, start, tide);
        Map<Constituent, WaveField> mapped = fitted.fields();
        TideModel model = new TideModel(conventions);
        WaveField any = mapped.values().iterator().next();
        for (Constituent wave : Stream.concat(sums.waves().stream(), start.keySet().stream())
                .distinct()
                .toList()) {
            WaveField field = mapped.getOrDefault(wave, start.get(wave));
            if (field != null) {
                WaveField kept = confine(field, mapped.containsKey(wave) ? field : any);
                model = model.withWave(wave, () -> kept);
            }
        }
        Optional<SurfaceField> msl = level
                ? new LevelMapper(sums, prior, gridder, seabed)
                        .map(lattice, cells, mapped, fitted.errorRatio(), conventions, progress.part(0.6, 1))
                : Optional.empty();
        model = msl.isPresent() ? model.withSurface(Surface.MSL, msl::get) : model;
        return new MappedModel(
                model, solved.size(), sums.heights() > 0 ? cells.residual() : Double.NaN, cells.biases(), leftOut);
    }

    /** The stations that give a wave, at a place where the start, if it has the wave, gives it too. */
    private static BitSet holders(List<Station> stations, Constituent wave, @Nullable WaveField start) {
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

    private static void refuseIfLacking(List<Constituent> needed, Map<Constituent, String> leftOut) {
        List<String> lacking = needed.stream()
                .filter(leftOut::containsKey)
                .map(wave -> wave + " (" + leftOut.get(wave) + ")")
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException("The observations do not determine " + String.join(", ", lacking)
                    + ". Give a longer record or fewer constituents; for a mission that does not repeat its track,"
                    + " a coarser resolution or method=orthonormal. For mean sea level alone, give constituents=none.");
        }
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
                WaveField field = spread.fields().get(k);
                WaveField base = start.get(waves.get(k));
                mapped.put(
                        waves.get(k),
                        base == null
                                ? field
                                : new WaveField(
                                        Fields.sum(field.inPhase(), base.inPhase()),
                                        Fields.sum(field.quadrature(), base.quadrature()),
                                        field.error()));
            }
        }
        return new Tide(mapped, errorRatio);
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
                    alongTrack ? error : Math.hypot(error, HARBOUR_ERROR + HARBOUR_SHARE * value.amplitude())));
        }
        return new Sample(station.lon(), station.lat(), alongTrack, values);
    }

    private WaveField confine(WaveField field, WaveField support) {
        Field error = field.error();
        return new WaveField(
                Fields.confine(field.inPhase(), support.inPhase(), sums.box()),
                Fields.confine(field.quadrature(), support.inPhase(), sums.box()),
                error == null ? null : Fields.confine(error, support.inPhase(), sums.box()));
    }
}
