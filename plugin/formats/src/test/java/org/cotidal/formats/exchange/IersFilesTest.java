package org.cotidal.formats.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.gravity.TideHarmonics;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Box;
import org.cotidal.engine.sphere.Field;
import org.cotidal.engine.sphere.LandMask;
import org.cotidal.engine.sphere.Lattice;
import org.cotidal.formats.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IersFilesTest {
    private static final String HEIGHTS = """
            Ocean tide model: TEST normalized model up to (2,2) in cm
            Doodson Darw  n   m    Csin+     Ccos+       Csin-     Ccos-       C+   eps+      C-   eps-
             55.565 Om1   2   0  0.540594  0.000000    0.000000  0.000000   0.5406  90.000 0.0000   0.000
             56.554 Sa    0   0  1.000000  0.000000    0.000000  0.000000   1.0000  90.000 0.0000   0.000
            165.555 K1    1   1  0.000000  0.000000    0.000000 10.000000   0.0000   0.000 10.000   0.000
            255.555 M2    2   2 10.000000  0.000000    0.000000  0.000000  10.0000  90.000 0.0000   0.000
            """;

    @TempDir
    Path folder;

    private ImportedModel read(byte[] bytes) throws IOException {
        return GridFixtures.read(Files.write(folder.resolve("tide.dat"), bytes));
    }

    private static byte[] written(TideModel model, int degree, HarmonicForm form) throws IOException {
        TideHarmonics harmonics = TideHarmonics.of(model, model.constituents(), degree, LandMask.NONE, Progress.NONE);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        IersWriter.write("test", TideKind.GEOCENTRIC, harmonics, form, out);
        return out.toByteArray();
    }

    /** Every wave has the lag 30 - 2 lon and an amplitude of 0.1 cos^2(lat), which is one prograde (2, 2) term. */
    private static TideModel sectoral(String waves) {
        Lattice lattice = Lattice.cells(Box.WORLD, 5);
        BiFunction<Double, Double, Harmonic> tide =
                (lon, lat) -> Harmonic.polar(0.1 * Math.pow(Math.cos(Math.toRadians(lat)), 2), 30 - 2 * lon, 0);
        WaveField field = new WaveField(
                Field.of(lattice, (lon, lat) -> tide.apply(lon, lat).inPhase()),
                Field.of(lattice, (lon, lat) -> tide.apply(lon, lat).quadrature()),
                null);
        TideModel model = new TideModel(Conventions.UNKNOWN);
        for (Constituent wave : Constituent.list(waves)) {
            model = model.withWave(wave, () -> field);
        }
        return model;
    }

    private static double[] line(byte[] file, String wave) {
        String line = new String(file, StandardCharsets.US_ASCII)
                .lines()
                .filter(text -> text.matches(".* " + wave + " +2 +2 .*"))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(line.strip().split(" +"))
                .skip(4)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void progradeTermsTravelWestAndRetrogradeOnesEast() throws IOException {
        ImportedModel imported = read(HEIGHTS.getBytes(StandardCharsets.US_ASCII));
        TideModel model = imported.model();
        double cos = Math.cos(Math.toRadians(0.5));
        // cos(V + 2 lon) P22 and sin(V - lon) P11, with P22 = sqrt(15) / 2 and P11 = sqrt(3) on the equator.
        assertThat(model.wave(Constituent.named("M2"))
                        .at(20.5, 0.5)
                        .distanceTo(Harmonic.polar(0.05 * Math.sqrt(15) * cos * cos, -41, 0)))
                .isLessThan(1e-7);
        assertThat(model.wave(Constituent.named("K1"))
                        .at(20.5, 0.5)
                        .distanceTo(Harmonic.polar(0.1 * Math.sqrt(3) * cos, 110.5, 0)))
                .isLessThan(1e-7);
        // The file's Sa has the argument h - p', and p' was 282.94 degrees in 2000.
        assertThat(model.wave(Constituent.named("Sa")).at(0, 0).phase()).isCloseTo(282.94, within(0.01));
        assertThat(imported.skipped()).singleElement().asString().contains("Om1");
    }

    @Test
    void stokesCoefficientsFollowTheIersFactorAndPhases() throws IOException {
        TideModel model = sectoral("M2 K1 O1");
        double size = 10 / (Math.sqrt(15) / 2);
        double cos = size * Math.cos(Math.toRadians(30));
        double sin = size * Math.sin(Math.toRadians(30));
        assertThat(Arrays.copyOf(line(written(model, 2, HarmonicForm.HEIGHTS), "K1"), 7))
                .containsExactly(new double[] {cos, sin, 0, 0, size, 60, 0}, within(1e-4));
        // In the IERS's two files, a centimetre of M2 at degree 2 is 12.1738 units.
        byte[] stokes = written(model, 2, HarmonicForm.STOKES);
        double factor = 12.1738;
        assertThat(line(stokes, "M2")).containsExactly(new double[] {factor * cos, factor * sin, 0, 0}, within(0.005));
        assertThat(line(stokes, "K1")).containsExactly(new double[] {factor * sin, -factor * cos, 0, 0}, within(0.005));
        assertThat(line(stokes, "O1")).containsExactly(new double[] {-factor * sin, factor * cos, 0, 0}, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"HEIGHTS", "STOKES"})
    void everyWaveOfTheCatalogueComesBack(HarmonicForm form) throws IOException {
        TideModel model =
                sectoral(Constituent.all().stream().map(Constituent::name).collect(Collectors.joining(" ")));
        Path file = Files.write(folder.resolve("all.dat"), written(model, 2, form));
        ImportOptions coarse = new ImportOptions(null, null, null, List.of(), Box.WORLD, 5.0, Conventions.UNKNOWN);
        TideModel back = GridFixtures.read(file, coarse).model();
        assertThat(back.constituents()).containsExactlyElementsOf(model.constituents());
        assertThat(back.conventions().tide()).isEqualTo(TideKind.GEOCENTRIC);
        assertThat(back.constituents()).allSatisfy(wave -> assertThat(back.wave(wave)
                        .at(42.5, 12.5)
                        .distanceTo(model.wave(wave).at(42.5, 12.5)))
                .isLessThan(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "M2    2   2, M2 9999   2, COTIDAL_MAX_DEGREE",
        "M2    2   2, M2    2   3, line 6: the order is above",
        "M2    2   2, M2    3   2, M2 lacks its last term",
        "2 10.000000, 2 1e300, too large for any tide",
        "normalized, unnormalized, not normalised",
        "Csin+, DelC+, does not state the unit"
    })
    void damageIsNamed(String sound, String damaged, String message) {
        assertThatThrownBy(() -> read(HEIGHTS.replace(sound, damaged).getBytes(StandardCharsets.US_ASCII)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void ourOwnFileCutAtAnyByteIsRefused() throws IOException {
        byte[] whole = written(sectoral("K1 M2"), 2, HarmonicForm.STOKES);
        for (int length = 0; length < whole.length - 1; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut), "cut at %d", length).isInstanceOf(InputException.class);
        }
    }

    @Test
    @Timeout(120)
    void fuzzedFilesGiveAMessageOrAModel() throws IOException {
        for (byte[] whole :
                List.of(HEIGHTS.getBytes(StandardCharsets.US_ASCII), written(sectoral("K1"), 2, HarmonicForm.STOKES))) {
            for (int seed = 0; seed < 700; seed++) {
                try {
                    assertThat(read(Mutations.of(whole, seed)).model().constituents())
                            .isNotEmpty();
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining("tide.dat");
                }
            }
        }
    }
}
