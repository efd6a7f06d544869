package org.cotidal.formats.observation.internal.constants;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.observation.internal.Contents;
import org.cotidal.formats.observation.internal.Notes;
import org.cotidal.formats.observation.internal.Sheet;
import org.cotidal.formats.table.DelimitedTable;

/**
 * Harmonic constants in several tables of one file, each under its own header: TASK's printed analysis, with related and
 * major waves, or a report with a table for each station. The lines above a table also hold for those below it, until
 * another station is named.
 */
public final class ConstantSections {
    private static final Pattern TASK = Pattern.compile("SAMPLE INTERVAL \\(HOURS\\)|T\\.I\\.R\\.A\\.");
    private static final Pattern SEPARATOR = Pattern.compile("[\t;|,]");
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern NUMBER = Pattern.compile("(?<![^\\s;|,\"])-?[.,]?\\d[\\d.]*(?![^\\s;|,\"])");

    private final InputFile file;
    private final ReadOptions options;
    private final List<String> lines = new ArrayList<>();

    /** The lines of a table, by their indices: from its header, up to {@code end}. */
    private record Span(int header, int end) {}

    private ConstantSections(InputFile file, ReadOptions options) {
        this.file = file;
        this.options = options;
    }

    /** Empty for any other file, such as one with a single table. {@code start} is how it begins. */
    public static Optional<Contents> read(InputFile file, String start, ReadOptions options) {
        boolean task = TASK.matcher(start).find();
        if (!task && start.lines().noneMatch(ConstantSections::isHeader)) {
            return Optional.empty();
        }
        ConstantSections sections = new ConstantSections(file, options);
        if (sections.countHeaders() < (task ? 1 : 2)) {
            return Optional.empty();
        }
        Limit.checkMemory(6.0 * file.size(), file.name());
        sections.forEachLine(sections.lines::add);
        List<Span> spans = sections.spans();
        return spans.size() < (task ? 1 : 2) ? Optional.empty() : Optional.of(sections.read(spans));
    }

    private void forEachLine(Consumer<String> action) {
        try (TextInput text = TextInput.open(file, options.encoding())) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                action.accept(line);
            }
        }
    }

    private int countHeaders() {
        int[] count = {0};
        forEachLine(line -> count[0] += isHeader(line) ? 1 : 0);
        return count[0];
    }

    private static List<String> cells(String line) {
        return List.of((SEPARATOR.matcher(line).find() ? SEPARATOR : BLANKS).split(line.strip(), -1));
    }

    private static boolean isHeader(String line) {
        return !line.isBlank() && !NUMBER.matcher(line).find() && ConstantTable.areHeadings(cells(line));
    }

    /** A sentence about amplitudes and phases may pass for a header, until it is seen to head no constants. */
    private List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        int[] headers = IntStream.range(0, lines.size())
                .filter(i -> isHeader(lines.get(i)))
                .toArray();
        for (int i = 0; i < headers.length; i++) {
            int limit = i + 1 < headers.length ? headers[i + 1] : lines.size();
            Span span = span(headers[i], limit);
            if (table(span, List.of())
                    .filter(sheet -> new ConstantTable(sheet, options).holdsConstants())
                    .isPresent()) {
                spans.add(span);
            } else if (!spans.isEmpty()) {
                spans.set(spans.size() - 1, span(spans.get(spans.size() - 1).header, limit));
            }
        }
        return spans;
    }

    /** Up to the last row before {@code limit}. */
    private Span span(int header, int limit) {
        int width = cells(lines.get(header)).size();
        int end = limit;
        for (; end > header + 1; end--) {
            String line = lines.get(end - 1);
            long numbers = NUMBER.matcher(line).results().count();
            boolean labelled = line.matches("#\\s.*|.*(=|:(?!\\d)).*");
            if (!labelled && numbers >= (cells(line).size() == width ? 1 : 2)) {
                break;
            }
        }
        return new Span(header, end);
    }

    private Optional<Sheet> table(Span span, List<String> notes) {
        String text = String.join("\n", lines.subList(span.header, span.end)) + "\n";
        return DelimitedTable.find(file, () -> TextInput.of(file, new StringReader(text), span.header), () -> notes)
                .map(table -> new Sheet(table, table.header(), options));
    }

    private Contents read(List<Span> spans) {
        StationBuilder builder = new StationBuilder();
        List<ConstantTable> tables = new ArrayList<>();
        List<String> footer = remarks(spans.get(spans.size() - 1).end, lines.size());
        List<String> above = List.of();
        int from = 0;
        for (Span span : spans) {
            List<String> own = remarks(from, span.header);
            boolean another = !new Notes(own).station().isEmpty();
            above = Stream.concat(own.stream(), above.stream().filter(line -> !another || !isOfStation(line)))
                    .distinct()
                    .toList();
            List<String> notes = Stream.concat(above.stream(), footer.stream()).toList();
            tables.add(new ConstantTable(table(span, notes).orElseThrow(), options, builder));
            tables.get(tables.size() - 1).take();
            from = span.end;
        }
        return tables.get(0).build();
    }

    private static boolean isOfStation(String line) {
        Notes notes = new Notes(List.of(line));
        return !notes.station().isEmpty() || !Double.isNaN(notes.lon()) || !Double.isNaN(notes.lat());
    }

    private List<String> remarks(int from, int to) {
        return lines.subList(from, to).stream()
                .filter(line -> !line.isBlank())
                .map(line -> "# " + line.strip())
                .toList();
    }
}
