package org.cotidal.formats.observation.internal.gauge;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cotidal.engine.InputException;
import org.cotidal.engine.internal.report.DropCause;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Collector;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.table.LengthUnit;
import org.cotidal.formats.table.Numbers;
import org.cotidal.formats.table.TimeUnits;
import org.cotidal.formats.table.Timestamps;

/**
 * Water levels in Rijkswaterstaat's DIA format, evenly spaced (TE) or each with its time (TN), in any number of
 * blocks; and high and low waters, which are blocks of two channels (MUX): the kind of turn and its height. The format states no zone: the agency keeps UTC+1 all year.
 */
public record DiaSeries(InputFile file, ReadOptions options) implements Contents.Heights {
    private static final Pattern VALUE =
            Pattern.compile("(?:(\\d{8});(\\d{4,6});)?(-?\\d{1,9}(?:\\.\\d+)?)(?:/(\\d{1,3}))?");
    private static final Pattern TURN =
            Pattern.compile("(\\d{8};\\d{4,6};)\\d{1,2}/(\\d{1,3});(-?[\\d.]+)(/\\d{1,3})?");
    private static final String GAP_QUALITY = "99";
    private static final String GOOD = "/0";

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("[IDT;");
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
        ZoneId zone = Objects.requireNonNullElse(options.timeZone(), ZoneOffset.ofHours(1));
        collector.format("Rijkswaterstaat DIA");
        collector.zone(zone);
        try (TextInput text = TextInput.open(file, options.encoding())) {
            Blocks blocks = new Blocks(collector, new Timestamps(null, zone));
            try {
                for (String line = text.readLine(); line != null; line = text.readLine()) {
                    blocks.take(line.trim());
                }
                blocks.end();
            } catch (InputException e) {
                throw text.error(
                        String.valueOf(e.getMessage()).replaceFirst("^" + Pattern.quote(name()) + ", line \\d+: ", ""));
            }
        }
    }

    /** The state between lines. A block's header only needs to say what differs from the block before. */
    private static final class Blocks {
        private final Collector collector;
        private final Timestamps clock;
        private final SeriesBuffer series;
        private final Map<String, List<String>> header = new HashMap<>();
        private boolean inValues;
        private boolean turns;
        private String unfinished = "";
        private double metres;
        private double start;
        private double step;
        private double end;
        private double time;
        private long count;

        Blocks(Collector collector, Timestamps clock) {
            this.collector = collector;
            this.clock = clock;
            this.series = new SeriesBuffer(collector);
        }

        void take(String line) {
            if (line.startsWith("[")) {
                if (inValues) {
                    end();
                }
                inValues = line.equals("[WRD]");
                if (inValues) {
                    begin();
                }
            } else if (inValues) {
                String items = unfinished.isEmpty() ? line : unfinished + line;
                int from = 0;
                for (int to = items.indexOf(':'); to >= 0; to = items.indexOf(':', from)) {
                    if (!tookUsual(items, from, to)) {
                        value(items.substring(from, to));
                    }
                    from = to + 1;
                }
                unfinished = items.substring(from);
                if (unfinished.length() > 60) {
                    throw new InputException("values such as 123/0: were expected.");
                }
            } else if (line.matches("[A-Z]{3};.*")) {
                List<String> fields = List.of(line.split(";", -1));
                // A channel's lines start with its number.
                header.put(line.startsWith("MX") ? fields.get(0) + ";" + fields.get(1) : fields.get(0), fields);
                turns = line.startsWith("MUX") || (turns && !line.startsWith("PAR") && !line.startsWith("GHD"));
            }
        }

        private String field(String key, int index) {
            List<String> fields = header.getOrDefault(key, List.of());
            if (index >= fields.size()) {
                throw new InputException("the " + key + " line above is missing or incomplete.");
            }
            return fields.get(index).strip();
        }

        private void begin() {
            if (turns && !(field("MXP;1", 2).equals("GETETCDE") && !header.containsKey("MXP;3"))) {
                throw new InputException(
                        "the block holds several channels, and not those of high and low waters (GETETCDE and WATHTE).");
            }
            String quantity = turns ? field("MXP;2", 2) : field(header.containsKey("GHD") ? "GHD" : "PAR", 1);
            if (!quantity.startsWith("WATHT")) {
                throw new InputException("the block holds " + quantity + ", not water levels (WATHTE).");
            }
            metres = LengthUnit.parse(turns ? field("MXE;2", 3) : field("EHD", 2))
                    .metres();
            start = clock.parse(field("TYD", 1) + " " + field("TYD", 2));
            end = clock.parse(field("TYD", 3) + " " + field("TYD", 4));
            step = field("TYP", 1).equals("TE")
                    ? Numbers.plain().parse(field("TYD", 5))
                            * TimeUnits.parse(field("TYD", 6).replace("uur", "h") + " since 2000")
                                    .unit()
                    : Double.NaN;
            count = 0;
            time = Double.NaN;
            locate(header.getOrDefault("LOC", List.of()));
        }

        /** Positions are centimetres in the Dutch grid, or degrees, minutes and hundredths of seconds run together. */
        private void locate(List<String> place) {
            String name = place.size() < 2 ? "" : place.get(Math.min(2, place.size() - 1));
            String system = place.size() < 7 ? "" : place.get(4);
            if (!system.matches("RD|W84|E50")) {
                series.station(name, Double.NaN, Double.NaN);
                return;
            }
            double east = Numbers.plain().parse(place.get(5));
            double north = Numbers.plain().parse(place.get(6));
            double[] degrees = system.equals("RD")
                    ? fromDutchGrid(east / 100, north / 100)
                    : new double[] {sexagesimal(east), sexagesimal(north)};
            series.station(name, degrees[0], degrees[1]);
        }

        private static double sexagesimal(double digits) {
            double seconds = digits % 1e4;
            double minutes = digits % 1e6 - seconds;
            return (digits - minutes - seconds) / 1e6 + minutes / 60e4 + seconds / 3600e2;
        }

        /** Takes a short whole number of quality 0, as nearly all of an even series are, without the cost of a pattern. */
        private boolean tookUsual(String items, int from, int to) {
            int first = items.charAt(from) == '-' ? from + 1 : from;
            int last = to - GOOD.length();
            if (turns || Double.isNaN(step) || last <= first || last > first + 6 || !items.startsWith(GOOD, last)) {
                return false;
            }
            int number = 0;
            for (int at = first; at < last; at++) {
                int digit = items.charAt(at) - '0';
                if (digit < 0 || digit > 9) {
                    return false;
                }
                number = 10 * number + digit;
            }
            time = start + step * count++;
            series.add(time, metres * (first > from ? -number : number));
            return true;
        }

        private void value(String item) {
            // The quality code of a turn follows its kind, which the heights themselves show.
            Matcher value = VALUE.matcher(turns ? TURN.matcher(item.strip()).replaceFirst("$1$3/$2") : item.strip());
            if (!value.matches() || Double.isNaN(step) == (value.group(1) == null)) {
                throw new InputException("'" + item.substring(0, Math.min(40, item.length()))
                        + "' is not a value with its quality code.");
            }
            time = Double.isNaN(step) ? clock.parse(value.group(1) + " " + value.group(2)) : start + step * count;
            count++;
            if (GAP_QUALITY.equals(value.group(4)) || value.group(3).equals("-999999999")) {
                collector.drop(DropCause.MISSING_HEIGHT, 1);
            } else {
                series.add(time, metres * Double.parseDouble(value.group(3)));
            }
        }

        /** Even times are known only by counting, so one value too few or too many would shift all after it. */
        void end() {
            if (!inValues
                    || !unfinished.isBlank()
                    || count == 0
                    || (!Double.isNaN(step) && Math.abs(time - end) > 0.5)) {
                throw new InputException("the " + count + " values do not fill the period of the TYD line. The file is"
                        + " cut short or damaged.");
            }
            series.flush();
        }
    }

    /**
     * Longitude and latitude from metres in the Dutch national grid, within some ten metres: the leading terms of the
     * series of Schreutelkamp and Strang van Hees (2001), about Amersfoort.
     */
    private static double[] fromDutchGrid(double east, double north) {
        double x = (east - 155_000) * 1e-5;
        double y = (north - 463_000) * 1e-5;
        return new double[] {
            5.38720621
                    + x
                            * (5260.52916
                                    + 105.94684 * y
                                    + 2.45656 * y * y
                                    - 0.81885 * x * x
                                    + 0.05594 * y * (y * y - x * x))
                            / 3600,
            52.15517440
                    + (3235.65389 * y - 0.24750 * y * y - 0.06550 * y * y * y - x * x * (32.58297 + 0.84978 * y)) / 3600
        };
    }
}
