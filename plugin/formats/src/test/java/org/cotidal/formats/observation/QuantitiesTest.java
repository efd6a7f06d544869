package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing but a water level is read as one, and no constant is dropped or misread unsaid. */
class QuantitiesTest {
    private static final String WELL = """
            #    TS   parameter     Description
            #    11       72019     Depth to water level, feet below land surface
            #    12       62611     Groundwater level above NAVD 1988, feet
            agency_cd→site_no→datetime→tz_cd→11_72019→11_72019_cd
            5s→15s→20d→6s→14n→10s
            USGS→01→2024-03-12 19:00→EST→10→P""";

    @TempDir
    Path folder;

    /** Two days of hours. Each letter of {@code columns} is a kind: tide, count, day, bins, constant. */
    private static String table(String header, String columns) {
        StringBuilder text = new StringBuilder(header);
        for (int hour = 0; hour < 48; hour++) {
            text.append('\\').append(LocalDateTime.parse("2024-03-01T00:00").plusHours(hour));
            for (char kind : columns.toCharArray()) {
                double value =
                        switch (kind) {
                            case 't' -> 1.5 + Math.sin(0.506 * hour);
                            case 'n' -> hour + 1;
                            case 'd' -> 61 + hour / 24.0;
                            case 'b' -> 2 + 4 * (hour % 3);
                            default -> 7;
                        };
                text.append(String.format(Locale.ROOT, ",%.4f", value));
            }
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            time,jday,speed,direction ~ dtt
            time,spd,dir,pitch ~ ttt
            time,ucur,vcur,elapsed ~ ttn
            time,east,north,up ~ ttt
            time,u,v,z ~ ttc
            time,Geschwindigkeit,Richtung,Tag ~ ttd
            time,vitesse,direction,cap ~ ttt
            time,depth (m),speed (cm/s),dir ~ btt
            time,Depth,Velocity_Major ~ ct
            time,spd ~ t
            time,current ~ t
            Parameter: current speed\\time,value ~ t
            """)
    void currentsAreRefused(String header, String columns) {
        assertThatThrownBy(() -> Read.text(folder, table(header, columns)))
                .hasMessageContainingAll("gauge.csv", "AnalyzeCurrents");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            time,jday,temperature ~ dt
            time,doy ~ d
            time,yeartime,salinity ~ dt
            time,k ~ n
            """)
    void aCountIsNoHeight(String header, String columns) {
        assertThatThrownBy(() -> Read.text(folder, table(header, columns))).hasMessageContaining("holds a water level");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            time,jday,pier ~ dt
            time,speed,direction,level ~ cct
            time,speed,direction,depth (m) ~ cct
            time,wind speed (m/s),wind direction,pier ~ cct
            time,current level ~ t
            Parameter: water level, corrected for temperature\\time,value ~ t
            """)
    void aLevelBesideThemIsFound(String header, String columns) throws IOException {
        assertThat(Read.text(folder, table(header, columns)).metres()).startsWith(1.5, 1.9847);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                WELL,
                "time,X_72019_00000 (ft)\\2024-03-13 00:00Z,10",
                "time,parameter_code,value,unit_of_measure\\2024-03-13 00:00Z,72019,10,ft",
                "# Parameter: Depth to water\\time,value (ft)\\2024-03-13 00:00Z,10",
                "# //FILE TYPE=\"NWIS-I UNIT-VALUES\"\\# //PARAMETER LNAME=\"Depth to water level, feet below land surface\""
                        + "\\DATE→TIME→TZCD→VALUE\\20240312→190000→EST→10"
            })
    void aDepthToWaterRunsDownward(String text) throws IOException {
        Read read = Read.text(folder, text);

        assertThat(read.times()).containsExactly("2024-03-13T00:00:00Z");
        assertThat(read.metres()).containsExactly(new double[] {-3.048}, within(1e-12));
        assertThat(read.warnings()).contains("its sign was turned");
    }

    @Test
    void aLevelIsPreferredToADepth() throws IOException {
        String both = WELL.replace("11_72019_cd", "12_62611").replace("10→P", "10→5");

        assertThat(Read.text(folder, both).metres()).containsExactly(new double[] {1.524}, within(1e-12));
        assertThat(Read.text(folder, both, "heightColumn=72019").metres())
                .containsExactly(new double[] {-3.048}, within(1e-12));
    }

    @Test
    void rowsOfAnotherParameterAreRefusedUntilTheLevelsAreChosen() throws IOException {
        String table = "time,parameter,value\\2024-03-13 00:00Z,level,1.5\\2024-03-13 00:00Z,temperature,9";

        assertThatThrownBy(() -> Read.text(folder, table)).hasMessageContainingAll("line 3", "'temperature'", "keep");
        assertThat(Read.text(folder, table, "keep=parameter=level").metres()).containsExactly(1.5);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("constants.txt"), text.replace("\\", "\n") + "\n");
    }

    private static String waves(Station station) {
        return station.constants().entrySet().stream()
                .map(wave -> wave.getKey() + "=" + (float) wave.getValue().amplitude())
                .sorted()
                .collect(Collectors.joining(" "));
    }

    private static List<Warning.Code> codes(Station station) {
        return station.warnings().stream().map(Warning::code).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Heights in cm\\Diurnal\\name,amplitude,phase\\K1,20,200\\\\Semidiurnal\\name,amplitude,phase\\M2,100,100",
                "wave;amplitude (cm);phase\\M2;100;100\\\\Inferred\\wave;from;phase;amplitude (m)\\K1;O1;200;0,2",
                "name,amp,pha\\M2,1,100\\name,amp,pha\\M2,1,100\\K1,0.2,200",
                "name,amp,pha\\M2,1,100\\# amplitude and phase were revised\\K1,0.2,200",
                "id,lon,lat,M2_amplitude,M2_phase\\a,1,2,1,100\\\\id,K1_amplitude,K1_phase\\a,0.2,200",
                "tide freq amp amp_err pha pha_err snr\\*K1 0.04178 0.2 0.01 200 1 99\\*M2 0.08051 1.0 0.01 100 1 99",
                """
         SAMPLE INTERVAL (HOURS) =    1.000
         BLOCK NO     1   RECORD       2   TO RECORD      14
                              TS     1.0        TE    13.0
        1******** T.I.R.A.  (G.P.) ********
         Heights in cm
         RELATED CONSTITUENTS
         --------------------
         NO    REL     REF        SPEED           H          G
         --    CONST   CONST      -----          ---        ---

          1     K1      O1      15.0410686     20.0000    200.000

         MAJOR CONSTITUENTS       NSIG=    2
         ------------------
          NO    NAME        SPEED           H          G
          --    ----        -----          ---        ---

           1    Z0        0.0000000    138.8211      0.000
           2    M2       28.9841042    100.0000    100.000"""
            })
    void everyTableOfAStationIsRead(String text) throws IOException {
        assertThat(Read.stations(file(text))).extracting(QuantitiesTest::waves).containsExactly("K1=0.2 M2=1.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,lon,lat,flood_direction,M2_amplitude,M2_phase\\a,1,2,337,0.8,352",
                "name,lon,lat,M2_east_amplitude,M2_east_phase\\a,1,2,0.2,95",
                "wave,amplitude,phase,inclination\\M2,0.8,352,20",
                "wave,amplitude (cm/s),phase\\M2,80,352"
            })
    void theConstantsOfCurrentsAreNotThoseOfHeights(String text) {
        assertThatThrownBy(() -> Read.stations(file(text))).hasMessageContainingAll("constants.txt", "currents");
    }

    @Test
    void aTableUnderAnotherNameIsAnotherStation() throws IOException {
        String text =
                "Units: cm\\Station: A\\Latitude: 50\\Longitude: 1\\name,amp,pha\\M2,100,1\\Station: B\\name,amp,pha\\M2,50,2";
        List<Station> stations = Read.stations(file(text));

        assertThat(stations).extracting(QuantitiesTest::waves).containsExactly("M2=1.0", "M2=0.5");
        assertThat(stations).extracting(Station::lat).containsExactly(50.0, Double.NaN);
        assertThatThrownBy(() -> Read.stations(file(text.replace("Station: B", "B"))))
                .hasMessageContainingAll("constants.txt", "M2 is given in two tables");
        assertThatThrownBy(() -> Read.stations(file(text + "\\S2,1,2,3\\K1,1,2\\O1,1,2")))
                .hasMessageContaining("line 10");
    }

    @Test
    void aSubordinateStationsOffsetsAreNeverDroppedUnsaid() throws IOException {
        String bay = "{\"name\": \"Bay\", \"type\": \"subordinate\", \"offsets\": {\"reference\": \"noaa/1\","
                + " \"height\": {\"type\": \"ratio\", \"high\": 0.9, \"low\": 0.8}, \"time\": {\"high\": -103, \"low\": -85}}";
        String m2 = ", \"harmonic_constituents\": [{\"name\": \"M2\", \"amplitude\": 1, \"phase\": 2}]}";
        for (String text : List.of(
                bay + "}",
                bay + ", \"harmonic_constituents\": []}",
                "{\"refStationId\": \"1\", \"timeOffsetHighTide\": 9}")) {
            assertThatThrownBy(() -> Read.stations(file(text)))
                    .hasMessageContainingAll("constants.txt", "offsets of a subordinate station");
        }
        for (String text : List.of(
                bay + m2,
                "id,M2_amplitude,M2_phase,time_offset_high\\Bay,1,2,-103",
                "Reference station: Port\\name,amp (m),pha\\M2,1,2")) {
            assertThat(Read.stations(file(text)).get(0).warnings())
                    .singleElement()
                    .satisfies(warning -> {
                        assertThat(warning.code()).isEqualTo(Warning.Code.LEFT_OUT);
                        assertThat(warning.message()).contains("offsets of a subordinate station");
                    });
        }
    }

    /** Foreman's Sa is 77.06 degrees from ours. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            name,amp (m),pha\\SA,0.1,110\\LDA2,0.01,5\\H1,0.01,5 ~ 32.94 ~ true
            name,amp (m),pha\\SA,0.1,110\\LDA2,0.01,5 ~ 110 ~ true
            id,SA_amplitude,SA_phase,LDA2_amplitude,LDA2_phase,H2_amplitude,H2_phase\\a,0.1,110,0.01,5,0.01,5 ~ 32.94 ~ true
            {"SA": [0.1, 110], "LDA2": [0.01, 5], "ALP1": [0.01, 5]} ~ 32.94 ~ true
            name,speed,amp (m),pha\\SA,0.0410667,0.1,110 ~ 32.94 ~ false
            name,speed,amp (m),pha\\SA,0.0410686,0.1,110\\H1,28.94,0.01,5 ~ 110 ~ true
            name,amp (m),pha\\SA,0.1,110\\H1,0.01,5 ~ 110 ~ true
            name,amp (m),pha\\Sa,0.1,110\\H1,0.01,5\\LAM2,0.01,5 ~ 110 ~ false
            name,amp (m),pha\\SA,0.1,110\\M2,1,5 ~ 110 ~ false
            """)
    void saIsTurnedOrDoubtedUnderForemansNames(String text, double phase, boolean doubted) throws IOException {
        Station station = Read.stations(file(text)).get(0);

        assertThat(station.constants().get(Constituent.named("Sa")).phase()).isCloseTo(phase, within(0.01));
        assertThat(codes(station).contains(Warning.Code.DOUBTFUL_ARGUMENT)).isEqualTo(doubted);
    }
}
