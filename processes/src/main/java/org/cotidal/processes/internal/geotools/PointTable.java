package org.cotidal.processes.internal.geotools;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.cotidal.engine.analysis.Decimals;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.observation.Station;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/**
 * Stations as point features, with columns given as functions of the row. A feature is made only when it is read, so
 * half a million points cost no more memory than their stations.
 */
public final class PointTable {
    /** The key, in a schema's user data, of a record that GeoJSON holds beside the features under the same name. */
    static final String REPORT = "report";

    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private final List<Station> stations;
    private final SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    private final List<Column> columns = new ArrayList<>();

    /** Starts with the columns {@code name}, {@code pass} and {@code mean}. */
    public PointTable(String name, List<Station> stations) {
        this.stations = stations;
        type.setName(name);
        type.add("geometry", Point.class, DefaultGeographicCRS.WGS84);
        add("name", String.class, row -> stations.get(row).name());
        add("pass", Integer.class, row -> stations.get(row).pass());
        length("mean", row -> stations.get(row).mean());
    }

    public void add(String name, Class<?> binding, Column column) {
        type.add(name, binding);
        columns.add(column);
    }

    /** A column of metres, with no value for NaN. */
    public void length(String name, IntToDoubleFunction metres) {
        number(name, row -> Decimals.length(metres.applyAsDouble(row)));
    }

    public void phase(String name, IntToDoubleFunction degrees) {
        number(name, row -> Decimals.phase(degrees.applyAsDouble(row)));
    }

    public void number(String name, IntToDoubleFunction values) {
        add(name, Double.class, row -> {
            double value = values.applyAsDouble(row);
            return Double.isNaN(value) ? null : value;
        });
    }

    /** The columns from which the other processes read the stations' constants, and what their heights refer to. */
    public void constants(List<Constituent> waves, Conventions conventions) {
        Harmonic absent = new Harmonic(Double.NaN, Double.NaN, Double.NaN);
        for (Constituent wave : waves) {
            IntFunction<Harmonic> constants =
                    row -> stations.get(row).constants().getOrDefault(wave, absent);
            length(wave + "_amplitude", row -> constants.apply(row).amplitude());
            phase(wave + "_phase", row -> constants.apply(row).phase());
            length(wave + "_error", row -> constants.apply(row).error());
        }
        add("reference", String.class, row -> conventions.reference().toString());
        add("ellipsoid", String.class, row -> conventions.ellipsoid().toString());
        add("tideSystem", String.class, row -> conventions.tideSystem().toString());
        add("tide", String.class, row -> conventions.tide().toString());
    }

    /** The features, with a record that GeoJSON holds beside them. */
    public SimpleFeatureCollection features(Object report) {
        SimpleFeatureType schema = type.buildFeatureType();
        schema.getUserData().put(REPORT, report);
        return new BaseSimpleFeatureCollection(schema) {
            @Override
            public SimpleFeatureIterator features() {
                return new Rows(getSchema());
            }

            @Override
            public int size() {
                return stations.size();
            }
        };
    }

    /** A column's value in a row; null for none. */
    @FunctionalInterface
    public interface Column {
        @Nullable
        Object at(int row);
    }

    private final class Rows implements SimpleFeatureIterator {
        private final SimpleFeatureBuilder builder;
        private int row;

        Rows(SimpleFeatureType schema) {
            builder = new SimpleFeatureBuilder(schema);
        }

        @Override
        public boolean hasNext() {
            return row < stations.size();
        }

        @Override
        public SimpleFeature next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Station station = stations.get(row);
            builder.add(GEOMETRIES.createPoint(
                    new Coordinate(Decimals.round(station.lon(), 7), Decimals.round(station.lat(), 7))));
            columns.forEach(column -> builder.add(column.at(row)));
            return builder.buildFeature(builder.getFeatureType().getTypeName() + "." + ++row);
        }

        @Override
        public void close() {
            row = stations.size();
        }
    }
}
