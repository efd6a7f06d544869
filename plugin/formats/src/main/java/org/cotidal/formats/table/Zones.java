package org.cotidal.formats.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;

/** Time zones as people write them. An abbreviation is one fixed offset; only a region such as Europe/Oslo has summers. */
public final class Zones {
    /** Abbreviations that are less well known, and often words too, so that they count only in capitals beside a time. */
    private static final String REGIONAL = "WAT=1 MEWZ=1 EAT=3 TRT=3 МСК=3 IRST=3.5 PKT=5 SLST=5.5 NPT=5.75 ICT=7 MYT=8"
            + " CHST=10 FJT=12 ART=-3 UYT=-3 CLST=-3 CLT=-4 HNA=-4 HAE=-4 HNE=-5 COT=-5 PET=-5 HNP=-8";

    /** Hours east of Greenwich. Abbreviations with two meanings, such as CST, IST, AST and BST, are left out. */
    private static final Map<String, Double> HOURS = Pattern.compile(" ")
            .splitAsStream(
                    "UTC=0 GMT=0 UT=0 TU=0 Z=0 WET=0 WEZ=0 WEST=1 MET=1 MEST=2 MSK=3 WIB=7 WITA=8 WIT=9 PHT=8 ACDT=10.5"
                            + " BRT=-3 HAST=-10 HDT=-9 CET=1 MEZ=1 CEST=2 MESZ=2 EET=2 EEST=3 SAST=2 AWST=8 HKT=8 SGT=8 JST=9"
                            + " KST=9 ACST=9.5 AEST=10 AEDT=11 NZST=12 NZDT=13 NST=-3.5 NDT=-2.5 ADT=-3 EST=-5 EDT=-4 CDT=-5"
                            + " MST=-7 MDT=-6 PST=-8 PDT=-7 AKST=-9 AKDT=-8 HST=-10 " + REGIONAL)
            .map(entry -> entry.split("=", 2))
            .collect(Collectors.toUnmodifiableMap(entry -> entry[0], entry -> Double.valueOf(entry[1])));

    /** The abbreviations that say "time zone" in a heading, as a regular expression. */
    static final String NAMES = HOURS.keySet().stream()
                    .filter(name -> !Set.of("Z", "MDT", "ADT", "TU", "WET", "WEST", "MET", "WIT", "MSK")
                            .contains(name))
                    .filter(name -> !REGIONAL.matches("(.* )?" + name + "=.*"))
                    .sorted()
                    .collect(Collectors.joining("|"))
            + "|CST|IST|AST|BST";

    /** A standard time with its summer time names the region whose clocks change between the two. */
    private static final Map<String, String> SEASONAL = Map.ofEntries(
            Map.entry("(GMT|UTC?)/BST", "Europe/London"),
            Map.entry("(GMT|UTC?)/IST", "Europe/Dublin"),
            Map.entry("WET/WEST", "Europe/Lisbon"),
            Map.entry("CET/CEST|MEZ/MESZ|MET/MEST", "Europe/Berlin"),
            Map.entry("EET/EEST", "Europe/Athens"),
            Map.entry("NST/NDT", "America/St_Johns"),
            Map.entry("AST/ADT", "America/Halifax"),
            Map.entry("EST/EDT", "America/New_York"),
            Map.entry("CST/CDT", "America/Chicago"),
            Map.entry("MST/MDT", "America/Denver"),
            Map.entry("PST/PDT", "America/Los_Angeles"),
            Map.entry("AKST/AKDT", "America/Anchorage"),
            Map.entry("ACST/ACDT", "Australia/Adelaide"),
            Map.entry("AEST/AEDT", "Australia/Sydney"),
            Map.entry("NZST/NZDT", "Pacific/Auckland"));

    private static final Pattern OFFSET = Pattern.compile(
            "(?:UTC?|GMT|TU)? ?([+-]?) ?(\\d{1,2}?)(?::?(\\d\\d)|(\\.\\d{1,8}))?(?: ?H(?:RS?|OURS?)?)?");

    private Zones() {}

    /** Reads UTC, +1, UTC-03:30, 5.5, CET, CET/CEST, or a region. */
    public static Optional<ZoneId> find(String text) {
        String name = CellKind.plain(text).toUpperCase(Locale.ROOT);
        Matcher offset = OFFSET.matcher(name);
        try {
            Double known = HOURS.get(name);
            if (known != null) {
                return Optional.of(offset(known));
            } else if (offset.matches()) {
                double hours = Double.parseDouble(offset.group(2) + Objects.toString(offset.group(4), ""))
                        + Integer.parseInt(Objects.toString(offset.group(3), "0")) / 60.0;
                return Optional.of(offset(offset.group(1).equals("-") ? -hours : hours));
            }
        } catch (DateTimeException e) {
            return Optional.empty();
        }
        if (!name.contains("/")) {
            return Optional.empty();
        }
        return SEASONAL.entrySet().stream()
                .filter(pair -> name.matches(pair.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> ZoneId.getAvailableZoneIds().stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst())
                .map(id -> ZoneId.of(id).normalized());
    }

    /** The same, refusing anything else. */
    public static ZoneId parse(String text) {
        return find(text)
                .orElseThrow(() -> new InputException(
                        "'" + text + "' does not name one time zone. Give an offset such as UTC+1, or a region such as"
                                + " Europe/Amsterdam."));
    }

    /** For messages: UTC, UTC+1, UTC-3:30, or the region. */
    public static String describe(ZoneId zone) {
        return zone instanceof ZoneOffset
                ? "UTC" + zone.getId().replaceFirst("^Z|(?<=^[+-])0", "").replaceFirst(":00$", "")
                : zone.getId();
    }

    private static ZoneOffset offset(double hours) {
        return ZoneOffset.ofTotalSeconds((int) Math.round(hours * 3600));
    }
}
