package org.cotidal.geoserver;

import java.io.IOException;
import java.io.Serializable;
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
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Point;

/** Writes points as a GeoPackage in an edition's folder, with a style for each of their amplitudes and phases. */
final class PointsDrawer {
    private static final String GEOMETRY = "geometry";
    private static final Pattern STYLED = Pattern.compile("(?i)(\\w*?)_?(amplitude|phase)");

    /** A GeoPackage has a key and a geometry column of its own. */
    private static final Pattern COPIED = Pattern.compile("(?i)(?!(fid|geometry)$)[^\"]+");

    private final String name;
    private final Path folder;

    PointsDrawer(String name, Path folder) {
        this.name = name;
        this.folder = folder;
    }

    static Map<String, Serializable> connection(String database) {
        return Map.of("dbtype", "geopkg", "database", database);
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
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(name);
        type.add(GEOMETRY, Point.class, lonLat());
        attributes.forEach(attribute ->
                type.add(column(attribute.getLocalName()), attribute.getType().getBinding()));
        DataStore store = DataStoreFinder.getDataStore(
                connection(LayerSpec.source(folder, name, Subject.POINTS).toString()));
        if (store == null) {
            throw new IOException("this GeoServer cannot write a GeoPackage");
        }
        try (Transaction transaction = new DefaultTransaction()) {
            store.createSchema(type.buildFeatureType());
            try (FeatureWriter<SimpleFeatureType, SimpleFeature> writer =
                            store.getFeatureWriterAppend(name, transaction);
                    SimpleFeatureIterator source = inLonLat(points).features()) {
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
            transaction.commit();
        } finally {
            store.dispose();
        }
    }

    private static void copy(SimpleFeature from, SimpleFeature to, List<AttributeDescriptor> attributes) {
        if (!(from.getDefaultGeometry() instanceof Point point)) {
            throw new InputException("features: '" + from.getID() + "' is not a point.");
        }
        to.setAttribute(GEOMETRY, point);
        attributes.forEach(attribute ->
                to.setAttribute(column(attribute.getLocalName()), from.getAttribute(attribute.getLocalName())));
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
                folder.resolve(LayerSpec.styleFile(styleName)), style.pointsSld(styleName, column(attribute)));
        return styleName;
    }

    /** Styles and GML cannot name an attribute that starts with a digit, as those of 2N2 do. */
    private static String column(String attribute) {
        return Character.isDigit(attribute.charAt(0)) ? "_" + attribute : attribute;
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
                : new ReprojectingFeatureCollection(points, lonLat());
    }

    private static CoordinateReferenceSystem lonLat() throws IOException {
        try {
            return CRS.decode("EPSG:4326", true);
        } catch (FactoryException e) {
            throw new IOException(e);
        }
    }
}
