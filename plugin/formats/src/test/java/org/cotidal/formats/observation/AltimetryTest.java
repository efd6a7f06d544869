package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AltimetryTest {
    private static final String SUM = "= (alt) - (range_ku) - (rad_wet_tropo_corr) - (%s) - (mean_sea_surface)";

    @TempDir
    Path folder;

    private static ClassicFile track(Ellipsoid ellipsoid, String... attributes) {
        ClassicFile file = new ClassicFile()
                .with("ellipsoid_axis", ellipsoid.semiMajorAxis())
                .with("ellipsoid_flattening", ellipsoid.flattening());
        for (int i = 0; i < attributes.length; i += 2) {
            file.with(attributes[i], attributes[i + 1]);
        }
        return file.along("time", 0, 1)
                .with("units", "seconds since 2000-01-01")
                .along("lat", 0, 90)
                .along("lon", 10, 350);
    }

    /** The anomaly is 0.1 and 0.2 m, once the tide named has been removed. */
    private static ClassicFile product(String removed) {
        return track(Ellipsoid.TOPEX)
                .along("ssha", 0.1, 0.2)
                .with("comment", SUM.formatted(removed))
                .along("mean_sea_surface", 30, 40)
                .along("ocean_tide_sol1", 0.5, 0.6);
    }

    private static ClassicFile rads() {
        return track(
                        Ellipsoid.TOPEX,
                        "title",
                        "RADS 4 pass file",
                        "mission_name",
                        "JASON-3",
                        "history",
                        "2020 : rads2nc -S j3 -P 43 -V sla")
                .along("sla", 0.1, 0.2)
                .along("tide_ocean_fes14", 0.5, 0.6)
                .along("tide_internal", 0.007, 0.007);
    }

    private Read read(ClassicFile file, String... inputs) throws IOException {
        return Read.heights(file.write(folder.resolve("pass.nc")), inputs);
    }

    private Read both(ClassicFile first, ClassicFile second, String... inputs) throws IOException {
        first.write(folder.resolve("a.nc"));
        second.write(folder.resolve("b.nc"));
        return Read.heights(folder.resolve("?.nc"), inputs);
    }

    private static void assertHeights(Read read, Reference reference, TideKind tide, double... metres) {
        assertThat(read.metres()).containsExactly(metres, within(1e-7));
        assertThat(read.conventions().reference()).isEqualTo(reference);
        assertThat(read.conventions().tide()).isEqualTo(tide);
    }

    @Test
    void theTideThatTheProductRemovedIsPutBackWithoutItsLoad() throws IOException {
        ClassicFile file = product("ocean_tide_sol1")
                .along("ocean_tide_sol2", 0.9, 0.9)
                .along("ocean_tide_non_equil", 0.004, 0.004)
                .along("load_tide_sol2", 0.09, 0.09)
                .along("load_tide_sol1", -0.02, -0.03);
        assertHeights(read(file), Reference.ELLIPSOID, TideKind.OCEAN, 30.62, 40.83);
        assertHeights(read(file, "anomalies=true"), Reference.ANOMALY, TideKind.OCEAN, 0.62, 0.83);
        assertThat(read(file).warnings())
                .contains("Heights are ssha + ocean_tide_sol1 + mean_sea_surface - load_tide_sol1.");
    }

    @Test
    void withoutAStoredLoadTheTideIsGeocentricAndSaysSo() throws IOException {
        Read read = read(product("ocean_tide_sol1"));
        assertHeights(read, Reference.ELLIPSOID, TideKind.GEOCENTRIC, 30.6, 40.8);
        assertThat(read.warnings()).contains("The tide is geocentric");
    }

    @Test
    void aGroupedProductGetsBackItsLongPeriodAndInternalTides() throws IOException {
        Read read = Read.heights(Files.write(folder.resolve("s6.nc"), ClassicFile.fixture("grouped.nc")));
        assertHeights(read, Reference.ELLIPSOID, TideKind.OCEAN, 30.6247, 31.8347);
        assertThat(read.conventions().ellipsoid()).isEqualTo(Ellipsoid.WGS84);
        assertThat(read.first().time()).containsExactly(700_000_000, 700_000_001);
        assertThat(read.first().group()).isEqualTo("Sentinel-6A");
        assertThat(read.first().pass()).containsOnly(99);
        assertThat(read.summary().dropped()).isEqualTo(Map.of("rain", 1L));
    }

    @Test
    void radsKeepsItsLoadApartAndItsInternalTideIn() throws IOException {
        Read read = read(rads().along("tide_load_fes14", -0.02, -0.03));
        assertHeights(read, Reference.ANOMALY, TideKind.OCEAN, 0.6, 0.8);
        assertThat(read.first().group()).isEqualTo("Jason-3");
        assertThat(read.first().pass()).containsOnly(43);
        assertThatThrownBy(() -> read(rads().along("tide_ocean_got410", 1, 1)))
                .hasMessageContaining("does not say which of");
        assertHeights(
                read(rads().along("tide_ocean_got410", 1, 1), "tideColumn=tide_ocean_got410"),
                Reference.ANOMALY,
                TideKind.OCEAN,
                1.1,
                1.2);
    }

    @Test
    void aRemovedTideThatIsNotStoredIsRefused() throws IOException {
        ClassicFile anomalies = track(Ellipsoid.TOPEX).along("sla_unfiltered", 0.1, 0.2);
        assertThatThrownBy(() -> read(anomalies))
                .hasMessageStartingWith("pass.nc: the tide was removed from 'sla_unfiltered'");
        assertHeights(read(anomalies, "tideColumn=none"), Reference.ANOMALY, TideKind.UNKNOWN, 0.1, 0.2);
        assertThatThrownBy(() -> read(track(Ellipsoid.TOPEX).along("ssh", 1, 2).along("ocean_tide", 1, 1)))
                .hasMessageContaining("does not say whether 'ocean_tide' was removed");
    }

    @Test
    void anotherSolutionIsNeverPutBackInPlaceOfTheOneRemoved() throws IOException {
        assertThatThrownBy(() -> read(product("ocean_tide_sol2")))
                .hasMessageContaining("does not store ocean_tide_sol2");
        ClassicFile file =
                product("ocean_tide_sol2").along("alt", 800_030, 800_040).along("range_ku", 800_002, 800_002);
        Map.of(
                        "model_dry_tropo_corr",
                        -2.3,
                        "rad_wet_tropo_corr",
                        -0.2,
                        "model_wet_tropo_corr",
                        -0.4,
                        "iono_corr_alt_ku",
                        -0.05,
                        "sea_state_bias_ku",
                        -0.1,
                        "solid_earth_tide",
                        0.15,
                        "pole_tide",
                        0.01,
                        "inv_bar_corr",
                        0.04,
                        "hf_fluctuations_corr",
                        Double.NaN)
                .forEach((name, metres) -> file.along(name, metres, metres));
        Read read = read(file);
        assertHeights(read, Reference.ELLIPSOID, TideKind.GEOCENTRIC, 30.45, 40.45);
        assertThat(read.warnings()).contains("built from altitude and range");
    }

    @Test
    void aTableOfRangesIsCorrectedAndWeightedAsInThePaper() throws IOException {
        Read read = Read.heights(Files.writeString(folder.resolve("ranges.csv"), """
                time,lon,lat,altimeter,altitude (km),range,wet_tropo,dry_tropo,iono,ssb,inv_bar,pole_tide,cog,solid_tide (cm)
                1993-01-01T00:00Z,10,20,TOPEX,1336.030,1336002,-0.2,-2.3,-0.05,-0.1,0.04,0.01,0.02,15
                1993-01-11T00:00Z,10,20,POSEIDON,1336.031,1336002,-0.2,-2.3,-0.05,-0.1,0.04,0.01,0.02,15
                1993-01-21T00:00Z,10,20,TOPEX,1336.032,1336002,,-2.3,-0.05,-0.1,0.04,0.01,0.02,15
                """), "ellipsoid=TOPEX");
        assertHeights(read, Reference.ELLIPSOID, TideKind.GEOCENTRIC, 30.43, 31.43);
        assertThat(read.batches()).extracting(HeightBatch::group).containsExactly("TOPEX", "Poseidon");
        assertThat(read.column(HeightBatch::sigma)).containsExactly(0.02, 0.03);
        assertThat(read.summary().dropped()).isEqualTo(Map.of("missing wet_tropo", 1L));
        assertThat(read.conventions().ellipsoid()).isEqualTo(Ellipsoid.TOPEX);
    }

    @Test
    void aCorrectionThatIsNotStoredIsNamed() throws IOException {
        assertThat(read(track(Ellipsoid.TOPEX).along("altitude", 1030, 1031).along("range", 1000, 1000))
                        .warnings())
                .contains("No correction is stored for dry troposphere, wet troposphere");
    }

    @Test
    void theMergedProductsSwitchTellsTopexFromPoseidon() throws IOException {
        assertThat(read(track(Ellipsoid.TOPEX).along("ssh", 1, 2).along("alton", 0, 1))
                        .column(HeightBatch::sigma))
                .containsExactly(0.03, 0.02);
        assertThat(read(track(Ellipsoid.TOPEX, "altimeter_sensor_name", "POSEIDON-2")
                                .along("ssh", 1, 2))
                        .first()
                        .sigma())
                .isNull();
    }

    @Test
    void flagsDropHeightsUnlessAskedNotTo() throws IOException {
        ClassicFile file = track(Ellipsoid.TOPEX)
                .along("ssh", 1, 2)
                .with("ancillary_variables", "check")
                .along("surface_type", 3, Double.NaN)
                .along("check", 1, 4)
                .with("flag_values", "1 4")
                .with("flag_meanings", "good_data bad_data");
        assertThat(read(file).summary().dropped()).isEqualTo(Map.of("not over the sea", 1L, "flagged bad", 1L));
        assertThat(read(file, "qualityFlags=false").metres()).containsExactly(1, 2);
    }

    /** TOPEX's ellipsoid is 0.7 m smaller than WGS84's at the equator, and 0.7137 m at the pole. */
    @Test
    void filesOnDifferentEllipsoidsAreConverted() throws IOException {
        Read read = both(
                track(Ellipsoid.TOPEX).along("ssh", 10, 10),
                track(Ellipsoid.WGS84).along("ssh", 20, 20));
        assertThat(read.metres()).containsExactly(new double[] {9.3, 9.2863, 20, 20}, within(1e-4));
        assertThat(read.conventions().ellipsoid()).isEqualTo(Ellipsoid.WGS84);
        assertThat(read.warnings()).contains("all were converted to WGS84");
    }

    @Test
    void oceanAndGeocentricTidesMeetAsGeocentricWhereTheLoadIsStored() throws IOException {
        assertHeights(
                both(product("ocean_tide_sol1"), rads().along("tide_load_fes14", -0.02, -0.03), "anomalies=true"),
                Reference.ANOMALY,
                TideKind.GEOCENTRIC,
                0.6,
                0.8,
                0.58,
                0.77);
        assertThatThrownBy(() -> both(product("ocean_tide_sol1"), rads(), "anomalies=true"))
                .hasMessageStartingWith("b.nc holds the ocean tide and a.nc the geocentric one.");
    }

    @Test
    void whatCannotBeMixedIsRefused() {
        assertThatThrownBy(() -> both(product("ocean_tide_sol1"), rads()))
                .hasMessageContaining("a.nc holds heights above the ellipsoid, and b.nc holds anomalies");
        assertThatThrownBy(() -> both(
                        track(Ellipsoid.TOPEX).along("ssh", 1, 2),
                        track(Ellipsoid.UNKNOWN).along("ssh", 1, 2)))
                .hasMessageStartingWith("b.nc does not state its ellipsoid");
    }

    @Test
    void packedHeightsAcrossTheAntimeridianAreScaledWrappedAndCounted() throws IOException {
        Read read = Read.heights(Files.write(folder.resolve("t.nc"), ClassicFile.fixture("track-nc3.nc")));
        assertThat(read.times()).startsWith("2000-01-01T00:00:00Z").endsWith("2000-01-02T00:00:00Z");
        assertThat(read.first().lon()).containsExactly(new double[] {178, 179, -179, -1}, within(1e-9));
        assertThat(read.summary().dropped()).isEqualTo(Map.of("missing height", 1L));
        assertThat(read.conventions().ellipsoid()).isEqualTo(Ellipsoid.TOPEX);
    }

    @Test
    void aGridOrAModelCalendarIsRefused() {
        ClassicFile grid = new ClassicFile()
                .dimension("lat", 2)
                .dimension("lon", 2)
                .along("time", 0)
                .with("units", "days since 2000-01-01")
                .variable("lat", List.of("lat"), 0, 1)
                .variable("lon", List.of("lon"), 0, 1)
                .variable("ssh", List.of("time", "lat", "lon"), 1, 2, 3, 4);
        assertThatThrownBy(() -> read(grid)).hasMessageContaining("is a grid");
        ClassicFile model = new ClassicFile()
                .along("time", 0, 1)
                .with("units", "days since 2000-01-01")
                .with("calendar", "noleap")
                .along("ssh", 1, 2);
        assertThatThrownBy(() -> read(model)).hasMessageContaining("its calendar is 'noleap'");
    }
}
