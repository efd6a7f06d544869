package org.cotidal.geoserver;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.geoserver.ows.URLMangler;
import org.geoserver.ows.util.OwsUtils;
import org.geoserver.ows.util.ResponseUtils;
import org.geoserver.platform.GeoServerExtensions;
import org.geoserver.platform.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Judges where each WPS request came from while its headers are at hand. By the time an asynchronous execution asks,
 * the servlet container has reused them for another request.
 */
final class ForgeryGuard extends AbstractDispatcherCallback {
    private final Map<Request, Optional<String>> objections = Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public Operation operationDispatched(Request request, Operation operation) {
        if (Caller.usesWps()) {
            String trusted =
                    Objects.requireNonNullElse(GeoServerExtensions.getProperty("GEOSERVER_CSRF_WHITELIST"), "");
            RequestSource source =
                    new RequestSource(name -> header(request, name), addresses(operation), List.of(trusted.split(",")));
            objections.put(request, source.objection());
        }
        return operation;
    }

    /** Why the request that this thread serves may not edit; empty if it may. */
    Optional<String> objection() {
        return objections.getOrDefault(
                Dispatcher.REQUEST.get(), Optional.of("Cotidal cannot tell where the request came from."));
    }

    private static List<String> addresses(Operation operation) {
        Object[] parameters = operation.getParameters();
        return parameters.length > 0
                        && parameters[0] != null
                        && OwsUtils.has(parameters[0], "baseUrl")
                        && OwsUtils.get(parameters[0], "baseUrl") instanceof String base
                ? List.of(base, ResponseUtils.buildURL(base, "ows", new HashMap<>(), URLMangler.URLType.SERVICE))
                : List.of();
    }

    /** By reflection, since the servlet API has another package from GeoServer 3.0 on. */
    private static @Nullable String header(Request request, String name) {
        try {
            Method getter = Request.class.getMethod("getHttpRequest");
            return (String)
                    getter.getReturnType().getMethod("getHeader", String.class).invoke(getter.invoke(request), name);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The request's headers cannot be read", e);
        }
    }
}
