package org.cotidal.formats.observation.internal.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Measure;
import org.cotidal.formats.observation.internal.Role;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.observation.internal.altimetry.HeightRecipe;
import org.cotidal.formats.table.CellKind;

/** Chooses the column of a table that holds the height: by the user's word, by its name, or by its unit. */
final class HeightColumn {
    /** Names in other languages and in loggers' exports, the preferred first. */
    private static final List<Pattern> NAMES = Stream.of(
                    "observations|actual|(water|sea)surface(height|elevation)|slevel|sealev\\w*|stage|ga[u]?geheight|\\w*(wasser|water|vann|vand|vatten|pegel)st[aå]nd\\w*|waterhoogte|pegel"
                            + "|hauteur(deau)?|niveau(deau|delamer)?|n[ií]vel(d[eoa]l?(mar|agua))?|altura|livello\\w*|mar[eé][ae]?"
                            + "|\\w*vedenkorkeus|уровень\\p{L}*|\\p{L}*[潮水]位|\\p{L}*조위",
                    "(sensor|water)?(depth|level)(of)?(water)?|waterhead|watercolumn\\w*",
                    "(mess)?wert|(numerieke)?waarde|meting|valeur|valore?|verdi|värde|cote|reading")
            .map(Pattern::compile)
            .toList();

    /** Names that yield to those above: "z" may be the sensor's depth. */
    private static final String VAGUE = "h|z|v|value|tide";

    /** What is measured beside the water level, and never is it. */
    private static final Pattern OTHER = Pattern.compile(
            ".*(temp|salin|conduc|batt|volt|turbid|oxyg|humid|precip|rain|wind"
                    + "|discharge|velocity|speed|direction).*|hs|hm0|hsig|hmax|wvht|\\w*waveheight|ms|sigma|std(dev)?|(high|low|hl|hwlw)?(type|code)|ty");

    private static final Pattern AIR = Pattern.compile("(?i)baro|atm|\\bair|luft|lucht");

    /** A distance down to the water, which falls as the water rises. */
    private static final Pattern DOWNWARD = Pattern.compile(
            "(distance|range|depth)to(water|surface)\\w*|(leveldepth|level)towater|dtw|airgap|ullage|abstich|d2w"
                    + "|(radar|sonic|ultrasonic|sensor|measured)?(distance|range)|afstand|abstand|distancia|distanza");

    /** The same, counted from a fixed mark above the water. */
    private static final Pattern BELOW_MARK = Pattern.compile("(?i)(?<![a-z])(b[tg]oc|bgs|bgl|(below|under)[ _](the )?"
            + "(toc|top|casing|bench ?mark|t?bm|ground|land|sensor|deck|quay|ref(erence)?|measuring|mp))(?![a-z])");

    /** What is worked out from the tide, and yields to anything that was measured. */
    private static final Pattern COMPUTED =
            Pattern.compile("(?i)(?<![a-z])(pred(ict\\w*)?|forecast|astro(nomical)?|residuals?|surge)(?![a-z])");

    /** Of a logger's pressures, that of the water alone. */
    private static final String WATER_PRESSURE = "(sea|water|ga[u]?ge|diff(erential)?)pres(sure)?";

    private HeightColumn() {}

    /** Of the columns that are {@code free} of other roles; {@code warnings} is told of a guess. */
    static Column choose(Sheet sheet, List<Column> free, ReadOptions options, Consumer<String> warnings) {
        if (Column.given(options, "heightColumn").isPresent()) {
            return HeightRecipe.candidates(sheet.columns(), options).get(0);
        }
        List<Column> levels = free.stream()
                .filter(column ->
                        sheet.ownMeasure(column).map(Measure::givesHeight).orElse(true))
                .filter(column -> !isAir(sheet, column) && !isCurrent(sheet, column))
                .toList();
        List<Column> measured = levels.stream()
                .filter(column -> !COMPUTED.matcher(column.name()).find())
                .toList();
        List<Column> possible = measured.stream().anyMatch(column -> isObserved(sheet, column)) ? measured : levels;
        boolean telling = possible.stream()
                .anyMatch(column -> NAMES.get(0).matcher(column.key()).matches());
        List<Column> named = Stream.concat(
                        Stream.of(HeightRecipe.candidates(possible, options).stream()
                                .filter(column -> !telling || !column.key().matches(VAGUE))
                                .toList()),
                        NAMES.stream().map(name -> possible.stream()
                                .filter(column -> name.matcher(column.key()).matches())
                                .toList()))
                .map(found -> found.stream()
                        .filter(column -> sheet.kind(column) != CellKind.WORD)
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Column> found = named.isEmpty() ? unnamed(sheet, possible, free.size() == 1) : named;
        // One height in feet and in centimetres is read in the finer unit.
        if (found.size() > 1
                && found.stream().map(Column::key).distinct().count() == 1
                && found.stream()
                                .flatMap(column -> sheet.unit(column).stream())
                                .distinct()
                                .count()
                        == found.size()) {
            found = List.of(Collections.min(found, Comparator.comparing(column -> sheet.unit(column)
                    .orElseThrow()
                    .metres())));
        }
        if (found.size() > 1) {
            throw new InputException(
                    "any of " + Column.list(found) + " could be the height. Name one as heightColumn.");
        } else if (found.isEmpty()) {
            throw none(sheet, free);
        } else if (named.isEmpty() && sheet.hasHeader()) {
            warnings.accept("'" + found.get(0).name() + "' was taken for the height.");
        }
        return found.get(0);
    }

    /** Whether a column's name says that it holds a level, and it does. */
    private static boolean isObserved(Sheet sheet, Column column) {
        return sheet.kind(column) == CellKind.NUMBER
                && (Role.LEVEL.matches(column.key())
                        || NAMES.get(0).matcher(column.key()).matches()
                        || holdsReadings(sheet, column));
    }

    /** Whether a column such as "gauge" holds a gauge's readings rather than its name. */
    private static boolean holdsReadings(Sheet sheet, Column column) {
        return column.key().equals("gauge")
                && sheet.sample(column).stream()
                                .filter(cell -> cell.matches("-?\\d+[.,]\\d+"))
                                .distinct()
                                .count()
                        > 5;
    }

    /** The columns of numbers: the lengths if there are any, else the pressures, else all. */
    private static List<Column> unnamed(Sheet sheet, List<Column> possible, boolean alone) {
        List<Column> numbers = possible.stream()
                .filter(column -> sheet.kind(column) == CellKind.NUMBER || alone)
                .filter(column -> !sheet.hasHeader() || alone || !Role.LABEL.matches(column.key()))
                .filter(column -> (!Role.GROUP.matches(column.key()) || holdsReadings(sheet, column))
                        && !OTHER.matcher(column.key()).matches())
                .toList();
        for (Measure.Kind kind : List.of(Measure.Kind.LENGTH, Measure.Kind.PRESSURE)) {
            List<Column> measured =
                    numbers.stream().filter(column -> isOf(kind, sheet, column)).toList();
            if (!measured.isEmpty()) {
                List<Column> water = measured.stream()
                        .filter(column -> column.key().matches(WATER_PRESSURE))
                        .toList();
                return water.isEmpty() ? measured : water;
            }
        }
        return numbers;
    }

    private static InputException none(Sheet sheet, List<Column> free) {
        List<Column> speeds =
                free.stream().filter(column -> isCurrent(sheet, column)).toList();
        if (!speeds.isEmpty()) {
            return new InputException(
                    "it holds speeds (" + Column.list(speeds) + ") but no water level. Currents are not"
                            + " analysed: give a record of water level or pressure.");
        }
        return new InputException(
                "none of " + Column.list(sheet.columns()) + " holds a water level or a water pressure."
                        + (free.stream()
                                        .anyMatch(column -> sheet.kind(column) == CellKind.NUMBER
                                                && !Role.LABEL.matches(column.key())
                                                && sheet.ownMeasure(column)
                                                        .map(Measure::givesHeight)
                                                        .orElse(true))
                                ? " If one does, name it as heightColumn."
                                : " Export the record again with one of those."));
    }

    private static boolean isOf(Measure.Kind kind, Sheet sheet, Column column) {
        return sheet.ownMeasure(column).filter(unit -> unit.kind() == kind).isPresent();
    }

    /** Without a unit, "v" is a velocity only beside "u". */
    private static boolean isCurrent(Sheet sheet, Column column) {
        return isOf(Measure.Kind.SPEED, sheet, column)
                || column.key().matches("\\w*velocity\\w*|current(speed|direction)")
                || (column.key().matches("u|v")
                        && sheet.column("u").isPresent()
                        && sheet.column("v").isPresent());
    }

    /** Whether the column is a barometer's. */
    static boolean isAir(Sheet sheet, Column column) {
        return isOf(Measure.Kind.PRESSURE, sheet, column)
                && AIR.matcher(column.name()).find();
    }

    static boolean isDownward(Column column) {
        return DOWNWARD.matcher(column.key()).matches()
                || BELOW_MARK.matcher(column.name()).find();
    }
}
