package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.formats.netcdf.ClassicFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file holds S2, whose argument is 30 degrees an hour of UTC: 0.5 m/s toward 30 degrees, with a lag of 40. */
class AnalyzeCurrentsTest {
    private static final Pattern FIELD = Pattern.compile("<(\\w+)([*+][-\\d.]+)?>");

    @TempDir
    Path home;

    /**
     * Writes a head, in which a backslash ends a line, and three days of a row. That names its fields, each perhaps times
     * or plus a number, as in {@code <s*100>}. With a semicolon between them they have decimal commas.
     */
    private Path file(String name, String head, String row, String end) throws IOException {
        List<String> rows = new ArrayList<>();
        for (int hour = 0; hour < 72; hour++) {
            Instant time = Instant.parse("2024-03-01T00:00:00Z").plusSeconds(3600L * hour);
            double along = 0.5 * Math.cos(Math.toRadians(30 * hour - 40));
            Map<String, Double> numbers = Map.of(
                    "s",
                    Math.abs(along),
                    "d",
                    along > 0 ? 30.0 : 210,
                    "u",
                    along / 2,
                    "v",
                    along * Math.sqrt(0.75),
                    "h",
                    (double) hour);
            Map<String, Object> times = Map.of(
                    "t",
                    time,
                    "local",
                    time.toString().replace('T', ' ').substring(0, 16),
                    "parts",
                    time.toString().replaceAll("\\D", " ").substring(0, 16));
            rows.add(FIELD.matcher(row).replaceAll(field -> {
                Double value = numbers.get(field.group(1));
                if (value == null) {
                    return String.valueOf(times.get(field.group(1)));
                }
                String change = Objects.toString(field.group(2), "+0");
                double by = Double.parseDouble(change.substring(1));
                double changed = change.startsWith("*") ? value * by : (value + by) % 360;
                return String.format(row.contains(";") ? Locale.GERMAN : Locale.ROOT, "%.4f", changed);
            }));
        }
        String text = head + "\n" + String.join(end.isEmpty() ? "\n" : ",", rows) + end + "\n";
        return Files.writeString(home.resolve(name), text.replace('\\', '\n'));
    }

    private static Object[] command(Path source, @Nullable String more) {
        return Stream.concat(
                        Stream.of("AnalyzeCurrents", "--source", source, "--constituents", "S2"),
                        more == null ? Stream.of() : Arrays.stream(more.split(" ")))
                .toArray();
    }

    /** Four decimals leave under 1e-4 m/s and 0.02 degrees. */
    private static void assertIsTheS2(JsonNode report) {
        JsonNode wave = report.at("/constituents/0");
        assertThat(Stream.of("major", "minor")
                        .mapToDouble(name -> wave.path(name).asDouble())
                        .toArray())
                .containsExactly(new double[] {0.5, 0}, within(1e-4));
        assertThat(Stream.of("inclination", "bearing", "phase", "eastPhase", "northPhase")
                        .mapToDouble(name -> wave.path(name).asDouble())
                        .toArray())
                .containsExactly(new double[] {60, 30, 40, 40, 40}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            time,u (m/s),v (m/s)                            | <t>,<u>,<v>                 | | toward east and north
            time,North_cm_s,East_cm_s                       | <t>,<v*100>,<u*100>         | | nothing says it is magnetic
            time,Velocity East [mm/s],Velocity North [mm/s],Velocity Up [mm/s] | <t>,<u*1000>,<v*1000>,1 | | Velocity East
            time,u,v\\UTC,m s-1,m s-1                       | <t>,<u>,<v>                 | | 'u (m s-1)'
            time,speed_knots,dir_true                       | <t>,<s*1.943844>,<d>        | | true north, as the file says
            time,Drift (kn),Set (°T)                        | <t>,<s*1.943844>,<d>        | | as is usual for currents
            Zeit;Geschwindigkeit [cm/s];Richtung [°]        | <t>;<s*100>;<d>             | | Richtung
            time,speed,direction                            | <t>,<s*3.28084>,<d>         | --units ft/s | toward which
            time,speed (m/s),direction                      | <t>,<s>,<d>                 | --units cm/s | was not applied
            Speeds in cm/s\\time,speed,direction            | <t>,<s*100>,<d>             | | toward which
            time,speed,direction,unit                       | <t>,<s*100>,<d>,cm/s        | | toward which
            time,speed (m/s),direction (degrees from north) | <t>,<s>,<d>                 | | toward which
            time,speed (m/s),direction (rad)                | <t>,<s>,<d*0.01745329>      | | toward which
            time,speed (m/s),direction (from)               | <t>,<s>,<d+180>             | | comes, as the file says
            time,speed (m/s),direction                      | <t>,<s>,<d+180>             | --directions from | as `directions` says
            time,speed (m/s),direction (magnetic)           | <t>,<s>,<d+-14>             | --declination 14 | 14.0 degrees east
            time,u_mag (m/s),v_mag (m/s)                    | <t>,<v*-1>,<u>              | --declination 90 | 90.0 degrees east
            Corrected for magnetic declination\\time,speed (m/s),dir | <t>,<s>,<d>        | | true north, as the file says
            Wind direction: coming from\\time,wind speed (knots),wind dir,wave direction,current speed (m/s),current dir | <t>,9,<d+77>,5,<s>,<d> | | 'current dir'
            time,WSPD (m/s),WDIR,sound speed (m/s),speed (m/s),dir,temp,temp_qc | <t>,9,7,1500,<s>,<d>,8,bad | | 'dir'
            time,east (m),north (m),speed (m/s),dir         | <t>,500000,6000000,<s>,<d>  | | 'dir'
            time,a,b                                        | <t>,<u>,<v>                 | --eastColumn a --northColumn 3 --units m/s | 'a' and 'b'
            time,u (m/s),v (m/s),flag                       | <t>,<u>,<v>,good\\<t>,3,3,bad | | "flagged bad":72
            time,bin,speed (m/s),dir                        | <t>,1,<s>,<d>\\<t>,2,-9999,<d>\\<t>,3,<s>,999 | | "missing current":144
            time,depth (m),u (m/s),v (m/s)                  | <t>,-1,3,3\\<t>,2,<u*1.2>,<v*1.2>\\<t>,6,<u*0.8>,<v*0.8> | | "at or above the surface":72
            time,z,u (m/s),v (m/s)                          | <t>,-2,<u>,<v>\\<t>,-6,0,0  | --bin -2 | "depth":2.0
            time,depth (m),u (m/s),v (m/s)                  | <t>,<s+10>,<u>,<v>          | | "level":"point"
            time,Speed#1(2.5m) m/s,Dir#1(2.5m),Speed#2(3.5m) m/s,Dir#2(3.5m) | <t>,<s*0.6>,<d>,<s*1.4>,<d> | | mean of 2 bins
            time,u_2.5m (m/s),v_2.5m (m/s),u_10m (m/s),v_10m (m/s) | <t>,<u>,<v>,0,0          | --bin 2.5 | "bin":10.0
            time,height above bed (m),East (m/s),North (m/s) | <t>,1,<u*0.5>,<v*0.5>\\<t>,2,<u*1.5>,<v*1.5> | | mean of 2 bins
            time,currentSpeedMps,currentDirectionDeg        | <t>,<s>,<d>                 | --units m/s | toward which
            Date Time, Speed, Direction, Bin                | <local>,<s*100>,<d>,4       | | too great for knots
            Date Time, Speed, Direction, Bin                | <local>,<s*1.943844>,<d>,4  | | taken for knots
            ~#YY  MM DD hh mm DEP01 DIR01 SPD01 DEP02 DIR02 SPD02 DEP03 DIR03 SPD03~ | <parts> 2 <d> <s*100> 6 MM MM | | as the agency defines it
            """)
    void layoutsGiveTheSameCurrent(String head, String row, @Nullable String options, String said) throws IOException {
        JsonNode report = new Terminal(home).json(command(file("meter.csv", head, row, ""), options));

        assertIsTheS2(report);
        assertThat(report.toString()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            time,speed,direction                            | <t>,<s>,<d>      | | Give units
            time,speed,direction                            | <t>,<s*100>,<d>  | --units m/s | over 12 m/s
            time,speed (m/day),direction                    | <t>,<s>,<d>      | | Give units
            time,speed,direction,wind speed (m/s)           | <t>,<s>,<d>,9    | | Give units
            Date Time, Speed, Direction, Bin                | <local>,2.50,<d>,4 | | Give units
            time,speed (m/s),direction (deg M)              | <t>,<s>,<d>      | | Give declination
            Magnetic declination not applied\\time,u (m/s),v (m/s) | <t>,<u>,<v> | | Give declination
            Directions are coming from\\time,speed (m/s),dir | <t>,<s>,<d>     | | Give directions
            Direction is counterclockwise from east\\time,speed (m/s),dir | <t>,<s>,<d> | | clockwise from north
            time,speed (m/s),direction                      | <t>,<s>,<d*0.01745> | | radians
            time,speed (m/s),direction                      | <t>,<u>,30       | | line 7: a speed is negative
            time,wind speed (m/s),wind direction            | <t>,<s>,<d>      | | no current was found
            time,current speed (m/s),wave direction         | <t>,<s>,<d>      | | no current was found
            time,u (m/s),v (m/s),u_wind,v_wind,ucur (m/s),vcur (m/s),u_water (m/s) | <t>,1,1,1,1,<u>,<v>,1 | | could be the current
            Date Time, Speed, Direction, Direction, Gust, X, R | <local>,<s>,<d>,NE,9,0,0 | --units m/s | may be the wind's
            Wind at the pier\\time,speed (m/s),direction    | <t>,<s>,<d>      | | may be the wind's
            time,speed (m/s),direction,air temperature      | <t>,<s>,<d>,9    | | may be the wind's
            time,u10 (m/s),v10 (m/s)                        | <t>,<u>,<v>      | | may be the wind's
            time,water level (m)                            | <t>,<u>          | | no current was found
            time,u (m/s),v (m/s)                            | <t>,<u>,<v>\\<t>,<v>,<u> | | binColumn
            time,lon,lat,u (m/s),v (m/s)                    | <t>,<h>,50,<u>,<v> | | more than 10 km apart
            time,u (m/s),v (m/s),flag                       | <t>,<u>,<v>,bad  | | flagged bad=72
            time,u (m/s),v (m/s)                            | <t>,<u>,<v>      | --start 2025-01-01T00:00Z | `start`
            time,u (m/s),v (m/s)                            | <t>,<u>,<v>      | --position 5 | position:
            """)
    void whatIsInDoubtIsRefused(String head, String row, @Nullable String options, String cause) throws IOException {
        assertThat(new Terminal(home).refusal(command(file("meter.csv", head, row, ""), options)))
                .contains(cause);
    }

    @Test
    void noaasJsonNamesItsStationAndItsWindIsNoCurrent() throws IOException {
        String head =
                "{\"metadata\":{\"id\":\"x1\",\"name\":\"Narrows\",\"lat\":\"47.3\",\"lon\":\"-122.5\"},\"data\":[";
        String row = "{\"t\":\"<local>\",\"s\":\"<s*100>\",\"d\":\"<d>\",";
        JsonNode report = new Terminal(home).json(command(file("a.json", head, row + "\"b\":\"4\"}", "]}"), null));

        assertIsTheS2(report);
        assertThat(report.toString()).contains("\"name\":\"Narrows\",\"lon\":-122.5,\"lat\":47.3");
        Path wind = file("b.json", head, row + "\"dr\":\"NE\",\"g\":\"9\",\"f\":\"0,0\"}", "]}");
        assertThat(new Terminal(home).refusal(command(wind, "--units cm/s"))).contains("may be the wind's");
        assertThat(new Terminal(home).refusal("AnalyzeSeries", "--source", home.resolve("a.json")))
                .contains("AnalyzeCurrents");
    }

    /** The bin at 9.8 m hears the surface, a flagged reading is wild, and the wind has a plain name. */
    @Test
    void aProfilersNetcdfGivesTheMeanOfItsSoundBins() throws IOException {
        double[] shares = {0.8, 1.2, 9};
        List<String> shape = List.of("time", "height");
        IntToDoubleFunction along = i -> 0.5 * shares[i % 3] * Math.cos(Math.toRadians(30 * Math.floorDiv(i, 3) - 40));
        Path file = new ClassicFile()
                .dimension("height", 3)
                .along("time", IntStream.range(0, 72).asDoubleStream().toArray())
                .with("units", "hours since 2024-02-29 23:30:00")
                .with("seconds_to_middle_of_measurement", 1800.0)
                .variable("HEIGHT_ABOVE_SENSOR", List.of("height"), 2, 6, 9.8)
                .along("DEPTH", DoubleStream.generate(() -> 10).limit(72).toArray())
                .along("speed", new double[72])
                .with("standard_name", "wind_speed")
                .variable(
                        "a",
                        shape,
                        IntStream.range(0, 216)
                                .mapToDouble(i -> i < 3 ? 500 : 100 * Math.abs(along.applyAsDouble(i)))
                                .toArray())
                .with("standard_name", "sea_water_speed")
                .with("units", "cm s-1")
                .with("ancillary_variables", "check")
                .variable(
                        "b",
                        shape,
                        IntStream.range(0, 216)
                                .mapToDouble(i -> along.applyAsDouble(i) > 0 ? 210 : 30)
                                .toArray())
                .with("standard_name", "sea_water_velocity_from_direction")
                .variable(
                        "check",
                        shape,
                        IntStream.range(0, 216).mapToDouble(i -> i < 3 ? 4 : 1).toArray())
                .with("flag_values", "1 4")
                .with("flag_meanings", "good_data bad_data")
                .write(home.resolve("profiler.nc"));

        JsonNode report = new Terminal(home).json(command(file, null));

        assertIsTheS2(report);
        assertThat(report.at("/readings/dropped").toString())
                .isEqualTo("{\"at or above the surface\":71,\"flagged bad\":3}");
    }

    @Test
    void aTableHasARowForEachStation() throws IOException {
        Path source = file(
                "meters.csv",
                "time,station,lon,lat,u (m/s),v (m/s)\\2024-03-01T00:00Z,lost,9,50,0,0",
                "<t>,=a,3,54,<u>,<v>\\<t>,b,4,55,<u*2>,0",
                "");
        Path table = home.resolve("currents.csv");

        Terminal.Outcome outcome = new Terminal(home).run(command(source, "--level surface --out " + table));

        assertThat(outcome.err()).contains("lost: A tide cannot be fitted", "b: 'u (m/s)' and 'v (m/s)' were taken");
        List<String> lines = Files.readAllLines(table);
        assertThat(lines).hasSize(3);
        assertThat(lines.get(0))
                .isEqualTo(
                        "name,lon,lat,level,S2_east_amplitude,S2_east_phase,S2_north_amplitude,S2_north_phase,S2_east_error,S2_north_error");
        assertThat(lines.get(1)).matches("'=a,3,54,surface,0.2(500|499)\\d*,(40.00|39.99)\\d*,0.43[23]\\d*,.*");
        assertThat(lines.get(2)).matches("b,4,55,surface,0.(500|499)\\d*,[\\d.]+,0,.*");
        assertThat(new Terminal(home).json(command(source, null)).path("stations"))
                .hasSize(2);
        assertIsTheS2(new Terminal(home).json(command(source, "--station =A")));
    }
}
