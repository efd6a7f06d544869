package org.geoserver.catalog;

import java.util.List;
import org.geotools.api.coverage.grid.GridGeometry;

/** Signatures only. */
public interface CoverageInfo extends ResourceInfo {
    GridGeometry getGrid();

    void setGrid(GridGeometry grid);

    List<CoverageDimensionInfo> getDimensions();
}
