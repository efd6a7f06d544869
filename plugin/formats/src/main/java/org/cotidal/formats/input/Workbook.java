package org.cotidal.formats.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Limit;
import org.cotidal.formats.input.internal.XmlInput;
import org.dhatim.fastexcel.reader.Cell;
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

    private final InputFile file;
    private final LongConsumer unpacked;
    private long sharedTexts;
    private long lastShared = -1;
    private double heap;

    /** {@code unpacked} is told of all bytes that come out of the file, and may refuse. */
    Workbook(InputFile file, LongConsumer unpacked) {
        this.file = file;
        this.unpacked = unpacked;
    }

    void read(SheetTexts sheets) throws IOException {
        try {
            inspect();
            try (ReadableWorkbook book = new ReadableWorkbook(file.path().toFile(), new ReadingOptions(true, true))) {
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

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getValue() == null) {
            return "";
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
                String address = xml.attribute("r");
                if (address.chars().filter(Character::isLetter).count() > 3
                        || (inSheet && xml.consumed() - rowStart > LONGEST_ROW)) {
                    throw file.error("a row of the workbook is far too long.");
                }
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
