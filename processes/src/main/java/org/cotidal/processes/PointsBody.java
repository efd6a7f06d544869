package org.cotidal.processes;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cotidal.engine.prediction.Predictor;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Schema;
import org.jspecify.annotations.Nullable;

/** A prediction at points that share their times. Its layer has each point's features in turn. */
interface PointsBody extends Prediction.Body {

    /** The times that were asked for. */
    Predictor request();

    /** How many features of the layer a point has. */
    int featureCount(int point);

    /** A layer that makes each point's features when it comes to them. */
    static Layer layer(String name, List<Field> fields, int points, IntFunction<Stream<Feature>> features) {
        return Layer.of(new Schema(name, fields, Schema.POINT, Crs.WGS84), List.of(), () -> new Layer.Cursor() {
            private int point;
            private Iterator<Feature> rest = Collections.emptyIterator();

            @Override
            public @Nullable Feature next() {
                while (!rest.hasNext() && point < points) {
                    rest = features.apply(point++).iterator();
                }
                return rest.hasNext() ? rest.next() : null;
            }
        });
    }

    /** A point with some values, of which NaN and the empty text become nulls. */
    static Feature feature(double lon, double lat, List<@Nullable Object> values) {
        values.replaceAll(value -> Objects.equals(value, Double.NaN) || "".equals(value) ? null : value);
        return new Feature(Feature.point(lon > 180 ? lon - 360 : lon, lat), values);
    }
}
