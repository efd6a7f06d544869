package org.cotidal.formats.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cotidal.formats.exchange.GridFixtures.amplitude;
import static org.cotidal.formats.exchange.GridFixtures.netcdf;
import static org.cotidal.formats.exchange.GridFixtures.options;
import static org.cotidal.formats.exchange.GridFixtures.phase;
import static org.cotidal.formats.exchange.GridFixtures.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Conventions;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.datum.Reference;
import org.cotidal.engine.datum.TideKind;
import org.cotidal.engine.datum.TideSystem;
import org.cotidal.engine.internal.companion.Companion;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.SurfaceField;
import org.cotidal.engine.model.TideModel;
import org.cotidal.engine.model.WaveField;
import org.cotidal.engine.sphere.Field;
import org.cotidal.formats.Mutations;
import org.cotidal.formats.exchange.GridFixtures.Grid;
import org.cotidal.formats.grid.GridFile;
import org.cotidal.formats.grid.GridFormat;
import org.cotidal.formats.grid.HeightGrids;
import org.cotidal.formats.input.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridImportTest {
    private static final Constituent M2 = Constituent.named("M2");
    private static final Grid[] FES = {amplitude("amplitude", "cm", 100, Double.NaN), phase("phase", Double.NaN)};
    private static final Conventions TOPEX_FREE =
            new Conventions(Reference.UNKNOWN, Ellipsoid.TOPEX, TideSystem.FREE, TideKind.UNKNOWN);

    @TempDir
    Path folder;

    private static void assertHoldsTheFixturesM2(ImportedModel imported) {
        assertThat(imported.model().constituents()).containsExactly(M2);
        WaveField wave = imported.model().wave(M2);
        assertThat(wave.at(-159, -29).distanceTo(Harmonic.polar(0.6, 70, 0))).isLessThan(1e-6);
        assertThat(wave.at(-157, -28).amplitude()).as("land").isNaN();
        assertThat(wave.at(-157.5, -28).amplitude()).as("beside land").isCloseTo(0.7, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "ocean_tide/m2.nc, amplitude, phase, cm, 100, NaN",
        "m2_fes2022.nc, amplitude, phase, centimeters, 100, NaN",
        "M2_FES2012_SLEV.nc, Ha, Hg, m, 1, NaN",
        "ocean_tides/M2_ocean_eot20.nc, amplitude, phase, cm, 100, 0",
        "m2x.nc, amplitude, phase, mm, 1000, NaN",
        "Downloads/m2.hamtide11a.nc, AMPL, PHAS, cm, 100, NaN",
        "all.nc, M2_amplitude, M2_phase, m, 1, NaN"
    })
    void publishedLayoutsGiveTheSameWave(
            String name, String first, String second, String unit, double perMetre, double land) throws IOException {
        Path file = netcdf(folder.resolve(name), Map.of(), amplitude(first, unit, perMetre, land), phase(second, land));
        assertHoldsTheFixturesM2(read(file));
    }

    @Test
    void everyFileOfFesAndGotNamesItsWave() {
        String names = "2n2 eps2 j1 k1 k2 l2 la2 m2 m3 m4 m6 m8 mf mks2 mm mn4 ms4 msf msqm mtm mu2 n2 n4 nu2 o1 p1 q1"
                + " r2 s1 s2 s4 sa ssa t2 oo1 sig1";
        assertThat(Stream.of(names.split(" ")).map(name -> FileNames.wave(name + "_fes2022")))
                .doesNotContain(Optional.empty())
                .doesNotHaveDuplicates();
        assertThat(FileNames.wave("lambda2")).isEqualTo(FileNames.wave("la2"));
    }

    @Test
    void gotNamesItsWaveInside() throws IOException {
        Map<String, String> attributes = Map.of("Constituent", "M2");
        assertHoldsTheFixturesM2(
                read(netcdf(folder.resolve("upload"), attributes, GridFixtures.LONS, GridFixtures.LATS, true, FES)));
        assertHoldsTheFixturesM2(read(Files.write(folder.resolve("text"), GridFixtures.gotText())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"M2_radial.nc", "load_tide/m2.nc", "M2_load_eot20.nc", "m2load.nc", "grids_loadtide/m2.nc"})
    void aLoadTideIsKeptBesideTheOceanTideAndNeverTakenForIt(String name) throws IOException {
        Path load = netcdf(folder.resolve(name), Map.of(), amplitude("amplitude", "mm", 30, 1), phase("phase", 1));
        assertThatThrownBy(() -> read(load)).hasMessageContaining("a load tide");
        netcdf(folder.resolve("M2_tide.nc"), Map.of(), FES);
        ImportedModel imported = read(folder);
        assertHoldsTheFixturesM2(imported);
        assertThat(imported.skipped()).isEmpty();
        WaveField kept =
                imported.model().companion(Companion.LOAD).orElseThrow().wave(M2);
        // 30 times 0.6, in millimetres; the tolerance is that of a float.
        assertThat(kept.at(-159, -29).distanceTo(Harmonic.polar(0.018, 70, 0))).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"m2sal.nc, self-attraction", "sal/m2.nc, self-attraction", "k1load.nc, only with the ocean tide"})
    void whatIsNotTheLoadOfAnImportedWaveIsLeftOut(String name, String cause) throws IOException {
        netcdf(folder.resolve(name), Map.of(), amplitude("amplitude", "mm", 30, 1), phase("phase", 1));
        netcdf(folder.resolve("M2_tide.nc"), Map.of(), FES);

        ImportedModel imported = read(folder);

        assertThat(imported.model().companion(Companion.LOAD)).isEmpty();
        assertThat(imported.skipped()).singleElement().asString().contains(name, cause);
    }

    @Test
    void aRenamedLoadTideIsKnownByItsTitleOrItsValues() throws IOException {
        Path titled = netcdf(folder.resolve("m2.nc"), Map.of("title", "Ocean tide loading"), FES);
        assertThatThrownBy(() -> read(titled)).hasMessageContaining("a load tide");
        Path global = netcdf(
                folder.resolve("k1.nc"),
                Map.of(),
                new double[] {0, 90, 180, 270},
                new double[] {-45, 0, 45},
                false,
                new Grid("amplitude", "cm", (lon, lat) -> 2),
                phase("phase", 0));
        assertThatThrownBy(() -> read(global).model().wave(Constituent.named("K1")))
                .hasMessageContaining("this is a load tide");
    }

    @Test
    void whatCannotBeToldIsAskedFor() throws IOException {
        Path nameless =
                netcdf(folder.resolve("tide.nc"), Map.of(), amplitude("amplitude", "", 100, Double.NaN), FES[1]);
        assertThatThrownBy(() -> read(nameless)).hasMessageContaining("may be given a quantity");
        assertThatThrownBy(() -> read(nameless, options("M2", null, Conventions.UNKNOWN)))
                .hasMessageContaining("Give units");
        assertThatThrownBy(() -> read(nameless, options("M2", "m", Conventions.UNKNOWN))
                        .model()
                        .wave(M2))
                .hasMessageContaining("no tide has its amplitude (50.0000 m)");
        assertHoldsTheFixturesM2(read(nameless, options("M2", "cm", Conventions.UNKNOWN)));
    }

    @Test
    void aFolderIsRefusedWithTwoFilesForOneWaveOrOneThatIsBroken() throws IOException {
        netcdf(folder.resolve("ocean_tide/m2.nc"), Map.of(), FES);
        Path second = netcdf(folder.resolve("ocean_tide_extrapolated/m2.nc"), Map.of("title", "extrapolated"), FES);
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("both hold M2");
        Files.writeString(second, "<html>Not found</html>");
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("extrapolated/m2.nc: this is not a grid");
    }

    @Test
    void aSeaSurfaceNeedsItsEllipsoid() throws IOException {
        Grid[] grids = {new Grid("mss", "cm", (lon, lat) -> 1234), new Grid("mss_err", "cm", (lon, lat) -> 2)};
        Path silent = netcdf(folder.resolve("silent.nc"), Map.of(), grids);
        assertThatThrownBy(() -> read(silent)).hasMessageStartingWith("ellipsoid:");
        SurfaceField level =
                read(silent, options(null, null, TOPEX_FREE)).model().surface(Surface.MSL);
        assertThat(level.at(-159, -29)).isCloseTo(12.34, within(1e-5));
        assertThat(level.errorAt(-159, -29)).isCloseTo(0.02, within(1e-7));

        Path stating =
                netcdf(folder.resolve("stating.nc"), Map.of("ellipsoid", "WGS 84", "tide_system", "zero_tide"), grids);
        assertThat(read(stating).model().conventions())
                .isEqualTo(new Conventions(Reference.ELLIPSOID, Ellipsoid.WGS84, TideSystem.ZERO, TideKind.UNKNOWN));
        assertThatThrownBy(() -> read(stating, options(null, null, TOPEX_FREE)))
                .hasMessageContaining("states ellipsoid WGS84");
    }

    @Test
    void anUndeclaredFillValueIsNoHeight() throws IOException {
        Path file = netcdf(folder.resolve("z.nc"), Map.of(), new Grid("z", "m", (lon, lat) -> lon == 201 ? -9999 : 5));
        assertThatThrownBy(() ->
                        read(file, options(null, null, TOPEX_FREE)).model().surface(Surface.MSL))
                .hasMessageContaining("-9999.00 m at longitude -159.000");
    }

    @Test
    void aGtxFileIsAGeoid() throws IOException {
        Path file = Files.write(folder.resolve("upload"), GridFixtures.gtx());
        SurfaceField geoid = read(file, options(null, null, TOPEX_FREE)).model().surface(Surface.GEOID);
        assertThat(geoid.at(-158, -29)).isEqualTo(6);
        assertThat(geoid.at(-160, -30)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void depthsArePositiveDownWhicheverWayTheFileCounts(double sign) throws IOException {
        Path path = netcdf(
                folder.resolve("floor.nc"),
                Map.of(),
                new Grid("z", "m", (lon, lat) -> sign * (lon == 203 ? -40 : 4000)));
        try (GridFile grids = GridFormat.all(file -> Optional.empty()).require(new InputFile("floor.nc", path))) {
            Field depths = HeightGrids.depths(grids, Progress.NONE);
            assertThat(depths.at(-159, -29)).isEqualTo(4000);
            assertThat(depths.at(-157, -29)).isEqualTo(-40);
        }
    }

    @Test
    @Timeout(120)
    void fuzzedFilesGiveAMessageOrAPossibleSea() throws IOException {
        byte[] netcdf = Files.readAllBytes(netcdf(folder.resolve("m2.nc"), Map.of(), FES));
        for (byte[] whole : List.of(netcdf, GridFixtures.gotText(), GridFixtures.gtx())) {
            for (int seed = 0; seed < 700; seed++) {
                Path file = Files.write(folder.resolve("m2"), Mutations.of(whole, seed));
                try {
                    TideModel model =
                            read(file, options(null, null, TOPEX_FREE)).model();
                    model.constituents()
                            .forEach(wave -> assertPossible(model.wave(wave).inPhase(), 15));
                    model.surfaces()
                            .forEach(surface ->
                                    assertPossible(model.surface(surface).height(), 200));
                } catch (InputException e) {
                    assertThat(e).as("seed %d", seed).hasMessageContaining(file.toString());
                }
            }
        }
    }

    private static void assertPossible(Field field, double limit) {
        assertThat(IntStream.range(0, field.values().length)).noneMatch(i -> Math.abs(field.values()[i]) > limit);
    }

    @Test
    void aFileCutAtAnyByteIsRefusedOrWhole() throws IOException {
        byte[] netcdf = Files.readAllBytes(netcdf(folder.resolve("m2.nc"), Map.of(), FES));
        for (byte[] whole : List.of(netcdf, GridFixtures.gotText())) {
            for (int length = 0; length < whole.length; length++) {
                Path file = Files.write(folder.resolve("m2"), Arrays.copyOf(whole, length));
                try {
                    assertHoldsTheFixturesM2(read(file));
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining(file.toString());
                }
            }
        }
    }
}
