package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cotidal.processes.Publisher;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CatalogBuilder;
import org.geoserver.catalog.CoverageDimensionInfo;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.DataStoreInfo;
import org.geoserver.catalog.DimensionDefaultValueSetting;
import org.geoserver.catalog.DimensionPresentation;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.StoreInfo;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.catalog.impl.DimensionInfoImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;

/**
 * Enters layers in the catalog. Existing entries are changed in place, so they keep their security rules, their layer
 * groups, and whatever an administrator has set that does not come from the model.
 */
final class LayerEntries {
    /** Degrees around points, so that one point has an extent and the outer symbols are drawn whole. */
    private static final double MARGIN = 0.1;

    private final Catalog catalog;
    private final OwnEntries own;
    private final WorkspaceInfo workspace;
    private final Path folder;

    LayerEntries(OwnEntries own, WorkspaceInfo workspace, Path folder) {
        this.catalog = own.catalog();
        this.own = own;
        this.workspace = workspace;
        this.folder = folder;
    }

    LayerInfo enter(LayerSpec spec) throws IOException {
        List<StyleInfo> styles = new ArrayList<>();
        for (String name : spec.styles()) {
            styles.add(style(name));
        }
        ResourceInfo resource = resource(spec, store(spec));
        Optional<LayerInfo> existing = own.layer(spec.name());
        LayerInfo layer = existing.orElseGet(() -> new CatalogBuilder(catalog).buildLayer(resource));
        if (layer.getDefaultStyle() == null) {
            layer.setDefaultStyle(styles.get(0));
        }
        // The default is an alternative too, so that it stays on offer if an administrator chooses another.
        Set<String> offered =
                layer.getStyles().stream().map(StyleInfo::prefixedName).collect(Collectors.toSet());
        styles.stream().filter(style -> !offered.contains(style.prefixedName())).forEach(layer.getStyles()::add);
        if (existing.isPresent()) {
            catalog.save(layer);
        } else {
            catalog.add(layer);
        }
        return layer;
    }

    private StyleInfo style(String name) throws IOException {
        StyleInfo style = own.styles().get(name);
        if (style == null) {
            style = catalog.getFactory().createStyle();
            style.setName(name);
            style.setWorkspace(workspace);
            style.setFilename(LayerSpec.styleFile(name));
            own.publication().mark(style.getMetadata(), name);
            catalog.add(style);
        }
        try (InputStream sld = Files.newInputStream(folder.resolve(LayerSpec.styleFile(name)))) {
            catalog.getResourcePool().writeStyle(style, sld);
        }
        return style;
    }

    private StoreInfo store(LayerSpec spec) {
        StoreInfo store = own.stores().get(spec.name());
        if (store != null) {
            pointTo(spec.source(folder), store);
            catalog.save(store);
            return store;
        }
        boolean vector = spec.subject().hasFeatures();
        store = vector
                ? catalog.getFactory().createDataStore()
                : catalog.getFactory().createCoverageStore();
        store.setName(spec.name());
        store.setWorkspace(workspace);
        store.setType(vector ? "GeoPackage" : spec.subject().time() == null ? "GeoTIFF" : "ImageMosaic");
        store.setDescription("Kept by Cotidal's Publish and DeleteModel.");
        store.setEnabled(true);
        own.publication().mark(store.getMetadata(), spec.name());
        pointTo(spec.source(folder), store);
        catalog.add(store);
        return store;
    }

    /** By a relative address where it can, so that the data directory can be moved. */
    private void pointTo(Path file, StoreInfo store) {
        Path dataDirectory = catalog.getResourceLoader()
                .getBaseDirectory()
                .toPath()
                .toAbsolutePath()
                .normalize();
        boolean inside = file.startsWith(dataDirectory);
        String url = inside
                ? "file:" + dataDirectory.toUri().relativize(file.toUri())
                : file.toUri().toString();
        if (store instanceof CoverageStoreInfo grids) {
            grids.setURL(url);
        } else {
            store.getConnectionParameters()
                    .putAll(Map.of("dbtype", "geopkg", "database", inside ? url : file.toString()));
            store.getConnectionParameters().put("read_only", "true");
            store.getConnectionParameters()
                    .put(
                            "namespace",
                            catalog.getNamespaceByPrefix(workspace.getName()).getURI());
        }
    }

    private ResourceInfo resource(LayerSpec spec, StoreInfo store) throws IOException {
        ResourceInfo read = read(spec, store);
        Optional<ResourceInfo> existing = own.resource(spec.name());
        ResourceInfo resource = existing.orElse(read);
        resource.setTitle(spec.title());
        resource.setAbstract(spec.description());
        resource.setDescription(spec.description());
        resource.setNativeBoundingBox(read.getNativeBoundingBox());
        resource.setLatLonBoundingBox(read.getLatLonBoundingBox());
        if (resource instanceof CoverageInfo coverage) {
            describeGrid(spec, (CoverageInfo) read, coverage);
        }
        if (existing.isPresent()) {
            catalog.save(resource);
        } else {
            resource.setName(spec.name());
            own.publication().mark(resource.getMetadata(), spec.name());
            catalog.add(resource);
        }
        return resource;
    }

    private static void describeGrid(LayerSpec spec, CoverageInfo read, CoverageInfo coverage) {
        List<CoverageDimensionInfo> bands = List.copyOf(read.getDimensions());
        for (int i = 0; i < bands.size(); i++) {
            Publisher.Band band = spec.bands().get(i);
            bands.get(i).setName(band.name());
            bands.get(i).setDescription(band.name().replace('_', ' '));
            bands.get(i).setUnit(band.unit().equals("degree") ? "deg" : band.unit());
        }
        coverage.setGrid(read.getGrid());
        coverage.getDimensions().clear();
        coverage.getDimensions().addAll(bands);
        Publisher.Period time = spec.subject().time();
        if (time != null) {
            coverage.getMetadata().put("time", timeDimension(time));
            // A client that asks for a span of time, as QGIS can, gets its first step.
            coverage.getParameters().put("SORTING", "time A");
            coverage.getParameters().put("MaxAllowedTiles", "1");
            coverage.getParameters().put("BackgroundValues", "NaN");
        }
    }

    /** A time between two steps gets the nearer; one outside the period gets nothing. */
    private static DimensionInfoImpl timeDimension(Publisher.Period period) {
        Duration step = Duration.parse(period.step());
        DimensionDefaultValueSetting first = new DimensionDefaultValueSetting();
        first.setStrategyType(DimensionDefaultValueSetting.Strategy.MINIMUM);
        DimensionInfoImpl time = new DimensionInfoImpl();
        time.setEnabled(true);
        time.setUnits("ISO8601");
        time.setPresentation(DimensionPresentation.DISCRETE_INTERVAL);
        time.setResolution(BigDecimal.valueOf(step.toMillis()));
        time.setDefaultValue(first);
        time.setNearestMatchEnabled(true);
        time.setAcceptableInterval("PT" + (step.toSeconds() + 1) / 2 + "S");
        return time;
    }

    private ResourceInfo read(LayerSpec spec, StoreInfo store) throws IOException {
        CatalogBuilder builder = new CatalogBuilder(catalog);
        builder.setStore(store);
        try {
            if (store instanceof CoverageStoreInfo) {
                return builder.buildCoverage();
            }
            ResourceInfo features = builder.buildFeatureType(
                    ((DataStoreInfo) store).getDataStore(null).getNames().get(0));
            ReferencedEnvelope box = builder.getNativeBounds(features);
            box.expandBy(spec.subject().hasPoints() ? MARGIN : 0);
            features.setNativeBoundingBox(box);
            features.setLatLonBoundingBox(box);
            return features;
        } catch (Exception e) {
            throw new IOException("GeoServer cannot read " + spec.name() + ": " + e.getMessage(), e);
        }
    }
}
