package org.cotidal.formats.exchange;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.internal.tiles.GridSource;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.grid.Layer;
import org.cotidal.formats.grid.Selection;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.table.LengthUnit;
import org.jspecify.annotations.Nullable;

/** Sorts grid files into waves, surfaces and what is left out, reading only their headers. It serves one import. */
final class GridImport {
    private final GridFormat format;
    private final ImportOptions options;
    private final Progress progress;
    private final Map<Constituent, GridSource> waves = new LinkedHashMap<>();
    private final Map<Companion, Map<Constituent, GridSource>> companions = new EnumMap<>(Companion.class);
    private final Map<Surface, GridSource> surfaces = new EnumMap<>(Surface.class);
    private final Map<String, ImportedModel.Grid> grids = new LinkedHashMap<>();
    /** What is taken once all the files are known, as it goes with the heights of another. */
    private final List<Runnable> later = new ArrayList<>();

    private final CurrentImport east = new CurrentImport(false);
    private final CurrentImport north = new CurrentImport(true);
    private final List<String> skipped = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final @Nullable Surface statedSurface;
    private final @Nullable Constituent statedWave;
    private Ellipsoid ellipsoid;
    private TideSystem tideSystem;
    private TideKind tideKind;
    private Agency agency = Agency.SCHUREMAN;

    /** The M2 of an atlas, which tells the sea from the land where a smaller wave is rounded to zero. */
    private @Nullable Place roundedM2;

    /** A file, and the number of a wave among its own. */
    private record Place(InputFile file, int index) {}

    GridImport(GridFormat format, ImportOptions options, Progress progress) {
        this.format = format;
        this.options = options;
        this.progress = progress;
        String quantity = options.quantity();
        statedSurface = quantity == null ? null : Surface.find(quantity).orElse(null);
        statedWave = quantity == null || statedSurface != null
                ? null
                : Constituent.find(quantity)
                        .orElseThrow(() -> new InputException(
                                "quantity: '" + quantity + "' is neither a constituent nor msl, sst or geoid."));
        ellipsoid = options.conventions().ellipsoid();
        tideSystem = options.conventions().tideSystem();
        tideKind = options.conventions().tide();
    }

    ImportedModel read(InputFiles files) {
        boolean alone = files.files().size() == 1;
        if (!alone && (options.quantity() != null || options.variable() != null)) {
            throw new InputException("quantity and variable describe a single file, and " + files.name() + " holds "
                    + files.files().size() + ". To choose among waves, give constituents.");
        }
        for (InputFile file : files.files()) {
            progress.checkCancelled();
            // A wave's file that is no grid at all is a failed download, not a note that came with the model.
            Optional<GridFile> opened = alone || file.fileName().matches("(?i).*\\.(nc4?|tiff?)")
                    ? Optional.of(format.require(file))
                    : format.open(file);
            Optional<String> unused = opened.isPresent() ? sort(opened.get(), alone) : Optional.of("not a grid");
            if (!offerCurrents(file)) {
                unused.ifPresent(cause -> skipped.add(file.name() + ": " + cause));
            }
        }
        later.forEach(Runnable::run);
        takeCurrents();
        if (grids.isEmpty() && (options.waves().isEmpty() || !skipped.isEmpty())) {
            throw new InputException("There is nothing to import. "
                    + skipped.stream().limit(3).collect(Collectors.joining("; "))
                    + (skipped.size() > 3 ? "; and " + (skipped.size() - 3) + " more." : "."));
        }
        TideModel empty = new TideModel(conventions()).withAgency(agency);
        TideModel model = with(empty, waves);
        for (Map.Entry<Companion, Map<Constituent, GridSource>> kind : companions.entrySet()) {
            model = model.withCompanion(kind.getKey(), with(empty, kind.getValue()));
        }
        for (Map.Entry<Surface, GridSource> surface : surfaces.entrySet()) {
            model = model.with(surface.getKey(), surface.getValue());
        }
        return new ImportedModel(model, ImportedModel.Layout.GRIDS, List.copyOf(grids.values()), skipped, warnings);
    }

    private static TideModel with(TideModel empty, Map<Constituent, GridSource> waves) {
        TideModel model = empty;
        for (Map.Entry<Constituent, GridSource> wave : waves.entrySet()) {
            model = model.with(wave.getKey(), wave.getValue());
        }
        return model;
    }

    /** Takes the heights in a file, or says why it has none. */
    private Optional<String> sort(GridFile opened, boolean alone) {
        try (GridFile open = opened) {
            List<WaveLayers> found = findWaves(open);
            for (int i = 0; i < found.size(); i++) {
                takeWave(open, found.get(i), i);
            }
            List<SurfaceLayers> steady = found.isEmpty() ? findSurfaces(open, alone) : List.of();
            for (int i = 0; i < steady.size(); i++) {
                takeSurface(open, steady.get(i), i, alone);
            }
            return !found.isEmpty() || !steady.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            open.layers().isEmpty()
                                    ? "it has no two-dimensional grid of heights in longitude and latitude"
                                    : "its grids " + open.layerNames()
                                            + " are not an amplitude with a phase, nor named as"
                                            + " a surface (a single file may be given a quantity and a variable)");
        }
    }

    /** Whether a file holds currents or their depths. Heights can be had without them, so a fault is only reported. */
    private boolean offerCurrents(InputFile file) {
        try {
            boolean eastward = east.offer(file);
            return north.offer(file) || eastward;
        } catch (InputException e) {
            skipped.add(String.valueOf(e.getMessage()));
            return true;
        }
    }

    private void takeCurrents() {
        Set<String> problems = new LinkedHashSet<>();
        Map<Constituent, CurrentImport.Wave> eastward = east.waves(options::wants, problems::add);
        Map<Constituent, CurrentImport.Wave> northward = north.waves(options::wants, problems::add);
        for (Constituent wave : Stream.concat(eastward.keySet().stream(), northward.keySet().stream())
                .distinct()
                .toList()) {
            CurrentImport.Wave u = eastward.get(wave);
            CurrentImport.Wave v = northward.get(wave);
            if (u != null && v != null && waves.containsKey(wave)) {
                takeCurrent(Companion.EAST, wave, u);
                takeCurrent(Companion.NORTH, wave, v);
            } else {
                problems.add(Objects.requireNonNullElse(u, v).file().name() + ": the current of " + wave
                        + " is kept only with its "
                        + (u == null ? "eastward part" : v == null ? "northward part" : "heights")
                        + ". Import the folder that holds them all.");
            }
        }
        skipped.addAll(problems);
    }

    private void takeCurrent(Companion part, Constituent wave, CurrentImport.Wave current) {
        InputFile file = current.file();
        keep(part, wave, file, current.layer(), sink -> current.opener()
                .accept(layers -> layers.scan(
                        file, WaveLayers.Kind.CURRENT, layer -> nodes(file, layer), current.scale(), sink, progress)));
    }

    private List<WaveLayers> findWaves(GridFile open) {
        return statedSurface != null || options.variable() != null ? List.of() : WaveLayers.find(open, statedWave);
    }

    private List<SurfaceLayers> findSurfaces(GridFile open, boolean alone) {
        return statedWave != null ? List.of() : SurfaceLayers.find(open, statedSurface, options.variable(), alone);
    }

    private void takeWave(GridFile open, WaveLayers layers, int index) {
        InputFile file = open.file();
        Constituent wave = layers.wave();
        if (layers.isRounded()
                && !layers.isLoad(open)
                && Constituent.named("M2").equals(wave)) {
            roundedM2 = new Place(file, index);
        }
        if (FileNames.saysAttraction(file)) {
            skipped.add(file.name() + ": self-attraction and loading, not the ocean tide");
        } else if (layers.isLoad(open)) {
            later.add(() -> takeLoad(new Place(file, index), layers));
        } else if (wave == null) {
            String name = layers.first().name().replaceFirst("_?(?i:in_phase|amplitude|ha|ampl?|band\\d+)$", "");
            skipped.add(file.name() + ": "
                    + (name.isEmpty()
                            ? "its name is that of no known wave (a single file may be given a quantity)"
                            : name + " is no known wave"));
        } else if (options.wants(wave)) {
            if (layers.first().unit().isBlank() && options.units() == null) {
                throw file.error("it does not state the unit of its amplitudes. Give units: m, cm or mm.");
            }
            double metres = metres(file, layers.first());
            record(wave, file, layers.first());
            agency = layers.isMsfOfFes(open) ? Agency.FES : agency;
            tideKind = agree("tideKind", tideKind, open.conventions().tide(), TideKind.UNKNOWN, file);
            waves.put(wave, new StreamedGrid(2, sink -> scanWave(new Place(file, index), metres, sink)));
        }
    }

    private void takeLoad(Place place, WaveLayers layers) {
        InputFile file = place.file;
        Constituent wave = layers.wave();
        if (wave == null || (options.wants(wave) && !waves.containsKey(wave))) {
            skipped.add(file.name() + ": a load tide, which is kept only with the ocean tide of its wave");
        } else if (layers.first().unit().isBlank() && options.units() == null) {
            skipped.add(file.name() + ": a load tide that states no unit");
        } else if (options.wants(wave)) {
            double metres = metres(file, layers.first());
            keep(Companion.LOAD, wave, file, layers.first(), sink -> {
                try (GridFile again = format.require(file)) {
                    findWaves(again)
                            .get(place.index)
                            .scan(file, WaveLayers.Kind.LOAD, layer -> nodes(file, layer), metres, sink, progress);
                }
            });
        }
    }

    private void keep(Companion kind, Constituent wave, InputFile file, Layer layer, Consumer<GridSource.Sink> reader) {
        record(kind + "/" + wave, file, layer);
        companions.computeIfAbsent(kind, unused -> new LinkedHashMap<>()).put(wave, new StreamedGrid(2, reader));
    }

    private void scanWave(Place place, double metres, GridSource.Sink sink) {
        InputFile file = place.file;
        try (GridFile again = format.require(file)) {
            WaveLayers layers = findWaves(again).get(place.index);
            Place m2 = roundedM2;
            if (m2 == null || m2.equals(place) || !layers.isRounded()) {
                layers.scan(file, WaveLayers.Kind.OCEAN, layer -> nodes(file, layer), metres, sink, progress);
                return;
            }
            try (GridFile sea = format.require(m2.file)) {
                layers.zeroInSeaOf(findWaves(sea).get(m2.index))
                        .scan(file, WaveLayers.Kind.OCEAN, layer -> nodes(file, layer), metres, sink, progress);
            }
        }
    }

    private void takeSurface(GridFile open, SurfaceLayers layers, int index, boolean alone) {
        InputFile file = open.file();
        double metres = metres(file, layers.height());
        if (layers.height().unit().isBlank() && options.units() == null) {
            warnings.add(file.name() + " states no unit; its heights are taken as metres.");
        }
        record(layers.surface(), file, layers.height());
        if (layers.surface() != Surface.SST) {
            ellipsoid = agree("ellipsoid", ellipsoid, open.conventions().ellipsoid(), Ellipsoid.UNKNOWN, file);
            tideSystem = agree("tideSystem", tideSystem, open.conventions().tideSystem(), TideSystem.UNKNOWN, file);
        }
        surfaces.put(layers.surface(), new StreamedGrid(1, sink -> {
            try (GridFile again = format.require(file)) {
                findSurfaces(again, alone).get(index).scan(file, layer -> nodes(file, layer), metres, sink, progress);
            }
        }));
    }

    private void record(Object quantity, InputFile file, Layer layer) {
        ImportedModel.Grid grid =
                new ImportedModel.Grid(quantity, file, nodes(file, layer).lattice());
        ImportedModel.Grid earlier = grids.putIfAbsent(grid.quantity(), grid);
        if (earlier != null) {
            throw new InputException(earlier.file() + " and " + file.name() + " both hold " + quantity
                    + ". Name a folder or glob that has only one of them.");
        }
    }

    private Selection nodes(InputFile file, Layer layer) {
        return new Selection(file, layer, options.box(), Objects.requireNonNullElse(options.resolution(), 0.0));
    }

    private double metres(InputFile file, Layer layer) {
        String units = options.units();
        if (units == null || !layer.unit().isBlank()) {
            return HeightGrids.metres(file, layer);
        }
        return LengthUnit.find(units)
                .map(LengthUnit::metres)
                .orElseThrow(() -> new InputException("units: '" + units + "' is not m, cm, mm or ft."));
    }

    private static <E extends Enum<E>> E agree(String input, E known, E stated, E unknown, InputFile file) {
        if (known != unknown && stated != unknown && known != stated) {
            throw file.error("it states " + input + " " + stated + ", but the input or an earlier file says " + known
                    + ". The input tells what the files hold; Grid converts.");
        }
        return known == unknown ? stated : known;
    }

    private Conventions conventions() {
        boolean heights = surfaces.containsKey(Surface.MSL) || surfaces.containsKey(Surface.GEOID);
        if (heights && ellipsoid == Ellipsoid.UNKNOWN) {
            throw new InputException(
                    "ellipsoid: the source does not state the ellipsoid of its heights, and they differ"
                            + " by up to 0.7 m. Give WGS84, GRS80, TOPEX (as DTU's and CNES-CLS's sea surfaces mostly are) or WGD2000.");
        }
        if (tideSystem == TideSystem.UNKNOWN && surfaces.containsKey(Surface.GEOID)) {
            throw new InputException(
                    "tideSystem: the source does not state the permanent-tide system of its geoid. Give mean, zero or free.");
        }
        if (tideSystem == TideSystem.UNKNOWN && heights) {
            tideSystem = TideSystem.MEAN;
            warnings.add("The source does not state its permanent-tide system. It is taken as mean, the system that the"
                    + " sea itself and altimetry are in; if it was converted to another, give tideSystem.");
        }
        if (tideKind == TideKind.UNKNOWN && !waves.isEmpty()) {
            tideKind = TideKind.OCEAN;
        }
        return new Conventions(heights ? Reference.ELLIPSOID : Reference.UNKNOWN, ellipsoid, tideSystem, tideKind);
    }
}
