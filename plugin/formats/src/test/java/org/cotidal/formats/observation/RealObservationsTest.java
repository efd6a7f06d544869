package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.Station;
import org.cotidal.formats.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts, positions and constants are those that each file's producer documents. */
@Tag(SharedData.TAG)
class RealObservationsTest {
    private static Path altimetry(String glob) {
        return SharedData.path("altimetry/formats").resolve(glob);
    }

    private static double rmsDifference(Read first, Read second) {
        Map<Double, Double> others = new HashMap<>();
        double[] times = second.column(HeightBatch::time);
        double[] metres = second.metres();
        IntStream.range(0, times.length).forEach(i -> others.put(times[i], metres[i]));
        double[] ownTimes = first.column(HeightBatch::time);
        double[] own = first.metres();
        return Math.sqrt(IntStream.range(0, own.length)
                .filter(i -> others.containsKey(ownTimes[i]))
                .mapToDouble(i -> Math.pow(own[i] - others.get(ownTimes[i]), 2))
                .average()
                .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "JA1_GPN*, 2240, Jason-1, ELLIPSOID, TOPEX, OCEAN",
        "JA1_GPR*, 3246, Jason-1, ELLIPSOID, TOPEX, GEOCENTRIC",
        "JA2*, 3299, Jason-2, ELLIPSOID, TOPEX, GEOCENTRIC",
        "JA3*, 6653, Jason-3, ELLIPSOID, WGS84, GEOCENTRIC",
        "S6A*LR*, 3373, Sentinel-6A, ELLIPSOID, WGS84, OCEAN",
        "S6A*HR*, 600, Sentinel-6A, ELLIPSOID, WGS84, OCEAN",
        "S3B*standard*, 152, Sentinel-3B, ELLIPSOID, WGS84, OCEAN",
        "S3B*reduced*, 600, Sentinel-3B, ELLIPSOID, WGS84, GEOCENTRIC",
        "COAsT*, 52935, Jason-1, ANOMALY, UNKNOWN, GEOCENTRIC"
    })
    void everyRecordOfAProductIsHandedOnOrCounted(
            String glob, long records, String mission, Reference reference, Ellipsoid ellipsoid, TideKind tide) {
        Read read = Read.heights(altimetry(glob));
        long dropped = read.summary().dropped().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        assertThat(read.summary().heights()).isEqualTo(records - dropped).isGreaterThan(records / 3);
        assertThat(read.first().group()).isEqualTo(mission);
        assertThat(read.conventions())
                .extracting(Conventions::reference, Conventions::ellipsoid, Conventions::tide)
                .containsExactly(reference, ellipsoid, tide);
    }

    /** The two sums share no ocean tide, so one forgotten or doubled shows. Anomalies are stored in millimetres. */
    @ParameterizedTest
    @ValueSource(strings = {"JA1_GPN*", "JA1_GPR*", "JA2*", "S6A*LR*", "S6A*HR*", "S3B*standard*"})
    void theRestoredHeightIsTheOneBuiltFromTheRange(String glob) {
        assertThat(rmsDifference(Read.heights(altimetry(glob)), Read.heights(altimetry(glob), "fromRange=true")))
                .isLessThan(0.001);
    }

    @Test
    void theReducedSentinel3FileIsRebuiltRatherThanGivenTheOtherSolution() {
        Read rebuilt = Read.heights(altimetry("S3B*reduced*"));
        assertThat(rebuilt.warnings()).contains("removed ocean_tide_sol2_01", "built from altitude and range");
        assertThat(rmsDifference(rebuilt, Read.heights(altimetry("S3B*reduced*"), "tideColumn=ocean_tide_sol1_01")))
                .isBetween(0.04, 0.08);
    }

    @Test
    void theOlderCopernicusFileHasNoTideToPutBack() {
        assertThatThrownBy(() -> Read.heights(altimetry("dt_med*"))).hasMessageContaining("so it cannot be put back");
    }

    @ParameterizedTest
    @CsvSource({
        "altimetry/jason3_harvest_rads, RADS netCDF, 2469, 2016-12-02, 2020-06-23",
        "altimetry/topex_jason_point/satellite.csv, table of heights, 746, 1992-10-31, 2016-10-01",
        "gauges/series/h037a.nc, UHSLC netCDF, 117131, 2004-04-29, 2019-12-31",
        "gauges/series/h275a96.dat, UHSLC hourly text, 8784, 1996-01-01, 1996-12-31",
        "gauges/series/490-01-JAN-2003_slev.csv, MEDS CSV, 6667, 2003-01-01, 2003-10-08",
        "gauges/series/broome-62650-aus-bom, GESLA, 17057, 2017-01-01, 2018-12-31",
        "gauges/series/VLISSGN_obs4.txt, Rijkswaterstaat DIA, 8784, 2011-12-31, 2012-12-31",
        "gauges/series/CO-OPS_8720218_wl.csv, NOAA CO-OPS, 7680, 2019-08-15, 2019-09-15",
        "gauges/tuktoyaktuk/tuk_time_elev.dat, table of heights, 1510, 1975-07-06, 1975-09-09"
    })
    void everySeriesIsRecognised(String path, String format, int heights, String first, String last) {
        Read read = Read.heights(SharedData.path(path));
        TreeSet<String> times = new TreeSet<>(read.times());
        assertThat(read.summary().formats()).containsExactly(format);
        assertThat(times).hasSize(heights);
        assertThat(times.first()).startsWith(first);
        assertThat(times.last()).startsWith(last);
    }

    @Test
    void theWideTableIsReadByNamingItsColumn() {
        Path table = SharedData.path("gauges/noaa_2023/hourly_2023.csv");
        assertThat(Read.heights(table, "heightColumn=8418150").metres())
                .hasSize(8760)
                .startsWith(1.154, 0.788);
        assertThatThrownBy(() -> Read.heights(table)).hasMessageContaining("Name one as heightColumn");
    }

    @Test
    void vlissingenLiesWhereTiconPutsIt() {
        HeightBatch gauge =
                Read.heights(SharedData.path("gauges/series/VLISSGN_obs1.txt")).first();
        Station ticon = Read.stations(
                        SharedData.path("gauges/constants/stations").resolve("*vlissingen*"))
                .get(0);
        assertThat(new double[] {gauge.lon()[0], gauge.lat()[0]})
                .containsExactly(new double[] {ticon.lon(), ticon.lat()}, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({
        "constants/stations/noaa_9411406.json, 1, 37, 0.472, 163.4",
        "constants/stations/ticon_broome-62650-aus-bom.json, 1, 50, 2.372, 66.1",
        "constants/ticon4_uhslc_rq_major8.csv, 658, 8, 0.1711, 163.21",
        "constants/VLISSGN_ana.txt, 1, 94, 1.747, 30.49",
        "constants/noaa_1612340_harmonics.tsv, 1, 37, 0.171, 59.4",
        "constants/ATG_ocean_height_2014_0207.txt, 108, 8, 0.1853, 287.87",
        "tuktoyaktuk/tide_foreman.dat, 1, 38, 0.490, 77.7",
        "tuktoyaktuk/tide_ttide.dat, 1, 36, 0.490, 77.7",
        "noaa_2023, 39, 31, 0.171, 59.4"
    })
    void everyTableOfConstantsIsRecognised(String path, int count, int waves, double amplitude, double phase) {
        List<Station> stations = Read.stations(SharedData.path("gauges/" + path));
        assertThat(stations).hasSize(count);
        assertThat(stations.get(0).constants()).hasSize(waves);
        assertThat(stations.get(0)
                        .constants()
                        .get(Constituent.named("M2"))
                        .distanceTo(Harmonic.polar(amplitude, phase, 0)))
                .isLessThan(0.002);
    }

    @Test
    void allTablesOfConstantsCanBeReadTogetherAndNoaasTakeTheirPositionsFromItsList() {
        assertThat(Read.stations(SharedData.path("gauges/constants"))).hasSize(10 + 658 + 108 + 2 + 56);
        assertThat(Read.stations(SharedData.path("gauges/noaa_2023"))).allMatch(station -> station.lat() > 10);
    }
}
