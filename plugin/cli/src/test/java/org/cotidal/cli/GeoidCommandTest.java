package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Times;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.Geoid;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From simulated heights over a small gravity model to W0, by way of a fit that removes and restores its geoid. */
class GeoidCommandTest {
    private static final int DEGREE = 30;
    private static final Conventions TOPEX =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN);

    @TempDir
    Path home;

    private Terminal terminal;
    private GravityModel gravity;
    private Path gravityFile;

    /** Writes NGA's layout, which states no tide system. */
    @BeforeEach
    void writeAGravityModel() throws IOException {
        terminal = new Terminal(home);
        Random random = new Random(4);
        Coefficients series = new Coefficients(DEGREE);
        series.add(0, 0, 1, 0);
        series.add(2, 0, -4.84165e-4, 0);
        StringBuilder text = new StringBuilder();
        for (int n = 2; n <= DEGREE; n++) {
            for (int m = 0; m <= n; m++) {
                double size = n == 2 && m == 0 ? 0 : 1e-5 / n / n;
                series.add(n, m, size * random.nextGaussian(), m == 0 ? 0 : size * random.nextGaussian());
                text.append(n + " " + m + " " + series.cosine(n, m) + " " + series.sine(n, m) + "\n");
            }
        }
        gravity = new GravityModel("test", 3.986004415e14, 6_378_136.3, TideSystem.FREE, null, series);
        gravityFile = Files.writeString(home.resolve("gravity.txt"), text);
    }

    /** A flat sea of potential {@code w0}, with a tide and 3 cm of noise. */
    private void fit(double w0) throws IOException {
        Field level = Geoid.heights(gravity, w0, Lattice.cells(Box.WORLD, 0.5), TOPEX, Progress.NONE);
        Random random = new Random(5);
        StringBuilder csv = new StringBuilder("time,lon,lat,ssh\n");
        for (int i = 0; i < 4000; i++) {
            double lon = random.nextDouble(-160, -120);
            double lat = random.nextDouble(-60, -30);
            double hours = random.nextDouble(20_000);
            double height = level.smoothAt(lon, lat)
                    + 0.5 * Math.cos(Math.toRadians(30 * hours))
                    + 0.03 * random.nextGaussian();
            csv.append(Times.instant(hours * Times.HOUR) + "," + lon + "," + lat + "," + height + "\n");
        }
        Path heights = Files.writeString(home.resolve("heights.csv"), csv);
        terminal.text(
                "FitModel",
                "--name",
                "sea",
                "--source",
                heights,
                "--method",
                "orthonormal",
                "--degree",
                1,
                "--constituents",
                "S2",
                "--units",
                "m",
                "--ellipsoid",
                "TOPEX",
                "--tideSystem",
                "mean",
                "--gravity",
                gravityFile,
                "--resolution",
                1);
    }

    private Object[] estimate(Object... more) {
        return Stream.concat(Stream.of("EstimateGeoid", "--model", "sea", "--gravity", gravityFile), Stream.of(more))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {62_636_853.4, 62_636_871})
    void aFitWithGravityGivesBackW0(double w0) throws IOException {
        fit(w0);
        JsonNode report = terminal.json(estimate("--gravityTideSystem", "free"));
        assertThat(report.get("w0").asDouble()).isCloseTo(w0, within(0.1));
        assertThat(report.get("warnings").toString()).contains("this region's sea");

        terminal.text(estimate("--gravityTideSystem", "free", "--w0", w0 + 9.8));
        try (StoredModel stored = new ModelStore(home).open("sea")) {
            assertThat(stored.history()).containsKeys("FitModel", "EstimateGeoid");
            assertThat(stored.model().surface(Surface.SST).at(-140, -45)).isCloseTo(1, within(0.01));
            assertThat(stored.model()
                            .wave(Constituent.named("S2"))
                            .at(-140, -45)
                            .amplitude())
                    .isCloseTo(0.5, within(0.01));
        }
    }

    @Test
    void theFilterMovesHeightFromTopographyToGeoidAndLeavesW0() throws IOException {
        fit(62_636_853.4);
        // Cut short, the gravity model leaves metres of geoid in the topography.
        JsonNode plain =
                terminal.json(estimate("--gravityTideSystem", "free", "--gravityDegree", 20, "--smoothing", 0));
        assertThat(plain.get("smoothingKm").asDouble()).isZero();
        JsonNode filtered = terminal.json(estimate("--gravityTideSystem", "free", "--gravityDegree", 20));
        assertThat(filtered.get("w0")).isEqualTo(plain.get("w0"));
        assertThat(filtered.get("smoothingKm").asDouble()).isGreaterThan(1000);
        assertThat(filtered.get("warnings").toString()).contains("states no errors");
        try (StoredModel stored = new ModelStore(home).open("sea")) {
            SurfaceField geoid = stored.model().surface(Surface.GEOID);
            assertThat(geoid.at(-140, -45) + stored.model().surface(Surface.SST).at(-140, -45))
                    .isCloseTo(stored.model().surface(Surface.MSL).at(-140, -45), within(1e-4));
            assertThat(geoid.errorAt(-140, -45)).isPositive();
        }
    }

    private void store(Conventions conventions, boolean withLevel) {
        TideModel model = new TideModel(conventions);
        SurfaceField level = new SurfaceField(Field.of(Lattice.cells(Box.WORLD, 10), (lon, lat) -> 0), null);
        try (ModelClaim claim = new ModelStore(home).claim("sea", true)) {
            claim.commit(
                    withLevel ? model.withSurface(Surface.MSL, () -> level) : model, Map.of(), Map.of(), Progress.NONE);
        }
    }

    @Test
    void whatIsMissingIsNamed() {
        store(new Conventions(Reference.ANOMALY, Ellipsoid.TOPEX, TideSystem.MEAN, TideKind.OCEAN), false);
        assertThat(terminal.refusal(estimate())).contains("fitted to anomalies");
        store(new Conventions(Reference.ELLIPSOID, Ellipsoid.UNKNOWN, TideSystem.MEAN, TideKind.OCEAN), true);
        assertThat(terminal.refusal(estimate())).contains("giving ellipsoid");
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "msl"))
                .contains("giving ellipsoid");
        store(TOPEX, true);
        assertThat(terminal.refusal(estimate())).contains("Give gravityTideSystem");
        assertThat(terminal.refusal(estimate("--minDepth", 100))).contains("needs a bathymetry");
        assertThat(terminal.refusal("EstimateGeoid", "--model", "sea")).contains("gravity: this input is required");
        assertThat(terminal.refusal("Grid", "--model", "sea", "--quantity", "sst"))
                .contains("run EstimateGeoid");
    }
}
