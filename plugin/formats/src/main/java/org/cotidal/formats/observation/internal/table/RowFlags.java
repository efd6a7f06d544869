package org.cotidal.formats.observation.internal.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Flag;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.internal.Spellings;
import org.jspecify.annotations.Nullable;

/**
 * The quality flags of a table that is no altimetry product: words, codes that its notes explain, and letters beside the
 * heights, as in 1.234M. Codes that nothing explains are named in the report.
 */
public final class RowFlags {
    private static final Pattern COLUMN = Spellings.pattern("flag");

    /** IOOS's QARTOD codes for suspect, failed and missing. */
    private static final Set<String> QARTOD = Set.of("3", "4", "9");

    /** H and L, which mark high and low waters, are among the flags that say nothing against a height. */
    private static final Pattern BESIDE = Pattern.compile("(.*\\d) ?([A-Za-z]|HH|LL|HW|LW|[*?#]+)");

    private static final Pattern HARMLESS = Pattern.compile("(?i)|[HL]|HH|LL|[HLN]W|\\p{L}{4,}.*|ok|low|obs|pre");

    private static final int MOST_CODES = 100;

    private final ReadOptions options;
    private final Collector collector;
    private final List<Column> columns;
    private final Set<String> legend;
    private final List<Set<String>> badCodes;
    private final boolean suffixed;
    private final Map<String, Boolean> verdicts = new HashMap<>();
    private final Map<Column, Set<String>> codes = new LinkedHashMap<>();
    private final Set<String> beside = new TreeSet<>();
    private long rejected;

    /** Heeds the columns of flags that {@code apply}. {@code suffixed} says that the values have their unit after them. */
    public RowFlags(Sheet sheet, Predicate<Column> apply, boolean suffixed, ReadOptions options, Collector collector) {
        this.options = options;
        this.collector = collector;
        this.columns = sheet.columns().stream()
                .filter(column ->
                        options.qualityFlags() && COLUMN.matcher(column.key()).matches())
                .filter(apply)
                .toList();
        this.legend = columns.isEmpty() ? Set.of() : sheet.notes().badCodes();
        this.badCodes = columns.stream().map(RowFlags::badByName).toList();
        this.suffixed = suffixed;
        columns.forEach(column -> codes.put(column, new TreeSet<>()));
    }

    /** The codes that a column's name shows to be bad. */
    private static Set<String> badByName(Column column) {
        if (column.key().matches("(is)?valid")) {
            return Set.of("0", "false", "False", "FALSE", "no", "No", "NO", "N");
        }
        return column.key().matches(".*(qcagg|qartod.*(flags?|agg\\w*|rollup|summary|test)|qartod)")
                ? QARTOD
                : Set.of();
    }

    /** Whether a column of flags rejects the row, which is then counted. */
    public boolean rejects(List<String> row) {
        for (int i = 0; i < columns.size(); i++) {
            String code = row.get(columns.get(i).index());
            Boolean bad = verdicts.get(code);
            if (bad == null) {
                bad = legend.contains(code) || Flag.isBad(code);
                if (verdicts.size() < MOST_CODES) {
                    verdicts.put(code, bad);
                }
            }
            if (bad || badCodes.get(i).contains(code)) {
                return reject();
            }
            Set<String> seen = Objects.requireNonNull(codes.get(columns.get(i)));
            if (seen.size() < MOST_CODES) {
                seen.add(code);
            }
        }
        return false;
    }

    /** The height's cell without its flag; null if that rejects it, and it is then counted. */
    @Nullable
    String unflagged(String cell) {
        if (cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))) {
            return cell;
        }
        Matcher flag = BESIDE.matcher(cell);
        if (!flag.matches() || (suffixed && flag.group(2).equalsIgnoreCase("m"))) {
            return cell;
        } else if (flag.group(2).equals("m")) {
            // Metres in a column whose other cells state no unit.
            return cell;
        } else if (!options.qualityFlags() || HARMLESS.matcher(flag.group(2)).matches()) {
            return flag.group(1);
        }
        if (beside.size() < 10) {
            beside.add(flag.group(2));
        }
        reject();
        return null;
    }

    private boolean reject() {
        rejected++;
        collector.drop(DropCause.FLAGGED_BAD, 1);
        return true;
    }

    long rejected() {
        return rejected;
    }

    /** After the last row. */
    public void report() {
        if (!beside.isEmpty()) {
            collector.warn("Heights with a flag beside them (" + String.join(", ", beside) + ") were left out."
                    + " qualityFlags=false keeps them.");
        }
        codes.forEach((column, seen) -> {
            List<String> unknown =
                    seen.stream().filter(HARMLESS.asMatchPredicate().negate()).toList();
            // One letter throughout, or NOAA's for verified and preliminary, sets no height apart.
            boolean even = String.join("", seen).matches("\\p{L}|pv");
            if (!unknown.isEmpty()
                    && !even
                    && badByName(column).isEmpty()
                    && legend.isEmpty()
                    && options.keep().isEmpty()) {
                collector.warn(
                        "The codes in '" + column.name() + "' are not known, so they were not applied. To apply them,"
                                + " give the good ones as keep, such as " + column.name() + "="
                                + seen.iterator().next() + ".");
            }
        });
    }
}
