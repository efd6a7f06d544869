package org.cotidal.formats.internal.vector;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Progress;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.locationtech.jts.geom.Polygon;

/**
 * The polygons of one layer of a GIS file. Its points and lines are passed over.
 *
 * @param table its name in a file that can hold several; otherwise empty
 * @param crs a code such as {@code EPSG:27700}, or WKT; empty if the file states none
 */
public record VectorLayer(InputFile file, String table, String crs, List<Polygon> polygons) {
    /** Bytes of heap for each byte of a binary file: its polygons, their reprojection, and an index of them. */
    private static final int GROWTH = 6;

    /** The same for GeoJSON that is one geometry with short numbers. */
    private static final int TEXT_GROWTH = 12;

    /** The layers that have polygons. Among several files, those of no GIS format are passed over. */
    public static List<VectorLayer> read(InputFiles files, Progress progress) {
        List<InputFile> all = VectorFiles.withoutSidecars(files.files());
        List<VectorLayer> layers = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            InputFile file = all.get(i);
            progress.report((double) i / all.size(), "Reading " + file.name());
            boolean binary = VectorFiles.isGeoPackage(file) || VectorFiles.isShapefile(file);
            if (binary
                    || all.size() == 1
                    || file.fileName().matches("(?i).*\\.(geo)?json[ls]?")
                    || file.startsWith((byte) '{')) {
                Limit.checkMemory((double) (binary ? GROWTH : TEXT_GROWTH) * file.size(), file.name());
                // Attributes are not used, so their code page does not matter.
                for (Layer layer :
                        VectorFiles.layers(files, file, binary ? StandardCharsets.ISO_8859_1 : null, progress)) {
                    Schema schema = layer.schema();
                    String table = VectorFiles.isGeoPackage(file) ? schema.name() : "";
                    layers.add(new VectorLayer(file, table, schema.crs().text(), polygons(layer, progress)));
                }
            }
        }
        return layers.stream().filter(layer -> !layer.polygons.isEmpty()).toList();
    }

    private static List<Polygon> polygons(Layer layer, Progress progress) {
        List<Polygon> polygons = new ArrayList<>();
        if (!layer.schema().geometryType().matches("|.*(POINT|LINESTRING)")) {
            layer.forEach(feature -> {
                progress.checkCancelled();
                if (feature.geometry() != null) {
                    polygons.addAll(LandPolygons.of(feature.geometry()));
                }
            });
        }
        return polygons;
    }
}
