package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.cotidal.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each refusal names its cause and a way on, which is then followed. */
class RefusalsTest {
    @TempDir
    Path folder;

    private void assertRefusedThenRead(String text, String cause, String advice, String mended, String... inputs)
            throws IOException {
        assertThatThrownBy(() -> Read.text(folder, text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("gauge.csv")
                .hasMessageContaining(cause)
                .hasMessageContaining(advice);
        Read read = Read.text(folder, mended, inputs);
        assertThat(read.times()).startsWith("2024-03-02T06:00:00Z");
        assertThat(read.metres()[0]).isCloseTo(1.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            Time (LST/LDT),level\\2024-03-02 01:00,1.5 ~ 'LST/LDT' ~ timeZone=America/New_York
            Zeitzone: gesetzliche Zeit\\time,level\\2024-03-02 07:00,1.5 ~ 'gesetzliche Zeit' ~ timeZone=Europe/Berlin
            Heures locales\\time,level\\2024-03-02 07:00,1.5 ~ 'Heures locales' ~ timeZone=Europe/Paris
            Times are UTC+1, with daylight saving\\time,level\\2024-03-02 07:00,1.5 ~ daylight saving ~ timeZone=Europe/Paris
            Time GMT 05:00,level\\2024-03-02 01:00,1.5 ~ 'GMT 05:00' ~ timeZone=UTC-5
            Times were converted from UTC\\time,level\\2024-03-02 07:00,1.5 ~ from UTC ~ timeZone=UTC+1
            Time zone: IST\\time,level\\2024-03-02 11:30,1.5 ~ 'IST' ~ timeZone=UTC+5:30
            time,level\\2024-03-02 00:00 CST,1.5 ~ 'CST' ~ timeZone=UTC-6
            time,zone,level\\2024-03-02 14:00,CST,1.5 ~ 'CST' ~ timeZone=UTC+8
            Unit: Zoll\\time,level\\2024-03-02 06:00,150 ~ 'Zoll' ~ units=cm
            time,level\\2024-03-02 06:00,150\\2024-03-02 07:00,90\\2024-03-02 08:00,20\\2024-03-02 09:00,-60 ~ no unit ~ units=cm
            time,level\\02/03/2024 06:00,1.5 ~ order of day ~ dateOrder=dmy
            time,level\\24/03/02 06:00,1.5 ~ order of day ~ dateOrder=ymd
            020320240600 1.5 ~ order of day ~ dateOrder=dmy
            time,level\\45353.25,1.5 ~ no epoch ~ timeUnits=excel
            Date,Time,level\\45353,0.25,1.5\\45353,0.5,1\\45353,0.75,1\\45354,0,1\\45354,0.25,1 ~ no epoch ~ timeUnits=excel
            time,level\\2024.16735,1.5 ~ no epoch ~ timeUnits=days since 2018-08-17 01:59:00.96
            a,b,c,d,level\\2024,3,2,6,1.5 ~ holds dates ~ timeColumn=a,b,c,d
            start,end,level\\2024-03-02 06:00,2024-03-02 07:00,1.5 ~ all hold dates ~ timeColumn=start
            from,to,time,level\\2024-03-02,2024-03-03,06:00,1.5 ~ all hold dates ~ timeColumn=from
            time,prs(m),rad(m),bat(V)\\2024-03-02 06:00,7,1.5,12 ~ any of 'prs(m)', 'rad(m)' could ~ heightColumn=rad(m)
            time,level,LAT\\2024-03-02 06:00,1.5,0.2 ~ no longitude ~ latColumn=none
            time;level (mm)\\2024-03-02 06:00;1.500 ~ decimals or thousands ~ decimalMark=comma
            time,level\\2024-03-02 06:00,1.5P ~ every height is flagged ~ qualityFlags=false
            time,value,unit\\2024-03-02 06:00,9,°C\\2024-03-02 06:00,150,cm ~ is in °C ~ keep=unit=cm
            time,value,unit\\2024-03-02 06:00,150,cm\\2024-03-02 06:00,9,m3/s ~ is in m3/s ~ keep=unit=cm
            time,pressure\\2024-03-02 06:00,1.5 ~ pressure that states no unit ~ units=m
            """)
    void byAnInput(String text, String cause, String input) throws IOException {
        assertRefusedThenRead(text, cause, input.split("=", 2)[0], text, input);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            time,level\\2024-03-02 06:00,1,5 ~ 3 cells ~ need quotes ~ 1,5 ~ "1,5"
            time,level\\2024-03-02 06:00,1.5\\2024-03-02 07:00,high ~ 'high' is not a number ~ empty the cell ~ high ~ ``
            TZ: GMT/BST\\time,level\\2024-03-02 06:00,1.5\\2024-03-31 01:30,1 ~ went forward ~ give its offset as timeZone ~ GMT/BST ~ GMT
            <!DOCTYPE tide><tide><data unit="m"><waterlevel value="1.5" time="2024-03-02T06:00Z"/></data></tide> ~ DOCTYPE ~ Remove ~ <!DOCTYPE tide> ~ ``
            """)
    void byAnEdit(String text, String cause, String advice, String from, String to) throws IOException {
        assertRefusedThenRead(text, cause, advice, text.replace(from, to));
    }

    @Test
    void aConditionThatNoRowMeetsSaysWhatTheRowsHave() throws IOException {
        assertThat(Read.text(folder, "station,time,level\\Brest,2024-03-02 06:00,1.5", "keep=station=Brst")
                        .warnings())
                .contains("'station' holds Brest");
    }
}
