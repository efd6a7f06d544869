package org.cotidal.formats.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.gravity.GravityModel;
import org.cotidal.engine.spectral.Coefficients;
import org.cotidal.formats.Mutations;
import org.cotidal.formats.input.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GravityFilesTest {
    private static final String HEADER = """
            A model made up for tests; the radius of its planet is the Earth's.
            product_type gravity_field
            modelname TEST
            earth_gravity_constant 0.3986004415D+15
            radius 0.63781363E+07
            max_degree 3
            tide_system zero_tide
            key L M C S sigmaC sigmaS
            end_of_head ==========
            """;

    /** Order first, with no degree 1, Fortran's exponents, and a C20 that varies. */
    private static final String VARYING = HEADER + """
            gfc  0 0 1.0d0 0.0d0 0.0d0 0.0d0
            gfct 2 0 -.484D-03 0.0D+00 1.0D-12 0.0D+00 20000101
            trnd 2 0 1.0D-10 0.0D+00 1.0D-12 0.0D+00
            acos 2 0 2.0D-09 0.0D+00 1.0D-12 0.0D+00 2.0
            asin 2 0 3.0D-09 0.0D+00 1.0D-12 0.0D+00 4.0
            gfc  3 0 9.57D-07 0.0D+00 1.0D-12 0.0D+00
            gfc  2 2 2.44D-06 -1.40D-06 1.0D-12 1.0D-12
            gfc  3 3 7.21D-07 1.41D-10 1.0D-12 1.0D-12
            """;

    private static final String INTERVALS = "format icgem2.0\n" + HEADER + """
            gfct 2 0 -4.1e-04 0.0 19900101.0000 20000101.1200
            trnd 2 0 5.0e-08 0.0 19900101.0000 20000101.1200
            gfct 2 0 -4.2e-04 0.0 20000101.1200 20100101.0060
            trnd 2 0 1.0e-08 0.0 20000101.1200 20100101.0060
            acos 2 0 1.0e-07 0.0 20000101.1200 20100101.0060 2.0
            gfc 3 3 7.21e-07 1.41e-10
            """;

    private static final String NGA = """
               2   0 -0.484165D-03  0.000000D+00
               2   1 -0.186987D-09  0.119528D-08
               2   2  0.243914D-05 -0.140016D-10
            """;

    /** A Julian year after the start of 2000. */
    private static final Instant YEAR_LATER = Instant.parse("2000-12-31T06:00:00Z");

    @TempDir
    Path folder;

    private GravityModel read(byte[] bytes, int degree, Instant epoch) throws IOException {
        InputFile file = new InputFile("model.gfc", Files.write(folder.resolve("model"), bytes));
        return GravityFiles.read(file, degree, epoch, Progress.NONE);
    }

    private GravityModel read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), Integer.MAX_VALUE, YEAR_LATER);
    }

    @Test
    void statedErrorsAreSummedByDegreeAndDatesAreNotTakenForThem() throws IOException {
        List<Double> variances = read(VARYING).errorVariances();
        assertThat(variances).hasSize(4);
        assertThat(variances.get(2)).isCloseTo(3e-24, within(1e-30));
        assertThat(read(INTERVALS).errorVariances()).isEmpty();
        assertThat(read(NGA).errorVariances()).isEmpty();
        assertThat(read(NGA.replace("\n", " 2.0D-11 NaN\n").replaceFirst("NaN", "0"))
                        .errorVariances()
                        .get(2))
                .isCloseTo(12e-22, within(1e-28));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trnd", "dot"})
    void trendsAndPeriodicTermsAreEvaluatedAtTheEpoch(String trend) throws IOException {
        GravityModel model = read(VARYING.replace("trnd", trend));
        assertThat(model.summary())
                .isEqualTo(
                        new GravityModel.Summary("TEST", 3, 3.986004415e14, 6_378_136.3, TideSystem.ZERO, YEAR_LATER));
        // Half of the cosine's period has passed, and a quarter of the sine's.
        assertThat(model.coefficients().cosine(2, 0)).isCloseTo(-4.84e-4 + 1e-10 - 2e-9 + 3e-9, within(1e-18));
        assertThat(model.coefficients().sine(2, 2)).isEqualTo(-1.4e-6);
        assertThat(model.coefficients().cosine(1, 1)).isZero();
    }

    @Test
    void onlyTheIntervalThatHoldsTheEpochCounts() throws IOException {
        byte[] bytes = INTERVALS.getBytes(StandardCharsets.UTF_8);
        assertThat(read(bytes, 3, Instant.parse("2000-01-01T12:00:00Z"))
                        .coefficients()
                        .cosine(2, 0))
                .isCloseTo(-4.2e-4 + 1e-7, within(1e-18));
        assertThat(read(bytes, 3, Instant.parse("2000-12-31T18:00:00Z"))
                        .coefficients()
                        .cosine(2, 0))
                .isCloseTo(-4.2e-4 + 1e-8 - 1e-7, within(1e-18));
        assertThatThrownBy(() -> read(bytes, 3, Instant.parse("2020-01-01T00:00:00Z")))
                .hasMessageContaining("Give a gravityEpoch");
    }

    @Test
    void ngasLayoutHasNoHeaderAndNoDegreeZero() throws IOException {
        GravityModel model = read(NGA);
        assertThat(model.tideSystem()).isEqualTo(TideSystem.UNKNOWN);
        assertThat(model.epoch()).isNull();
        assertThat(model.coefficients().cosine(0, 0)).isEqualTo(1);
        assertThat(model.coefficients().sine(2, 1)).isEqualTo(0.119528e-8);
    }

    @Test
    void unnormalisedCoefficientsAreNormalised() throws IOException {
        GravityModel model = read("norm unnormalized\n" + HEADER.replace("max_degree 3", "max_degree 2")
                + "gfc 2 0 -1.08263e-3 0\ngfc 2 2 1.5745e-6 0\n");
        assertThat(model.coefficients().cosine(2, 0)).isCloseTo(-4.84167e-4, within(1e-9));
        assertThat(model.coefficients().cosine(2, 2)).isCloseTo(2.4392e-6, within(1e-10));
    }

    @Test
    void aFileSavedOnWindowsReadsTheSame() throws IOException {
        byte[] bytes = VARYING.replace("\n", "\r\n").replace(' ', '\t').getBytes(StandardCharsets.UTF_16);
        assertThat(read(bytes, 2, YEAR_LATER).coefficients().cosine(2, 2)).isEqualTo(2.44e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "max_degree 3, max_degree 100000, COTIDAL_MAX_DEGREE",
        "max_degree 3, max_degree 4, it is cut short",
        "max_degree 3, max_degree 2, line 15: the degree 3 is above",
        "gfc  3 0, gfc  2 2, line 16: degree 2",
        "gfc  3 0, gfc  3 4, line 15: the order 4",
        "gfc  3 0, gfx  3 0, line 15: 'gfx' is none of",
        "9.57D-07, 9.57X-07, line 15: '9.57X-07' is not a number",
        "9.57D-07, 9.57, line 15: the coefficients",
        "20000101, 20001301, not a day of the calendar",
        "gfct 2 0, gfct 2 1, line 12: this trnd line has no gfct",
        "0.3986004415D+15, 4.9028D+12, are not the Earth's",
        "radius 0.63781363E+07, , lacks radius",
        "gravity_field, topography, product_type",
        "end_of_head, end, not a gravity model"
    })
    void damageIsNamed(String sound, String damaged, String message) {
        assertThatThrownBy(() -> read(VARYING.replace(sound, Objects.toString(damaged, ""))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("model.gfc")
                .hasMessageContaining(message);
    }

    @Test
    void aFileCutAtAnyByteIsRefusedOrGivesTheSameCoefficients() throws IOException {
        Coefficients whole = read(VARYING).coefficients();
        int refused = 0;
        for (int length = 0; length < VARYING.length(); length++) {
            try {
                assertThat(read(VARYING.substring(0, length)).coefficients())
                        .as("cut at %d", length)
                        .usingRecursiveComparison()
                        .isEqualTo(whole);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isEqualTo(VARYING.lastIndexOf("D-10") + 4);
    }

    @Test
    @Timeout(120)
    void fuzzedFilesGiveAMessageOrFiniteCoefficients() throws IOException {
        for (String text : List.of(VARYING, INTERVALS, NGA)) {
            for (int seed = 0; seed < 700; seed++) {
                try {
                    Coefficients read = read(Mutations.of(text.getBytes(StandardCharsets.UTF_8), seed), 100, YEAR_LATER)
                            .coefficients();
                    assertThat(read.cosine(read.degree(), 0)).isFinite();
                } catch (InputException e) {
                    assertThat(e).hasMessageStartingWith("model.gfc");
                }
            }
        }
    }
}
