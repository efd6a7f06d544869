package org.cotidal.formats.gravity;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.input.Words;

/**
 * The ICGEM format of 2006, 2011 and version 2.0. A coefficient is {@code gfc}, or at t years after its t0
 *
 * <pre>gfct + trnd t + the sum of acos cos(2 pi t / period) + asin sin(2 pi t / period).</pre>
 *
 * <p>{@code dot} is the older name of {@code trnd}. Before 2.0, t0 ends the {@code gfct} line. In 2.0 each line has
 * an interval from t0 up to t1, and counts only within it. Files have none, two or four columns of errors, so dates and
 * periods are taken from the end of the line.
 */
final class IcgemFile {
    private static final Pattern DATE = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:\\.(\\d{0,4}))?");

    /** The words of a line up to S. */
    private static final int LEADING = 5;

    private final TextInput in;
    private final IcgemHeader header;
    private final StokesTable table;
    private final double epoch;

    /** The t0 of each coefficient that varies with time, by degree and order. */
    private final Map<List<Integer>, Double> origins = new LinkedHashMap<>();

    private IcgemFile(TextInput in, IcgemHeader header, StokesTable table, Instant epoch) {
        this.in = in;
        this.header = header;
        this.table = table;
        this.epoch = Times.seconds(epoch);
    }

    static GravityModel read(InputFile file, int maxDegree, Instant epoch, Progress progress) {
        try (TextInput in = TextInput.open(file)) {
            IcgemHeader header = IcgemHeader.read(file, in);
            int degree = Math.min(header.degree(), maxDegree);
            StokesTable table = new StokesTable(file, degree, header.normalised(), progress);
            IcgemFile reader = new IcgemFile(in, header, table, epoch);
            for (Words words = Words.next(in); words != null; words = Words.next(in)) {
                reader.take(words, degree);
            }
            for (List<Integer> varying : reader.origins.keySet()) {
                if (!table.holds(varying.get(0), varying.get(1))) {
                    throw file.error("no interval of degree " + varying.get(0) + ", order " + varying.get(1)
                            + " holds the epoch " + epoch + ". Give a gravityEpoch that the model covers.");
                }
            }
            Instant used = reader.origins.isEmpty() ? null : epoch;
            return new GravityModel(
                    header.name(),
                    header.gm(),
                    header.radius(),
                    header.tideSystem(),
                    used,
                    table.finish(),
                    table.errorVariances());
        }
    }

    private void take(Words words, int degree) {
        String key = words.text(0).toLowerCase(Locale.ROOT);
        if (!Set.of("gfc", "gfct", "trnd", "dot", "acos", "asin").contains(key)) {
            // The format lets comments stand among the data; one followed by numbers is a damaged key.
            if (words.size() >= LEADING
                    && words.text(1).matches("\\d+")
                    && words.text(2).matches("\\d+")) {
                throw in.error(words.quoted(0) + " is none of gfc, gfct, trnd, dot, acos and asin.");
            }
            return;
        }
        if (words.count(1) > header.degree()) {
            throw in.error("the degree " + words.count(1) + " is above the header's max_degree.");
        }
        if (key.equals("gfc")) {
            table.set(words, 1, words.size(), in);
        } else if (words.count(1) <= degree) {
            takeVarying(key, words);
        }
    }

    private void takeVarying(String key, Words words) {
        List<Integer> coefficient = List.of(words.count(1), words.count(2));
        boolean periodic = key.equals("acos") || key.equals("asin");
        int dates = header.intervals() ? 2 : key.equals("gfct") ? 1 : 0;
        int firstDate = words.size() - dates - (periodic ? 1 : 0);
        if (firstDate < LEADING || (firstDate - LEADING) % 2 != 0) {
            throw in.error("the " + key + " line lacks a date or period, or has one that its format version lacks.");
        }
        if (words.count(2) > words.count(1)) {
            throw in.error("the order is above the degree.");
        }
        if (dates > 0) {
            origins.put(coefficient, date(words, firstDate));
        }
        Double origin = origins.get(coefficient);
        if (origin == null) {
            throw in.error("this " + key + " line has no gfct line before it.");
        }
        if (header.intervals() && (epoch < origin || epoch >= date(words, firstDate + 1))) {
            return;
        }
        double years = (epoch - origin) / Times.YEAR;
        if (key.equals("gfct")) {
            table.set(words, 1, firstDate, in);
        } else if (periodic) {
            double period = words.number(words.size() - 1);
            if (!(period > 1e-6)) {
                throw in.error("the period must be above zero.");
            }
            double angle = 2 * Math.PI * years / period;
            table.add(words, 1, key.equals("acos") ? Math.cos(angle) : Math.sin(angle), in);
        } else {
            table.add(words, 1, years, in);
        }
    }

    /** yyyymmdd or yyyymmdd.hhmm, in seconds. Published files have such times as 0060, so the clock is not checked. */
    private double date(Words words, int index) {
        Matcher date = DATE.matcher(words.text(index));
        try {
            if (date.matches()) {
                LocalDate day = LocalDate.of(
                        Integer.parseInt(date.group(1)),
                        Integer.parseInt(date.group(2)),
                        Integer.parseInt(date.group(3)));
                int clock = Integer.parseInt((Objects.toString(date.group(4), "") + "0000").substring(0, 4));
                int minutes = clock / 100 * 60 + clock % 100;
                return Times.seconds(day.atStartOfDay().plusMinutes(minutes).toInstant(ZoneOffset.UTC));
            }
        } catch (DateTimeException e) {
            throw in.error(words.quoted(index) + " is not a day of the calendar.");
        }
        throw in.error(words.quoted(index) + " is not a date such as 20050101 or 20050101.1200.");
    }
}
