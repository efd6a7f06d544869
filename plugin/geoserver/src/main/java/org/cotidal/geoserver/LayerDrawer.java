package org.cotidal.geoserver;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.model.GridRequest;
import org.cotidal.engine.model.ModelGrids;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Raster;
import org.cotidal.formats.Coast;
import org.cotidal.processes.Coverages;
import org.cotidal.processes.Publisher;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;

/** Writes the grids and styles of planned layers into an edition's folder, holding one grid at a time. */
final class LayerDrawer {
    private final Publication publication;
    private final ModelGrids grids;
    private final GridRequest request;
    private final Path folder;

    LayerDrawer(Publication publication, TideModel model, GridRequest request, Path folder) {
        this.publication = publication;
        this.grids = new ModelGrids(model, Coast.land());
        this.request = request;
        this.folder = folder;
    }

    LayerSpec draw(LayerPlan plan, Progress progress) throws IOException {
        String name = publication.layerName(plan.quantity());
        progress.report(0, "Drawing " + name);
        Raster raster = grids.draw(plan.quantity(), request, progress.silent());
        progress.report(0.5, "Drawing " + name);
        if (request.box() != null && !hasValues(raster.bands().get(0))) {
            throw new InputException("bbox: " + plan.quantity() + " has no value there.");
        }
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
        LayerSpec layer = new LayerSpec(
                name,
                plan.quantity(),
                plan.label() + " (" + publication.model() + ")",
                plan.description() + " From the Cotidal model '" + publication.model() + "'.",
                raster.bands().stream()
                        .map(band -> new Publisher.Band(band.name(), band.unit()))
                        .toList(),
                styles);
        write(raster, layer.source(folder));
        return layer;
    }

    private String write(ChartStyle style, String name, int band) throws IOException {
        Files.writeString(folder.resolve(LayerSpec.styleFile(name)), style.sld(name, band + 1));
        return name;
    }

    private static void write(Raster raster, Path file) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            Coverages.writeGeoTiff(Coverages.of("grid", raster), out);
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
}
