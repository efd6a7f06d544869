package org.cotidal.geoserver;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.geoserver.ows.URLMangler;
import org.geoserver.ows.util.OwsUtils;
import org.geoserver.ows.util.ResponseUtils;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Who made the request that this thread serves. GeoServer carries that over to asynchronous executions. */
final class Caller {
    private static final Set<String> EDITORS = Set.of("ROLE_ADMINISTRATOR", "ROLE_COTIDAL_EDITOR");

    private Caller() {}

    /** Empty on a thread that serves no request, such as one that seeds tiles. Anonymous callers have one too. */
    static Optional<Authentication> authentication() {
        return Optional.ofNullable(SecurityContextHolder.getContext().getAuthentication())
                .filter(Authentication::isAuthenticated);
    }

    /** GeoServer's own check is not used: it grants every role wherever no security filter has run. */
    static boolean isEditor() {
        return authentication().stream()
                .flatMap(user -> user.getAuthorities().stream())
                .anyMatch(role -> role.getAuthority() != null && EDITORS.contains(role.getAuthority()));
    }

    /** False for a process that runs inside a style or a filter, which someone other than the caller may have written. */
    static boolean usesWps() {
        Request request = Dispatcher.REQUEST.get();
        return request != null
                && request.getServiceDescriptor() != null
                && "wps".equalsIgnoreCase(request.getServiceDescriptor().getId());
    }

    /** An address on this server as the caller reaches it, proxies included; relative outside WPS. */
    static String address(String path, Map<String, String> query) {
        String base = usesWps()
                ? (String) OwsUtils.get(Dispatcher.REQUEST.get().getOperation().getParameters()[0], "baseUrl")
                : null;
        return ResponseUtils.buildURL(
                base == null ? "./" : base, path, new LinkedHashMap<>(query), URLMangler.URLType.SERVICE);
    }
}
