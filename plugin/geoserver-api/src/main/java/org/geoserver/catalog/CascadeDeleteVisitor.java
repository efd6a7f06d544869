package org.geoserver.catalog;

/** Signatures only. */
public class CascadeDeleteVisitor implements CatalogVisitor {
    public CascadeDeleteVisitor(Catalog catalog) {}

    public native void visit(WorkspaceInfo workspace);

    public native void visit(StyleInfo style);
}
