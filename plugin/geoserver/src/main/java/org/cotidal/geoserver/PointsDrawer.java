package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.styles.ChartStyle;
import org.cotidal.styles.Theme;
import org.cotidal.styles.ValueRange;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Point;

/** Writes points as a GeoPackage in an edition's folder, with a style for each of their amplitudes and phases. */
final class PointsDrawer {
    private static final Pattern STYLED = Pattern.compile("(?i)(\\w*?)_?(amplitude|phase)");

    /** A GeoPackage has a key and a geometry column of its own. */
    private static final Pattern COPIED = Pattern.compile("(?i)(?!(fid|geometry)$)[^\"]+");

    private final String name;
    private final Path folder;

    PointsDrawer(String name, Path folder) {
        this.name = name;
        this.folder = folder;
    }

    LayerSpec draw(SimpleFeatureCollection points, Progress progress) throws IOException {
        List<AttributeDescriptor> attributes = points.getSchema().getAttributeDescriptors().stream()
                .filter(attribute -> COPIED.matcher(attribute.getLocalName()).matches()
                        && isPlain(attribute.getType().getBinding()))
                .toList();
        Map<String, DoubleStream.Builder> styled = new LinkedHashMap<>();
        attributes.stream()
                .filter(attribute ->
                        Number.class.isAssignableFrom(attribute.getType().getBinding()))
                .map(AttributeDescriptor::getLocalName)
                .filter(STYLED.asMatchPredicate())
                // What SeparateInternalTide was run for comes first.
                .sorted(Comparator.comparing(attribute -> !attribute.equals("internalAmplitude")))
                .forEach(attribute -> styled.put(attribute, DoubleStream.builder()));
        if (styled.isEmpty()) {
            throw new InputException("features: there are no points with a numeric attribute such as M2_amplitude.");
        }
        progress.report(0.1, "Storing the points");
        write(points, attributes, styled, progress);
        List<String> styles = new ArrayList<>();
        for (Map.Entry<String, DoubleStream.Builder> column : styled.entrySet()) {
            styles.add(style(column.getKey(), column.getValue().build().toArray()));
        }
        String description = "Points with tidal constants: amplitudes in metres, and Greenwich phase lags in degrees.";
        return new LayerSpec(name, Subject.POINTS, name, description, List.of(), styles);
    }

    private void write(
            SimpleFeatureCollection points,
            List<AttributeDescriptor> attributes,
            Map<String, DoubleStream.Builder> styled,
            Progress progress)
            throws IOException {
        SimpleFeatureTypeBuilder type = GeoPackages.table(name, Point.class);
        attributes.forEach(attribute -> type.add(
                GeoPackages.column(attribute.getLocalName()),
                attribute.getType().getBinding()));
        GeoPackages.write(LayerSpec.source(folder, name, Subject.POINTS), type.buildFeatureType(), writer -> {
            try (SimpleFeatureIterator source = inLonLat(points).features()) {
                if (!source.hasNext()) {
                    throw new InputException("features: there are no points.");
                }
                while (source.hasNext()) {
                    progress.checkCancelled();
                    SimpleFeature feature = source.next();
                    copy(feature, writer.next(), attributes);
                    writer.write();
                    styled.forEach((attribute, values) -> values.add(
                            feature.getAttribute(attribute) instanceof Number value
                                    ? value.doubleValue()
                                    : Double.NaN));
                }
            }
        });
    }

    private static void copy(SimpleFeature from, SimpleFeature to, List<AttributeDescriptor> attributes) {
        if (!(from.getDefaultGeometry() instanceof Point point)) {
            throw new InputException("features: '" + from.getID() + "' is not a point.");
        }
        to.setAttribute(GeoPackages.GEOMETRY, point);
        attributes.forEach(attribute -> to.setAttribute(
                GeoPackages.column(attribute.getLocalName()), from.getAttribute(attribute.getLocalName())));
    }

    private String style(String attribute, double[] values) throws IOException {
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
        Files.writeString(
                folder.resolve(LayerSpec.styleFile(styleName)),
                style.pointsSld(styleName, GeoPackages.column(attribute)));
        return styleName;
    }

    private static boolean isPlain(Class<?> type) {
        return type == String.class
                || type == Boolean.class
                || Number.class.isAssignableFrom(type)
                || Date.class.isAssignableFrom(type);
    }

    private static SimpleFeatureCollection inLonLat(SimpleFeatureCollection points) throws IOException {
        return points.getSchema().getCoordinateReferenceSystem() == null
                ? points
                : new ReprojectingFeatureCollection(points, GeoPackages.lonLat());
    }
}
