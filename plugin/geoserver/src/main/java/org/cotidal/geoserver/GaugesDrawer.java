package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.GeoPackageWriter;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Names;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.styles.ChartStyle;
import org.jspecify.annotations.Nullable;

/** Writes a model's gauges, with their constants and misfits, into an edition's folder. */
final class GaugesDrawer {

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
        List<Field> fields = new ArrayList<>();
        List.of("name", "use", "warnings").forEach(column -> fields.add(new Field(column, Field.Type.TEXT)));
        fields.add(new Field("misfit", Field.Type.REAL));
        for (String wave : waves) {
            List.of("amplitude", "phase", "misfit")
                    .forEach(part -> fields.add(new Field(Names.forXml(wave + "_" + part), Field.Type.REAL)));
        }
        GeoPackageWriter.write(
                Layer.of(new Schema(name, fields, Schema.POINT, Crs.WGS84), gauges, this::feature),
                LayerSpec.source(folder, name, Subject.GAUGES));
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

    private Feature feature(ModelGauge gauge) {
        List<@Nullable Object> values = new ArrayList<>(Arrays.asList(
                gauge.name(),
                gauge.use(),
                String.join(" ", gauge.warnings()),
                misfit(gauge).orElse(null)));
        for (String name : waves) {
            Optional<ModelGauge.Wave> wave = gauge.wave(name);
            values.add(wave.map(ModelGauge.Wave::amplitude).orElse(null));
            values.add(wave.map(ModelGauge.Wave::phase).orElse(null));
            values.add(wave.map(ModelGauge.Wave::misfit).orElse(null));
        }
        return new Feature(Feature.point(Angles.wrap180(gauge.lon()), gauge.lat()), values);
    }

    private Optional<Double> misfit(ModelGauge gauge) {
        return gauge.wave(strongest).map(ModelGauge.Wave::misfit);
    }
}
