package org.cotidal.geoserver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cotidal.engine.internal.coast.Coastline;
import org.cotidal.engine.internal.coast.LandPolygons;
import org.cotidal.engine.sphere.Box;
import org.cotidal.formats.internal.coast.Coastlines;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Feature;
import org.cotidal.formats.internal.vector.GeoPackageWriter;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.styles.ChartStyle;
import org.locationtech.jts.geom.Polygon;

/** Writes the land of a publication, and the coastline at which its maps are cut, into an edition's folder. */
record LandDrawer(Publication publication, Path folder) {
    /** The layer of land, unless it is not {@code wanted} or the area has none. */
    Optional<LayerSpec> draw(Coastline coastline, Box area, boolean wanted) throws IOException {
        Coastlines.keepIn(folder, coastline);
        List<Polygon> land = wanted ? LandPolygons.within(coastline.polygons(), area) : List.of();
        if (land.isEmpty()) {
            return Optional.empty();
        }
        String name = publication.layerName(Subject.LAND);
        Schema schema = new Schema(name, List.of(), "POLYGON", Crs.WGS84);
        GeoPackageWriter.write(
                Layer.of(schema, land, polygon -> new Feature(polygon, List.of())),
                LayerSpec.source(folder, name, Subject.LAND));
        Files.writeString(folder.resolve(LayerSpec.styleFile(name)), ChartStyle.landSld(name));
        return Optional.of(new LayerSpec(
                name,
                Subject.LAND,
                "Land (" + publication.model() + ")",
                "The land at which the maps of the Cotidal model '" + publication.model() + "' are cut"
                        + (coastline.equals(Coastlines.bundled()) ? ", from Natural Earth." : "."),
                List.of(),
                List.of(name)));
    }
}
