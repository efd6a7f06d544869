package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.atlas.CurrentGrids;
import org.cotidal.engine.internal.atlas.CurrentQuantity;
import org.cotidal.engine.internal.atlas.LoadGrids;
import org.cotidal.engine.internal.atlas.WaveSuffix;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.ModelCoast;
import org.cotidal.engine.internal.datums.DatumOptions;
import org.cotidal.engine.internal.drawing.Drawing;
import org.cotidal.engine.internal.loading.LoadTide;
import org.cotidal.engine.internal.tiles.TiledGrid;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.prediction.TideGrids;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.processes.Publisher;
import org.cotidal.processes.internal.geotools.GridFiles;
import org.cotidal.processes.internal.map.LayerNote;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;
import org.jspecify.annotations.Nullable;

/** Writes the grids and styles of planned layers into an edition's folder, holding a strip of one at a time. */
final class LayerDrawer {
    private final Publication publication;
    private final TideModel model;
    private final ModelCoast coast;
    private final boolean withLand;
    private final TideGrids grids;
    private final @Nullable LoadTide load;
    private final GridRequest request;
    private final Conventions conventions;
    private final Path folder;
    private final Map<Subject, Drawing> found = new HashMap<>();

    LayerDrawer(Publication publication, TideModel model, DatumOptions datums, Publisher.Request asked, Path folder) {
        this.publication = publication;
        this.model = model;
        this.coast = Coastlines.of(model, asked.coastline());
        this.withLand = asked.land();
        this.grids = new TideGrids(model, coast, datums, 0.0);
        this.load = asked.load();
        this.request = asked.grid();
        this.conventions = new Conventions(
                model.conventions().reference(),
                request.ellipsoid(),
                request.tideSystem(),
                model.conventions().tide());
        this.folder = folder;
    }

    List<LayerSpec> draw(List<LayerPlan> plans, Progress progress) throws IOException {
        List<LayerSpec> layers = new ArrayList<>();
        double share = 1.0 / plans.size();
        for (LayerPlan plan : plans) {
            progress.checkCancelled();
            String name = publication.layerName(plan.subject());
            Progress part =
                    new Task(progress.part(layers.size() * share, (layers.size() + 1) * share), "Drawing " + name);
            Publisher.Period time = plan.subject().time();
            layers.add(
                    time == null
                            ? grid(name, plan, drawing(plan.subject(), plans, part.part(0, 0.5)), part.part(0.5, 1))
                            : series(name, plan, time, part));
            new LayerNote(plan.subject().quantity(), plan.subject().currentLevel())
                    .keepBeside(LayerSpec.source(folder, name, plan.subject()));
        }
        land().ifPresent(layers::add);
        return layers;
    }

    /** All the layers share the coast of the model's first grid. */
    private Optional<LayerSpec> land() throws IOException {
        TiledGrid first = model.constituents().isEmpty()
                ? model.tiles(model.surfaces().get(0))
                : model.tiles(model.constituents().get(0));
        Box area = Objects.requireNonNullElse(request.box(), first.lattice().extent());
        Coastline coastline = coast.coastline(coast.land(first, first.lattice()), first);
        return new LandDrawer(publication, folder).draw(coastline, area, withLand);
    }

    /** The first of the mean waters that share a zero finds them all, as they come from one search. */
    private Drawing drawing(Subject subject, List<LayerPlan> plans, Progress progress) {
        Optional<Constituent> loading = WaveSuffix.LOAD.wave(subject.quantity());
        if (loading.isPresent()) {
            return new LoadGrids(Objects.requireNonNull(load)).drawing(loading.get(), request);
        }
        List<Subject> alike = plans.stream()
                .map(LayerPlan::subject)
                .filter(other -> other.meanWater().isPresent() && other.relativeTo() == subject.relativeTo())
                .toList();
        if (alike.size() > 1 && alike.get(0).equals(subject)) {
            List<Datum> datums =
                    alike.stream().flatMap(other -> other.meanWater().stream()).toList();
            List<Drawing> drawings = grids.together(datums, request, subject.relativeTo(), progress);
            IntStream.range(0, alike.size()).forEach(k -> found.put(alike.get(k), drawings.get(k)));
        }
        return Objects.requireNonNullElseGet(found.remove(subject), () -> currents(subject)
                .map(own -> own.drawing(request, null))
                .orElseGet(() -> grids.drawing(subject.quantity(), request, subject.relativeTo(), null, progress)));
    }

    private Optional<CurrentGrids> currents(Subject subject) {
        return CurrentQuantity.find(subject.quantity())
                .map(quantity -> new CurrentGrids(model, quantity, subject.currentLevel(), coast, 0));
    }

    private LayerSpec grid(String name, LayerPlan plan, Drawing drawing, Progress progress) throws IOException {
        Subject subject = plan.subject();
        List<BandSample> values = write(drawing, subject, LayerSpec.source(folder, name, subject), progress);
        List<String> styles = new ArrayList<>();
        for (Theme theme : plan.themes()) {
            int band = bandOf(theme, drawing.bands());
            if (styles.isEmpty() || !values.get(band).isEmpty()) {
                String unit = drawing.bands().get(band).unit();
                ChartStyle style = new ChartStyle(
                        theme, legendTitle(plan, theme), unit, values.get(band).range());
                styles.add(write(style, plan.styleName(name, theme), band));
            }
        }
        LayerSpec spec = spec(name, plan, drawing, styles);
        return plan.themes().contains(Theme.AMPLITUDE)
                ? spec.withMeanAmplitude(values.get(0).mean())
                : spec;
    }

    /** One scale serves all the times, so that a colour keeps its meaning. */
    private LayerSpec series(String name, LayerPlan plan, Publisher.Period period, Progress progress)
            throws IOException {
        TimeMosaic mosaic = new TimeMosaic(Files.createDirectory(LayerSpec.source(folder, name, plan.subject())));
        Subject subject = plan.subject();
        Optional<CurrentGrids> stream = currents(subject);
        Function<Instant, Drawing> maps = stream.isPresent()
                ? time -> stream.get().drawing(request, time)
                : grids.heights(request, subject.relativeTo(), progress)::drawing;
        List<Instant> times = period.instants();
        List<ValueRange> ranges = new ArrayList<>();
        for (Instant time : times) {
            Progress part = progress.part((double) ranges.size() / times.size(), (ranges.size() + 1.0) / times.size());
            ranges.add(write(maps.apply(time), subject, mosaic.file(time), part)
                    .get(0)
                    .range());
        }
        ValueRange range = ranges.stream().reduce(ValueRange::union).orElseThrow();
        mosaic.index(times);
        Drawing first = maps.apply(times.get(0));
        List<String> styles = new ArrayList<>();
        for (Theme theme : plan.themes()) {
            ChartStyle style =
                    new ChartStyle(theme, plan.label(), first.bands().get(0).unit(), range);
            styles.add(write(style, plan.styleName(name, theme), 0));
        }
        return spec(name, plan, first, styles);
    }

    private LayerSpec spec(String name, LayerPlan plan, Drawing drawing, List<String> styles) {
        return new LayerSpec(
                name,
                plan.subject(),
                plan.label() + " (" + publication.model() + ")",
                plan.description() + " From the Cotidal model '" + publication.model() + "'.",
                drawing.bands().stream()
                        .map(band -> new Publisher.Band(band.name(), band.unit()))
                        .toList(),
                styles);
    }

    private String write(ChartStyle style, String name, int band) throws IOException {
        Files.writeString(folder.resolve(LayerSpec.styleFile(name)), style.sld(name, band + 1));
        return name;
    }

    /** Draws a grid into its file, and returns what was seen of each band. */
    private List<BandSample> write(Drawing drawing, Subject subject, Path file, Progress progress) throws IOException {
        List<BandSample> values =
                drawing.bands().stream().map(band -> new BandSample()).toList();
        Consumer<Raster> seen = strip -> IntStream.range(0, values.size())
                .forEach(band -> values.get(band).add(strip.bands().get(band).values()));
        GridFiles.writeLayer(
                drawing, new GridLabel(publication.model(), subject.quantity(), conventions), file, seen, progress);
        if (request.box() != null && values.get(0).isEmpty()) {
            throw new InputException("bbox: the model has no value there.");
        }
        return values;
    }

    /** The first band, unless another is named for the theme. */
    private static int bandOf(Theme theme, List<Raster.Band> bands) {
        return IntStream.range(0, bands.size())
                .filter(index -> Theme.ofBand(bands.get(index).name()) == theme)
                .findFirst()
                .orElse(0);
    }

    private static String legendTitle(LayerPlan plan, Theme theme) {
        return plan.label()
                + switch (theme) {
                    case COTIDAL -> " co-tidal chart";
                    case AMPLITUDE -> " amplitude";
                    case PHASE -> " phase lag";
                    case STANDARD_ERROR -> " standard error";
                    default -> "";
                };
    }

    /** Reports every step of some work under one name. */
    private record Task(Progress progress, String name) implements Progress {
        @Override
        public void report(double fraction, String step) {
            progress.report(fraction, name);
        }

        @Override
        public boolean cancelled() {
            return progress.cancelled();
        }
    }
}
