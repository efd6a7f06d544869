package org.geoserver.catalog;

/** Signatures only. */
public class CascadeDeleteVisitor {
    public CascadeDeleteVisitor(Catalog catalog) {}

    public native void visit(WorkspaceInfo workspace);

    public native void visit(CoverageStoreInfo store);

    public native void visit(StyleInfo style);
}
