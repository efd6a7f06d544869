package org.cotidal.formats.observation.internal;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Heading;
import org.cotidal.formats.table.Zones;
import org.cotidal.formats.table.internal.Spellings;
import org.cotidal.formats.table.internal.ZoneNames;
import org.cotidal.formats.table.internal.ZoneNames.Meaning;

/**
 * What a file says about its time zone, in a label, a sentence, a heading or a cell.
 *
 * @param text the file's words
 * @param meanings several where the position must tell, as for "CST"; none where nothing can, as for "local time"
 * @param offset whether the file gives a number of hours, and not just a name
 */
public record StatedZone(String text, List<Meaning> meanings, boolean offset) {
    private static final Pattern TOKEN = Pattern.compile("(?<![A-Za-z])(?:(?<phrase>" + ZoneNames.phrases() + ")"
            + "|(?<local>(?i:" + Spellings.of("zone.local") + "))"
            + "|(?<region>(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Canada|Etc)/[\\w/+-]+)"
            + "|(?<utc>(?i:utc|gmt)|UT|TU)(?:(?<offset> ?[+-] ?\\d{1,2}(?:[:.]?\\d{1,2})?)(?: ?h(?:rs?|ours?)?)?|0|(?<unsigned> \\d\\d:\\d\\d$))?"
            + "|(?<!\\d)(?<name>(?i:[a-z]{3,4}))(?!\\d))(?![A-Za-z])");

    private static final Pattern WORD = Spellings.pattern("zone.word");
    private static final Pattern ABOUT_TIME = Pattern.compile("(?iu)" + Spellings.of("zone.subject"));

    /** What comes just before a name that is meant as a zone: "Times in", "Zeit (" or a time of day. */
    private static final Pattern LEADS = Pattern.compile("(?iu)(?:(?:" + Spellings.of("zone.subject") + "|\\b"
            + Spellings.of("zone.before") + "|\\d:\\d\\d)[\\s\"_,;:=(\\[-]*)$");

    /** What comes just before the name of a place or a firm. */
    private static final Pattern OWNS = Pattern.compile(
            "(?i)(?:^\\W*" + Spellings.of("zone.owner") + "[\",;]+|\\b" + Spellings.of("zone.owner") + ")[\\s\":=]*$");

    private static final Pattern OPENS = Pattern.compile("(?:^\\W*|[,;(\\[-]\\s*)$");

    /** What comes just after a name that does not run on into a longer one, as in "WEST PIER". */
    private static final Pattern CLOSES = Pattern.compile(
            "(?i)\\s*(?:$|[^\\p{L}\\s-]|-(?!\\p{L})|\\p{L}+ ?[:=])|\\s\\s|[\\s-]" + Spellings.of("zone.after") + "\\b");

    /** What in the brackets of a time's heading can only be a zone: a signed number, or initials such as GST and TSI. */
    private static final Pattern BRACKETED =
            Pattern.compile("[(\\[]([+-]\\d[\\d:.]{0,4}|[A-Z][A-Za-z][A-Z]?T|TSI)[)\\]]");

    /** Three digits are minutes as likely as hours and minutes: 600 may be UTC+10. */
    private static final Pattern THREE_DIGITS = Pattern.compile("[+-]?\\d{3}");

    /** The way that Admiralty tide tables write a zone, in which -0100 is an hour ahead of UTC; to ISO it is behind. */
    private static final Pattern EITHER_SIGN = Pattern.compile("[+-](?!0000)\\d{4}");

    private static final Pattern ABOUT_FILE =
            Pattern.compile("(?i)" + Spellings.of("made") + "\\w*.{0,40}(?:\\d:\\d\\d|\\d{4})");
    private static final Pattern SHIFTED = Pattern.compile("(?i)\\b" + Spellings.of("zone.shift") + "\\b");
    private static final Pattern DENIED = Pattern.compile("(?i)\\b" + Spellings.of("denial") + "\\b[^,;.)]*");
    private static final Pattern APART = Pattern.compile(
            "(?i)(\\d\\d?(?:\\.\\d\\d?)?) ?h(?:rs?|ours?)? (ahead of|behind|east of|west of) (?:utc|gmt)");

    /** Where words stand, which tells how readily an abbreviation among them is a zone. */
    private enum Setting {
        /** After a zone's label, in its column, or in the heading of times. */
        VALUE,
        /** In a sentence about time. */
        SENTENCE,
        /** In any other line. */
        REMARK
    }

    /** That of the lines around a table: a labelled one, else one in a sentence about time, or if {@code anywhere} any that is unmistakable. */
    static Optional<StatedZone> of(Notes notes, boolean anywhere) {
        Optional<String> labelled = notes.field(Spellings.of("zone.label"))
                .or(() -> notes.value("time_zone(?:_hours)?|tz|utc_offset"))
                .filter(text -> !CellKind.isMissing(text) && !text.equalsIgnoreCase("unknown"));
        if (labelled.isPresent()) {
            return labelled.map(StatedZone::ofValue);
        }
        List<String> lines = notes.plain().stream()
                .filter(line -> !ABOUT_FILE.matcher(line).find())
                .toList();
        return Stream.concat(
                        lines.stream().filter(ABOUT_TIME.asPredicate()).map(line -> within(line, Setting.SENTENCE)),
                        lines.stream().filter(line -> anywhere).map(line -> within(line, Setting.REMARK)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** That in the heading of a column of times or phases. */
    public static Optional<StatedZone> of(Heading heading) {
        String text = Notes.plain(heading.text());
        return within(text, Setting.VALUE).or(() -> Optional.of(heading.zone())
                .filter(zone -> !zone.isEmpty() && !WORD.matcher(zone).matches())
                .or(() -> BRACKETED
                        .matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst())
                .map(StatedZone::ofValue));
    }

    /** That in the heading of any other column, where "EST" may be an estimate and "local" a datum. */
    public static Optional<StatedZone> ofOther(Heading heading) {
        return heading.zone().isEmpty()
                        || WORD.matcher(heading.zone().toUpperCase(Locale.ROOT)).matches()
                ? Optional.empty()
                : of(heading).filter(stated -> !stated.meanings.isEmpty());
    }

    /** That in a cell of zones, or after a label. */
    public static StatedZone ofValue(String text) {
        List<Meaning> meanings = THREE_DIGITS.matcher(text).matches() ? List.of() : meanings(text);
        StatedZone whole = new StatedZone(
                text, meanings, !meanings.isEmpty() && text.chars().anyMatch(Character::isDigit));
        return meanings.isEmpty() ? within(text, Setting.VALUE).orElse(whole) : whole;
    }

    private static List<Meaning> meanings(String name) {
        List<Meaning> listed = ZoneNames.of(name);
        return listed.isEmpty() ? Zones.find(name).map(Meaning::new).stream().toList() : listed;
    }

    /** Whether a cell holds nothing but the name of a zone. */
    public static boolean isName(String cell) {
        return cell.matches("L[SD]T")
                || (cell.length() > 1
                        && Character.isUpperCase(cell.charAt(0))
                        && !meanings(cell).isEmpty());
    }

    /** Whether a name is an everyday word too, and would be taken for one zone without question. */
    public static boolean isWord(String name) {
        return WORD.matcher(name.toUpperCase(Locale.ROOT)).matches()
                && ZoneNames.of(name).size() == 1;
    }

    /** The zone at a position, which is NaN where it is not known. */
    public Optional<ZoneId> at(double lon, double lat) {
        return ZoneNames.at(meanings, lon, lat).map(Meaning::zone);
    }

    /** Whether the position may matter. */
    public boolean dependsOnPlace() {
        return !meanings.isEmpty() && !meanings.get(0).areas().isEmpty();
    }

    /** The same words, now known to mean this zone. */
    public StatedZone settled(ZoneId zone) {
        return new StatedZone(text, List.of(new Meaning(zone)), offset);
    }

    /** The meaning that the clocks of {@code zone} show, in winter or in summer. */
    public Optional<ZoneId> shownIn(ZoneId zone) {
        return meanings.stream()
                .map(Meaning::zone)
                .filter(meaning -> meaning.equals(zone) || offsets(zone).contains(meaning))
                .findFirst();
    }

    /** Those of January and July of 2020. */
    static List<ZoneId> offsets(ZoneId zone) {
        return Stream.of(20.04, 20.54)
                .<ZoneId>map(years -> zone.getRules().getOffset(Times.instant(years * Times.YEAR)))
                .distinct()
                .toList();
    }

    /** The other reading of a sign that may be meant either way. */
    Optional<ZoneId> reversed() {
        return EITHER_SIGN.matcher(text).matches()
                ? Zones.find((text.startsWith("-") ? "+" : "-") + text.substring(1))
                : Optional.empty();
    }

    private static Optional<StatedZone> within(String words, Setting setting) {
        String text = DENIED.matcher(words)
                .replaceAll(denial ->
                        SHIFTED.matcher(denial.group()).find() || denial.group().matches("(?i).*local.*") ? "" : "$0");
        text = APART.matcher(text)
                .replaceAll(
                        apart -> "UTC" + (apart.group(2).matches("(?i)behind|west of") ? "-" : "+") + apart.group(1));
        List<StatedZone> names = new ArrayList<>();
        String local = "";
        String unnamed = text;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (token.group("unsigned") != null && !token.group().endsWith("00:00")) {
                return Optional.of(new StatedZone(token.group(), List.of(), false));
            } else if (token.group("local") != null) {
                if (!names.isEmpty() && token.group().length() > 3) {
                    // "UTC (local time is UTC+10)"
                    break;
                }
                local = token.group();
            } else if (token.group("phrase") != null) {
                names.add(new StatedZone(token.group(), ZoneNames.ofPhrase(token.group()), false));
                unnamed = unnamed.replace(token.group(), "");
            } else if (token.group("offset") != null) {
                String name = "UTC" + token.group("offset");
                names.add(new StatedZone(name, meanings(name), true));
            } else if (isZone(token, text, setting, !names.isEmpty())) {
                names.add(new StatedZone(token.group(), meanings(token.group()), false));
            }
        }
        if (names.isEmpty()) {
            return local.isEmpty() ? Optional.empty() : Optional.of(new StatedZone(local, List.of(), false));
        }
        List<Meaning> meanings =
                settle(names, !local.isEmpty(), SHIFTED.matcher(unnamed).find());
        boolean bare = names.size() == 1 && local.isEmpty() && !meanings.isEmpty();
        return Optional.of(new StatedZone(
                bare ? names.get(0).text : words.replaceFirst("^\\W+", "").strip(),
                meanings,
                !meanings.isEmpty() && names.stream().anyMatch(StatedZone::offset)));
    }

    /** Whether the token is meant as a zone, by the words on either side. {@code second} says that one came before. */
    private static boolean isZone(Matcher token, String text, Setting setting, boolean second) {
        String name = token.group().toUpperCase(Locale.ROOT);
        boolean word = WORD.matcher(name).matches();
        if (token.group("name") == null ? !word : !isName(name)) {
            return token.group("name") == null;
        }
        String before = text.substring(Math.max(0, token.start() - 40), token.start());
        boolean capitals = name.equals(token.group());
        boolean led = LEADS.matcher(before).find() || (second && before.matches(".*[/(] ?"));
        boolean closed = CLOSES.matcher(text.substring(token.end())).lookingAt();
        boolean apart = capitals && closed && !OWNS.matcher(before).find();
        return switch (setting) {
            case VALUE -> !word || (apart && (led || !before.matches(".*\\p{L}{2} ")));
            case SENTENCE -> word ? apart && led : apart || (led && (capitals || closed));
            case REMARK -> !word && apart && (led || OPENS.matcher(before).find());
        };
    }

    /** A region, if the names give one; or else the meanings that they all have. */
    private static List<Meaning> settle(List<StatedZone> names, boolean local, boolean shifted) {
        String first = names.get(0).text;
        String last = names.get(names.size() - 1).text;
        Optional<List<Meaning>> region = Stream.concat(
                        names.stream().map(StatedZone::meanings),
                        Stream.of(first + "/" + last, last + "/" + first).map(ZoneNames::of))
                .filter(meanings -> !meanings.isEmpty() && !(meanings.get(0).zone() instanceof ZoneOffset))
                .findFirst();
        if (region.isPresent() || shifted) {
            return region.orElse(List.of());
        }
        // "CST (UTC+8)" is settled by its offset, while "local time, not UTC" is not.
        List<StatedZone> known =
                names.stream().filter(name -> !name.meanings.isEmpty()).toList();
        return known.stream()
                .min(Comparator.comparing(StatedZone::dependsOnPlace).thenComparing(name -> name.meanings.size()))
                .stream()
                .flatMap(name -> name.meanings.stream())
                .filter(meaning -> known.stream()
                        .allMatch(name -> name.shownIn(meaning.zone()).isPresent()))
                .filter(meaning -> !(local && meaning.zone().equals(ZoneOffset.UTC)))
                .toList();
    }
}
