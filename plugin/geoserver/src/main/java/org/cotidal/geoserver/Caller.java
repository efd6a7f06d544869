package org.cotidal.geoserver;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.geoserver.ows.URLMangler;
import org.geoserver.ows.util.OwsUtils;
import org.geoserver.ows.util.ResponseUtils;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/** Who made the request that this thread serves. GeoServer carries that over to asynchronous executions. */
final class Caller {
    private static final String ADMINISTRATOR = "ROLE_ADMINISTRATOR";
    static final Set<String> EDITORS = Set.of(ADMINISTRATOR, "ROLE_COTIDAL_EDITOR");

    private Caller() {}

    /** Empty on a thread that serves no request, such as one that seeds tiles. Anonymous callers have one too. */
    static Optional<Authentication> authentication() {
        return Optional.ofNullable(SecurityContextHolder.getContext().getAuthentication())
                .filter(Authentication::isAuthenticated);
    }

    /** GeoServer's own check is not used: it grants every role wherever no security filter has run. */
    static boolean isEditor() {
        return !Collections.disjoint(roles(), EDITORS);
    }

    static Set<String> roles() {
        return authentication().stream()
                .flatMap(user -> user.getAuthorities().stream())
                .flatMap(role -> Stream.ofNullable(role.getAuthority()))
                .collect(Collectors.toSet());
    }

    /** A user who has these roles and no others. */
    static Authentication someone(String name, String... roles) {
        return new UsernamePasswordAuthenticationToken(name, null, AuthorityUtils.createAuthorityList(roles));
    }

    /** Runs a change with an administrator's role, leaving the caller's own context, and so their session, as it is. */
    static void asAdministrator(CatalogEditor.Change change) throws IOException {
        SecurityContext own = SecurityContextHolder.getContext();
        SecurityContext raised = SecurityContextHolder.createEmptyContext();
        raised.setAuthentication(
                someone(authentication().map(Authentication::getName).orElse("cotidal"), ADMINISTRATOR));
        SecurityContextHolder.setContext(raised);
        try {
            change.run();
        } finally {
            SecurityContextHolder.setContext(own);
        }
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
