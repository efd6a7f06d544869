package org.geoserver.security;

import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.springframework.security.core.Authentication;

/** Signatures only. */
public interface ResourceAccessManager {
    DataAccessLimits getAccessLimits(Authentication user, LayerInfo layer);

    WorkspaceAccessLimits getAccessLimits(Authentication user, WorkspaceInfo workspace);
}
