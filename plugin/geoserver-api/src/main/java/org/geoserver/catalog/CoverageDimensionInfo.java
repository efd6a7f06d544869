package org.geoserver.catalog;

/** Signatures only. */
public interface CoverageDimensionInfo {
    void setName(String name);

    void setDescription(String description);

    void setUnit(String unit);
}
