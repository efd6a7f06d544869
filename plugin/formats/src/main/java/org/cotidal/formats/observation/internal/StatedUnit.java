package org.cotidal.formats.observation.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.formats.table.CellKind;
import org.cotidal.formats.table.internal.Spellings;

/** Finds the unit of a column in the lines around its table. */
final class StatedUnit {
    private static final String LABEL = Spellings.of("unit.label");

    /** The words for a height or an amplitude. */
    private static final String LEVEL = Spellings.of("unit.subject");

    private static final Pattern LABELLED = Pattern.compile("(?iu)(?<![\\p{L}&&\\p{IsLatin}])(?:" + LABEL
            + ")(?![a-z])(?:[^:=,;\t]{0,20}[:=,;\t]|\\s+(?:are|is|in|en)\\b|[ は为])[\\s\":=,;]*");

    /** A label that can mean nothing else, so that what follows it is a unit even if it is not a known one. */
    private static final Pattern ONLY_LABEL = Pattern.compile(
            "(?iu)\\W*(?:" + LABEL + ")[\"\\s]*[:=,;\t][\\s\",;]*([^\\d\\s,;\"][^\\d,;\t\"]{0,20})[\\s,;\"]*");

    private static final Pattern ABOUT_LEVEL =
            Pattern.compile("(?iu)(?<!\\p{IsLatin})(?:" + LEVEL + ")(?!\\p{IsLatin})");

    /** What comes before the unit in "heights in cm", "Level (ft)" and "Gage height, feet". */
    private static final Pattern CONNECTOR = Pattern.compile("(?i)\\b(?:in|en|em|i|are|as)\\s+|[,:=(\\[]\\s*");

    /** A line that gives one number, such as "Sensor height (m): 3.2", or that is about another quantity. */
    private static final Pattern ABOUT_OTHER = Pattern.compile(
            "(?i).*(?:[)\\]][\\s\"]*[:=,;\t][\\s\"]*[-+]?\\d[\\d.,]*[\\s,;\"]*$|temperat|salin|conduc|precip|rain|wind|wave|discharge|battery).*");

    private StatedUnit() {}

    /** That on a line about the column itself, else a labelled one, else that in a sentence about heights. */
    static Optional<Measure> of(Notes notes, Column column) {
        List<String> lines = notes.plain();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        List<String> general = IntStream.range(0, lines.size())
                .filter(i -> i == 0 || !ABOUT_OTHER.matcher(lines.get(i - 1)).matches() || !isWord(lines.get(i - 1)))
                .mapToObj(lines::get)
                .filter(line -> !ABOUT_OTHER.matcher(line).matches())
                .toList();
        return own(lines, column)
                .or(() -> first(general.stream().map(StatedUnit::labelled)))
                .or(() -> first(general.stream().map(line -> after(ABOUT_LEVEL.matcher(line), line))))
                .or(() -> first(general.stream().map(StatedUnit::unknown)));
    }

    /** A logger names each channel on a line, and its unit on that line or the next. */
    private static Optional<Measure> own(List<String> lines, Column column) {
        String name = Notes.plain(column.name()).strip();
        if (name.length() < 2) {
            return Optional.empty();
        }
        Pattern mention = Pattern.compile("(?iu)(?<![\\p{L}\\p{N}])"
                + Pattern.compile("[\\s_]+")
                        .splitAsStream(name)
                        .map(Pattern::quote)
                        .collect(Collectors.joining("[\\s_]+"))
                + "(?![\\p{L}\\p{N}])");
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher found = mention.matcher(line);
            if (!found.find()) {
                continue;
            }
            boolean leads = line.substring(0, found.start())
                    .matches("\\W*(?i:(?:column|identification|parameter)\\W*\\d*\\W*)?");
            Optional<Measure> unit = !leads || line.matches(".*[)\\]]\\W+\\d[\\d.,\\s]*")
                    ? Optional.empty()
                    : line.substring(found.end()).matches("\\W*") && i + 1 < lines.size()
                            ? labelled(lines.get(i + 1))
                            : after(found.reset(), line).or(() -> lastCell(line));
            if (unit.isPresent()) {
                return unit;
            }
        }
        return Optional.empty();
    }

    /** The unit that ends a row of a table of parameters, as in SMHI's "Havsvattenstånd;Timvärde;cm". */
    private static Optional<Measure> lastCell(String line) {
        String[] cells = line.replaceFirst("[;\t\\s]+$", "").split("[;\t]", -1);
        String last = cells[cells.length - 1].strip();
        return Measure.find(last).filter(unit -> cells.length > 1 && unit.text().equals(last));
    }

    private static boolean isWord(String line) {
        return line.matches("\\W*\\p{L}+\\W*");
    }

    private static Optional<Measure> labelled(String line) {
        for (Matcher label = LABELLED.matcher(line); label.find(); ) {
            String value = line.substring(label.end()).split("\\s{2,}|[\t|;,\"]", 2)[0];
            // NOAA's words for metres and feet.
            Optional<Measure> unit = Measure.find(
                            value.replaceFirst("(?i)^metric\\W*$", "m").replaceFirst("(?i)^english\\W*$", "ft"))
                    .filter(found -> value.matches("(?s)(?!.*(?<![\\d./])(?!0[.,]0*1 |1/10+ )[\\d./]+ ?"
                            + Pattern.quote(found.text()) + ").*"));
            if (unit.isPresent()) {
                return unit;
            }
        }
        return Optional.empty();
    }

    private static Optional<Measure> after(Matcher subject, String line) {
        if (!subject.find()) {
            return Optional.empty();
        }
        Matcher connector = CONNECTOR.matcher(line).region(subject.end(), Math.min(line.length(), subject.end() + 80));
        while (connector.useTransparentBounds(true).find()) {
            String rest = line.substring(connector.end()).split("[)\\],;\t\"]", 2)[0];
            Optional<Measure> unit = Measure.find(rest)
                    .filter(found -> rest.startsWith(found.text()) && !rest.matches("(?:[A-Z]|MM)\\b.*"));
            if (unit.isPresent()) {
                return unit;
            }
        }
        return Optional.empty();
    }

    private static Optional<Measure> unknown(String line) {
        Matcher label = ONLY_LABEL.matcher(line);
        return label.matches() && !CellKind.isMissing(label.group(1).strip())
                ? Optional.of(Measure.parse(label.group(1).strip()))
                : Optional.empty();
    }

    private static Optional<Measure> first(Stream<Optional<Measure>> found) {
        return found.flatMap(Optional::stream).findFirst();
    }
}
