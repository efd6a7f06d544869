package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as tide offices, loggers and field crews lay them out. */
class FieldTablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            time (ICT),level ~ 05:00
            time (ART),level ~ 15:00
            time (+10),level ~ 02:00
            Время (МСК),level ~ 09:00
            Hong Kong Time\\time,level ~ 04:00
            gmt_offset: -5\\time,level ~ 17:00
            Modern art at the pier\\time,level ~ 12:00
            """)
    void aRegionalZoneIsUsed(String head, String utc) throws IOException {
        assertThat(Read.text(folder, head + "\\2024-07-13 12:00,1.5").times())
                .containsExactly("2024-07-13T" + utc + ":00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            time (GST),level ~ GST
            Ora solare,level ~ Ora solare
            Zeitangaben in Winterzeit\\time,level ~ Winterzeit
            Fuso: +3\\time,level ~ Fuso: +3
            UTC offset (minutes): 600\\time,level ~ 600
            """)
    void aZoneThatIsNotPlainIsRefusedByNameUntilItIsGiven(String head, String name) throws IOException {
        String text = head + "\\2024-07-13 12:00,1.5";

        assertThatThrownBy(() -> Read.text(folder, text)).hasMessageContainingAll("'" + name + "'", "timeZone");
        assertThat(Read.text(folder, text, "timeZone=UTC+4").times()).containsExactly("2024-07-13T08:00:00Z");
    }

    @Test
    void aColumnOfOffsetsInMinutesIsNotReadAsHours() {
        assertThatThrownBy(() -> Read.text(folder, "time,level,utc_offset_minutes\\2024-07-13 12:00,1.5,60"))
                .hasMessageContainingAll("'60'", "timeZone");
    }

    @Test
    void theAdmiraltysSignIsPointedOutAndCanBeChosen() throws IOException {
        String text = "TIME ZONE -0800\\time,level\\2024-07-13 12:00,1.5";

        assertThat(Read.text(folder, text).warnings()).contains("give timeZone=UTC+8");
        assertThat(Read.text(folder, text, "timeZone=UTC+8").times()).containsExactly("2024-07-13T04:00:00Z");
        assertThat(Read.text(folder, text, "timeZone=UTC+1").times()).containsExactly("2024-07-13T20:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "Range (m), -2",
        "radar_distance_m, -2",
        "Water level below TOC (m), -2",
        "Depth (m below benchmark), -2",
        "Depth (m below surface), 2"
    })
    void aDistanceDownFromAMarkChangesSign(String heading, double level) throws IOException {
        assertThat(Read.text(folder, "time," + heading + "\\2024-07-13 12:00,2").metres())
                .containsExactly(level);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"predictions (m),observations (m)", "Tide (m),Actual (m)", "Level (predicted),Level (observed)"})
    void whatWasMeasuredComesBeforeWhatWasPredicted(String headings) throws IOException {
        assertThat(Read.text(folder, "time," + headings + "\\2024-07-13 12:00,1,2")
                        .metres())
                .containsExactly(2);
    }

    @Test
    void theWatersOwnPressureComesBeforeTheTotal() throws IOException {
        assertThat(Read.text(folder, "Time,Pressure (dbar),Sea pressure (dbar)\\2024-07-13 12:00,12,2")
                        .metres()[0])
                .isBetween(1.98, 2.0);
    }

    @Test
    void theHeightsColumnNeverNamesStations() throws IOException {
        Read read = Read.text(folder, "time,gauge\\2024-07-13 12:00,1.5\\2024-07-13 13:00,1.6", "heightColumn=gauge");

        assertThat(read.batches()).hasSize(1);
        assertThat(read.metres()).containsExactly(1.5, 1.6);
    }

    @ParameterizedTest
    @CsvSource({
        "level_qc_agg,1,4",
        "valid,true,false",
        "Qualifier,Good,Suspect",
        "quality,Good,Poor",
        "calidad,bueno,malo"
    })
    void aFlagThatCallsAHeightBadDropsIt(String column, String good, String bad) throws IOException {
        String text = "time,level," + column + "\\2024-07-13 12:00,1," + good + "\\2024-07-13 13:00,2," + bad;

        assertThat(Read.text(folder, text).metres()).containsExactly(1);
        assertThat(Read.text(folder, text, "qualityFlags=false").metres()).containsExactly(1, 2);
    }

    @Test
    void aYearThatIsAllFlaggedDoesNotStopTheOthers() throws IOException {
        Path years = Files.createDirectory(folder.resolve("years"));
        Files.writeString(years.resolve("2023.csv"), "time,level,flag\n2023-07-13 12:00,1,good\n");
        Path flagged = Files.writeString(years.resolve("2024.csv"), "time,level,flag\n2024-07-13 12:00,2,bad\n");

        assertThat(Read.heights(years).metres()).containsExactly(1);
        assertThat(Read.heights(years).warnings()).contains("2024.csv: every height is flagged");
        assertThatThrownBy(() -> Read.heights(flagged)).hasMessageContaining("qualityFlags=false");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"13Jul2024:14:30:00", "Sat Jul 13 14:30:00 UTC 2024", "14:30 13/07/2024", "2024/7/13 下午 02:30:00"
            })
    void rarerSpellingsOfATimeAreRead(String time) throws IOException {
        assertThat(Read.text(folder, "time,level\\" + time + ",1").times()).containsExactly("2024-07-13T14:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Time,Height\\2024-07-13,00:05,3.1\\,06:20,0.9\\,12:35,3.2\\,18:50,0.8",
                "Date,Time,High (m),Low (m)\\2024-07-13,00:05,3.1,\\2024-07-13,06:20,,0.9\\2024-07-13,12:35,3.2,\\2024-07-13,18:50,,0.8",
                "Date,Time,m,Time,m,Time,m,Time,m\\2024-07-13,0005,3.1,620,0.9,1235,3.2,1850,0.8",
                "Date,m,Time,m,Time,m,Time,m,Time\\2024-07-13,3.1,00:05,0.9,06:20,3.2,12:35,0.8,18:50",
                "Year,Month,Date,Time,m,Time,m,Time,m,Time,m\\2024,7,13,0005,3.1,0620,0.9,1235,3.2,1850,0.8",
                "001,Port,36S,174E\\Based on constituent set with reference date:,31-Dec-2014\\"
                        + "Local Std or Daylight Time,Tidal heights in metres.\\13,Sa,7,2024,00:05,3.1,06:20,0.9,12:35,3.2,18:50,0.8,,"
            })
    void tideTablesAreReadInEveryLayout(String text) throws IOException {
        Read read = Read.text(folder, text, "timeZone=UTC");

        assertThat(read.metres()).containsExactly(3.1, 0.9, 3.2, 0.8);
        assertThat(read.times().stream().map(time -> time.substring(5, 16)))
                .containsExactly("07-13T00:05", "07-13T06:20", "07-13T12:35", "07-13T18:50");
    }

    @Test
    void theDateAboveIsNotTakenAcrossMidnight() throws IOException {
        assertThat(Read.text(folder, "Date,Time,Height\\2024-07-13,18:00,1\\,00:10,2\\,19:00,3")
                        .metres())
                .containsExactly(1);
    }

    @Test
    void aMonthsMatrixIsReadByTheAdviceOfItsRefusal() throws IOException {
        String text = "Day,12 AM,6 AM,12 PM,6 PM\\1,0.1,0.2,0.3,0.4\\2,0.5,0.6,0.7,0.8";

        assertThatThrownBy(() -> Read.text(folder, text)).hasMessageContaining("'days since 2023-12-31'");
        assertThat(Read.text(folder, text, "timeUnits=days since 2023-12-31").times())
                .startsWith("2024-01-01T00:00:00Z", "2024-01-01T06:00:00Z", "2024-01-01T12:00:00Z")
                .endsWith("2024-01-02T18:00:00Z");
    }

    @Test
    void aHeightBeforeAnotherColumnIsNotTakenForSeconds() throws IOException {
        String text = "2024 07 13 12 00 1.25 0.01\\2024 07 13 12 10 1.35 0.01";

        assertThatThrownBy(() -> Read.text(folder, text)).hasMessageContaining("'6', '7' could be the height");
        assertThat(Read.text(folder, text, "heightColumn=6").times()).endsWith("2024-07-13T12:10:00Z");
    }

    @Test
    void aUnitInATableOfParametersIsUsed() throws IOException {
        String text = "Parameternamn;Beskrivning;Enhet\\Havsvattenstånd;Timvärde;cm\\\\"
                + "Datum Tid (UTC);Havsvattenstånd;Kvalitet\\2024-07-13 12:00:00;50;G";

        assertThat(Read.text(folder, text).metres()).containsExactly(0.5);
    }

    @Test
    void aLoggersTimesNeedNoHeading() throws IOException {
        String text = "Atmospheric pressure: 10.1325 dBar\\\\      Temp   Pres   Depth\\"
                + "2024/07/13 12:00:00  12.1  11.6  1.5\\2024/07/13 12:10:00  12.1  11.7  1.6";

        assertThat(Read.text(folder, text).metres()).containsExactly(1.5, 1.6);
    }

    @Test
    void theMeanMayBeSpeltWithALetter() throws IOException {
        Path file = Files.writeString(folder.resolve("constants.csv"), ",So,M2,S2\nA (cm),150,100,30\ng,,100,140\n");

        assertThat(Read.stations(file).get(0).mean()).isEqualTo(1.5);
    }
}
