package org.cotidal.formats.observation.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.statistics.Median;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Timestamps;

/** Works out what a column of times means when they are plain numbers. */
final class TimeCounts {
    private static final Pattern YEAR = Pattern.compile("(1[789]|2[01])\\d\\d[.,](\\d+)");

    /** Years, a little over a day. Counts of days or hours that lie between 1700 and 2200 take longer steps. */
    private static final double LONGEST_STEP = 0.003;

    /** Decimals of a year that give the time to half a minute, in which M2 turns by a quarter of a degree. */
    private static final int ENOUGH_DECIMALS = 6;

    private TimeCounts() {}

    /** The units; empty for dates in digits alone. Numbers with no epoch are refused. */
    static Optional<TimeUnits> of(Sheet sheet, Column column, ReadOptions options) {
        List<String> sample = sheet.sample(column);
        String name = column.name().toLowerCase(Locale.ROOT);
        Optional<TimeUnits> found = TimeUnits.find(name)
                .filter(units -> !units.equals(TimeUnits.DECIMAL_YEARS))
                .or(() -> Optional.ofNullable(options.timeUnits()))
                .or(() -> TimeUnits.find(name.replaceFirst(".*(?<![a-z])(m?jd|excel|matlab)(?![a-z]).*", "$1"))
                        .filter(units -> !units.equals(TimeUnits.DECIMAL_YEARS)))
                .or(() -> name.matches(".*(unix|posix).*")
                        ? TimeUnits.find(sample.get(0).matches("\\d{12,}.*") ? "unix_ms" : "unix")
                        : Optional.empty())
                .or(() -> sheet.notes().value("time(?:_units)?").flatMap(TimeUnits::find))
                .or(() -> Optional.of(TimeUnits.DECIMAL_YEARS).filter(years -> areYears(name, sample)));
        if (found.isEmpty()
                && !sample.stream().allMatch(Timestamps::isCompact)
                && !TimeColumns.hasYearLast(sheet, column)
                && !TimeColumns.isOrdinal(sheet, column)) {
            if (TimeColumns.holdsDaysOfYear(sheet, column)) {
                throw new InputException(
                        "'" + column.name() + "' holds days of a year, but no column gives the year. Give"
                                + " timeUnits: 'days since 2023-12-31' if 1 January 2024 is day 1.");
            } else if (TimeColumns.holdsDaysOfMonth(sheet, column)) {
                throw new InputException(
                        "'" + column.name() + "' holds days of a month. Give timeUnits, counting from the"
                                + " day before the month: 'days since 2023-12-31' for January 2024.");
            }
            throw new InputException(
                    "the times in '" + column.name() + "' are numbers, such as " + sample.get(0)
                            + ", with no epoch. Give timeUnits: 'days since 1950-01-01' or the like, unix, unix_ms, excel,"
                            + " matlab, mjd, jd or decimal_year. If they are part of a date, name the columns of year, month, day and hour as timeColumn, such as 3,2,1,4.");
        }
        return found;
    }

    private static boolean areYears(String name, List<String> sample) {
        double[] years = sample.stream()
                .filter(YEAR.asMatchPredicate())
                .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
                .toArray();
        if (years.length < Math.max(2, 0.8 * sample.size())) {
            return false;
        }
        double step = Median.of(IntStream.range(1, years.length)
                .mapToDouble(i -> Math.abs(years[i] - years[i - 1]))
                .toArray());
        return name.matches(".*(year|yr).*") || step < LONGEST_STEP;
    }

    /** What the report should say of times that are read as decimal years. */
    static String aboutYears(List<String> sample) {
        int decimals = sample.stream()
                .map(YEAR::matcher)
                .filter(Matcher::matches)
                .mapToInt(year -> year.group(2).length())
                .max()
                .orElse(0);
        return "Times were read as decimal years, each a fraction of its own calendar year."
                + (decimals >= ENOUGH_DECIMALS
                        ? ""
                        : " With " + decimals + " decimals they are only good to "
                                + Math.round(Times.YEAR / 60 / 2 / Math.pow(10, decimals))
                                + " minutes, which weakens the daily tides.");
    }
}
