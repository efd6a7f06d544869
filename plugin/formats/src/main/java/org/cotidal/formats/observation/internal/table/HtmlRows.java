package org.cotidal.formats.observation.internal.table;

import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.input.ProxyReader;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.TextInput;
import org.cotidal.formats.observation.ReadOptions;
import org.cotidal.formats.table.DelimitedTable;
import org.cotidal.formats.table.Table;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/**
 * The table in a web page, such as the IOC Sea Level Station Monitoring Facility serves and many sites save as ".xls".
 * Rows stream out as tab-separated lines, and headings and paragraphs as comments. Nothing in the page is fetched or run.
 */
public final class HtmlRows extends Reader {
    /** Characters that may pass without a row, all of which the parser keeps as a tree. */
    private static final int LONGEST_STRETCH = 1 << 20;

    private final InputFile file;
    private final TextInput text;
    private final StreamParser parser;
    private final Iterator<Element> elements;
    private String line = "";
    private int position;
    private long stretch;
    private long keptElements;

    private HtmlRows(InputFile file, @Nullable Charset encoding) {
        this.file = file;
        text = TextInput.open(file, encoding);
        parser = new StreamParser(Parser.htmlParser())
                .parse(
                        new ProxyReader(text.rest()) {
                            @Override
                            protected void afterRead(int count) {
                                stretch += count;
                                if (stretch > LONGEST_STRETCH) {
                                    throw file.error(
                                            "the page holds too much besides its table. Copy the table into a CSV file.");
                                }
                            }
                        },
                        "");
        elements = parser.iterator();
    }

    public static boolean recognizes(String start) {
        return start.stripLeading().startsWith("<")
                && Pattern.compile("(?i)<(table|html|!doctype html)[\\s>]")
                        .matcher(start)
                        .find();
    }

    /** Empty for a page without rows of dates and numbers. */
    public static Optional<Table> find(InputFile file, ReadOptions options) {
        return DelimitedTable.find(file, () -> TextInput.of(file, new HtmlRows(file, options.encoding())), List::of);
    }

    @Override
    public int read(char[] into, int offset, int length) {
        while (position == line.length()) {
            if (!elements.hasNext()) {
                return -1;
            }
            line = line(elements.next());
            position = 0;
        }
        int count = Math.min(length, line.length() - position);
        line.getChars(position, position + count, into, offset);
        position += count;
        return count;
    }

    /** The line of an element that has just ended; most give none. */
    private String line(Element element) {
        if (element.nameIs("tr")) {
            String row = element.children().stream()
                    .map(cell -> cell.text().replace('\t', ' ').replace('"', '\''))
                    .collect(Collectors.joining("\t"));
            // With the row go the blanks before it.
            while (element.previousSibling() != null) {
                Objects.requireNonNull(element.previousSibling()).remove();
            }
            element.remove();
            stretch = 0;
            return row.replace('\n', ' ') + "\n";
        } else if (element.closest("tr") != null) {
            return "";
        } else if (++keptElements > LONGEST_STRETCH / 10) {
            throw file.error("the page holds too much besides its table. Copy the table into a CSV file.");
        }
        String remark = element.normalName().matches("h\\d|p|caption|title|li")
                ? element.text().replace('\n', ' ')
                : "";
        return remark.isEmpty() ? "" : "# " + remark + "\n";
    }

    @Override
    public void close() {
        parser.close();
        text.close();
    }
}
