package org.cotidal.geoserver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.ows.LocalWorkspace;
import org.geoserver.security.CoverageAccessLimits;
import org.geoserver.security.DataAccessLimits;
import org.geoserver.security.SecureCatalogImpl;
import org.geoserver.security.WorkspaceAccessLimits;
import org.geoserver.security.impl.AbstractAccessRuleDAO;
import org.geoserver.security.impl.DataAccessRule;
import org.geotools.api.filter.Filter;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** GeoServer's data security, whichever access manager is installed, as it bears on the present caller. */
final class LayerRights {
    private final SecureCatalogImpl security;
    private final AbstractAccessRuleDAO<DataAccessRule> rules;

    LayerRights(SecureCatalogImpl security, AbstractAccessRuleDAO<DataAccessRule> rules) {
        this.security = security;
        this.rules = rules;
    }

    /** Whether the caller may read all of a layer. A limit to an area cannot be applied to a model, so it counts as no. */
    boolean mayRead(LayerInfo layer) {
        return Caller.authentication().filter(user -> mayRead(user, layer)).isPresent();
    }

    private boolean mayRead(Authentication user, LayerInfo layer) {
        return layer.enabled()
                && isUnlimited(security.getResourceAccessManager().getAccessLimits(user, layer));
    }

    /** Asks on behalf of the public, of any signed-in user, and of each role that a rule names. */
    Audience audience(List<OwnEntries> publications) {
        Set<String> roles = new TreeSet<>(Set.of(Audience.ANONYMOUS, Audience.SIGNED_IN));
        rules.getRules().forEach(rule -> roles.addAll(rule.getRoles()));
        roles.removeIf(role -> role.isBlank() || role.equals("*") || Caller.EDITORS.contains(role));
        Set<String> ofAnyLayer = new TreeSet<>();
        Set<String> ofModel = new TreeSet<>();
        // Under a workspace's own service, GeoServer would hide the layers of the others from everyone.
        WorkspaceInfo local = LocalWorkspace.get();
        LocalWorkspace.set(null);
        try {
            for (OwnEntries own : publications) {
                List<LayerInfo> layers = own.grids().isEmpty()
                        ? own.layer(own.publication().model()).stream().toList()
                        : own.grids();
                Optional<LayerInfo> gauges = own.layer(own.publication().layerName(Subject.GAUGES));
                for (String role : roles) {
                    Authentication user = role.equals(Audience.ANONYMOUS)
                            ? Caller.someone("anonymous", role)
                            : Caller.someone(role, role, Audience.SIGNED_IN);
                    long readable = layers.stream()
                            .filter(layer -> mayRead(user, layer))
                            .count();
                    if (readable > 0
                            || gauges.filter(layer -> mayRead(user, layer)).isPresent()) {
                        ofAnyLayer.add(role);
                    }
                    if (readable > 0 && readable == layers.size()) {
                        ofModel.add(role);
                    }
                }
            }
        } finally {
            LocalWorkspace.set(local);
        }
        return new Audience(ofAnyLayer, ofModel);
    }

    boolean mayRead(WorkspaceInfo workspace) {
        return Caller.authentication()
                .filter(user -> {
                    WorkspaceAccessLimits limits =
                            security.getResourceAccessManager().getAccessLimits(user, workspace);
                    return limits == null || limits.isReadable();
                })
                .isPresent();
    }

    /**
     * Removes catalog entries and puts back the rules that GeoServer drops with them. Otherwise an editor could make
     * a secured layer public by deleting it and publishing it again.
     */
    void keepingRules(Runnable removal) throws IOException {
        List<DataAccessRule> before = rules.getRules();
        try {
            removal.run();
        } finally {
            List<DataAccessRule> dropped = new ArrayList<>(before);
            dropped.removeAll(rules.getRules());
            if (!dropped.isEmpty()) {
                dropped.forEach(rules::addRule);
                rules.storeRules();
            }
        }
    }

    private static boolean isUnlimited(@Nullable DataAccessLimits limits) {
        if (limits == null) {
            return true;
        }
        boolean clipped = limits instanceof CoverageAccessLimits coverage
                && (coverage.getRasterFilter() != null || coverage.getParams() != null);
        return !clipped && (limits.getReadFilter() == null || Filter.INCLUDE.equals(limits.getReadFilter()));
    }
}
