package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import javax.imageio.ImageIO;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.styles.internal.CurrentKey;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Grid on a model whose S4 current runs east at 1.4 m/s at midnight, and turns clockwise. */
class CurrentChartTest {
    @TempDir
    Path home;

    private Terminal terminal;

    @BeforeEach
    void storeAModel() {
        terminal = new Terminal(home);
        try (ModelClaim claim = new ModelStore(home).claim("race", false)) {
            TideModel model = wave(1, 0)
                    .withCompanion(Companion.EAST, wave(1.4, 0))
                    .withCompanion(Companion.NORTH, wave(0, -0.7));
            claim.commit(model, Map.of(), Map.of(), Progress.NONE);
        }
    }

    private static TideModel wave(double inPhase, double quadrature) {
        Lattice nodes = new Lattice(-40, 20, 1, 1, 11, 3);
        return new TideModel(Conventions.UNKNOWN)
                .withWave(
                        Constituent.named("S4"),
                        () -> new WaveField(
                                Field.of(nodes, (lon, lat) -> inPhase),
                                Field.of(nodes, (lon, lat) -> quadrature),
                                null));
    }

    @Test
    void theSpeedIsThatOfItsTimeAndLevel() throws IOException {
        Path file = home.resolve("speed.tif");
        terminal.text(
                "Grid",
                "--model",
                "race",
                "--quantity",
                "speed",
                "--time",
                "2025-06-01T01:30",
                "--level",
                "surface",
                "--out",
                file);
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        try {
            double[] bands =
                    reader.read(new GeneralParameterValue[0]).evaluate(new Point2D.Double(-35, 21), (double[]) null);
            // S4's nodal correction is under 0.5 % and 0.3 degrees.
            assertThat(bands[0]).isCloseTo(0.8, within(0.004));
            assertThat(bands[1]).isCloseTo(180, within(0.6));
        } finally {
            reader.dispose();
        }
    }

    @Test
    void aChartHasEllipsesInTheColourOfTheirRotation() throws IOException {
        Path file = home.resolve("ellipses.png");
        terminal.text("Grid", "--model", "race", "--quantity", "S4_current", "--out", file);
        BufferedImage chart = ImageIO.read(file.toFile());
        assertThat(Arrays.stream(chart.getRGB(400, 150, 200, 200, null, 0, 200))
                        .map(pixel -> pixel & 0xffffff)
                        .distinct())
                .contains(CurrentKey.CLOCKWISE.colour())
                .doesNotContain(CurrentKey.ANTICLOCKWISE.colour());
    }

    @Test
    void whatIsLackingIsNamed() {
        UniformSea.store(home, "still", 1);
        Path file = home.resolve("grid.tif");
        assertThat(terminal.refusal("Grid", "--model", "race", "--quantity", "speed", "--out", file))
                .contains("time: speed needs an instant");
        assertThat(terminal.refusal("Grid", "--model", "still", "--quantity", "power_density", "--out", file))
                .contains("The model has no currents", "FitModel");
    }
}
