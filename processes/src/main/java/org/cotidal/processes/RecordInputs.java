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
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.gis.GisTables;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Zones;
import org.cotidal.processes.internal.geotools.CollectionLayer;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** Where a record is, and what its files leave unsaid of their tables and times, whatever it measures. */
record RecordInputs(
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
                description = "A layer, with times and readings or with constants, in any reference system.")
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

        @DescribeParameter(name = "lonColumn", min = 0, description = "The same for the longitude.") @Nullable
        String lonColumn,

        @DescribeParameter(name = "latColumn", min = 0, description = "The same for the latitude.") @Nullable
        String latColumn,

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
                name = "qualityFlags",
                defaultValue = "true",
                description = "Drops what the product flags as land, ice, rain or bad.")
        Boolean qualityFlags) {

    /** Whether any of source, data and features was given. */
    boolean given() {
        return source != null || data != null || features != null;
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

    /** The options, with the names of more {@code columns} by their inputs, and with what is said of heights. */
    ReadOptions options(
            @Nullable String zone,
            Map<String, @Nullable String> columns,
            @Nullable LengthUnit units,
            boolean anomalies,
            boolean fromRange,
            Conventions conventions) {
        Map<String, String> names = new HashMap<>();
        BiConsumer<String, @Nullable String> put = (input, name) -> {
            if (name != null && !name.isBlank()) {
                names.put(input, name.strip());
            }
        };
        columns.forEach(put);
        put.accept("timeColumn", timeColumn);
        put.accept("lonColumn", lonColumn);
        put.accept("latColumn", latColumn);
        put.accept("sheet", sheet);
        put.accept(GisTables.LAYER, layer);
        put.accept(GisTables.CRS, crs);
        return new ReadOptions(
                ReadOptions.value("timeZone", zone, Zones::parse),
                units,
                ReadOptions.value("timeUnits", timeUnits, TimeUnits::parse),
                dateOrder,
                ReadOptions.value("decimalMark", decimalMark, ReadOptions::parseDecimalMark),
                ReadOptions.value("encoding", encoding, Charset::forName),
                Map.copyOf(names),
                Objects.requireNonNullElse(ReadOptions.value("keep", keep, ReadOptions::parseKeep), Map.of()),
                Objects.requireNonNullElse(missingValue, Double.NaN),
                anomalies,
                fromRange,
                qualityFlags,
                conventions);
    }
}
