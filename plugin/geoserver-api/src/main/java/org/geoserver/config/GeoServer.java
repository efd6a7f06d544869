package org.geoserver.config;

import java.util.Collection;
import org.geoserver.catalog.WorkspaceInfo;

/** Signatures only. */
public interface GeoServer {
    Collection<? extends ServiceInfo> getServices();

    Collection<? extends ServiceInfo> getServices(WorkspaceInfo workspace);
}
