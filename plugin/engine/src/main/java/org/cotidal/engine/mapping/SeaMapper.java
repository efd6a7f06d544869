package org.cotidal.engine.mapping;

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
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;
import org.jspecify.annotations.Nullable;

/** Turns evidence into a model: solves the cells, takes away the background, maps what is left, and adds it back. */
public final class SeaMapper {
    /** Metres. The error of a station's constant that states none; the collocation rescales it from the data. */
    private static final double UNSTATED_ERROR = 0.01;

    /** Metres, and a share of the amplitude: how far even a perfect gauge lies from the sea around it. */
    private static final double HARBOUR_ERROR = 0.002;

    private static final double HARBOUR_SHARE = 0.02;

    /** Metres: the error of a station's mean level. */
    private static final double MEAN_ERROR = 0.03;

    private final Evidence evidence;
    private final Background background;
    private final Interpolator interpolator;
    private final Seabed seabed;

    private record Tide(Map<Constituent, WaveField> fields, double redness) {}

    public SeaMapper(Evidence evidence, Background background, Interpolator interpolator, Seabed seabed) {
        this.evidence = evidence;
        this.background = background;
        this.interpolator = interpolator;
        this.seabed = seabed;
    }

    /**
     * Maps the waves, and mean sea level if the observations are above an ellipsoid.
     *
     * @param required waves that may not be left out
     */
    public SeaMap map(Conventions conventions, List<Constituent> required, Progress progress) {
        Lattice lattice = evidence.waveLattice(interpolator.margin());
        Map<Constituent, WaveField> start = background.waves(lattice, progress);
        SeparableWaves separation = new SeparableWaves(evidence.table());
        CellSamples cells = new CellSamples(evidence.table(), separation.kept(), start, progress);
        List<Station> solved = separation.kept().isEmpty() ? List.of() : cells.waves(progress.part(0, 0.1));
        List<Station> stations =
                Stream.concat(solved.stream(), evidence.stations().stream()).toList();
        Map<Constituent, String> leftOut = new LinkedHashMap<>();
        Map<BitSet, List<Constituent>> groups = new LinkedHashMap<>();
        for (Constituent wave : evidence.waves()) {
            BitSet holders = holders(stations, wave, start.get(wave));
            if (holders.isEmpty()) {
                leftOut.put(wave, separation.leftOut().getOrDefault(wave, "no observation gives it"));
            } else {
                groups.computeIfAbsent(holders, unused -> new ArrayList<>()).add(wave);
            }
        }
        refuseIfLacking(groups.isEmpty() ? evidence.waves() : required, leftOut);
        boolean level = conventions.reference() == Reference.ELLIPSOID;
        Progress tide = progress.part(0.1, level ? 0.6 : 1);
        Tide fitted = mapWaves(lattice, stations, groups, start, tide);
        Map<Constituent, WaveField> mapped = fitted.fields();
        TideModel model = new TideModel(conventions);
        WaveField any = mapped.values().iterator().next();
        for (Constituent wave : Stream.concat(evidence.waves().stream(), start.keySet().stream())
                .distinct()
                .toList()) {
            WaveField field = mapped.getOrDefault(wave, start.get(wave));
            if (field != null) {
                WaveField kept = confine(field, mapped.containsKey(wave) ? field : any);
                model = model.withWave(wave, () -> kept);
            }
        }
        Optional<SurfaceField> msl =
                level ? mapLevel(lattice, cells, fitted, conventions, progress.part(0.6, 1)) : Optional.empty();
        model = msl.isPresent() ? model.withSurface(Surface.MSL, msl::get) : model;
        return new SeaMap(
                model, solved.size(), evidence.heights() > 0 ? cells.residual() : Double.NaN, cells.biases(), leftOut);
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
                    + " a coarser resolution or method=orthonormal.");
        }
    }

    private Tide mapWaves(
            Lattice lattice,
            List<Station> stations,
            Map<BitSet, List<Constituent>> groups,
            Map<Constituent, WaveField> start,
            Progress progress) {
        Map<Constituent, WaveField> mapped = new LinkedHashMap<>();
        double redness = 1;
        int done = 0;
        for (Map.Entry<BitSet, List<Constituent>> group : groups.entrySet()) {
            List<Constituent> waves = group.getValue();
            List<Sample> samples = group.getKey().stream()
                    .mapToObj(stations::get)
                    .map(station -> sample(station, waves, start))
                    .toList();
            Progress step = progress.part((double) done / groups.size(), (double) ++done / groups.size());
            Interpolator.Waves spread = interpolator.waves(lattice, seabed, samples, waves, step);
            redness = Math.max(redness, spread.redness());
            for (int k = 0; k < waves.size(); k++) {
                WaveField field = spread.fields().get(k);
                WaveField base = start.get(waves.get(k));
                mapped.put(
                        waves.get(k),
                        base == null
                                ? field
                                : new WaveField(
                                        sum(field.inPhase(), base.inPhase()),
                                        sum(field.quadrature(), base.quadrature()),
                                        field.error()));
            }
        }
        return new Tide(mapped, redness);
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

    private Optional<SurfaceField> mapLevel(
            Lattice waveLattice, CellSamples cells, Tide tide, Conventions conventions, Progress progress) {
        Lattice lattice = evidence.levelLattice(waveLattice.extent());
        Optional<Field> geoid = background.geoid().map(surface -> surface.on(lattice));
        Optional<Field> start = background.level(lattice, conventions);
        // The cells' heights lost the geoid as they were added; the stations' means still hold it.
        Stream<Sample> means = evidence.stations().stream()
                .map(station -> less(
                        geoid,
                        new Sample(
                                station.lon(),
                                station.lat(),
                                station.pass() != null,
                                List.of(new Harmonic(station.mean(), 0, MEAN_ERROR)))));
        List<Sample> samples = Stream.concat(
                        cells.levels(tide.fields(), tide.redness(), progress.part(0, 0.1)).stream(), means)
                .map(sample -> less(start, sample))
                .filter(sample -> !Double.isNaN(sample.values().get(0).inPhase()))
                .toList();
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        SurfaceField field = interpolator.level(lattice, seabed.land(), samples, progress.part(0.1, 1));
        Field height =
                geoid.or(() -> start).map(base -> sum(field.height(), base)).orElse(field.height());
        Field error = field.error();
        return Optional.of(new SurfaceField(confine(height, height), error == null ? null : confine(error, height)));
    }

    private static Sample less(Optional<Field> surface, Sample sample) {
        Harmonic value = sample.values().get(0);
        return surface.map(field -> new Sample(
                        sample.lon(),
                        sample.lat(),
                        sample.alongTrack(),
                        List.of(new Harmonic(
                                value.inPhase() - field.smoothAt(sample.lon(), sample.lat()), 0, value.error()))))
                .orElse(sample);
    }

    private static Field sum(Field first, Field second) {
        float[] values = first.values().clone();
        for (int node = 0; node < values.length; node++) {
            values[node] += second.values()[node];
        }
        return new Field(first.lattice(), values);
    }

    private WaveField confine(WaveField field, WaveField support) {
        Field error = field.error();
        return new WaveField(
                confine(field.inPhase(), support.inPhase()),
                confine(field.quadrature(), support.inPhase()),
                error == null ? null : confine(error, support.inPhase()));
    }

    /** A field with values only where {@code support} has them, and no further than a node outside the box. */
    private Field confine(Field field, Field support) {
        Lattice lattice = field.lattice();
        Box asked = evidence.box();
        double pad = lattice.lonStep();
        Box box = Box.of(asked.west() - pad, asked.south() - pad, asked.east() + pad, asked.north() + pad);
        float[] values = field.values().clone();
        for (int node = 0; node < values.length; node++) {
            if (Float.isNaN(support.values()[node])
                    || !box.contains(lattice.lon(node % lattice.columns()), lattice.lat(node / lattice.columns()))) {
                values[node] = Float.NaN;
            }
        }
        return new Field(lattice, values);
    }
}
