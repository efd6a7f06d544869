package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.observation.HeightBatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableHeightsTest {
    @TempDir
    Path folder;

    /** In the tests' tables, a backslash ends a line. */
    private Read read(String text, String... inputs) throws IOException {
        return Read.text(folder, text, inputs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            time,height\\2024-03-13T00:00Z,1.5\\2024-03-13T01:00Z,-0.25 ~
            2024-03-13 00:00,1.5\\2024-03-13 01:00,-0.25 ~
            Datum;Uhrzeit;Wasserstand [cm]\\13.03.2024;00:00;150,0\\13.03.2024;01:00;-25,0 ~
            sep=;\\Zeit (MEZ);Pegel (mm);\\13.03.2024 01:00;1500;\\;;\\13.03.2024 02:00;-250;\\;; ~
            Harbour report,\\,\\Units: cm\\Time zone: UTC-5\\Date Time,Level\\Mar 12 2024 7:00 PM,150\\Mar 12 2024 8:00 PM,-25\\Total,125 ~
            time,sea_level\\UTC,centimeters\\2024-03-13T00:00:00Z,150\\2024-03-13T01:00:00Z,-25 ~
            Gauge,Gauge\\time,level (m)\\"2024-03-13 00:00", "1,5"\\"2024-03-13 01:00", "-0,25" ~
            `# time, level (m)\\2024-03-13 00:00, 1.5\\# a remark\\2024-03-13 01:00, -0.25` ~
            Date Time Level (m)\\2024-03-13 00:00   1.5\\2024-03-13 01:00  -0.25 ~
            | time | level |\\|---|---|\\| 2024-03-13 00:00 | 1.5 |\\| 2024-03-13 01:00 | -0.25 | ~
            year,month,day,hour,height_mm\\2024,3,13,0,1500\\2024,3,13,1,-250 ~
            YYYY MM DD hh mm WL\\2024 03 13 00 00 1.5\\2024 03 13 01 00 -0.25 ~
            2024,3,13,0,1500\\2024,3,13,1,-250 ~ units=mm
            date,time,level\\20240313,0,1.5\\20240313,100,-0.25 ~
            date,hour,level\\2024-03-12,24,1.5\\2024-03-13,1,-0.25 ~
            ,time,predicted,observed\\0,2024-03-13 00:00,1.4,1.5\\1,2024-03-13 01:00,-0.2,-0.25 ~
            time_local,time_utc,level\\2024-03-13 09:00,2024-03-13 00:00,1.5\\2024-03-13 10:00,2024-03-13 01:00,-0.25 ~
            hours since 2024-03-13,level\\0,1.5\\1,-0.25 ~
            unix_time,level\\1710288000000,1.5\\1710291600000,-0.25 ~
            t,level\\45364,1.5\\45364.0416666667,-0.25 ~ timeUnits=excel
            time,level\\2024-03-13 01:00,1.5\\2024-03-13 02:00,-0.25 ~ timeZone=Europe/Paris
            time,level\\2024-03-13 00:00,150 cm\\2024-03-13 01:00,-25 cm ~
            time,value,unit\\2024-03-13 00:00,150,cm\\2024-03-13 01:00,-25,cm ~
            time,"Level\\(cm)",note\\2024-03-13 00:00,150,"calm,\\clear"\\2024-03-13 01:00,-25,5" swell ~
            time,level\\2024-03-13 00:00,1.5\\time,level\\2024-03-13 01:00,-0.25 ~
            time,8410140,8418150\\2024-03-13 00:00,9,1.5\\2024-03-13 01:00,9,-0.25 ~ heightColumn=8418150
            2024-03-13 00:00,9,1.5\\2024-03-13 01:00,9,-0.25 ~ heightColumn=3
            time,level,qc\\2024-03-13 00:00,1.5,1\\2024-03-13 00:30,7,4\\2024-03-13 01:00,-0.25,2 ~ keep=qc=1,2
            time,level,quality\\2024-03-13 00:00,1.5,good\\2024-03-13 00:30,7,Bad\\2024-03-13 01:00,-0.25, ~
            time,level (mm)\\2024-03-13 00:00,"1,500"\\2024-03-13 01:00,-250 ~ decimalMark=point
            time,level\\2024-03-13 00:00,1.5\\2024-03-13 00:30,-8.888\\2024-03-13 01:00,-0.25 ~ missingValue=-8.888
            [{"time": "2024-03-13T00:00Z", "level": 1.5},\\{"level": -0.25, "time": "2024-03-13T01:00Z"}] ~
            """)
    void everyWayOfSavingOneSeriesReadsAlike(String text, String input) throws IOException {
        Read read = input == null ? read(text) : read(text, input);
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z", "2024-03-13T01:00:00Z");
        assertThat(read.metres()).containsExactly(new double[] {1.5, -0.25}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            time,level\\0,1.5\\1,1.6 ~ : the times in 'time' are numbers, such as 0, with no epoch. Give timeUnits
            time,level\\01/02/2024 00:00,1.5\\01/02/2024 01:00,1.6 ~ , line 2: the order of day, month and year in '01/02/2024 00:00' cannot be told
            time,level\\2024-03-13 00:00,1.5\\2024-03-13 01:00,high ~ , line 3: 'high' is not a number
            time,level\\today,1.5\\2024-03-13 01:00,1.6\\2024-03-13 02:00,1.7 ~ , line 2: 'today' is not a date and time
            time,level\\2024-03-13 00:00,1,5\\2024-03-13 01:00,1,6 ~ , line 2: it has 3 cells, where the table has 2 columns. Decimal commas
            time;level (mm)\\2024-03-13 00:00;1.500\\2024-03-13 01:00;1.600 ~ , line 2: in '1.500' the '.' may mark decimals or thousands
            time,level,note\\2024-03-13 00:00,1.5,"calm\\2024-03-13 01:00,1.6,\\2024-03-13 02:00,1.7, ~ , line 2: a quote is never closed
            time,north,south\\2024-03-13 00:00,1.5,1.6 ~ : any of 'north', 'south' could be the height. Name one as heightColumn
            start,end,level\\2024-03-13 00:00,2024-03-13 01:00,1.5 ~ : 'start', 'end' all hold dates
            Time (LST/LDT),level\\2024-03-13 00:00,1.5 ~ , line 2: its times are in 'LST/LDT'
            time,level (m3/s)\\2024-03-13 00:00,10.5 ~ : none of 'time', 'level (m3/s)' holds a water level
            time,level\\2024-03-13 00:00,150\\2024-03-13 01:00,90\\2024-03-13 02:00,20\\2024-03-13 03:00,-60 ~ : 'level' states no unit, and varies too much
            time,lat,lon,ssh\\2024-03-13 00:00,120,30,1.5 ~ , line 2: 'lat' is 120, which is outside -90 to 90
            time,lat,ssh\\2024-03-13 00:00,20,1.5 ~ : it has 'lat' but no longitude
            time,level ~ : no rows of dates and numbers
            <html>404</html> ~ : this is a web page without a table
            """)
    void anAmbiguousOrFaultyTableIsRefusedWithItsCause(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("gauge.csv" + message);
    }

    @Test
    void everySpellingOfNoValueIsSkippedAndCounted() throws IOException {
        String rows = Stream.of("0", "NaN", "", "NA", "-", "-9999", "-32767", "-99.9999", "#N/A", "9.97e36", "0")
                .map(cell -> "\\2024-03-13 00:00," + cell)
                .collect(Collectors.joining());
        Read read = read("time,level (m)" + rows);
        assertThat(read.metres()).containsExactly(0, 0);
        assertThat(read.summary().dropped()).isEqualTo(Map.of("missing height", 9L));
    }

    @ParameterizedTest
    @CsvSource({"m,1.25,1.25", "cm,125,1.25", "mm,-999,-0.999", "ft,10,3.048", "feet,-2.5,-0.762", "in,10,0.254"})
    void heightsComeInMetresWhateverTheHeaderStates(String unit, String cell, double metres) throws IOException {
        assertThat(read("time,height (" + unit + ")\\2024-03-13 00:00," + cell).metres())
                .containsExactly(new double[] {metres}, within(1e-12));
    }

    @Test
    void whatAFileStatesIsNotOverruledAndWhatIsAssumedIsSaid() throws IOException {
        Read stated = read("time (UTC+1),level (cm)\\2024-03-13 01:00,150", "timeZone=UTC+9", "units=ft");
        assertThat(stated.times()).containsExactly("2024-03-13T00:00:00Z");
        assertThat(stated.metres()).containsExactly(1.5);
        assertThat(stated.warnings())
                .contains("Times were at UTC+1", "timeZone was not applied", "units was not applied");
        assertThat(read("time,level,flag\\2024-03-13 01:00,1.5,3").warnings())
                .contains("taken for UTC", "taken for metres", "The codes in 'flag' are not known");
    }

    @Test
    void ninesAreARealHeightAboveTheEllipsoidSouthOfIndia() throws IOException {
        assertThat(read("time,lon,lat,ssh\\2024-03-13 00:00,78,2,-99.99\\2024-03-13 00:00,78,2,-999")
                        .metres())
                .containsExactly(-99.99);
    }

    @Test
    void aStationTypedInSeveralWaysIsOneGroup() throws IOException {
        String rows = Stream.of("Le Conquét", "LE\u00A0CONQUÉT.", "Ｌe Conque\u0301t", "Brest")
                .map(name -> "\\" + name + ",2024-03-13 00:00,1.5")
                .collect(Collectors.joining());
        assertThat(read("station,time,level" + rows).batches())
                .extracting(HeightBatch::group)
                .containsExactly("Le Conquét", "Brest");
    }

    @Test
    void oneDayPastTheTwelfthAnywhereSettlesTheOrder() throws IOException {
        Read read = read("time,level" + "\\01/02/2024 00:00,1.5".repeat(500) + "\\01/13/2024 00:00,1.5");
        assertThat(read.times()).startsWith("2024-01-02T00:00:00Z");
    }

    @Test
    void aFileCutInsideItsLastNumberIsRefused() throws IOException {
        Path file = Files.writeString(
                folder.resolve("cut.csv"),
                "time,level\n" + "2024-03-13 00:00,12.345\n".repeat(50) + "2024-03-13 01:00,1");
        assertThatThrownBy(() -> Read.heights(file))
                .hasMessageStartingWith("cut.csv, line 52: the file seems cut short");
    }

    @Test
    void aSpreadsheetsShortLastNumberIsNotTakenForACut() throws IOException {
        String rows =
                "time,level\n2024-03-13 00:00,1.2\n" + "2024-03-13 00:00,1.234\n".repeat(50) + "2024-03-13 01:00,1.5";
        assertThat(Read.heights(Files.writeString(folder.resolve("sheet.csv"), rows))
                        .metres())
                .endsWith(1.5);
    }

    @Test
    void anEndlessRowIsRefused() {
        assertThatThrownBy(
                        () -> read("time,level" + "\\2024-03-13 00:00,1.5".repeat(300) + "\\" + "9".repeat(3_000_000)))
                .hasMessageContaining("a row is far too long");
    }

    @Test
    void aLongTableComesInBoundedBatchesWithPlacesPassesAndErrors() throws IOException {
        Read read = read(
                "time,lon,lat,ssh,track,sigma_cm" + "\\1993-01-01T00:00:00.500Z,359.5,0,-105.25,43,3".repeat(40_000));
        assertThat(read.batches()).extracting(HeightBatch::size).containsExactly(16_384, 16_384, 7232);
        assertThat(read.column(HeightBatch::lon)).containsOnly(-0.5);
        assertThat(read.column(HeightBatch::lat)).containsOnly(0);
        assertThat(read.column(HeightBatch::sigma)).containsOnly(0.03);
        assertThat(read.first().pass()).containsOnly(43);
        assertThat(read.conventions())
                .isEqualTo(new Conventions(Reference.ELLIPSOID, Ellipsoid.UNKNOWN, TideSystem.MEAN, TideKind.UNKNOWN));
    }

    @Test
    void strayFilesAreSkippedAndSaidButADamagedOneIsRefused() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("a.csv"), "time,level (m)\n2024-03-13T00:00Z,1.5\n");
        Files.writeString(data.resolve("SOURCES.md"), "| a | 1 |\n");
        Files.writeString(
                data.resolve("notes.txt"), "Downloaded on 2024-03-20 from the harbour master, who kept 2 gauges.\n");
        assertThat(Read.heights(data).warnings()).isEqualTo("Skipped, as holding no heights: SOURCES.md, notes.txt.");
        Files.write(data.resolve("b.nc"), new byte[0]);
        assertThatThrownBy(() -> Read.heights(data)).hasMessage("data/b.nc: the file is empty.");
    }
}
