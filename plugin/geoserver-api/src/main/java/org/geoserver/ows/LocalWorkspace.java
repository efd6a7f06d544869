package org.geoserver.ows;

import org.geoserver.catalog.WorkspaceInfo;

/** Signatures only. */
public final class LocalWorkspace {
    private LocalWorkspace() {}

    public static native WorkspaceInfo get();

    public static native void set(WorkspaceInfo workspace);
}
