package org.cotidal.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.table.internal.Spellings;

/**
 * How a delimited file is laid out, told from its first lines. The last of those are taken for data; the header is
 * what stands above the first row that looks like them.
 *
 * @param separator a space for columns separated by any run of blanks
 * @param padded whether quoted cells have blanks before them
 * @param header the names, each with its entry in a row of units in brackets
 * @param skip how many lines come before the first row of data
 * @param kinds what each column mostly holds
 */
record Dialect(
        char separator, boolean padded, List<String> header, List<String> notes, int skip, List<CellKind> kinds) {
    private static final Pattern MEASURED = Spellings.pattern("measured");
    private static final Pattern GEOMETRY = Spellings.pattern("wkt");
    private static final Pattern COMMENT = Pattern.compile("(?s)\\s*(#|%|//|\\*(?!\\*)|!|`{3}).*");
    private static final Pattern MARKS = Pattern.compile("^\\s*[#%/*!]+ *");
    private static final Pattern RULE = Pattern.compile("[-=_+|:,;\\s]*");
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*)\"|([^\\s\"]+)");

    static Optional<Dialect> sniff(List<String> lines) {
        // Every row's name may begin as a comment does.
        return sniff(lines, false).or(() -> sniff(lines, true).filter(dialect -> isComment(lines.get(dialect.skip))));
    }

    private static Optional<Dialect> sniff(List<String> lines, boolean withComments) {
        List<String> body = lines.stream()
                .filter(line ->
                        (withComments || !isComment(line)) && line.chars().anyMatch(Character::isDigit))
                .toList();
        List<String> tail = body.subList(Math.max(body.size() / 2, body.size() - 40), body.size());
        for (char separator : "\t;|, ".toCharArray()) {
            List<List<String>> rows = tail.stream()
                    .filter(line -> separator == ' ' || line.indexOf(separator) >= 0)
                    .map(line -> split(line, separator))
                    .filter(cells -> cells.size() > 1)
                    .toList();
            if (2 * rows.size() >= tail.size()) {
                List<CellKind> kinds = kinds(rows);
                // Two columns, the second of them all gaps, are still a table; two words with a stray tab are not.
                if (kinds.stream().anyMatch(Dialect::isValue)) {
                    return locate(lines, separator, kinds);
                }
            }
        }
        return Optional.empty();
    }

    static boolean isComment(String line) {
        return !line.isEmpty()
                && !Character.isLetterOrDigit(line.charAt(0))
                && COMMENT.matcher(line).matches()
                && !CellKind.isMissing(line.split("[,;\t]", 2)[0].trim());
    }

    /** The parser that allows blanks around quotes is the slower one. */
    static CsvReader.CsvReaderBuilder parser(char separator, boolean padded) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(2 * TextInput.LONGEST_LINE);
    }

    private static boolean isPadded(String line, char separator) {
        return line.contains(separator + " \"") || line.startsWith(" \"");
    }

    /** The cells of one line. Between blanks, a date and its time of day make one cell. */
    static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        if (separator != ' ' && line.indexOf('"') < 0) {
            for (int from = 0, to = 0; to < line.length(); from = to + 1) {
                to = line.indexOf(separator, from);
                to = to < 0 ? line.length() : to;
                cells.add(line.substring(from, to).trim());
            }
            return cells;
        } else if (separator != ' ') {
            try {
                parser(separator, isPadded(line, separator))
                        .ofCsvRecord(line)
                        .forEach(row -> cells.addAll(row.getFields()));
                return cells.stream().map(String::trim).toList();
            } catch (CsvParseException e) {
                // Thousands of cells, or quotes in prose.
                return List.of(line);
            }
        }
        for (Matcher token = TOKEN.matcher(line); token.find(); ) {
            String cell =
                    Objects.requireNonNullElse(token.group(1), token.group()).trim();
            int last = cells.size() - 1;
            String start = last < 0 ? "" : cells.get(last);
            // The mark of a comment stays with the first cell.
            String bare = last == 0 && isComment(start) ? MARKS.matcher(start).replaceFirst("") : start;
            if (last >= 0 && ((last == 0 && bare.isEmpty() && !start.isEmpty()) || Timestamps.continues(bare, cell))) {
                cells.set(last, cells.get(last) + " " + cell);
            } else {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static List<CellKind> kinds(List<List<String>> rows) {
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        return IntStream.range(0, width)
                .mapToObj(column -> CellKind.ofMost(
                        rows.stream().map(row -> cell(row, column)).toList()))
                .toList();
    }

    private static Optional<Dialect> locate(List<String> lines, char separator, List<CellKind> kinds) {
        List<Integer> above = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            String text = lines.get(line);
            if (isRule(text) || text.matches("(?i)\"?sep=.\"?\\s*|`{3}.*")) {
                continue;
            }
            List<String> cells = split(text, separator);
            if (!isComment(text) && isData(cells, kinds)) {
                return Optional.of(withHeader(lines, above, line, separator, kinds));
            } else if (!above.isEmpty() && alike(cells, kinds, 1) > 0) {
                // Only the header can tell a row with an odd name from a remark.
                Dialect headed = withHeader(lines, above, line, separator, kinds);
                if (names(headed.header, kinds)
                        && headed.header.stream().map(CellKind::of).noneMatch(Dialect::isValue)
                        && headed.isNamedRow(cells)) {
                    return Optional.of(headed);
                }
            }
            above.add(line);
        }
        return Optional.empty();
    }

    /** A line of marks, or one that underlines most names and goes on with the others. */
    private static boolean isRule(String line) {
        return RULE.matcher(line).matches()
                || (line.contains("---")
                        && line.matches("[-\\p{L}\\s]*")
                        && line.chars().filter(c -> c == '-').count()
                                > line.chars().filter(Character::isLetter).count());
    }

    /**
     * How many more of the values from a column on are like their columns than unlike. It is none if a date is lacking,
     * unless the row has a name such as "#2".
     */
    private static int alike(List<String> cells, List<CellKind> kinds, int from) {
        int balance = 0;
        for (int column = from; column < kinds.size(); column++) {
            CellKind found = isValue(kinds.get(column)) ? CellKind.of(cell(cells, column)) : CellKind.MISSING;
            boolean excused = found == CellKind.MISSING && from > 0 && isComment(cells.get(0));
            if (kinds.get(column) == CellKind.DATE && found != CellKind.DATE && !excused) {
                return 0;
            }
            balance += found == CellKind.MISSING ? 0 : found == kinds.get(column) ? 1 : -1;
        }
        return balance;
    }

    /** Whether a column may hold any name, be its other cells words or numbers. */
    private boolean holdsNames(int column) {
        String key = Heading.of(cell(header, column)).key();
        return !isValue(kinds.get(column))
                || (kinds.get(column) == CellKind.NUMBER
                        && !key.isEmpty()
                        && !MEASURED.matcher(key).matches());
    }

    /** Whether the cells are a row, whatever its names look like: "#2" is no comment, nor "pier" a fault among numbers. */
    boolean isNamedRow(List<String> cells) {
        return looksLikeRow(cells)
                && (!isComment(cells.get(0))
                        || (holdsNames(0)
                                && 2L * alike(cells, kinds, 1)
                                        >= kinds.stream()
                                                .skip(1)
                                                .filter(Dialect::isValue)
                                                .count()))
                && IntStream.range(0, Math.min(cells.size(), kinds.size()))
                        .allMatch(column -> CellKind.of(cells.get(column)) != CellKind.WORD || holdsNames(column));
    }

    /** Whether the cells would be a row, but for what the first begins with or is called. */
    boolean looksLikeRow(List<String> cells) {
        // Only remarks may be missing at a row's end, and only empty cells follow it.
        if (cells.isEmpty()
                || cells.get(0).endsWith(":")
                || kinds.stream().skip(cells.size()).anyMatch(Dialect::isValue)
                || cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            return false;
        }
        List<String> bare = new ArrayList<>(cells);
        bare.set(0, MARKS.matcher(cells.get(0)).replaceFirst(""));
        boolean named = holdsNames(0);
        return (named || CellKind.of(bare.get(0)) == kinds.get(0))
                && (named ? alike(cells, kinds, 1) : alike(bare, kinds, 0)) > 0;
    }

    private static boolean isData(List<String> cells, List<CellKind> kinds) {
        int alike = 0;
        boolean words = false;
        for (int column = 0; column < kinds.size(); column++) {
            CellKind expected = kinds.get(column);
            CellKind found = isValue(expected) ? CellKind.of(cell(cells, column)) : CellKind.MISSING;
            if (expected == CellKind.DATE) {
                return found == CellKind.DATE;
            }
            alike += found == expected ? 1 : 0;
            words |= found == CellKind.WORD;
        }
        return alike > kinds.stream().filter(kind -> kind == CellKind.MISSING).count()
                && !words
                && 2 * cells.size() > kinds.size();
    }

    private static Dialect withHeader(
            List<String> lines, List<Integer> above, int first, char separator, List<CellKind> kinds) {
        IntFunction<List<String>> row =
                up -> up > above.size() ? List.of() : names(lines.get(above.get(above.size() - up)), separator, kinds);
        int up = 1;
        while (up < above.size()
                && isComment(lines.get(above.get(above.size() - up)))
                && !names(row.apply(up), kinds)) {
            up++;
        }
        List<List<String>> details = new ArrayList<>();
        int skip = first;
        while (details.size() < HeaderRows.MOST_DETAILS && names(row.apply(up + 1), kinds)) {
            List<String> nearest = row.apply(up);
            if (HeaderRows.givesFormats(nearest)) {
                details.add(List.of());
            } else if (HeaderRows.describes(nearest, row.apply(up + 1))) {
                details.add(0, nearest);
            } else {
                if (details.isEmpty() && hasNumber(nearest) && !hasNumber(row.apply(up + 1))) {
                    // A first row with a mistake in it, which must be reported rather than taken for the header.
                    skip = above.get(above.size() - up++);
                }
                break;
            }
            up++;
        }
        List<String> names = names(row.apply(up), kinds) ? row.apply(up) : List.of();
        if (!names.isEmpty() && HeaderRows.givesLengths(row.apply(up + 1))) {
            details.add(row.apply(++up));
        }
        List<String> header = new ArrayList<>();
        for (int column = 0; column < (names.isEmpty() ? kinds.size() : names.size()); column++) {
            StringBuilder name = new StringBuilder(cell(names, column));
            for (List<String> detail : details) {
                name.append(cell(detail, column).isEmpty() ? "" : " (" + cell(detail, column) + ")");
            }
            header.add(name.toString().strip());
        }
        int noted = names.isEmpty() ? above.size() : above.size() - up;
        boolean padded = lines.stream().skip(skip).anyMatch(line -> isPadded(line, separator));
        return new Dialect(
                separator,
                padded,
                header,
                above.subList(0, noted).stream().map(lines::get).toList(),
                skip,
                kinds);
    }

    /** Those of a file's last lines that stand below its rows, such as a source or "End of data". */
    List<String> footer(List<String> last) {
        int start = last.size();
        while (start > 0 && isRemark(last.get(start - 1))) {
            start--;
        }
        return last.subList(start, last.size()).stream()
                .filter(line -> !RULE.matcher(line).matches())
                .toList();
    }

    private boolean isRemark(String line) {
        List<String> cells = split(line, separator);
        if (isComment(line) || RULE.matcher(line).matches()) {
            return !looksLikeRow(cells);
        }
        // Rows that begin with a name cannot be told from prose.
        return isValue(kinds.get(0))
                && !cells.isEmpty()
                && !cells.get(0).isEmpty()
                && (Character.isLetter(cells.get(0).charAt(0))
                        || "([©".indexOf(cells.get(0).charAt(0)) >= 0)
                && CellKind.of(cell(cells, 0)) == CellKind.WORD
                && (cells.size() != header.size()
                        || !hasNumber(cells)
                        || cells.get(0).endsWith(":"));
    }

    /** A line as a header, which may stand in a comment. Between blanks, names of several words are put together. */
    private static List<String> names(String line, char separator, List<CellKind> kinds) {
        String text = isComment(line) ? MARKS.matcher(line).replaceFirst("") : line;
        if (separator != ' ') {
            return separator == '\t' ? aligned(split(text, separator), kinds) : split(text, separator);
        }
        String closed = text.replace('\u00A0', ' ').replaceAll("(?<!\\s)\\s++(?=[(\\[])", "");
        List<String> words = split(closed, ' ');
        String joined = closed.replaceFirst("(?i)(date\\S{0,40})\\s++(time)", "$1_$2");
        // Row names, and a logger's times, often have no heading above them.
        List<String> unnamed = (kinds.get(0) == CellKind.WORD || kinds.get(0) == CellKind.DATE) && text.startsWith(" ")
                ? Stream.concat(Stream.of(""), words.stream()).toList()
                : List.of();
        return Stream.of(words, split(joined, ' '), List.of(text.trim().split("\\s{2,}")), unnamed)
                .filter(names -> names.size() == kinds.size())
                .findFirst()
                .orElse(List.of());
    }

    /** Tabs that were doubled to line up on a screen, as in NOAA's tide tables, put names above empty columns. */
    private static List<String> aligned(List<String> names, List<CellKind> kinds) {
        Iterator<String> filled = names.stream().filter(name -> !name.isEmpty()).iterator();
        boolean astray = IntStream.range(1, kinds.size())
                .anyMatch(column -> kinds.get(column) != CellKind.MISSING
                        && cell(names, column).isEmpty());
        if (!astray
                || names.stream().filter(name -> !name.isEmpty()).count()
                        != kinds.stream()
                                .filter(kind -> kind != CellKind.MISSING)
                                .count()) {
            return names;
        }
        List<String> moved = new ArrayList<>();
        kinds.forEach(kind -> moved.add(kind == CellKind.MISSING ? "" : filled.next()));
        return moved;
    }

    /** Whether these cells name at least two columns, and half of those that hold values. */
    private static boolean names(List<String> cells, List<CellKind> kinds) {
        long named = IntStream.range(0, kinds.size())
                .filter(column ->
                        isValue(kinds.get(column)) && !cell(cells, column).isEmpty())
                .count();
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        boolean indexed = cells.size() == 2 && cells.get(0).isEmpty() && filled == 1;
        return (filled >= 2 || indexed)
                && 2 * named >= kinds.stream().filter(Dialect::isValue).count();
    }

    private static boolean hasNumber(List<String> cells) {
        return cells.stream().anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER);
    }

    private static boolean isValue(CellKind kind) {
        return kind != CellKind.MISSING && kind != CellKind.WORD;
    }

    /** A geometry counts as a number, as it may be the only value in a list of places. */
    private static String cell(List<String> row, int column) {
        String cell = column < row.size() ? row.get(column) : "";
        return GEOMETRY.matcher(cell).matches() ? "0" : cell;
    }
}
