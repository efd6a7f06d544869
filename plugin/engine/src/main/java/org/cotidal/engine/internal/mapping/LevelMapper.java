package org.cotidal.engine.internal.mapping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.cells.CellSamples;
import org.cotidal.engine.internal.cells.LevelSamples;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.internal.gridding.Fields;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.gridding.Sample;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/** Maps mean sea level from the levels of the cells or their bins, and the means of the stations. */
public final class LevelMapper {
    /** Metres: the error of a station's mean level. */
    private static final double MEAN_ERROR = 0.03;

    private final ObservationSums sums;
    private final Prior prior;
    private final Gridder gridder;
    private final Seabed seabed;

    public LevelMapper(ObservationSums sums, Prior prior, Gridder gridder, Seabed seabed) {
        this.sums = sums;
        this.prior = prior;
        this.gridder = gridder;
        this.seabed = seabed;
    }

    /** A model of mean sea level alone, from heights that hold no tide. */
    public MappedModel mapAlone(Conventions conventions, Progress progress) {
        CellSamples cells = new CellSamples(sums.table(), List.of(), Map.of(), progress);
        SurfaceField level = map(sums.waveLattice(gridder.margin()), cells, Map.of(), 1, conventions, progress)
                .orElseThrow(
                        () -> new InputException(
                                "The observations give no mean sea level: they hold no height, or none where the prior has one."));
        return new MappedModel(
                new TideModel(conventions).withSurface(Surface.MSL, () -> level),
                sums.cells(),
                sums.cells() > 0 ? cells.residual() : Double.NaN,
                cells.biases(),
                Map.of(),
                Optional.empty(),
                List.of());
    }

    /** Maps the level, given the mapped waves and the most by which their true errors exceeded the formal ones. */
    Optional<SurfaceField> map(
            Lattice waveLattice,
            CellSamples cells,
            Map<Constituent, GridCursor> waves,
            double errorRatio,
            Conventions conventions,
            Progress progress) {
        Lattice lattice = sums.levelLattice(waveLattice.extent());
        Optional<Field> geoid = prior.geoid().map(surface -> surface.on(lattice));
        Optional<Field> start = prior.level(lattice, conventions);
        // The cells' heights lost the geoid as they were added; the stations' means still hold it.
        Stream<Sample> means = sums.stations().stream()
                .map(station -> less(
                        geoid,
                        new Sample(
                                station.lon(),
                                station.lat(),
                                station.pass() != null,
                                List.of(new Harmonic(station.mean(), 0, MEAN_ERROR)))));
        LevelSamples levels = cells.levels(sums, waves, errorRatio, progress.part(0, 0.1));
        List<Sample> samples = Stream.concat(levels.samples().stream(), means)
                .map(sample -> less(start, sample))
                .filter(sample -> !Double.isNaN(sample.values().get(0).inPhase()))
                .toList();
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        SurfaceField field = gridder.level(lattice, seabed.land(), samples, progress.part(0.1, 1));
        Field height = geoid.or(() -> start)
                .map(base -> Fields.sum(field.height(), base))
                .orElse(field.height());
        Field error = field.error();
        return Optional.of(new SurfaceField(
                Fields.confine(height, height, sums.box()),
                error == null ? null : Fields.confine(widened(error, levels), height, sums.box())));
    }

    private static Field widened(Field error, LevelSamples levels) {
        Field variance = Field.of(error.lattice(), levels.sharedVariance());
        float[] values = error.values().clone();
        for (int node = 0; node < values.length; node++) {
            values[node] = (float) Math.sqrt(values[node] * values[node] + variance.values()[node]);
        }
        return new Field(error.lattice(), values);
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
}
