package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cotidal.processes.Publisher;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CatalogBuilder;
import org.geoserver.catalog.CoverageDimensionInfo;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.StyleInfo;
import org.geoserver.catalog.WorkspaceInfo;

/**
 * Enters layers in the catalog. Existing entries are changed in place, so they keep their security rules, their layer
 * groups, and whatever an administrator has set that does not come from the model.
 */
final class LayerEntries {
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

    void enter(LayerSpec spec) throws IOException {
        List<StyleInfo> styles = new ArrayList<>();
        for (String name : spec.styles()) {
            styles.add(style(name));
        }
        CoverageInfo coverage = coverage(spec, store(spec));
        Optional<LayerInfo> existing = own.layer(spec.name());
        LayerInfo layer = existing.orElseGet(() -> new CatalogBuilder(catalog).buildLayer(coverage));
        if (layer.getDefaultStyle() == null) {
            layer.setDefaultStyle(styles.get(0));
        }
        // As alternatives too: the tile cache and WMS clients then know them all by name.
        Set<String> offered =
                layer.getStyles().stream().map(StyleInfo::prefixedName).collect(Collectors.toSet());
        styles.stream().filter(style -> !offered.contains(style.prefixedName())).forEach(layer.getStyles()::add);
        if (existing.isPresent()) {
            catalog.save(layer);
        } else {
            catalog.add(layer);
        }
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

    private CoverageStoreInfo store(LayerSpec spec) {
        CoverageStoreInfo existing = own.stores().get(spec.name());
        CoverageStoreInfo store =
                existing != null ? existing : catalog.getFactory().createCoverageStore();
        store.setURL(url(spec.source(folder)));
        if (existing != null) {
            catalog.save(store);
            return store;
        }
        store.setName(spec.name());
        store.setWorkspace(workspace);
        store.setType("GeoTIFF");
        store.setDescription("Kept by Cotidal's Publish and DeleteModel.");
        store.setEnabled(true);
        own.publication().mark(store.getMetadata(), spec.name());
        catalog.add(store);
        return store;
    }

    /** Relative where it can be, so that the data directory can be moved. */
    private String url(Path file) {
        Path dataDirectory = catalog.getResourceLoader()
                .getBaseDirectory()
                .toPath()
                .toAbsolutePath()
                .normalize();
        return file.startsWith(dataDirectory)
                ? "file:" + dataDirectory.toUri().relativize(file.toUri())
                : file.toUri().toString();
    }

    private CoverageInfo coverage(LayerSpec spec, CoverageStoreInfo store) throws IOException {
        CoverageInfo read = read(store);
        List<CoverageDimensionInfo> bands = List.copyOf(read.getDimensions());
        for (int i = 0; i < bands.size(); i++) {
            Publisher.Band band = spec.bands().get(i);
            bands.get(i).setName(band.name());
            bands.get(i).setDescription(band.name().replace('_', ' '));
            bands.get(i).setUnit(band.unit().equals("degree") ? "deg" : band.unit());
        }
        Optional<CoverageInfo> existing = own.coverage(spec.name());
        CoverageInfo coverage = existing.orElse(read);
        coverage.setTitle(spec.title());
        coverage.setAbstract(spec.description());
        coverage.setDescription(spec.description());
        if (existing.isPresent()) {
            coverage.setGrid(read.getGrid());
            coverage.setNativeBoundingBox(read.getNativeBoundingBox());
            coverage.setLatLonBoundingBox(read.getLatLonBoundingBox());
            coverage.getDimensions().clear();
            coverage.getDimensions().addAll(bands);
            catalog.save(coverage);
        } else {
            coverage.setName(spec.name());
            own.publication().mark(coverage.getMetadata(), spec.name());
            catalog.add(coverage);
        }
        return coverage;
    }

    private CoverageInfo read(CoverageStoreInfo store) throws IOException {
        CatalogBuilder builder = new CatalogBuilder(catalog);
        builder.setStore(store);
        try {
            return builder.buildCoverage();
        } catch (Exception e) {
            throw new IOException("GeoServer cannot read the grid: " + e.getMessage(), e);
        }
    }
}
