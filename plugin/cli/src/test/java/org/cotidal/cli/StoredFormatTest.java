package org.cotidal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.cotidal.engine.astronomy.Constituent;
import org.cotidal.engine.astronomy.Harmonic;
import org.cotidal.engine.datum.Ellipsoid;
import org.cotidal.engine.internal.mesh.MeshWave;
import org.cotidal.engine.model.Surface;
import org.cotidal.engine.model.TideModel;
import org.cotidal.formats.store.ModelStore;
import org.cotidal.formats.store.StoredModel;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Models stored in each format version must open whole, and take more cycles. Those of version 1 are fits of M2 to the
 * first 80 sample cycles, with the sample gravity model to degree 12 and W0 estimated. Those of versions 2 and 3 are dynamic fits of M2 to the Dutch sample gauges.
 */
class StoredFormatTest {
    private static final Constituent M2 = Constituent.named("M2");

    @TempDir
    Path home;

    private <T> T read(String name, Function<TideModel, T> reader) {
        try (StoredModel stored = new ModelStore(home).open(name)) {
            return reader.apply(stored.model());
        }
    }

    private void fit(String name, String method, int lastCycle) throws IOException {
        new Terminal(home)
                .json(
                        "FitModel",
                        "--name",
                        name,
                        "--source",
                        SampleTracks.cycles(1, lastCycle, home),
                        "--method",
                        method,
                        "--constituents",
                        "M2",
                        "--ellipsoid",
                        "TOPEX",
                        "--degree",
                        "1",
                        "--resolution",
                        "1",
                        "--gravity",
                        SampleTracks.DATA.resolve("gravity.gfc.gz"),
                        "--gravityDegree",
                        "12");
    }

    private void assertAlike(String first, String second) {
        Function<TideModel, Harmonic> m2 = model -> model.wave(M2).at(-38, 48);
        Function<TideModel, Double> msl = model -> model.surface(Surface.MSL).at(-38, 48);
        assertThat(read(first, m2).distanceTo(read(second, m2))).isLessThan(1e-4);
        assertThat(read(first, m2).error()).isCloseTo(read(second, m2).error(), within(1e-4));
        assertThat(read(first, msl)).isCloseTo(read(second, msl), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, window", "1, orthonormal"})
    void aStoredModelOpensWholeAndTakesMoreCycles(int version, String method) throws IOException {
        restore(version, method);
        try (StoredModel stored = new ModelStore(home).open("old")) {
            TideModel model = stored.model();
            assertThat(stored.history()).containsOnlyKeys("FitModel", "EstimateGeoid");
            assertThat(model.conventions().ellipsoid()).isEqualTo(Ellipsoid.TOPEX);
            assertThat(model.surface(Surface.GEOID).at(-38, 48)
                            + model.surface(Surface.SST).at(-38, 48))
                    .isCloseTo(model.surface(Surface.MSL).at(-38, 48), within(1e-3));
        }
        fit("same", method, 80);
        assertAlike("old", "same");

        new Terminal(home)
                .json(
                        "FitModel",
                        "--name",
                        "old",
                        "--update",
                        "--source",
                        SampleTracks.cycles(81, 120, home),
                        "--ellipsoid",
                        "TOPEX");

        fit("whole", method, 120);
        assertAlike("old", "whole");
    }

    private void restore(int version, String method) throws IOException {
        String fixture = "format-" + version + "/" + method + ".cotidal.gz";
        try (InputStream in = new GZIPInputStream(StoredFormatTest.class.getResourceAsStream(fixture))) {
            Files.copy(in, Files.createDirectories(home.resolve("models")).resolve("old.cotidal"));
        }
    }

    /** The constants are those that each model gave when it was stored. */
    @ParameterizedTest
    @CsvSource({"2, 0.43662, 97.620, 0.02526,", "3, 0.45041, 95.079, 0.02293, 500"})
    void aDynamicModelOpensWholeAndTakesMoreGauges(
            int version, double amplitude, double phase, double error, @Nullable Integer nodes) throws IOException {
        restore(version, "dynamic");
        Function<TideModel, Harmonic> m2 = model -> model.tiles(M2).cursor().harmonic(4, 52.5);
        assertThat(read("old", m2).distanceTo(Harmonic.polar(amplitude, phase, 0)))
                .isLessThan(2e-5);
        assertThat(read("old", m2).error()).isCloseTo(error, within(1e-5));
        boolean moves = read(
                "old",
                model -> model.tiles(M2) instanceof MeshWave wave
                        && wave.transports().get().isPresent());
        assertThat(moves).isEqualTo(version == 3);

        Terminal terminal = new Terminal(home);
        Path more = Files.writeString(
                home.resolve("more.csv"), "name,lon,lat,M2_amplitude,M2_phase\nbuoy,4,52.5,0.47,94\n");
        List<Object> anew = new ArrayList<>(List.of(
                "FitModel",
                "--name=new",
                "--source",
                SampleTracks.DATA.resolve("north-sea.csv"),
                "--gauges",
                more,
                "--bbox=3,51,5,53.5",
                "--constituents=M2"));
        anew.addAll(nodes == null ? List.of() : List.of("--nodes", nodes));
        terminal.json(anew.toArray());
        assertThat(terminal.json("FitModel", "--name=old", "--update", "--source", more)
                        .at("/quality/gauges"))
                .hasSize(12);
        assertThat(read("old", m2).distanceTo(read("new", m2))).isLessThan(1e-4);
    }

    /** This one also had a made-up current station at the place that is read. */
    @Test
    void currentsAndTheirStationsAreKept() throws IOException {
        restore(3, "currents");
        Terminal terminal = new Terminal(home);
        JsonNode wave = terminal.json(
                        "PredictCurrents",
                        "--model=old",
                        "--points=4,52.5",
                        "--constants",
                        "--output=none",
                        "--infer=false")
                .at("/points/0/constituents/0");
        assertThat(Stream.of("major", "minor", "inclination", "phase", "error")
                        .mapToDouble(name -> wave.path(name).asDouble())
                        .toArray())
                .containsExactly(new double[] {0.6286, -0.0295, 61.6752, 78.5151, 0.1265}, within(1e-4));

        Path more = Files.writeString(
                home.resolve("more.csv"), "name,lon,lat,flood_direction,M2_amplitude,M2_phase\nnew,3.5,52,40,0.7,60\n");
        assertThat(terminal.json("FitModel", "--name=old", "--update", "--currents", more)
                        .at("/quality/currents/stations"))
                .hasSize(2);
    }
}
