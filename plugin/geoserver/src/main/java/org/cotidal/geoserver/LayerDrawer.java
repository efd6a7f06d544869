package org.cotidal.geoserver;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.prediction.TideGrids;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.Coast;
import org.cotidal.formats.grid.GridLabel;
import org.cotidal.processes.Coverages;
import org.cotidal.processes.Publisher;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;

/** Writes the grids and styles of planned layers into an edition's folder, holding one grid at a time. */
final class LayerDrawer {
    private final Publication publication;
    private final TideGrids grids;
    private final GridRequest request;
    private final Conventions conventions;
    private final Path folder;

    LayerDrawer(Publication publication, TideModel model, GridRequest request, Path folder) {
        this.publication = publication;
        this.grids = new TideGrids(model, Coast.land());
        this.request = request;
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
            layers.add(time == null ? grid(name, plan, part) : series(name, plan, time, part));
        }
        return layers;
    }

    private LayerSpec grid(String name, LayerPlan plan, Progress progress) throws IOException {
        Subject subject = plan.subject();
        Raster raster = checked(grids.draw(subject.quantity(), request, subject.relativeTo(), null, progress));
        List<String> styles = new ArrayList<>();
        for (Theme theme : plan.themes()) {
            int index = bandOf(theme, raster);
            Raster.Band band = raster.bands().get(index);
            if (styles.isEmpty() || hasValues(band)) {
                ChartStyle style =
                        new ChartStyle(theme, legendTitle(plan, theme), band.unit(), ValueRange.of(band.values()));
                styles.add(write(style, plan.styleName(name, theme), index));
            }
        }
        write(raster, subject, LayerSpec.source(folder, name, subject));
        return spec(name, plan, raster, styles);
    }

    /** One scale serves all the times, so that a colour keeps its meaning. */
    private LayerSpec series(String name, LayerPlan plan, Publisher.Period period, Progress progress)
            throws IOException {
        TimeMosaic mosaic = new TimeMosaic(Files.createDirectory(LayerSpec.source(folder, name, plan.subject())));
        TideGrids.HeightMaps maps = grids.heights(request, plan.subject().relativeTo(), progress);
        List<Instant> times = period.instants();
        Raster raster = checked(maps.at(times.get(0)));
        ValueRange range = ValueRange.of(raster.bands().get(0).values());
        for (int i = 0; i < times.size(); i++) {
            progress.checkCancelled();
            raster = i == 0 ? raster : maps.at(times.get(i));
            range = range.union(ValueRange.of(raster.bands().get(0).values()));
            write(raster, plan.subject(), mosaic.file(times.get(i)));
            progress.report((i + 1.0) / times.size(), name);
        }
        mosaic.index(times);
        Theme theme = plan.themes().get(0);
        String style = write(new ChartStyle(theme, plan.label(), "m", range), plan.styleName(name, theme), 0);
        return spec(name, plan, raster, List.of(style));
    }

    private LayerSpec spec(String name, LayerPlan plan, Raster raster, List<String> styles) {
        return new LayerSpec(
                name,
                plan.subject(),
                plan.label() + " (" + publication.model() + ")",
                plan.description() + " From the Cotidal model '" + publication.model() + "'.",
                raster.bands().stream()
                        .map(band -> new Publisher.Band(band.name(), band.unit()))
                        .toList(),
                styles);
    }

    private Raster checked(Raster raster) {
        if (request.box() != null && !hasValues(raster.bands().get(0))) {
            throw new InputException("bbox: the model has no value there.");
        }
        return raster;
    }

    private String write(ChartStyle style, String name, int band) throws IOException {
        Files.writeString(folder.resolve(LayerSpec.styleFile(name)), style.sld(name, band + 1));
        return name;
    }

    private void write(Raster raster, Subject subject, Path file) throws IOException {
        GridLabel label = new GridLabel(publication.model(), subject.quantity(), conventions);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            Coverages.writeGeoTiff(Coverages.of(label, raster), out);
        }
    }

    /** The first band, unless another is named for the theme. */
    private static int bandOf(Theme theme, Raster raster) {
        return IntStream.range(0, raster.bands().size())
                .filter(index -> Theme.ofBand(raster.bands().get(index).name()) == theme)
                .findFirst()
                .orElse(0);
    }

    private static boolean hasValues(Raster.Band band) {
        return IntStream.range(0, band.values().length).anyMatch(index -> Float.isFinite(band.values()[index]));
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
