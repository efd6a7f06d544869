package org.cotidal.formats.observation.internal.gis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.grid.internal.ReferenceSystem;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.internal.vector.Crs;
import org.cotidal.formats.internal.vector.Field;
import org.cotidal.formats.internal.vector.Layer;
import org.cotidal.formats.internal.vector.Schema;
import org.cotidal.formats.internal.vector.VectorFiles;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.AgencyTable;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.Tables;
import org.cotidal.formats.table.Table;

/** Opens the tables of one input, whatever their format and CRS, and gathers what should be said of their positions. */
public final class GisTables {
    /** The names of two inputs, which {@link ReadOptions#columns} holds. */
    public static final String CRS = "crs";

    public static final String LAYER = "layer";

    private final ReadOptions options;
    private final Function<String, ReferenceSystem> systems;
    private final Progress progress;
    private final Map<String, ReferenceSystem> known = new ConcurrentHashMap<>();
    private final Set<String> warnings = new ConcurrentSkipListSet<>();

    /** How a table's coordinates become degrees, and where to tell of doubts. */
    record Placement(Crs crs, ReferenceSystem system, Consumer<String> warn) {}

    /** {@code systems} reads the code or WKT of a CRS. */
    public GisTables(ReadOptions options, Function<String, ReferenceSystem> systems, Progress progress) {
        this.options = options;
        this.systems = systems;
        this.progress = progress;
    }

    /** For a caller without a library of reference systems, who can read only WGS 84. */
    public static GisTables inDegrees(ReadOptions options, Progress progress) {
        return new GisTables(
                options,
                text -> {
                    throw new InputException("its CRS is not WGS 84. Reproject it to EPSG:4326.");
                },
                progress);
    }

    /** The table in each of some files, refusing a file that holds none. */
    public List<Table> all(InputFiles files) {
        return chosen(files, files.files()).stream()
                .map(file -> layer(files, file).orElseGet(() -> {
                    if (NetcdfFile.recognizes(file)) {
                        throw file.error("rows are not read from netCDF. Save them as CSV.");
                    }
                    return placed(Tables.find(file, options)
                            .orElseThrow(
                                    () -> file.error("no rows of times, longitudes and latitudes were found in it.")));
                }))
                .toList();
    }

    /** The files to read: not those that go with a shapefile, and only the shapefile that {@code layer} names, if any. */
    public List<InputFile> chosen(InputFiles files, List<InputFile> all) {
        List<InputFile> main = VectorFiles.withoutSidecars(all);
        Optional<String> wanted = wanted(files);
        if (wanted.isEmpty()) {
            return main;
        }
        List<InputFile> named = main.stream()
                .filter(file -> VectorFiles.isGeoPackage(file)
                        || InputFile.stem(file.name()).equalsIgnoreCase(wanted.get()))
                .toList();
        if (named.isEmpty()) {
            throw new InputException("layer is '" + wanted.get() + "', but " + files.name()
                    + " holds no GeoPackage, and no file of that name.");
        }
        return named;
    }

    private Optional<String> wanted(InputFiles files) {
        return files.layer().or(() -> Column.given(options, LAYER));
    }

    /** The layer of a GeoPackage, a shapefile or GeoJSON; empty for any other file. */
    public Optional<Table> layer(InputFiles files, InputFile file) {
        boolean several = VectorFiles.isGeoPackage(file);
        if (!several && !VectorFiles.isShapefile(file) && !VectorFiles.isGeoJson(file, options.encoding())) {
            return Optional.empty();
        }
        List<Layer> layers = VectorFiles.layers(files, file, options.encoding(), progress);
        Optional<String> wanted = wanted(files).filter(name -> several);
        boolean anyPlaced =
                layers.stream().anyMatch(layer -> !layer.schema().geometryType().isEmpty());
        List<Layer> chosen = layers.stream()
                .filter(layer -> wanted.map(layer.schema().name()::equalsIgnoreCase)
                        .orElse(!anyPlaced || !layer.schema().geometryType().isEmpty()))
                .toList();
        if (chosen.size() != 1) {
            throw file.error(
                    layers.isEmpty()
                            ? "it has no table of features. Rasters and views are not read here."
                            : "its layers are "
                                    + Contents.some(layers.stream()
                                            .map(layer -> layer.schema().name())
                                            .toList()) + ". Name one as layer, or as FILE|layername=NAME.");
        }
        Layer layer = chosen.get(0);
        if (VectorFiles.isShapefile(file) && layer.schema().fields().isEmpty()) {
            throw file.error("its .dbf is missing. To upload a shapefile, zip its files together.");
        }
        return Optional.of(of(file.name(), layer));
    }

    public Table of(String name, Layer layer) {
        Table table = new LayerTable(name, layer, placement(name, layer.schema().crs()), options);
        return layer.schema().geometryType().isEmpty() ? placed(table) : table;
    }

    /** A table of text, with its x and y or its WKT turned into degrees if it has such columns. */
    public Table placed(Table table) {
        return table instanceof AgencyTable
                ? table
                : Contents.naming(
                        table.name(),
                        () -> CoordinateTable.of(table, options, () -> placement(table.name(), Crs.UNSTATED)));
    }

    /** Refuses a table that has no longitudes, but x and y in a CRS that nothing states. */
    public static void requireCrs(Sheet sheet) {
        if (Role.LONGITUDE.first(sheet.columns()).isEmpty() && CoordinateTable.isProjected(sheet)) {
            throw new InputException("its x and y are not degrees. Give their CRS as crs, such as EPSG:32630.");
        }
    }

    /** The schema of a table of text, whose types are not known. */
    public static Schema schemaOfText(Table table) {
        List<Field> fields = table.header().stream()
                .map(name -> new Field(name, Field.Type.UNKNOWN))
                .toList();
        return new Schema(InputFile.stem(table.name()), fields, Schema.POINT, Crs.UNSTATED);
    }

    private Placement placement(String name, Crs stated) {
        Optional<Crs> given = Column.given(options, CRS).map(Crs::of);
        Crs crs = given.orElse(stated);
        ReferenceSystem system = crs.isWgs84()
                ? ReferenceSystem.WGS84
                : Contents.naming(
                        given.isPresent() ? CRS : name, () -> known.computeIfAbsent(crs.text(), text -> system(crs)));
        if (!system.doubt().isEmpty()) {
            warnings.add(name + ": its CRS does not say how its datum lies to WGS 84, so places may be some hundred"
                    + " metres out. Give its EPSG code as crs.");
        }
        return new Placement(crs, system, warning -> warnings.add(name + ": " + warning));
    }

    private ReferenceSystem system(Crs crs) {
        try {
            return systems.apply(crs.text());
        } catch (InputException e) {
            if (crs.code().isEmpty() || crs.wkt().isEmpty()) {
                throw e;
            }
            // The code may be newer than the database.
            return systems.apply(crs.wkt());
        }
    }

    /** Those of the rows that have been read so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
