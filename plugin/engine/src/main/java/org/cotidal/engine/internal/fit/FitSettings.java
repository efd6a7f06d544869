package org.cotidal.engine.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.sphere.Box;
import org.jspecify.annotations.Nullable;

/** What decides how a model is fitted, by the names of FitModel's inputs. Null stands for the default. */
public interface FitSettings {
    @Nullable
    Method method();

    @Nullable
    String constituents();

    @Nullable
    Box bbox();

    @Nullable
    Boolean robust();

    @Nullable
    Integer degree();

    @Nullable
    Double resolution();

    @Nullable
    Double reach();

    @Nullable
    Double window();

    @Nullable
    String prior();

    @Nullable
    String bathymetry();

    @Nullable
    String shoreline();

    @Nullable
    Integer nodes();

    /** The ways to fit a model. */
    enum Method {
        DYNAMIC,
        REFINED,
        ORTHONORMAL,
        WINDOW;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    default Method chosenMethod() {
        return Objects.requireNonNullElse(method(), Method.DYNAMIC);
    }

    default boolean screens() {
        return Objects.requireNonNullElse(robust(), chosenMethod() != Method.ORTHONORMAL);
    }

    /** Whether mean sea level is wanted without any wave. */
    default boolean levelOnly() {
        return "none".equalsIgnoreCase(constituents());
    }

    /** The waves that were asked for by name; empty when the choice is left to the fit. */
    default List<Constituent> namedWaves() {
        String names = constituents();
        return names == null || names.equalsIgnoreCase("auto") || levelOnly() ? List.of() : Constituent.list(names);
    }

    /** The inputs that were given though the method has no use for them. */
    default List<String> unused() {
        Map<String, Boolean> idle = new LinkedHashMap<>();
        idle.put("degree", degree() != null && chosenMethod() != Method.ORTHONORMAL);
        idle.put("resolution", resolution() != null && chosenMethod() == Method.ORTHONORMAL);
        idle.put("reach", reach() != null && chosenMethod() != Method.REFINED && chosenMethod() != Method.DYNAMIC);
        idle.put("bathymetry", bathymetry() != null && chosenMethod() != Method.DYNAMIC);
        idle.put("shoreline", shoreline() != null && chosenMethod() != Method.DYNAMIC);
        idle.put("nodes", nodes() != null && chosenMethod() != Method.DYNAMIC);
        idle.put("window", window() != null && chosenMethod() != Method.WINDOW);
        idle.values().removeIf(given -> !given);
        return List.copyOf(idle.keySet());
    }
}
