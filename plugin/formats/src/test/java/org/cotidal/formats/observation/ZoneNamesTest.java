package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.observation.Station;
import org.cotidal.engine.observation.Warning;
import org.cotidal.formats.observation.internal.StatedZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which words are a zone, what they mean where, and who has the last word. */
class ZoneNamesTest {
    private static final String TABLE = "\\time,level (m)\\2024-07-13 12:00,1.5";

    @TempDir
    Path folder;

    private static List<Warning.Code> codes(Read read) {
        return read.summary().codedWarnings().stream().map(Warning::code).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Date and time of readings at WEST PIER",
                "# DATE AND TIME OF READINGS IN WEST BAY",
                "# Times of high water at KEY WEST",
                "# Time series, station: WEST",
                "# Time series in WEST channel",
                "# Time series from the MET office",
                "# Dates supplied by MET Norway",
                "# Time series, WET well",
                "# TU Delft time series",
                "# Date, time and SST",
                "# Times logged by SGT Jones",
                "# Operator: SGT",
                "# Station: HST",
                "# PST Marine Ltd",
                "# Time series of the CET BUILDING gauge",
                "# Times in WEST-PIER log",
                "# DAS IST DIE ZEIT",
                "# Time and ADT anomaly",
                "# Heure: jetée EST"
            })
    void aWordInACommentIsNoZone(String comment) throws IOException {
        Read read = Read.text(folder, comment + TABLE);

        assertThat(read.times()).containsExactly("2024-07-13T12:00:00Z");
        assertThat(codes(read)).containsExactly(Warning.Code.ASSUMED_ZONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            Times are in WEST ~ 11
            Times at WEST PIER are in UTC ~ 12
            Times at WEST PIER are in CEST ~ 10
            ALL TIMES CET HEIGHTS IN METRES ~ 11
            Date and time (WET/WEST) ~ 11
            Zeiten in MEZ ~ 11
            Harbour gauge, JST ~ 03
            The clock keeps NZST all year ~ 00
            Times are Pacific Standard Time (PST) ~ 20
            Times are Philippine Standard Time (PST) ~ 04
            Times are British Summer Time ~ 11
            Times are EST (UTC+10) ~ 02
            Times are PST/PDT ~ 19
            """)
    void aNameThatIsMeantAsAZoneIsOne(String note, String hour) throws IOException {
        assertThat(Read.text(folder, note + TABLE).times()).containsExactly("2024-07-13T" + hour + ":00:00Z");
    }

    /** The name in a heading, a label, a sentence, a column, and after the time. */
    private static List<String> placesOf(String name) {
        return Stream.of(
                        "time (@),level\\2024-07-13 12:00,1.5",
                        "Time zone: @" + TABLE,
                        "# All times are in @." + TABLE,
                        "time,zone,level\\2024-07-13 12:00,@,1.5",
                        "time,level\\2024-07-13 12:00 @,1.5",
                        "date,time,level\\2024-07-13,12:00 PM @,1.5")
                .map(text -> text.replace("@", name))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "PST, 120.97, 14.58, 04:00", "PST, -122.47, 37.81, 20:00", "PST, 237.53, 37.81, 20:00",
                "PST, 66.97, 24.8, 07:00",
        "CST, -94.79, 29.31, 18:00", "CST, 121.5, 31.2, 04:00", "CST, -82.35, 23.14, 17:00",
                "CST, -81.81, 24.55, 18:00",
        "CST, 130.85, -12.47, 02:30", "EST, -74.01, 40.7, 17:00", "EST, 151.23, -33.85, 02:00",
                "IST, 72.83, 18.92, 06:30",
        "IST, 34.99, 32.82, 10:00", "IST, -6.22, 53.35, 11:00", "BST, -5.54, 50.1, 11:00", "BST, 91.83, 22.25, 06:00",
        "AST, -63.58, 44.67, 16:00", "AST, 39.15, 21.48, 09:00", "MST, 101.36, 3.05, 04:00",
                "EDT, 151.23, -33.85, 01:00"
    })
    void aPositionSettlesAName(String name, double lon, double lat, String utc) throws IOException {
        for (String table : placesOf(name)) {
            Read read = Read.text(folder, "# Latitude: " + lat + "\\# Longitude: " + lon + "\\" + table);

            assertThat(read.times()).as(table).containsExactly("2024-07-13T" + utc + ":00Z");
            assertThat(read.warnings()).contains("'" + name + "' has several meanings");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"PST", "CST", "EST", "IST", "BST", "AST"})
    void withoutAPositionThatFitsItIsRefusedUntilTheUserSays(String name) throws IOException {
        for (String table : placesOf(name)) {
            for (String position : List.of("", "# Lat: -34.9   Lon: 18.4\\")) {
                assertThatThrownBy(() -> Read.text(folder, position + table))
                        .hasMessageContainingAll("gauge.csv, line", "'" + name + "'", "ambiguous", "Give timeZone");
            }
            assertThat(Read.text(folder, table, "timeZone=UTC+8").times()).containsExactly("2024-07-13T04:00:00Z");
        }
    }

    @Test
    void norIsAWordInAHeadingOrInAColumnOfRemarks() throws IOException {
        Read read = Read.text(folder, "Time at WEST PIER,level (m),side\\2024-07-13 12:00,1.5,WEST");

        assertThat(read.times()).containsExactly("2024-07-13T12:00:00Z");
    }

    @Test
    void eachRowsOwnPositionSettlesItsName() throws IOException {
        Read read = Read.text(
                folder, "time,tz,lon,lat,level\\2024-07-13 06:00,CST,-94.8,29.3,1\\2024-07-13 20:00,CST,121.5,31.2,1");

        assertThat(read.times()).containsExactly("2024-07-13T12:00:00Z", "2024-07-13T12:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "07:00 EST, 08:00 EDT, ",
        "12:00 GMT, 13:00 BST, ",
        "07:00 EST, 08:00 EDT, UTC-5",
        "20:00 CST, 12:00 UTC, UTC+8"
    })
    void namesThatChangeFromRowToRowSettleEachOtherAndAreKept(String winter, String summer, String given)
            throws IOException {
        String[] inputs = given == null ? new String[0] : new String[] {"timeZone=" + given};
        Read read = Read.text(folder, "time,level\\2024-01-13 " + winter + ",1\\2024-07-13 " + summer + ",1", inputs);

        assertThat(read.times()).containsExactly("2024-01-13T12:00:00Z", "2024-07-13T12:00:00Z");
        assertThat(codes(read)).doesNotContain(Warning.Code.OVERRULED_ZONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CET", "GMT", "UTC", "PST", "WEST"})
    void timeZoneOverrulesANameWithAWarning(String name) throws IOException {
        for (String table : placesOf(name)) {
            Read read = Read.text(folder, "# Latitude: 14.58\\# Longitude: 120.97\\" + table, "timeZone=UTC+3");

            assertThat(read.times()).as(table).containsExactly("2024-07-13T09:00:00Z");
            assertThat(codes(read)).contains(Warning.Code.OVERRULED_ZONE);
            assertThat(read.warnings()).contains("'" + name + "', but timeZone overruled it with UTC+3");
        }
    }

    @Test
    void aZoneThatAgreesOverrulesNothing() throws IOException {
        assertThat(codes(Read.text(folder, "Time zone: JST" + TABLE, "timeZone=Asia/Tokyo")))
                .isEmpty();
    }

    @Test
    void thePhasesOfEachStationAreForTheZoneAtItsPosition() throws IOException {
        String table = "name,lon,lat,S2_amplitude,S2_phase (PST)\nManila,121,14.6,1,250\nSeattle,-122.3,47.6,1,130\n";
        List<Station> stations = Read.stations(Files.writeString(folder.resolve("both.csv"), table));

        assertThat(stations).hasSize(2).allSatisfy(station -> assertThat(
                        station.constants().get(Constituent.named("S2")).phase())
                .isCloseTo(10, within(1e-9)));
        assertThatThrownBy(() -> Read.stations(
                        Files.writeString(folder.resolve("one.csv"), "wave,amplitude,phase (PST)\nS2,1,250\n")))
                .hasMessageContainingAll("one.csv", "its phases are for 'PST'", "ambiguous");
    }

    @Property(tries = 200, seed = "20")
    void aNameNeverMeansAZoneFarFromItsPosition(
            @ForAll @IntRange(max = 8) int which,
            @ForAll @IntRange(min = -180, max = 179) int lon,
            @ForAll @IntRange(min = -45, max = 60) int lat) {
        String name = List.of("PST", "CST", "EST", "IST", "BST", "AST", "MST", "GST", "SST")
                .get(which);
        Optional<ZoneId> zone = StatedZone.ofValue(name).at(lon, lat);

        // North America's names are taken across the continent, which is eight hours wide.
        double hours = zone.map(found -> ((ZoneOffset) found).getTotalSeconds() / 3600.0)
                .orElse(lon / 15.0);
        assertThat(hours).isCloseTo(lon / 15.0, within(lon < -50 ? 6.5 : 3));
    }
}
