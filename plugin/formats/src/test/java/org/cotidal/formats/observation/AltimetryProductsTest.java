package org.cotidal.formats.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.observation.HeightBatch;
import org.cotidal.engine.observation.HeightSource;
import org.cotidal.engine.observation.ReadSummary;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The products that agencies' own files are reworked into: RADS, Copernicus level 3, OpenADB and X-TRACK. */
class AltimetryProductsTest {
    @TempDir
    Path folder;

    private static ClassicFile track() {
        return new ClassicFile()
                .with("ellipsoid", "TOPEX")
                .along("time", 0, 1)
                .with("units", "seconds since 2000-01-01")
                .along("lat", 0, 1)
                .along("lon", 10, 11);
    }

    private static ClassicFile rads(String mission, String day, String anomaly) {
        return new ClassicFile()
                .with("title", "RADS 4 pass file")
                .with("ellipsoid", "TOPEX")
                .with("mission_name", mission)
                .with("history", day + " 10:00:00 : rads2nc")
                .along("time", 0, 1)
                .with("units", "seconds since 1985-01-01")
                .along("lat", 0, 1)
                .along("lon", 10, 11)
                .along(anomaly, 0.1, 0.2);
    }

    private static ClassicFile older(ClassicFile file) {
        return file.along("tide_ocean_fes14", 0.5, 0.5).along("mss_dtu15", 30, 30);
    }

    private static ClassicFile newer(ClassicFile file) {
        return file.along("tide_ocean_fes22", 0.53, 0.53).along("mss_hybrid23", 30.04, 30.04);
    }

    private Read read(ClassicFile file, String... inputs) throws IOException {
        return Read.heights(file.write(folder.resolve("pass.nc")), inputs);
    }

    private double[] withoutTide(ClassicFile file) throws IOException {
        try (Observations observations = Read.open(file.write(folder.resolve("pass.nc")))) {
            HeightSource source = observations.heightsWithoutTide();
            assertThat(source.conventions().tide()).isEqualTo(TideKind.NONE);
            DoubleStream.Builder heights = DoubleStream.builder();
            source.read(0, batch -> Arrays.stream(batch.height()).forEach(heights));
            return heights.build().toArray();
        }
    }

    private static void assertHeights(Read read, double... metres) {
        assertThat(read.metres()).containsExactly(metres, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mss_hybrid23", "mss_dtu21", "mss", "mss_of_tomorrow31", "mean_sea_surface_hybrid"})
    void aMeanSeaSurfaceOfAnyNameGivesHeightsAboveTheEllipsoid(String name) throws IOException {
        Read read = read(rads("JASON-3", "2026-01-01", "sla")
                .along("tide_ocean_fes22", 0.5, 0.5)
                .along("mss_annual", 0.03, 0.03)
                .along(name + "_err", 0.01, 0.01)
                .along(name, 30, 30));
        assertHeights(read, 30.6, 30.7);
        assertThat(read.conventions().reference()).isEqualTo(Reference.ELLIPSOID);
        assertThat(read.warnings()).contains("Check that tide_ocean_fes22 is the tide");
    }

    @Test
    void severalMeanSeaSurfacesAreChosenFromOrNamedButNeverDroppedInSilence() throws IOException {
        assertHeights(read(older(rads("JASON-3", "2026-01-01", "sla")).along("mss_dtu21", 31, 31)), 30.6, 30.7);
        ClassicFile unknown = rads("JASON-3", "2026-01-01", "sla")
                .along("tide_ocean_fes14", 0.5, 0.5)
                .along("mss_dtu18", 30, 30)
                .along("mss_dtu21", 31, 31);
        assertThat(read(unknown).warnings()).contains("Name it as surfaceColumn");
        assertHeights(read(unknown, "surfaceColumn=mss_dtu21"), 31.6, 31.7);
    }

    @Test
    void theStoredAnomalyOfRadsGetsBackTheModelsOfItsMissionAndDay() throws IOException {
        assertHeights(read(newer(older(rads("JASON-3", "2026-01-01", "ssha")))), 30.67, 30.77);
        assertHeights(read(newer(older(rads("JASON-2", "2026-01-01", "ssha")))), 30.6, 30.7);
        assertHeights(read(older(rads("JASON-3", "2020-07-02", "ssha"))), 30.6, 30.7);
        ClassicFile mismatched = older(rads("SNTNL-3A", "2026-01-01", "ssha"));
        assertThatThrownBy(() -> read(mismatched)).hasMessageContainingAll("FES2022", "'tide_ocean_fes14'", "sla");
        assertHeights(read(mismatched, "tideColumn=tide_ocean_fes14"), 30.6, 30.7);
    }

    @Test
    void radsHeldTheNewerModelsForAYearBeforeItStoredAnomaliesByThem() throws IOException {
        assertHeights(read(newer(older(rads("JASON-3", "2025-06-01", "ssha")))), 30.6, 30.7);
    }

    @Test
    void aBlendThatNamesDtu15IsNotTakenForIt() throws IOException {
        ClassicFile file = rads("JASON-2", "2026-01-01", "sla")
                .along("mss_comb15", 31, 31)
                .with("long_name", "Combined SIO/CNES_CLS15/DTU15 mean sea surface height");
        assertHeights(read(older(file)), 30.6, 30.7);
    }

    /** The sea level equation of rads.xml, without its ocean tide and mean sea surface. */
    @Test
    void aWholeRadsPassIsBuiltFromItsRange() throws IOException {
        ClassicFile file = older(rads("JASON-3", "2026-01-01", "ssha"))
                .along("alt_gdrf", 1030, 1031)
                .along("range_ku", 1000, 1000);
        Stream.of("dry_tropo_ecmwf", "wet_tropo_rad", "iono_alt", "inv_bar_mog2d", "tide_solid", "tide_pole")
                .forEach(name -> file.along(name, 0.01, 0.01));
        file.along("ssb_cls", 0.01, 0.01).along("tide_load_fes14", 0.02, 0.02).along("ref_frame_offset", 0.04, 0.04);
        assertHeights(read(file), 29.87, 30.87);
    }

    @ParameterizedTest
    @CsvSource({"-, 0.59", "+, 0.61"})
    void theLongWavelengthErrorIsUndoneAsTheFileSays(String sign, double first) throws IOException {
        ClassicFile file = track().along("sla_unfiltered", 0.1, 0.2)
                .along("ocean_tide", 0.5, 0.5)
                .along("lwe", 0.01, Double.NaN)
                .with("comment", "[uncorrected sla]=[sla from product]" + sign + "[lwe]; see the manual");
        assertHeights(read(file), first, 0.7);
        assertHeights(read(file, "tideColumn=ocean_tide+lwe"), first, 0.7);
    }

    @Test
    void aProductsTideIsLeftOutOrTakenOffOnRequest() throws IOException {
        assertThat(withoutTide(older(rads("JASON-3", "2026-01-01", "sla"))))
                .containsExactly(new double[] {30.1, 30.2}, within(1e-7));
        ClassicFile ranges = track().along("alt", 1030, 1031).along("range", 1000, 1000);
        assertThat(withoutTide(ranges.along("tide_ocean_fes14", 0.5, 0.5).along("tide_load_fes14", 0.02, 0.02)))
                .containsExactly(new double[] {29.48, 30.48}, within(1e-7));
    }

    private static ClassicFile openAdb() {
        return new ClassicFile()
                .with("source", "Open Altimeter Database (OpenADB)")
                .with("mission", "saral")
                .with("long_mission", "SARAL")
                .with("pass_number", "0173")
                .with("ellipsoid", "topex")
                .dimension("time", 4)
                .along("jday.00", 0.5, 0.50001, 0.50002, 0.50003)
                .with("units", "d")
                .along("glon.00", 359, 359, 359, 359)
                .along("glat.00", 1, 2, 3, 4)
                .along("ssh.40", 11, 12, 13, 14)
                .with("standard_name", "Sea Surface Heights (SSH)")
                .along("sflag.40", 0, 16, 0, 0)
                .along("oflags.00", 2, 0, 16, 0)
                .along("iflags.00", 3, 3, 3, 64);
    }

    @Test
    void openAdbsHeightsHaveNoTideAndServeOnlyForMeanSeaLevel() throws IOException {
        assertThatThrownBy(() -> read(openAdb())).hasMessageContainingAll("cannot be put back", "FitModel");
        try (Observations observations = Read.open(folder.resolve("pass.nc"))) {
            assertThat(observations.conventions())
                    .isEqualTo(new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.NONE));
            List<HeightBatch> batches = new ArrayList<>();
            ReadSummary summary = observations.heightsAsAvailable().read(0, batches::add);
            assertThat(summary.dropped()).isEqualTo(Map.of("bad correction", 1L, "not over the sea", 1L, "ice", 1L));
            assertThat(batches.get(0).time()).containsExactly(86_400);
            assertThat(batches.get(0).lon()).containsExactly(-1);
            assertThat(batches.get(0).pass()).containsExactly(173);
        }
        ClassicFile withTide = openAdb().along("otide.22", 0.5, 0, 0, 0).along("ltide.22", 0.02, 0, 0, 0);
        assertHeights(read(withTide), 11.5);
    }

    @Test
    void heightsWithAndWithoutTheTideAreNotMixed() throws IOException {
        openAdb().write(folder.resolve("a.nc"));
        older(rads("JASON-3", "2026-01-01", "sla")).write(folder.resolve("b.nc"));
        try (Observations observations = Read.open(folder.resolve("?.nc"))) {
            assertThatThrownBy(observations::heightsAsAvailable)
                    .hasMessageStartingWith("a.nc has had its tide removed");
            assertThat(observations.heightsWithoutTide().conventions().tide()).isEqualTo(TideKind.NONE);
        }
    }

    /** The layout of version 2.2: three points of a pass that runs against their order, in two cycles. */
    @Test
    void xtracksSeriesComeBackPassByPassInOrderOfTime() throws IOException {
        List<String> both = List.of("points_numbers", "cycles_numbers");
        List<String> points = List.of("points_numbers");
        ClassicFile file = new ClassicFile()
                .with("Title", "1 Hz X-TRACK-L2P Sea Level Anomalies")
                .with("Mission", "GFO")
                .with("Pass", "8")
                .dimension("points_numbers", 3)
                .dimension("cycles_numbers", 2)
                .variable("lat", points, 1, 2, 3)
                .variable("lon", points, 60, 61, 62)
                .variable("mssh", points, -50, -60, -70)
                .variable("time", both, 18_262.00002, 18_279.00002, 18_262.00001, Double.NaN, 18_262, 18_279)
                .with("units", "days since 1950-1-1")
                .with("calendar", "julian")
                .variable("sla", both, 0.1, 0.2, 0.3, Double.NaN, 0.5, 0.6)
                .variable("ocean_tide", both, 1, 2, 1, Double.NaN, 1, 2)
                .with("comment", "Geocentric ocean tide, includes the corresponding loading tide");
        Read read = read(file, "ellipsoid=WGS84");
        assertHeights(read, -68.5, -58.7, -48.9, -67.4, -47.8);
        assertThat(read.times()).startsWith("2000-01-01T00:00:00Z");
        assertThat(read.first().lat()).containsExactly(3, 2, 1);
        assertThat(read.first().pass()).containsOnly(8);
        assertThat(read.first().group()).isEqualTo("GFO");
        assertThat(read.conventions())
                .isEqualTo(new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.MEAN, TideKind.GEOCENTRIC));
    }
}
