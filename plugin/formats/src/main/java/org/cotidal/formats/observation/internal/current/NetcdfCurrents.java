package org.cotidal.formats.observation.internal.current;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.currentmeter.CurrentRecord;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.Attributes;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.altimetry.NetcdfLayout;
import org.cotidal.formats.observation.internal.altimetry.NetcdfProduct;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.TimeUnits;

/**
 * Currents in a netCDF file, as CF, IMOS and OceanSITES lay them out: along time, and perhaps along bins or stations.
 * A profiler that looks up gives its bins' heights above itself, and its own depth at each time.
 */
final class NetcdfCurrents {
    /** The share of its range below the surface in which a profiler with beams at 20 degrees hears the surface's echo. */
    private static final double ECHO = 1 - Math.cos(Math.toRadians(20));

    private final NetcdfFile netcdf;
    private final CurrentRecords.Intake intake;
    private final ReadOptions options;
    private final NetcdfLayout layout;
    private final CurrentColumns pair;

    private NetcdfCurrents(NetcdfFile netcdf, CurrentRecords.Intake intake) {
        this.netcdf = netcdf;
        this.intake = intake;
        options = intake.options();
        layout = new NetcdfLayout(netcdf, options, series -> CurrentColumns.find(series, options)
                .get(0)
                .first());
        List<CurrentColumns> pairs = CurrentColumns.find(layout.columns(), options);
        pair = pairs.get(0);
        if (pairs.size() > 1) {
            throw new InputException("it has several currents, "
                    + Column.list(pairs.stream().map(CurrentColumns::first).toList()) + ". Name one's variables as "
                    + (pair.polar() ? "speedColumn and directionColumn." : "eastColumn and northColumn."));
        }
        pair.requireWater(layout.columns(), List.of(netcdf.attributes().text("title")), options);
    }

    static void read(InputFile file, CurrentRecords.Intake intake) {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            NetcdfCurrents currents = new NetcdfCurrents(netcdf, intake);
            currents.layout.checkShape(file.size());
            currents.read();
        }
    }

    /** Settles the directions, and returns what each of the pair is multiplied by. */
    private double[] start() {
        intake.collector.format("CF netCDF of currents");
        Attributes own = layout.variable(pair.second()).attributes();
        // CF's older name for the direction means toward.
        intake.start(
                pair,
                String.join(
                        " ",
                        pair.second().name(),
                        own.text("long_name"),
                        own.text("reference_datum"),
                        pair.second().standardName().replace("direction_of", "toward")),
                List.of(own.text("comment")),
                false);
        return new double[] {
            speed(pair.first()),
            !pair.polar() ? speed(pair.second()) : own.text("units").startsWith("rad") ? 180 / Math.PI : 1
        };
    }

    private void read() {
        Collector collector = intake.collector;
        Column time = layout.time();
        TimeUnits clock = layout.timeUnits(collector::warn);
        double middle = layout.variable(time).attributes().number("seconds_to_middle_of_measurement");
        if (middle > 0) {
            collector.warn("Times were moved " + Math.round(middle)
                    + " s on, to the middle of each measurement, as the file says.");
        }
        double[] factors = start();
        List<Flag> flags = layout.flags(List.of(pair.first(), pair.second(), time));
        Optional<String> across = layout.otherDimension();
        List<String> names = layout.stationNames().map(NetcdfVariable::strings).orElse(List.of());
        boolean stations = across.filter(name -> names.size() == layout.length(name)
                        || layout.lat()
                                .filter(lat -> layout.variable(lat).dimensions().equals(List.of(name)))
                                .isPresent())
                .isPresent();
        String only = names.size() == 1
                ? names.get(0)
                : Stream.of("station_name", "site_name", "site_code", "platform_code")
                        .map(netcdf.attributes()::text)
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("");
        double lon = fixed("longitude", "lon");
        double lat = fixed("latitude", "lat");
        for (long start = 0; start < layout.size(); start += Collector.BATCH) {
            long first = start;
            int count = (int) Math.min(Collector.BATCH, layout.size() - first);
            Function<Column, double[]> values = column -> layout.read(column, first, count);
            double[] flagged = new double[count];
            flags.forEach(flag -> flag.apply(values.apply(flag.column()), flagged, collector));
            double[] times = values.apply(time);
            clock.convert(times);
            double[][] parts = {values.apply(pair.first()), values.apply(pair.second())};
            double[] lons = layout.lon().map(values).orElseGet(() -> Collector.filled(count, lon));
            double[] lats = layout.lat().map(values).orElseGet(() -> Collector.filled(count, lat));
            double[] depths = depths(values, count, stations ? Optional.empty() : across);
            IntToLongFunction index = across.map(name -> layout.spread(List.of(name), layout.length(name), first))
                    .orElse(i -> 0);
            for (int i = 0; i < count; i++) {
                int k = (int) index.applyAsLong(i);
                intake.at(!stations ? only : k < names.size() ? names.get(k) : "station " + (k + 1), lons[i], lats[i]);
                if (!Double.isNaN(flagged[i])) {
                    intake.take(
                            times[i] + (middle > 0 ? middle : 0),
                            stations ? CurrentRecord.ONLY_BIN : k + 1,
                            depths[i],
                            scaled(parts[0][i], factors[0]),
                            scaled(parts[1][i], factors[1]));
                }
            }
        }
    }

    private double scaled(double value, double factor) {
        return value == options.missingValue() ? Double.NaN : factor * value;
    }

    private double speed(Column column) {
        return SpeedUnit.of(
                        column, SpeedUnit.find(layout.variable(column).units()), intake.currents(), intake.collector)
                .metresASecond();
    }

    /** The depth of each reading; negative where it is no water's, and NaN where it is not known. */
    private double[] depths(Function<Column, double[]> values, int count, Optional<String> bins) {
        Predicate<Column> ofBins =
                column -> bins.isEmpty() || layout.variable(column).dimensions().contains(bins.get());
        List<Column> depths = layout.columns().stream()
                .filter(column -> column.standardName().equals("depth") || Role.BIN_DEPTH.matches(column.key()))
                .sorted(Comparator.comparing(column -> -layout.variable(column).size()))
                .toList();
        Function<Column, double[]> down = column -> {
            NetcdfVariable variable = layout.variable(column);
            double metres =
                    LengthUnit.find(variable.units()).map(LengthUnit::metres).orElse(1.0);
            double sign = variable.attributes().text("positive").equalsIgnoreCase("up") ? -1 : 1;
            return Arrays.stream(values.apply(column))
                    .map(value -> sign * metres * value)
                    .toArray();
        };
        Optional<Column> heights = layout.columns().stream()
                .filter(column -> column.key().equals("heightabovesensor"))
                .findFirst();
        Optional<Column> sensor = depths.stream().filter(ofBins.negate()).findFirst();
        if (depths.stream().noneMatch(ofBins) && heights.isPresent() && sensor.isPresent()) {
            double[] own = down.apply(sensor.get());
            double[] above = values.apply(heights.get());
            return IntStream.range(0, count)
                    .mapToDouble(i -> above[i] > (1 - ECHO) * own[i] ? -1 : own[i] - above[i])
                    .toArray();
        }
        double[] stated = depths.stream()
                .filter(ofBins)
                .findFirst()
                .map(down)
                .orElseGet(() -> Collector.filled(count, Double.NaN));
        // Depths that are mostly negative are counted upward, whatever the file says.
        boolean upward =
                Arrays.stream(stated).map(Math::signum).filter(Double::isFinite).sum() < 0;
        return upward ? Arrays.stream(stated).map(depth -> -depth).toArray() : stated;
    }

    /** OceanSITES gives positions along a dimension of their own. */
    private double fixed(String name, String brief) {
        return netcdf.variables().stream()
                .filter(variable -> !variable.isText() && variable.name().matches("(?i)" + name + "|" + brief))
                .findFirst()
                .map(variable -> Median.orElse(
                        Arrays.stream(variable.read()).filter(Double::isFinite).toArray(), Double.NaN))
                .orElseGet(() -> new NetcdfProduct(netcdf.attributes()).number(name, brief));
    }
}
