package org.cotidal.geoserver;

import java.util.List;
import java.util.stream.Stream;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.config.GeoServer;
import org.geoserver.config.ServiceInfo;
import org.geoserver.security.DisabledServiceResourceFilter;
import org.geoserver.security.impl.AbstractAccessRuleDAO;
import org.geoserver.security.impl.ServiceAccessRule;

/** Which of GeoServer's services would give the present caller a layer's numbers. A process gives no more than they. */
final class ServiceRights {
    private final GeoServer server;
    private final AbstractAccessRuleDAO<ServiceAccessRule> rules;

    ServiceRights(GeoServer server, AbstractAccessRuleDAO<ServiceAccessRule> rules) {
        this.server = server;
        this.rules = rules;
    }

    boolean mayDownload(LayerInfo layer) {
        return offers("WCS", "GetCoverage", layer.getResource());
    }

    boolean mayQuery(LayerInfo layer) {
        return offers("WMS", "GetFeatureInfo", layer.getResource()) || mayDownload(layer);
    }

    /** A service can be closed by a security rule, or be turned off for the layer, its workspace or the server. */
    private boolean offers(String service, String operation, ResourceInfo resource) {
        List<ServiceRule> lines = rules.getRules().stream()
                .map(rule -> new ServiceRule(rule.getService(), rule.getMethod(), rule.getRoles()))
                .toList();
        return ServiceRule.allow(lines, service, operation, Caller.roles())
                && DisabledServiceResourceFilter.disabledServices(resource).stream()
                        .noneMatch(service::equalsIgnoreCase)
                && Stream.<ServiceInfo>concat(
                                server.getServices(resource.getStore().getWorkspace()).stream(),
                                server.getServices().stream())
                        .filter(settings -> service.equalsIgnoreCase(settings.getType()))
                        .findFirst()
                        .map(ServiceInfo::isEnabled)
                        .orElse(true);
    }
}
