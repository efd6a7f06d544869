package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

/** Writes points as a GeoPackage in an edition's folder, with styles for their amplitudes and phases, or else other numbers. */
final class PointsDrawer {
    private static final Pattern STYLED = Pattern.compile("(?i)(\\w*?)_?(amplitude|phase)");
    private static final List<String> FIRST = List.of("reducedDepth", "tide", "height");
    private static final int MOST_NUMBERS = 5;
    private static final int LONGEST_NAME = 40;

    private final String name;
    private final Path folder;
    private long count;
    private boolean placed;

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
        List<Integer> waves = waves(fields);
        (waves.isEmpty() ? numbers(fields) : waves).forEach(i -> styled.put(i, DoubleStream.builder()));
        if (styled.isEmpty()) {
            throw new InputException("features: there are no points with a numeric attribute to colour them by.");
        }
        progress.report(0.1, "Storing the points");
        Layer stored = source.map(new Schema(name, fields, Schema.POINT, Crs.WGS84), feature -> {
            progress.checkCancelled();
            count++;
            placed |= feature.geometry() != null;
            if (feature.geometry() != null && !(feature.geometry() instanceof Point)) {
                throw new InputException("features: feature " + count + " is not a point.");
            }
            styled.forEach((i, values) ->
                    values.add(feature.values().get(i) instanceof Number value ? value.doubleValue() : Double.NaN));
            return feature;
        });
        GeoPackageWriter.write(stored, LayerSpec.source(folder, name, Subject.POINTS));
        if (!placed) {
            throw new InputException("features: there are no points.");
        }
        List<Integer> columns = List.copyOf(styled.keySet());
        List<String> attributes =
                columns.stream().map(i -> fields.get(i).name()).toList();
        List<String> styles =
                Names.distinctInAnyCase(attributes.stream().map(this::styleName).toList());
        for (int k = 0; k < styles.size(); k++) {
            int column = columns.get(k);
            ValueRange range =
                    range(Objects.requireNonNull(styled.get(column)).build().toArray());
            ChartStyle style = waves.isEmpty()
                    ? new ChartStyle(Theme.DATUM, given.get(column).name(), "", range)
                    : waveStyle(attributes.get(k), range);
            Files.writeString(
                    folder.resolve(LayerSpec.styleFile(styles.get(k))),
                    style.pointsSld(styles.get(k), attributes.get(k)));
        }
        String description = waves.isEmpty()
                ? "Points that can be coloured by " + String.join(", ", attributes) + "."
                : "Points with tidal constants: amplitudes in metres, and Greenwich phase lags in degrees.";
        return new LayerSpec(name, Subject.POINTS, name, description, List.of(), styles);
    }

    /** The columns of amplitudes and phases. What SeparateInternalTide was run for comes first. */
    private static List<Integer> waves(List<Field> fields) {
        return numeric(fields)
                .filter(i -> STYLED.matcher(fields.get(i).name()).matches())
                .sorted(Comparator.comparing(i -> !fields.get(i).name().equals("internalAmplitude")))
                .toList();
    }

    /** The columns to style where there are no waves. */
    private static List<Integer> numbers(List<Field> fields) {
        return numeric(fields)
                .sorted(Comparator.comparing(i -> {
                    int rank = FIRST.indexOf(fields.get(i).name());
                    return rank < 0 ? FIRST.size() : rank;
                }))
                .limit(MOST_NUMBERS)
                .toList();
    }

    private static Stream<Integer> numeric(List<Field> fields) {
        return IntStream.range(0, fields.size())
                .filter(i -> fields.get(i).type().isNumber())
                .boxed();
    }

    /** It names a file too, so it is short and in ASCII. */
    private String styleName(String column) {
        String plain = column.replaceFirst("^_(?=\\d)", "").replaceAll("\\W", "_");
        return name + "_" + plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
    }

    private static ValueRange range(double[] values) {
        float[] narrow = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrow[i] = (float) values[i];
        }
        return ValueRange.of(narrow);
    }

    private static ChartStyle waveStyle(String column, ValueRange range) {
        String attribute = column.replaceFirst("^_(?=\\d)", "");
        boolean phase = attribute.toLowerCase(Locale.ROOT).endsWith("phase");
        String title = STYLED.matcher(attribute)
                .replaceFirst(phase ? "$1 phase lag" : "$1 amplitude")
                .strip();
        return new ChartStyle(phase ? Theme.PHASE : Theme.AMPLITUDE, title, phase ? "degree" : "m", range);
    }
}
