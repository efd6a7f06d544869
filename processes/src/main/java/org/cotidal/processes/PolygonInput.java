package org.cotidal.processes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.internal.vector.VectorLayer;
import org.cotidal.processes.internal.geotools.LayerPolygons;
import org.locationtech.jts.geom.Polygon;

/**
 * The polygons of the GIS files that an input names.
 *
 * @param polygons at least one, in degrees within -180 to 180
 * @param count how many the files hold, before any is cut at the antimeridian
 * @param crs the systems in which they were written
 */
record PolygonInput(List<Polygon> polygons, int count, String crs, List<String> warnings) {

    /** Reads {@code source}; {@code wanted} says what it should hold, for refusing it. */
    static PolygonInput read(Access access, String source, String wanted, Progress progress) {
        List<VectorLayer> layers;
        try (InputFiles files = access.files(source, progress)) {
            layers = chosen(
                    VectorLayer.read(files, progress), source, files.layer().orElse(""));
        }
        List<Polygon> polygons = new ArrayList<>();
        Set<String> systems = new LinkedHashSet<>();
        List<String> warnings = new ArrayList<>();
        int count = 0;
        for (VectorLayer layer : layers) {
            progress.checkCancelled();
            LayerPolygons placed = new LayerPolygons(layer);
            polygons.addAll(placed.inDegrees());
            count += layer.polygons().size();
            systems.add(placed.system().name() + (layer.crs().isEmpty() ? " (assumed)" : ""));
            if (!placed.system().doubt().isEmpty()) {
                warnings.add(layer.file().name() + ": " + placed.system().doubt()
                        + " A GeoPackage holds the code: 'ogr2ogr shore.gpkg FILE' makes one.");
            }
        }
        polygons.removeIf(polygon -> polygon.getExteriorRing().convexHull().getArea() == 0);
        if (polygons.isEmpty()) {
            throw new InputException(
                    source + ": " + wanted + " are needed, in GeoJSON, a shapefile or a GeoPackage, and"
                            + " there are none. Lines and points do not say which side is sea.");
        }
        return new PolygonInput(polygons, count, String.join("; ", systems), warnings);
    }

    private static List<VectorLayer> chosen(List<VectorLayer> layers, String source, String table) {
        List<VectorLayer> chosen = layers.stream()
                .filter(layer -> table.isEmpty() || layer.table().equalsIgnoreCase(table))
                .toList();
        long files = chosen.stream().map(VectorLayer::file).distinct().count();
        if (files < chosen.size() || (chosen.isEmpty() && !layers.isEmpty())) {
            List<String> names = layers.stream()
                    .map(VectorLayer::table)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            throw new InputException(
                    source + ": its named layers of polygons are " + names + ". Choose one, as FILE|layername=NAME.");
        }
        return chosen;
    }
}
