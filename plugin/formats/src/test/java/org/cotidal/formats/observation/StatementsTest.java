package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a table states about its zone, unit, gaps and flags is used, however it is put. */
class StatementsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            `# Zeitzone: MEZ` ~ 11:00
            `# Zeitbezug: ganzjährig Winterzeit (MEZ)` ~ 11:00
            Alle Zeiten in MEZ/MESZ ~ 10:00
            `# Fuseau horaire : TU+1` ~ 11:00
            `# Fuseau horaire : UTC` ~ 12:00
            Zona horaria: GMT-3 ~ 15:00
            Fuso horário:;UTC -03:00 ~ 15:00
            Tijdzone = MET ~ 11:00
            Tidssone: UTC+01:00 ~ 11:00
            时区：UTC+8 ~ 04:00
            時刻はすべて日本標準時 ~ 03:00
            Часовой пояс: MSK ~ 09:00
            Port: Leith   TZ: UT(GMT)/BST   Datum: CD ~ 11:00
            Station=7, TZ=EDT, Datum=MLLW ~ 16:00
            Times are in EST/EDT ~ 16:00
            All times are Australian Eastern Standard Time ~ 02:00
            Times are NZST (no daylight saving) ~ 00:00
            Time zone: CST (UTC+8) ~ 04:00
            Times are local standard time (UTC-10) ~ 22:00
            Times are UTC (local time is UTC+10) ~ 12:00
            Times are GMT, not local time ~ 12:00
            Times are 10 hours ahead of UTC ~ 02:00
            time_zone: Europe/Lisbon ~ 11:00
            Instrument number = UTC-8 ~ 20:00
            Harbour gauge, UTC+2 ~ 10:00
            `# Created at Wed May 1 19:48:38 CEST 2019\\# Timezone: GMT` ~ 12:00
            """)
    void aZoneAboveOrBelowTheTableIsUsed(String note, String utc) throws IOException {
        String table = "time,level (m)\\2024-07-13 12:00,1.5";
        for (String text : List.of(note + "\\" + table, table + "\\# " + note)) {
            Read read = Read.text(folder, text);
            assertThat(read.times()).containsExactly("2024-07-13T" + utc + ":00Z");
            assertThat(read.warnings()).doesNotContain("is stated");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Retrieved: 2024-08-02 15:58:03 EDT",
                "Source: MET Norway",
                "Station: KEY WEST",
                "Longitude: 4.5 EST",
                "Time series above local datum",
                "Das ist die Zeitreihe",
                "Sensor height (ft): 12",
                "Station elevation: 12 ft",
                "Water level, Ft Myers",
                "Heights are 25 cm below the benchmark",
                "Number of missing values: 0",
                "Business unit 7",
                "Error code: 0",
                "Temperature unit: C",
                "Heights: M = missing",
                "# Time step: 10 min"
            })
    void otherRemarksStateNothing(String note) throws IOException {
        Read read = Read.text(folder, note + "\\time,level\\2024-07-13 12:00,1.5\\2024-07-13 13:00,0");
        assertThat(read.metres()).containsExactly(1.5, 0);
        assertThat(read.warnings()).contains("No time zone is stated", "No unit is stated");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            Einheit: cm\\time,level ~ 0.01
            `# Unité : millimètres\\time,level` ~ 0.001
            Unidades;centímetros\\time,level ~ 0.01
            単位：cm\\time,level ~ 0.01
            Wasserstand in cm über PNP\\time,level ~ 0.01
            Hauteurs en mètres\\time,level ~ 1
            Heights are in feet above MLLW\\time,level ~ 0.3048
            Units: English\\time,level ~ 0.3048
            Units are mm\\time,level ~ 0.001
            `#  123  00065  Gage height, feet\\time,level` ~ 0.3048
            TEMPERATURE\\UNIT: °C\\LEVEL\\UNIT: ft\\time,level ~ 0.3048
            time,Waterstand (cm+NAP) ~ 0.01
            time,level_cmNAP ~ 0.01
            time,Уровень (см) ~ 0.01
            time,Level Ft Myers (m) ~ 1
            time,level/cm ~ 0.01
            time,level (0.1 mm) ~ 0.0001
            time,level (1/100 ft) ~ 0.003048
            time,depth (fathoms) ~ 1.8288
            UTC,cm\\time,level ~ 0.01
            time,level\\yyyy-mm-dd,cm above CD ~ 0.01
            time,level (cm)\\TS,CH1 ~ 0.01
            "TOA5","Pier"\\"TIMESTAMP","Lvl"\\"TS","ft"\\"","Smp" ~ 0.3048
            datetime,stage_ft\\20d,14n ~ 0.3048
            time,pressure (dbar) ~ 0.99484
            time,"Pressure, psi" ~ 0.68592
            time,Sea pressure_bar ~ 9.94845
            time,level [k Pa] ~ 0.099484
            time,level [cmH2O] ~ 0.0097561
            time,Depth to water (ft) ~ -0.3048
            """)
    void aUnitIsUsedWhereverItStands(String head, double metres) throws IOException {
        Read read = Read.text(folder, head + "\\2024-07-13 12:00Z,2.5");
        assertThat(read.metres()[0]).isCloseTo(2.5 * metres, within(2e-5 * Math.abs(metres)));
        assertThat(read.warnings()).doesNotContain("is stated");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            Fehlwert: -777 ~ -777
            Missing value code = 0 ~ 0
            `# -8.88 indicates missing data` ~ -8.88
            Gaps are coded as 7777 ~ 7777
            Valeur manquante : -5,55 ~ -5.55
            _FillValue = -1e2 ~ -100
            NoData: FEHLT ~ FEHLT
            ` ` ~ MM
            ` ` ~ Ice
            ` ` ~ ///
            """)
    void aStatedGapIsNoHeight(String note, String cell) throws IOException {
        Read read = Read.text(
                folder,
                note + "\\time,level (cm)\\2024-07-13 12:00Z,150\\2024-07-13 13:00Z," + cell
                        + "\\2024-07-13 14:00Z,50");
        assertThat(read.metres()).containsExactly(1.5, 0.5);
        assertThat(read.summary().dropped()).isEqualTo(Map.of("missing height", 1L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            time,tz,level\\2024-03-12 19:00,EST,1.5\\2024-03-12 21:00,EDT,-0.25
            time,utc_offset,level\\2024-03-13 05:30,5.5,1.5\\2024-03-13 02:00,1,-0.25
            2024-03-13 01:00 CET 1.5\\2024-03-13 03:00 CEST -0.25
            datetime,tz_cd,level\\2024-03-12 18:00,CST,1.5\\2024-03-12 20:00,CDT,-0.25
            Datum;Tijd (MET/CET);Meting;Eenheid\\13-03-2024;01:00:00;150;cm\\13-03-2024;02:00:00;-0,25;m
            time,temp,temp_unit,level,level_unit\\2024-03-13 00:00,9,C,150,cm\\2024-03-13 01:00,9,C,-25,cm
            time,flow (m3/s),u (cm/s),prs (m)\\2024-03-13 00:00,9,9,1.5\\2024-03-13 01:00,9,9,-0.25
            time,Abs P (kPa),Baro (hPa)\\2024-03-13 00:00,115.077724375,1000\\2024-03-13 01:00,98.4870459375,1010
            time,level\\2024-03-13 00:00,1.5\\2024-03-13 00:30,7.0M\\2024-03-13 00:40,7.0*\\2024-03-13 01:00,-0.25
            time,level\\2024-03-13 00:00,1.5H\\2024-03-13 01:00,-0.25 L
            `# Flags: 1 = good, 4 = bad value\\time,level,flag\\2024-03-13 00:00,1.5,1\\2024-03-13 00:30,7,4\\2024-03-13 01:00,-0.25,1`
            time,z,water_surface_height_above_reference_datum\\2024-03-13 00:00,0,1.5\\2024-03-13 01:00,0,-0.25
            time,Hs (m),prs (m)\\2024-03-13 00:00,2,1.5\\2024-03-13 01:00,2,-0.25
            Date →→Day→Time→Pred(Ft)→Pred(cm)→High/Low\\2024/03/13→Wed→12:00 AM→4.9→→150→→H\\2024/03/13→Wed→01:00 AM→-0.8→→-25→→L
            time,level (cm)\\2024-03-12 23:00,700 M\\2024-03-13 00:00,150\\2024-03-13 01:00,-25
            Date,Time,Level\\2024-03-12,23:00,\\2024-03-12,0:00,1.5\\2024-03-13,1:00,-0.25
            time,level,type\\2024-03-13 00:00,1.5,H\\2024-03-13 01:00,-0.25,L
            Date,Time,Level\\2024-03-12,24,1.5\\2024-03-13,1,-0.25
            Date,Time,Level\\2024-03-13,0000,1.5\\2024-03-13,0100,-0.25
            Date,Time,AM/PM,Level\\2024-03-13,12:00,AM,1.5\\2024-03-13,1:00,AM,-0.25
            Jahr;Monat;Tag;Stunde;Wert\\2024;3;13;0;1,5\\2024;3;13;1;-0,25
            year,doy,hhmm,level\\2024,73,0,1.5\\2024,73,100,-0.25
            `#YY MM DD hh mm TIDE\\#yr mo dy hr mn m\\2024 03 13 00 00 1.5\\2024 03 13 01 00 -0.25`
            130320240000 1.5\\130320240100 -0.25
            time,level\\03/13/24 00:00,1.5\\03/13/24 01:00,-0.25
            time,level\\13.03.2024 00.00.00,1.5\\13.03.2024 01.00.00,-0.25
            time;level\\2024-03-13 00:00;1.5\\2024-03-13 01:00;-0.25\\END OF DATA FILE\\Source: the harbour master
            Date,Time 1,Height 1,Time 2,Height 2,Time 3,Height 3\\2024-03-13,00:00,1.5,01:00,-0.25,,
            <html><p>Heights in cm</p><table><tr><th>Time<th>Level<tr><td>2024-03-13&nbsp;00:00<td>150<tr><td>2024-03-13 01:00<td><b>-25</b></table>
            """)
    void theseAreAllOneSeries(String text) throws IOException {
        Read read = Read.text(folder, text);
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z", "2024-03-13T01:00:00Z");
        assertThat(read.metres()).containsExactly(new double[] {1.5, -0.25}, within(1e-9));
    }

    @Property(tries = 30, seed = "13")
    void aNumberForTheTimeOfDayIsReadByItsSpacing(
            @ForAll @IntRange(max = 5) int way,
            @ForAll @IntRange(max = 2) int spacing,
            @ForAll @IntRange(max = 23) int firstHour)
            throws IOException {
        int step = new int[] {15, 30, 60}[spacing];
        LocalDateTime start = LocalDateTime.parse("2024-03-13T00:00").plusHours(firstHour);
        StringBuilder text = new StringBuilder("Date,Time,Level (m)");
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            LocalDateTime time = start.plusMinutes((long) step * i);
            int minutes = 60 * time.getHour() + time.getMinute();
            String cell = List.of(
                            String.valueOf(minutes / 60.0),
                            String.valueOf(100 * time.getHour() + time.getMinute()),
                            String.format(Locale.ROOT, "%d.%02d", time.getHour(), time.getMinute()),
                            String.valueOf(10_000 * time.getHour() + 100 * time.getMinute()),
                            String.valueOf(minutes),
                            String.valueOf(minutes / 1440.0))
                    .get(way);
            text.append("\\")
                    .append(time.toLocalDate())
                    .append(',')
                    .append(cell)
                    .append(",1");
            expected.add(time + ":00Z");
        }
        Path scratch = Files.createTempDirectory("cotidal-test");
        try {
            assertThat(Read.text(scratch, text.toString()).times()).isEqualTo(expected);
        } finally {
            Files.deleteIfExists(scratch.resolve("gauge.csv"));
            Files.delete(scratch);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            Date,0,6,12,18,Mean\\2024-03-13,1,2,3,4,2.5 ~ 00
            Year,Month,Day,H06,H12,H18,H24\\2024,3,12,,,,1\\2024,3,13,2,3,4, ~ 00
            Date,18:00,12:00,6:00,0:00\\2024-03-13,4,3,2,1 ~ 00
            Date,6:00,12:00,18:00,0:00\\2024-03-13,1,2,3,4 ~ 06
            Station;Datum;06:00;12:00;18:00;24:00\\A;13.03.2024;1;2;3;4 ~ 06
            Hour,2024-03-13,2024-03-14,2024-03-15,2024-03-16\\00:00,1,,,\\06:00,2,,,\\12:00,3,,,\\18:00,4,,, ~ 00
            """)
    void aMatrixOfDaysAndHoursGivesEveryHeight(String text, String firstHour) throws IOException {
        Read read = Read.text(folder, text);
        assertThat(read.metres()).containsExactly(1, 2, 3, 4);
        Instant first = Instant.parse("2024-03-13T" + firstHour + ":00:00Z");
        assertThat(read.times())
                .isEqualTo(IntStream.range(0, 4)
                        .mapToObj(i -> first.plusSeconds(21_600L * i).toString())
                        .toList());
    }

    @Test
    void aZoneThatIsMerelyMentionedYieldsToTheUsers() throws IOException {
        assertThat(Read.text(folder, "Logger UTC-8\\time,level\\2024-07-13 12:00,1.5", "timeZone=UTC+1")
                        .times())
                .containsExactly("2024-07-13T11:00:00Z");
    }

    @Test
    void twoDigitYearsAreOrderedByTheRunOfDays() throws IOException {
        String rows = IntStream.rangeClosed(10, 28)
                .mapToObj(day -> "\\23/04/" + day + " 12:00,1")
                .collect(Collectors.joining());
        assertThat(Read.text(folder, "time,level" + rows).times()).startsWith("2023-04-10T12:00:00Z");
    }

    @Test
    void aGaugesErrorWeighsItsHeightsOnlyIfItIsNamedAsTheirs() throws IOException {
        Read named = Read.text(folder, "time,level (m),level_error (cm)\\2024-03-13 00:00Z,1.5,2");
        assertThat(named.first().sigma()).containsExactly(0.02);
        assertThat(named.warnings()).contains("weighted by 'level_error (cm)'");
        assertThat(Read.text(folder, "time,level (m),level_error\\2024-03-13 00:00Z,1.5,2", "sigmaColumn=none")
                        .first()
                        .sigma())
                .isNull();
        assertThat(Read.text(folder, "time,level (m),error\\2024-03-13 00:00Z,1.5,2")
                        .first()
                        .sigma())
                .isNull();
    }
}
