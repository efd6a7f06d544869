package org.cotidal.formats.internal.vector;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Features from a file, a map server or a process. They can be read more than once. */
public interface Layer {
    Schema schema();

    /** Sentences about the whole layer. */
    default List<String> notes() {
        return List.of();
    }

    Cursor features();

    /** One pass over the features. */
    interface Cursor extends AutoCloseable {
        /** Null after the last. */
        @Nullable
        Feature next();

        @Override
        default void close() {}
    }

    /** A layer whose features are made anew for each pass. */
    static Layer of(Schema schema, List<String> notes, Supplier<Cursor> features) {
        return new Layer() {
            @Override
            public Schema schema() {
                return schema;
            }

            @Override
            public List<String> notes() {
                return notes;
            }

            @Override
            public Cursor features() {
                return features.get();
            }
        };
    }

    /** A layer with a feature for each item. */
    static <T> Layer of(Schema schema, List<T> items, Function<T, Feature> feature) {
        return of(schema, List.of(), () -> {
            Iterator<T> rest = items.iterator();
            return () -> rest.hasNext() ? feature.apply(rest.next()) : null;
        });
    }

    /** The same notes with another schema, and each feature changed as it is read. */
    default Layer map(Schema schema, UnaryOperator<Feature> change) {
        return of(schema, notes(), () -> {
            Cursor source = features();
            return new Cursor() {
                @Override
                public @Nullable Feature next() {
                    Feature feature = source.next();
                    return feature == null ? null : change.apply(feature);
                }

                @Override
                public void close() {
                    source.close();
                }
            };
        });
    }

    /** Takes a feature, and may fail as its destination does. */
    interface Sink<E extends Exception> {
        void accept(Feature feature) throws E;
    }

    default <E extends Exception> void forEach(Sink<E> sink) throws E {
        try (Cursor cursor = features()) {
            for (Feature feature = cursor.next(); feature != null; feature = cursor.next()) {
                sink.accept(feature);
            }
        }
    }
}
