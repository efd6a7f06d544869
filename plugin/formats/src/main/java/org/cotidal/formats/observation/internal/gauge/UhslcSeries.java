package org.cotidal.formats.observation.internal.gauge;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.StatedZone;

/**
 * The hourly text format of the University of Hawaii Sea Level Center: a header for each year, then 80-column lines of
 * half a day each, in millimetres, with 9999 for a gap. Both the research-quality and the fast-delivery header are read.
 */
public record UhslcSeries(InputFile file, ReadOptions options) implements Contents.Heights {
    private static final Pattern RESEARCH = Pattern.compile("\\d{3}[A-Z] (?<name>.{18}) .{19} \\d{4}"
            + " (?<lat>[ \\d]{2})(?<latMinutes>[ \\d]{3})(?<ns>[NS]) (?<lon>[ \\d]{3})(?<lonMinutes>[ \\d]{3})(?<ew>[EW])"
            + " (?<zone>[-+ \\d]{3}\\d) . (?<offset>[-+ \\d]{4}\\d). ?(?<unit>[A-Z]{2})?\\s*");
    private static final Pattern FAST = Pattern.compile(
            "\\d{3}(?<name>.{7,8}?) *\\d{4} +LAT= *(?<lat>\\d\\d?) +(?<latMinutes>\\d\\d?\\.\\d) ?(?<ns>[NS])"
                    + " +LONG= *(?<lon>\\d{1,3}) +(?<lonMinutes>\\d\\d?\\.\\d) ?(?<ew>[EW]) +TIMEZONE= *(?<zone>\\S.{0,11}?)\\s*");
    private static final Pattern HALF_DAY =
            Pattern.compile(".{11}(\\d{4})([ \\d]\\d)([ \\d]\\d)([12])((?:[- \\d]{4}\\d){12})\\s*");
    private static final int GAP = 9999;

    public static boolean recognizes(String start) {
        String first = start.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
        return RESEARCH.matcher(first).matches() || FAST.matcher(first).matches();
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Contents.Offer offer() {
        return Contents.Offer.GAUGE;
    }

    @Override
    public void read(boolean geocentric, Collector collector) {
        collector.format("UHSLC hourly text");
        SeriesBuffer series = new SeriesBuffer(collector);
        Year year = new Year(ZoneOffset.UTC, 0);
        double last = Double.NEGATIVE_INFINITY;
        try (TextInput text = TextInput.open(file, options.encoding())) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                try {
                    Matcher values = HALF_DAY.matcher(line);
                    if (values.matches()) {
                        last = halfDay(values, year, last, series, collector);
                    } else if (!line.trim().isEmpty()) {
                        year = header(line, series);
                        last = Double.NEGATIVE_INFINITY;
                        collector.zone(year.zone());
                    }
                } catch (NumberFormatException | DateTimeException e) {
                    throw text.error("this is neither a UHSLC header, nor a later date with its 12 hourly heights.");
                }
            }
        }
        series.flush();
    }

    /** What a header says of the lines below it; {@code offset} is the millimetres to add to reach the datum. */
    private record Year(ZoneOffset zone, int offset) {}

    private static Year header(String line, SeriesBuffer series) {
        boolean research = RESEARCH.matcher(line).matches();
        Matcher header = (research ? RESEARCH : FAST).matcher(line);
        if (!header.matches()
                || (research && !Objects.toString(header.group("unit"), "MM").equals("MM"))) {
            throw new NumberFormatException();
        }
        series.station(header.group("name").strip(), angle(header, "lon", "ew"), angle(header, "lat", "ns"));
        // The zone is in tenths of an hour, positive east.
        return research
                ? new Year(
                        ZoneOffset.ofTotalSeconds(360 * integer(header.group("zone"))), integer(header.group("offset")))
                : new Year(offset(header.group("zone")), 0);
    }

    private static ZoneOffset offset(String zone) {
        if (StatedZone.ofValue(zone).at(Double.NaN, Double.NaN).orElse(null) instanceof ZoneOffset fixed) {
            return fixed;
        }
        throw new DateTimeException(zone);
    }

    private static double angle(Matcher header, String name, String hemisphere) {
        double degrees = integer(header.group(name))
                + integer(header.group(name + "Minutes").replace(".", "")) / 600.0;
        return header.group(hemisphere).matches("[SW]") ? -degrees : degrees;
    }

    /** Adds a line's heights, and returns its time. */
    private static double halfDay(Matcher line, Year year, double last, SeriesBuffer series, Collector collector) {
        double start =
                Times.seconds(LocalDate.of(integer(line.group(1)), integer(line.group(2)), integer(line.group(3)))
                        .atTime(line.group(4).equals("1") ? 0 : 12, 0)
                        .toInstant(year.zone()));
        if (start <= last) {
            throw new DateTimeException("Out of order");
        }
        for (int hour = 0; hour < 12; hour++) {
            int millimetres = integer(line.group(5).substring(5 * hour, 5 * hour + 5));
            if (Math.abs(millimetres) == GAP) {
                collector.drop(DropCause.MISSING_HEIGHT, 1);
            } else {
                series.add(start + hour * Times.HOUR, (millimetres + year.offset()) / 1000.0);
            }
        }
        return start;
    }

    private static int integer(String text) {
        return Integer.parseInt(text.strip());
    }
}
