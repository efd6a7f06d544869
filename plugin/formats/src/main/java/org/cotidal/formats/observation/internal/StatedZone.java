package org.cotidal.formats.observation.internal;

import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Zones;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about its time zone, in a label, a sentence or a heading.
 *
 * @param text the file's words
 * @param zone empty where they do not settle it, as "local time" and "CST" do not
 */
public record StatedZone(String text, Optional<ZoneId> zone) {
    private static final String LABELS =
            "time_zone(?:_hours)?|tz|(?:utc|gmt)_offset|offset_from_(?:utc|gmt)|time_meridian|zone_time|time_(?:reference|standard|system|datum)"
                    + "|zeit_(?:zone|bezug|system)|tijd_zone|fuseau(?:_horaire)?|zona_horaria|[hf]uso_h?orario|tids+[zs]one?"
                    + "|aikavyohyke|strefa_czasowa|zona_waktu|часовои_пояс|时区|時區|タイムゾーン|時間帯|시간대";

    /** Names in full, as their abbreviations. */
    private static final Map<String, String> FULL_NAMES = Map.ofEntries(
            Map.entry("greenwich mean time|(coordinated )?universal time|temps universel|weltzeit|zulu|協定世界時", "UTC"),
            Map.entry("british summer time", "UTC+1"),
            Map.entry("central european summer time|mitteleuropaische sommerzeit", "CEST"),
            Map.entry("central european (standard )?time|mitteleuropaische (winter)?zeit|norsk normaltid", "CET"),
            Map.entry("australian eastern standard time", "AEST"),
            Map.entry("australian central standard time", "ACST"),
            Map.entry("australian western standard time", "AWST"),
            Map.entry("new zealand standard time", "NZST"),
            Map.entry("japan standard time|日本標準時|日本時間", "JST"),
            Map.entry("北京时间?|(hong kong|singapore|china|philippine) (standard )?time", "UTC+8"),
            Map.entry("indian? standard time", "UTC+5:30"),
            Map.entry("korean? standard time", "KST"),
            Map.entry("(?<![а-я])мск(?![а-я])|московское время", "MSK"),
            Map.entry("waktu indonesia barat", "WIB"),
            Map.entry("waktu indonesia tengah", "WITA"),
            Map.entry("waktu indonesia timur", "UTC+9"),
            Map.entry("atlantic standard time", "UTC-4"),
            Map.entry("alaska standard time", "AKST"),
            Map.entry("(?<!australian )eastern standard time", "EST"),
            Map.entry("pacific standard time", "PST"));

    /** What leaves the offset open. */
    private static final String LOCAL = "(?i:lst.ldt|l[sd]t|local[ _](?:\\w+ )?time|ortszeit|lokale? ?(?:zeit|tijd|tid)"
            + "|(?:winter|zomer|sommer|normal)(?:zeit|tijd|tid)|ora (?:solare|legale)|heure (?:normale|avancee|d.hiver|d.ete)"
            + "|hora(?:rio)? (?:estandar|de (?:brasilia|verao|verano|invierno))|waktu (?:lokal|setempat)"
            + "|местное время|当地时间|現地時間|time[ _]offset\\W{1,3}[+-]\\d\\d?:\\d\\d|^\\W*fuso\\W{1,3}[+-]\\d+"
            + "|gesetzliche\\w*(?: \\w*zeit)?|heures? (?:locale|legale)s?|h?ora (?:locale?|oficial|legal)|(?:standard|daylight) time"
            + "|(?:pacific|eastern|central|mountain|atlantic) time|(?<=time.{0,12})local(?! (?:chart )?datum)|(?<![\\w ]{2})local$)";

    private static final Pattern TOKEN = Pattern.compile("(?<![A-Za-z])(?:(?<local>" + LOCAL + ")"
            + "|(?<region>(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Canada|Etc)/[\\w/+-]+)"
            + "|(?<utc>(?i:utc|gmt)|UT|TU)(?:(?<offset> ?[+-] ?\\d{1,2}(?:[:.]?\\d{1,2})?)(?: ?h(?:rs?|ours?)?)?|0|(?<unsigned> \\d\\d:\\d\\d$))?"
            + "|(?<!\\d)(?<name>(?i:[a-z]{3,4}))(?!\\d))(?![A-Za-z])");

    /** Abbreviations with several meanings. */
    private static final Set<String> AMBIGUOUS = Set.of("CST", "IST", "AST", "BST", "WST");

    /** Abbreviations that are also words, or other things in oceanography. */
    private static final Set<String> WORDS = Set.of(
            "EST", "IST", "MET", "WET", "WEST", "WIT", "MDT", "ADT", "MST", "TU", "UT", "WAT", "EAT", "ART", "COT",
            "PET", "ICT", "NPT", "HAE", "HNA", "PKT", "TRT", "CLT");

    /** What in the brackets of a time's heading can only be a zone: a signed number, or initials such as GST and TSI. */
    private static final Pattern BRACKETED =
            Pattern.compile("[(\\[]([+-]\\d[\\d:.]{0,4}|[A-Z][A-Za-z][A-Z]?T|TSI)[)\\]]");

    /** Three digits are minutes as likely as hours and minutes: 600 may be UTC+10. */
    private static final Pattern THREE_DIGITS = Pattern.compile("[+-]?\\d{3}");

    /** The way that Admiralty tide tables write a zone, in which -0100 is an hour ahead of UTC; to ISO it is behind. */
    private static final Pattern EITHER_SIGN = Pattern.compile("[+-](?!0000)\\d{4}");

    private static final Pattern ABOUT_TIME = Pattern.compile(
            "(?iu)\\b(?:times?|phases?|dates?|clock|h?ora[rs]?\\w*|heures?|fechas?|tider?)\\b(?<!tide)|zeit|tijd|время|時刻|時間|时间|시간");

    /** Lines that tell when the file was made, in the zone of whoever made it. */
    private static final Pattern ABOUT_FILE = Pattern.compile(
            "(?i)(?:creat|retriev|download|generat|export|print|updat|issu|modifi|request|access|produc|extra|erstell|abgeruf)"
                    + "\\w*.{0,40}(?:\\d:\\d\\d|\\d{4})");

    /** Words that shift a zone by an amount, or for a season, that its name does not show. */
    private static final Pattern SHIFTED =
            Pattern.compile("(?i)\\b(?:ahead|behind|plus|minus|add|subtract|(?:east|west) of|from (?:utc|gmt)"
                    + "|daylight|dst|summer|sommerzeit|zomertijd)\\b");

    private static final Pattern APART = Pattern.compile(
            "(?i)(\\d\\d?(?:\\.\\d\\d?)?) ?h(?:rs?|ours?)? (ahead of|behind|east of|west of) (?:utc|gmt)");

    private static final Pattern DENIED =
            Pattern.compile("(?i)\\b(?:no|not|non|without|never|keine?|ohne|geen|sans|sin)\\b[^,;.)]*");

    /** That of the lines around a table: a labelled one, else one in a sentence about time, or if {@code anywhere} any that is unmistakable. */
    static Optional<StatedZone> of(Notes notes, boolean anywhere) {
        Optional<String> labelled = notes.field(LABELS)
                .or(() -> notes.value("time_zone(?:_hours)?|tz|utc_offset"))
                .filter(text -> !CellKind.isMissing(text) && !text.equalsIgnoreCase("unknown"));
        if (labelled.isPresent()) {
            String text = labelled.get();
            return Optional.of(ofValue(text)
                    .map(zone -> new StatedZone(text, Optional.of(zone)))
                    .or(() -> within(text, true))
                    .orElse(new StatedZone(text, Optional.empty())));
        }
        List<String> lines = notes.plain().stream()
                .filter(line -> !ABOUT_FILE.matcher(line).find())
                .toList();
        return Stream.concat(
                        lines.stream().filter(ABOUT_TIME.asPredicate()).map(line -> within(line, true)),
                        lines.stream().filter(line -> anywhere).map(line -> within(line, false)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** That in the heading of a column of times or phases. */
    public static Optional<StatedZone> of(Heading heading) {
        String text = Notes.plain(heading.text());
        return within(text, true).or(() -> Optional.of(heading.zone())
                .filter(zone -> !zone.isEmpty())
                .or(() -> BRACKETED
                        .matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst())
                .map(zone -> new StatedZone(zone, ofValue(zone))));
    }

    /** The zone in a cell, or after a label. */
    public static Optional<ZoneId> ofValue(String text) {
        return THREE_DIGITS.matcher(text).matches() ? Optional.empty() : Zones.find(text);
    }

    /** Itself, or one that yields to the user's zone where that is the other reading of its sign. */
    StatedZone beside(@Nullable ZoneId given) {
        return given != null && reversed().equals(Optional.of(given)) ? new StatedZone(text, Optional.empty()) : this;
    }

    /** What to say of a sign that may be meant the other way. */
    public Optional<String> doubt() {
        return reversed()
                .map(Zones::describe)
                .map(other -> "The zone " + text + " was read as " + Zones.describe(zone.orElseThrow())
                        + ". Admiralty tide tables mean " + other + " by it: if this file does, give timeZone=" + other
                        + ".");
    }

    private Optional<ZoneId> reversed() {
        return zone.orElse(null) instanceof ZoneOffset offset
                        && EITHER_SIGN.matcher(text).matches()
                ? Optional.of(ZoneOffset.ofTotalSeconds(-offset.getTotalSeconds()))
                : Optional.empty();
    }

    /** Whether a cell holds nothing but the name of a zone. */
    public static boolean isName(String cell) {
        return AMBIGUOUS.contains(cell)
                || cell.matches("L[SD]T")
                || (cell.length() > 1
                        && Character.isUpperCase(cell.charAt(0))
                        && Zones.find(cell).isPresent());
    }

    /** {@code aboutTime} says that the text is about time, so that "EST" and "MET" are no mere words. */
    public static Optional<StatedZone> within(String words, boolean aboutTime) {
        String text = words;
        if (text.contains(" ") || !StandardCharsets.US_ASCII.newEncoder().canEncode(text)) {
            for (Map.Entry<String, String> name : FULL_NAMES.entrySet()) {
                text = text.replaceAll("(?iu)" + name.getKey(), " " + name.getValue() + " ");
            }
            text = DENIED.matcher(text)
                    .replaceAll(denial -> SHIFTED.matcher(denial.group()).find()
                                    || denial.group().matches("(?i).*local.*")
                            ? ""
                            : "$0");
        }
        text = APART.matcher(text)
                .replaceAll(
                        apart -> "UTC" + (apart.group(2).matches("(?i)behind|west of") ? "-" : "+") + apart.group(1));
        List<String> names = new ArrayList<>();
        String local = "";
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String name = token.group().toUpperCase(Locale.ROOT);
            boolean wordLike = WORDS.contains(name);
            if (token.group("unsigned") != null && !token.group().endsWith("00:00")) {
                return Optional.of(new StatedZone(token.group(), Optional.empty()));
            } else if (token.group("local") != null) {
                if (!names.isEmpty() && token.group().length() > 3) {
                    // "UTC (local time is UTC+10)"
                    break;
                }
                local = token.group();
            } else if (token.group("name") == null
                    ? aboutTime || !wordLike
                    : isName(name)
                            && (wordLike
                                    ? aboutTime && name.equals(token.group())
                                    : aboutTime || name.equals(token.group()))) {
                names.add(token.group("offset") == null ? token.group() : "UTC" + token.group("offset"));
            }
        }
        if (names.isEmpty()) {
            return local.isEmpty() ? Optional.empty() : Optional.of(new StatedZone(local, Optional.empty()));
        }
        Optional<ZoneId> zone =
                settle(names, !local.isEmpty(), SHIFTED.matcher(text).find());
        boolean bare = names.size() == 1 && local.isEmpty() && (zone.isPresent() || AMBIGUOUS.contains(names.get(0)));
        return Optional.of(new StatedZone(
                bare ? names.get(0) : words.replaceFirst("^\\W+", "").strip(), zone));
    }

    private static Optional<ZoneId> settle(List<String> names, boolean local, boolean shifted) {
        String last = names.get(names.size() - 1);
        List<ZoneId> zones = names.stream()
                .flatMap(name -> Zones.find(name).stream())
                .distinct()
                .toList();
        Optional<ZoneId> region = Stream.concat(
                        zones.stream().filter(zone -> !(zone instanceof ZoneOffset)),
                        Stream.of(names.get(0) + "/" + last, last + "/" + names.get(0))
                                .flatMap(pair -> Zones.find(pair).stream()))
                .findFirst();
        if (region.isPresent() || zones.size() != 1 || shifted) {
            return region;
        }
        // "CST (UTC+8)" is settled by its offset, while "local time, not UTC" is not.
        boolean vague = local || names.stream().anyMatch(name -> AMBIGUOUS.contains(name.toUpperCase(Locale.ROOT)));
        return vague && zones.get(0).equals(ZoneOffset.UTC) ? Optional.empty() : Optional.of(zones.get(0));
    }
}
