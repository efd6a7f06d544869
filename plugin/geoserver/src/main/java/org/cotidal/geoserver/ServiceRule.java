package org.cotidal.geoserver;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/** A line of GeoServer's services.properties, such as {@code wcs.*=ADMIN}. */
record ServiceRule(String service, String operation, Set<String> roles) {
    private static final String ANY = "*";

    /** Decides as GeoServer does: by the last rule that matches, in its order from general to specific. */
    static boolean allow(List<ServiceRule> rules, String service, String operation, Set<String> callersRoles) {
        return rules.stream()
                .filter(rule -> matches(rule.service, service) && matches(rule.operation, operation))
                .reduce((general, specific) -> specific)
                .map(rule -> rule.roles.isEmpty()
                        || rule.roles.contains(ANY)
                        || !Collections.disjoint(rule.roles, callersRoles))
                .orElse(true);
    }

    private static boolean matches(String pattern, String name) {
        return pattern.equals(ANY) || pattern.equalsIgnoreCase(name);
    }
}
