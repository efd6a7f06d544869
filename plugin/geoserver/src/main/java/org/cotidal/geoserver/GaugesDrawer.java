package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.styles.ChartStyle;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** Writes a model's gauges, with their constants and misfits, into an edition's folder. */
final class GaugesDrawer {
    private static final GeometryFactory PLANE = new GeometryFactory();

    private final List<ModelGauge> gauges;
    private final List<String> waves;

    /** The same for all gauges, so that their misfits compare. By the median, which one wrong gauge does not move. */
    private final String strongest;

    GaugesDrawer(List<ModelGauge> gauges) {
        this.gauges = gauges;
        waves = gauges.stream()
                .flatMap(gauge -> gauge.constituents().stream())
                .map(ModelGauge.Wave::name)
                .distinct()
                .toList();
        strongest = waves.stream()
                .max(Comparator.comparingDouble(wave -> Median.of(gauges.stream()
                        .mapToDouble(gauge ->
                                gauge.wave(wave).map(ModelGauge.Wave::amplitude).orElse(0.0))
                        .toArray())))
                .orElse("");
    }

    LayerSpec draw(Publication publication, Path folder) throws IOException {
        String name = publication.layerName(Subject.GAUGES);
        SimpleFeatureTypeBuilder table = GeoPackages.table(name, Point.class);
        List.of("name", "use", "warnings").forEach(column -> table.add(column, String.class));
        table.add("misfit", Double.class);
        for (String wave : waves) {
            List.of("amplitude", "phase", "misfit").forEach(part -> table.add(column(wave, part), Double.class));
        }
        GeoPackages.write(LayerSpec.source(folder, name, Subject.GAUGES), table.buildFeatureType(), writer -> {
            for (ModelGauge gauge : gauges) {
                fill(writer.next(), gauge);
                writer.write();
            }
        });
        double[] misfits = gauges.stream()
                .flatMap(gauge -> misfit(gauge).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        Files.writeString(
                folder.resolve(LayerSpec.styleFile(name)),
                ChartStyle.gaugesSld(name, strongest, misfits.length == 0 ? 0 : Median.of(misfits)));
        return new LayerSpec(
                name,
                Subject.GAUGES,
                "Gauges (" + publication.model() + ")",
                "The gauges of the Cotidal model '" + publication.model() + "': amplitudes in metres, and Greenwich"
                        + " phase lags in degrees. A misfit is how far a fit without the gauge lies from it, in metres"
                        + " RMS; 'misfit' is that of " + strongest + ".",
                List.of(),
                List.of(name));
    }

    private void fill(SimpleFeature row, ModelGauge gauge) {
        row.setAttribute(
                GeoPackages.GEOMETRY, PLANE.createPoint(new Coordinate(Angles.wrap180(gauge.lon()), gauge.lat())));
        row.setAttribute("name", gauge.name());
        row.setAttribute("use", gauge.use());
        row.setAttribute("warnings", String.join(" ", gauge.warnings()));
        row.setAttribute("misfit", misfit(gauge).orElse(null));
        for (ModelGauge.Wave wave : gauge.constituents()) {
            row.setAttribute(column(wave.name(), "amplitude"), wave.amplitude());
            row.setAttribute(column(wave.name(), "phase"), wave.phase());
            row.setAttribute(column(wave.name(), "misfit"), wave.misfit());
        }
    }

    private Optional<Double> misfit(ModelGauge gauge) {
        return gauge.wave(strongest).map(ModelGauge.Wave::misfit);
    }

    private static String column(String wave, String part) {
        return GeoPackages.column(wave + "_" + part);
    }
}
