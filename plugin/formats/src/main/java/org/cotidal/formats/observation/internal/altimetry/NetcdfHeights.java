package org.cotidal.formats.observation.internal.altimetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.engine.Workers;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.netcdf.NetcdfFile;
import org.cotidal.formats.netcdf.NetcdfVariable;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Missions;
import org.cotidal.formats.observation.internal.Recipe;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.TimeUnits;

/** Heights in a netCDF file: any altimetry product, or gauges. */
public record NetcdfHeights(InputFile file, ReadOptions options) implements Contents.Heights {
    /** The columns of a batch, their copy by cycle, and a correction or two being added. */
    private static final int BYTES_PER_HEIGHT = 8 * Double.BYTES;

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Contents.Offer offer() {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            Plan plan = new Plan(netcdf, false);
            return !plan.moving && plan.recipe.reference() == Reference.UNKNOWN
                    ? Contents.Offer.GAUGE
                    : Contents.Offer.of(plan.recipe, plan.product.ellipsoid());
        }
    }

    @Override
    public void read(boolean geocentric, Collector collector) {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            new Plan(netcdf, geocentric).read(collector);
        }
    }

    @Override
    public Contents.Heights withoutTide() {
        return new NetcdfHeights(file, options.withoutTide());
    }

    /** Which variables are read, and how. */
    private final class Plan {
        private final NetcdfProduct product;
        private final NetcdfLayout layout;
        private final boolean moving;
        private final Recipe recipe;
        private final Column time;
        private final TimeUnits timeUnits;
        private final Optional<Column> sigma;
        private final List<Flag> flags;
        private final Map<Column, Double> metres = new HashMap<>();
        private final List<String> warnings = new ArrayList<>();

        Plan(NetcdfFile netcdf, boolean geocentric) {
            product = new NetcdfProduct(netcdf.attributes());
            layout = new NetcdfLayout(netcdf, options());
            layout.checkShape(file().size());
            time = layout.time();
            timeUnits = layout.timeUnits(warnings::add);
            moving = layout.moving();
            Recipe chosen = HeightRecipe.of(layout.columns(), layout.height(), moving, product.provenance(), options());
            recipe = geocentric ? chosen.geocentric() : chosen;
            sigma = Role.SIGMA
                    .first(layout.columns(), options(), "sigmaColumn")
                    .filter(column -> Column.given(options(), "sigmaColumn").isPresent()
                            || LengthUnit.find(layout.variable(column).units()).isPresent())
                    .or(() -> layout.columns().stream()
                            .filter(column ->
                                    column.standardName().equals(layout.height().standardName() + " standard_error"))
                            .findFirst());
            Stream.concat(recipe.columns().stream(), sigma.stream())
                    .forEach(column -> metres.put(column, unit(column)));
            flags = Stream.concat(
                            Flag.known(options().qualityFlags() ? layout.columns() : List.of()).stream(),
                            layout.flags(List.of(layout.height())).stream())
                    .toList();
        }

        private double unit(Column column) {
            String stated = layout.variable(column).units();
            LengthUnit given = options().units();
            if (stated.isEmpty() && given == null) {
                warnings.add("'" + column.name() + "' states no unit, and was taken for metres.");
            }
            return stated.isEmpty()
                    ? Objects.requireNonNullElse(given, LengthUnit.METRE).metres()
                    : LengthUnit.find(stated)
                            .orElseThrow(() -> new InputException(
                                    "'" + column.name() + "' is in '" + stated + "', which is not a length."))
                            .metres();
        }

        void read(Collector collector) {
            collector.format(product.format(moving));
            collector.explain(recipe);
            warnings.forEach(collector::warn);
            Optional<Column> lon = layout.lon();
            Optional<Column> lat = layout.lat();
            Optional<Column> passes = Role.PASS.first(layout.columns());
            double pass = passes.isEmpty() && lat.filter(this::isOnePass).isPresent() ? product.pass() : Double.NaN;
            double fixedLon = product.number("longitude", "lon");
            double fixedLat = product.number("latitude", "lat");
            boolean placed = (lon.isPresent() && lat.isPresent()) || Collector.isPossiblePlace(fixedLon, fixedLat);
            Groups groups = new Groups(layout, product);
            int cycles = layout.cyclesPerPoint();
            long step = cycles > 1 ? layout.size() : Collector.BATCH;
            Limit.checkMemory((double) BYTES_PER_HEIGHT * step * Workers.threads(), "Reading " + name());
            for (long start = 0; start < layout.size(); start += step) {
                long first = start;
                int count = Math.toIntExact(Math.min(step, layout.size() - first));
                Function<Column, double[]> values = column -> layout.read(column, first, count);
                Function<Column, double[]> lengths = column -> inMetres(column, values.apply(column));
                double[] heights = recipe.heights(lengths, collector);
                flags.forEach(flag -> flag.apply(values.apply(flag.column()), heights, collector));
                double[] times = values.apply(time);
                timeUnits.convert(times);
                HeightBatch batch = new HeightBatch(
                        groups.only,
                        times,
                        lon.filter(column -> placed)
                                .map(values)
                                .orElseGet(() -> Collector.filled(count, placed ? fixedLon : Double.NaN)),
                        lat.filter(column -> placed)
                                .map(values)
                                .orElseGet(() -> Collector.filled(count, placed ? fixedLat : Double.NaN)),
                        heights,
                        sigma.map(lengths).orElse(null),
                        Collector.passes(passes.map(values).orElseGet(() -> Collector.filled(count, pass))));
                Consumer<HeightBatch> sink = part -> collector.accept(Missions.weighted(part), placed);
                if (cycles > 1) {
                    RepeatTrack.byCycle(batch, cycles, sink);
                } else {
                    groups.of(first, count)
                            .ifPresentOrElse(each -> collector.accept(batch, placed, each), () -> sink.accept(batch));
                }
            }
        }

        private double[] inMetres(Column column, double[] values) {
            double factor = metres.getOrDefault(column, 1.0);
            double missing = options().missingValue();
            if (factor != 1 || !Double.isNaN(missing)) {
                Arrays.setAll(values, i -> values[i] == missing ? Double.NaN : factor * values[i]);
            }
            return values;
        }

        /** Near-real-time files state the number of their first pass, and may go on round the Earth. */
        private boolean isOnePass(Column lat) {
            if (layout.variable(lat).size() > 100_000 || !moving) {
                return false;
            }
            double[] track = Arrays.stream(layout.variable(lat).read())
                    .filter(Double::isFinite)
                    .toArray();
            double travelled = IntStream.range(1, track.length)
                    .mapToDouble(i -> Math.abs(track[i] - track[i - 1]))
                    .sum();
            return product.format(true).startsWith("RADS")
                    || product.isXtrack()
                    || (track.length > 0 && travelled < Math.abs(track[track.length - 1] - track[0]) + 0.1);
        }
    }

    /** The mission or gauge of each height. */
    private static final class Groups {
        private final NetcdfLayout layout;
        private final List<String> names;
        private final Optional<String> stations;
        private final Optional<Column> altimeter;
        private final String only;

        Groups(NetcdfLayout layout, NetcdfProduct product) {
            this.layout = layout;
            names = layout.stationNames().map(NetcdfVariable::strings).orElse(List.of());
            stations = layout.stationDimension();
            altimeter = layout.columns().stream()
                    .filter(column -> column.key().equals("alton"))
                    .findFirst();
            only = layout.moving() ? product.mission() : names.size() == 1 ? names.get(0) : product.station();
        }

        /** Empty when the whole file has one group. */
        Optional<IntFunction<String>> of(long first, int count) {
            if (altimeter.isPresent()) {
                double[] on = layout.read(altimeter.get(), first, count);
                return Optional.of(i -> on[i] == 0 ? Missions.POSEIDON : Missions.TOPEX);
            }
            return stations.map(dimension -> {
                int length = layout.length(dimension);
                IntToLongFunction index = layout.spread(List.of(dimension), length, first);
                return i -> names.size() == length
                        ? names.get((int) index.applyAsLong(i))
                        : "station " + (index.applyAsLong(i) + 1);
            });
        }
    }
}
