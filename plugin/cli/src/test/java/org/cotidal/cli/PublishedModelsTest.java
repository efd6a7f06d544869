package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.sphere.Angles;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ImportModel, EstimateGeoid and ExportHarmonics on DTU10, FES, EGM96 and EGM2008. */
@Tag(SharedData.TAG)
class PublishedModelsTest {
    private static final String EGM2008 = "EGM2008_360_converted.gfc.gz";

    @TempDir
    static Path home;

    private static Terminal terminal;

    @BeforeAll
    static void importModels() {
        terminal = new Terminal(home);
        terminal.text(
                "ImportModel",
                "--name",
                "dtu",
                "--source",
                data("surfaces/dtu10_mss_1deg_converted.nc"),
                "--ellipsoid",
                "TOPEX",
                "--tideSystem",
                "mean");
        JsonNode fes = terminal.json("ImportModel", "--name", "fes", "--source", data("tides/fes_1deg"));
        assertThat(fes.get("constituents")).hasSize(15);
        assertThat(fes.at("/companions/load")).hasSize(8);
        assertThat(fes.get("skipped")).isEmpty();
    }

    private static Path data(String name) {
        return SharedData.path("models/" + name);
    }

    private static JsonNode estimate(String gravity, String weighting) {
        return terminal.json(
                "EstimateGeoid",
                "--model",
                "dtu",
                "--gravity",
                data("gravity/" + gravity),
                "--bathymetry",
                data("terrain/etopo20.cdf"),
                "--weighting",
                weighting);
    }

    private static GridFile open(String name) {
        return GridFormat.all(file -> Optional.empty()).require(new InputFile(name, data(name)));
    }

    private static Field depths(String name) {
        try (GridFile grids = open("terrain/" + name)) {
            return HeightGrids.depths(grids, Progress.NONE);
        }
    }

    private static Field surface(String name) {
        try (GridFile grids = open("surfaces/" + name)) {
            return HeightGrids.surface(grids, Progress.NONE).heights();
        }
    }

    /** The expected values were computed independently from the same files, with the spherical series. */
    @ParameterizedTest
    @CsvSource({
        "egm96.gfc.gz, area, 62636853.51",
        "egm96.gfc.gz, plain, 62636854.78",
        EGM2008 + ", area, 62636853.46",
        EGM2008 + ", plain, 62636854.72"
    })
    void dtu10GivesTheReferenceW0(String gravity, String weighting, double w0) {
        JsonNode report = estimate(gravity, weighting);
        assertThat(report.get("w0").asDouble()).isCloseTo(w0, within(0.05));
        // Of the 32,559 deep nodes, a few are on islands.
        assertThat(report.get("points").asInt()).isBetween(32_450, 32_559);
    }

    @Test
    void theTopographyIsThatOfCnesClsWithNoTiltFromThePermanentTide() {
        estimate(EGM2008, "area");
        Field published = surface("cnes_mdt_p5deg.nc");
        Field depths = depths("etopo20.cdf");
        List<double[]> rows = new ArrayList<>();
        try (StoredModel stored = new ModelStore(home).open("dtu")) {
            SurfaceField ours = stored.model().surface(Surface.SST);
            for (int lat = -66; lat <= 66; lat++) {
                for (int lon = 0; lon < 360; lon++) {
                    double theirs = published.at(lon, lat);
                    double sin = Math.sin(Math.toRadians(lat));
                    if (depths.at(lon, lat) > 200 && !Double.isNaN(theirs)) {
                        rows.add(new double[] {
                            ours.at(lon, lat),
                            theirs,
                            ours.at(lon, lat) - theirs,
                            1.5 * sin * sin - 0.5,
                            Math.cos(Math.toRadians(lat))
                        });
                    }
                }
            }
        }
        assertThat(covariance(rows, 0, 1) / Math.sqrt(covariance(rows, 0, 0) * covariance(rows, 1, 1)))
                .isGreaterThan(0.965);
        assertThat(covariance(rows, 2, 3) / covariance(rows, 3, 3)).isCloseTo(0, within(0.02));
    }

    /** Of two columns, weighted by the last. */
    private static double covariance(List<double[]> rows, int first, int second) {
        ToDoubleFunction<ToDoubleFunction<double[]>> mean = value -> rows.stream()
                        .mapToDouble(row -> row[4] * value.applyAsDouble(row))
                        .sum()
                / rows.stream().mapToDouble(row -> row[4]).sum();
        return mean.applyAsDouble(row -> row[first] * row[second])
                - mean.applyAsDouble(row -> row[first]) * mean.applyAsDouble(row -> row[second]);
    }

    @Test
    void gridsOfEveryLongitudeConventionReadTheirPublishedValues() {
        Field geoid = surface("egm96_15.gtx");
        assertThat(geoid.at(78, 5)).isCloseTo(-104.6826, within(1e-4));
        assertThat(geoid.at(240, -30)).isCloseTo(-10.4554, within(1e-4));
        Field fine = depths("etopo20.cdf");
        Field coarse = depths("etopo60.cdf");
        // Both have their seam at 20 E, on the plain south of Africa.
        for (double lon : new double[] {19.9, 20, 20.1, 380, -5}) {
            assertThat(fine.at(lon, -45)).isGreaterThan(3000).isCloseTo(coarse.at(lon, -45), within(500.0));
        }
        assertThat(depths("etopo5_south_china_sea.nc").at(115, 13)).isCloseTo(fine.at(115, 13), within(300.0));
        try (StoredModel stored = new ModelStore(home).open("fes")) {
            Harmonic wave = stored.model().wave(Constituent.named("M2")).at(-140, 0);
            assertThat(wave.distanceTo(Harmonic.polar(0.575, 37.2, 0))).isLessThan(0.001);
        }
    }

    /** The coefficients on each line, by "wave degree order". */
    private static Map<String, double[]> terms(String file) {
        return file.lines()
                .map(line -> line.strip().split(" +"))
                .filter(words -> words[0].matches("\\d+\\.\\d+"))
                .collect(Collectors.toMap(
                        words -> String.join(" ", words[1], words[2], words[3]), words -> Arrays.stream(words)
                                .skip(4)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
    }

    /** The size of the difference over the size of the published terms of one wave, from degree 2 up. */
    private static double misfit(Map<String, double[]> ours, Map<String, double[]> published, String wave, int degree) {
        double difference = 0;
        double size = 0;
        for (int n = 2; n <= degree; n++) {
            // The IERS's Stokes file has no Love number at degree 9, which makes its terms there 7 % too large.
            for (int m = 0; m <= n && n != 9; m++) {
                String key = wave + " " + n + " " + m;
                for (int i = 0; i < 4; i++) {
                    difference += Math.pow(ours.get(key)[i] - published.get(key)[i], 2);
                    size += Math.pow(published.get(key)[i], 2);
                }
            }
        }
        return Math.sqrt(difference / size);
    }

    @ParameterizedTest
    @CsvSource({"heights, fes2004_gr", "stokes, fes2004_Cnm-Snm.dat"})
    void theFesGridsGiveFes2004sHarmonics(String form, String file) throws IOException {
        Map<String, double[]> published = terms(Files.readString(data("tides/harmonics/" + file)));
        Map<String, double[]> ours =
                terms(terminal.text("ExportHarmonics", "--model", "fes", "--degree", 10, "--form", form));
        for (String term : List.of("M2 2 2", "K1 2 1", "O1 2 1")) {
            Harmonic found = new Harmonic(ours.get(term)[0], ours.get(term)[1], 0);
            Harmonic expected = new Harmonic(published.get(term)[0], published.get(term)[1], 0);
            assertThat(found.amplitude() / expected.amplitude()).as(term).isCloseTo(1, within(0.02));
            assertThat(Angles.wrap180(found.phase() - expected.phase()))
                    .as(term)
                    .isCloseTo(0, within(2.0));
        }
        // The grids are at 1 degree, and of an unstated release. A wrong sign or turn would give over 1.
        // K2 is left out, as the two published files disagree on it.
        for (String wave : List.of("M2", "S2", "N2", "K1", "O1", "P1", "Q1", "Mf", "Mm")) {
            assertThat(misfit(ours, published, wave, 10)).as(wave).isLessThan(0.05);
        }
    }

    @Test
    void theIersHeightsTurnIntoItsOwnStokesCoefficientsAndBack() throws IOException {
        String[] files = {"fes2004_gr", "fes2004_Cnm-Snm.dat"};
        String[] forms = {"stokes", "heights"};
        for (int i = 0; i < 2; i++) {
            terminal.text(
                    "ImportModel",
                    "--name",
                    forms[i],
                    "--source",
                    data("tides/harmonics/" + files[i]),
                    "--constituents",
                    "M2,K1,O1,Mf");
            Map<String, double[]> ours =
                    terms(terminal.text("ExportHarmonics", "--model", forms[i], "--degree", 50, "--form", forms[i]));
            Map<String, double[]> published = terms(Files.readString(data("tides/harmonics/" + files[1 - i])));
            for (String wave : List.of("M2", "K1", "O1", "Mf")) {
                // The two files' Love numbers are not stated above degree 6.
                assertThat(misfit(ours, published, wave, 50)).as(wave).isLessThan(0.005);
            }
        }
    }

    @Test
    void aFileCutForTestsWithCommentsAndANameOfItsOwnImports() {
        JsonNode report =
                terminal.json("ImportModel", "--name", "cut", "--source", data("tides/harmonics/fes2004-7x7.dat"));
        assertThat(report.get("constituents").toString()).contains("\"MSqm\"", "\"Sa\"", "\"M4\"");
        assertThat(report.get("skipped")).hasSize(2);
    }
}
