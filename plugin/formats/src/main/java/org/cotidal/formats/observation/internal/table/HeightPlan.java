package org.cotidal.formats.observation.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.observation.internal.Recipe;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.TableLengths;
import org.cotidal.formats.observation.internal.altimetry.HeightRecipe;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.internal.Spellings;

/** Which columns of a table of heights are read, and how. It serves one pass over the rows. */
final class HeightPlan {
    /** Metres between the quartiles of a gauge's heights. The Bay of Fundy, the greatest tide, has about 9. */
    private static final double WIDEST_SPREAD = 13;

    private static final int MOST_QUANTITIES = 100;

    final TableLayout layout;
    final Sheet sheet;
    final TableTimes times;
    final Optional<Column> lon;
    final Optional<Column> lat;
    final Optional<Column> pass;
    final Optional<Column> sigma;
    final Column height;
    final Recipe recipe;
    final Map<Column, TableLengths> lengths = new LinkedHashMap<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final List<Warning> doubts = new ArrayList<>();

    private final ReadOptions options;
    private Optional<TableLengths> air = Optional.empty();
    private Optional<Column> quantity = Optional.empty();
    private final Map<String, Double> signs = new HashMap<>();
    private double sign = 1;
    private double atmosphere;

    HeightPlan(Table table, ReadOptions options, boolean geocentric) {
        this.options = options;
        layout = TableLayout.of(table);
        sheet = new Sheet(table, layout.header(table), options);
        times = new TableTimes(
                sheet, options, layout.lon(sheet.notes()), sheet.notes().lat());
        lon = Role.LONGITUDE.first(sheet.columns(), options, "lonColumn");
        lat = Role.LATITUDE.first(sheet.columns(), options, "latColumn");
        if (lon.isPresent() != lat.isPresent()) {
            throw new InputException(
                    "it has '" + lon.or(() -> lat).orElseThrow().name() + "' but no "
                            + (lon.isEmpty()
                                    ? "longitude. Name it as lonColumn, or give latColumn=none."
                                    : "latitude. Name it as latColumn, or give lonColumn=none."));
        }
        pass = Role.PASS.first(sheet.columns(CellKind.NUMBER));
        Optional<Column> errors = Role.SIGMA.first(sheet.columns(), options, "sigmaColumn");
        List<Column> taken = Stream.concat(
                        times.columns().stream(),
                        Stream.of(lon, lat, pass, errors).flatMap(Optional::stream))
                .toList();
        height = HeightColumn.choose(
                sheet,
                sheet.columns().stream()
                        .filter(column -> !taken.contains(column))
                        .toList(),
                options,
                warnings::add);
        sigma = errors.filter(this::weighs);
        Recipe chosen = HeightRecipe.of(sheet.columns(), height, lat.isPresent(), options);
        recipe = geocentric ? chosen.geocentric() : chosen;
        Optional<Measure> stated = sheet.measure(height);
        LengthUnit given = options.units();
        // A correction with no unit of its own is in the height's, unless that is a range in kilometres.
        LengthUnit standard = sheet.unit(height)
                .filter(unit -> unit != LengthUnit.KILOMETRE)
                .orElse(Objects.requireNonNullElse(given, LengthUnit.METRE));
        Stream.concat(recipe.columns().stream(), sigma.stream())
                .forEach(column -> lengths.put(column, new TableLengths(sheet, column, standard, options)));
        if (stated.isEmpty() && given == null) {
            assumeMetres();
        } else if (given != null
                && stated.filter(unit -> unit.givesHeight() && unit.factor() != given.metres())
                        .isPresent()) {
            warnings.add(options.input("units") + " was not applied to heights that state their own, "
                    + stated.orElseThrow().text() + ".");
        }
        convert();
    }

    /** A gauge's "sigma" is mostly the scatter of the waves, and its "error" a code, so only altimetry's count. */
    private boolean weighs(Column column) {
        if (Column.given(options, "sigmaColumn").isEmpty()) {
            boolean gauge =
                    lat.isEmpty() || layout != TableLayout.PLAIN || height.key().matches(".*(waterlevel|wl)");
            boolean positive = sheet.kind(column) == CellKind.NUMBER
                    && sheet.sample(column).stream()
                            .noneMatch(Pattern.compile("[0.,]+|-(?!9).*").asMatchPredicate());
            if (layout == TableLayout.CO_OPS
                    || !positive
                    || !sheet.ownMeasure(column).map(Measure::givesHeight).orElse(true)) {
                return false;
            } else if (gauge && column.key().matches("sigma|error|err")) {
                warnings.add(
                        "'" + column.name() + "' was not used for weights, as at a gauge it is often the scatter of the"
                                + " waves. If it is the height's standard error, name it as sigmaColumn.");
                return false;
            }
        }
        warnings.add("Heights were weighted by '" + column.name()
                + "', as their standard error. sigmaColumn=none turns that off.");
        return true;
    }

    private void assumeMetres() {
        if (recipe.reference() != Reference.UNKNOWN) {
            return;
        }
        if (height.key().matches(".*(press|druck|druk).*|pres")) {
            throw new InputException("'" + height.name()
                    + "' is a pressure that states no unit. Put the unit in its heading," + " as in '" + height.name()
                    + " (dbar)'; or, if it is a height of water, give " + options.input("units") + ".");
        }
        boolean fixed = Stream.of(lat, Role.GROUP.first(sheet.columns()))
                .flatMap(Optional::stream)
                .filter(column -> !column.equals(height))
                .allMatch(column -> sheet.sample(column).stream().distinct().count() <= 1);
        if (fixed && heightLengths().spread(sheet.sample(height)) > WIDEST_SPREAD) {
            throw new InputException("'" + height.name() + "' states no unit, and varies too much to be in metres."
                    + " Give " + options.input("units") + ": m, cm, mm or ft.");
        }
        doubts.add(new Warning(
                Warning.Code.ASSUMED_UNIT,
                "No unit is stated, so heights were taken for metres. If they are not, give " + options.input("units")
                        + "."));
    }

    /** Settles what turns a pressure, or a distance down to the water, into a level. */
    private void convert() {
        if (!Set.of(Reference.ELLIPSOID, Reference.ANOMALY).contains(recipe.reference())) {
            orient();
        }
        heightLengths().conversion().ifPresent(warnings::add);
        if (!heightLengths().isPressure() && !height.key().contains("pressure")) {
            return;
        }
        boolean absolute = height.name().matches("(?i).*(\\babs|total|psia).*");
        Optional<Column> barometer = sheet.columns().stream()
                .filter(column -> absolute && !column.equals(height) && HeightColumn.isAir(sheet, column))
                .filter(column -> sheet.kind(column) == CellKind.NUMBER)
                .findFirst();
        air = barometer.map(column -> new TableLengths(sheet, column, LengthUnit.METRE, options));
        atmosphere = absolute && barometer.isEmpty() ? TableLengths.atmosphere() : 0;
        if (barometer.isPresent()) {
            warnings.add("The air pressure in '" + barometer.get().name() + "' was taken off.");
        } else {
            warnings.add((absolute
                            ? "A standard atmosphere was taken off, but changes in air pressure are still in the heights"
                            : "Unless the sensor was vented or compensated, air pressure is in the heights")
                    + ": 1 cm for each hPa, which alters the mean, and S1 and S2 by about 1 cm.");
        }
    }

    /** The heading says which way the values run. Under one such as "value", a column or a note on the parameter does. */
    private void orient() {
        if (Quantity.of(height.name()) == Quantity.DOWNWARD) {
            sign = sign(height.name());
        } else if (layout == TableLayout.AGENCY || HeightColumn.isVague(height)) {
            quantity = sheet.column(Spellings.of("quantity")).filter(column -> !column.equals(height));
            sign = sheet.notes()
                    .field(Spellings.of("quantity.label"))
                    .filter(words -> quantity.isEmpty())
                    .map(this::sign)
                    .orElse(1.0);
        }
    }

    /** Refuses what is no level, unless the user has named the column. */
    private double sign(String words) {
        Quantity kind = Quantity.of(words);
        if (kind == Quantity.DOWNWARD) {
            warnings.add("'" + words + "' was taken for a distance down to the water, so its sign was turned. If it"
                    + " rises with the water, rename it 'level'.");
            return -1;
        } else if (kind != Quantity.LEVEL
                && Column.given(options, "heightColumn").isEmpty()) {
            throw new InputException("its values are '" + words + "', not water levels."
                    + (kind == Quantity.CURRENT ? " AnalyzeCurrents takes currents." : "")
                    + quantity.map(column -> " Choose the rows of water levels with keep, by '" + column.name() + "'.")
                            .orElse(""));
        }
        return 1;
    }

    TableLengths heightLengths() {
        return Objects.requireNonNull(
                lengths.computeIfAbsent(height, column -> new TableLengths(sheet, column, LengthUnit.METRE, options)));
    }

    /** The level, from the metres in the height's column of a row. */
    double level(double metres, List<String> row) {
        if (signs.size() > MOST_QUANTITIES) {
            signs.clear();
        }
        double up = quantity.isPresent()
                ? signs.computeIfAbsent(row.get(quantity.get().index()), this::sign)
                : sign;
        return up * metres - (air.isPresent() ? air.get().read(row) : atmosphere);
    }
}
