package org.cotidal.formats.input;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.Scanner;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.internal.XmlInput;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the visible sheets of an Excel workbook (.xlsx, .xlsm). A formula gives the value that was saved with it. */
final class Workbook {
    /** Characters of XML in one row, or one shared text. */
    private static final int LONGEST_ROW = 1 << 22;

    /** Bytes of heap for each of the XML that the library keeps: shared texts, styles and shared formulas. */
    private static final int HEAP_PER_BYTE = 4;

    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String STRICT_RELATIONSHIPS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final Pattern DATE_TYPE =
            Pattern.compile("^(<(?:\\w+:)?c\\s(?:[^>]*\\s)?t\\s*=\\s*[\"'])d(?=[\"'])");

    private final InputFile file;
    private final LongConsumer unpacked;
    private long sharedTexts;
    private long lastShared = -1;
    private double heap;
    private boolean strict;

    /** {@code unpacked} is told of all bytes that come out of the file, and may refuse. */
    Workbook(InputFile file, LongConsumer unpacked) {
        this.file = file;
        this.unpacked = unpacked;
    }

    void read(SheetTexts sheets) throws IOException {
        try {
            inspect();
            Path path = strict ? transitional(sheets.scratch()) : file.path();
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
                for (Sheet sheet : book.getSheets().toList()) {
                    if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                        sheets.begin(sheet.getName());
                        try (Stream<Row> rows = sheet.openStream()) {
                            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                                Row row = each.next();
                                sheets.row(
                                        row.getRowNum(),
                                        row.stream()
                                                .map(cell -> text(cell, book.isDate1904()))
                                                .toList());
                            }
                        }
                    }
                }
            }
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            // The library meets a damaged part with whatever exception comes to hand.
            throw new InputException(
                    file.name() + ": the workbook cannot be read. Save it again as .xlsx, or as CSV.", e);
        }
    }

    /**
     * A copy that the library can read. It knows neither the namespace of Strict Open XML nor cells of type d, which hold
     * ISO 8601 dates. These become cells of type e, for errors, whose text it hands on as it is.
     */
    private Path transitional(Path copy) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file.path()).get();
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(part.getName()));
                try (BufferedInputStream in = new BufferedInputStream(counted(zip.getInputStream(part)))) {
                    if (mayBeXml(in) && !part.getName().endsWith(".vml")) {
                        rewrite(new InputStreamReader(in, StandardCharsets.ISO_8859_1), out);
                    } else {
                        in.transferTo(out);
                    }
                }
            }
        }
        return copy;
    }

    /** Tag by tag, each with the text after it, whose length {@link #inspect} has bounded. */
    private static void rewrite(Reader xml, OutputStream out) throws IOException {
        Writer copy = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.ISO_8859_1));
        Scanner tags = new Scanner(xml).useDelimiter("(?=<)");
        while (tags.hasNext()) {
            copy.write(DATE_TYPE.matcher(tags.next()).replaceFirst("$1e").replace(STRICT_RELATIONSHIPS, RELATIONSHIPS));
        }
        if (tags.ioException() != null) {
            throw tags.ioException();
        }
        copy.flush();
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (cell.getType() == CellType.ERROR) {
            return SheetTexts.isoDate(cell.getText());
        }
        return cell.getValue() instanceof BigDecimal number
                ? SheetTexts.number(
                        number.doubleValue(),
                        Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                        Objects.toString(cell.getDataFormatString(), ""),
                        from1904)
                : cell.getText();
    }

    /**
     * Reads every part once, through the zip reader that the library uses, since the library trusts what it finds: sizes,
     * cell addresses and the numbers of shared texts all decide how much it allocates.
     */
    private void inspect() throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file.path()).get()) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                try (CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(part), new CRC32());
                        BufferedInputStream in = new BufferedInputStream(counted(checked))) {
                    if (mayBeXml(in)) {
                        inspect(part, in);
                    }
                    in.transferTo(OutputStream.nullOutputStream());
                    if (checked.getChecksum().getValue() != part.getCrc()) {
                        throw new ZipException("wrong checksum of " + part.getName());
                    }
                }
            }
        }
        if (lastShared >= sharedTexts) {
            throw new ZipException("a cell refers to a text that is not there");
        }
    }

    private void inspect(ZipArchiveEntry part, InputStream in) {
        try {
            inspect(XmlInput.of(file.name(), in));
        } catch (InputException e) {
            // Excel writes the shapes of comments as tag soup, which the library has no cause to open.
            if (!part.getName().endsWith(".vml") || !(e.getCause() instanceof XMLStreamException)) {
                throw e;
            }
        }
    }

    private InputStream counted(InputStream in) {
        return new ProxyInputStream(in) {
            @Override
            protected void afterRead(int count) {
                unpacked.accept(Math.max(0, count));
            }
        };
    }

    /** Any part may be named as a sheet, so only what no XML parser would begin is passed over. */
    private static boolean mayBeXml(BufferedInputStream in) throws IOException {
        in.mark(1 << 10);
        String head = new String(in.readNBytes(1 << 9), StandardCharsets.ISO_8859_1);
        in.reset();
        String start = head.replaceAll("[\0\\s\357\273\277\376\377]", "");
        return start.startsWith("<") || (start.isEmpty() && !head.isEmpty() && head.charAt(0) != 0);
    }

    private void inspect(XmlInput xml) {
        long rowStart = 0;
        boolean inSheet = false;
        boolean shared = false;
        long texts = 0;
        while (xml.nextElement()) {
            String name = xml.name();
            if (name.equals("row") || name.equals("si")) {
                rowStart = xml.consumed();
                inSheet |= name.equals("row");
                texts += name.equals("si") ? 1 : 0;
            } else if (name.equals("c")) {
                shared = xml.attribute("t").equals("s");
                strict |= xml.attribute("t").equals("d");
                String address = xml.attribute("r");
                if (address.chars().filter(Character::isLetter).count() > 3
                        || (inSheet && xml.consumed() - rowStart > LONGEST_ROW)) {
                    throw file.error("a row of the workbook is far too long.");
                }
            } else if (name.equals("Relationship")) {
                strict |= xml.attribute("Type").startsWith(STRICT_RELATIONSHIPS);
            } else if (name.equals("v") && shared) {
                String index = xml.text();
                lastShared = Math.max(lastShared, index.isEmpty() ? -1 : Long.parseLong(index));
            } else if (name.equals("f") && !xml.attribute("ref").isEmpty()) {
                heap += 200 + HEAP_PER_BYTE * xml.text().length();
            } else if (name.equals("t") && xml.consumed() - rowStart > LONGEST_ROW) {
                throw file.error("a text in the workbook is far too long.");
            }
        }
        sharedTexts = Math.max(sharedTexts, texts);
        heap += inSheet && texts == 0 ? 0 : HEAP_PER_BYTE * (double) xml.consumed();
        Limit.checkMemory(heap, file.name());
    }
}
