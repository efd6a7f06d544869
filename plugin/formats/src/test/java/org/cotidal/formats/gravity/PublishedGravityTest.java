package org.cotidal.formats.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.Geoid;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.gravity.MarineGeoid;
import org.cotidal.engine.gravity.SeaArea;
import org.cotidal.engine.gravity.Weighting;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.SharedData;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(SharedData.TAG)
class PublishedGravityTest {
    private static final Conventions TIDE_FREE =
            new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.FREE, TideKind.UNKNOWN);

    /** A millimetre is 0.0098 m2/s2. */
    private static final double MILLIMETRE = 0.001;

    private static GravityModel read(String name) {
        InputFile file = new InputFile(name, SharedData.path("models/gravity/" + name));
        try (InputFiles files = InputFiles.of(file, Progress.NONE)) {
            return GravityFiles.read(
                    files.single(), Integer.MAX_VALUE, Instant.parse("2005-01-01T00:00:00Z"), Progress.NONE);
        }
    }

    /** The level surface of each of ICGEM's potentials on the ellipsoid must pass through its point there. */
    @Test
    void egm96GivesIcgemsNinePotentials() throws IOException {
        GravityModel model = read("egm96.gfc.gz");
        List<String> rows = Files.readAllLines(SharedData.path("models/gravity/egm96_icgem_reference_values.csv"));
        assertThat(rows).hasSize(10);
        for (String row : rows.subList(1, rows.size())) {
            double[] values = Arrays.stream(row.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double axial = Ellipsoid.WGS84.semiMajorAxis() * Math.cos(Ellipsoid.WGS84.reducedLatitude(values[1]));
            double potential = values[6] + Math.pow(7.292115e-5 * axial, 2) / 2;
            Lattice point = new Lattice(values[0], values[1], 1, 1, 1, 1);
            assertThat(Geoid.heights(model, potential, point, TIDE_FREE, Progress.NONE)
                            .node(0, 0))
                    .isCloseTo(0, within(MILLIMETRE));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"egm96.gfc.gz", "EGM2008_360_converted.gfc.gz"})
    void theEllipsoidalSeriesGivesTheSphericalOnesGeoidFromPoleToPole(String name) {
        GravityModel gravity = read(name);
        Lattice lattice = new Lattice(0, -90, 1, 1, 360, 181);
        Field spherical = Geoid.heights(gravity, Geoid.CONVENTIONAL_W0, lattice, TIDE_FREE, Progress.NONE);
        MarineGeoid found = MarineGeoid.of(
                new TideModel(TIDE_FREE).withSurface(Surface.MSL, () -> new SurfaceField(spherical, null)),
                gravity,
                new SeaArea(LandMask.NONE, null, 0, 90),
                Weighting.AREA,
                OptionalDouble.of(Geoid.CONVENTIONAL_W0),
                Progress.NONE);
        assertThat(found.topography().height().values())
                .containsExactly(new float[lattice.size()], within((float) MILLIMETRE));
    }

    /** Each C20 is worked out from the lines of its file. */
    @ParameterizedTest
    @CsvSource({
        "EGM2008_120.gfc, 120, FREE, -0.484165143790815e-03",
        "JGM3.gfc, 70, UNKNOWN, -0.484169548456e-03",
        "eigen-6s.gfc, 240, FREE, -4.84165225426e-04",
        "quirks/EGM96-truncated-21x21, 21, UNKNOWN, -0.484165371736e-03",
        "quirks/g007_eigen_05c_coef, 8, FREE, -4.84165267593e-04",
        "quirks/EIGEN-6S4-v2-truncated, 3, FREE, -4.8416516098152e-04",
        "quirks/icgem_test_nosig_ITSG.gfc, 2, UNKNOWN, -4.841696152100e-04"
    })
    void everyQuirkIsRead(String name, int degree, TideSystem system, double c20) {
        GravityModel model = read(name);
        assertThat(model.coefficients().degree()).isEqualTo(degree);
        assertThat(model.tideSystem()).isEqualTo(system);
        assertThat(model.coefficients().cosine(2, 0)).isCloseTo(c20, within(1e-15));
    }
}
