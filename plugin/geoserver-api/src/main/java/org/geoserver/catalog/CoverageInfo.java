package org.geoserver.catalog;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.geotools.api.coverage.grid.GridGeometry;

/** Signatures only. */
public interface CoverageInfo extends ResourceInfo {
    GridGeometry getGrid();

    void setGrid(GridGeometry grid);

    List<CoverageDimensionInfo> getDimensions();

    Map<String, Serializable> getParameters();
}
