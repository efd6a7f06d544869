package org.cotidal.engine.internal.mapping;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.internal.cells.CellSamples;
import org.cotidal.engine.internal.cells.ObservationSums;
import org.cotidal.engine.internal.cells.SeparableWaves;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.gridding.GriddedTide;
import org.cotidal.engine.internal.gridding.Gridder;
import org.cotidal.engine.internal.gridding.TideMapper;
import org.cotidal.engine.internal.mesh.MeshSource;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.internal.tiles.GridCursor;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.engine.sphere.Seabed;

/** Turns sums into a model: solves the cells, takes away the prior, maps what is left, and adds it back. */
public final class ModelMapper {
    private final ObservationSums sums;
    private final Prior prior;
    private final TideMapper tides;
    private final Gridder gridder;
    private final Supplier<Seabed> seabed;

    /** Maps the waves by {@code tides}, and mean sea level by {@code gridder}. */
    public ModelMapper(ObservationSums sums, Prior prior, TideMapper tides, Gridder gridder, Supplier<Seabed> seabed) {
        this.sums = sums;
        this.prior = prior;
        this.tides = tides;
        this.gridder = gridder;
        this.seabed = seabed;
    }

    /**
     * Maps the waves, and mean sea level if the observations are above an ellipsoid. Where they give none, the
     * prior's is kept.
     *
     * @param required waves that may not be left out
     */
    public MappedModel map(Conventions conventions, List<Constituent> required, Progress progress) {
        Lattice lattice = sums.waveLattice(gridder.margin());
        Map<Lattice, Map<Constituent, WaveField>> priors = new HashMap<>();
        Function<Lattice, Map<Constituent, WaveField>> priorOn =
                nodes -> priors.computeIfAbsent(nodes, unused -> prior.waves(nodes, progress));
        Map<Constituent, WaveField> start = priorOn.apply(lattice);
        SeparableWaves separation = new SeparableWaves(sums.table());
        CellSamples cells = new CellSamples(sums.table(), separation.kept(), start, progress);
        List<Station> solved = separation.kept().isEmpty() ? List.of() : cells.waves(progress.part(0, 0.1));
        List<Station> stations =
                Stream.concat(solved.stream(), sums.stations().stream()).toList();
        Map<Constituent, String> leftOut = new LinkedHashMap<>();
        sums.waves().stream()
                .filter(wave ->
                        GriddedTide.holders(stations, wave, start.get(wave)).isEmpty())
                .forEach(wave -> leftOut.put(wave, separation.leftOut().getOrDefault(wave, "no observation gives it")));
        List<Constituent> given =
                sums.waves().stream().filter(wave -> !leftOut.containsKey(wave)).toList();
        refuseIfLacking(given.isEmpty() ? sums.waves() : required, leftOut);
        boolean level = conventions.reference() == Reference.ELLIPSOID;
        TideMapper.Tide fitted = tides.map(lattice, stations, given, priorOn, progress.part(0.1, level ? 0.6 : 1));
        leftOut.putAll(fitted.leftOut());
        refuseIfLacking(leftOut.keySet().containsAll(given) ? sums.waves() : required, leftOut);
        TideModel model = new TideModel(conventions);
        Map<Constituent, GridCursor> mapped = new HashMap<>();
        for (Constituent wave : Stream.concat(sums.waves().stream(), start.keySet().stream())
                .distinct()
                .toList()) {
            TiledGrid field = fitted.fields().get(wave);
            if (field != null) {
                model = field instanceof MeshWave mesh
                        ? model.with(wave, (MeshSource) () -> mesh)
                        : model.with(wave, () -> field);
            }
            if (field != null && given.contains(wave) && !leftOut.containsKey(wave)) {
                mapped.put(wave, field.cursor());
            }
        }
        for (Map.Entry<Companion, Map<Constituent, MeshWave>> part :
                fitted.currents().entrySet()) {
            TideModel own = new TideModel(conventions);
            for (Map.Entry<Constituent, MeshWave> wave : part.getValue().entrySet()) {
                own = own.with(wave.getKey(), (MeshSource) wave::getValue);
            }
            model = model.withCompanion(part.getKey(), own);
        }
        Optional<SurfaceField> msl = level
                ? new LevelMapper(sums, prior, gridder, seabed.get())
                        .map(lattice, cells, mapped, fitted.errorRatio(), conventions, progress.part(0.6, 1))
                : Optional.empty();
        model = msl.isPresent() ? model.withSurface(Surface.MSL, msl::get) : prior.withLevelKept(model);
        return new MappedModel(
                model,
                solved.size(),
                sums.cells() > 0 ? cells.residual() : Double.NaN,
                cells.biases(),
                leftOut,
                fitted.quality(),
                fitted.warnings());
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
}
