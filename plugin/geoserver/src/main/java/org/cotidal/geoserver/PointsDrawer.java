package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.GeoPackageWriter;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Names;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.processes.internal.geotools.CollectionLayer;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Point;

/** Writes points as a GeoPackage in an edition's folder, with a style for each of their amplitudes and phases. */
final class PointsDrawer {
    private static final Pattern STYLED = Pattern.compile("(?i)(\\w*?)_?(amplitude|phase)");

    private final String name;
    private final Path folder;
    private long count;

    PointsDrawer(String name, Path folder) {
        this.name = name;
        this.folder = folder;
    }

    LayerSpec draw(SimpleFeatureCollection points, Progress progress) throws IOException {
        Layer source = new CollectionLayer(points).inDegrees();
        List<Field> given = source.schema().fields();
        // The geometry keeps its name whatever the attributes are called.
        List<String> names = Names.distinctInAnyCase(Stream.concat(
                        Stream.of(source.schema().geometryName()),
                        given.stream().map(field -> Names.forXml(field.name())))
                .toList());
        List<Field> fields = IntStream.range(0, given.size())
                .mapToObj(i -> new Field(names.get(i + 1), given.get(i).type()))
                .toList();
        Map<Integer, DoubleStream.Builder> styled = new LinkedHashMap<>();
        IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).type().isNumber()
                        && STYLED.matcher(fields.get(i).name()).matches())
                .boxed()
                // What SeparateInternalTide was run for comes first.
                .sorted(Comparator.comparing(i -> !fields.get(i).name().equals("internalAmplitude")))
                .forEach(i -> styled.put(i, DoubleStream.builder()));
        if (styled.isEmpty()) {
            throw new InputException("features: there are no points with a numeric attribute such as M2_amplitude.");
        }
        progress.report(0.1, "Storing the points");
        Layer stored = source.map(new Schema(name, fields, Schema.POINT, Crs.WGS84), feature -> {
            progress.checkCancelled();
            count++;
            if (!(feature.geometry() instanceof Point)) {
                throw new InputException("features: feature " + count + " is not a point.");
            }
            styled.forEach((i, values) ->
                    values.add(feature.values().get(i) instanceof Number value ? value.doubleValue() : Double.NaN));
            return feature;
        });
        GeoPackageWriter.write(stored, LayerSpec.source(folder, name, Subject.POINTS));
        if (count == 0) {
            throw new InputException("features: there are no points.");
        }
        List<String> styles = new ArrayList<>();
        for (Map.Entry<Integer, DoubleStream.Builder> column : styled.entrySet()) {
            styles.add(style(
                    fields.get(column.getKey()).name(),
                    column.getValue().build().toArray()));
        }
        String description = "Points with tidal constants: amplitudes in metres, and Greenwich phase lags in degrees.";
        return new LayerSpec(name, Subject.POINTS, name, description, List.of(), styles);
    }

    private String style(String column, double[] values) throws IOException {
        String attribute = column.replaceFirst("^_(?=\\d)", "");
        float[] narrow = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrow[i] = (float) values[i];
        }
        boolean phase = attribute.toLowerCase(Locale.ROOT).endsWith("phase");
        String title = STYLED.matcher(attribute)
                .replaceFirst(phase ? "$1 phase lag" : "$1 amplitude")
                .strip();
        ChartStyle style = new ChartStyle(
                phase ? Theme.PHASE : Theme.AMPLITUDE, title, phase ? "degree" : "m", ValueRange.of(narrow));
        String styleName = name + "_" + attribute;
        Files.writeString(folder.resolve(LayerSpec.styleFile(styleName)), style.pointsSld(styleName, column));
        return styleName;
    }
}
