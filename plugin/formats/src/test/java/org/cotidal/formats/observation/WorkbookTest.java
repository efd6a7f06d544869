package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.formats.input.ExcelFiles.workbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cotidal.engine.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    /** 13 March 2024 is day 45364. */
    private static final String RECORD =
            "Harbour\\\\Time (UTC),Level (mm)\\D45364,1500.125\\D45364.041666655,-250,,a remark";

    @TempDir
    Path folder;

    private Path write(String... sheets) throws IOException {
        return Files.write(folder.resolve("book.xlsx"), workbook("", sheets));
    }

    @Test
    void datesAreReadByValueAndNumbersWithoutDoubt() throws IOException {
        Read read = Read.heights(write(RECORD));
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z", "2024-03-13T01:00:00Z");
        assertThat(read.metres()).containsExactly(new double[] {1.500125, -0.25}, within(1e-12));
    }

    @Test
    void aMacsDatesClocksSharedTextsAndFormulasAreRead() throws IOException {
        byte[] book = workbook(
                "<workbookPr date1904='1'/>",
                "Date,Time,<c t='s'><v>0</v></c>\\D43902,T0.25,<c><f>1+149</f><v>150</v></c>");
        Read read = Read.heights(Files.write(folder.resolve("mac.xlsx"), book));
        assertThat(read.times()).containsExactly("2024-03-13T06:00:00Z");
        assertThat(read.metres()).containsExactly(1.5);
    }

    @Test
    void aSheetOfRemarksSpeaksForTheOthersAndASummaryIsSkipped() throws IOException {
        Read read = Read.heights(
                write("Time zone,UTC+1\\Units,cm", "time,level\\D45364.5,150\\D45364.75,100", "n,max\\2,150"));
        assertThat(read.times()).startsWith("2024-03-13T11:00:00Z");
        assertThat(read.metres()).containsExactly(1.5, 1);
        assertThat(read.warnings()).contains("Skipped, as holding no heights: S3.");
    }

    @Test
    void allSheetsAreReadUnlessOneIsNamed() throws IOException {
        Path book = write(RECORD, "time,level (m)\\D45365,2");
        assertThat(Read.heights(book).metres()).hasSize(3);
        assertThat(Read.heights(book).warnings()).contains("S1, S2", "as sheet");
        assertThat(Read.heights(book, "sheet=s2").metres()).containsExactly(2);
        assertThatThrownBy(() -> Read.heights(book, "sheet=Data")).hasMessageContaining("only in S1, S2");
    }

    @Test
    void aFaultIsNamedByItsSheetAndRow() {
        assertThatThrownBy(() -> Read.heights(write(RECORD + "\\D45365,high")))
                .hasMessageStartingWith("book.xlsx/S1, line 6: 'high' is not a number");
        assertThatThrownBy(() -> Read.heights(write("time,a,b\\D45364,1,2"))).hasMessageContaining("heightColumn");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            <c t='s'><v>2000000000</v></c> ~ a text that is not there
            <c r='ZZZZZZ9'><v>1</v></c> ~ far too long
            <c><v>1</c> ~ damaged
            """)
    void aCellCannotClaimTheHeap(String cell, String cause) {
        assertThatThrownBy(() -> Read.heights(write(RECORD + "\\" + cell))).hasMessageContaining(cause);
    }

    @Test
    void theLimitOnUnpackingHolds() throws IOException {
        Path book = write(RECORD + "\\D45365,1".repeat(1000));
        System.setProperty(Limit.UNPACKED_BYTES.setting(), "20000");
        try {
            assertThatThrownBy(() -> Read.heights(book)).hasMessageContaining(Limit.UNPACKED_BYTES.setting());
        } finally {
            System.clearProperty(Limit.UNPACKED_BYTES.setting());
        }
    }
}
