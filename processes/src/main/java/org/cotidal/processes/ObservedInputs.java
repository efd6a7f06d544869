package org.cotidal.processes;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Datum;
import org.cotidal.engine.internal.datums.ModelDatums;
import org.cotidal.engine.internal.datums.PlaceDatums;
import org.cotidal.engine.internal.datums.Tie;
import org.cotidal.engine.internal.prediction.LocalTide;
import org.cotidal.engine.internal.survey.Departures;
import org.cotidal.engine.internal.survey.GaugeZero;
import org.cotidal.engine.internal.survey.ObservedRecords;
import org.cotidal.engine.internal.water.CellNet;
import org.cotidal.engine.internal.water.WaterNet;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.engine.sphere.Sphere;
import org.cotidal.formats.internal.coast.BundledShore;
import org.cotidal.formats.observation.Observations;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Zones;
import org.cotidal.processes.internal.input.PointList;
import org.geotools.process.factory.DescribeParameter;
import org.jspecify.annotations.Nullable;

/** The inputs that add to a prediction what gauges observed. */
record ObservedInputs(
        @DescribeParameter(
                name = "observed",
                min = 0,
                description = "Gauges' records: a file, folder, glob or archive. Their departure from the prediction"
                        + " is spread through the water, and added to each height. On a server they lie in the"
                        + " store's data folder.")
        @Nullable
        String source,

        @DescribeParameter(name = "observedData", min = 0, description = "The same as an upload.") @Nullable
        Upload upload,

        @DescribeParameter(
                name = "observedDatum",
                min = 0,
                description = "What the records' heights are counted from: any value of relativeTo, or the metres of"
                        + " mean sea level above their zero. By default msl, where that fits.")
        @Nullable
        String datum,

        @DescribeParameter(name = "observedAt", min = 0, description = "lon,lat of a single record.") @Nullable
        String position,

        @DescribeParameter(
                name = "observedTimeZone",
                min = 0,
                description = "The zone of the records' times, where they state none; by default UTC.")
        @Nullable
        String timeZone,

        @DescribeParameter(
                name = "observedUnits",
                min = 0,
                description = "The unit of the records' heights, where they state none: m, cm, mm or ft.")
        @Nullable
        String units,

        @DescribeParameter(
                name = "observedDateOrder",
                min = 0,
                description = "The order of day, month and year in the records' dates, where they leave it open.")
        @Nullable
        DateOrder dateOrder,

        @DescribeParameter(
                name = "observedHeightColumn",
                min = 0,
                description = "The records' column of heights, where several could be.")
        @Nullable
        String column) {

    boolean given() {
        return source != null || upload != null;
    }

    /** Whether the records are counted from the ellipsoid, so that mean sea level above it is needed. */
    boolean aboveEllipsoid() {
        return zero().filter(zero -> zero.level() == Datum.ELLIPSOID).isPresent();
    }

    private Optional<GaugeZero> zero() {
        return Optional.ofNullable(ReadOptions.value("observedDatum", datum, GaugeZero::parse));
    }

    /** The departures from a model; empty if no records are given. */
    Optional<Departures> from(ModelDatums model, Access access, Progress progress) {
        zero().map(GaugeZero::level)
                .filter(level -> level != Datum.GAUGE)
                .ifPresent(level -> model.require(level, "observedDatum"));
        return read(
                PlaceDatums.of(model),
                (gauge, own) -> gauge,
                gauges -> WaterNet.of(model.sea(), gauges),
                access,
                progress);
    }

    /** Those from the constants of the station that each gauge is, or else from those of its own record. */
    Optional<Departures> from(List<Station> stations, PlaceDatums.Source datums, Access access, Progress progress) {
        if (given() && stations.stream().anyMatch(station -> Double.isNaN(station.lat()))) {
            throw new InputException("observed: the constants state no position, so it is not known how far the gauges"
                    + " are from them. Add lon and lat to them.");
        }
        return read(
                datums,
                (gauge, own) -> {
                    Station known = Tie.match(
                                    gauge.name(),
                                    stations,
                                    Station::name,
                                    station -> Sphere.distance(station.lon(), station.lat(), gauge.lon(), gauge.lat()))
                            .orElseGet(() -> analysed(own.get()));
                    return new Station(gauge.name(), gauge.lon(), gauge.lat(), null, Double.NaN, known.constants());
                },
                gauges -> CellNet.of(BundledShore.shore(), gauges),
                access,
                progress);
    }

    private static Station analysed(Station own) {
        if (own.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.SHORT_RECORD)) {
            throw new InputException(
                    "None of the constants are for its place, and it is too short to give its own. Give a model.");
        }
        return own;
    }

    private Optional<Departures> read(
            PlaceDatums.Source datums,
            BiFunction<Station, Supplier<Station>, Station> constants,
            Function<List<LocalTide>, WaterNet> nets,
            Access access,
            Progress progress) {
        if (!given()) {
            if (Stream.of(datum, position, timeZone, units, dateOrder, column).anyMatch(Objects::nonNull)) {
                throw new InputException(
                        "observedDatum, observedAt and the like describe the records in observed, and none are given.");
            }
            return Optional.empty();
        }
        ObservedRecords records = new ObservedRecords(datums, constants, zero().orElse(null), place());
        ReadOptions options = options();
        try (Observations in = Observations.open(
                access.files("observed", source, upload, progress).orElseThrow(),
                options,
                ObservationInputs.gis(options, progress),
                progress)) {
            return Optional.of(records.spread(in.heights(), nets, progress));
        }
    }

    private @Nullable Station place() {
        List<Station> places = ReadOptions.value("observedAt", position, PointList::parse);
        if (places != null && places.size() != 1) {
            throw new InputException("observedAt: give one lon,lat.");
        }
        return places == null ? null : places.get(0);
    }

    private ReadOptions options() {
        Map<String, String> columns = column == null ? Map.of() : Map.of("heightColumn", column);
        return new ReadOptions(
                        ReadOptions.value("observedTimeZone", timeZone, Zones::parse),
                        ReadOptions.value("observedUnits", units, LengthUnit::parse),
                        null,
                        dateOrder,
                        null,
                        null,
                        columns,
                        Map.of(),
                        Double.NaN,
                        false,
                        false,
                        true,
                        Conventions.UNKNOWN)
                .withPrefix("observed");
    }
}
