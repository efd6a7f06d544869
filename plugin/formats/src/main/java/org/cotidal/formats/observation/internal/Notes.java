package org.cotidal.formats.observation.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.Numbers;

/** The lines around a table, read as "name: value" where they allow it. */
public record Notes(List<String> lines) {
    /** Characters. Longer lines are prose or rows, and would be slow to search. */
    private static final int LONGEST = 400;

    /** Lines that are searched at either end of a long preamble. */
    private static final int MOST = 300;

    /** The lines that may state something, without accents or full-width forms. */
    List<String> plain() {
        return IntStream.range(0, lines.size())
                .filter(i -> i < MOST || i >= lines.size() - MOST)
                .mapToObj(lines::get)
                .map(line -> plain(line.substring(0, Math.min(LONGEST, line.length()))))
                .toList();
    }

    /** The text without accents or full-width forms. */
    public static String plain(String text) {
        if (Normalizer.isNormalized(text, Normalizer.Form.NFKD) && text.chars().allMatch(c -> c < 128)) {
            return text;
        }
        String bare =
                Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{InCombiningDiacriticalMarks}", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC).replace('−', '-');
    }

    /** The value after one of the {@code names} and a mark, wherever in a line; a wide gap or a bar ends it. */
    public Optional<String> field(String names) {
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        Pattern pattern = Pattern.compile(
                "(?iu)(?<!\\p{L})(?:" + names.replace("_", "[_ -]?")
                        + ")(?: ?[(\\[][^)\\]]*[)\\]])?[\" ]*[:=,;\t][\"\\s,;:=]*(.+?)(?=\\s{2,}|[\t|\"]|[,;] ?[\\p{L} ]+[:=]|[,;\\s]*$)");
        return plain().stream()
                .flatMap(line -> pattern.matcher(line).results())
                .map(found -> found.group(1))
                .filter(value -> !value.matches("[\\s,;:=\"]*"))
                .findFirst();
    }

    /** The value of the first line whose name matches {@code names}, where an underscore stands for any gap or none. */
    public Optional<String> value(String names) {
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        Pattern pattern = Pattern.compile("(?i)[#%*!/\"\\s]*(?:" + names.replace("_", "[_ ]?")
                + ")(?: ?[(\\[][^)\\]]*[)\\]])?[\"\\s]*[:=,;\\s][\"\\s]*(.*)");
        return lines.stream()
                .filter(line -> line.length() < LONGEST)
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .map(line -> line.group(1).replaceFirst("[\",;\\s]+$", ""))
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** NaN when there is no such line, or it holds no angle. */
    double angle(String names) {
        Predicate<String> isAngle = text -> CellKind.of(text) == CellKind.NUMBER;
        return value(names)
                .filter(isAngle)
                .or(() -> field(names).filter(isAngle))
                .map(Numbers.plain()::angle)
                .orElse(Double.NaN);
    }

    /** The zone of lines such as "Time zone: UTC+1" and "Times in EST". A zone that is merely mentioned yields to the user's. */
    public Optional<StatedZone> zone(ReadOptions options) {
        return lines.isEmpty() ? Optional.empty() : StatedZone.of(this, options.timeZone() == null);
    }

    /** The codes that a legend calls bad, in lines such as "Flags: 1 = good, 4 = bad". */
    public Set<String> badCodes() {
        Pattern entry = Pattern.compile(
                "(?<![\\w.:/-])([A-Z]|\\d{1,2})\\s*(?:[=:]|- )\\s*(\\p{L}[\\p{L} ]*?)(?=[^\\p{L} ]| [A-Z] ?[=:]|$)");
        return plain().stream()
                .flatMap(line -> entry.matcher(line).results())
                .filter(found -> Flag.isBad(found.group(2)) && !found.group(2).matches("(?i)not? (?!valid).*"))
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }

    /** What stands before the mark in each line such as "name: value". */
    public Stream<String> labels() {
        return plain().stream()
                .filter(line -> line.matches("[^:=]+[:=].*\\w.*"))
                .map(line -> line.split("[:=]", 2)[0].replaceFirst("^\\W+", "").strip());
    }

    public String station() {
        return value("(?:station|site)_name")
                .or(() -> labelled("station|site|name"))
                .orElse("");
    }

    public String mission() {
        return labelled("mission|satellite").map(Missions::name).orElse("");
    }

    /** A value that is set off by a mark, for names that could as well begin a title. */
    private Optional<String> labelled(String names) {
        return value("(?:" + names + ")(?=[\" ]*[:=,;\t])");
    }

    public double lon() {
        return angle("longitude(?:_decimal_degrees)?|lon|long");
    }

    public double lat() {
        return angle("latitude(?:_decimal_degrees)?|lat");
    }
}
