package org.cotidal.processes;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Zones;
import org.cotidal.processes.internal.geotools.CollectionLayer;
import org.cotidal.processes.internal.geotools.ReferenceSystems;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs of every process that reads observations: where they are, and what their files leave unsaid. */
record ObservationInputs(
        @DescribeParameter(
                name = "source",
                min = 0,
                description =
                        "A file, folder, glob or archive of observations. On a server, it lies in the store's data folder. Give one of source, data and features.")
        @Nullable
        String source,

        @DescribeParameter(
                name = "data",
                min = 0,
                description = "An uploaded file of observations, or an archive of several.")
        @Nullable
        Upload data,

        @DescribeParameter(
                name = "features",
                min = 0,
                description = "A layer, with times and heights or with constants, in any reference system.")
        @Nullable
        SimpleFeatureCollection features,

        @DescribeParameter(
                name = "timeZone",
                min = 0,
                description =
                        "The zone of times or phases that state none, such as UTC+1 or Europe/Amsterdam; by default UTC."
                                + " It overrules a name such as CET in a file, with a warning, but not an offset.")
        @Nullable
        String timeZone,

        @DescribeParameter(
                name = "units",
                min = 0,
                description = "The unit of heights that state none: m, cm, mm or ft; by default m.")
        @Nullable
        String units,

        @DescribeParameter(
                name = "timeUnits",
                min = 0,
                description =
                        "The meaning of times that are numbers: 'days since 1950-01-01' or the like, unix, unix_ms, excel, matlab, mjd, jd or decimal_year.")
        @Nullable
        String timeUnits,

        @DescribeParameter(
                name = "dateOrder",
                min = 0,
                description = "The order in dates such as 01/02/2024, where the file does not show it.")
        @Nullable
        DateOrder dateOrder,

        @DescribeParameter(
                name = "timeColumn",
                min = 0,
                description = "The name or number of the time's column or variable; or several, such as date,time.")
        @Nullable
        String timeColumn,

        @DescribeParameter(
                name = "heightColumn",
                min = 0,
                description = "The name or number of the height's column or variable.")
        @Nullable
        String heightColumn,

        @DescribeParameter(name = "lonColumn", min = 0, description = "The same for the longitude.") @Nullable
        String lonColumn,

        @DescribeParameter(name = "latColumn", min = 0, description = "The same for the latitude.") @Nullable
        String latColumn,

        @DescribeParameter(
                name = "sigmaColumn",
                min = 0,
                description = "The same for the height's standard error, which weights it; none for no weights.")
        @Nullable
        String sigmaColumn,

        @DescribeParameter(
                name = "tideColumn",
                min = 0,
                description =
                        "The tide corrections to put back, where the file does not say which were removed; none if the tide is still in.")
        @Nullable
        String tideColumn,

        @DescribeParameter(
                name = "surfaceColumn",
                min = 0,
                description =
                        "The mean sea surface to add to anomalies, where the file does not say which was removed.")
        @Nullable
        String surfaceColumn,

        @DescribeParameter(
                name = "sheet",
                min = 0,
                description = "The one sheet of an Excel workbook to read; by default all that hold observations.")
        @Nullable
        String sheet,

        @DescribeParameter(
                name = "layer",
                min = 0,
                description = "The one layer to read, of a GeoPackage or of a folder or archive of GIS files.")
        @Nullable
        String layer,

        @DescribeParameter(
                name = "crs",
                min = 0,
                description =
                        "The CRS of a table's x and y, or of its WKT, such as EPSG:32630. It overrules that of a GIS file.")
        @Nullable
        String crs,

        @DescribeParameter(
                name = "keep",
                min = 0,
                description = "Reads only the rows with these values, such as flag=1,2 or station=Brest;flag=1.")
        @Nullable
        String keep,

        @DescribeParameter(
                name = "missingValue",
                min = 0,
                description = "A number that stands for no value, beyond -9999 and the like.")
        @Nullable
        Double missingValue,

        @DescribeParameter(
                name = "decimalMark",
                min = 0,
                description = "point or comma, where numbers such as 1,234 could be read either way.")
        @Nullable
        String decimalMark,

        @DescribeParameter(
                name = "encoding",
                min = 0,
                description =
                        "The code page of a text file that is neither Unicode nor Windows-1252, such as Shift_JIS.")
        @Nullable
        String encoding,

        @DescribeParameter(
                name = "anomalies",
                defaultValue = "false",
                description =
                        "Reads altimetry as anomalies from the product's mean sea surface, rather than as heights above the ellipsoid.")
        Boolean anomalies,

        @DescribeParameter(
                name = "fromRange",
                defaultValue = "false",
                description =
                        "Builds heights from altitude, range and corrections, even where the product stores a height.")
        Boolean fromRange,

        @DescribeParameter(
                name = "qualityFlags",
                defaultValue = "true",
                description = "Drops what the product flags as land, ice, rain or bad.")
        Boolean qualityFlags,

        @DescribeParameter(
                name = "ellipsoid",
                min = 0,
                description = "The ellipsoid of heights whose file does not state it.")
        @Nullable
        Ellipsoid ellipsoid,

        @DescribeParameter(
                name = "tideSystem",
                min = 0,
                description =
                        "The permanent-tide system of heights whose file does not state it; by default mean, as the sea is measured.")
        @Nullable
        TideSystem tideSystem,

        @DescribeParameter(
                name = "tideKind",
                min = 0,
                description =
                        "Whether heights whose file does not say hold the ocean tide, or the geocentric one with the load. none says that it was removed, and leaves a product's own tide out.")
        @Nullable
        TideKind tideKind) {

    /** Whether any of source, data and features was given. */
    boolean given() {
        return source != null || data != null || features != null;
    }

    Observations open(Access access) {
        return open(access, Progress.NONE);
    }

    /** Recognises the observations. {@code progress} is only asked whether to stop, then and while they are read. */
    Observations open(Access access, Progress progress) {
        return open(access, progress, options(timeZone, ellipsoid, tideSystem));
    }

    Observations open(Access access, Progress progress, ReadOptions options) {
        InputFiles files = files(access, progress);
        GisTables gis = gis(options, progress);
        return files != null
                ? Observations.open(files, options, gis, progress)
                : Observations.open(featureTable(gis), options, gis, progress);
    }

    /** The observations in the files of another input, which has no options. */
    static Observations open(Access access, String source, Progress progress) {
        return Observations.open(
                access.files(source, progress), ReadOptions.NONE, gis(ReadOptions.NONE, progress), progress);
    }

    /** Opens tables in any format and CRS. */
    static GisTables gis(ReadOptions options, Progress progress) {
        return new GisTables(options, ReferenceSystems::parse, progress);
    }

    Table featureTable(GisTables gis) {
        return gis.of("features", new CollectionLayer(Objects.requireNonNull(features)));
    }

    /** The files of source or data, for the caller to close; null for features. */
    @Nullable
    InputFiles files(Access access, Progress progress) {
        if (Stream.of(source, data, features).filter(Objects::nonNull).count() != 1) {
            throw new InputException(
                    "Give the observations as " + (given() ? "only " : "") + "one of source, data and features.");
        }
        return source != null ? access.files(source, progress) : data != null ? access.files(data, progress) : null;
    }

    /** The options, with three that a process may take from other inputs, where it gives these names another meaning. */
    ReadOptions options(@Nullable String timeZone, @Nullable Ellipsoid ellipsoid, @Nullable TideSystem tideSystem) {
        return new ReadOptions(
                ReadOptions.value("timeZone", timeZone, Zones::parse),
                ReadOptions.value("units", units, LengthUnit::parse),
                ReadOptions.value("timeUnits", timeUnits, TimeUnits::parse),
                dateOrder,
                ReadOptions.value("decimalMark", decimalMark, ReadOptions::parseDecimalMark),
                ReadOptions.value("encoding", encoding, Charset::forName),
                names(),
                Objects.requireNonNullElse(ReadOptions.value("keep", keep, ReadOptions::parseKeep), Map.of()),
                Objects.requireNonNullElse(missingValue, Double.NaN),
                anomalies,
                fromRange,
                qualityFlags,
                new Conventions(
                        Reference.UNKNOWN,
                        Objects.requireNonNullElse(ellipsoid, Ellipsoid.UNKNOWN),
                        Objects.requireNonNullElse(tideSystem, TideSystem.UNKNOWN),
                        Objects.requireNonNullElse(tideKind, TideKind.UNKNOWN)));
    }

    /** The names of columns, and of a sheet, a layer and a CRS, by their inputs. */
    private Map<String, String> names() {
        Map<String, String> names = new HashMap<>();
        BiConsumer<String, @Nullable String> put = (input, name) -> {
            if (name != null && !name.isBlank()) {
                names.put(input, name.strip());
            }
        };
        put.accept("timeColumn", timeColumn);
        put.accept("heightColumn", heightColumn);
        put.accept("lonColumn", lonColumn);
        put.accept("latColumn", latColumn);
        put.accept("sigmaColumn", sigmaColumn);
        put.accept("tideColumn", tideColumn);
        put.accept("surfaceColumn", surfaceColumn);
        put.accept("sheet", sheet);
        put.accept(GisTables.LAYER, layer);
        put.accept(GisTables.CRS, crs);
        return Map.copyOf(names);
    }
}
