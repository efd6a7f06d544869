package org.cotidal.geoserver;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.processes.Publisher;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.ows.LocalWorkspace;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** Describes a layer as the catalog has it now, with requests that work for the present caller. */
final class LayerListing {
    private static final int PICTURE = 1024;

    private LayerListing() {}

    static Publisher.Layer describe(LayerSpec spec, OwnEntries own, LayerInfo layer) {
        ResourceInfo resource = layer.getResource();
        String name = layer.prefixedName();
        Set<String> styles = new LinkedHashSet<>();
        Stream.concat(
                        Stream.ofNullable(layer.getDefaultStyle()),
                        spec.styles().stream().map(own.styles()::get))
                .filter(Objects::nonNull)
                .map(StyleInfo::prefixedName)
                .forEach(styles::add);
        ReferencedEnvelope box = resource.getLatLonBoundingBox();
        List<Double> edges = List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
        double scale = PICTURE / Math.max(box.getWidth(), box.getHeight());
        Map<String, String> map = request("WMS", "1.1.1", "GetMap");
        map.put("layers", name);
        map.put("styles", "");
        map.put("srs", "EPSG:4326");
        map.put("bbox", edges.stream().map(String::valueOf).collect(Collectors.joining(",")));
        map.put("width", Long.toString(Math.max(1, Math.round(box.getWidth() * scale))));
        map.put("height", Long.toString(Math.max(1, Math.round(box.getHeight() * scale))));
        Map<String, String> grid = request("WCS", "2.0.1", "GetCoverage");
        grid.put("coverageId", name.replace(":", "__"));
        Map<String, String> features = request("WFS", "2.0.0", "GetFeature");
        features.put("typeNames", name);
        features.put("outputFormat", "application/json");
        boolean vector = spec.subject().hasFeatures();
        Map<String, String> legend = request("WMS", "1.1.1", "GetLegendGraphic");
        legend.put("layer", name);
        // A workspace's own service has no other workspace's layers, and may be in use because the global one is off.
        String service = LocalWorkspace.get() == null
                ? ""
                : resource.getStore().getWorkspace().getName() + "/";
        return new Publisher.Layer(
                name,
                resource.getTitle(),
                spec.subject().quantity(),
                List.copyOf(styles),
                spec.bands(),
                edges,
                spec.subject().time(),
                address(service + "wms", map, "image/png"),
                vector ? null : address(service + "wcs", grid, "image/tiff"),
                vector ? Caller.address(service + "wfs", features) : null,
                address(service + "wms", legend, "image/png"),
                address(service + "wms", map, "application/openlayers"),
                spec.meanAmplitude());
    }

    private static Map<String, String> request(String service, String version, String request) {
        Map<String, String> query = new LinkedHashMap<>();
        query.put("service", service);
        query.put("version", version);
        query.put("request", request);
        return query;
    }

    private static String address(String path, Map<String, String> query, String format) {
        Map<String, String> whole = new LinkedHashMap<>(query);
        whole.put("format", format);
        return Caller.address(path, whole);
    }
}
