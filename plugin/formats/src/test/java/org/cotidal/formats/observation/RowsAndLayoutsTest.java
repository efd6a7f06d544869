package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.input.ExcelFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every row is read or named, however its time is laid out. */
class RowsAndLayoutsTest {
    private static final List<String> IDS =
            List.of("pier", "1001", "7", "#2", "\"#3\"", "# 4", "#N/A", "%5", "*6", "!x", "//y", "id", "A-1");

    @TempDir
    Path folder;

    private interface Check {
        void in(Path scratch) throws IOException;
    }

    /** jqwik gives no temporary folder. */
    private static void inScratch(Check check) throws IOException {
        Path scratch = Files.createTempDirectory("cotidal-test");
        try {
            check.in(scratch);
        } finally {
            Files.deleteIfExists(scratch.resolve("gauge.csv"));
            Files.delete(scratch);
        }
    }

    private static Path write(Path folder, String text) throws IOException {
        return Files.writeString(folder.resolve("gauge.csv"), text.replace("\\", "\n") + "\n");
    }

    private String warnings(String text) throws IOException {
        try (Observations in = Read.open(write(folder, text))) {
            return String.join(" ", in.summary().warnings());
        }
    }

    @Property(tries = 150, seed = "20")
    void aRowIsReadWhateverItsId(
            @ForAll @Size(min = 1, max = 8) List<@IntRange(max = 12) Integer> picks,
            @ForAll @IntRange(max = 2) int separator,
            @ForAll @IntRange(max = 2) int ending,
            @ForAll boolean timed)
            throws IOException {
        List<String> ids = picks.stream().map(IDS::get).toList();
        String text = ((timed ? "id,time,level" : "id,lon,lat,M2_amplitude,M2_phase")
                        + List.of("", ",", ",remark").get(ending)
                        + ids.stream()
                                .map(id -> "\\" + id + (timed ? ",2024-03-13 00:00,1.5" : ",3.5,54.5,1.5,100")
                                        + (ending == 1 ? "," : ""))
                                .collect(Collectors.joining()))
                .replace(',', ",;\t".charAt(separator));
        String noted = "# Made in 2024, for tests\\" + text + "\\# End of 1 table";
        inScratch(scratch -> {
            if (timed) {
                assertThat(Read.text(scratch, noted).metres()).hasSize(ids.size());
            } else {
                assertThat(Read.stations(write(scratch, noted)))
                        .extracting(Station::name)
                        .isEqualTo(ids.stream().map(id -> id.replace("\"", "")).toList());
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            time,level\\2024-03-13 00:00,1\\#2024-03-13 01:00,9\\2024-03-13 02:00,2 ~ line 3 looks like a row
            time,level\\2024-03-13 00:00,1\\2024-03-13 02:00,2\\# 2024-03-13 03:00,9\\# 2024-03-13 04:00,9 ~ 2 lines look like rows
            time,level\\#2024-03-12 23:00,9\\2024-03-13 00:00,1\\2024-03-13 02:00,2 ~ line 2 looks like a row
            time level\\2024-03-13 00:00 1\\#2024-03-13 01:00 9\\2024-03-13 02:00 2 ~ line 3 looks like a row
            year,month,day,hour,level\\2024,3,13,0,1\\#2024,3,13,1,9\\2024,3,13,2,2 ~ line 3 looks like a row
            """)
    void aTimeThatIsCommentedOutIsLeftOutAndSaid(String text, String warning) throws IOException {
        Read read = Read.text(folder, text);

        assertThat(read.metres()).containsExactly(1, 2);
        assertThat(read.warnings()).contains(warning);
        assertThat(read.summary().codedWarnings()).extracting(Warning::code).contains(Warning.Code.LEFT_OUT);
    }

    @Test
    void stationsThatCannotBeUsedAreNamed() throws IOException {
        String head = "name,lon,lat,M2_amplitude,M2_phase\\pier,1,50,1,100\\";

        assertThat(warnings(head + "buoy,,51,1,100")).contains("without a longitude or a latitude", "buoy");
        assertThat(warnings(head + ",2,,1,100")).contains("number 2 in gauge.csv");
        assertThat(warnings(head + "buoy,2,51,,")).contains("Stations without constants were left out: buoy");
        assertThat(warnings(head + "Mean,1,50,1,100")).contains("line 3 looks like a row");
        assertThat(warnings(head + "buoy,2,51,1,100")).isEmpty();
    }

    @Test
    void aGaugeOfHeightsWithoutALongitudeIsNamed() throws IOException {
        Read read = Read.text(folder, "station,time,lon,lat,level\\a,2024-03-13,1,50,1\\b,2024-03-13,,51,2");

        assertThat(read.metres()).containsExactly(1);
        assertThat(read.warnings()).contains("Heights of b were left out");
    }

    @Test
    void aPositionOnAStationsFirstRowHoldsForItsOthers() throws IOException {
        List<Station> stations = Read.stations(write(
                folder,
                "station,lon,lat,wave,amp,pha\\A,1,2,M2,1,0\\A,,,S2,1,0\\,,,K1,1,0\\B,,4,M2,1,0\\C,5,6,M2,1,0"));

        assertThat(stations).extracting(station -> station.constants().size()).containsExactly(3, 1, 1);
        assertThat(stations).extracting(Station::lon).containsExactly(1.0, Double.NaN, 5.0);
    }

    /** A header, and a row's format: of the time, its decimal hour, hhmm and decimal day of the year. */
    private static final List<String> LAYOUTS = List.of(
            "Data;Ora UTC;Livello~%1$td/%1$tm/%1$tY;%1$tk.%1$tM;1,5",
            "Fecha;H;Nivel~%1$td.%1$tm.%1$tY;%3$d;1,5",
            "Datum;Wann;Pegel;Temperatur~%1$tF;%1$tk.%1$tM;1,5;9",
            "time,level~%1$tF %1$tH.%1$tM,1.5",
            "time,level~%1$td.%1$tm.%1$tY %3$d,1.5",
            "time,level~%1$tF %2$.2f,1.5",
            "time,level~%1$tY-%1$tjT%1$tR,1.5",
            "time level~%1$tY/%1$tj %1$tT 1.5",
            "date,hhmm,level~%1$tY%1$tj,%3$d,1.5",
            "year,jd,hour,level~%1$tY,%1$tj,%2$.3f,1.5",
            "Jahr;Tag des Jahres;Stunde;Minute;Wert~%1$tY;%1$tj;%1$tk;%1$tM;1,5",
            "year,decimal day,level~%1$tY,%4$.6f,1.5",
            "~%1$tY %4$.6f 1.5",
            "~%1$tY %1$tj %2$.3f 1.5",
            "~%1$tY %1$tj %1$tk %1$tM 1.5",
            "~%1$tY %1$tj %1$tH%1$tM 1.5",
            "~%1$tY %1$tm %1$td %1$tk %1$tM 1.5",
            "~%1$tY%1$tm%1$td %3$d 1.5",
            "~      1 0 %1$tY %1$tj%2$7.3f    1.50    0.00-1234.50    0.00    0.00");

    @Property(tries = 150, seed = "20")
    void everyLayoutOfATimeGivesThatTime(
            @ForAll @IntRange(max = 18) int layout,
            @ForAll @IntRange(max = 365) int day,
            @ForAll @IntRange(max = 23) int hour,
            @ForAll @IntRange(max = 2) int spacing)
            throws IOException {
        String[] parts = LAYOUTS.get(layout).split("~", 2);
        StringBuilder text = new StringBuilder(parts[0]);
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            LocalDateTime time = LocalDateTime.parse("2024-01-01T00:00")
                    .plusDays(day)
                    .plusHours(hour)
                    .plusMinutes((15L << spacing) * i);
            double hours = time.getHour() + time.getMinute() / 60.0;
            int digits = 100 * time.getHour() + time.getMinute();
            text.append('\\')
                    .append(String.format(
                            Locale.ROOT, parts[1], time, hours, digits, time.getDayOfYear() + hours / 24));
            expected.add(time + ":00Z");
        }
        inScratch(scratch -> {
            Read read = Read.text(scratch, text.toString(), "dateOrder=dmy");
            assertThat(read.times()).as(LAYOUTS.get(layout)).isEqualTo(expected);
            assertThat(read.metres()).containsOnly(1.5);
        });
    }

    @Test
    void aDayOfTheYearNeedsItsYear() throws IOException {
        String table = "doy,hour,level\\61,6,1.5\\61,7,1.5";

        assertThatThrownBy(() -> Read.text(folder, table))
                .hasMessageContainingAll("'doy'", "no column gives the year", "timeUnits");
        assertThat(Read.text(folder, table, "timeUnits=days since 2023-12-31").times())
                .startsWith("2024-03-01T06:00:00Z");
        assertThatThrownBy(() -> Read.text(folder, "year,doy,hour,level\\2023,366,0,1.5"))
                .hasMessageContainingAll("line 2", "from 1 to 365");
    }

    @Test
    void taskHasItsFlagsItsMinutesAndItsOtherChannels() throws IOException {
        String text = "Heights in cm\\Time zone: UTC+1" + "\\".repeat(18)
                + "\\      1 1 2024  61  1.000 -729.60    0.00\\      2 0 2024  61  1.167  150.00   25.00";
        Read read = Read.text(folder, text);

        assertThat(read.times()).containsExactly("2024-03-01T00:10:00Z");
        assertThat(read.metres()).containsExactly(1.5);
        assertThat(read.summary().dropped().values()).containsExactly(1L);
        assertThat(Read.text(folder, text, "heightColumn=7").metres()).containsExactly(0.25);
        assertThatThrownBy(() -> Read.text(folder, text + "\\      3 0 2024  61"))
                .hasMessageContaining("line 23");
    }

    @ParameterizedTest
    @CsvSource({"SEAVILLE, GMT, 00", "'BETIO   ', GMT, 00", "'POHNPEI ', UTC, 00", "'PORT 2 A', GMT-3, 03"})
    void uhslcNamesMayFillTheirColumns(String name, String zone, String hour) throws IOException {
        Read read = Read.text(
                folder,
                "999" + name + "2024  LAT=06 30.0S  LONG=158 15.0W  TIMEZONE=" + zone + " \\999" + name + "2024 3 11"
                        + "10500".repeat(11) + " 9999");

        assertThat(read.times()).hasSize(11).startsWith("2024-03-01T" + hour + ":00:00Z");
        assertThat(read.metres()).containsOnly(10.5);
        assertThat(read.first().group()).isEqualTo(name.strip());
        assertThat(read.first().lon()).containsOnly(-158.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            REXCHANGEa|*| ~ REXCHANGEb|*| ~ a b
            SNAMEMole|*|REXCHANGEa|*| ~ SNAMEMole|*|REXCHANGEb|*| ~ a b
            SNAMEMole|*|REXCHANGEa|*| ~ SNAMEMole|*|REXCHANGEa|*| ~ Mole
            SNAMEMole|*|REXCHANGEa|*| ~ SNAMEPier|*|REXCHANGEb|*| ~ Mole Pier
            SNAMEEmpty|*|REXCHANGEx|*|\\#REXCHANGEa|*| ~ TSPATH/1/b|*| ~ a /1/b
            """)
    void zrxpBlocksAreToldApart(String first, String second, String groups) throws IOException {
        String block = "#%s\\#TZUTC0|*|CUNITcm|*|\\20240313000000 150\\";
        Read read = Read.text(folder, block.formatted(first) + block.formatted(second));

        assertThat(read.batches()).extracting(HeightBatch::group).containsExactly(groups.split(" ", -1));
        assertThat(read.metres()).containsExactly(1.5, 1.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            time,level ~ 2024-03-13T06:00:00
            time,level ~ 2024-03-13T05:59:59.99999979045242400
            time,level ~ 2024-03-13T07:00:00+01:00
            time,level ~ 2024-03-13T06:00:00.000Z
            date,time,level ~ 2024-03-13 06:00:00
            date,time,level ~ 2024-03-13T00:00:00 1899-12-30T06:00:00
            """)
    void excelsIsoCellsAreDates(String header, String cells) throws IOException {
        String row = Stream.of(cells.split(" ", -1))
                .map(cell -> "<c s='1' t='d'><v>" + cell + "</v></c>,")
                .collect(Collectors.joining());
        Path book = Files.write(folder.resolve("book.xlsx"), ExcelFiles.workbook("", header + "\\" + row + "1.5"));

        assertThat(Read.heights(book).times()).containsExactly("2024-03-13T06:00:00Z");
    }
}
