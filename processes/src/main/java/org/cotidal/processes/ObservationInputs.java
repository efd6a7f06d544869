package org.cotidal.processes;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;
import org.cotidal.processes.internal.geotools.ReferenceSystems;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs of every process that reads observations: where they are, and what their files leave unsaid. */
record ObservationInputs(
        RecordInputs record,

        @DescribeParameter(
                name = "units",
                min = 0,
                description = "The unit of heights that state none: m, cm, mm or ft; by default m.")
        @Nullable
        String units,

        @DescribeParameter(
                name = "heightColumn",
                min = 0,
                description = "The name or number of the height's column or variable.")
        @Nullable
        String heightColumn,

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
        return record.given();
    }

    @Nullable
    String source() {
        return record.source();
    }

    @Nullable
    String timeZone() {
        return record.timeZone();
    }

    Observations open(Access access) {
        return open(access, Progress.NONE);
    }

    /** Recognises the observations. {@code progress} is only asked whether to stop, then and while they are read. */
    Observations open(Access access, Progress progress) {
        return open(access, progress, options(timeZone(), ellipsoid, tideSystem));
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
        return record.featureTable(gis);
    }

    /** The files of source or data, for the caller to close; null for features. */
    @Nullable
    InputFiles files(Access access, Progress progress) {
        return record.files(access, progress);
    }

    /** The options, with three that a process may take from other inputs, where it gives these names another meaning. */
    ReadOptions options(@Nullable String timeZone, @Nullable Ellipsoid ellipsoid, @Nullable TideSystem tideSystem) {
        Map<String, @Nullable String> columns = new HashMap<>();
        columns.put("heightColumn", heightColumn);
        columns.put("sigmaColumn", sigmaColumn);
        columns.put("tideColumn", tideColumn);
        columns.put("surfaceColumn", surfaceColumn);
        return record.options(
                timeZone,
                columns,
                ReadOptions.value("units", units, LengthUnit::parse),
                anomalies,
                fromRange,
                new Conventions(
                        Reference.UNKNOWN,
                        Objects.requireNonNullElse(ellipsoid, Ellipsoid.UNKNOWN),
                        Objects.requireNonNullElse(tideSystem, TideSystem.UNKNOWN),
                        Objects.requireNonNullElse(tideKind, TideKind.UNKNOWN)));
    }
}
