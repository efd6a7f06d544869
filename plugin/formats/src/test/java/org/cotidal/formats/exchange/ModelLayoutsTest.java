package org.cotidal.formats.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.formats.exchange.GridFixtures.LATS;
import static org.cotidal.formats.exchange.GridFixtures.LONS;
import static org.cotidal.formats.exchange.GridFixtures.read;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.astronomy.Admittance;
import org.cotidal.engine.astronomy.Agency;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.astronomy.Inference;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.formats.Mutations;
import org.cotidal.formats.netcdf.ClassicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts of OTIS, TMD3 and DTU, and the names that models give their waves. All hold the wave of the fixtures. */
class ModelLayoutsTest {
    private static final Constituent M2 = Constituent.named("M2");

    @TempDir
    Path folder;

    private static void assertHolds(TideModel model, String name, double turn) {
        WaveField wave = model.wave(Constituent.named(name));
        assertThat(wave.at(-159, -29).distanceTo(Harmonic.polar(0.6, 70 + turn, 0)))
                .isLessThan(1e-3);
        assertThat(wave.at(-157, -28).amplitude()).as("land").isNaN();
        assertThat(wave.at(-157.5, -28).amplitude()).as("beside land").isCloseTo(0.7, within(1e-3));
    }

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    private static OtisFixtures otis() {
        return new OtisFixtures(ByteOrder.BIG_ENDIAN);
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOtisFolderGivesItsElevationsAndItsLoad(boolean bigEndian) throws IOException {
        ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        write(
                "h_tpxo7.2",
                new OtisFixtures(order)
                        .header("m2  s1  node")
                        .wave()
                        .wave()
                        .wave()
                        .bytes());
        write("h_tpxo7.2_load", new OtisFixtures(order).header("m2  ").wave().bytes());
        write(
                "u_tpxo7.2",
                new OtisFixtures(order)
                        .header("m2  ")
                        .record((Object) new double[48])
                        .bytes());
        write(
                "grid_tpxo7.2",
                new OtisFixtures(order)
                        .record(4, 3, -30.5, -27.5, 199.5, 203.5, 12.0, 0)
                        .bytes());

        ImportedModel imported = read(folder);

        assertThat(imported.model().constituents()).isEqualTo(Constituent.list("M2 S1"));
        assertHolds(imported.model(), "M2", 0);
        // OTPS takes the argument of S1 as 0 at midnight, and we as 180.
        assertHolds(imported.model(), "S1", 180);
        assertThat(String.join("\n", imported.skipped())).contains("node is no known wave", "u_tpxo7.2");
        assertThat(imported.model().companion(Companion.LOAD).orElseThrow().constituents())
                .containsExactly(M2);
    }

    @Test
    void anOtisModelInKilometresIsRefusedHoweverSmall() throws IOException {
        write("h_bay", otis().header("m2  ").wave().bytes());
        write(
                "grid_bay",
                otis().record(4, 3, -30.5, -27.5, 199.5, 203.5, -12.0, 0).bytes());

        assertThatThrownBy(() -> read(folder)).hasMessageContaining("grid in kilometres");
    }

    private static byte[] compactAtlas() {
        return otis().header("m2  k1  ")
                .wave()
                .wave()
                .record(2, 2, 1, 2, -28.3, -27.9, 202.7, 203.1, "m2  ", "a made-up bay       ")
                .record(1, 2, 2, 1)
                .record(0.0, -2.0, 3.0, 0.0)
                .bytes();
    }

    @Test
    void aCompactAtlasLaysItsPatchesOverTheCoarseModel() throws IOException {
        TideModel model = read(write("hf.atlas", compactAtlas())).model();

        assertThat(model.wave(M2).lattice().lonStep()).isCloseTo(0.2, within(1e-9));
        assertThat(model.wave(M2).at(202.8, -28).distanceTo(Harmonic.polar(2, 90, 0)))
                .isLessThan(1e-3);
        assertThat(model.wave(M2).at(203, -28.2).distanceTo(Harmonic.polar(3, 0, 0)))
                .isLessThan(1e-3);
        assertThat(model.wave(M2).at(201, -29).distanceTo(Harmonic.polar(0.6, 70, 0)))
                .isLessThan(1e-3);
        assertThat(model.wave(Constituent.named("K1")).at(202.8, -28).amplitude())
                .isCloseTo(0.7, within(1e-3));
    }

    @Test
    void aTpxoAtlasFileIsInMillimetresByMeridian() throws IOException {
        Path file = new ClassicFile()
                .dimension("nc", 1)
                .dimension("nx", 4)
                .dimension("ny", 3)
                .texts("con", "nc", List.of("m2  "))
                .variable("lon_z", List.of("nx"), LONS)
                .variable("lat_z", List.of("ny"), LATS)
                .variable(
                        "hRe",
                        List.of("nx", "ny"),
                        values(12, i -> Math.rint(1000 * OtisFixtures.part(false, -1, LONS[i / 3], LATS[i % 3]))))
                .with("units", "millimeter")
                .variable(
                        "hIm",
                        List.of("nx", "ny"),
                        values(12, i -> Math.rint(1000 * OtisFixtures.part(true, -1, LONS[i / 3], LATS[i % 3]))))
                .write(folder.resolve("upload"));

        assertHolds(read(file).model(), "M2", 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void otisNetcdfStacksItsWavesAndMustFollowTheMeridians(double skew) throws IOException {
        List<String> stacked = List.of("nc", "nx", "ny");
        Path file = new ClassicFile()
                .dimension("nc", 2)
                .dimension("nx", 4)
                .dimension("ny", 3)
                .texts("con", "nc", List.of("k1", "m2"))
                .variable("lon_z", List.of("nx", "ny"), values(12, i -> LONS[i / 3] + skew * i))
                .variable("lat_z", List.of("nx", "ny"), values(12, i -> LATS[i % 3]))
                .variable(
                        "hRe",
                        stacked,
                        values(24, i -> i < 12 ? 1 : OtisFixtures.part(false, -1, LONS[i / 3 % 4], LATS[i % 3])))
                .with("units", "meter")
                .variable(
                        "hIm",
                        stacked,
                        values(24, i -> i < 12 ? 1 : OtisFixtures.part(true, -1, LONS[i / 3 % 4], LATS[i % 3])))
                .write(folder.resolve("hf.nc"));

        if (skew == 0) {
            assertHolds(read(file).model(), "M2", 0);
        } else {
            assertThatThrownBy(() -> read(file)).hasMessageContaining("projection");
        }
    }

    private static ClassicFile tmd(String title, String type, String waves) {
        return new ClassicFile()
                .with("Title", title)
                .with("model_type", type)
                .dimension("constituents", 1)
                .variable("constituents", List.of("constituents"), 1)
                .with("constituent_order", waves);
    }

    /** From north to south, and with a tide of 1 m on the land. */
    private Path tmdInDegrees(String title, String type, String wave) throws IOException {
        List<String> stacked = List.of("constituents", "lat", "lon");
        return tmd(title, type, wave)
                .dimension("lat", 3)
                .dimension("lon", 4)
                .variable("lon", List.of("lon"), LONS)
                .variable("lat", List.of("lat"), -28, -29, -30)
                .variable("mask", List.of("lat", "lon"), values(12, i -> i == 3 ? 0 : 1))
                .variable(
                        "hRe",
                        stacked,
                        values(12, i -> i == 3 ? 1 : OtisFixtures.part(false, 1, LONS[i % 4], LATS[2 - i / 4])))
                .with("units", "m")
                .with("scale_factor", 3e-4)
                .variable("hIm", stacked, values(12, i -> OtisFixtures.part(true, 1, LONS[i % 4], LATS[2 - i / 4])))
                .with("scale_factor", 3e-4)
                .write(folder.resolve("model.nc"));
    }

    @Test
    void tmd3HasTheOtherSignAndAMask() throws IOException {
        assertHolds(read(tmdInDegrees("TPXO9_atlas_v5", "ocean", "m2")).model(), "M2", 0);
        assertHolds(read(tmdInDegrees("TPXO9_atlas_v5", "ocean", "s1")).model(), "S1", 180);
        assertHolds(read(tmdInDegrees("ocean tide model EOT20", "ocean", "s1")).model(), "S1", 0);
        assertThatThrownBy(() -> read(tmdInDegrees("EOT20", "load", "m2"))).hasMessageContaining("a load tide");
    }

    @Test
    void zeroInsideTheMaskOfTmd3IsSeaAndItsPaddingIsLeftOut() throws IOException {
        // As in EOT20: 0 and 360 are both there, and each padding column repeats one of those.
        double[] heights = {2, 2, 0, 5, 1, 2, 2};
        List<String> stacked = List.of("constituents", "lat", "lon");
        Path file = tmd("EOT20", "ocean", "m4")
                .dimension("lat", 2)
                .dimension("lon", 7)
                .variable("lon", List.of("lon"), values(7, i -> 90 * (i - 1)))
                .variable("lat", List.of("lat"), -50, -60)
                .variable("mask", List.of("lat", "lon"), values(14, i -> i % 7 == 3 ? 0 : 1))
                .variable("hRe", stacked, values(14, i -> heights[i % 7]))
                .with("units", "m")
                .variable("hIm", stacked, values(14, i -> 0))
                .write(folder.resolve("model.nc"));

        WaveField wave = read(file).model().wave(Constituent.named("M4"));

        assertThat(values(4, i -> wave.at(90 * i, -50).inPhase())).containsExactly(2, 0, Double.NaN, 1);
    }

    /** A file of an atlas, with so many millimetres everywhere but on the land in its north-east corner. */
    private void atlas(String wave, double millimetres) throws IOException {
        new ClassicFile()
                .dimension("nc", 1)
                .dimension("nx", 4)
                .dimension("ny", 3)
                .texts("con", "nc", List.of(wave))
                .variable("lon_z", List.of("nx"), LONS)
                .variable("lat_z", List.of("ny"), LATS)
                .variable("hRe", List.of("nx", "ny"), values(12, i -> i == 11 ? 0 : i == 0 ? 3 : millimetres))
                .with("units", "millimeter")
                .variable("hIm", List.of("nx", "ny"), values(12, i -> 0))
                .write(folder.resolve("h_" + wave + "_tpxo9_atlas_30_v5.nc"));
    }

    @Test
    void aWaveThatAnAtlasRoundsToZeroIsNotLandWhereM2HasAValue() throws IOException {
        atlas("2n2", 0);
        atlas("m2", 500);

        WaveField wave = read(folder).model().wave(Constituent.named("2N2"));

        assertThat(wave.at(200, -30).amplitude()).isCloseTo(0.003, within(1e-6));
        assertThat(wave.at(202, -29).amplitude()).isZero();
        assertThat(wave.at(203, -28).amplitude()).as("land").isNaN();
    }

    @Test
    void theLongitudesOfFes2022AreReadDespiteTheirLimits() throws IOException {
        Path file = new ClassicFile()
                .dimension("lat", 3)
                .dimension("lon", 4)
                .variable("lat", List.of("lat"), LATS)
                .variable("lon", List.of("lon"), LONS)
                .with("valid_min", 0.0)
                .with("valid_max", 0.0)
                .variable("amplitude", List.of("lat", "lon"), values(12, i -> i == 11 ? 0 : 50 + 10 * (i % 4)))
                .with("units", "cm")
                .variable("phase", List.of("lat", "lon"), values(12, i -> i == 11 ? 0 : 70))
                .write(folder.resolve("m2_fes2022.nc"));

        assertHolds(read(file).model(), "M2", 0);
    }

    /** The parts are x and y in thousands of kilometres. The places are PROJ's for these coordinates. */
    @ParameterizedTest
    @CsvSource({
        "+lat_0=-90 +lat_ts=-71 +lon_0=-70, -1000, -115.00000, -77.03740, 80.49928, -81.97586",
        "+lat_0=90 +lat_ts=70 +lon_0=-45, 100, 129.28941, 80.74206, -15.49928, 81.95185"
    })
    void aPolarModelIsResampled(
            String parameters, double left, double firstLon, double firstLat, double lon, double lat)
            throws IOException {
        IntToDoubleFunction x = i -> left + 100 * (i % 21);
        IntToDoubleFunction y = i -> 1000 - 100 * Math.floor(i / 21.0);
        List<String> stacked = List.of("constituents", "y", "x");
        Path file = tmd("polar", "ocean", "m2")
                .dimension("y", 21)
                .dimension("x", 21)
                .variable("mapping", List.of("constituents"), 0)
                .with("spatial_proj4", "+proj=stere " + parameters + " +x_0=0 +y_0=0 +datum=WGS84 +units=km")
                .variable("x", List.of("x"), values(21, x))
                .variable("y", List.of("y"), values(21, i -> y.applyAsDouble(21 * i)))
                .variable("lon", List.of("y", "x"), values(441, i -> firstLon))
                .variable("lat", List.of("y", "x"), values(441, i -> firstLat))
                .variable("mask", List.of("y", "x"), values(441, i -> 1))
                .variable("hRe", stacked, values(441, i -> x.applyAsDouble(i) / 1000))
                .with("units", "m")
                .variable("hIm", stacked, values(441, i -> y.applyAsDouble(i) / 1000))
                .write(folder.resolve("polar.nc"));

        WaveField wave = read(file).model().wave(M2);

        assertThat(wave.at(lon, lat).distanceTo(new Harmonic(0.43, -0.76, 0))).isLessThan(0.001);
        assertThat(wave.at(lon, lat / 2).amplitude()).isNaN();
    }

    /** Two waves, in fields of seven characters that the negative phases fill. */
    private static byte[] dtu() {
        StringBuilder text = new StringBuilder();
        for (String title : List.of("K1 DTU10 tide", "M2 DTU10 tide+load")) {
            for (GridFixtures.Grid grid :
                    List.of(GridFixtures.amplitude("amplitude", "", 100, 999), GridFixtures.phase("phase", 999))) {
                text.append(title + " " + grid.name()
                        + "\r\n   Mar  2011\r\n3 4\r\n-30.0 -28.0\r\n200.0 203.0\r\n999.0\r\n(4F7.2)\r\n");
                for (int i = 0; i < 12; i++) {
                    text.append(String.format(
                            Locale.ROOT,
                            i % 4 == 3 ? "%7.2f\r\n" : "%7.2f",
                            grid.value().applyAsDouble(LONS[i % 4], LATS[i / 4])));
                }
            }
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    @Test
    void dtuJoinsItsWavesInOneFileOfCentimetres() throws IOException {
        TideModel model = read(write("fort.30", dtu())).model();

        assertThat(model.constituents()).isEqualTo(Constituent.list("K1 M2"));
        assertHolds(model, "K1", 0);
        assertHolds(model, "M2", 0);
    }

    @Test
    void aDamagedFileIsRefusedOrRead() throws IOException {
        for (byte[] whole : List.of(compactAtlas(), dtu())) {
            for (int seed = 0; seed < 300; seed++) {
                Path file = write(
                        "model",
                        seed % 2 == 0 ? Mutations.of(whole, seed) : Arrays.copyOf(whole, seed * whole.length / 300));
                try {
                    TideModel model = read(file).model();
                    model.constituents().forEach(model::wave);
                } catch (InputException e) {
                    assertThat(e.getMessage()).isNotBlank();
                }
            }
        }
    }

    private Path fes(String name, Map<String, String> attributes) throws IOException {
        return GridFixtures.netcdf(
                folder.resolve(name),
                attributes,
                GridFixtures.amplitude("amplitude", "cm", 100, Double.NaN),
                GridFixtures.phase("phase", Double.NaN));
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "n2'.nc, N2', 3N2",
                "n2'.nc, N2, 3N2",
                "upload, L2', 3L2",
                "m1'x.nc, \"\", M1C",
                "upload, 'N2', N2",
                "Ray's_n2.nc, \"\", N2",
                "2n.hamtide11a.nc, \"\", 2N2",
                "E2_FES2012_SLEV.nc, \"\", EPS2"
            })
    void aWaveIsKnownByItsMakersName(String file, String attribute, String wave) throws IOException {
        assertThat(read(fes(file, Map.of("Constituent", attribute))).model().constituents())
                .containsExactly(Constituent.named(wave));
    }

    @Test
    void degreeThreeWavesAreNotTakenForTheirNeighboursNorStopTheirInference() throws IOException {
        for (String wave : List.of("m2", "n2", "o1", "n2'", "l2'", "m1'", "q1'", "n2'load")) {
            fes(wave + ".nc", Map.of());
        }

        List<Constituent> waves = read(folder).model().constituents();

        assertThat(waves).containsExactlyInAnyOrderElementsOf(Constituent.list("M2 N2 O1 3N2 3L2 M1C"));
        assertThat(Admittance.minorWaves(waves)).map(Inference::wave).containsAll(Constituent.list("L2 M1 Q1"));
    }

    @ParameterizedTest
    @CsvSource({"msf.nc, FES", "msf_fes2022.nc, FES", "MSf_FES2012_SLEV.nc, FES", "MSf_other.nc, SCHUREMAN"})
    void theMsfOfFesKeepsItsNameAndItsOwnNodalCorrection(String file, Agency agency) throws IOException {
        TideModel model = read(fes(file, Map.of("Title", "made up"))).model();

        assertThat(model.constituents()).isEqualTo(Constituent.list("MSf"));
        assertThat(model.agency()).isEqualTo(agency);
    }
}
