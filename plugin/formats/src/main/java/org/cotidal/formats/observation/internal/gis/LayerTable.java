package org.cotidal.formats.observation.internal.gis;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Role;
import org.jspecify.annotations.Nullable;

/** A layer as a table: its fields, less its identifiers and any copies of its position, then {@code lon} and {@code lat}. */
public final class LayerTable extends PlacedTable {
    private final Layer layer;

    LayerTable(String name, Layer layer, GisTables.Placement placement, ReadOptions options) {
        super(name, layer.schema(), placement, shown(layer.schema(), options));
        this.layer = layer;
    }

    private static IntStream shown(Schema schema, ReadOptions options) {
        IntStream fields = IntStream.range(0, schema.fields().size())
                .filter(i -> !schema.fields().get(i).id());
        if (schema.geometryType().isEmpty()) {
            return fields;
        }
        List<Column> columns = columns(schema.names());
        List<Column> lons = Role.LONGITUDE.best(columns);
        // Without a longitude beside it, lat is the datum.
        Set<Integer> copies = Stream.concat(
                        lons.stream(),
                        Role.LATITUDE.best(columns).stream()
                                .filter(column ->
                                        !lons.isEmpty() || !column.key().equals("lat")))
                .filter(column -> !options.columns().containsValue(column.name()))
                .map(Column::index)
                .collect(Collectors.toSet());
        return IntStream.concat(fields.filter(i -> !copies.contains(i)), IntStream.of(LON, LAT));
    }

    @Override
    public List<String> notes() {
        return layer.notes();
    }

    @Override
    public Rows rows() {
        Layer.Cursor features = layer.features();
        return new Rows() {
            private long count;

            @Override
            public @Nullable List<String> next() {
                Feature feature = features.next();
                count++;
                try {
                    return feature == null ? null : row(feature);
                } catch (InputException e) {
                    throw new InputException(name() + ", " + place() + ": " + e.getMessage(), e);
                }
            }

            @Override
            public String place() {
                return "feature " + count;
            }

            @Override
            public void close() {
                features.close();
            }
        };
    }
}
