package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaugeFormatsTest {
    @TempDir
    Path folder;

    private Read read(String text, String... inputs) throws IOException {
        return Read.heights(Files.writeString(folder.resolve("record"), text), inputs);
    }

    private static void assertGauge(Read read, String format, String name, double lon, double lat) {
        assertThat(read.summary().formats()).containsExactly(format);
        assertThat(read.first().group()).isEqualTo(name);
        assertThat(new double[] {read.first().lon()[0], read.first().lat()[0]})
                .containsExactly(new double[] {lon, lat}, within(1e-6));
        assertThat(read.conventions())
                .isEqualTo(new Conventions(Reference.GAUGE, Ellipsoid.UNKNOWN, TideSystem.UNKNOWN, TideKind.OCEAN));
    }

    @Test
    void uhslcTextHasFixedColumnsAZoneInTenthsAndAnOffset() throws IOException {
        Read read = read(Samples.UHSLC);
        assertGauge(read, "UHSLC hourly text", "Testport", -63.75, -12.5);
        assertThat(read.metres()).hasSize(23).startsWith(1.1, 1.0, 0.82, 0.023, 10.13);
        assertThat(read.times()).startsWith("2020-02-29T03:30:00Z").endsWith("2020-03-01T02:30:00Z");
        assertThatThrownBy(() -> read(Samples.UHSLC.replace(" 1510", " 15"))).hasMessageStartingWith("record, line 3:");
    }

    @Test
    void uhslcFastDeliveryTextHasItsOwnHeader() throws IOException {
        String header = "999Testpor 2020  LAT=12 30.0S  LONG=063 45.0W  TIMEZONE=GMT";
        assertGauge(read(Samples.UHSLC.replaceFirst(".*", header)), "UHSLC hourly text", "Testpor", -63.75, -12.5);
    }

    @Test
    void geslaHasItsOwnNullValueAndTwoFlags() throws IOException {
        Read read = read(Samples.GESLA);
        assertGauge(read, "GESLA", "Testport", -63.75, -12.5);
        assertThat(read.metres()).containsExactly(1.1, 1.4);
        assertThat(read.times()).containsExactly("2020-02-29T00:00:00Z", "2020-02-29T04:00:00Z");
        assertThat(read.summary().dropped())
                .isEqualTo(Map.of("missing height", 1L, "flagged bad", 1L, "flagged not for analysis", 1L));
    }

    @Test
    void medsCountsLongitudeWestward() throws IOException {
        assertGauge(read(Samples.MEDS), "MEDS CSV", "TESTPORT", -63.75, 44.5);
        assertThat(read(Samples.MEDS.replace("UTC", "PST")).times()).startsWith("2020-02-29T08:00:00Z");
    }

    @Test
    void coOpsGivesVerifiedHeightsThenPreliminaryOnesAndNeverPredictions() throws IOException {
        assertThat(read(Samples.CO_OPS).metres()).containsExactly(new double[] {1.524, 3.048}, within(1e-12));
        Read json = read(Samples.CO_OPS_JSON);
        assertGauge(json, "NOAA CO-OPS", "Testport", -63.75, 44.5);
        assertThat(json.metres()).containsExactly(1.1, 1.4);
        Read csv =
                read("Date Time, Water Level, Sigma, O, F, R, L, Quality \n2020-02-29 00:00,1.100,0.003,0,0,0,0,v\n");
        assertThat(csv.metres()).containsExactly(1.1);
        assertThat(csv.first().sigma()).isNull();
    }

    @Test
    void diaIsAnHourAheadOfUtcAndSaysSo() throws IOException {
        Read read = read(Samples.DIA);
        assertGauge(read, "Rijkswaterstaat DIA", "Amersfoort", 5.387206, 52.155174);
        assertThat(read.metres()).containsExactly(new double[] {1.1, -0.25, 1.4, 0.12, -0.34}, within(1e-12));
        assertThat(read.times())
                .containsExactly(
                        "2020-02-29T00:00:00Z",
                        "2020-02-29T00:20:00Z",
                        "2020-02-29T00:30:00Z",
                        "2020-03-01T00:05:00Z",
                        "2020-03-01T06:17:00Z");
        assertThat(read.batches().get(1).lat()[0]).isCloseTo(54.26, within(1e-9));
        assertThat(read.warnings()).contains("Times were at UTC+1 and were converted to UTC");
    }

    @Test
    void diaHighAndLowWatersAreHeightsToo() throws IOException {
        Read read = read("""
                [IDT;*DIF*;A;CENT;20200301]
                [W3H]
                MUX;GETETM2;Getijextremen
                LOC;TEST;Amersfoort;P;RD;15500000;46300000
                TYP;TN
                [MUX]
                MXP;1;GETETCDE;Getijextreem code;J
                MXE;1;T;DIMSLS
                MXP;2;WATHTE;Waterhoogte;J
                MXE;2;I;cm
                [RKS]
                TYD;20200301;0105;20200301;1330
                [WRD]
                20200301;0105;1/0;120:
                20200301;0717;3/0;-34:
                20200301;1330;1/99;0:
                """);
        assertThat(read.metres()).containsExactly(new double[] {1.2, -0.34}, within(1e-12));
        assertThat(read.times()).containsExactly("2020-03-01T00:05:00Z", "2020-03-01T06:17:00Z");
    }

    @Test
    void aDiaBlockWithAValueTooFewIsRefused() {
        assertThatThrownBy(() -> read(Samples.DIA.replace("110/0:", "")))
                .hasMessageContaining("the 3 values do not fill the period");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anArrayOfGaugesInNetcdfIsReadInEitherOrder(boolean stationFirst) throws IOException {
        ClassicFile file = new ClassicFile()
                .dimension("station", 2)
                .along("time", 0, 1, 2)
                .with("units", "hours since 2020-02-29 01:00 +01:00")
                .variable("lat", List.of("station"), 10, 20)
                .variable("lon", List.of("station"), 30, 40)
                .variable(
                        "sea_level",
                        stationFirst ? List.of("station", "time") : List.of("time", "station"),
                        stationFirst
                                ? new double[] {100, 110, 120, 200, 210, 220}
                                : new double[] {100, 200, 110, 210, 120, 220})
                .with("units", "cm");
        Read read = Read.heights(file.write(folder.resolve("gauges.nc")));
        assertGauge(read, "CF time-series netCDF", "station 1", 30, 10);
        assertThat(read.metres()).containsExactly(new double[] {1, 1.1, 1.2, 2, 2.1, 2.2}, within(1e-12));
        assertThat(read.column(HeightBatch::lat)).containsExactly(10, 10, 10, 20, 20, 20);
        assertThat(read.times().subList(2, 4)).containsExactly("2020-02-29T02:00:00Z", "2020-02-29T00:00:00Z");
    }
}
