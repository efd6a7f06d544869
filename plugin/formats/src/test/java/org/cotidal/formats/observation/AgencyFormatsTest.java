package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.cotidal.engine.observation.HeightBatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the agencies' and loggers' formats allow beyond the plainest file. */
class AgencyFormatsTest {
    private static final String USGS = """
            # Data provided for site 01
            #    TS   parameter     Description
            #    11       00060     Discharge, cubic feet per second
            #    12       00045     Precipitation, total, inches
            #    13       00065     Gage height, feet
            #    14       63161     Stream water level elevation above NAVD 1988, in meters
            agency_cd→site_no→datetime→tz_cd→11_00060→11_00060_cd→12_00045→12_00045_cd→13_00065→13_00065_cd→14_63161→14_63161_cd
            5s→15s→20d→6s→14n→10s→14n→10s→14n→10s→14n→10s
            USGS→01→2024-03-12 18:00→CST→900→P→0→P→10→P→7→P
            USGS→01→2024-03-12 19:00→CST→900→P→0→P→Eqp→P→8→P
            USGS→01→2024-03-12 20:00→CST→900→P→0→P→1→P:<→9→P""";

    private static final String NWIS = """
            # //UNITED STATES GEOLOGICAL SURVEY
            # //FILE TYPE="NWIS-I UNIT-VALUES" EDITABLE=NO
            # //STATION AGENCY="USGS " NUMBER="01" TIME_ZONE="PST" DST_FLAG=Y
            # //PARAMETER CODE="00065" SNAME="Gage height"
            # //PARAMETER LNAME="Gage height, feet"
            DATE→TIME→TZCD→VALUE→PRECISION→REMARK→FLAGS→QA
            8D→6S→6S→16N→1S→1S→32S→1S
            20240309→160000→PST→10→3→ →→A
            03/10/2024→17:00:00→PDT→5→3→ →→A
            20240310→180000→PDT→→3→ →→A""";

    private static final String ZRXP = """
            #ZRXPVERSION3014.03|*|TZMEZ|*|
            #SNAMEMole|*|CNAMEW|*|CUNITcm|*|RINVAL-999.0|*|
            #LAYOUT(timestamp,status,value)|*|
            20240313010000 200 150
            20240313020000 255 -999
            ## A second block
            #SNAMEMole;*;CNAMEWT;*;CUNIT°C;*;
            202403130100 9.5""";

    private static final String KARTVERKET = """
            <?xml version="1.0" encoding="UTF-8"?>
            <tide><locationdata><location name="Tromsø" latitude="69.6" longitude="18.9"/>
            <data type="prediction" unit="cm"><waterlevel value="140" time="2024-03-13T01:00:00+01:00" flag="pre"/></data>
            <data type="observation" unit="cm"><waterlevel value="150" time="2024-03-13T01:00:00+01:00" flag="obs"/></data>
            <data type="weathereffect" unit="cm"><waterlevel value="10" time="2024-03-13T01:00:00+01:00"/></data>
            </locationdata></tide>""";

    private static final String DIVER = """
            [Logger settings]
              Instrument number       =          UTC-8
              Location                =Slip
            [Channel 1]
              Identification          =PRESSURE
              Reference level         =400.0    cm
            [Channel 2]
              Identification          =TEMPERATURE
              Reference level         =-20.000   °C
            [Data]
            1
            2024/03/12 16:00:00.0      150.0      9.307
            END OF DATA FILE OF DATALOGGER FOR WINDOWS""";

    private static final String SOLINST = """
            <Body_xle><File_info><Date>2025/01/01</Date><Time>09:00:00</Time></File_info>
            <Ch1_data_header><Identification>LEVEL</Identification><Unit>cm</Unit></Ch1_data_header>
            <Ch2_data_header><Identification>TEMPERATURE</Identification><Unit>C</Unit></Ch2_data_header>
            <Data><Log id="1"><Date>2024/03/13</Date><Time>00:00:00</Time><ms>0</ms><ch1>150</ch1><ch2>9</ch2></Log></Data>
            </Body_xle>""";

    private static final String SOLINST_CSV = """
            Serial_number:
            1234567
            LEVEL
            UNIT: cm
            Offset: 0.000000 m
            TEMPERATURE
            UNIT: °C
            Date,Time,ms,LEVEL,TEMPERATURE
            2024/03/13,12:00:00 am,0,150,9.1""";

    private static final String STAR_ODDI = """
            #B→Created:→17-05-2024 18:23:28
            #7→Date def.:→dd-mm-yyyy→-
            ##→Series→0→Temp(C)→clRed
            ##→Series→1→Depth(m)→clBlue
            1→13-03-2024 00:00:00→9.1→1.5""";

    private static final String DART = """
            #YY  MM DD hh mm ss T   HEIGHT
            #yr  mo dy hr mn  s -        m
            2024 03 13 00 15 00 1 9999.000
            2024 03 13 00 00 15 3    1.700
            2024 03 13 00 00 00 1    1.500""";

    private static final String BODC = """
            Site:              Slip
              Cycle    Date      Time    ASLVZZ01   Residual
             Number yyyy mm dd hh mi ssf         f          f
                 1) 2024/03/13 00:00:00     1.500T     0.100M
                 2) 2024/03/13 00:15:00M    1.600      0.100""";

    @TempDir
    Path folder;

    static Stream<String> records() {
        return Stream.of(KARTVERKET, DIVER, SOLINST, SOLINST_CSV, STAR_ODDI, DART, BODC);
    }

    static Stream<String> samples() {
        return Stream.concat(records(), Stream.of(USGS, NWIS, ZRXP.substring(0, ZRXP.indexOf("\n##"))));
    }

    @ParameterizedTest
    @MethodSource("records")
    void theOneGoodWaterLevelIsFound(String text) throws IOException {
        Read read = Read.text(folder, text);
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z");
        assertThat(read.metres()).containsExactly(1.5);
        assertThat(read.warnings()).doesNotContain("No unit");
    }

    @Test
    void theOlderUsgsLayoutTakesItsParameterAndUnitFromAComment() throws IOException {
        Read read = Read.text(folder, NWIS);
        assertThat(read.times()).containsExactly("2024-03-10T00:00:00Z", "2024-03-11T00:00:00Z");
        assertThat(read.metres()).containsExactly(3.048, 1.524);
        String warmth = NWIS.replace("Gage height, feet", "Temperature, water, degrees Celsius");
        assertThatThrownBy(() -> Read.text(folder, warmth))
                .hasMessageContainingAll("line 5", "Temperature", "not a water level");
        assertThatThrownBy(() -> Read.text(folder, NWIS.replace("160000", "noon")))
                .hasMessageContaining("line 8");
    }

    @Test
    void usgsGivesItsFirstWaterLevelAndNamesTheOther() throws IOException {
        Read read = Read.text(folder, USGS);
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z");
        assertThat(read.metres()).containsExactly(3.048);
        assertThat(read.summary().dropped()).isEqualTo(Map.of("missing height", 1L, "flagged bad", 1L));
        assertThat(read.warnings()).contains("14_63161");
        assertThat(Read.text(folder, USGS, "heightColumn=63161").metres()).containsExactly(7, 8, 9);
        assertThatThrownBy(() -> Read.text(folder, USGS, "heightColumn=11_00060"))
                .hasMessageContaining("not a length");
    }

    @Test
    void aZrxpBlockOfAnotherQuantityIsRefusedUntilTheLevelsAreChosen() throws IOException {
        assertThatThrownBy(() -> Read.text(folder, ZRXP)).hasMessageContainingAll("line 8", "°C", "unit=cm");
        Read read = Read.text(folder, ZRXP, "keep=unit=cm");
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z");
        assertThat(read.metres()).containsExactly(1.5);
    }

    @Test
    void eachNoosBlockHasItsOwnStationAndZone() throws IOException {
        String block =
                "# Location : %s\\# Position : (%s,52)\\# Unit : waterlevel\\# Timezone : %s\\202403130100 1.5\\";
        Read read = Read.text(folder, block.formatted("a", 3, "MET") + block.formatted("b", 4, "GMT"));
        assertThat(read.batches()).extracting(HeightBatch::group).containsExactly("a", "b");
        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z", "2024-03-13T01:00:00Z");
        assertThat(read.column(HeightBatch::lon)).containsOnly(Double.NaN);
    }

    @Test
    void psmslMeansStandAtTheMiddleOfTheirMonthOrYear() throws IOException {
        Read months =
                Read.text(folder, "  1990.0417;  7012; 0;010\\  1990.1250;-99999;00;000\\  1990.2083;  7000; 3;001");
        assertThat(months.times()).containsExactly("1990-01-16T12:00:00Z");
        assertThat(months.metres()).containsExactly(new double[] {7.012}, within(1e-12));
        assertThat(Read.text(folder, " 1990;  7012;N;000").times()).containsExactly("1990-07-02T12:00:00Z");
    }

    @Test
    void jmaHasNegativeHeightsGapsAndItsCenturyInTheFilesName() throws IOException {
        Path file =
                Files.writeString(folder.resolve("hry193001TK.txt"), "-11-10999   " + "100".repeat(20) + "30 1 2TK\n");
        Read read = Read.heights(file);
        assertThat(read.times()).startsWith("1930-01-01T15:00:00Z");
        assertThat(read.metres()).hasSize(22).startsWith(-0.11, -0.1, 1);
    }

    @Test
    void recordsInXmlAreFoundInAFolderAndOtherXmlIsSkipped() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("tromso.xml"), KARTVERKET);
        Files.copy(CasesTest.path("ioc-html-table.xls"), data.resolve("ioc.html"));
        Files.writeString(data.resolve("metadata.xml"), "<metadata/>");
        Files.writeString(data.resolve("report.html"), "<table><tr><td>2024-03-13<td>1</table>");
        Read read = Read.heights(data);
        assertThat(read.metres()).hasSize(841);
        assertThat(read.warnings()).contains("Skipped, as holding no heights: metadata.xml, report.html.");
    }

    @Test
    void xmlOpensNoOtherFileAndIsBounded() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        assertThatThrownBy(() -> Read.text(
                        folder,
                        "<!DOCTYPE tide [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><tide><error>&e;</error></tide>"))
                .hasMessageContaining("DOCTYPE")
                .hasMessageNotContaining("private");
        assertThatThrownBy(() -> Read.text(folder, "<tide>" + "<a>".repeat(100)))
                .hasMessageContaining("nested");
        assertThatThrownBy(() -> Read.text(folder, "<tide>" + "x".repeat(2_000_000)))
                .hasMessageContaining("too long");
        assertThatThrownBy(() -> Read.text(folder, KARTVERKET.substring(0, 330)))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> Read.text(folder, "<tide><error>Position outside area</error></tide>"))
                .hasMessageContaining("Position outside area");
    }
}
