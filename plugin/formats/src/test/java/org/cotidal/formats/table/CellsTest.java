package org.cotidal.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
    private static String utc(double seconds) {
        return Times.instant(seconds).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-05T14:30:00Z            | 2024-03-05T14:30:00Z
            2024-03-05 14:30                | 2024-03-05T14:30:00Z
            2024/3/5 14:30:15.25            | 2024-03-05T14:30:15.250Z
            2024-03-05T14:30:00.123456789Z  | 2024-03-05T14:30:00.123Z
            2024-03-05T20:00:00+05:30       | 2024-03-05T14:30:00Z
            2024-03-05 09:30:00 -0500       | 2024-03-05T14:30:00Z
            2024-03-05 15:30:00+01          | 2024-03-05T14:30:00Z
            2024-03-05 06:30 PST            | 2024-03-05T14:30:00Z
            2024-03-05 14:30 UTC+0          | 2024-03-05T14:30:00Z
            05-Mar-2024 14:30:00            | 2024-03-05T14:30:00Z
            5 March 2024 2:30 pm            | 2024-03-05T14:30:00Z
            Mar 5, 2024 12:05 AM            | 2024-03-05T00:05:00Z
            Tue, 05 Mar 2024 14:30:00 GMT   | 2024-03-05T14:30:00Z
            5. März 2024 14:30              | 2024-03-05T14:30:00Z
            2024年3月5日 14:30               | 2024-03-05T14:30:00Z
            05.03.2024 14:30                | 2024-03-05T14:30:00Z
            05/03/24 14:30                  | 2024-03-05T14:30:00Z
            202403051430                    | 2024-03-05T14:30:00Z
            20240305T143000Z                | 2024-03-05T14:30:00Z
            2024030514                      | 2024-03-05T14:00:00Z
            2024-03-05 930                  | 2024-03-05T09:30:00Z
            2024-03-05 24:00                | 2024-03-06T00:00:00Z
            2016-12-31T23:59:60Z            | 2017-01-01T00:00:00Z
            2024-03-05                      | 2024-03-05T00:00:00Z
            """)
    void readsDatesAsPeopleSpellThem(String text, String expected) {
        assertThat(utc(new Timestamps(DateOrder.DMY, ZoneOffset.UTC).parse(text)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-02-29 00:00",
                "2024-13-01",
                "2024-03-05 25:00",
                "2024-03-05 12:60",
                "2024-03-05 13:00 pm",
                "2024-03-05 12:00 CST",
                "yesterday",
                "01/02/2024"
            })
    void refusesDatesThatDoNotExistOrAreAmbiguous(String text) {
        assertThatThrownBy(() -> new Timestamps(null, ZoneOffset.UTC).parse(text))
                .isInstanceOf(InputException.class);
    }

    @Property(seed = "1")
    void agreesWithTheJdkOnAnyInstant(
            @ForAll @LongRange(min = -6_000_000_000_000L, max = 6_000_000_000_000L) long millis) {
        Instant instant = Instant.ofEpochMilli(millis);
        String local = DateTimeFormatter.ofPattern("d MMM uuuu h:mm:ss.SSS a xxx", Locale.US)
                .format(instant.atOffset(ZoneOffset.ofHoursMinutes(-3, -30)));
        for (String text : List.of(instant.toString(), local)) {
            assertThat(Times.instant(new Timestamps(null, ZoneOffset.ofHours(9)).parse(text)))
                    .isEqualTo(instant);
        }
    }

    @Test
    void theHourThatAutumnRepeatsIsToldByTheRowBefore() {
        Timestamps clock = new Timestamps(null, ZoneId.of("Europe/Amsterdam"));
        assertThat(Stream.of("01:30", "02:00", "02:30", "02:00", "02:30", "03:00")
                        .map(time -> utc(clock.parse("2023-10-29 " + time)).substring(11, 16)))
                .containsExactly("23:30", "00:00", "00:30", "01:00", "01:30", "02:00");
        assertThatThrownBy(() -> clock.parse("2023-03-26 02:30")).hasMessageContaining("clocks went forward");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            days since 1950-01-01 00:00:00 UTC       | 18262.5
            seconds since 1985-1-1 0:0:0             | 473342400
            hours since 2000-01-01T06:00:00-05:00    | 1
            minutes since 2000-01-01 00:00:00 1:00   | 780
            unix                                     | 946728000
            unix_ms                                  | 946728000000
            mjd                                      | 51544.5
            jd                                       | 2451545
            excel                                    | 36526.5
            matlab                                   | 730486.5
            """)
    void countsFromEachEpochReachJ2000(String units, double count) {
        assertThat(utc(TimeUnits.parse(units).seconds(count))).isEqualTo("2000-01-01T12:00:00Z");
    }

    /** NCEP's reanalysis files count 17,522,904 hours from 1-1-1 to 2000-01-01. */
    @Test
    void anEpochBefore1582IsAJulianDateInTheStandardCalendar() {
        assertThat(TimeUnits.parse("hours since 1-1-1 00:00:0.0")
                        .inMixedCalendar()
                        .seconds(17_522_904))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -1.25 | -1.25
            −1,25 | -1.25
            +.5 | 0.5
            1.5E-3 | 0.0015
            1.5D+2 | 150
            1,234.5 | 1234.5
            1.234,5 | 1234.5
            1 234,5 | 1234.5
            1'234.5 | 1234.5
            1,234,567 | 1234567
            (0.75) | -0.75
            0.75- | -0.75
            １２．５ | 12.5
            12.5 cm | 12.5
            0.12345678901234567890 | 0.12345678901234568
            """)
    void readsNumbersAsPeopleWriteThem(String cell, double expected) {
        assertThat(Numbers.of(List.of(cell), null, false).parse(cell)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.2.3", "12,34,56", "0x10", "1f", "1e999", "1.5 ft", "--1", "1,234"})
    void refusesWhatIsNoNumberInAColumnOfDecimalPoints(String cell) {
        assertThatThrownBy(() -> Numbers.of(List.of("0.5"), null, false).parse(cell))
                .isInstanceOf(InputException.class);
    }

    @Property(seed = "2")
    void decimalsAreRoundedAsTheJdkDoes(
            @ForAll @LongRange(min = -999_999_999_999_999L, max = 999_999_999_999_999L) long digits,
            @ForAll @IntRange(max = 14) int decimals) {
        String text = BigDecimal.valueOf(digits, decimals).toPlainString();
        assertThat(Numbers.plain().parse(text)).isEqualTo(Double.parseDouble(text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"63.5W|-63.5", "44°30'N|44.5", "12° 15' 36\" S|-12.26", "-0,5|-0.5", "4.125|4.125"})
    void readsDegreesWithHemispheres(String cell, double expected) {
        assertThat(Numbers.plain().angle(cell)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Water Level (cm)          | waterlevel | cm |
            water_level_ft_MLLW       | waterlevel | ft |
            SeaLevel [mm above CD]    | sealevel   | mm |
            height in metres          | height     | m  |
            heightCm                  | height     | cm |
            Mm_amplitude              | mmamplitude |   |
            Time (GMT+1)              | time       |    | GMT+1
            time_utc                  | time       |    | utc
            Date (dd/mm/yyyy hh:mm)   | date       |    |
            Zeit (Europe/Berlin)      | zeit       |    | Europe/Berlin
            """)
    void takesHeadingsApart(String text, String key, String unit, String zone) {
        Heading heading = Heading.of(text);
        assertThat(heading.key()).isEqualTo(key);
        assertThat(heading.unit().map(LengthUnit::toString).orElse(null)).isEqualTo(unit);
        assertThat(heading.zone()).isEqualTo(Objects.toString(zone, ""));
    }
}
