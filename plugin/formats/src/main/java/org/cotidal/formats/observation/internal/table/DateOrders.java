package org.cotidal.formats.observation.internal.table;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.formats.observation.internal.Column;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.DateOrder;
import org.cotidal.formats.table.Table;
import org.cotidal.formats.table.Timestamps;
import org.jspecify.annotations.Nullable;

/** Works out the order of day, month and year in a column, where its dates do not begin with a year of four digits. */
final class DateOrders {
    private static final Pattern SHORT_YEAR = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d\\d)(?!\\d).*");

    /** More days in a row than a year has months, so that they cannot be the same day of each month. */
    private static final int CONVINCING_DAYS = 13;

    private DateOrders() {}

    /**
     * The heading's pattern, or the only order that the whole table allows; null if it is not needed or cannot be told.
     *
     * @param text turns a cell into the text of a date
     */
    static @Nullable DateOrder of(Sheet sheet, Column date, UnaryOperator<String> text) {
        if (sheet.sample(date).stream().limit(20).map(text).noneMatch(Timestamps::needsOrder)) {
            return null;
        }
        String letters = date.name().toLowerCase(Locale.ROOT).replaceAll("[-/. ]", "");
        if (letters.matches(".*(ddmmyy|mmddyy|yymmdd).*")) {
            return letters.contains("ddmmyy")
                    ? DateOrder.DMY
                    : letters.contains("mmddyy") ? DateOrder.MDY : DateOrder.YMD;
        }
        List<String> shortDates = new ArrayList<>();
        try (Table.Rows rows = sheet.table().rows()) {
            for (List<String> row = rows.next(); row != null && shortDates.size() < 100; row = rows.next()) {
                String cell = text.apply(row.get(date.index()));
                Matcher parts = SHORT_YEAR.matcher(cell);
                if (!parts.matches()) {
                    Optional<DateOrder> shown = Timestamps.orderShown(cell);
                    if (shown.isPresent()) {
                        return shown.get();
                    }
                } else if (shortDates.isEmpty() || !cell.startsWith(shortDates.get(shortDates.size() - 1))) {
                    shortDates.add(cell.substring(0, parts.end(3)));
                }
            }
        }
        return ofShortYears(shortDates);
    }

    /** The only order in which all the dates exist, or else the only one in which they run from day to day. */
    private static @Nullable DateOrder ofShortYears(List<String> dates) {
        Map<DateOrder, Integer> nextDays = new EnumMap<>(DateOrder.class);
        for (DateOrder order : DateOrder.values()) {
            nextDays(dates, order).ifPresent(count -> nextDays.put(order, count));
        }
        if (nextDays.size() > 1) {
            nextDays.values().removeIf(count -> count < CONVINCING_DAYS);
        }
        return nextDays.size() == 1 ? nextDays.keySet().iterator().next() : null;
    }

    private static OptionalInt nextDays(List<String> dates, DateOrder order) {
        Timestamps calendar = new Timestamps(order, ZoneOffset.UTC);
        try {
            double[] days = dates.stream().mapToDouble(calendar::parse).toArray();
            return OptionalInt.of((int) IntStream.range(1, days.length)
                    .filter(i -> Math.abs(days[i] - days[i - 1]) == Times.DAY)
                    .count());
        } catch (InputException e) {
            return OptionalInt.empty();
        }
    }
}
