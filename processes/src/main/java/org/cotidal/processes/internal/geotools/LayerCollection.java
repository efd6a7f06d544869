package org.cotidal.processes.internal.geotools;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Names;
import org.cotidal.formats.internal.vector.Schema;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.Geometries;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A layer as GeoTools' features, which other processes take. Nothing is made until one asks. */
public abstract class LayerCollection extends BaseSimpleFeatureCollection {
    private @Nullable Layer made;

    protected LayerCollection() {
        super(null);
    }

    protected abstract Layer layer();

    private synchronized Layer made() {
        if (made == null) {
            made = layer();
            schema = type(made.schema());
        }
        return made;
    }

    @Override
    public SimpleFeatureType getSchema() {
        made();
        return schema;
    }

    private static SimpleFeatureType type(Schema schema) {
        List<String> names = Names.distinct(Stream.concat(schema.names().stream(), Stream.of(schema.geometryName()))
                .toList());
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(schema.name().replaceAll("\\W|^(?!\\p{Alpha})", "_"));
        Geometries shape = Geometries.getForName(schema.geometryType());
        type.add(
                names.get(names.size() - 1),
                shape == null ? Geometry.class : shape.getBinding(),
                ReferenceSystems.decode(schema.crs()));
        for (int i = 0; i < schema.fields().size(); i++) {
            type.add(
                    names.get(i),
                    switch (schema.fields().get(i).type()) {
                        case SMALLINT, MEDIUMINT -> Integer.class;
                        case KEY, INTEGER -> Long.class;
                        case FLOAT, REAL -> Double.class;
                        case BOOLEAN -> Boolean.class;
                        // A time may lack its zone, which only text can show.
                        default -> String.class;
                    });
        }
        return type.buildFeatureType();
    }

    @Override
    public SimpleFeatureIterator features() {
        Layer.Cursor cursor = made().features();
        SimpleFeatureBuilder builder = new SimpleFeatureBuilder(schema);
        return new SimpleFeatureIterator() {
            private @Nullable Feature ahead = cursor.next();
            private long count;

            @Override
            public boolean hasNext() {
                return ahead != null;
            }

            @Override
            public SimpleFeature next() {
                if (ahead == null) {
                    throw new NoSuchElementException();
                }
                builder.add(ahead.geometry());
                ahead.values().forEach(value -> builder.add(value instanceof byte[] ? Field.text(value) : value));
                ahead = cursor.next();
                return builder.buildFeature(schema.getTypeName() + "." + ++count);
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }
}
